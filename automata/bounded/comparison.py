"""Deciding whether two languages are equal, when both are bounded or the words that are compared are."""

from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from automata.bounded.arithmetic import OutOfReach, Set, Solver, solver
from automata.bounded.bounds import Words
from automata.bounded.exponents import bound_of, exponents, spelt
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.grammar.grammar import Form

if TYPE_CHECKING:
    from automata.grammar.sides import AnyLanguage

_MOST_TIES = 20


class Difference(NamedTuple):
    length: int
    """No shorter word tells the languages apart."""
    word: Form | None
    """None if it is too long to spell out."""
    in_first: bool
    is_first: bool
    """Whether it is known to come first among those of its length."""


def difference(
    first: "AnyLanguage",
    second: "AnyLanguage",
    budget: Budget,
    within: "AnyLanguage | None" = None,
    longest: int = DEFAULT_LIMITS.pattern_symbols,
) -> Difference | None:
    """None if they are proved to agree, on all words or on those `within`.

    Raises OverBudget if that cannot be decided, as when one of them is not bounded.
    """
    bounds: list[Words] = []
    with suppress(OutOfReach):
        bounds = [bound_of(within, budget)] if within else []
    bounds = bounds or list(dict.fromkeys(bound_of(language, budget) for language in (first, second)))
    found: list[Difference] = []
    with solver() as arithmetic:
        for words in bounds:
            # Subtracting a union of many pieces is slow, and coalescing often leaves just a few.
            ours, theirs = (exponents(each, words, arithmetic, budget).coalesce() for each in (first, second))
            for points, in_first in ((ours.subtract(theirs), True), (theirs.subtract(ours), False)):
                if within and not points.is_empty():
                    points = points.intersect(exponents(within, words, arithmetic, budget))
                if not points.is_empty():
                    found.append(_shortest(words, points, in_first, arithmetic, longest))
    if not found:
        return None
    best = min(found, key=lambda each: (each.length, each.word or ()))
    return best._replace(is_first=all(each.is_first for each in found if each.length == best.length))


def _shortest(words: Words, points: Set, in_first: bool, arithmetic: Solver, longest: int) -> Difference:
    lengths = [len(word) for word in words]
    ties = list(islice(arithmetic.listed(arithmetic.lightest(points, lengths)), _MOST_TIES))
    length = sum(size * times for size, times in zip(lengths, ties[0], strict=True))
    word = min(spelt(words, point) for point in ties) if length <= longest else None
    return Difference(length, word, in_first, len(ties) < _MOST_TIES)
