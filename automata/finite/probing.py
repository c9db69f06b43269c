"""Looking for any word that tells two machines apart, once the search for the shortest has run out.

A slip usually shows on the shortest accepted word that uses the faulty edge, or on many words at once. So
words picked by a fixed sequence take turns with one word through each edge. Finding none proves nothing.
"""

from collections.abc import Iterable, Iterator
from itertools import count, zip_longest
from random import Random

from automata.core.limits import Budget
from automata.finite.graph import Graph
from automata.finite.machine import Automaton
from automata.finite.nfa import BITS_PER_STEP, Nfa

Trail = dict[int, tuple[int, str] | None]
"""For each state met by a search, the state and the label that it was met from."""

LONGEST_PICKED = 150
STRIDE = 7


def any_difference(left: Automaton, right: Automaton, budget: Budget) -> list[str]:
    """The symbols of a word that just one accepts. Raises OverBudget if none is found."""
    sources = _picked(left), _through_each_edge(left.graph, budget), _through_each_edge(right.graph, budget)
    words = (word for turn in zip_longest(*sources) for word in turn if word is not None)
    return next(
        word for word in words if _accepts(left.nfa, word, budget) != _accepts(right.nfa, word, budget)
    )


def _accepts(nfa: Nfa, word: list[str], budget: Budget) -> bool:
    subset, width = nfa.start, 1 + nfa.size // BITS_PER_STEP
    budget.spend(1 + len(word))
    for symbol in word:
        budget.spend(width * subset.bit_count())
        subset = nfa.step(subset, symbol)
    return bool(subset & nfa.accepting)


def _picked(machine: Automaton) -> Iterator[list[str]]:
    """The same endless sequence on every computer, its lengths rising over and over."""
    choices, symbols = Random(0), machine.alphabet
    for turn in count():
        length = turn * STRIDE % LONGEST_PICKED if symbols else 0
        yield [symbols[int(choices.random() * len(symbols))] for _ in range(length)]


def _through_each_edge(graph: Graph, budget: Budget) -> Iterator[list[str]]:
    """The farthest from the start come first, since the exact search has been through the nearest."""
    edges = [(here, label, there) for label, pairs in graph.edges.items() for here, there in pairs]
    budget.spend(len(edges))
    from_start = _explore(graph.starts, edges)
    to_end = _explore(graph.accepting, [edge[::-1] for edge in edges])
    depth = {state: place for place, state in enumerate(from_start)}
    useful = [edge for edge in edges if edge[0] in from_start and edge[2] in to_end]
    seen = set()
    for here, label, there in sorted(useful, key=lambda edge: -depth[edge[0]]):
        labels = [*reversed(_labels_back(here, from_start)), label, *_labels_back(there, to_end)]
        budget.spend(len(labels))
        if (word := tuple(filter(None, labels))) not in seen:
            seen.add(word)
            yield list(word)


def _explore(roots: Iterable[int], edges: list[tuple[int, str, int]]) -> Trail:
    leaving: dict[int, list[tuple[str, int]]] = {}
    for here, label, there in edges:
        leaving.setdefault(here, []).append((label, there))
    queue = sorted(roots)
    trail: Trail = dict.fromkeys(queue)
    for here in queue:
        for label, there in leaving.get(here, ()):
            if there not in trail:
                trail[there] = here, label
                queue.append(there)
    return trail


def _labels_back(state: int, trail: Trail) -> list[str]:
    labels = []
    while step := trail[state]:
        state, label = step
        labels.append(label)
    return labels
