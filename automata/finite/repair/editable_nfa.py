"""An NFA that is cheap to edit, run on many words at once, and edit back.

Everything that an edit can change is one bit in a table of sets. There is a row for each symbol, one for
empty moves, and one each for the start states, the accepting states and the states that exist. A string
label is a path through hidden states, of which only the last step can be edited.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from automata.core.bit_sets import members
from automata.core.limits import Budget
from automata.core.words import split_word
from automata.finite.machine import Automaton
from automata.finite.nfa import BITS_PER_STEP
from automata.finite.repair.samples import Samples, after_any_number

Change = tuple[int, int, int]
"""Row, source and target of a bit to flip. The source is 0 in the rows that are plain sets of states."""

_Arrow = tuple[int, int, bool]
"""A target, the places in the samples before a symbol that leads there, and whether an empty move does."""


class EditableNfa:
    EMPTY, STARTS, ACCEPTING, PRESENT = -4, -3, -2, -1

    def __init__(self, machine: Automaton, spare_names: Sequence[str]) -> None:
        self.original = machine
        self.budget = Budget()
        self.names = [*machine.states, *spare_names]
        self.symbols = {symbol: row for row, symbol in enumerate(machine.alphabet)}
        self.size = machine.graph.size + len(spare_names)
        number = {name: place for place, name in enumerate(self.names)}
        self.rows = [[0] * self.size for _ in range(len(self.symbols) + 1)]
        self.rows += [
            [sum(1 << number[state] for state in states)]
            for states in (machine.starts, machine.accepting, machine.states)
        ]
        self.string_edges: dict[int, tuple[str, str]] = {}
        """The source and label of the edge whose last step leaves each hidden state."""
        self.samples = Samples()
        self._arrows: list[list[_Arrow] | None] = [None] * self.size
        hidden = len(self.names)
        for source, label, target in machine.transitions:
            *leading, last = [self.symbols[s] for s in split_word(label, machine.alphabet)] or [self.EMPTY]
            here = number[source]
            for row in leading:
                self.rows[row][here] |= 1 << hidden
                here, hidden = hidden, hidden + 1
            self.rows[last][here] |= 1 << number[target]
            if leading:
                self.string_edges[here] = (source, label)

    @property
    def present(self) -> int:
        return self.rows[self.PRESENT][0]

    def spare(self) -> int | None:
        """The next state that can be added."""
        state = self.present.bit_length()
        return state if state < len(self.names) else None

    @contextmanager
    def toggled(self, changes: Sequence[Change]) -> Iterator[None]:
        self._toggle(changes)
        try:
            yield
        finally:
            self._toggle(changes)

    def _toggle(self, changes: Sequence[Change]) -> None:
        for row, source, target in changes:
            self.rows[row][source] ^= 1 << target
            if row not in (self.STARTS, self.ACCEPTING, self.PRESENT):
                self._arrows[source] = None

    def add_sample(self, word: Sequence[str], in_language: bool) -> None:
        self.samples.add(word, in_language)
        self._arrows = [None] * self.size

    def _leaving(self, source: int) -> list[_Arrow]:
        """The loop comes first, so that what it reaches goes on along the others."""
        arrows: dict[int, _Arrow] = {}
        for symbol, before in self.samples.before.items():
            for target in members(self.rows[self.symbols[symbol]][source]):
                arrows[target] = (target, before | (arrows[target][1] if target in arrows else 0), False)
        for target in members(self.rows[self.EMPTY][source] & ~(1 << source)):
            arrows[target] = (target, arrows[target][1] if target in arrows else 0, True)
        self.budget.spend(2 + len(arrows) + len(self.samples.before) // 2)
        found = self._arrows[source] = sorted(arrows.values(), key=lambda arrow: arrow[0] != source)
        return found

    def reached(self) -> list[int]:
        """For each state, the places in the samples at which a run can be there. This is the inner loop."""
        places, pending, work = [0] * self.size, self.rows[self.STARTS][0], 4
        for state in members(pending):
            places[state] = self.samples.starts
        while pending:
            source = (pending & -pending).bit_length() - 1
            pending ^= 1 << source
            here = places[source]
            for target, before, empty in self._arrows[source] or self._leaving(source):
                work += 1
                if target == source:
                    places[source] = here = after_any_number(here, before)
                elif (more := places[target] | (here & before) << 1 | (here if empty else 0)) != places[
                    target
                ]:
                    places[target] = more
                    pending |= 1 << target
        self._spend(work)
        return places

    def finishing(self) -> list[int]:
        """For each state, the places in the samples from which it accepts the rest of the word."""
        places = [0] * self.size
        for state in members(self.rows[self.ACCEPTING][0]):
            places[state] = self.samples.ends
        sources = range(self.size - 1, -1, -1)
        arrows = [
            (source, *arrow) for source in sources for arrow in self._arrows[source] or self._leaving(source)
        ]
        changed = True
        while changed:
            self._spend(1 + len(arrows))
            changed = False
            for source, target, before, empty in arrows:
                there = places[target]
                if (more := places[source] | there >> 1 & before | (there if empty else 0)) != places[source]:
                    places[source], changed = more, True
        return places

    def _spend(self, steps: int) -> None:
        self.budget.spend(steps * (1 + self.samples.ends.bit_length() // BITS_PER_STEP))

    def misjudged(self, reached: Sequence[int]) -> int:
        accepted = 0
        for state in members(self.rows[self.ACCEPTING][0]):
            accepted |= reached[state]
        return accepted & self.samples.ends ^ self.samples.in_language

    def accepting_path(self, symbols: Sequence[str]) -> tuple[int, list[Change], int]:
        """The start, the edges and the end of a shortest path that accepts the word."""
        word = [self.symbols[symbol] for symbol in symbols]
        queue = [(state, 0) for state in members(self.rows[self.STARTS][0])]
        came_from: dict[tuple[int, int], tuple[tuple[int, int], int] | None] = dict.fromkeys(queue)
        for point in queue:
            state, read = point
            if read == len(word) and self.rows[self.ACCEPTING][0] >> state & 1:
                break
            for row in (self.EMPTY, *word[read : read + 1]):
                self.budget.spend(1 + self.rows[row][state].bit_count())
                for target in members(self.rows[row][state]):
                    if (onward := (target, read + (row != self.EMPTY))) not in came_from:
                        came_from[onward] = (point, row)
                        queue.append(onward)
        path = []
        while step := came_from[point]:
            path.append((step[1], step[0][0], point[0]))
            point = step[0]
        return point[0], path, state

    def machine(self) -> Automaton:
        names, present = self.names, self.present
        labels = [*self.symbols, ""]
        edges = [
            (*(self.string_edges.get(source) or (names[source], label)), names[target])
            for label, row in zip(labels, self.rows, strict=False)
            for source, targets in enumerate(row)
            if targets & present
            for target in members(targets & present)
        ]
        return replace(
            self.original,
            states=tuple(names[state] for state in members(present)),
            starts=tuple(names[state] for state in members(self.rows[self.STARTS][0])),
            accepting=frozenset(names[state] for state in members(self.rows[self.ACCEPTING][0])),
            transitions=tuple(dict.fromkeys(edges)),
        )
