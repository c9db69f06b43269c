"""Sets of exponents that a grammar can count: Ginsburg's stratified sets.

Each period of such a linear set has at most two places that are not 0, and no two periods cross, so each is a
rule such as A → aAbb. The linear sets are guessed in turn, and isl confirms that they make up the set.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, product
from operator import add

from automata.bounded.arithmetic import OutOfReach, Set, Solver
from automata.bounded.semilinear import Linear, Vector, is_sum
from automata.core.limits import Budget

_MOST_SETS = 16
_LONGEST_STEP = 6


def span(period: Vector) -> tuple[int, int]:
    """Its first and last place that is not 0."""
    places = [place for place, times in enumerate(period) if times]
    return places[0], places[-1]


def stratified(
    points: Set, size: int, solver: Solver, budget: Budget, required: Collection[Vector] = ()
) -> list[Linear]:
    """Each has the `required` periods, and no other that shares a place with one. Raises OverBudget."""
    taken = {place for period in required for place in span(period)}
    free = [place for place in range(size) if place not in taken]
    if any(_cross(*pair) for pair in combinations(required, 2)):
        raise OutOfReach
    steps, found, left = sorted(_steps(free, size), key=sum), list[Linear](), points
    while not left.is_empty():
        base, periods = solver.first(solver.lightest(left, [1] * size)), tuple(required)
        if len(found) == _MOST_SETS or not solver.semilinear([Linear(base, periods)], size).is_subset(points):
            raise OutOfReach
        budget.spend(10 * len(steps))
        possible = [step for step in steps if solver.has(points, tuple(map(add, base, step)))]
        for step in sorted(possible, key=lambda step: not solver.has(left, tuple(map(add, base, step)))):
            if not any(_cross(step, period) for period in periods) and not is_sum(step, periods, budget):
                wider = Linear(base, (*periods, step))
                periods = wider.periods if solver.semilinear([wider], size).is_subset(points) else periods
        needed = [p for p in periods if not is_sum(p, [other for other in periods if other != p], budget)]
        found.append(Linear(base, tuple(needed)))
        left = left.subtract(solver.semilinear(found[-1:], size)).coalesce()
    return found


def _steps(places: Sequence[int], size: int) -> Iterator[Vector]:
    amounts = range(1, _LONGEST_STEP + 1)
    for how_many in (1, 2):
        for chosen, times in product(combinations(places, how_many), product(amounts, repeat=how_many)):
            at = dict(zip(chosen, times, strict=True))
            yield tuple(at.get(place, 0) for place in range(size))


def _cross(one: Vector, other: Vector) -> bool:
    (first, last), (start, end) = sorted([span(one), span(other)])
    return first < start < last < end
