"""Numbers that a word has. Each can be measured on a whole word, or counted up symbol by symbol."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

from automata.core.limits import Budget
from automata.languages.building import Table
from automata.languages.formulas import Undefined
from automata.languages.long_words import LongWord, Word, length_of, spelt, work_for
from automata.languages.predicates import Coding, Predicate
from automata.languages.ready_made import DIGITS, ReadyMade, is_digit


class Counter(NamedTuple):
    """A finite memory beside the number so far."""

    start: Hashable
    step: Callable[[Any, int, str], tuple[Hashable, int]]
    """From the memory, the number and the next symbol, the next memory and number."""
    finish: Callable[[Any, int], int | None] = lambda _, number: number
    """The number at the end of the word. None if the word has none."""


class Quantity(ABC):
    @abstractmethod
    def measure(self, word: Word, budget: Budget) -> int:
        """Of a coded word. Raises Undefined, and TooLong if it would have to be spelt out."""

    @abstractmethod
    def counter(self, coding: Coding, budget: Budget) -> Counter | None:
        """None if no finite memory will do."""


@dataclass(frozen=True)
class Length(Quantity):
    def measure(self, word: Word, budget: Budget) -> int:
        return length_of(word)

    def counter(self, coding: Coding, budget: Budget) -> Counter:
        return Counter(None, lambda _, number, __: (None, number + 1))


@dataclass(frozen=True)
class Occurrences(Quantity):
    """They may overlap: aa occurs twice in aaa."""

    factor: str
    where: Predicate | None = None
    """Only those count at which a prefix in this language ends."""

    def measure(self, word: Word, budget: Budget) -> int:
        if len(self.factor) == 1 and self.where is None:
            return word.count(self.factor)
        budget.spend(work_for(word, 8))
        if isinstance(word, LongWord) and self.where is None:
            return word.count(self.factor)
        word = spelt(word)
        number, place = 0, word.find(self.factor)
        while place >= 0:
            number += self.where is None or self.where.holds(word[: place + len(self.factor)], budget)
            place = word.find(self.factor, place + 1)
        return number

    def counter(self, coding: Coding, budget: Budget) -> Counter | None:
        matcher = ReadyMade(coding.alphabet, budget).matcher([coding.symbol_of[code] for code in self.factor])
        if self.where and not self.where.machine:
            return None
        table = Table(self.where.machine, budget) if self.where and self.where.machine else None

        def step(memory: tuple[int, int], number: int, symbol: str) -> tuple[Hashable, int]:
            read, state = matcher[memory[0]][symbol], table.targets[symbol][memory[1]] if table else 0
            return (read, state), number + (
                read == len(self.factor) and (not table or table.accepting[state])
            )

        return Counter((0, 0), step)


@dataclass(frozen=True)
class Runs(Quantity):
    """A run is as many of one symbol as stand side by side."""

    code: str
    which: Predicate | None = None
    """Only those count that are words of this language."""

    def measure(self, word: Word, budget: Budget) -> int:
        budget.spend(work_for(word, 4))
        if isinstance(word, LongWord) and self.which is None:
            return word.count(self.code) - word.count(self.code * 2)
        runs = ("".join(run) for code, run in groupby(spelt(word)) if code == self.code)
        return sum(self.which is None or self.which.holds(run, budget) for run in runs)

    def counter(self, coding: Coding, budget: Budget) -> Counter | None:
        """The memory is None outside a run, and inside one the state that the run so far leads to."""
        if self.which and not self.which.machine:
            return None
        table = Table(self.which.machine, budget) if self.which and self.which.machine else None

        def finish(state: int | None, number: int) -> int:
            return number + (state is not None and (not table or table.accepting[state]))

        def step(state: int | None, number: int, symbol: str) -> tuple[Hashable, int]:
            if coding.code_of[symbol] != self.code:
                return None, finish(state, number)
            return table.targets[symbol][state or 0] if table else 0, number

        return Counter(None, step, finish)


@dataclass(frozen=True)
class Value(Quantity):
    """Most significant digit first. The empty word is 0, and a word with a non-digit has none."""

    base: int
    coding: Coding

    def _worth(self, symbol: str) -> int | None:
        return DIGITS.index(symbol.lower()) if is_digit(symbol, self.base) else None

    def measure(self, word: Word, budget: Budget) -> int:
        word = spelt(word)
        budget.spend(len(word) * (1 + len(word) // 2_000))
        number = 0
        for code in word:
            if (worth := self._worth(self.coding.symbol_of[code])) is None:
                raise Undefined
            number = number * self.base + worth
        return number

    def counter(self, coding: Coding, budget: Budget) -> Counter:
        def step(digits_only: bool, number: int, symbol: str) -> tuple[Hashable, int]:
            worth = self._worth(symbol)
            return (True, number * self.base + worth) if digits_only and worth is not None else (False, 0)

        return Counter(True, step, lambda digits_only, number: number if digits_only else None)
