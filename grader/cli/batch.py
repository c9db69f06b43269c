"""Grading many answers against one reference, on every core when there are enough of them."""

import os
import signal
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from automata import InputError
from automata.core.words import Language
from automata.grading.exercise import Exercise
from automata.grading.report import Report, ReportDict, unreadable
from grader.cli.answers import Answer
from grader.cli.reading import Reading
from grader.cli.terminal import say

LARGE_BATCH = 32
FAILED = "Nerode failed while grading this answer, so it is neither right nor wrong yet."


@dataclass(frozen=True)
class Grader:
    reference: Language | None
    reading: Reading
    kind: str
    given: Language | None
    partial_credit: bool
    settings: Mapping[str, Any]

    @cached_property
    def exercise(self) -> Exercise:
        return Exercise(
            self.reference,
            self.kind,
            given=self.given,
            partial_credit=self.partial_credit,
            settings=self.settings,
            plus=self.reading.plus,
        )

    def grade(self, answer: Answer) -> ReportDict:
        """A failure of our own is not the student's, and does not stop the rest of the batch."""
        try:
            return self._grade(answer.read(), answer.name).as_dict()
        except InputError as error:
            return unreadable(str(error)).as_dict()
        except Exception as error:
            say(f"{answer.name}: {error!r}", err=True)
            return Report("undecided", 0.0, FAILED).as_dict()

    def _grade(self, data: bytes, name: str) -> Report:
        alphabet, labels, plus = self.reading
        return self.exercise.grade_file(data, name, alphabet=alphabet, labels=labels, plus=plus)


@contextmanager
def graded(grader: Grader, answers: Sequence[Answer], jobs: int | None) -> Iterator[Iterator[ReportDict]]:
    """The reports, in the order of the answers."""
    if jobs is None:
        jobs = _cores() if len(answers) >= LARGE_BATCH else 1
    jobs = min(jobs, len(answers))
    if jobs <= 1:
        yield map(grader.grade, answers)
        return

    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(grader,))
    try:
        yield pool.map(_grade_in_worker, answers, chunksize=min(16, 1 + len(answers) // (8 * jobs)))
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


_worker: Grader


def _start_worker(grader: Grader) -> None:
    global _worker
    _worker = grader
    # Ctrl-C reaches every process. The first one alone acts on it, and stops the rest in good order.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _grade_in_worker(answer: Answer) -> ReportDict:
    return _worker.grade(answer)
