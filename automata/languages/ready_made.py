"""The languages that exercises keep asking for. Each says what its DFA has to remember."""

import operator
from collections.abc import Callable, Sequence
from string import ascii_lowercase, digits
from typing import NamedTuple

from automata.core.limits import Budget
from automata.core.words import Alphabet
from automata.finite.explore import explore
from automata.finite.machine import Automaton

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "=": operator.eq,
    "==": operator.eq,
    "!=": operator.ne,
    "≠": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    "≤": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "≥": operator.ge,
}
DIGITS = digits + ascii_lowercase
DEAD = -1


class Condition(NamedTuple):
    """A number is compared with `bound`, after taking it modulo `modulus` if there is one."""

    relation: str
    bound: int
    modulus: int | None = None

    def reduce(self, number: int) -> int:
        """As much of a growing number as the comparison needs."""
        return number % self.modulus if self.modulus else min(number, self.bound + 1)

    def holds(self, number: int) -> bool:
        return RELATIONS[self.relation](number, self.bound)


class ReadyMade:
    def __init__(self, alphabet: Alphabet, budget: Budget) -> None:
        self.alphabet = alphabet
        self.budget = budget

    def word(self, word: Sequence[str]) -> Automaton:
        return self._starting(word, afterwards=DEAD)

    def starts_with(self, word: Sequence[str]) -> Automaton:
        return self._starting(word, afterwards=len(word))

    def _starting(self, word: Sequence[str], afterwards: int) -> Automaton:
        def step(read: int, symbol: str) -> int:
            if read == len(word):
                return afterwards
            return read + 1 if read != DEAD and symbol == word[read] else DEAD

        return explore(self.alphabet, 0, step, lambda read: read == len(word), self.budget)

    def ends_with(self, word: Sequence[str]) -> Automaton:
        table = self.matcher(word)
        return explore(
            self.alphabet,
            0,
            lambda read, symbol: table[read][symbol],
            lambda read: read == len(word),
            self.budget,
        )

    def contains(self, word: Sequence[str]) -> Automaton:
        return self.count(word, Condition(">", 0)) if word else self.starts_with(word)

    def subsequence(self, word: Sequence[str]) -> Automaton:
        """The word's symbols in order, with any others between them."""
        return explore(
            self.alphabet,
            0,
            lambda read, symbol: read + (read < len(word) and word[read] == symbol),
            lambda read: read == len(word),
            self.budget,
        )

    def count(self, word: Sequence[str], condition: Condition) -> Automaton:
        """Occurrences may overlap: aa occurs twice in aaa."""
        table = self.matcher(word)

        def step(memory: tuple[int, int], symbol: str) -> tuple[int, int]:
            read = table[memory[0]][symbol]
            return read, condition.reduce(memory[1] + (read == len(word)))

        return explore(self.alphabet, (0, 0), step, lambda memory: condition.holds(memory[1]), self.budget)

    def matcher(self, word: Sequence[str]) -> list[dict[str, int]]:
        """Knuth, Morris and Pratt's table: how much of the word has just been read, after one more symbol."""
        self.budget.spend(len(word) * len(self.alphabet))
        table = [dict.fromkeys(self.alphabet, 0)]
        for read, symbol in enumerate(word):
            fallback = table[read][symbol]
            table[read][symbol] = read + 1
            table.append(dict(table[fallback]))
        return table

    def length(self, condition: Condition) -> Automaton:
        return explore(
            self.alphabet, 0, lambda read, _: condition.reduce(read + 1), condition.holds, self.budget
        )

    def from_left(self, position: int, wanted: str) -> Automaton:
        def step(read: int, symbol: str) -> int:
            if read in (DEAD, position):
                return read
            return DEAD if read + 1 == position and symbol != wanted else read + 1

        return explore(self.alphabet, 0, step, lambda read: read == position, self.budget)

    def from_right(self, position: int, wanted: str) -> Automaton:
        """An NFA that guesses the place, since the DFA has 2 ** position states."""
        self.budget.spend(position * (len(self.alphabet) + 16))
        states = tuple(f"q{state}" for state in range(position + 1))
        edges = [(states[0], symbol, states[0]) for symbol in self.alphabet] + [
            (states[0], wanted, states[1])
        ]
        edges += [(states[i], symbol, states[i + 1]) for i in range(1, position) for symbol in self.alphabet]
        return Automaton(states, self.alphabet, states[:1], frozenset(states[-1:]), tuple(edges))

    def value(self, base: int, condition: Condition) -> Automaton:
        """Most significant digit first. The empty word is 0, and a word with a non-digit is out."""
        worth = {symbol: DIGITS.index(symbol.lower()) for symbol in self.alphabet if is_digit(symbol, base)}
        if not condition.modulus:
            return self._compared_value(base, worth, condition)

        def step(number: int, symbol: str) -> int:
            return (
                DEAD
                if number == DEAD or symbol not in worth
                else condition.reduce(number * base + worth[symbol])
            )

        return explore(
            self.alphabet, 0, step, lambda number: number != DEAD and condition.holds(number), self.budget
        )

    def _compared_value(self, base: int, worth: dict[str, int], condition: Condition) -> Automaton:
        """Remember how many digits have counted, and how they compare with the bound's."""
        bound: list[int] = []
        rest = condition.bound
        while rest:
            rest, digit = divmod(rest, base)
            bound.insert(0, digit)

        def step(memory: tuple[int, int], symbol: str) -> tuple[int, int]:
            read, order = memory
            if read == DEAD or symbol not in worth:
                return DEAD, 0
            if read == 0 and worth[symbol] == 0:
                return memory
            if read == len(bound):
                return read, 1
            return read + 1, order or (worth[symbol] > bound[read]) - (worth[symbol] < bound[read])

        def accepts(memory: tuple[int, int]) -> bool:
            read, order = memory
            return read != DEAD and RELATIONS[condition.relation](order if read == len(bound) else -1, 0)

        return explore(self.alphabet, (0, 0), step, accepts, self.budget)


def is_digit(symbol: str, base: int) -> bool:
    return symbol.isascii() and len(symbol) == 1 and symbol.lower() in DIGITS[:base]
