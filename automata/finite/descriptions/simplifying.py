"""Two conditions on one quantity said as one: "not exactly two, and at least two" is "at least three"."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import lcm

from automata.finite.descriptions.conditions import QUANTITIES, Condition, Formula


def simplified(formula: Formula) -> Formula:
    """It holds of the same words."""
    conditions = list(formula.conditions)
    while True:
        for first, second in combinations(conditions, 2):
            if first.word == second.word and (one := _as_one(first, second, formula.connective == "and")):
                conditions[conditions.index(first)] = one
                conditions.remove(second)
                break
        else:
            return formula._replace(conditions=tuple(conditions))


@lru_cache(maxsize=1_024)
def _as_one(first: Condition, second: Condition, both: bool) -> Condition | None:
    """Past the largest number each condition repeats with its modulus, so a few values decide."""
    first, second = _as_count(first), _as_count(second)
    if first.test != second.test or first.test not in QUANTITIES:
        return None
    largest, period = max(first.number, second.number) + 1, lcm(first.modulus or 1, second.modulus or 1)
    values = range(largest + 2 * period + 1)
    combine = all if both else any
    wanted = [combine((_holds(first, value), _holds(second, value))) for value in values]
    candidates = _on_quantity(Condition(first.test, first.word), largest, period)
    return next((each for each in candidates if [_holds(each, value) for value in values] == wanted), None)


def _as_count(condition: Condition) -> Condition:
    if condition.test == "contains":
        return condition._replace(test="count", number=1, at_least=True)
    return condition


def _holds(condition: Condition, value: int) -> bool:
    value = value % condition.modulus if condition.modulus else value
    return (
        value >= condition.number if condition.at_least else value == condition.number
    ) != condition.negated


def _on_quantity(quantity: Condition, largest: int, period: int) -> Iterator[Condition]:
    plain = []
    if quantity.test != "value":  # That is only ever taken modulo something.
        plain += [quantity._replace(number=number) for number in range(largest + 1)]
        plain += [quantity._replace(number=number, at_least=True) for number in range(1, largest + 1)]
    for modulus in (each for each in range(2, period + 1) if period % each == 0):
        plain += [quantity._replace(number=number, modulus=modulus) for number in range(modulus)]
    yield from plain
    yield from (condition.opposite() for condition in plain)
