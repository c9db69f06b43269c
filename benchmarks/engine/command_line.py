"""`nerode grade` as a whole process: one small file, and a large batch on one core and on all."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import automata
from automata.finite.formalism import FORMALISM as FINITE
from benchmarks.engine import workloads
from benchmarks.engine.tables import aim, show

BATCH = 200
NERODE = Path(sys.executable).with_name("nerode")


def command_line() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pairs = workloads.homework_pairs(4 * BATCH)
        pairs = [pair for pair in pairs if automata.load(pair[1]).alphabet == ("a", "b")][:BATCH]
        wrong = next(pair for pair in pairs if not automata.compare(*map(automata.load, pair)).equivalent)
        for file, text in zip(("answer.jff", "reference.jff"), wrong, strict=True):
            (folder / file).write_text(FINITE.write(automata.load(text), "jff"))
        (folder / "class").mkdir()
        for number, (answer, _) in enumerate(pairs):
            (folder / "class" / f"{number}.json").write_text(answer)

        # Bytecode is cached, as in an installed package, whatever this shell asks for.
        environment = {
            **os.environ,
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(folder / "cache"),
        }
        seconds = partial(_seconds, environment)
        grade = [NERODE, "grade", folder / "reference.jff"]
        cpu_seconds = partial(seconds, clock=_cpu_of_children)
        python = median(cpu_seconds([sys.executable, "-c", "raise SystemExit(1)"]) for _ in range(11))
        single = median(cpu_seconds([*grade, folder / "answer.jff"]) for _ in range(11))
        serial = seconds([*grade, folder / "class", "--json", "--jobs", "1"])
        parallel = seconds([*grade, folder / "class", "--json"])
    show(
        "The command line",
        ["Process", "Seconds", "Ratio"],
        [
            ["Python doing nothing", f"{python:.3f}", ""],
            [
                "One wrong JFLAP file, with full feedback",
                f"{single:.3f}",
                f"{single / python:.1f} × Python's start",
            ],
            [f"{len(pairs):,} files, one process", f"{serial:.2f}", ""],
            [
                f"{len(pairs):,} files, {os.cpu_count()} cores",
                f"{parallel:.2f}",
                f"{serial / parallel:.2f} × as fast",
            ],
        ],
        "The first two rows are CPU time, and the batches' are by the clock.",
        "The files of the batch are unrelated to the reference, so each repair takes long to find.\n",
        aim("one small file in under 0.25 s", single < 0.25),
    )


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _seconds(
    environment: dict[str, str], command: list, clock: Callable[[], float] = time.perf_counter
) -> float:
    started = clock()
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    seconds = clock() - started
    if done.returncode != 1 or "Traceback" in done.stderr:
        raise SystemExit(f"{command} ended with {done.returncode}: {done.stderr}")
    return seconds
