"""Comparing what an answer builds with what the reference builds, one given case at a time."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from automata.constructions.building import Builder, Built, NotAMachine
from automata.constructions.construction import Construction
from automata.constructions.given import Case
from automata.constructions.samples import SMALL, samples_for, without_a_state
from automata.constructions.values import show
from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.options import clip
from automata.finite.dfa import Dfa
from automata.finite.equivalence import compare_minimal
from automata.finite.subsets import complete_dfa

_MOST_STATES_UNREACHED = 100
"""For a small case, the states that cannot be reached are built too, if there are at most so many in all."""


class Failure(NamedTuple):
    """A given case that defeats a construction. It has a word, a broken rule, or both."""

    case: Case
    word: str | None = None
    in_language: bool = False
    problem: Note | None = None

    @property
    def is_no_machine(self) -> bool:
        return self.problem is not None and self.problem.code == NotAMachine.code


class Checker:
    """Holds the reference, and the DFA of what it builds from each case, made when it is first needed."""

    def __init__(self, reference: Construction, builds: str, limits: Limits) -> None:
        self.reference, self.builds, self.limits = Builder(reference), builds, limits
        self.alphabet = reference.alphabet
        self.samples = samples_for(tuple(declared.sort for declared in reference.given), self.alphabet)
        self._targets: dict[int, Dfa | None] = {}

    def build(self, builder: Builder, case: Case, budget: Budget, *, ordered: bool = False) -> Built:
        is_small = all(len(machine.states) <= SMALL for machine in case)
        whole = _MOST_STATES_UNREACHED if is_small else 0
        return builder.build(case, budget, self.limits.construction_states, whole=whole, ordered=ordered)

    def dfa_of(self, built: Built, budget: Budget) -> Dfa:
        return complete_dfa(built.numbered(self.alphabet), budget, self.limits.subsets + len(built.states))

    def target(self, place: int) -> Dfa | None:
        """None for a case that is too much work for the reference. No answer is tried on that one."""
        if place not in self._targets:
            self._targets[place] = self._target_for(self.samples.cases[place])
        return self._targets[place]

    def _target_for(self, case: Case) -> Dfa | None:
        budget = Budget(self.limits.work // 50)
        with suppress(OverBudget, NotAMachine):
            return self.dfa_of(self.build(self.reference, case, budget), budget)
        return None

    def failures(
        self, builder: Builder, places: Iterable[int], budget: Budget
    ) -> Iterator[tuple[int, Failure]]:
        """Raises OverBudget."""
        for place in places:
            if failure := self.judge(builder, self.samples.cases[place], self.target(place), budget):
                yield place, failure

    def judge(
        self, builder: Builder, case: Case, target: Dfa | None, budget: Budget, *, ordered: bool = False
    ) -> Failure | None:
        if target is None:
            return None
        try:
            built = self.build(builder, case, budget, ordered=ordered)
        except NotAMachine as error:
            return Failure(case, problem=error.notes[0])
        comparison = compare_minimal(self.dfa_of(built, budget), target, budget)
        problem = broken_rule(built, self.builds)
        if comparison.equivalent and not problem:
            return None
        return Failure(case, comparison.witness, bool(comparison.reference_accepts), problem)

    def smallest(self, builder: Builder, failure: Failure, budget: Budget) -> Failure:
        """The same in every process, and with states merged for as long as it still defeats the answer."""
        case = failure.case
        with suppress(OverBudget):
            while True:
                failure = self.judge(builder, case, self._target_for(case), budget, ordered=True) or failure
                smaller = (
                    c for c in without_a_state(case) if self.judge(builder, c, self._target_for(c), budget)
                )
                if (found := next(smaller, None)) is None:
                    break
                case = found
        return failure


def broken_rule(built: Built, builds: str) -> Note | None:
    """How it fails to be the sort of machine that is asked for. As in a drawn DFA, a missing edge rejects."""
    if builds == "nfa":
        return None
    leaving: set[tuple[int, str]] = set()
    for source, label, _ in built.edges:
        if not label or (builds == "dfa" and (source, label) in leaving):
            state = clip(show(built.states[source]))
            if label:
                return Note("nondeterministic", f"{state} has two edges on {label}. A DFA has one.")
            return Note("epsilon_move", f"{state} has an empty move, and this problem allows none.")
        leaving.add((source, label))
    if builds == "dfa" and len(built.starts) > 1:
        return Note("nondeterministic", "There are several start states. A DFA has one.")
    return None
