"""Words with variables in them, such as `0^n 1^(n+1)` and `w # w^R`: reading one, and spelling it out."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.words import EMPTY_WORDS, read_word, show_set, split_word
from automata.languages import formulas
from automata.languages.formulas import Formula, Function, Values, combine, constant, length_name, variable
from automata.languages.long_words import Word, joined, power
from automata.languages.predicates import Coding
from automata.languages.vocabulary import FUNCTIONS
from automata.regex.source import error_at

MAX_FACTORS = 50
MAX_NESTING = 8
ONCE = constant(1)

_VARIABLE = re.compile(r"[^\W\d_](?:_\d+)?")
_EMPTY = re.compile("|".join(sorted(map(re.escape, EMPTY_WORDS), key=len, reverse=True)))
_QUOTED = re.compile(r""""[^"]*"|'[^']*'|“[^”]*”""")
_CHOICE = re.compile(r"\{(?=[^{}^]*,)([^{}^]*)\}|\((?=[^()^]*(?:[+|∪]| or ))([^()^]*)\)")
_NUMBER = re.compile(r"(?P<digits>[0-9]*)(?P<letter>[^\W\d_](?:_\d+)?|\|\w\|)?")
_CALL = re.compile(rf"[0-9]*(?:{'|'.join(FUNCTIONS)}) ?(?=\()")
_CLOSERS = {"(": ")", "{": "}", "[": "]"}


class WordVariable(NamedTuple):
    name: str
    backwards: bool = False


class Choice(NamedTuple):
    """Any one of these symbols, chosen anew for each repeat."""

    codes: str


class Group(NamedTuple):
    factors: tuple["Factor", ...]


class Factor(NamedTuple):
    base: str | WordVariable | Choice | Group
    """A string is a coded word."""
    exponent: Formula = ONCE


Pattern = tuple[Factor, ...]


def all_factors(pattern: Pattern) -> Iterator[Factor]:
    for factor in pattern:
        yield factor
        if isinstance(factor.base, Group):
            yield from all_factors(factor.base.factors)


def word_variables(pattern: Pattern) -> list[str]:
    bases = (factor.base for factor in all_factors(pattern))
    return list(dict.fromkeys(base.name for base in bases if isinstance(base, WordVariable)))


def length(pattern: Sequence[Factor]) -> Formula:
    """Its variables are those of the exponents, and the lengths of the word variables."""
    lengths = [_length(factor) for factor in pattern] or [constant(0)]
    while len(lengths) > 1:  # In pairs, to keep the formula shallow.
        pairs = [lengths[place : place + 2] for place in range(0, len(lengths), 2)]
        lengths = [combine("+", *pair) if pair[1:] else pair[0] for pair in pairs]
    return lengths[0]


def _length(factor: Factor) -> Formula:
    base = factor.base
    if isinstance(base, Group):
        unit = length(base.factors)
    elif isinstance(base, WordVariable):
        unit = variable(length_name(base.name))
    else:
        unit = constant(len(base) if isinstance(base, str) else 1)
    if ONCE in (unit, factor.exponent):
        return unit if factor.exponent == ONCE else factor.exponent
    return combine("*", factor.exponent, unit)


def speller(pattern: Pattern) -> Callable[[Values], Word]:
    """The function from the values of the variables to the coded word. The pattern has no `Choice`.

    It raises Undefined if an exponent is no natural number. It raises TooLong too.
    """
    pieces = [(_base_speller(factor), formulas.function(factor.exponent)) for factor in pattern]

    def spell(values: Values) -> Word:
        counted = [(base, formulas.natural(exponent(values))) for base, exponent in pieces]
        return joined([power(base(values), times) for base, times in counted if times])

    return spell


def _base_speller(factor: Factor) -> Function:
    base = factor.base
    if isinstance(base, Group):
        return speller(base.factors)
    if isinstance(base, WordVariable):
        return lambda values: values[base.name][:: -1 if base.backwards else 1]
    return lambda _: base


class PatternReader:
    """`exponent` reads the arithmetic between two positions of the source.

    A letter that is not a symbol is a word variable if it is in `words`. A star stands for a number variable
    of its own, whose name starts with `*`.
    """

    def __init__(
        self, source: str, coding: Coding, words: Container[str], exponent: Callable[[int, int], Formula]
    ) -> None:
        self.source, self.coding, self.words, self.exponent = source, coding, words, exponent
        symbols = "|".join(map(re.escape, sorted(coding.alphabet, key=len, reverse=True))) or "(?!)"
        self.symbol = re.compile(rf"(?:{symbols})" + (r"(?!(?<=\w)\w)" if coding.named else ""))
        self.position = self.end = 0

    def read(self, start: int, end: int) -> Pattern:
        self.position, self.end = start, end
        factors: list[Factor] = []
        opened: list[tuple[int, list[Factor]]] = []
        while self._skip_spaces():
            place = self.position
            character = self.source[place]
            if factors and (character == "^" or (character == "*" and not self._at(self.symbol))):
                factors[-1] = self._repeated(factors[-1], inside=bool(opened))
            elif (base := self._base()) is not None:
                if opened and isinstance(base, Choice):
                    raise self._error(place, "A choice of symbols cannot stand inside brackets.")
                factors.append(Factor(base))
            elif character in _CLOSERS and len(opened) < MAX_NESTING:
                opened.append((place, factors))
                factors, self.position = [], place + 1
            elif opened and character == _CLOSERS[self.source[opened[-1][0]]]:
                factors, self.position = [*opened.pop()[1], _grouped(_merged(factors))], place + 1
            else:
                raise self._unexpected(place)
        if opened:
            raise self._error(opened[-1][0], "This bracket is never closed.")
        if not factors:
            raise self._error(start, "A word is missing here. Write ε for the empty word.")
        pattern = _merged(factors)
        if sum(1 for _ in all_factors(pattern)) > MAX_FACTORS:
            raise self._error(start, f"This word has more than {MAX_FACTORS} parts.")
        return pattern

    def _skip_spaces(self) -> bool:
        while self.position < self.end:
            character = self.source[self.position]
            if not character.isspace() and (character not in "·∘" or character in self.coding.code_of):
                return True
            self.position += 1
        return False

    def _at(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.source, self.position, self.end)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := self._at(pattern):
            self.position = found.end()
        return found

    def _base(self) -> str | WordVariable | Choice | None:
        place = self.position
        if found := self._take(self.symbol):
            return self.coding.code_of[found[0]]
        if found := self._take(_QUOTED):
            return self._word(found[0][1:-1], place)
        if self._take(_EMPTY):
            return ""
        if self.source[place] == "Σ":
            self.position += 1
            return Choice(self.coding.codes)
        if found := self._take(_CHOICE):
            options = re.split(r"," if found[1] else r"[+|∪]| or ", found[1] or found[2])
            codes = [self._word(option.strip(), place) for option in options]
            if any(len(code) != 1 for code in codes):
                raise self._error(place, "Only single symbols can be alternatives inside a word.")
            return Choice("".join(sorted(set(codes))))
        if (found := self._at(_VARIABLE)) and found[0] in self.words:
            self.position = found.end()
            return WordVariable(found[0])
        return None

    def _word(self, text: str, place: int) -> str:
        try:
            return self.coding.encode(split_word(read_word(text, self.coding.alphabet), self.coding.alphabet))
        except InputError as error:
            raise self._error(place, str(error)) from error

    def _repeated(self, factor: Factor, *, inside: bool) -> Factor:
        place = self.position
        self.position += 1
        sign = "*" if self.source[place] == "*" else self._skip_spaces() and self.source[self.position]
        if not sign:
            raise self._error(place, "The exponent is missing after this ^")
        if sign == "R" or (sign == "r" and isinstance(factor.base, WordVariable)):
            self.position += 1
            return _backwards(factor)
        if factor.exponent != ONCE:
            raise self._error(place, "This is a second exponent. Put brackets round what it repeats.")
        if sign in "*+":
            if inside:
                raise self._error(place, 'A star cannot stand inside brackets. Write w, and w in regex("…").')
            self.position += self.source[place] == "^"
            exponent = variable(f"*{place}") if sign == "*" else combine("+", variable(f"*{place}"), ONCE)
        else:
            start = self.position
            self.position = self._exponent_end()
            bracketed = sign == "{"
            exponent = self.exponent(start + bracketed, self.position - bracketed)
        return Factor(factor.base, exponent)

    def _exponent_end(self) -> int:
        """A bare exponent runs on as far as it plainly is arithmetic: `0^2p+1`, `0^p1^p`, `0^max(p,3)`."""
        source, symbols = self.source, self.coding.code_of
        place = start = self.position
        while True:
            if source[place] in "({":
                end = self._closing(place)
                if source[start] == "{":
                    return end
            elif call := _CALL.match(source, place, self.end):
                end = self._closing(call.end())
            else:
                end = self._number_end(place, first=place == start)
            if end == place:
                if place == start:
                    raise self._error(start, "An exponent belongs here, such as n or (n+1).")
                return place - 1
            end += source.startswith("!", end, self.end) and "!" not in symbols
            if end + 1 >= self.end or source[end] not in "+-*/^" or source[end] in symbols:
                return end
            place = end + 1
            symbol = self.symbol.match(source, place, self.end)
            if source[end] != "^" and symbol and source.startswith("^", symbol.end(), self.end):
                advice = "Put a space between two parts of a word, and brackets round an exponent."
                raise self._error(end, f"This {source[end]} can be read in two ways. {advice}")

    def _number_end(self, place: int, *, first: bool) -> int:
        found = _NUMBER.match(self.source, place, self.end)
        assert found
        digits, letter = found["digits"], found["letter"]
        is_base = letter in self.words or self.symbol.match(self.source, found.end("digits"))
        if letter and (not is_base or (first and not digits)):
            return found.end()
        end = found.end("digits")
        if len(digits) > 1 and digits[-1] in self.coding.code_of:
            if self.source.startswith("^", end, self.end):
                return end - 1
            either = f"{{{digits}}} if it is all exponent, or put a space before the symbol {digits[-1]}"
            raise self._error(place, f"{digits} can be read in two ways. Write {either}.")
        return end

    def _closing(self, start: int) -> int:
        depth = 0
        for place in range(start, self.end):
            depth += (self.source[place] in "({") - (self.source[place] in ")}")
            if depth == 0:
                return place + 1
        raise self._error(start, "This bracket is never closed.")

    def _unexpected(self, place: int) -> InputError:
        character = self.source[place]
        if character in _CLOSERS:
            return self._error(place, f"Brackets are nested deeper than the limit of {MAX_NESTING}.")
        if character in "+-/!":
            return self._error(place, f"{character} belongs in an exponent's brackets, as in 0^(n+1).")
        if character in ")}]^*":
            return self._error(place, f"This {character} has nothing before it to belong to.")
        if self.source.startswith("complement(", place):
            return self._error(place, "A bar stands over a language, and not over a part of a word.")
        name = re.compile(r"\w+|." if self.coding.named else ".", re.DOTALL).match(
            self.source, place, self.end
        )
        shown = name[0][:40] if name else character
        message = f"{shown} is not a symbol. The alphabet is {show_set(self.coding.alphabet)}."
        before = self.source[place - 1 : place]
        if shown in "ijkmnpR" and before.isalnum():  # Pasting from a PDF loses what was raised.
            message += f" If it is an exponent, write {before}^{shown}."
        return self._error(place, message)

    def _error(self, position: int, message: str) -> InputError:
        return error_at(self.source, position, message)


def _merged(factors: Sequence[Factor]) -> Pattern:
    """Without needless brackets, and with each stretch of plain symbols as one factor."""
    merged: list[Factor] = []
    for outer in factors:
        plain_group = isinstance(outer.base, Group) and outer.exponent == ONCE
        for factor in outer.base.factors if isinstance(outer.base, Group) and plain_group else [outer]:
            last = merged[-1] if merged else None
            once = last and last.exponent == factor.exponent == ONCE
            if last and once and isinstance(last.base, str) and isinstance(factor.base, str):
                merged[-1] = Factor(last.base + factor.base)
            else:
                merged.append(factor)
    return tuple(merged)


def _grouped(pattern: Pattern) -> Factor:
    return pattern[0] if len(pattern) == 1 and pattern[0].exponent == ONCE else Factor(Group(pattern))


def _backwards(factor: Factor) -> Factor:
    base = factor.base
    if isinstance(base, Group):
        base = Group(tuple(map(_backwards, reversed(base.factors))))
    elif isinstance(base, WordVariable):
        base = WordVariable(base.name, not base.backwards)
    elif isinstance(base, str):
        base = base[::-1]
    return Factor(base, factor.exponent)
