"""Which j beyond the bound to pair with one of a fooling set's first words.

A suffix can tell x(i) from every near word and still fail for every i, as a^(2^i - i) does for the powers of
2, at j = 2^i + i. No list of j in a row reaches that. So j is solved for: an exponent or a length that rises
with j must meet a number that the language singles out, or the length of another of the argument's words.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from math import floor

from automata.arguments.reading import Family
from automata.core.limits import Budget
from automata.languages.formulas import (
    Formula,
    Number,
    TooLarge,
    Undefined,
    Values,
    cost,
    function,
    parts,
    substitute,
    variable,
    variables,
)
from automata.languages.growth import first_that, never_falls
from automata.languages.long_words import LONGEST_WORD

_NEXT_FEW = 3
_MOST_FORMULAS = 12
_NUMBER = variable("n")


def in_one_number(numbers: Sequence[Formula]) -> list[Formula]:
    """Of a language's formulas, those such as `m^3` and `2 count(a)`, each written in n."""
    found: dict[Formula, None] = {}
    for number in dict.fromkeys(numbers):
        in_n = substitute(number, lambda part: _NUMBER if part.operator in ("variable", "measure") else None)
        atoms = {part for part in parts(number) if part.operator == "measure"} or variables(number)
        if len(atoms) == 1 and in_n != _NUMBER:
            found[in_n] = None
    return list(found)[:_MOST_FORMULAS]


def solved_partners(
    prefix: Family, suffix: Family, i: int, reached: int, formulas: Sequence[Formula], budget: Budget
) -> list[int]:
    """Each is above `reached`. Raises OverBudget."""

    def sizes(i: int, j: int) -> list[int]:
        """The lengths of x(i) z and x(j) z, and the exponents in x(j) and z. Raises Undefined, TooLarge."""
        budget.spend(2 * prefix.cost + suffix.cost)
        x_i, x_j, z = prefix.length({"i": i}), prefix.length({"i": j}), suffix.length({"i": i, "j": j})
        return [x_i + z, x_j + z, *prefix.exponents({"i": j}), *suffix.exponents({"i": i, "j": j})]

    def reaches(place: int, target: int, j: int) -> bool:
        try:
            return sizes(i, reached + j)[place] >= target
        except (Undefined, TooLarge):
            return True

    targets: set[int] = set()
    partners: set[int] = set()
    with suppress(Undefined, TooLarge):
        own = [*sizes(i, i + 1), *prefix.exponents({"i": i})]
        for formula in formulas:
            targets.update(value for number in {*own} for value in _values_near(formula, number, budget))
        for later in range(i + 1, i + 1 + _NEXT_FEW):
            targets.update(sizes(later, later + 1))
    with suppress(Undefined, TooLarge):
        for place, (now, later) in enumerate(zip(sizes(i, reached), sizes(i, reached + 2), strict=True)):
            for target in sorted(target for target in targets if now < later and now < target < LONGEST_WORD):
                j = reached + first_that(partial(reaches, place, target), LONGEST_WORD)
                partners.update((j, j + 1))
    return sorted(partners)


def _values_near(formula: Formula, number: int, budget: Budget) -> Iterator[int]:
    """Its value at this number, where it first reaches the number, and its next few values from there."""
    number_at: Callable[[Values], Number] = function(formula)
    steps = cost(formula)

    def at(n: int) -> int:
        budget.spend(steps)
        return floor(number_at({"n": n}))

    with suppress(Undefined, TooLarge):
        yield at(number)
    if never_falls(formula):
        with suppress(Undefined, TooLarge):
            first = first_that(partial(_at_least, at, number), (number + 2) ** 3)
            yield first
            yield from map(at, range(first, first + _NEXT_FEW))


def _at_least(at: Callable[[int], int], number: int, n: int) -> bool:
    try:
        return at(n) >= number
    except TooLarge:
        return True
