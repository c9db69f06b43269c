"""The two hashes by which answers that look alike are found: of the positions, and of a wrong machine.

They are worked out when an answer is graded, so that only the reports of answers that match are ever read.
A blank hash means that a match would prove nothing.
"""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.formalisms import drawing_of, feedback_in

Pixel = tuple[int, int]

FEWEST_STATES = 3
SHORTEST_EXPRESSION = 8
_COARSE_GRID = 50
_SLACK = 2
_ARRANGED_CORNER = (80, 100)
"""Where `automata.drawing.layout.arrange` puts the top left of a drawing."""


def machine_of(report: Mapping[str, Any]) -> Drawing | None:
    """The answer's states and edges, if it has any."""
    feedback = feedback_in(report)
    return drawing_of(feedback.answer) if feedback else None


def text_of(report: Mapping[str, Any]) -> str | None:
    """The answer, if it is kept as one text, as an expression is."""
    feedback = feedback_in(report)
    return feedback.answer.body.get("text") if feedback else None


def drawings(*handed_out: Document | None) -> list[Drawing]:
    """Of those of a problem's starter and given that are machines."""
    return [drawing for document in handed_out if document and (drawing := drawing_of(document))]


def layout_hash(machine: Drawing | None, handed_out: Iterable[Drawing]) -> str:
    """Identifies where the student put the states, whatever their names and wherever the whole was moved."""
    points = own_points(machine, handed_out)
    if not points:
        return ""
    left, top = _corner(points)
    return _digest(sorted((x - left, y - top) for x, y in points))


def own_points(machine: Drawing | None, handed_out: Iterable[Drawing]) -> set[Pixel]:
    """Without positions taken over from a machine that was handed out. None for a layout by a program."""
    points = placed_points(machine, handed_out)
    return set() if len(points) < FEWEST_STATES or _on_a_grid(points) or _on_a_circle(points) else points


def placed_points(machine: Drawing | None, handed_out: Iterable[Drawing]) -> set[Pixel]:
    """The positions that came neither from our own layout nor from a machine that was handed out."""
    placed = _pixels(machine)
    if not placed or _corner(placed.values()) == _ARRANGED_CORNER:
        return set()
    for original in handed_out:
        placed = _without(placed, _pixels(original))
    return set(placed.values())


def machine_hash(report: Mapping[str, Any], handed_out: Iterable[Drawing]) -> str:
    """Identifies a wrong machine apart from its state names and positions, or a wrong expression.

    An answer with the right language has none: many people find the same right answer.
    """
    if report["witness"] is None or report["score_basis"] in ("trivial", "stock", "given"):
        return ""
    if expression := text_of(report):
        return _digest(expression) if len(expression) >= SHORTEST_EXPRESSION else ""
    machine = machine_of(report)
    if not machine or len(machine.states) < FEWEST_STATES:
        return ""
    shape = _shape(machine)
    return "" if any(_shape(original) == shape for original in handed_out) else _digest(shape)


def _shape(machine: Drawing) -> object:
    """The machine with its states numbered breadth first. Equal shapes are isomorphic machines."""
    accepting = machine.accepting
    transitions = [(source, "\n".join(label), target) for source, label, target in machine.edges]
    leaving: dict[str, list[tuple[str, str]]] = {state: [] for state in machine.states}
    for source, label, target in transitions:
        leaving[source].append((label, target))
    looks = {
        state: (state in accepting, sorted((label, target == state) for label, target in edges))
        for state, edges in leaving.items()
    }
    starts = sorted(machine.starts, key=looks.__getitem__)
    number: dict[str, int] = {}
    for roots in (starts, *([state] for state in sorted(leaving, key=looks.__getitem__))):
        queue = list(roots)
        for state in queue:
            if state not in number:
                number[state] = len(number)
                edges = sorted(leaving[state], key=lambda edge: (edge[0], looks[edge[1]]))
                queue.extend(target for _, target in edges)
    return [
        sorted(number[state] for state in starts),
        sorted(number[state] for state in accepting),
        len(number),
        sorted((number[source], label, number[target]) for source, label, target in transitions),
    ]


def _pixels(machine: Drawing | None) -> dict[str, Pixel]:
    layout = machine.layout if machine else {}
    return {state: (round(x), round(y)) for state, (x, y) in layout.items() if math.isfinite(x + y)}


def _without(placed: Mapping[str, Pixel], original: Mapping[str, Pixel]) -> dict[str, Pixel]:
    """Drops the states that are placed as in the original, even if they were all dragged somewhere else."""
    shifts = Counter(
        (x - original[state][0], y - original[state][1])
        for state, (x, y) in placed.items()
        if state in original
    )
    taken = set(original.values())
    for (right, down), count in shifts.most_common(1):
        if count > 1:
            taken |= {(x + right, y + down) for x, y in original.values()}
    return {state: point for state, point in placed.items() if point not in taken}


def _corner(points: Iterable[Pixel]) -> Pixel:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys)


def _on_a_grid(points: Iterable[Pixel]) -> bool:
    return all(_evenly_stepped(sorted(set(axis))) for axis in zip(*points, strict=True))


def _evenly_stepped(values: Sequence[int]) -> bool:
    gaps = [after - before for before, after in pairwise(values)]
    step = min(gaps, default=_COARSE_GRID)
    return step >= _COARSE_GRID and all(abs(math.remainder(gap, step)) <= _SLACK for gap in gaps)


def _on_a_circle(points: Iterable[Pixel]) -> bool:
    """Spread evenly round their own centre."""
    places = [complex(*point) for point in points]
    centre = sum(places) / len(places)
    radii = [abs(place - centre) for place in places]
    return max(radii) - min(radii) <= _SLACK


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:32]
