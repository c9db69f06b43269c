"""Where the states go: the author's own positions if there are any, and otherwise Graphviz's.

Graphviz can take minutes on a tangled graph, so it runs in a child process with a time limit, and sees
only numbers. Columns by distance from the start stand in when it is slow, missing or not needed.
"""

import json
import logging
import math
import subprocess
import sys
import threading
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from automata.core.drawing import Drawing, Label, Point
from automata.drawing.graphviz_child import CANNOT_LOAD
from automata.drawing.lettering import LINE_HEIGHT, RADIUS, caption, caption_width, stretch
from automata.drawing.spacing import spread

TIME_LIMIT = 2.0
MOST_STATES = 150
MOST_ARROWS = 450
MOST_LINES = 20
"""On one arrow, where each label has a line of its own."""
_MOST_LINKS_IN_RANKS = 45
_ROW_HEIGHT = 120
_CHILD = Path(__file__).with_name("graphviz_child.py")
_cannot_load = threading.Event()

logger = logging.getLogger(__name__)


class _Shape(NamedTuple):
    """A machine without its text. States are numbered in breadth-first order from the start."""

    widths: tuple[float, ...]
    depths: tuple[int, ...]
    links: tuple[tuple[int, int], ...]
    gap: float


def drawable(drawing: Drawing) -> bool:
    """Whether a picture would be of more use than a table."""
    return len(drawing.states) <= MOST_STATES and len(drawing.arrows) <= MOST_ARROWS


def most_lines(drawing: Drawing) -> int:
    """In the caption of any one arrow."""
    return max(map(len, drawing.arrows.values()), default=1) if drawing.stacked else 1


def positions(drawing: Drawing, *, graphviz: bool = True) -> dict[str, Point]:
    """The centre of every state in pixels, y growing downwards. No two states overlap."""
    placed = _authors_places(drawing)
    return spread(drawing.states, placed) if placed else arrange(drawing, graphviz=graphviz)


def needs_graphviz(drawing: Drawing) -> bool:
    """Whether `positions` would ask Graphviz, which is most of the cost of a small picture."""
    return not _authors_places(drawing) and _worth_graphviz(drawing, _shape(drawing, _depths(drawing)))


def arrange(drawing: Drawing, *, graphviz: bool = True) -> dict[str, Point]:
    """Fresh positions, whatever the author's were. Rows move apart for the tallest caption."""
    depths = _depths(drawing)
    shape = _shape(drawing, depths)
    points = _columns(shape)
    if graphviz and _worth_graphviz(drawing, shape):
        with suppress(OSError, ValueError, subprocess.SubprocessError):
            points = _graphviz(shape, TIME_LIMIT) or points
    left, top = min(x for x, _ in points), min(y for _, y in points)
    taller = 1 + LINE_HEIGHT * min(MOST_LINES, most_lines(drawing)) / _ROW_HEIGHT if drawing.stacked else 1
    moved = {
        state: (x - left + 80, (y - top) * taller + 100) for state, (x, y) in zip(depths, points, strict=True)
    }
    return spread(drawing.states, moved)


def _authors_places(drawing: Drawing) -> dict[str, Point]:
    """None of them, unless most states have a place of their own."""
    placed = {
        state: point
        for state in drawing.states
        if (point := drawing.layout.get(state)) is not None and all(abs(value) < 1e100 for value in point)
    }
    return placed if 2 * len(set(placed.values())) > len(drawing.states) else {}


def _worth_graphviz(drawing: Drawing, shape: _Shape) -> bool:
    return not _cannot_load.is_set() and drawable(drawing) and any(b - a > 1 for a, b in shape.links)


def _shape(drawing: Drawing, depths: dict[str, int]) -> _Shape:
    number = {state: i for i, state in enumerate(depths)}
    between = {pair: labels for pair, labels in drawing.arrows.items() if pair[0] != pair[1]}
    links = {(min(number[a], number[b]), max(number[a], number[b])) for a, b in between}
    widest = max((_caption_width(drawing, labels) for labels in between.values()), default=0)
    widths = tuple(2 * (RADIUS + stretch(state)) for state in depths)
    return _Shape(widths, tuple(depths.values()), tuple(sorted(links)), max(84, widest + 44))


def _caption_width(drawing: Drawing, labels: list[Label]) -> float:
    if drawing.stacked:
        return max(caption_width(caption([drawing.show_label(label)], "ε")) for label in labels)
    return caption_width(caption((text for (text,) in labels), "ε"))


def _depths(drawing: Drawing) -> dict[str, int]:
    """Each state's distance from the start, nearest first. Unreachable states count from their own root."""
    onward: dict[str, list[str]] = {}
    for source, _, target in sorted(drawing.edges, key=lambda edge: edge[1]):
        onward.setdefault(source, []).append(target)
    depths: dict[str, int] = {}
    for roots in (drawing.starts, *((state,) for state in drawing.states)):
        queue = [root for root in roots if root not in depths]
        depths.update(dict.fromkeys(queue, 0))
        for state in queue:
            for target in onward.get(state, ()):
                if target not in depths:
                    depths[target] = depths[state] + 1
                    queue.append(target)
    return depths


def _columns(shape: _Shape) -> list[Point]:
    heights, filled = Counter(shape.depths), Counter[int]()
    pitch = max(shape.widths) + shape.gap
    points = []
    for depth in shape.depths:
        points.append((depth * pitch, (filled[depth] - (heights[depth] - 1) / 2) * _ROW_HEIGHT))
        filled[depth] += 1
    return points


@lru_cache(maxsize=1024)
def _graphviz(shape: _Shape, seconds: float) -> list[Point] | None:
    """None when time ran out, which is remembered too: one slow graph is waited for once."""
    program = "dot" if len(shape.links) <= _MOST_LINKS_IN_RANKS else "neato"
    try:
        child = subprocess.run(
            [sys.executable, "-P", str(_CHILD)],
            input=json.dumps([program, shape.widths, 2 * RADIUS, shape.links, shape.gap]).encode(),
            capture_output=True,
            timeout=seconds,
            check=True,
        )
    except subprocess.TimeoutExpired:
        return None
    except subprocess.CalledProcessError as error:
        if error.returncode == CANNOT_LOAD and not _cannot_load.is_set():
            _cannot_load.set()
            cause = error.stderr.decode(errors="replace").strip()
            logger.warning(
                "Graphviz cannot be loaded (%s), so diagrams are laid out in plain columns.", cause
            )
        raise
    points = [(x, y) for x, y in json.loads(child.stdout)]
    return points if all(math.isfinite(x + y) for x, y in points) else None
