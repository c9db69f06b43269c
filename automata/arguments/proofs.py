"""Pumping and fooling-set arguments for every p, i and j at once, as statements of linear arithmetic.

Each function gives the values at which an argument may fail, and none means that it is proved. It raises
OverBudget where the words or the language are not linear. Whoever calls it tests those values on real words.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from automata.arguments.linear_words import ZERO, Power, Space, length, merged, powers_of, repeated, total
from automata.bounded.arithmetic import OutOfReach, Set, solver
from automata.languages.formulas import Formula, combine, constant, function, natural, substitute, variable
from automata.languages.patterns import ONCE, Pattern
from automata.languages.predicates import Predicate

_OPERATIONS = 1_500_000
_MOST_CASES = 300
_IN_X, _IN_Y, _PUMPED = "copies in x", "copies in y", "copies when pumped"


class Instance(NamedTuple):
    p: int
    split: tuple[int, int]
    """The lengths of x and y."""


class _Case(NamedTuple):
    """All the splits in which y starts and ends at given symbols of given powers of the word."""

    x: list[Power]
    y: list[Power]
    z: list[Power]


def _holds(left: Formula, sign: str, right: Formula) -> Formula:
    return Formula(sign, (left, right))


def unseparated(prefix: Pattern, suffix: Pattern, first: int, language: Predicate) -> tuple[int, int] | None:
    """The i and j, with the least j, for which the suffix does not tell the two words apart."""
    i, j = variable("i"), variable("j")
    x_i, z = powers_of(prefix), powers_of(suffix)
    x_j = [Power(base, substitute(times, {i: j}.get)) for base, times in x_i]
    with solver() as arithmetic:
        space = Space(("j", "i"), language, arithmetic)
        with_i, with_j = space.members(x_i + z), space.members(x_j + z)
        defined = space.natural(*(times for _, times in x_i + x_j + z))
        separated = with_i.subtract(with_j).union(with_j.subtract(with_i)).intersect(defined)
        failing = space.where(_holds(i, ">=", constant(first)), _holds(i, "<", j)).subtract(separated)
        if failing.is_empty():
            return None
        values = space.first(failing)
        return values["i"], values["j"]


def unpumped(pattern: Pattern, exponent: Formula, letter: str, language: Predicate) -> list[Instance]:
    """Where the word is first too short or not in the language, and the first split of each case that may
    survive. The least p comes first."""
    p, word = variable(letter), powers_of(pattern)
    with solver(_OPERATIONS) as arithmetic:
        space = Space((letter, _IN_Y, _IN_X, _PUMPED), language, arithmetic)
        fit = space.natural(*(times for _, times in word)).intersect(space.members(word))
        fit = fit.intersect(space.where(_holds(length(word), ">=", p)))
        unfit = space.where(_holds(p, ">=", ONCE)).subtract(fit)
        found = [] if unfit.is_empty() else [Instance(space.first(unfit)[letter], (0, 1))]
        for number, case in enumerate(_cases(merged(word))):
            if number > _MOST_CASES:
                raise OutOfReach
            if not (surviving := _surviving(case, exponent, letter, space).intersect(fit)).is_empty():
                values = space.first(surviving)
                x, y = (natural(function(length(part))(values)) for part in (case.x, case.y))
                found.append(Instance(values[letter], (x, y)))
    return sorted(found)


def _cases(word: Sequence[Power]) -> Iterator[_Case]:
    """Every split is one of these, with some numbers of whole copies, and with no negative exponent."""
    in_x, in_y = variable(_IN_X), variable(_IN_Y)

    def less(power: Power, *copies: Formula) -> Power:
        return Power(power.base, combine("-", power.exponent, total(copies)))

    for first, last in combinations_with_replacement(range(len(word)), 2):
        u, v, rest = word[first].base, word[last].base, word[last + 1 :]
        for start, end in product(range(len(u)), range(1, len(v) + 1)):
            x = [*word[:first], Power(u, in_x), Power(u[:start])]
            head, tail, left_over = Power(u[start:]), Power(v[:end]), Power(v[end:])
            if first < last:
                y = [head, less(word[first], in_x, ONCE), *word[first + 1 : last], Power(v, in_y), tail]
                yield _Case(x, y, [left_over, less(word[last], in_y, ONCE), *rest])
                continue
            if start < end:
                yield _Case(x, [Power(u[start:end])], [left_over, less(word[last], in_x, ONCE), *rest])
            y = [head, Power(u, in_y), tail]
            if start == end:
                y = [Power(u[start:] + u[:start], combine("+", in_y, ONCE))]
            yield _Case(x, y, [left_over, less(word[last], in_x, in_y, constant(2)), *rest])


def _surviving(case: _Case, exponent: Formula, letter: str, space: Space) -> Set:
    """The splits of this case for which k is no natural number, or pumping may stay in the language."""
    x, y, z = case
    within_p = _holds(length(x + y), "<=", variable(letter))
    splits = space.where(within_p, *(_holds(times, ">=", ZERO) for _, times in x + y + z if times != ONCE))
    if splits.is_empty():
        return splits
    parts = {"|x|": x, "|y|": y, "|z|": z, "|w|": x + y + z, "|s|": x + y + z}
    k = substitute(exponent, {variable(name): length(part) for name, part in parts.items()}.get)
    undefined = splits.subtract(space.natural(k))
    if k == ZERO:
        middle = []
    elif len(y := merged(y)) > 1:
        middle = repeated(y, k)
    elif "constant" in (k.operator, y[0].exponent.operator):
        middle = [Power(y[0].base, combine("*", y[0].exponent, k))]
    else:
        middle = [Power(y[0].base, variable(_PUMPED))]
        splits = splits.intersect(_products(k, y[0].exponent, space))
    return splits.intersect(space.members(x + middle + z)).union(undefined)


def _products(left: Formula, right: Formula, space: Space) -> Set:
    """A product is not linear. This has every point at which `_PUMPED` is left × right, and some more.

    It is exact if either is below 3, and otherwise says only that (left − 3)(right − 3) ≥ 0.
    """
    result, three = variable(_PUMPED), constant(3)
    least = combine("*", combine("-", combine("+", left, right), three), three)
    points = space.where(_holds(left, ">=", three), _holds(right, ">=", three), _holds(result, ">=", least))
    for (one, other), small in product(((left, right), (right, left)), map(constant, range(3))):
        exact = space.where(_holds(one, "==", small), _holds(result, "==", combine("*", other, small)))
        points = points.union(exact)
    return points
