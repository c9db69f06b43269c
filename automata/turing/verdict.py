"""Whether a machine is right: on every short word, then by a proof or on long words."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.turing.machine import TuringMachine
from automata.turing.reference import LEAST_WIDTH, Expected, Reference, stages
from automata.turing.right_moving import first_difference, reader_of
from automata.turing.sweep import ACCEPT, LOOPS, REJECT, RUNNING, Result, Sweeper, Table
from automata.turing.words import length_with, word_count

Sort = Literal["missed", "extra", "loops", "output"]

_STEPS_ONCE_UNDECIDED = 2_000
_WORK_ONCE_UNDECIDED = 400_000
_SLOW_SHARE = 8
"""A machine that takes an eighth of the steps allowed is given no longer word: they might not do."""
_LOOPING_REJECTS = bytes(REJECT if outcome == LOOPS else outcome for outcome in range(256))
_MASK = bytes(255 * (bits & 1) for bits in range(256))


class Wrong(NamedTuple):
    expected: Expected
    sort: Sort


@dataclass
class Findings:
    answer: TuringMachine
    witness: Wrong | None = None
    shortest: bool = False
    running_on: str | None = None
    """The first word on which it ran out of steps."""
    checked_up_to: int = -1
    longest_tried: int = 0
    proved: bool = False
    correct: bool = False
    used: frozenset[int] = frozenset()
    """The indexes of the moves that were taken."""


def sort_of(result: Result, expected: Expected, must_halt: bool) -> Sort | None:
    """What is wrong with a run, if anything is. One that is still running is not wrong."""
    if result.outcome == LOOPS:
        return "loops" if must_halt or expected.in_language else None
    if result.outcome == ACCEPT:
        return "extra" if not expected.in_language else "output" if result.output != expected.output else None
    return "missed" if result.outcome == REJECT and expected.in_language else None


def suspects(table: Table, reference: Reference) -> list[int]:
    """The numbers of the valid words that are wrong or still running, in order."""
    short, count = reference.short, len(table.outcomes)
    ours = table.outcomes if reference.must_halt else table.outcomes.translate(_LOOPING_REJECTS)
    differences = int.from_bytes(ours) ^ int.from_bytes(short.outcomes[:count])
    differences &= int.from_bytes(short.wanted[:count].translate(_MASK))
    found = {match.start() for match in re.finditer(rb"[^\0]", differences.to_bytes(count))}
    found.update(n for n, output in table.outputs.items() if short.outputs.get(n, output) != output)
    return sorted(found)


def result_in(table: Table, number: int) -> Result:
    return Result(table.outcomes[number], table.outputs.get(number), 0)


def examine(answer: TuringMachine, reference: Reference) -> Findings:
    check = _Check(answer, reference)
    findings = check.findings
    *first, last = stages(len(reference.alphabet), reference.short.longest)
    steps: list[Callable[[], None]] = [*(partial(check.short_words, length) for length in first), check.prove]
    steps += [partial(check.short_words, last), check.long_words]
    for step in steps:
        with suppress(OverBudget):
            step()
        if findings.witness or findings.proved:
            break
    least = min(reference.short.longest, length_with(LEAST_WIDTH, len(reference.alphabet)))
    settled = findings.proved or (findings.running_on is None and findings.checked_up_to >= least)
    findings.correct, findings.used = settled and not findings.witness, frozenset(check.sweeper.used)
    return findings


class _Check:
    def __init__(self, answer: TuringMachine, reference: Reference) -> None:
        self.reference, self.findings = reference, Findings(answer)
        self.budget = Budget(2 * reference.limits.work)
        self.sweeper = Sweeper(reference.as_run(answer), self.budget, reference.output)
        self.steps = reference.limits.turing_steps

    def short_words(self, longest: int) -> None:
        reference, findings = self.reference, self.findings
        done = word_count(len(reference.alphabet), findings.checked_up_to)
        table, left_open = self.sweeper.table(longest, reference.short.wanted), []
        for number in suspects(table, reference):
            if table.outcomes[number] != RUNNING:
                # Kept at once, so that it stands if the work runs out on the words before it.
                self._judge(reference.at(number), result_in(table, number))
                break
            if number >= done:
                left_open.append(number)
        for number in left_open:
            if self._run(reference.at(number)) is None:
                break
        findings.shortest = findings.witness is not None and findings.running_on is None
        findings.checked_up_to = longest

    def prove(self) -> None:
        reference, budget = self.reference, Budget(self.reference.limits.work // 5)
        ours = reader_of(self.findings.answer, budget)
        if not ours or not (theirs := reference.readers(budget)):
            return
        word = first_difference(ours, *theirs, len(reference.alphabet), reference.must_halt, budget)
        self.findings.proved = word is None
        for expected in [] if word is None else reference.judge([word], reference.limits.work):
            self.findings.shortest = self._run(expected) is None

    def long_words(self) -> None:
        self.budget.left = (
            self.reference.limits.work if self.findings.running_on is None else _WORK_ONCE_UNDECIDED
        )
        longest = None
        for expected in self.reference.long_words:
            if longest and len(expected.word) > longest:
                return
            if (steps := self._run(expected)) is None:
                return
            self.findings.longest_tried = len(expected.word)
            if steps > self.reference.limits.turing_steps // _SLOW_SHARE:
                longest = len(expected.word)

    def _run(self, expected: Expected) -> int | None:
        """The steps that it takes, or None if it is wrong. Once one word is undecided, the rest get few."""
        result = self.sweeper.run(expected.word, self.steps)
        if result.outcome == RUNNING and self.findings.running_on is None:
            self.findings.running_on = expected.word
            self.steps = min(self.steps, _STEPS_ONCE_UNDECIDED)
            self.budget.left = min(self.budget.left, 2 * _WORK_ONCE_UNDECIDED)
        if self._judge(expected, result):
            return None
        return 0 if result.outcome == RUNNING else result.steps

    def _judge(self, expected: Expected, result: Result) -> bool:
        if sort := sort_of(result, expected, self.reference.must_halt):
            self.findings.witness = Wrong(expected, sort)
        return sort is not None


def wrong_words(table: Table, reference: Reference) -> Iterator[Wrong]:
    """Those that the table settles, shortest first."""
    for number in suspects(table, reference):
        expected = reference.at(number)
        if sort := sort_of(result_in(table, number), expected, reference.must_halt):
            yield Wrong(expected, sort)
