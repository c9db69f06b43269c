"""An automaton over bit sets, for the subset construction and the searches built on it.

A set of states is one integer with a bit for each state, so union is `|` and a set can be a dictionary
key. Empty moves are folded in once: the start set and every move are already closed under them.
Memory grows with the square of the number of states, so there is a limit on it.
"""

from collections.abc import Iterable, Sequence

from automata.core.errors import OverBudget
from automata.core.graphs import components
from automata.finite.graph import Graph

MOST_BITS = 2**30
"""What the sets of one machine may hold in all: 128 MB, or about 32,000 states."""

FEW_EMPTY_MOVES = 8

BITS_PER_STEP = 2048
"""Working on a set counts as one more step of the budget for every so many states of the machine."""


def image(subset: int, row: Sequence[int]) -> int:
    """The union of `row[state]` over the states in a set."""
    reached = 0
    while subset:
        highest = subset.bit_length() - 1
        reached |= row[highest]
        subset ^= 1 << highest
    return reached


class Nfa:
    __slots__ = ("accepting", "alphabet", "closures", "moves", "size", "start")

    def __init__(self, graph: Graph) -> None:
        """Symbols with the same edges share one row of `moves`, so that they can be followed once."""
        self.alphabet = graph.alphabet
        self.size = size = graph.size
        sets_left = MOST_BITS // size - size
        if sets_left < 0:
            raise _too_large(size)
        self.closures = closures = _closures(graph)
        self.moves: dict[str, list[int]] = {}
        rows: dict[tuple[tuple[int, int], ...], list[int]] = {}
        for symbol in graph.alphabet:
            edges = graph.edges[symbol]
            fresh = [0] * size
            self.moves[symbol] = row = rows.setdefault(tuple(edges), fresh)
            if row is fresh:
                for here, there in edges:
                    if row[here]:
                        row[here] |= closures[there]
                        sets_left -= 1
                    else:
                        row[here] = closures[there]
                if sets_left < 0:
                    raise _too_large(size)
        self.start = self.accepting = 0
        for state in graph.starts:
            self.start |= closures[state]
        for state in graph.accepting:
            self.accepting |= 1 << state

    def step(self, subset: int, symbol: str) -> int:
        """Where a set of states goes on one symbol."""
        row = self.moves.get(symbol)
        return 0 if row is None else image(subset, row)

    def run(self, symbols: Iterable[str]) -> list[int]:
        subsets = [self.start]
        for symbol in symbols:
            subsets.append(self.step(subsets[-1], symbol))
        return subsets


def _closures(graph: Graph) -> list[int]:
    """A few empty moves are simply followed as many times as there are of them. With more, the states
    on one cycle share a closure, which takes in those of the states after it."""
    closures = [1 << state for state in range(graph.size)]
    if len(graph.edges[""]) <= FEW_EMPTY_MOVES:
        for here, there in graph.edges[""] * len(graph.edges[""]):
            closures[here] |= closures[there]
    else:
        empty_moves = graph.targets("")
        for component in components(empty_moves):
            closure = 0
            for state in component:
                closure |= closures[state]
                for target in empty_moves.get(state, ()):
                    closure |= closures[target]
            for state in component:
                closures[state] = closure
    return closures


def _too_large(size: int) -> OverBudget:
    return OverBudget(
        f"This machine, with {size:,} states, takes more memory to analyse than the limit allows."
    )
