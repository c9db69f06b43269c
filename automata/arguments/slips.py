"""The words that are one slip from a word with exponents, to tell a near miss from a hopeless choice."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Protocol, TypeVar

from automata.arguments.bounds import is_far_enough
from automata.arguments.reading import Family
from automata.core.errors import OverBudget
from automata.core.limits import Limits
from automata.languages.formulas import Formula, combine, substitute, variable, variables
from automata.languages.patterns import ONCE, Factor, Group, Pattern
from automata.languages.predicates import Predicate

_MOST_SLIPS_CHECKED = 3


class _Argument(Protocol):
    @property
    def largest_constant(self) -> int: ...


class _Outcome(Protocol):
    @property
    def has_failed(self) -> bool: ...

    @property
    def checked_up_to(self) -> int: ...


Answer = TypeVar("Answer", bound=_Argument)


def any_passes(
    likely: Iterable[Answer],
    check: Callable[[Answer, Predicate, Limits], _Outcome],
    language: Predicate,
    limits: Limits,
) -> bool:
    """Whether one of the first few of these arguments passes the check, given a tenth of the usual work.

    `likely` may raise OverBudget, which ends the search.
    """
    less = limits._replace(work=limits.work // 10)
    with suppress(OverBudget):
        for answer in islice(likely, _MOST_SLIPS_CHECKED):
            outcome = check(answer, language, less)
            largest = max(answer.largest_constant, language.largest_constant)
            if not outcome.has_failed and is_far_enough(outcome.checked_up_to, largest):
                return True
    return False


def near_words(word: Family, language: Predicate, letters: Sequence[str]) -> Iterator[Family]:
    """Each that is one slip from it. An exponent may use `letters`."""
    return map(word.with_pattern, one_slip_from(word.pattern, language.coding.codes, letters))


def one_slip_from(pattern: Pattern, codes: str, letters: Sequence[str]) -> Iterator[Pattern]:
    """With one exponent changed, or one symbol added, dropped or replaced. An exponent may use `letters`."""
    for place, factor in enumerate(pattern):
        for changed in _changed(factor, codes, letters):
            yield (*pattern[:place], changed, *pattern[place + 1 :])
    for place in range(len(pattern) + 1):
        for code in codes:
            yield (*pattern[:place], Factor(code), *pattern[place:])


def _changed(factor: Factor, codes: str, letters: Sequence[str]) -> Iterator[Factor]:
    base, exponent = factor
    for other in near_numbers(exponent, letters):
        yield Factor(base, other)
    if isinstance(base, Group):
        for inner in one_slip_from(base.factors, codes, letters):
            yield Factor(Group(inner), exponent)
    elif isinstance(base, str):
        for place, symbol in enumerate(base):
            for other_symbol in ("", *codes.replace(symbol, ""), *(code + symbol for code in codes)):
                yield Factor(base[:place] + other_symbol + base[place + 1 :], exponent)


def near_numbers(number: Formula, letters: Sequence[str]) -> Iterator[Formula]:
    """One more or less, one more or less of a letter, or with one letter for another."""
    for step in (ONCE, *map(variable, letters)):
        yield from (combine(sign, number, step) for sign in "+-")
    for used in variables(number):
        for letter in letters:
            if letter != used:
                yield _renamed(number, used, letter)


def _renamed(number: Formula, old: str, new: str) -> Formula:
    return substitute(number, lambda part: variable(new) if part == variable(old) else None)
