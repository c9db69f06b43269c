"""An argument as it is written on paper: a few lines such as `w = 0^p 1^p`."""

import re
from collections.abc import Callable, Collection, Mapping
from itertools import zip_longest
from typing import NamedTuple

from automata.arguments.remarks import LEAD_IN, without_remarks, without_sentences
from automata.core.errors import InputError, Note
from automata.core.limits import Limits
from automata.core.words import Alphabet
from automata.languages import patterns
from automata.languages.conditions import Reading, Scope
from automata.languages.formulas import (
    Formula,
    Undefined,
    Values,
    cost,
    function,
    natural,
    variables,
)
from automata.languages.long_words import TooLong, Word, spelt
from automata.languages.notation import plain
from automata.languages.patterns import Choice, Pattern, PatternReader
from automata.languages.predicates import coding_of
from automata.languages.syntax import parse_language
from automata.regex.source import error_at

LOWER_BOUNDS = {">", ">=", "≥"}
_STOPS = " \t\r\n,;."


class Line(NamedTuple):
    """What follows a name, as a stretch of the source."""

    spelling: str
    relation: str
    start: int
    end: int


class Family:
    """A word for each value of some variables."""

    def __init__(self, pattern: Pattern, text: str, limit: int) -> None:
        self.text, self.limit = text, limit
        self.pattern, self.identity = pattern, repr(pattern)
        """That is the same however the pattern was spaced and bracketed."""
        self.size = patterns.length(pattern)
        self.cost = 2 * cost(self.size)
        """The steps of work to charge for one word."""
        self._length, self._spell = function(self.size), patterns.speller(pattern)
        self._exponents = [function(factor.exponent) for factor in patterns.all_factors(pattern)]

    def exponents(self, values: Values) -> list[int]:
        """Raises Undefined, or TooLarge if one is past working out."""
        return [natural(exponent(values)) for exponent in self._exponents]

    def length(self, values: Values) -> int:
        """Raises as `exponents` does."""
        self.exponents(values)  # Or a negative one could hide a huge one in the sum.
        return natural(self._length(values))

    def at(self, values: Values) -> Word:
        """Coded. Raises Undefined if an exponent is no natural number, and TooLarge."""
        self.exponents(values)
        return self._spell(values)

    def word(self, values: Values) -> str:
        """The same, spelt out."""
        if self.length(values) > self.limit:
            raise TooLong(f"{self.text} has more than {self.limit:,} symbols.")
        return spelt(self._spell(values), self.limit)

    def with_pattern(self, pattern: Pattern) -> "Family":
        return Family(pattern, self.text, self.limit)

    def is_stock(self, codes: str) -> bool:
        """Whether it is what one would write without reading the problem: `a^p`, `(ab)^p`, `a^p b^p`."""
        bases = [base for base, exponent in self.pattern if exponent.operator == "variable"]
        return len(bases) == len(self.pattern) and (len(bases) <= 2 or bases == list(codes[: len(bases)]))


class Argument:
    """The lines of one answer. `names` gives, for each spelling of a name, the name that it stands for.

    A spelling may end in its subscript, as `xj` does for `x_j` and `x(j)`. A second lower bound on `i` is
    kept as `i'`. `rewrite` turns the other ways to write this sort of argument into such lines.
    """

    def __init__(
        self,
        text: str,
        names: Mapping[str, str],
        example: str,
        alphabet: Alphabet,
        limits: Limits,
        rewrite: Callable[[str], str] = str,
    ) -> None:
        if len(text) > limits.regex_characters:
            raise InputError(
                f"The answer has {len(text):,} characters. The limit is {limits.regex_characters:,}."
            )
        heading = re.compile(
            rf"{LEAD_IN}((?ai:{'|'.join(names)}))(_\w+|_\{{[\w, ]*\}}|\([\w, ]*\)|, ?j)?\s*(>=|:=|[=:>≥])"
        )
        whole = rewrite(plain(text, set("".join(alphabet))))
        source = without_remarks(whole, alphabet)
        self.source = without_sentences(source, heading, alphabet).rstrip()
        self.sentences = "".join(
            was if was != now else " " for was, now in zip_longest(whole, self.source, fillvalue=" ")
        )
        """The prose and remarks that were skipped."""
        skipped = Note(
            "sentences_skipped", "Only your choices were checked, and not the sentences around them."
        )
        self.notices: tuple[Note, ...] = (skipped,) if self.source != source.rstrip() else ()
        self.coding, self.limits, self.example = coding_of(alphabet), limits, example
        self.reading = Reading(self.source)
        self.lines: dict[str, Line] = {}
        found = list(heading.finditer(self.source))
        if stray := self.source[: found[0].start() if found else None].strip(_STOPS):
            raise error_at(self.source, self.source.find(stray), f"This is not understood. {example}")
        for here, following in zip(found, [*found[1:], None], strict=False):
            name = names.get(here[1].lower() + re.sub(r"[\W_]", "", here[2] or ""), names[here[1].lower()])
            end = following.start() if following else len(self.source)
            while name in self.lines and {here[3], self.lines[name].relation} <= LOWER_BOUNDS:
                name += "'"
            if name in self.lines:
                raise error_at(self.source, here.start(1), f"{here[1]} is given twice.")
            stops = "".join(stop for stop in _STOPS if stop not in alphabet or stop.isspace())
            self.lines[name] = Line(
                here[1], here[3], here.end(), here.end() + len(self.source[here.end() : end].rstrip(stops))
            )

    def text(self, name: str) -> str:
        *_, start, end = self._line(name)
        return " ".join(self.source[start:end].split())

    def family(self, name: str, numbers: Collection[str]) -> Family:
        *_, start, end = self._line(name)
        scope = Scope(self.reading, self.coding, numbers=numbers)

        def exponent(first: int, last: int) -> Formula:
            return scope.number(parse_language(self.source, self.limits, first, last))

        pattern = PatternReader(self.source, self.coding, (), exponent).read(start, end)
        family = Family(pattern, self.text(name), self.limits.pattern_symbols)
        stars = any(name.startswith("*") for name in variables(family.size))
        if stars or any(isinstance(factor.base, Choice) for factor in pattern):
            raise error_at(
                self.source,
                start,
                f"{name} must be one word, so it has no star and no choice. {self.example}",
            )
        self.reading.note(family.size)
        return family

    def number(self, name: str, numbers: Collection[str] = (), words: Collection[str] = ()) -> Formula:
        *_, start, end = self._line(name)
        scope = Scope(self.reading, self.coding, words=words, numbers=numbers)
        return scope.number(parse_language(self.source, self.limits, start, end))

    def _line(self, name: str) -> Line:
        line = self.lines.get(name)
        if line is None or not self.source[line.start : line.end].strip():
            raise InputError(f"{name} is missing. {self.example}")
        return line


def example_word(alphabet: Alphabet, letter: str) -> str:
    """Shows the notation in the problem's own symbols, and would seldom do for a solution."""
    return f"{alphabet[-1]} {alphabet[0]}^(2{letter}+1)"


def value_or_none(formula: Formula) -> int | None:
    """Of a formula without variables, if it is a natural number."""
    try:
        return natural(function(formula)({}))
    except Undefined:
        return None
