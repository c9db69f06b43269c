"""The fewest edits that repair an NFA, by following its mistakes.

Any repair must touch the run of a misjudged word. If the word is wrongly accepted, something on one
accepting path must go. If it is wrongly rejected, some state that the run passes through needs a new edge,
or to accept. So branch only there, and deepen by one edit at a time. Misjudged words are remembered: they
turn down most candidates long before an equivalence check is needed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from automata.errors import OverBudget
from automata.grading.finite.standard import Standard
from automata.grading.repair.editable_nfa import Change, EditableNfa
from automata.grading.repair.edits import fresh_names
from automata.limits import Budget
from automata.machine import Automaton
from automata.nfa import members
from automata.words import split_word

MOST_EDITS = 6
MOST_ADDED_STATES = MOST_EDITS // 2
CHECKS_PER_STEP = 3
"""Equivalence checks are paid for apart, so that a small NFA with a large DFA is still searched."""


class Finding(NamedTuple):
    machine: Automaton | None
    lower_bound: int
    """No repair has fewer edits than this."""


class _Sample(NamedTuple):
    word: Sequence[int]
    in_language: bool


def fewest_edits(machine: Automaton, standard: Standard, ceiling: int, budgets: Sequence[Budget]) -> Finding:
    """A repair of fewer than `ceiling` edits. `budgets[n]` pays for trying n edits, the last for any more.

    Empty moves that the rules forbid are removed first, at one edit each.
    """
    edges = tuple(edge for edge in machine.transitions if edge[1] or standard.rules.empty_moves)
    forced = len(machine.transitions) - len(edges)
    limit = standard.rules.max_states
    room = MOST_ADDED_STATES if limit is None else min(MOST_ADDED_STATES, limit - machine.graph.size)
    depth = 0
    try:
        budgets[0].spend(machine.graph.size * (1 + len(machine.alphabet) + machine.graph.size // 256))
        nfa = EditableNfa(replace(machine, transitions=edges), list(islice(fresh_names(machine), room)))
        checks = standard.budget(CHECKS_PER_STEP * sum(budget.left for budget in budgets))
        search = _Search(nfa, standard, checks)
        while forced + depth < ceiling and depth <= MOST_EDITS:
            nfa.budget = budgets[min(depth, len(budgets) - 1)]
            if search.repair(depth, frozenset(), {}):
                return Finding(nfa.machine(), forced + depth)
            depth += 1
    except OverBudget:
        pass
    return Finding(None, forced + depth)


class _Search:
    def __init__(self, nfa: EditableNfa, standard: Standard, checks: Budget) -> None:
        self.nfa = nfa
        self.checks = checks
        self.standard = standard
        self.samples: list[_Sample] = []

    def repair(self, edits: int, done: frozenset[Change], tried: dict[frozenset[Change], int]) -> bool:
        """Whether so many more edits can do it. If so, the NFA is left repaired.

        `tried` has the edits that were left at each set of changes met so far. One set can be met with more
        to spare the second time, when a removal and an addition are made as one redirection.
        """
        sample = self._misjudged(prefer_accepted=edits > 0)
        if sample is None:
            return True
        if not edits:
            return False
        moves = (
            self._to_accept(sample.word, edits) if sample.in_language else self._to_reject(sample.word, edits)
        )
        for cost, changes in list(moves):
            together = done.union(changes)
            self.nfa.budget.spend(3)
            if len(together) < len(done) + len(changes) or tried.get(together, -1) >= edits - cost:
                continue
            tried[together] = edits - cost
            self.nfa.toggle(changes)
            if self.repair(edits - cost, together, tried):
                return True
            self.nfa.toggle(changes)
        return False

    def _misjudged(self, prefer_accepted: bool) -> _Sample | None:
        """A word that the NFA gets wrong. A wrongly accepted one leaves fewer edits to try."""
        nfa, samples = self.nfa, self.samples
        if prefer_accepted:
            ranked = sorted(samples, key=lambda sample: (sample.in_language, len(sample.word)))
            found = next((s for s in ranked if nfa.accepts(s.word) != s.in_language), None)
            if found:
                return found
        else:
            for place, sample in enumerate(samples):
                if nfa.accepts(sample.word) != sample.in_language:
                    samples.insert(0, samples.pop(place))
                    return sample

        machine = nfa.machine()
        nfa.budget.spend(100 + 4 * len(machine.transitions) + len(machine.states) * len(machine.alphabet))
        comparison = self.standard.check(machine, self.checks)
        if comparison.witness is None:
            return None
        word = [nfa.symbols[symbol] for symbol in split_word(comparison.witness, machine.alphabet)]
        samples.insert(0, _Sample(word, bool(comparison.reference_accepts)))
        return samples[0]

    def _to_reject(self, word: Sequence[int], edits: int) -> Iterator[tuple[int, list[Change]]]:
        nfa = self.nfa
        start, path, end = nfa.accepting_path(word)
        yield from self._start_moves([start], nfa.present, edits)
        yield 1, [(nfa.ACCEPTING, 0, end)]
        for edge in dict.fromkeys(path):
            row, source, target = edge
            if nfa.present >> target & 1:
                nfa.budget.spend(nfa.size)
                yield 1, [edge]
                for cost, other, added in self._destinations(nfa.present & ~nfa.rows[row][source], edits):
                    yield cost, [edge, (row, source, other), *added]

    def _to_accept(self, word: Sequence[int], edits: int) -> Iterator[tuple[int, list[Change]]]:
        nfa = self.nfa
        run = nfa.run(word)
        # The last edit has to lead to a state that accepts the rest of the word as things stand.
        goals = nfa.accepting_from(word) if edits == 1 else [nfa.present] * len(run)
        starts = list(members(nfa.rows[nfa.STARTS][0]))
        yield from self._start_moves(starts, goals[0], edits)
        for state in members(run[-1] & nfa.present):
            yield 1, [(nfa.ACCEPTING, 0, state)]

        useful: dict[int, int] = {}
        passed: dict[int, int] = {}
        for place, row in enumerate(word):
            useful[row] = useful.get(row, 0) | goals[place + 1]
            passed[row] = passed.get(row, 0) | run[place]
        if self.standard.rules.empty_moves:
            for reached, goal in zip(run, goals, strict=True):
                useful[nfa.EMPTY] = useful.get(nfa.EMPTY, 0) | goal
                passed[nfa.EMPTY] = passed.get(nfa.EMPTY, 0) | reached
        for row, sources in passed.items():
            for source in members(sources):
                present = nfa.rows[row][source]
                replaced: list[list[Change]] = [[(row, source, t)] for t in members(present & nfa.present)]
                if nfa.present >> source & 1:
                    replaced.append([])
                destinations = list(self._destinations(useful[row] & ~present, edits))
                nfa.budget.spend(1 + len(destinations) * len(replaced))
                for lost, (cost, target, added) in product(replaced, destinations):
                    yield cost, [*lost, (row, source, target), *added]

    def _start_moves(self, starts: list[int], states: int, edits: int) -> Iterator[tuple[int, list[Change]]]:
        row = self.nfa.STARTS
        marked = self.nfa.rows[row][0]
        for start in starts:
            if marked != 1 << start:
                yield 1, [(row, 0, start)]
            for cost, state, added in self._destinations(states & ~marked, edits):
                yield cost, [(row, 0, start), (row, 0, state), *added]

    def _destinations(self, states: int, edits: int) -> Iterator[tuple[int, int, list[Change]]]:
        """Where an edit may point: one of these states, or at the cost of a second edit a new one."""
        nfa = self.nfa
        for state in members(states & nfa.present):
            yield 1, state, []
        if edits > 1 and (spare := nfa.spare()) is not None:
            yield 2, spare, [(nfa.PRESENT, 0, spare)]
            yield 2, spare, [(nfa.PRESENT, 0, spare), (nfa.ACCEPTING, 0, spare)]
