"""Statements in English about a wrong answer's language.

A bounded language is named exactly, with a proof. The other statements are guessed from the shortest words,
so each is checked on every short word and on the long sample words, and says how far.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Literal

from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import Alphabet
from automata.finite.descriptions import search, sentences
from automata.finite.descriptions.catalogue import catalogue_for
from automata.finite.descriptions.conditions import Formula
from automata.finite.descriptions.english import the_words
from automata.finite.descriptions.signatures import ShortWords
from automata.grading.report import Description
from automata.grammar.comparison import short_words
from automata.grammar.grading.shapes import fitting_shapes
from automata.grammar.sides import Side
from automata.languages import read_language

MOST_SYMBOLS = 5
MOST_TRIED = 2
MOST_COST_OF_A_PART = 3.5
"""Few words of a sparse language are short, so a less simple condition fits some of them by chance."""
SAMPLE_WORK = 150_000
NAMING_WORK = 150_000
_LONGEST_SAMPLE = 18


def find_descriptions(answer: Side, reference: Side, noun: str) -> list[Description]:
    """What the answer accepts, or failing that what it misses and what it adds."""
    exact, families = _named(answer, noun), []
    if 0 < len(answer.alphabet) <= MOST_SYMBOLS:
        describer = _Describer(answer, reference)
        if any(ours != theirs for _, ours, theirs in describer.short):
            exact = exact or describer.exact(noun)
            families = [describer.family(missed=True), describer.family(missed=False)]
    return [each for each in (exact, *families) if each and (each["all"] or not exact)][:2]


def _named(answer: Side, noun: str) -> Description | None:
    """The answer's language if it is bounded. The reference plays no part, so this cannot give it away."""
    from automata.bounded.naming import name_of

    with suppress(InputError):
        if answer.smallest:
            name = name_of(answer.smallest, Budget(min(NAMING_WORK, answer.limits.work)))
            start = f"Your {noun} {'generates' if noun == 'grammar' else 'accepts'}"
            return {
                "code": "accepts_exactly",
                "message": f"{start} {name.english}.",
                "language": name.expression,
                "all": True,
                "typeset": f"{start} {name.typeset}.",
            }
    return None


@lru_cache(maxsize=256)
def _language(expression: str, alphabet: Alphabet) -> Side:
    return Side(read_language(expression, alphabet), alphabet, DEFAULT_LIMITS)


@lru_cache(maxsize=64)
def _backwards(symbols: int, length: int) -> list[int]:
    """For each word's number, that of the word reversed."""
    numbers = [0]
    for place in range(length):
        numbers = [number + digit * symbols**place for number in numbers for digit in range(symbols)]
    return numbers


def _signature(side: Side, words: ShortWords) -> int:
    """A signature takes a word's last symbol as the most significant, and a bit set takes its first."""
    digits = []
    for length, count in enumerate(words.counts):
        by_number = format(side.bit_sets.of_length(length) or 0, f"0{count}b")[::-1]
        digits += [by_number[number] for number in _backwards(len(side.alphabet), length)]
    return int("".join(reversed(digits)), 2)


class _Describer:
    def __init__(self, answer: Side, reference: Side) -> None:
        self.answer, self.reference, self.alphabet = answer, reference, answer.alphabet
        self.short = list(short_words(answer, reference))
        self.catalogue = catalogue_for(self.alphabet)
        self.ours, self.theirs = (
            _signature(side.whole, self.catalogue.words) for side in (answer, reference)
        )
        words = self.catalogue.words
        self.compared = _signature(reference.valid, words) if reference.valid else words.all
        self.budget = Budget(SAMPLE_WORK)
        self._long: list[tuple[str, bool, bool]] | None = None

    def exact(self, noun: str) -> Description | None:
        for expression, english in self._exact_guesses():
            with suppress(InputError):
                if all(accepted == fits for accepted, _, fits in self._cases(expression)):
                    return self._description(
                        "accepts_exactly", f"Your {noun} accepts {english}.", expression, True
                    )
        return None

    def _exact_guesses(self) -> Iterator[tuple[str, str]]:
        if self.ours in (0, self.catalogue.words.all):
            yield ("everything", "every word") if self.ours else ("nothing", "no word")
        for _, formula in search.exact_formulas(self.catalogue, self.ours)[:MOST_TRIED]:
            yield formula.expression(self.alphabet), f"exactly {the_words(formula, self.alphabet)}"
        for expression, english in fitting_shapes(self.answer.whole, len(self.short) - 1):
            yield expression, f"exactly {english}"

    def family(self, *, missed: bool) -> Description | None:
        everything = self.catalogue.words.all
        side = self.compared & (self.theirs if missed else ~self.theirs)
        wrong = (self.ours ^ self.theirs) & side
        if not wrong or self.ours in (0, everything):
            return None
        for _, formula in search.families(self.catalogue, wrong, side ^ wrong, in_pairs=False)[:MOST_TRIED]:
            with suppress(InputError):
                fitting = self.compared & self.catalogue.words.of_formula(formula)
                gives_away = fitting in (side, self.compared ^ side)
                if not gives_away and (description := self._checked_family(formula, missed)):
                    return description
        return None

    def _checked_family(self, formula: Formula, missed: bool) -> Description | None:
        expression = formula.expression(self.alphabet)
        cases = self._cases(expression)
        if (missed, missed, True) in cases:
            return None
        every = (not missed, missed, False) not in cases
        other_side = any(accepted == missed != in_language for accepted, in_language, _ in cases)
        if not every and formula.cost > MOST_COST_OF_A_PART:
            return None
        if missed:
            message = sentences.misses(formula, self.alphabet, every=every, other_side=other_side)
        else:
            outside = not any(fits and in_language for _, in_language, fits in cases)
            message = sentences.adds(
                formula, self.alphabet, every=every, other_side=other_side, all_outside=outside
            )
        return self._description("misses" if missed else "adds", message, expression, every)

    def _cases(self, expression: str) -> set[tuple[bool, bool, bool]]:
        """Whether the answer, the reference and the expression have a word, in each way that occurs.

        Raises InputError if that cannot be worked out for all the short words.
        """
        language, cases = _language(expression, self.alphabet), set()
        for length, ours, theirs in self.short:
            fitting = language.bit_sets.of_length(length)
            if fitting is None:
                raise InputError("This description takes too much work to check.")
            groups: list[tuple[tuple[bool, ...], int]] = [((), self.reference.compared(length))]
            for words in (ours, theirs, fitting):
                groups = [
                    ((*case, inside), part)
                    for case, group in groups
                    for inside, part in ((True, group & words), (False, group & ~words))
                    if part
                ]
            cases |= {(case[0], case[1], case[2]) for case, _ in groups}
        return cases | {(a, b, language.holds(word, self.budget)) for word, a, b in self._long_words()}

    def _long_words(self) -> list[tuple[str, bool, bool]]:
        if self._long is None:
            answer, reference, budget = self.answer, self.reference, self.budget
            ours, theirs = (
                [word for word in words if len(self.short) <= len(word) <= _LONGEST_SAMPLE]
                for words in (answer.draw(range(len(self.short), _LONGEST_SAMPLE)), reference.samples)
            )
            self._long = [
                *((word, True, reference.holds(word, budget)) for word in ours),
                *((word, answer.holds(word, budget), True) for word in theirs),
            ]
        return self._long

    def _description(
        self, code: Literal["accepts_exactly", "misses", "adds"], message: str, expression: str, every: bool
    ) -> Description:
        message += f"{sentences.CHECKED}{len(self.short) - 1}."
        message = sentences.of_valid_input(message) if self.reference.within else message
        return {"code": code, "message": message, "language": expression, "all": every}
