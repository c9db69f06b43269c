"""Numbers that a regular language has, worked out exactly from its minimal DFA."""

from graphlib import CycleError, TopologicalSorter
from itertools import combinations, count

from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget
from automata.finite.dfa import Dfa

Symbols = tuple[int, ...]
"""A word, as places in the alphabet."""


def _live_states(dfa: Dfa) -> set[int]:
    backwards = adjacency((there, here) for row in dfa.table for here, there in enumerate(row))
    forwards = adjacency((here, there) for row in dfa.table for here, there in enumerate(row))
    accepting = [state for state, accepts in enumerate(dfa.accepting) if accepts]
    return set(connected(accepting, backwards)) & set(connected([0], forwards))


def size(dfa: Dfa) -> int | None:
    """The number of words, or None if there are infinitely many."""
    live = _live_states(dfa)
    targets = {state: [row[state] for row in dfa.table if row[state] in live] for state in live}
    words: dict[int, int] = {}
    try:
        for state in TopologicalSorter(targets).static_order():
            words[state] = dfa.accepting[state] + sum(words[target] for target in targets[state])
    except CycleError:
        return None
    return words.get(0, 0)


def pumping_length(dfa: Dfa, budget: Budget) -> int:
    """The least p ≥ 1 for which the pumping lemma holds. Raises OverBudget.

    Whether a word can be pumped within its first p symbols depends on those and on the rest. Once every word
    with some prefix can be, that stays so for a larger p. So only the other prefixes are made longer.
    """
    live = _live_states(dfa)
    prefixes: list[Symbols] = [()]
    for p in count(1):
        longer = ((*prefix, symbol) for prefix in prefixes for symbol in range(len(dfa.table)))
        prefixes = [word for word in longer if _starts_an_unpumpable_word(dfa, word, live, budget)]
        if not prefixes:
            return p
    raise AssertionError


def _starts_an_unpumpable_word(dfa: Dfa, prefix: Symbols, live: set[int], budget: Budget) -> bool:
    """Each split of the prefix leads, over all exponents, to a set of states. Seeks a rest of the word that
    the unpumped run accepts, and that some state of each set rejects."""

    def after(state: int, word: Symbols) -> int:
        budget.spend(1 + len(word) // 2)
        for symbol in word:
            state = dfa.table[symbol][state]
        return state

    if (end := after(0, prefix)) not in live:
        return False
    sets = set()
    for start, stop in combinations(range(len(prefix) + 1), 2):
        state, orbit = after(0, prefix[:start]), set()
        while state not in orbit:
            orbit.add(state)
            state = after(state, prefix[start:stop])
        sets.add(frozenset(after(state, prefix[stop:]) for state in orbit))
    pending = [(end, frozenset(states for states in sets if states <= live))]
    seen = set(pending)
    for state, hopes in pending:
        budget.spend(len(dfa.table) * (2 + sum(map(len, hopes))))
        if dfa.accepting[state] and not any(all(dfa.accepting[each] for each in states) for states in hopes):
            return True
        for row in dfa.table:
            moved = (frozenset(row[each] for each in states) for states in hopes)
            following = row[state], frozenset(states for states in moved if states <= live)
            if row[state] in live and following not in seen:
                seen.add(following)
                pending.append(following)
    return False
