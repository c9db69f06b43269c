"""The ways in that need no server: the library and the command line."""

import json
import resource
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from automata.core.options import Options
from automata.grading.exercise import Exercise
from automata.grading.kinds import kind_named
from benchmarks.kinds.inputs import Case
from benchmarks.kinds.timing import REPEATS, Timing, check, milliseconds

_BATCH = 4


def library(kind: str, case: Case) -> Timing:
    """The first report also reads and prepares the reference."""

    @cache
    def exercise() -> Exercise:
        options = Options(tuple(case.alphabet), settings=case.settings)
        reference = case.reference and kind_named(kind).read_reference(case.reference, options)
        given = reference if case.shows_reference else None
        return Exercise(reference, kind, given=given, settings=case.settings)

    def grade() -> None:
        report = exercise().grade_file(case.answer, alphabet=case.alphabet).as_dict()
        check(case, report["verdict"], report["summary"])

    return Timing.of([milliseconds(grade) for _ in range(1 + REPEATS)])


def command_line(kind: str, case: Case) -> Timing:
    """Cold is a whole process for one file. Warm is a whole process for a batch, divided among its files."""
    with tempfile.TemporaryDirectory() as folder:
        command = [str(Path(sys.executable).with_name("nerode")), "grade", "--json", "--jobs=1"]
        command += _arguments(kind, case, Path(folder, "reference.txt"))
        answers = [Path(folder, f"answer-{number}.txt") for number in range(_BATCH)]
        for answer in answers:
            answer.write_text(case.answer, encoding="utf-8")
        return Timing(_run([*command, answers[0]], case), _run([*command, *answers], case) / _BATCH)


def _arguments(kind: str, case: Case, file: Path) -> list[str]:
    from grader.cli.settings import flag_of

    arguments = [f"--kind={kind}", f"--alphabet={case.alphabet}"]
    for name, value in case.settings.items():
        for each in value if isinstance(value, list) else [value]:
            arguments.append(flag_of(name) if each is True else f"{flag_of(name)}={each}")
    if case.reference is None:
        return [*arguments, "none"]
    if case.reference.form == "language":
        return [*arguments, "--language", str(case.reference.content)]
    file.write_text(str(case.reference.content), encoding="utf-8")
    return [*arguments, *([f"--given={file}"] if case.shows_reference else []), str(file)]


def _run(command: list[Path | str], case: Case) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    if not finished.stdout:
        raise AssertionError(finished.stderr)
    for report in map(json.loads, finished.stdout.splitlines()):
        check(case, report["verdict"], report["summary"])
    return 1000 * used
