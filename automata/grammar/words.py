"""The words of a grammar, length by length: those of each variable are built from shorter ones.

Over k symbols, a word of length n is a number below kⁿ, so all the words of one length fit one integer as a
bit set, whose lowest bit is the first word. That is fast however many words there are, but only up to about
16 symbols on two. Sets of strings go further when the language has few words of each length.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, TypeVar

from automata.core.bit_sets import members
from automata.core.limits import Budget
from automata.grammar.binary import BinaryForm

Words = TypeVar("Words", int, frozenset[str])
"""Words of one length. In a string, the symbol numbered s is `chr(s)`."""

_FEW = 6


class Representation(ABC, Generic[Words]):
    empty: Words

    def __init__(self, symbols: int, budget: Budget) -> None:
        self.symbols, self.budget = symbols, budget

    @abstractmethod
    def of(self, words: Iterable[str], length: int) -> Words: ...

    @abstractmethod
    def join(self, heads: Words, head_length: int, tails: Words, tail_length: int) -> Words:
        """Each head before each tail."""

    @abstractmethod
    def listed(self, words: Words, length: int) -> Iterator[str]:
        """In code-point order."""

    @abstractmethod
    def count(self, words: Words) -> int: ...

    @abstractmethod
    def charge(self, words: Words) -> None:
        """For one union."""


class BitSets(Representation[int]):
    empty = 0

    def of(self, words: Iterable[str], length: int) -> int:
        digits = bytearray(b"0") * self.symbols**length
        for word in words:
            digits[self.number(word)] = ord("1")
        return int(digits[::-1] or b"0", 2)

    def number(self, word: str) -> int:
        """Of its bit."""
        number = 0
        for code in word:
            number = number * self.symbols + ord(code)
        return number

    def join(self, heads: int, head_length: int, tails: int, tail_length: int) -> int:
        """Head h and tail t make the bit h·stride + t. So spread the heads out, and multiply."""
        stride = self.symbols**tail_length
        width = heads.bit_length() * stride
        if heads.bit_count() <= _FEW:
            self.budget.spend(heads.bit_count() * (2 + width // 8_192))
            return sum(tails << head * stride for head in members(heads))
        self.budget.spend(4 + width // 256)
        spread = bytearray(b"0") * width
        spread[stride - 1 :: stride] = format(heads, "b").encode()
        return int(spread, 2) * tails

    def listed(self, words: int, length: int) -> Iterator[str]:
        powers = [self.symbols**power for power in reversed(range(length))]
        return ("".join(chr(number // power % self.symbols) for power in powers) for number in members(words))

    def count(self, words: int) -> int:
        return words.bit_count()

    def charge(self, words: int) -> None:
        self.budget.spend(1 + words.bit_length() // 8_192)


class BitSetsOver(BitSets):
    """Of the words that have only some of the alphabet's symbols. Any other word is left out."""

    def __init__(self, kept: Sequence[int], budget: Budget) -> None:
        super().__init__(len(kept), budget)
        self.kept = kept
        self._codes = frozenset(map(chr, kept))
        self._digits = {symbol: digit for digit, symbol in enumerate(kept)}

    def of(self, words: Iterable[str], length: int) -> int:
        return super().of(
            (word.translate(self._digits) for word in words if self._codes >= set(word)), length
        )

    def listed(self, words: int, length: int) -> Iterator[str]:
        return (word.translate(self.kept) for word in super().listed(words, length))


class StringSets(Representation[frozenset[str]]):
    empty = frozenset()

    def of(self, words: Iterable[str], length: int) -> frozenset[str]:
        return frozenset(words)

    def join(
        self, heads: frozenset[str], head_length: int, tails: frozenset[str], tail_length: int
    ) -> frozenset[str]:
        self.budget.spend(2 + len(heads) * len(tails))
        return frozenset([head + tail for head in heads for tail in tails])

    def listed(self, words: frozenset[str], length: int) -> Iterator[str]:
        return iter(sorted(words))

    def count(self, words: frozenset[str]) -> int:
        return len(words)

    def charge(self, words: frozenset[str]) -> None:
        self.budget.spend(1 + len(words) // 8)


class WordTable(Generic[Words]):
    """Grows on demand. Raises OverBudget, and is then still whole up to the length before."""

    def __init__(self, form: BinaryForm, representation: Representation[Words]) -> None:
        self.form = form
        self.representation: Representation[Words] = representation
        self.by_length: list[dict[int, Words]] = [dict.fromkeys(form.nullable, representation.of([""], 0))]
        """By length and symbol. A symbol with no word of a length is left out."""
        self._lengths: list[list[int]] = [[] for _ in range(form.size)]

    def of_length(self, length: int, symbol: int | None = None) -> Words:
        """The words of the start, or of another symbol."""
        while len(self.by_length) <= length:
            self._extend()
        return self.by_length[length].get(
            self.form.start if symbol is None else symbol, self.representation.empty
        )

    def _extend(self) -> None:
        form, sets, table, length = self.form, self.representation, self.by_length, len(self.by_length)
        found = {symbol: sets.of([chr(symbol)], 1) for symbol in range(form.terminals) if length == 1}
        for left, first, second in form.pairs:
            sets.budget.spend(1 + len(self._lengths[first]) // 4)
            for size in self._lengths[first]:
                if tails := table[length - size].get(second):
                    joined = sets.join(table[size][first], size, tails, length - size)
                    found[left] = found[left] | joined if left in found else joined
                    sets.charge(found[left])
        found = {symbol: words for symbol, words in found.items() if words}
        pending = dict.fromkeys(found)
        while pending:
            symbol, _ = pending.popitem()
            for left in form.units.get(symbol, ()):
                more = found.get(left, sets.empty) | found[symbol]
                sets.charge(more)
                if more != found.get(left):
                    found[left], pending[left] = more, None
        table.append(found)
        for symbol in found:
            self._lengths[symbol].append(length)
