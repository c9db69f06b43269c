"""An argument as it is written on paper: a few lines such as `w = 0^p 1^p`, or a whole proof."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple, TypeVar

from automata.arguments.statements import Statement, Stretch, find_statements, has_sentence, with_equations
from automata.core import errors
from automata.core.errors import InputError, Note, TwoReadings
from automata.core.limits import Limits
from automata.core.wording import listing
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
from automata.languages.patterns import Pattern, PatternReader
from automata.languages.predicates import coding_of
from automata.languages.syntax import parse_language
from automata.regex.source import Rewritten, error_at

LOWER_BOUNDS = {">", ">=", "≥"}
Meaning = TypeVar("Meaning")


class Choice(NamedTuple):
    """What a statement gives as a word or a number."""

    statement: Statement
    value: Stretch

    @property
    def is_a_line(self) -> bool:
        """Such as `k = 2`, with no English beside it."""
        return self.statement.alone and self.value in self.statement.sides[1:]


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

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)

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
    """One answer: its statements, and the choices that have been taken from them.

    `rewrite` turns the other ways to write this sort of argument into statements such as `x = 0^i`.
    """

    def __init__(
        self, text: str, example: str, alphabet: Alphabet, limits: Limits, rewrite: Callable[[str], str] = str
    ) -> None:
        if len(text) > limits.regex_characters:
            raise InputError(
                f"The answer has {len(text):,} characters. The limit is {limits.regex_characters:,}."
            )
        source = with_equations(plain(text, set("".join(alphabet)), marks=""), alphabet)
        self.source = Rewritten(rewrite(source), text)
        self.statements = find_statements(self.source, alphabet)
        self.coding, self.limits, self.example = coding_of(alphabet), limits, example
        self.reading = Reading(self.source)
        self.taken: dict[str, Choice] = {}

    def choose(self, name: str, candidates: Sequence[Choice], read: Callable[[Choice], Meaning]) -> Meaning:
        """What the candidates all say. Those on lines of their own come before those in sentences."""
        candidates = [choice for choice in candidates if choice.is_a_line] or candidates
        if not candidates:
            raise InputError(f"{name} is missing. {self.example}")
        for choice in candidates:
            if choice.value in choice.statement.sides[1:][-1:] and choice.statement.runs_on:
                message = f"It is not plain where {name} ends. Give it in signs alone. {self.example}"
                raise error_at(self.source, choice.statement.end, message)
        first, meaning = candidates[0], read(candidates[0])
        for other in candidates[1:]:
            if read(other) != meaning:
                remedy = "leave the other out" if first.is_a_line else "add the line {} = {}"
                texts = first.value.text, other.value.text
                raise TwoReadings.of(
                    f"Your answer gives {name} as {texts[0]} and as {texts[1]}.",
                    *(errors.Reading(text, remedy.format(name, text)) for text in texts),
                )
        self.taken[name] = first
        return meaning

    @property
    def sentences(self) -> str:
        """All but the choices that were taken."""
        kept = list(self.source)
        for choice in self.taken.values():
            kept[choice.value.start : choice.value.end] = " " * (choice.value.end - choice.value.start)
        return "".join(kept)

    @property
    def notices(self) -> tuple[Note, ...]:
        if all(statement.alone for statement in self.statements) and not has_sentence(
            self.source, self.coding.alphabet
        ):
            return ()
        taken = listing(
            [f"{name} = {choice.value.text}" for name, choice in self.taken.items() if name != "i"]
        )
        return (
            Note("sentences_skipped", f"Taken from your text: {taken}. The rest was set aside, unchecked."),
        )

    def family(self, name: str, numbers: Collection[str], choice: Choice) -> Family:
        text, start, end = choice.value
        scope = Scope(self.reading, self.coding, numbers=numbers)

        def exponent(first: int, last: int) -> Formula:
            return scope.number(parse_language(self.source, self.limits, first, last))

        pattern = PatternReader(self.source, self.coding, (), exponent).read(start, end)
        family = Family(pattern, text, self.limits.pattern_symbols)
        stars = any(name.startswith("*") for name in variables(family.size))
        if stars or any(isinstance(factor.base, patterns.Choice) for factor in pattern):
            raise error_at(
                self.source,
                start,
                f"{name} must be one word, so it has no star and no choice. {self.example}",
            )
        self.reading.note(family.size)
        return family

    def number(self, numbers: Collection[str], words: Collection[str], choice: Choice) -> Formula:
        scope = Scope(self.reading, self.coding, words=words, numbers=numbers)
        return scope.number(parse_language(self.source, self.limits, choice.value.start, choice.value.end))


def example_word(alphabet: Alphabet, letter: str) -> str:
    """Shows the notation in the problem's own symbols, and would seldom do for a solution."""
    return f"{alphabet[-1]} {alphabet[0]}^(2{letter}+1)"


def value_or_none(formula: Formula) -> int | None:
    """Of a formula without variables, if it is a natural number."""
    try:
        return natural(function(formula)({}))
    except Undefined:
        return None
