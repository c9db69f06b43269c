"""Words too long to spell out, such as 0^(30!) 1^30, kept as a few short words with their exponents.

`power` and `joined` give a string while the word is short, and a `LongWord` after that.
Work on a `LongWord` takes time for each of its powers, whatever their exponents are.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from automata.languages.formulas import TooLarge

LONGEST_STRING = 4_096
LONGEST_WORD = 2**1_024
"""Far below the largest number that a formula can work out, which so is more than any word's length."""
_MOST_POWERS = 2_000


class TooLong(TooLarge):
    """A word is too long for what is to be done with it."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults or ["A word here grows too long to test."])


class Power(NamedTuple):
    base: str
    """Not empty, and no power of a shorter word."""
    exponent: int

    @property
    def length(self) -> int:
        return len(self.base) * self.exponent

    def stretch(self, start: int, size: int) -> str:
        """So many symbols from this position on, were the base repeated for ever."""
        start %= len(self.base)
        return (self.base * ((start + size) // len(self.base) + 1))[start : start + size]


class LongWord:
    """Made by `power` and `joined`. It is compared, added, sliced and translated as a string is."""

    def __init__(self, powers: Iterable[Power]) -> None:
        self.powers = tuple(powers)
        self.length = sum(part.length for part in self.powers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self.length == length_of(other) == common_prefix(self, other)

    def __hash__(self) -> int:
        return hash(self.length)

    def __add__(self, other: "Word") -> "Word":
        return joined([self, other])

    def __radd__(self, other: str) -> "Word":
        return joined([other, self])

    def __getitem__(self, stretch: slice) -> "Word":
        """The step is 1, or else the whole word is reversed by `[::-1]`."""
        start, stop, step = stretch.indices(self.length)
        if step == -1:
            return LongWord(Power(base[::-1], exponent) for base, exponent in reversed(self.powers))
        found: list[Power] = []
        for part in self.powers:
            first, last = max(start, 0), min(stop, part.length)
            if first < last:
                repeats, rest = divmod(last - first, len(part.base))
                found.append(Power(part.stretch(first, len(part.base)), repeats))
                found += powers_of(part.stretch(first, rest))
            start, stop = start - part.length, stop - part.length
        return _word_of(found)

    def translate(self, table: Mapping[int, str]) -> "Word":
        return joined(power(base.translate(table), exponent) for base, exponent in self.powers)

    def count(self, factor: str) -> int:
        """Occurrences may overlap. Past the first few repeats of a base, each adds as many as the last."""
        shortened, in_further_repeats = [], 0
        for part in self.powers:
            kept = min(part.exponent, len(factor) + 1)
            shortened.append(part.base * kept)
            once_round = part.stretch(0, len(part.base) + len(factor) - 1)
            in_further_repeats += (part.exponent - kept) * _occurrences(factor, once_round)
        return _occurrences(factor, "".join(shortened)) + in_further_repeats


Word = str | LongWord


def length_of(word: Word) -> int:
    return len(word) if isinstance(word, str) else word.length


def work_for(word: Word, symbols_a_step: int) -> int:
    """The steps to charge for one pass over the word."""
    if isinstance(word, str):
        return len(word) // symbols_a_step
    return sum(8 + len(part.base) // symbols_a_step for part in word.powers)


def symbols_in(word: Word) -> set[str]:
    return set(word if isinstance(word, str) else "".join(part.base for part in word.powers))


def spelt(word: Word, limit: int = LONGEST_STRING) -> str:
    """A string is given back whatever its length. Raises TooLong."""
    if isinstance(word, str):
        return word
    if word.length > limit:
        raise TooLong(f"A word here has more than {limit:,} symbols.")
    return "".join(base * exponent for base, exponent in word.powers)


def powers_of(word: Word) -> tuple[Power, ...]:
    if isinstance(word, LongWord):
        return word.powers
    if not word:
        return ()
    period = (word + word).find(word, 1)
    return (Power(word[:period], len(word) // period),)


def power(word: Word, exponent: int) -> Word:
    """Raises TooLong."""
    if isinstance(word, str) and len(word) * exponent <= LONGEST_STRING:
        return word and word * exponent
    parts = powers_of(word)
    if len(parts) == 1:
        return _word_of([Power(parts[0].base, parts[0].exponent * exponent)])
    if len(parts) * exponent > _MOST_POWERS:
        raise TooLong
    return _word_of(parts * exponent)


def joined(words: Iterable[Word]) -> Word:
    """Raises TooLong."""
    words = list(words)
    strings = [word for word in words if isinstance(word, str)]
    if len(strings) == len(words) and sum(map(len, strings)) <= LONGEST_STRING:
        return "".join(strings)
    return _word_of(part for word in words for part in _in_runs(word))


def _in_runs(word: Word) -> Iterator[Power]:
    """With its first and last runs apart, so that 0^n 1^n is two powers even after it was a string."""
    if isinstance(word, LongWord) or not word:
        yield from powers_of(word)
        return
    rest = word.lstrip(word[0])
    middle = rest.rstrip(word[-1])
    yield Power(word[0], len(word) - len(rest))
    yield from powers_of(middle)
    yield Power(word[-1], len(rest) - len(middle))


def _word_of(parts: Iterable[Power]) -> Word:
    merged: list[Power] = []
    for base, exponent in parts:
        if merged and merged[-1].base == base:
            exponent += merged.pop().exponent
        if exponent:
            merged.append(Power(base, exponent))
    word = LongWord(merged)
    if word.length > LONGEST_WORD or len(merged) > _MOST_POWERS:
        raise TooLong
    return word if word.length > LONGEST_STRING else spelt(word)


def common_prefix(one: Word, other: Word) -> int:
    """Its length. Two powers that agree for the length of both bases agree for good (Fine and Wilf)."""
    lefts, rights = iter(powers_of(one)), iter(powers_of(other))
    left, right = next(lefts, None), next(rights, None)
    agreed = in_left = in_right = 0
    while left and right:
        shared = min(left.length - in_left, right.length - in_right)
        telling = min(shared, len(left.base) + len(right.base))
        first, second = left.stretch(in_left, telling), right.stretch(in_right, telling)
        if first != second:
            return agreed + next(place for place in range(telling) if first[place] != second[place])
        agreed, in_left, in_right = agreed + shared, in_left + shared, in_right + shared
        if in_left == left.length:
            left, in_left = next(lefts, None), 0
        if in_right == right.length:
            right, in_right = next(rights, None), 0
    return agreed


def leading_repeats(base: str, word: Word) -> int:
    """How many times the word starts with the base."""
    (root,) = powers_of(base)
    return common_prefix(word, LongWord([Power(root.base, length_of(word))])) // len(base)


def _occurrences(factor: str, word: str) -> int:
    if len(factor) == 1:
        return word.count(factor)
    return sum(word.startswith(factor, place) for place in range(len(word)))
