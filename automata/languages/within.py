"""The words that a problem promises its input to be among. No other word is compared."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from random import Random
from typing import Any

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.finite.dfa import Dfa
from automata.finite.equivalence import affordable_dfa
from automata.finite.minimization import equivalence_classes, quotient
from automata.languages.predicates import Predicate

LONGEST_LISTED = 100
MOST_SYMBOLS_LISTED = 60_000
LENGTHS_SAMPLED = 24
"""Past the last length of which all words are listed, so many more lengths give one word each."""


class Within:
    """`language` is as it was read, and `predicate` tests it. Raises InputError if it has no word."""

    def __init__(self, language: Any, predicate: Predicate, limits: Limits) -> None:
        self.language, self.predicate, self.limits = language, predicate, limits
        if not any(self.dfa.accepting):
            raise InputError("No word of it could be found, so every answer would be correct.")

    def __reduce__(self) -> tuple[Any, ...]:
        return Within, (self.language, self.predicate, self.limits)

    def has(self, symbols: Sequence[str], budget: Budget | None = None) -> bool:
        """Raises OverBudget."""
        coding = self.predicate.coding
        known = all(symbol in coding.code_of for symbol in symbols)
        return known and bool(self.predicate.holds(coding.encode(symbols), budget or Budget()))

    def words(self, length: int, budget: Budget, random: Random | None = None) -> Iterator[tuple[str, ...]]:
        """All those of this length, or some at random. A word may come twice. Raises OverBudget."""
        symbol_of = self.predicate.coding.symbol_of.__getitem__
        return (tuple(map(symbol_of, word)) for word in self.predicate.coded_words(length, budget, random))

    @property
    def dfa(self) -> Dfa:
        """Minimal. It accepts no other word, and all the words if `checked_up_to` is None."""
        return self._regular_part[0]

    @property
    def checked_up_to(self) -> int | None:
        """For a language that is not regular by its form, the length up to which `dfa` has every word."""
        return self._regular_part[1]

    def dfa_over(self, alphabet: Alphabet) -> Dfa:
        """For an alphabet with more symbols, which none of the words has."""
        dfa = self.dfa
        if alphabet == dfa.alphabet:
            return dfa
        rows = {symbol: [*row, dfa.size] for symbol, row in zip(dfa.alphabet, dfa.table, strict=True)}
        dead = [dfa.size] * (dfa.size + 1)
        return Dfa(alphabet, [rows.get(symbol, dead) for symbol in alphabet], [*dfa.accepting, False])

    @cached_property
    def _regular_part(self) -> tuple[Dfa, int | None]:
        machine = self.predicate.machine
        if machine and (dfa := affordable_dfa(machine, Budget(self.limits.work), self.limits)):
            return dfa, None
        words, listed_up_to = self._shortest_words()
        budget, random = Budget(self.limits.work // 10), Random(0)
        with suppress(OverBudget):
            for length in range(listed_up_to + 1, listed_up_to + 1 + LENGTHS_SAMPLED):
                words.update(islice(self.words(length, budget, random), 1))
        return _accepting_only(sorted(words), self.predicate.alphabet), listed_up_to

    def _shortest_words(self) -> tuple[set[tuple[str, ...]], int]:
        """All the words up to some length, and that length."""
        words: set[tuple[str, ...]] = set()
        work, room, listed_up_to = Budget(self.limits.work // 2), Budget(MOST_SYMBOLS_LISTED), -1
        with suppress(OverBudget):
            for length in range(LONGEST_LISTED + 1):
                of_length = set()
                for word in self.words(length, work):
                    room.spend(0 if word in of_length else length)
                    of_length.add(word)
                words |= of_length
                listed_up_to = length
        return words, listed_up_to


def _accepting_only(words: Sequence[Sequence[str]], alphabet: Alphabet) -> Dfa:
    """A tree of the words' prefixes, minimized. State 1 is dead."""
    rows = {symbol: [1, 1] for symbol in alphabet}
    accepting = [False, False]
    for word in words:
        state = 0
        for symbol in word:
            if rows[symbol][state] == 1:
                rows[symbol][state] = len(accepting)
                accepting.append(False)
                for row in rows.values():
                    row.append(1)
            state = rows[symbol][state]
        accepting[state] = True
    tree = Dfa(alphabet, list(rows.values()), accepting)
    return quotient(tree, equivalence_classes(tree))
