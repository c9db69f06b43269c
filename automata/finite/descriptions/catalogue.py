"""The conditions that a search may use, with their signatures. Those of an alphabet are prepared once."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from automata.core.words import Alphabet
from automata.finite.descriptions.conditions import EMPTY_WORD, EVERYTHING, Condition, Word
from automata.finite.descriptions.signatures import ShortWords

MOST_SYMBOLS = 40
MOST_PATTERNS = 45
LONGEST_PATTERN = 12


class Entry(NamedTuple):
    cost: float
    signature: int
    condition: Condition


class Catalogue(NamedTuple):
    words: ShortWords
    entries: list[Entry]
    """The cheapest condition for each signature, cheapest first."""
    patterns: frozenset[Word] = frozenset()
    """The words that all of `about_word` is known for."""

    def about(self, words: Iterable[Word]) -> "Catalogue":
        new = [condition for word in words if word not in self.patterns for condition in about_word(word)]
        return self.extended(new) if new and self.patterns else self

    def extended(self, conditions: Iterable[Condition], discount: float = 0) -> "Catalogue":
        """With these conditions and their opposites, each taken to cost so much less than it does."""
        entries = list(self.entries)
        for condition in conditions:
            signature, opposite = self.words.of_condition(condition), condition.opposite()
            entries.append(Entry(condition.cost - discount, signature, condition))
            entries.append(Entry(opposite.cost - discount, self.words.all ^ signature, opposite))
        cheapest: dict[int, Entry] = {}
        for entry in sorted(entries):
            cheapest.setdefault(entry.signature, entry)
        return self._replace(entries=list(cheapest.values()))


@lru_cache(maxsize=32)
def catalogue_for(alphabet: Alphabet) -> Catalogue:
    patterns: list[Word] = []
    for length in range(1, 5) if len(alphabet) > 1 else ():
        if len(patterns) + len(alphabet) ** length <= MOST_PATTERNS:
            patterns += product(alphabet, repeat=length)
    empty = Catalogue(ShortWords(alphabet), [], frozenset(patterns))
    return empty.extended(_common_conditions(alphabet, patterns))


def _common_conditions(alphabet: Alphabet, patterns: list[Word]) -> Iterator[Condition]:
    yield from (EVERYTHING, EMPTY_WORD)
    yield from _amounts(Condition("length"), 6, 6 if len(alphabet) == 1 else 4)
    for word in patterns:
        yield from about_word(word)
        if len(word) == 1:
            yield from _amounts(Condition("count", word), *((4, 4) if len(alphabet) <= 4 else (2, 2)))
            for position in range(2, 5) if len(alphabet) <= 4 else ():
                yield from (Condition("from_left", word, position), Condition("from_right", word, position))
        elif len(word) == 2 and len(alphabet) <= 3:
            yield from _amounts(Condition("count", word), 2, 2)
    if 1 < len(alphabet) <= 4:
        yield Condition("same_ends")
    if alphabet == ("0", "1"):
        for modulus in (3, 5, 6, 7):
            yield from (Condition("value", (), n, modulus=modulus) for n in range(3 if modulus == 3 else 1))


def about_word(word: Word) -> Iterator[Condition]:
    if 0 < len(word) <= LONGEST_PATTERN:
        for test in ("starts_with", "ends_with", "contains", "word", "repeats"):
            yield Condition(test, word)


def near(condition: Condition) -> Iterator[Condition]:
    """The condition, and what a misreading would make of it."""
    word, number = condition.word, condition.number
    yield condition
    if condition.test in ("length", "count"):
        for other in range(max(1, number - 1), number + 2):
            yield from (Condition(condition.test, word, other, at_least) for at_least in (False, True))
    if condition.modulus:
        yield condition._replace(number=(number + 1) % condition.modulus)
        yield condition._replace(number=(number - 1) % condition.modulus)
    if condition.test in ("from_left", "from_right"):
        for position in range(max(1, number - 1), number + 2):
            yield from (Condition("from_left", word, position), Condition("from_right", word, position))
    for changed in (word, word[::-1], word[1:], word[:-1]):
        yield from about_word(changed)


def _amounts(quantity: Condition, most: int, largest_modulus: int) -> Iterator[Condition]:
    for number in range(1, most + 1):
        yield from (quantity._replace(number=number, at_least=at_least) for at_least in (False, True))
    for modulus in range(2, largest_modulus + 1):
        yield from (quantity._replace(number=number, modulus=modulus) for number in range(modulus))
