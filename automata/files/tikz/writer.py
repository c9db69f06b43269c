"""A picture for TikZ's `automata` library."""

import math
import re
from collections import Counter
from collections.abc import Mapping

from automata.core.drawing import Drawing, Point
from automata.drawing.layout import MOST_STATES
from automata.files.latex import escape
from automata.files.tikz.positions import PIXELS_PER_CM
from automata.files.writing import alphabet_comment, drawn_edges, places

_LOOP_SIDES = ("above", "below", "right", "left")


def write(drawing: Drawing, empty_word: str = "ε") -> str:
    points = places(drawing)
    ids = {state: f"s{i}" for i, state in enumerate(drawing.states)}
    lines = []
    for state in drawing.states:
        styles = (
            "state" + ", initial" * (state in drawing.starts) + ", accepting" * (state in drawing.accepting)
        )
        x, y = points[state]
        lines.append(rf"\node[{styles}] ({ids[state]}) at ({_cm(x)}, {_cm(-y)}) {{{_name(state)}}};")
    edges = drawn_edges(drawing, empty_word)
    total = Counter((source, target) for source, _, target in edges)
    drawn = Counter[tuple[str, str]]()
    for source, label, target in edges:
        earlier = drawn[source, target]
        drawn[source, target] += 1
        if not earlier and (source, target) in drawing.bends:
            route = _bent(points[source], points[target], drawing.bends[source, target])
        elif source == target:
            route = f"[loop {_LOOP_SIDES[earlier % len(_LOOP_SIDES)]}]"
        elif total[source, target] > 1 or total[target, source] or _passes_a_state(source, target, points):
            route = f"[bend left={min(25 + 20 * earlier, 85)}]"
        else:
            route = ""
        lines.append(rf"\path ({ids[source]}) edge{route} node {{{escape(label)}}} ({ids[target]});")
    return (
        f"% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n% {alphabet_comment(drawing)}\n"
        "\\begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text=]\n"
        + "".join(f"  {line}\n" for line in lines)
        + "\\end{tikzpicture}\n"
    )


def _bent(source: Point, target: Point, bend: float) -> str:
    """The nearest that TikZ has to the author's bend. Its curve rises 0.29 sin(angle) of its length."""
    if source == target:
        return f"[loop {('right', 'below', 'left', 'above')[round(bend / 90) % 4]}]"
    angle = round(math.degrees(math.asin(min(1, abs(bend) / (0.29 * math.dist(source, target))))))
    return f"[bend {'left' if bend > 0 else 'right'}={angle}]" if angle else ""


def _passes_a_state(source: str, target: str, points: Mapping[str, Point]) -> bool:
    """Whether a straight arrow would run through a third state. Not worth asking of a huge picture."""
    if len(points) > MOST_STATES:
        return False
    start, end = complex(*points[source]), complex(*points[target])
    along = ((complex(*point) - start) / (end - start) for point in points.values() if end != start)
    return any(0.01 < z.real < 0.99 and abs(z.imag * (end - start)) < PIXELS_PER_CM / 2 for z in along)


def _cm(pixels: float) -> str:
    return f"{pixels / PIXELS_PER_CM + 0:.4f}".rstrip("0").rstrip(".")


def _name(state: str) -> str:
    numbered = re.fullmatch(r"([A-Za-z])([0-9]+)", state)
    return f"${numbered[1]}_{{{numbered[2]}}}$" if numbered else escape(state)
