"""How often a wrong answer gets a repair, and how long the full report takes.

Run `python -m benchmarks.repair`. The answers are seeded, so only the times differ between runs. Times are
CPU time. The peer is the bare verdict, `automata.compare`, on the same answers.
"""

import argparse
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random
from statistics import median, quantiles
from typing import NamedTuple

from rich.console import Console
from rich.table import Table

import automata
from automata.finite.machine import Automaton
from automata.grading.exercise import Exercise
from automata.grading.report import Report
from benchmarks import mistakes

Pair = tuple[Automaton, Automaton]
"""A reference and an answer."""


class Family(NamedTuple):
    name: str
    kind: str
    make: Callable[[Random], Pair]


class Trial(NamedTuple):
    report: Report
    report_seconds: float
    verdict_seconds: float


def homework_families(kind: str) -> Iterator[Family]:
    """Half the references are textbook languages, and half are random minimal DFAs of 3 to 10 states."""
    textbook = mistakes.textbook_dfas()

    def solution(random: Random) -> Automaton:
        if random.random() < 0.5:
            return random.choice(textbook)
        return mistakes.random_minimal_dfa(random, random.randint(3, 10), random.choice(["ab", "ab", "abc"]))

    def family(name: str, spoil: Callable[[Random, Automaton], Automaton]) -> Family:
        return Family(name, kind, lambda random: ((right := solution(random)), spoil(random, right)))

    def another(random: Random, right: Automaton) -> Automaton:
        return random.choice([machine for machine in textbook if machine.alphabet == right.alphabet])

    def guess(random: Random, right: Automaton) -> Automaton:
        size = max(2, len(right.states) + random.randint(-2, 1))
        return mistakes.random_dfa(random, size, "".join(right.alphabet))

    yield family("1 slip", lambda random, right: mistakes.slips(random, right, 1))
    yield family("2 slips", lambda random, right: mistakes.slips(random, right, 2))
    yield family("3 to 5 slips", lambda random, right: mistakes.slips(random, right, random.randint(3, 5)))
    yield family("state missing", mistakes.without_a_state)
    yield family("states merged", mistakes.with_states_merged)
    yield family("merged, 1 slip", lambda r, right: mistakes.slip(r, mistakes.with_states_merged(r, right)))
    yield family("another language", another)
    yield family("random machine", guess)


def other_families() -> Iterator[Family]:
    def nfa(number: int) -> Family:
        def make(random: Random) -> Pair:
            right = mistakes.random_nfa(random, random.randint(3, 8))
            return right, mistakes.slips(random, right, number, deterministic=False)

        return Family(f"NFA, {number} slip{'s' * (number > 1)}", "nfa", make)

    def large(random: Random) -> Pair:
        right = mistakes.random_minimal_dfa(random, random.randint(20, 40))
        return right, mistakes.slips(random, right, 5)

    yield from map(nfa, (1, 2, 3))
    yield Family("NFA, built piece by piece", "nfa", mistakes.piecewise_nfa)
    yield Family("20 to 40 states, 5 slips", "dfa", large)


def run(family: Family, answers: int) -> list[Trial]:
    random, trials = Random(family.name), list[Trial]()
    while len(trials) < answers:
        reference, answer = family.make(random)
        started = time.process_time()
        equivalent = automata.compare(replace(answer), replace(reference)).equivalent
        verdict_seconds = time.process_time() - started
        if not equivalent:
            exercise = Exercise(reference, family.kind)
            started = time.process_time()
            report = exercise.grade(answer)
            report.as_dict()
            trials.append(Trial(report, time.process_time() - started, verdict_seconds))
    return trials


def row(name: str, kind: str, trials: list[Trial]) -> list[str]:
    repairs = [trial.report.repair for trial in trials if trial.report.repair]
    times = [1000 * trial.report_seconds for trial in trials]
    return [
        name,
        kind,
        f"{len(repairs) / len(trials):.0%}",
        f"{sum(repair.smallest for repair in repairs) / len(trials):.0%}",
        f"{median(len(repair.edits) for repair in repairs):g}" if repairs else "-",
        f"{median(trial.report.score for trial in trials):.2f}",
        f"{median(times):.1f}",
        f"{quantiles(times, n=20, method='inclusive')[-1]:.1f}",
        f"{median(times) / (1000 * median(trial.verdict_seconds for trial in trials)):.0f}×",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--answers", type=int, default=200, help="wrong answers in each row (at least 2)")
    answers = max(2, parser.parse_args().answers)
    table = Table(
        *("Wrong answers", "Kind", "Repaired", "Proven smallest", "Edits", "Score"),
        *("Report ms", "95th percentile", "Report / verdict"),
        caption=f"{answers} answers a row. Edits, score and report time are medians.",
    )
    for kind in ("dfa", "any"):
        everything: list[Trial] = []
        for family in homework_families(kind):
            trials = run(family, answers)
            everything += trials
            table.add_row(*row(family.name, kind, trials))
        table.add_row(*row("all homework DFAs", kind, everything), style="bold", end_section=True)
    for family in other_families():
        table.add_row(*row(family.name, family.kind, run(family, answers)))
    Console(width=130).print(table)


if __name__ == "__main__":
    main()
