"""The compact complete DFA that the algorithms work on. States are 0 to size - 1, and 0 is the start."""

from collections.abc import Sequence
from typing import NamedTuple

from automata.core.words import Alphabet
from automata.finite.machine import Automaton

STEPS_PER_EDGE = 3
"""What an edge of `to_automaton` costs. Rows of the table can be shared, but edges each take memory."""


class Dfa(NamedTuple):
    alphabet: Alphabet
    table: Sequence[Sequence[int]]
    """`table[a][q]` is where state q goes on `alphabet[a]`."""
    accepting: Sequence[bool]

    @property
    def size(self) -> int:
        return len(self.accepting)

    @property
    def edges(self) -> int:
        return len(self.accepting) * len(self.alphabet)

    def accepts(self, symbols: Sequence[str]) -> bool:
        rows, state = dict(zip(self.alphabet, self.table, strict=True)), 0
        for symbol in symbols:
            if symbol not in rows:
                return False
            state = rows[symbol][state]
        return self.accepting[state]

    def fingerprint(self) -> str:
        """For a minimal DFA in canonical numbering, this identifies the language over its alphabet."""
        import hashlib
        import json

        text = json.dumps([self.alphabet, self.table, self.accepting])
        return hashlib.sha256(text.encode()).hexdigest()

    def to_automaton(self, names: Sequence[str] | None = None) -> Automaton:
        states = tuple(names or (f"q{state}" for state in range(self.size)))
        return Automaton(
            states,
            self.alphabet,
            states[:1],
            frozenset(name for name, accepts in zip(states, self.accepting, strict=True) if accepts),
            tuple(
                (name, symbol, states[row[state]])
                for state, name in enumerate(states)
                for symbol, row in zip(self.alphabet, self.table, strict=True)
            ),
        )
