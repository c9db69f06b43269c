"""The fewest edits that repair an NFA, by following its mistakes.

Any repair must touch the run of a misjudged word. If the word is wrongly accepted, something on one
accepting path must go. If it is wrongly rejected, some state that the run passes through needs a new edge,
or to accept. So branch only there, and deepen by one edit at a time. A sample of words, to which each
failed candidate adds its witness, turns down most candidates long before an equivalence check is needed. It
also orders the search: the edit that leaves the fewest words wrong goes first.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from automata.core.bit_sets import members
from automata.core.errors import OverBudget
from automata.core.words import split_word
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.editable_nfa import Change, EditableNfa
from automata.finite.repair.edits import fresh_names

MOST_EDITS = 6
MOST_ADDED_STATES = MOST_EDITS // 2
LIKELY_EDITS = {3: 4, 4: 2}
"""For a search of so many edits that is not complete, how many choices are followed at each."""
LONGEST_SAMPLE = 8
CHECK_WORK = 1_000_000
"""Equivalence checks are paid for apart, so that a small NFA with a large DFA is still searched."""


class Finding(NamedTuple):
    machine: Automaton | None
    lower_bound: int
    """No repair has fewer edits than this."""


Move = tuple[int, list[Change]]
"""A number of edits, and what they change."""


class _Outcome(NamedTuple):
    left_wrong: int
    removals: int
    """Things taken away whose effect is not known. Each is taken to cost a word."""

    @property
    def badness(self) -> int:
        return self.left_wrong.bit_count() + self.removals


class Work(NamedTuple):
    """Budgets, in steps."""

    preparation: int
    one_edit: int
    more_edits: int
    likely_edits: int
    """When the complete search runs out, for following only the most promising edits a little further."""


def fewest_edits(machine: Automaton, standard: Standard, ceiling: int, work: Work) -> Finding:
    """A repair of fewer than `ceiling` edits.

    Empty moves that the rules forbid are removed first, at one edit each.
    """
    edges = tuple(edge for edge in machine.transitions if edge[1] or standard.rules.empty_moves)
    forced = len(machine.transitions) - len(edges)
    limit = standard.rules.max_states
    room = MOST_ADDED_STATES if limit is None else min(MOST_ADDED_STATES, limit - machine.graph.size)
    *budgets, for_likely_edits = map(standard.budget, work)
    try:
        budgets[0].spend(machine.graph.size * (1 + len(machine.alphabet) + machine.graph.size // 256))
    except OverBudget:
        return Finding(None, forced)
    nfa = EditableNfa(replace(machine, transitions=edges), list(islice(fresh_names(machine), room)))
    search, depth, most = _Search(nfa, standard), 0, min(MOST_EDITS, ceiling - forced - 1)
    with suppress(OverBudget):
        while depth <= most:
            nfa.budget = budgets[min(depth, len(budgets) - 1)]
            if found := search.keeping_start_if_possible(depth):
                return Finding(found, forced + depth)
            depth += 1
    nfa.budget = for_likely_edits
    with suppress(OverBudget):
        for edits, width in LIKELY_EDITS.items():
            search.width = width
            if depth <= edits <= most and (found := search.keeping_start_if_possible(edits)):
                return Finding(found, forced + depth)
    return Finding(None, forced + depth)


class _Search:
    def __init__(self, nfa: EditableNfa, standard: Standard) -> None:
        self.nfa, self.samples, self.standard = nfa, nfa.samples, standard
        self.checks = standard.budget(CHECK_WORK)
        self.may_move_start = True
        self.width: int | None = None
        for word, in_language in standard.samples().items():
            if len(word) <= LONGEST_SAMPLE:
                nfa.add_sample(word, in_language)

    def keeping_start_if_possible(self, edits: int) -> Automaton | None:
        """One edit needs no second look, since the start is the last thing tried."""
        found, starts = self.repair(edits, frozenset(), {}), self.nfa.original.starts
        if found and edits > 1 and len(starts) == 1 and found.starts != starts:
            self.may_move_start = False
            with suppress(OverBudget):
                return self.repair(edits, frozenset(), {}) or found
        return found

    def repair(
        self, edits: int, done: frozenset[Change], tried: dict[frozenset[Change], int]
    ) -> Automaton | None:
        """The repaired machine, if so many more edits can do it.

        `tried` has the edits that were left at each set of changes met so far. One set can be met with more
        to spare the second time, when a removal and an addition are made as one redirection.
        """
        nfa = self.nfa
        while not (wrong := nfa.misjudged(reached := nfa.reached())):
            if machine := self._proved():
                return machine
        if not edits:
            return None
        accepted = wrong & ~self.samples.in_language
        moves = list(self._to_reject(accepted, edits) if accepted else self._to_accept(wrong, reached, edits))
        if edits > 1:
            moves = self._most_promising(moves, wrong, reached)
        for cost, changes in moves:
            together = done.union(changes)
            nfa.budget.spend(6)
            if len(together) < len(done) + len(changes) or tried.get(together, -1) >= edits - cost:
                continue
            tried[together] = edits - cost
            with nfa.toggled(changes):
                if machine := self.repair(edits - cost, together, tried):
                    return machine
        return None

    def _proved(self) -> Automaton | None:
        """The machine if it is right. Otherwise a word that it gets wrong joins the samples."""
        machine = self.nfa.machine()
        self.nfa.budget.spend(
            100 + 4 * len(machine.transitions) + len(machine.states) * len(machine.alphabet)
        )
        comparison = self.standard.check(machine, self.checks)
        if comparison.witness is None:
            return machine
        self.nfa.add_sample(
            split_word(comparison.witness, machine.alphabet), bool(comparison.reference_accepts)
        )
        return None

    def _most_promising(self, moves: list[Move], wrong: int, reached: Sequence[int]) -> list[Move]:
        """In order of the words that they leave wrong. A narrow search skips those that do the same."""
        if wrong & ~self.samples.in_language:
            outcomes = list(map(self._outcome, moves))
        else:
            finishing = self.nfa.finishing()
            outcomes = [self._likely_outcome(move, wrong, reached, finishing) for move in moves]
        ranked = sorted(zip(outcomes, moves, strict=True), key=lambda pair: pair[0].badness)
        if self.width is None:
            return [move for _, move in ranked]
        distinct: dict[int, Move] = {}
        for (left_wrong, _), move in ranked:
            distinct.setdefault(left_wrong, move)
        return list(distinct.values())[: self.width]

    def _outcome(self, move: Move) -> _Outcome:
        with self.nfa.toggled(move[1]):
            return _Outcome(self.nfa.misjudged(self.nfa.reached()), 0)

    def _likely_outcome(
        self, move: Move, missed: int, reached: Sequence[int], finishing: Sequence[int]
    ) -> _Outcome:
        """From the runs that use what is added just once."""
        nfa, gained, removals = self.nfa, 0, 0
        for row, source, target in move[1]:
            if nfa.rows[row][source] >> target & 1:
                removals += 1
            elif row == nfa.ACCEPTING:
                gained |= reached[target] & self.samples.ends
            elif row != nfa.PRESENT:
                after = self.samples.starts if row == nfa.STARTS else self._step(reached[source], row)
                gained |= after & finishing[target]
        nfa.budget.spend(1)
        words = self.samples.holding(gained)
        return _Outcome(missed & ~words | words & ~self.samples.in_language, removals)

    def _to_reject(self, accepted: int, edits: int) -> Iterator[Move]:
        nfa = self.nfa
        start, path, end = nfa.accepting_path(self.samples.first(accepted))
        yield 1, [(nfa.ACCEPTING, 0, end)]
        for edge in dict.fromkeys(path):
            row, source, target = edge
            if nfa.present >> target & 1:
                others = nfa.present if edits > 1 else self._targets_instead(edge)
                if others is not None:
                    if not self.standard.rules.complete:
                        yield 1, [edge]
                    for cost, other, added in self._destinations(others & ~nfa.rows[row][source], edits):
                        yield cost, [edge, (row, source, other), *added]
        yield from self._start_moves([start], nfa.present if edits > 1 else self._right_starts(), edits)

    def _targets_instead(self, edge: Change) -> int | None:
        """Where the last edit might point this edge. None if a word is wrongly accepted even without it."""
        nfa, (row, source, _) = self.nfa, edge
        with nfa.toggled([edge]):
            reached = nfa.reached()
            missed, after = nfa.misjudged(reached), self._step(reached[source], row)
            if missed & ~self.samples.in_language:
                return None
            if not self._in_each(missed, after):
                return 0
            finishing = nfa.finishing()
        targets = members(self._can_finish(missed, row, finishing))
        return sum(1 << target for target in targets if not self._lets_in(after & finishing[target]))

    def _to_accept(self, missed: int, reached: Sequence[int], edits: int) -> Iterator[Move]:
        """The last edit must serve every missed word, and lead to a state that can finish each as it is."""
        nfa, samples, last = self.nfa, self.samples, edits == 1
        word = samples.first(missed)
        missed = missed if last else missed & -missed
        finishing = nfa.finishing() if last else []
        for state in members(nfa.present):
            if reached[state] & missed == missed:
                yield 1, [(nfa.ACCEPTING, 0, state)]

        rows = [nfa.symbols[symbol] for symbol in dict.fromkeys(word)]
        for row in rows + [nfa.EMPTY] * self.standard.rules.empty_moves:
            goals = self._can_finish(missed, row, finishing) if last else nfa.present
            nfa.budget.spend(2 * nfa.size)
            for source, places in enumerate(reached if goals else ()):
                after, present = self._step(places, row), nfa.rows[row][source]
                if not self._in_each(missed, after):
                    continue
                destinations = list(
                    self._destinations(goals & ~present & ~((row == nfa.EMPTY) << source), edits)
                )
                nfa.budget.spend(1 + len(destinations) * (1 + present.bit_count()))
                may_add = nfa.present >> source & 1 and not (present and self.standard.rules.deterministic)
                for cost, target, added in destinations:
                    if may_add and not (last and self._lets_in(after & finishing[target])):
                        yield cost, [(row, source, target), *added]
                    for lost in members(present & nfa.present):
                        yield cost, [(row, source, lost), (row, source, target), *added]
        starts = list(members(nfa.rows[nfa.STARTS][0]))
        yield from self._start_moves(starts, self._right_starts(finishing) if last else nfa.present, edits)

    def _step(self, places: int, row: int) -> int:
        if row == self.nfa.EMPTY:
            return places
        return (places & self.samples.before.get(self.nfa.original.alphabet[row], 0)) << 1

    def _in_each(self, words: int, places: int) -> bool:
        return self.samples.holding(places) & words == words

    def _lets_in(self, places: int) -> bool:
        """Whether an accepting run through one of these places would be of a word outside the language."""
        return bool(self.samples.holding(places) & ~self.samples.in_language)

    def _can_finish(self, words: int, row: int, finishing: Sequence[int]) -> int:
        """The states that accept the rest of each of these words, after some edge of this row."""
        after = self._step(self.samples.inner | self.samples.ends, row)
        return sum(self._in_each(words, after & finishing[q]) << q for q in members(self.nfa.present))

    def _right_starts(self, finishing: Sequence[int] = ()) -> int:
        """The states that, as a start, accept no word outside the language."""
        finishing = finishing or self.nfa.finishing()
        return sum(
            (not self._lets_in(self.samples.starts & places)) << q for q, places in enumerate(finishing)
        )

    def _start_moves(self, starts: list[int], states: int, edits: int) -> Iterator[Move]:
        row = self.nfa.STARTS
        marked = self.nfa.rows[row][0]
        for start in starts if self.may_move_start else ():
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
