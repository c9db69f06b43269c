"""Other ways in which course notes write a fooling set, rewritten as lines in i and j."""

import re

from automata.arguments.statements import SHORT_WORDS
from automata.core.errors import Note
from automata.core.words import Alphabet

_AS_A_SET = re.compile(
    r"\b[A-KM-Z] ?= ?\{(?:([^|:\n]{1,200})[|:] ?([a-z]) *(?:(>=|≥|>) *([0-9]{1,9})|(?:∈|in) +(?:N|positive))"
    r"|([^|:\n,{}]{1,200})) *\}"
)
_ANY_SET = re.compile(r"(?<![_^])\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}")
_AS_A_STAR = re.compile(r"\b[A-KM-Z] ?= ?([^\s*=]{1,100})\*([^\s*,;.]{0,100})(?![^\s,;.])")
_BOUND_FIRST = re.compile(r"\b(?![01] *(?:<=|≤) *i *<)([0-9]{1,9}) *(?:<=|≤) *i\b(?: *< *j)?")
_BOUND = re.compile(r"\bi *(?:>=|≥|>) *[0-9]+")
_LETTERS = re.compile("[A-Za-z]+")
_OTHER_LETTERS = "nmk"


class UsualNotation:
    """For one answer: the family as a set, `F = {0^n | n >= 0}` or `F = 0*`, and n, m or k as an index."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.renamed: dict[str, str] = {}

    @property
    def notices(self) -> list[Note]:
        return [Note("index", f"{letter} was read as {index}.") for letter, index in self.renamed.items()]

    def rewrite(self, text: str) -> str:
        text = _BOUND_FIRST.sub(r"i >= \1,", text)
        if "*" not in self.alphabet:
            text = _AS_A_STAR.sub(r"F = \1^i \2", text)
        outside_the_set = self._indices(_BOUND.sub("", _ANY_SET.sub("", text)))
        text = _AS_A_SET.sub(lambda found: self._as_lines(found, outside_the_set), text)
        used = (
            outside_the_set
            if "x" in outside_the_set
            else self._indices(_BOUND.sub("", _ANY_SET.sub("", text)))
        )
        others = [letter for letter in used if letter in _OTHER_LETTERS]
        if {"i", "j"} & {*used} or not 0 < len(others) <= (2 if "y" in used else 1):
            return text
        in_x = self._indices("".join(re.findall(r"\bx\w* *=([^,;\n]*)", text)))
        others.sort(key=lambda letter: letter not in in_x)
        return self._rename(text, dict(zip(others, "ij", strict=False)))

    def _as_lines(self, found: re.Match[str], outside: list[str]) -> str:
        """The set binds its own letter, which becomes i here unless the suffix shares it."""
        pattern, letter, relation, least, bare = found.groups()
        lines = f"F = {pattern or bare}" + (f", {letter} {relation} {least}" if relation else "")
        letter = letter or next(iter(self._indices(bare)), "i")
        if letter == "i" or (letter in outside and {"x", "i", "j"}.isdisjoint(outside)):
            return lines
        self.renamed[letter] = "i"
        if letter in self.alphabet:
            return re.sub(rf"(?:(?<=\^)|(?<=, )){letter}", "i", lines)
        return self._rename(lines, {letter: "i"})

    def _rename(self, text: str, usual: dict[str, str]) -> str:
        self.renamed |= usual
        table = str.maketrans(usual)
        return _LETTERS.sub(lambda word: word[0].translate(table) if self._index(word[0]) else word[0], text)

    def _indices(self, text: str) -> list[str]:
        return list(dict.fromkeys(filter(None, map(self._index, _LETTERS.findall(text)))))

    def _index(self, word: str) -> str:
        """Of `nb` in `a^nb^n`, the n. An English word or a named symbol has none."""
        others = [letter for letter in word if letter not in self.alphabet]
        return others[0] if len(others) == 1 and word not in self.alphabet and word not in SHORT_WORDS else ""
