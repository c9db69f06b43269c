"""An NFA that is cheap to edit, run and edit back.

Everything that an edit can change is one bit in a table of sets. There is a row for each symbol, one for
empty moves, and one each for the start states, the accepting states and the states that exist. A string
label is a path through hidden states, of which only the last step can be edited.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from automata.limits import Budget
from automata.machine import Automaton
from automata.nfa import members
from automata.words import split_word

Change = tuple[int, int, int]
"""Row, source and target of a bit to flip. The source is 0 in the rows that are plain sets of states."""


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

    def toggle(self, changes: Iterable[Change]) -> None:
        for row, source, target in changes:
            self.rows[row][source] ^= 1 << target

    def accepts(self, word: Sequence[int]) -> bool:
        return bool(self.run(word)[-1] & self.rows[self.ACCEPTING][0])

    def run(self, word: Sequence[int]) -> list[int]:
        """The set of states before each symbol and after the last. This is the search's inner loop."""
        rows, empty = self.rows, self.rows[self.EMPTY]
        sets: list[int] = []
        reached, work = rows[self.STARTS][0], 2
        for symbol in (*word, self.EMPTY):
            row, pending, following = rows[symbol], reached, 0
            while pending:
                state = pending.bit_length() - 1
                pending ^= 1 << state
                following |= row[state]
                if empty[state]:
                    pending |= empty[state] & ~reached
                    reached |= empty[state]
                work += 1
            sets.append(reached)
            reached = following
        self.budget.spend((work + len(word)) // 3)
        return sets

    def accepting_from(self, word: Sequence[int]) -> list[int]:
        """For each place in the word, the states that accept the rest of it."""
        sets = [self._before_empty_moves(self.rows[self.ACCEPTING][0])]
        for symbol in reversed(word):
            sets.append(self._before_empty_moves(self._sources(symbol, sets[-1])))
        return sets[::-1]

    def _sources(self, row: int, states: int) -> int:
        self.budget.spend(1 + self.size // 8)
        return sum(1 << source for source, targets in enumerate(self.rows[row]) if targets & states)

    def _before_empty_moves(self, states: int) -> int:
        while more := self._sources(self.EMPTY, states) & ~states:
            states |= more
        return states

    def accepting_path(self, word: Sequence[int]) -> tuple[int, list[Change], int]:
        """The start, the edges and the end of a shortest path that accepts the word."""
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
