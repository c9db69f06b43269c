"""The rounds of partition refinement, with the word that splits each group.

After round r, two states share a group just when no word of up to r symbols tells them apart.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypedDict

from automata.core.errors import OverBudget
from automata.core.graphs import adjacency, connected
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import join_word, unused_name
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.finite.minimization import refine
from automata.finite.steps.allowance import Allowance
from automata.finite.subsets import SubsetNamer, as_drawn, subset_construction


class Split(TypedDict):
    """One group falls in two: the states from which the word is accepted, and the rest."""

    word: str
    accepting: list[str]
    rejecting: list[str]


class Round(TypedDict):
    number: int
    splits: list[Split]
    groups: list[list[str]]
    """As they stand after the splits."""


class RefinementSteps(TypedDict):
    determinized: bool
    """Whether the machine is not a DFA, so that the states are those of its subset construction."""
    unreachable: list[str]
    """States left out before the first round."""
    dead_state: str | None
    """The state added for missing edges to lead to."""
    rounds: list[Round]
    """Round 0 splits by the empty word. Nothing splits the groups of the last, unless `truncated`."""
    truncated: bool


def refinement_steps(machine: Automaton) -> RefinementSteps:
    steps = RefinementSteps(determinized=False, unreachable=[], dead_state=None, rounds=[], truncated=False)
    try:
        dfa, names = _prepare(steps, machine)
        for worked in Refinement(dfa, names).rounds():
            steps["rounds"].append(worked)
    except OverBudget:
        steps["truncated"] = True
    return steps


def _prepare(steps: RefinementSteps, machine: Automaton) -> tuple[Dfa, dict[int, str]]:
    """A complete DFA, and the names of its reachable states in the order to list them."""
    dfa = as_drawn(machine)
    if dfa is None:
        steps["determinized"] = True
        dfa, subsets = subset_construction(machine.nfa, Budget(DEFAULT_LIMITS.work // 10))
        return dfa, dict(enumerate(Allowance().write(map(SubsetNamer(machine).name, subsets))))
    dead = unused_name("dead", machine.states)
    number = {
        name: state for state, name in enumerate(dict.fromkeys((*machine.starts, *machine.states, dead)))
    }
    reachable = connected([0], adjacency(edge for row in dfa.table for edge in enumerate(row)))
    steps["unreachable"] = [name for name in machine.states if number[name] not in reachable]
    steps["dead_state"] = dead if number[dead] in reachable else None
    return dfa, {number[name]: name for name in (*machine.states, dead) if number[name] in reachable}


class Refinement:
    def __init__(self, dfa: Dfa, names: dict[int, str]) -> None:
        self.dfa = dfa
        self.names = names
        self.history: list[Sequence[int]] = [dfa.accepting]
        """The block of each state after each round."""
        self.allowance = Allowance()
        self.budget = Budget()

    def rounds(self) -> Iterator[Round]:
        groups = [list(self.names)]
        while True:
            splits: list[Split] = []
            groups = [part for group in groups for part in self._split(group, splits)]
            number = len(self.history) - 1
            if number and not splits:
                return
            yield Round(number=number, splits=splits, groups=[self._named(group) for group in groups])
            self.budget.spend(self.dfa.size * len(self.dfa.table))
            self.history.append(refine(self.dfa, self.history[-1]))

    def _split(self, group: list[int], splits: list[Split]) -> Iterator[list[int]]:
        """Halve the group by one word after another, until each part is a block of this round."""
        block_of = self.history[-1]
        pending = [group]
        while pending:
            group = pending.pop()
            other = next((state for state in group if block_of[state] != block_of[group[0]]), None)
            if other is None:
                yield group
                continue
            columns = self._telling_apart(group[0], other)
            self.budget.spend(len(group) * len(columns))
            ends = group
            for column in columns:
                ends = [self.dfa.table[column][state] for state in ends]
            accepting = [state for state, end in zip(group, ends, strict=True) if self.dfa.accepting[end]]
            rejecting = [state for state, end in zip(group, ends, strict=True) if not self.dfa.accepting[end]]
            word = join_word((self.dfa.alphabet[column] for column in columns), self.dfa.alphabet)
            splits.append(
                Split(word=word, accepting=self._named(accepting), rejecting=self._named(rejecting))
            )
            pending += (rejecting, accepting) if accepting[0] == group[0] else (accepting, rejecting)

    def _telling_apart(self, left: int, right: int) -> list[int]:
        """States parted in one round go, on some symbol, to states parted in the round before."""
        columns = []
        for block_of in reversed(self.history[:-1]):
            column, row = next(
                (i, row)
                for i, row in enumerate(self.dfa.table)
                if block_of[row[left]] != block_of[row[right]]
            )
            columns.append(column)
            left, right = row[left], row[right]
        return columns

    def _named(self, states: Iterable[int]) -> list[str]:
        return self.allowance.write(self.names[state] for state in states)
