"""The values that a construction computes with, and the operations on them.

A value is a given `State`, a number, a text (a new name, a symbol or a word), a tuple or a frozenset.
A text that is a numeral is held as that number, so the digit 1 is a symbol and can be added too.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product
from math import prod
from typing import Any

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import Alphabet, join_word, split_word

Value = Any

EMPTY: frozenset[Value] = frozenset()
MOST_PARTS = 100
_LARGEST_NUMBER = 10**15
_MOST_DIGITS = 15
_LONGEST_WORD = 1_000
_MOST_MEMBERS = 200_000


class State:
    """A state of a given machine. It equals nothing but itself."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name


class Undefined(Exception):
    """An expression has no value here, as δ(new, a) has none."""


def from_text(text: str) -> Value:
    is_numeral = text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS
    return int(text) if is_numeral and (text == "0" or text[0] != "0") else text


def symbols_of(word: Value, alphabet: Alphabet) -> Sequence[str]:
    """A member of Σ × Σ counts as a word too."""
    if isinstance(word, tuple):
        return [str(symbol) for symbol in word]
    if not isinstance(word, str | int):
        raise Undefined
    return split_word(str(word), alphabet)


def word_of(symbols: Sequence[str], alphabet: Alphabet) -> Value:
    if len(symbols) > _LONGEST_WORD:
        raise OverBudget(f"A word has more than {_LONGEST_WORD:,} symbols, which is the limit.")
    return from_text(join_word(symbols, alphabet))


def show(value: Value) -> str:
    if isinstance(value, State):
        return value.name
    if isinstance(value, tuple):
        return f"({', '.join(map(show, value))})"
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(show, in_order(value))) + "}" if value else "∅"
    return str(value) or "ε"


def in_order(values: Iterable[Value]) -> list[Value]:
    return sorted(values, key=lambda value: (len(name := show(value)), name))


def as_set(value: Value) -> frozenset[Value]:
    if type(value) is not frozenset:
        raise Undefined
    return value


def measured(value: Value, budget: Budget) -> Value:
    """Spends a step on each part at every depth, as hashing or showing it would."""
    level = [value]
    for _ in range(MOST_PARTS):
        nested = [each for each in level if isinstance(each, tuple | frozenset)]
        if not nested:
            return value
        _afford(sum(map(len, nested)), budget)
        level = [part for each in nested for part in each]
    raise OverBudget(f"A value is nested {MOST_PARTS} deep, which is the limit.")


def _afford(members: int, budget: Budget) -> None:
    if members > _MOST_MEMBERS:
        raise OverBudget(f"A set has more than {_MOST_MEMBERS:,} members, which is the limit.")
    budget.spend(members)


def tuples(factors: Sequence[Value], budget: Budget) -> frozenset[Value]:
    _afford(prod(len(as_set(factor)) for factor in factors) * max(1, len(factors) // 4), budget)
    return frozenset(product(*factors))


def subsets(whole: Value, budget: Budget) -> frozenset[Value]:
    size = len(as_set(whole))
    _afford(2 ** min(size, 64) * max(1, size // 4), budget)
    return frozenset(frozenset(some) for taken in range(size + 1) for some in combinations(whole, taken))


def numbers(first: Value, last: Value, budget: Budget) -> frozenset[Value]:
    if type(first) is not int or type(last) is not int:
        raise Undefined
    _afford(max(0, last - first + 1), budget)
    return frozenset(range(first, last + 1))


def _quotient(left: int, right: int) -> int:
    if not right or left % right:
        raise Undefined
    return left // right


def _remainder(left: int, right: int) -> int:
    if not right:
        raise Undefined
    return left % right


def _power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise Undefined
    return int(base ** (exponent if abs(base) < 2 else min(exponent, 64)))


def _on_numbers(operation: Callable[[int, int], int]) -> Callable[[Value, Value], Value]:
    def checked(left: Value, right: Value) -> Value:
        if type(left) is not int or type(right) is not int:
            raise Undefined
        if abs(result := operation(left, right)) > _LARGEST_NUMBER:
            raise OverBudget(f"A number is larger than {_LARGEST_NUMBER:,}, which is the limit.")
        return result

    return checked


_OF_NUMBERS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "−": operator.sub,
    "*": operator.mul,
    "/": _quotient,
    "^": _power,
    "%": _remainder,
    "mod": _remainder,
    "min": min,
    "max": max,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}
ON_NUMBERS = {sign: _on_numbers(operation) for sign, operation in _OF_NUMBERS.items()}
ON_SETS: dict[str, Callable[[Value, Value], Value]] = {
    "∪": operator.or_,
    "+": operator.or_,
    "∩": operator.and_,
    "−": operator.sub,
    "⊆": operator.le,
    "≤": operator.le,
    "⊂": operator.lt,
    "<": operator.lt,
    "⊇": operator.ge,
    "≥": operator.ge,
    ">": operator.gt,
}
