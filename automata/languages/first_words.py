"""The first words in and out of a language that may not be regular."""

from contextlib import suppress
from itertools import islice

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.languages.examples import sample_words
from automata.languages.predicates import Predicate, any_words

_LONGEST = 150


def first_words(language: Predicate, count: int, limits: Limits, inside: bool = True) -> list[str]:
    """The first in the language or outside it. Fewer if no more are found with little work."""
    if language.machine:
        return sample_words(language.machine, count)[not inside]
    found: list[str] = []
    budget, codes = Budget(limits.work // 25), language.coding.codes
    with suppress(OverBudget):
        for length in range(_LONGEST):
            if len(found) >= count:
                break
            if inside:
                found += language.words(length, budget)
            else:
                outside = (
                    word for word in any_words(codes, length, budget) if not language.holds(word, budget)
                )
                found += map(language.coding.decode, islice(outside, count))
    return found[:count]
