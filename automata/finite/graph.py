"""An automaton as lists of edges between integers. It takes memory in proportion to the machine.

A string label becomes a path through extra states, numbered after the named ones. The empty string
stands for the empty move.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import TypeVar

from automata.core.words import Alphabet, split_word

Vertex = TypeVar("Vertex", int, str)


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
        number = dict(zip(states, range(size), strict=True))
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


def adjacency(arrows: Iterable[tuple[Vertex, Vertex]]) -> dict[Vertex, list[Vertex]]:
    following: dict[Vertex, list[Vertex]] = {}
    for source, target in arrows:
        following.setdefault(source, []).append(target)
    return following


def connected(origins: Iterable[Vertex], following: dict[Vertex, list[Vertex]]) -> set[Vertex]:
    """The origins and everything that a path leads to from them."""
    found = set(origins)
    pending = list(found)
    while pending:
        for target in following.get(pending.pop(), ()):
            if target not in found:
                found.add(target)
                pending.append(target)
    return found


def components(following: dict[int, list[int]]) -> Iterator[set[int]]:
    """The strongly connected components, each after all those it leads to (Kosaraju's algorithm)."""
    preceding = adjacency((target, source) for source in following for target in following[source])
    finished = []
    seen = set()
    for root in preceding:
        if root in seen:
            continue
        seen.add(root)
        path = [(root, iter(preceding[root]))]
        while path:
            for source in path[-1][1]:
                if source not in seen:
                    seen.add(source)
                    path.append((source, iter(preceding.get(source, ()))))
                    break
            else:
                finished.append(path.pop()[0])

    for root in reversed(finished):
        if root in seen:
            seen.remove(root)
            component = [root]
            for state in component:
                for target in following.get(state, ()):
                    if target in seen:
                        seen.remove(target)
                        component.append(target)
            yield set(component)
