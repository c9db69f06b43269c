"""The first of the shortest words that a finite automaton accepts along two different paths.

Two copies of the automaton read the same word, and a flag says whether their paths have parted. A
breadth-first search of these triples takes time quadratic in the automaton's size, however long the word is.
Paths of empty moves are counted beforehand, as one or as more than one.
"""

from collections import Counter, defaultdict
from functools import cache

from automata.core.limits import Budget
from automata.core.words import word_to
from automata.finite.machine import Automaton

_Pair = tuple[str, str, bool]
"""The states of the two copies, and whether their paths have parted."""
_ACCEPT = ""
"""Stands for the end of the word, as if it were a symbol."""


def word_with_two_paths(machine: Automaton, budget: Budget) -> list[str] | None:
    """Its symbols, or None if there is none. The machine has one start, and an edge reads at most one symbol.

    Raises OverBudget.
    """
    leaving: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for source, label, target in machine.transitions:
        leaving[source].append((label, target))

    @cache
    def steps(state: str) -> dict[str, Counter[str]]:
        """By symbol and next state, the number of ways there: empty moves, and then one that reads."""
        found: dict[str, Counter[str]] = defaultdict(Counter)
        visits, pending = Counter[str](), [state]
        for here in pending:
            visits[here] += 1
            if visits[here] > 2:
                continue
            budget.spend(1 + len(leaving[here]))
            if here in machine.accepting:
                found[_ACCEPT][""] += 1
            for label, target in leaving[here]:
                if label:
                    found[label][target] += 1
                else:
                    pending.append(target)
        return dict(found)

    (start,) = machine.starts
    seen = {(start, start, False)}
    by_word: list[list[_Pair]] = [[*seen]]
    """For each word in order, the pairs that no earlier word leads to."""
    came_from = [(0, "")]
    for index, pairs in enumerate(by_word):
        after: dict[str, list[_Pair]] = defaultdict(list)
        for first, second, parted in pairs:
            for symbol in steps(first).keys() & steps(second).keys():
                ours, theirs = steps(first)[symbol], steps(second)[symbol]
                budget.spend(2 + len(ours) * len(theirs))
                for one, ways in ours.items():
                    for other in theirs:
                        pair = min(one, other), max(one, other), parted or one != other or ways > 1
                        if symbol == _ACCEPT and pair[2]:
                            return word_to(index, came_from)
                        after[symbol].append(pair)
        for symbol in sorted(after.keys() - {_ACCEPT}):
            if new := [pair for pair in dict.fromkeys(after[symbol]) if pair not in seen]:
                seen.update(new)
                by_word.append(new)
                came_from.append((index, symbol))
    return None
