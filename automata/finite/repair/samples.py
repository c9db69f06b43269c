"""Words on which to try a possible repair before the work of comparing it with the reference."""

from collections.abc import Sequence
from functools import lru_cache
from random import Random
from typing import TypeVar

from automata.core.words import Alphabet
from automata.finite.dfa import Dfa

EACH_LENGTH = 3
LARGEST_DFA = 2_000
"""In edges. A larger reference starts with no samples."""

Word = tuple[str, ...]
Item = TypeVar("Item")


class Samples:
    """Words laid end to end, so that one integer is a set of places in all of them.

    A word of n symbols has n + 1 places, and a set of words is the set of their last places.
    """

    def __init__(self) -> None:
        self.starts = self.ends = self.in_language = self.inner = 0
        self.before: dict[str, int] = {}
        """The places before each symbol."""
        self._words: dict[int, Sequence[str]] = {}

    def add(self, word: Sequence[str], in_language: bool) -> None:
        first = self.ends.bit_length()
        for place, symbol in enumerate(word, first):
            self.before[symbol] = self.before.get(symbol, 0) | 1 << place
        end = 1 << first + len(word)
        self.starts |= 1 << first
        self.inner |= end - (1 << first)
        self.ends |= end
        self.in_language |= end * in_language
        self._words[end.bit_length()] = word

    def holding(self, places: int) -> int:
        """The words that have any of these places. A carry takes each to the end of its word."""
        return ((places & self.inner) + self.inner | places) & self.ends

    def first(self, words: int) -> Sequence[str]:
        return self._words[(words & -words).bit_length()]


def after_any_number(places: int, before: int) -> int:
    """Where any number of symbols lead, given the places before those symbols. A carry runs along them."""
    return ((places & before) + before) ^ before | places


def sample_words(dfa: Dfa | None) -> dict[Word, bool]:
    """Words in the language, words a symbol away from those, and other words outside it, shortest first."""
    if dfa is None or dfa.edges > LARGEST_DFA:
        return {}
    return dict(_samples(dfa.alphabet, tuple(map(tuple, dfa.table)), tuple(dfa.accepting)))


@lru_cache(maxsize=128)
def _samples(
    alphabet: Alphabet, table: tuple[tuple[int, ...], ...], accepting: tuple[bool, ...]
) -> dict[Word, bool]:
    random, states, digits = Random(0), range(len(accepting)), range(len(alphabet))

    def pick(items: Sequence[Item]) -> Item:
        """Only `random` is promised to give the same numbers in every version of Python."""
        return items[int(random.random() * len(items))]

    words: list[list[int]] = []
    for verdict in (True, False):
        ending = [{state for state in states if accepting[state] == verdict}]
        for _ in range(min(max(8, len(accepting) + 2), 14)):
            ending.append({state for state in states if any(row[state] in ending[-1] for row in table)})
        for length in [length for length, able in enumerate(ending) if 0 in able] * (EACH_LENGTH + verdict):
            word, state = [], 0
            for able in reversed(ending[:length]):
                word.append(pick([digit for digit in digits if table[digit][state] in able]))
                state = table[word[-1]][state]
            words.append(word)
            if verdict and word:
                place = pick(range(length))
                words.append(word[:place] + [pick(digits)] * pick((0, 1, 2)) + word[place + 1 :])

    samples = {}
    for word in sorted(words, key=len):
        state = 0
        for digit in word:
            state = table[digit][state]
        samples[tuple(alphabet[digit] for digit in word)] = accepting[state]
    return samples
