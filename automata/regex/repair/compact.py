"""A regular expression with one character for each token, so that an edit is a matter of slicing a string.

`(`, `)`, `|`, `*`, `+` (one or more) and `?` stand for themselves and `e` for the empty word. A `Legend`
gives a character to each set of symbols and to each counted repeat. Concatenation has no sign.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from automata.core.words import Alphabet

EMPTY = "e"
DEEPEST = 8
"""A deeper expression gets no feedback. This also bounds the recursion in `matching`."""
_FIRST_SET, _FIRST_COUNT = 0x100, 0x4E00
_REPEAT = "[*+?\u4e00-\u4fff]"


def _balanced(depth: int) -> str:
    pattern = "[^()]*"
    for _ in range(depth):
        pattern = rf"[^()]*(?:\({pattern}\)[^()]*)*"
    return pattern


_CORE = rf"\({_balanced(2 * DEEPEST)}\)|[^()|]"
FACTOR_OR_BAR = re.compile(rf"\||(?:{_CORE}){_REPEAT}*")
_FACTOR_PARTS = re.compile(rf"\||({_CORE}){_REPEAT}*")
SET = re.compile("[\u0100-\u4dff]")
ONE_SYMBOL = re.compile(rf"{SET.pattern}|\({SET.pattern}(?:\|{SET.pattern})*\)")


class Legend:
    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.sets: dict[str, frozenset[str]] = {}
        self.repeats: dict[str, tuple[int, int | None]] = {"*": (0, None), "+": (1, None), "?": (0, 1)}
        self._characters: dict[object, str] = {counts: sign for sign, counts in self.repeats.items()}

    def for_set(self, symbols: Iterable[str]) -> str:
        members = frozenset(symbols)
        character = self._characters.setdefault(members, chr(_FIRST_SET + len(self.sets)))
        self.sets[character] = members
        return character

    def for_repeat(self, least: int, most: int | None) -> str:
        character = self._characters.setdefault((least, most), chr(_FIRST_COUNT + len(self.repeats)))
        self.repeats[character] = least, most
        return character


class Factor(NamedTuple):
    """An atom or a bracketed group from `start` to `core`, and then any repeats up to `end`."""

    start: int
    core: int
    end: int


Branch = list[Factor]


def branches(expression: str, start: int, end: int) -> list[Branch]:
    """The alternatives of a whole expression, or of the inside of a pair of brackets."""
    found: list[Branch] = [[]]
    for match in _FACTOR_PARTS.finditer(expression, start, end):
        if match[1]:
            found[-1].append(Factor(match.start(), match.end(1), match.end()))
        else:
            found.append([])
    return found


def groups(expression: str) -> Iterator[list[Branch]]:
    """The whole expression and each pair of brackets, from the outside in."""
    spans = [(0, len(expression))]
    for start, end in spans:
        group = branches(expression, start, end)
        spans += [(f.start + 1, f.core - 1) for branch in group for f in branch if f.core - f.start > 1]
        yield group
