"""Make any positions fit to draw, changing a sensible drawing not at all.

Files hold coordinates in centimetres, in millions, on top of one another, or for only some of the states.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from statistics import median_low

from automata.core.drawing import Point
from automata.drawing.lettering import RADIUS, stretch

_CLOSEST = 2 * RADIUS + 8
_CRAMPED = 2 * RADIUS + 28
_COMFORTABLE = 120
_WIDEST_GAP = 600
_FARTHEST = 100_000
_SAMPLE = 60


def spread(states: Sequence[str], placed: Mapping[str, Point]) -> dict[str, Point]:
    """Positions for all the states, given positions for at least one. The rest go in a row underneath."""
    scale = _scale(placed)
    across = _close_gaps(x * scale for x, _ in placed.values())
    down = _close_gaps(y * scale for _, y in placed.values())
    wanted = {state: (across[x * scale], down[y * scale]) for state, (x, y) in placed.items()}
    x, y = min(across.values()), max(down.values()) + _COMFORTABLE
    for state in states:
        if state not in wanted:
            wanted[state] = (x + stretch(state), y)
            x += _COMFORTABLE + 2 * stretch(state)
    return _separate({state: wanted[state] for state in states})


def _scale(placed: Mapping[str, Point]) -> float:
    """The factor that brings the usual distance between neighbours into a readable range."""
    reach = {point: stretch(state) for state, point in placed.items()}
    if len(reach) < 2:
        return 1
    nearest = [
        (point, min((other for other in reach if other != point), key=lambda other: math.dist(point, other)))
        for point in list(reach)[:_SAMPLE]
    ]
    usual = max(median_low(math.dist(a, b) for a, b in nearest), 1e-9)
    names = median_low((reach[a] + reach[b]) * abs(a[0] - b[0]) / math.dist(a, b) for a, b in nearest)
    return 1 if _CRAMPED + names <= usual <= _WIDEST_GAP else (_COMFORTABLE + names) / usual


def _close_gaps(values: Iterable[float]) -> dict[float, float]:
    """Along one axis, where each coordinate goes once vast empty stretches are taken out."""
    ordered = sorted(set(values))
    moved = {ordered[0]: ordered[0] if abs(ordered[0]) < _FARTHEST else 0}
    for before, value in pairwise(ordered):
        moved[value] = moved[before] + min(value - before, _WIDEST_GAP)
    return moved


def _separate(wanted: Mapping[str, Point]) -> dict[str, Point]:
    """Slide each state to the right until it is clear of those placed before it."""
    rows: dict[int, list[tuple[float, float, float]]] = {}
    settled: dict[str, Point] = {}
    for state, (x, y) in wanted.items():
        row, reach = int(y // _CLOSEST), stretch(state)
        for other_x, other_y, other_reach in sorted(o for r in (-1, 0, 1) for o in rows.get(row + r, ())):
            if math.hypot(max(0, abs(x - other_x) - reach - other_reach), y - other_y) < _CLOSEST:
                x = other_x + other_reach + reach + _CRAMPED + 20
        rows.setdefault(row, []).append((x, y, reach))
        settled[state] = (round(x), round(y))
    return settled
