"""The CPU time of some work the first time that a process does it, and later."""

import multiprocessing
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple, TypeVar

from benchmarks.kinds.inputs import Case

REPEATS = 2
_Value = TypeVar("_Value")


class Timing(NamedTuple):
    cold_ms: float
    warm_ms: float

    @classmethod
    def of(cls, times: list[float]) -> "Timing":
        return cls(times[0], statistics.median(times[1:]))


def milliseconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return 1000 * (time.process_time() - started)


def in_a_fork(work: Callable[..., _Value], *arguments: object) -> _Value:
    """So that what it loads and keeps is gone before the next measurement."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(work, *arguments).result()


def check(case: Case, verdict: str, summary: str) -> None:
    if verdict != case.verdict:
        raise AssertionError(f"The verdict is {verdict}, not {case.verdict}. {summary}")
