"""An automaton as lists of edges between integers. It takes memory in proportion to the machine.

A string label becomes a path through extra states, numbered after the named ones. The empty string
stands for the empty move.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from automata.core.graphs import adjacency, connected
from automata.core.words import Alphabet, split_word


class Graph:
    __slots__ = ("_targets", "accepting", "alphabet", "edges", "size", "starts")

    def __init__(
        self,
        states: Sequence[str],
        alphabet: Alphabet,
        starts: Iterable[str],
        accepting: Iterable[str],
        transitions: Iterable[tuple[str, str, str]],
    ) -> None:
        size = len(states)
        number = {name: state for state, name in enumerate(states)}
        edges: dict[str, list[tuple[int, int]]] = {symbol: [] for symbol in ("", *alphabet)}
        for source, label, target in transitions:
            here = number[source]
            if label not in edges:
                *leading, label = split_word(label, alphabet) or [""]
                for symbol in leading:
                    edges[symbol].append((here, size))
                    here, size = size, size + 1
            edges[label].append((here, number[target]))
        self.alphabet = alphabet
        self.size = size
        self.edges = edges
        self.starts = [number[name] for name in starts]
        self.accepting = {number[name] for name in accepting}
        self._targets: dict[str, dict[int, list[int]]] = {}

    def targets(self, symbol: str) -> dict[int, list[int]]:
        """Where the edges on one symbol lead, for each state that has any."""
        if symbol not in self._targets:
            self._targets[symbol] = adjacency(self.edges[symbol])
        return self._targets[symbol]

    def start(self) -> set[int]:
        return connected(self.starts, self.targets(""))

    def step(self, states: Iterable[int], symbol: str) -> set[int]:
        """Where some states go on one symbol, empty moves followed."""
        targets = self.targets(symbol) if symbol in self.edges else {}
        reached = {target for state in states for target in targets.get(state, ())}
        return connected(reached, self.targets("")) if self.edges[""] else reached

    def run(self, symbols: Iterable[str]) -> Iterator[set[int]]:
        """The states the machine is in at first and after each symbol."""
        return accumulate(symbols, self.step, initial=self.start())
