"""Words in and out of a language: the first few of each.

References are wrong too, and both are ways to notice before a class is graded against one.
"""

import heapq
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.graphs import adjacency
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import join_word
from automata.finite.equivalence import affordable_dfa
from automata.finite.graph import Graph
from automata.finite.machine import Automaton
from automata.finite.operations import complement


class Samples(NamedTuple):
    accepted: list[str]
    rejected: list[str]


def sample_words(machine: Automaton, count: int = 10) -> Samples:
    """The first words in the language and the first out of it: shortest first, then in code-point order.

    A list is short if there are no more such words, or if finding them takes more work than the limit.
    """
    dfa = affordable_dfa(machine, Budget())
    if dfa is None or dfa.edges > DEFAULT_LIMITS.edges:
        # Nothing cheap says how far a set of states is from rejecting, so that search goes unguided.
        graph = machine.graph
        rejected = _first_words(graph, graph.accepting.isdisjoint, lambda _: 0)
    else:
        machine = dfa.to_automaton()
        rejected = _accepted_words(complement(machine).graph)
    return Samples(list(islice(_accepted_words(machine.graph), count)), list(islice(rejected, count)))


def _accepted_words(graph: Graph) -> Iterator[str]:
    distance = _distances(graph)
    return _first_words(
        graph,
        lambda states: not graph.accepting.isdisjoint(states),
        lambda states: min((distance[state] for state in states if state in distance), default=None),
    )


def _distances(graph: Graph) -> dict[int, int]:
    """For each state that can reach acceptance, the length of the shortest word that does it."""
    silent = adjacency((there, here) for here, there in graph.edges[""])
    reading = adjacency((there, here) for symbol in graph.alphabet for here, there in graph.edges[symbol])
    distance: dict[int, int] = {}
    layer, length = list(graph.accepting), 0
    while layer:
        next_layer: list[int] = []
        for state in layer:
            if state not in distance:
                distance[state] = length
                layer += silent.get(state, ())
                next_layer += reading.get(state, ())
        layer, length = next_layer, length + 1
    return distance


def _first_words(
    graph: Graph, wanted: Callable[[set[int]], bool], still_needed: Callable[[set[int]], int | None]
) -> Iterator[str]:
    """Best-first search. A word waits under the least length of a wanted word that starts with it.

    Words are kept as strings of symbol numbers, which compare in the order of the alphabet.
    """
    budget = Budget(DEFAULT_LIMITS.work // 5)
    queue = [(0, "", graph.start())]
    with suppress(OverBudget):
        while queue:
            _, word, states = heapq.heappop(queue)
            if wanted(states):
                yield join_word((graph.alphabet[ord(code)] for code in word), graph.alphabet)
            for code, symbol in enumerate(graph.alphabet):
                reached = graph.step(states, symbol)
                budget.spend(4 + len(states) + len(reached) + len(word) // 256)
                needed = still_needed(reached)
                if needed is not None:
                    heapq.heappush(queue, (len(word) + 1 + needed, word + chr(code), reached))
