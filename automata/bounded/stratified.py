"""Sets of exponents that a grammar can count: Ginsburg's stratified sets.

Each period of such a linear set has at most two places that are not 0, and no two periods cross, so each is a
rule such as A → aAbb. The linear sets are guessed in turn, and isl confirms that they make up the set.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import combinations
from operator import sub

from automata.bounded.arithmetic import OutOfReach, Set, Solver
from automata.bounded.semilinear import Linear, Vector, is_sum
from automata.core.limits import Budget

_MOST_SETS = 16
_SHORT_STEP, _LONG_STEP = 6, 30


def span(period: Vector) -> tuple[int, int]:
    """Its first and last place that is not 0."""
    places = [place for place, times in enumerate(period) if times]
    return places[0], places[-1]


def stratified(
    points: Set, size: int, solver: Solver, budget: Budget, required: Collection[Vector] = ()
) -> list[Linear]:
    """Each has the `required` periods, and no other that shares a place with one. Raises OverBudget."""
    with suppress(OutOfReach):
        return _guessed(points, size, solver, budget, required, _SHORT_STEP)
    return _guessed(points, size, solver, budget, required, _LONG_STEP)


def _guessed(
    points: Set, size: int, solver: Solver, budget: Budget, required: Collection[Vector], reach: int
) -> list[Linear]:
    taken = {place for period in required for place in span(period)}
    free = [place for place in range(size) if place not in taken]
    if any(_cross(*pair) for pair in combinations(required, 2)):
        raise OutOfReach
    found, left = list[Linear](), points
    while not left.is_empty():
        base, periods = solver.first(solver.lightest(left, [1] * size)), tuple(required)
        if len(found) == _MOST_SETS or not solver.semilinear([Linear(base, periods)], size).is_subset(points):
            raise OutOfReach
        steps, to_new_points = (_steps(each, base, free, reach, solver) for each in (points, left))
        budget.spend(100 * len(steps))
        for step in sorted(steps, key=lambda step: (step not in to_new_points, sum(step), step)):
            if not any(_cross(step, period) for period in periods) and not is_sum(step, periods, budget):
                wider = Linear(base, (*periods, step))
                periods = wider.periods if solver.semilinear([wider], size).is_subset(points) else periods
        needed = [p for p in periods if not is_sum(p, [other for other in periods if other != p], budget)]
        found.append(Linear(base, tuple(needed)))
        left = left.subtract(solver.semilinear(found[-1:], size)).coalesce()
    return found


def _steps(points: Set, base: Vector, places: Sequence[int], reach: int, solver: Solver) -> set[Vector]:
    """The short steps, in one or two of these places, that lead from the base to one of the points."""
    found: set[Vector] = set()
    for chosen in combinations(places, min(2, len(places))) if places else ():
        box = [(low, low + reach * (place in chosen)) for place, low in enumerate(base)]
        found.update(tuple(map(sub, point, base)) for point in solver.in_box(points, box) if point != base)
    return found


def _cross(one: Vector, other: Vector) -> bool:
    (first, last), (start, end) = sorted([span(one), span(other)])
    return first < start < last < end
