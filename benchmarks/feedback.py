"""How often a wrong answer is described or repaired, and how long that takes.

Run `python -m benchmarks.feedback`. Times are CPU time, the best of three, once each alphabet is prepared.
The peer is the full report on the model-written DFAs.
"""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from random import Random
from statistics import median, quantiles
from typing import NamedTuple

from rich.console import Console
from rich.table import Table

from automata.core.limits import Budget
from automata.finite.descriptions.describer import find_descriptions
from automata.finite.feedback.difference import Difference
from automata.finite.grading.grader import FiniteGrader
from automata.finite.grading.kind import FiniteKind
from automata.finite.machine import Automaton
from automata.grading.kind import Question
from automata.grading.kinds import kind_named
from automata.grading.report import Report
from benchmarks import mistakes
from benchmarks.misreadings import misreadings

Pair = tuple[Automaton, Automaton]
"""A reference and an answer."""


class Trial(NamedTuple):
    report: Report
    report_ms: float
    description_ms: float


def families() -> Iterator[tuple[str, str, Iterable[Pair]]]:
    for name, kind in (("DFAs", "dfa"), ("NFAs", "nfa"), ("expressions", "regex")):
        yield f"model-written {name}", kind, ((m.reference, m.answer) for m in misreadings(kind))
    random = Random(0)
    yield "NFAs built piece by piece", "nfa", (mistakes.piecewise_nfa(random) for _ in range(40))
    slipped = (
        (right, mistakes.slips(random, right, n)) for right in mistakes.textbook_dfas() for n in (1, 2, 4)
    )
    yield "DFAs with 1 to 4 slips", "dfa", slipped


def milliseconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        started = time.process_time()
        work()
        times.append(1000 * (time.process_time() - started))
    return min(times)


def trial(kind: str, reference: Automaton, answer: Automaton) -> Trial | None:
    """None for an answer that is right, or that accepts everything or nothing."""
    finite, question = kind_named(kind), Question(reference)
    assert isinstance(finite, FiniteKind)
    standard = finite.standard(question)
    comparison, ours, theirs = standard.decide(answer, Budget())
    if comparison.equivalent or not ours or not theirs or ours.size == 1:
        return None
    grade = FiniteGrader(question, standard).grade
    describe = partial(find_descriptions, Difference(ours, theirs, Budget()), standard, "answer")
    return Trial(grade(answer), milliseconds(lambda: grade(replace(answer))), milliseconds(describe))


def slowest(times: Iterable[float]) -> float:
    return quantiles(times, n=20, method="inclusive")[-1]


def row(trials: list[Trial], peer: float) -> list[str]:
    def share(holds: Callable[[Report], object]) -> str:
        return f"{sum(bool(holds(trial.report)) for trial in trials) / len(trials):.0%}"

    def edits(report: Report) -> int:
        repair = report.repair
        return len(repair.edits) if repair else 0

    def moves_start(report: Report) -> bool:
        return any(hint["code"] == "check_start" for hint in report.hints)

    times = [trial.report_ms for trial in trials]
    return [
        str(len(trials)),
        share(lambda report: any(d["code"] == "accepts_exactly" for d in report.descriptions)),
        share(lambda report: report.descriptions),
        f"{slowest(trial.description_ms for trial in trials):.1f}",
        *(
            share(lambda report: edits(report) == 1),
            share(lambda report: 0 < edits(report) <= 2),
            share(edits),
        ),
        share(moves_start),
        *(f"{median(times):.1f}", f"{slowest(times):.1f}", f"{slowest(times) / peer:.1f}×"),
    ]


def main() -> None:
    table = Table(
        *("Wrong answers", "Number", "Named exactly", "Described", "Describing ms, 95th"),
        *("One edit", "Within two", "Repaired", "Sent to the start", "Report ms", "95th", "95th / DFAs'"),
    )
    peer = 0.0
    for name, kind, pairs in families():
        trials = [found for reference, answer in pairs if (found := trial(kind, reference, answer))]
        peer = peer or slowest(trial.report_ms for trial in trials)
        table.add_row(name, *row(trials, peer))
    Console(width=180).print(table)


if __name__ == "__main__":
    main()
