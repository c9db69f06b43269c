"""The FSM designer's SVG export: a flat list of ellipses, polygons, arcs and text."""

import re
from math import dist, sqrt
from xml.etree.ElementTree import Element

from automata.core.drawing import Point
from automata.core.options import Options
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.drawing_tools.fsm_designer import START_HINT
from automata.files.drawing_tools.fsm_geometry import (
    CHARACTER_WIDTH,
    Circle,
    Head,
    Shape,
    Stroke,
    Text,
    rebuild,
)
from automata.files.latex import plain_label
from automata.files.refusals import WHAT_WORKS, Unreadable

_NUMBER = r"-?(?:\d{1,12}+\.?\d{0,20}+|\.\d{1,20}+)"
_BASELINE = 6
"""How far the baseline of text lies below its centre."""
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_NO_PART = ("title", "desc", "metadata", "style", "rect")


def read(root: Element, options: Options) -> Content:
    try:
        shapes = [_shape(element) for element in root if element.tag not in _NO_PART]
    except ValueError:
        shapes = []
    if not any(isinstance(shape, Circle) for shape in shapes):
        raise Unreadable(
            "This is an SVG picture. The only SVG that Nerode reads is the FSM designer's export, unedited. "
            f"Hand in the file that the picture was made from, if there is one. {WHAT_WORKS}",
            what="XML that is not from JFLAP",
        )
    draft = Draft(options, start_hint=START_HINT)
    rebuild(shapes, draft)
    return Content(options, "a drawing", drawing=draft)


def _shape(element: Element) -> Shape:
    """Raises ValueError for an element that the designer does not write."""

    def numbers(*names: str) -> list[float]:
        return [float(number) for name in names for number in re.findall(_NUMBER, element.get(name, ""))]

    if "transform" in element.attrib or "text-anchor" in element.attrib or len(element):
        raise ValueError
    if element.tag == "ellipse":
        x, y, radius = numbers("cx", "cy", "rx")
        return Circle((x, y), radius)
    if element.tag == "text":
        x, y = numbers("x", "y")
        text = " ".join((element.text or "").split())
        width = CHARACTER_WIDTH * len(text)
        return Text(
            plain_label(text).translate(_SUBSCRIPTS), (x + width / 2, y - _BASELINE), width, _at(x, y)
        )
    if element.tag == "polygon" and len(points := numbers("points")) == 6:
        return Head((points[0], points[1]), _at(points[0], points[1]))
    if element.tag == "polygon":
        x, y, to_x, to_y = numbers("points")
        middle = (x + to_x) / 2, (y + to_y) / 2
    elif element.tag == "path" and re.sub("[^A-Za-z]", "", element.get("d", "")) == "MA":
        x, y, radius, _, _, large, clockwise, to_x, to_y = numbers("d")
        middle = _middle_of_arc((x, y), (to_x, to_y), radius, large=bool(large), clockwise=bool(clockwise))
    else:
        raise ValueError
    return Stroke(((x, y), (to_x, to_y)), middle, _at(*middle))


def _at(x: float, y: float) -> str:
    return f"At ({x:.0f}, {y:.0f})"


def _middle_of_arc(start: Point, end: Point, radius: float, *, large: bool, clockwise: bool) -> Point:
    """The middle of the chord, moved sideways by the height of the arc."""
    chord = dist(start, end)
    if not chord:
        raise ValueError
    to_centre = sqrt(max(0, radius**2 - chord**2 / 4))
    height = (radius + to_centre if large else radius - to_centre) * (1 if clockwise else -1) / chord
    return (
        (start[0] + end[0]) / 2 + (end[1] - start[1]) * height,
        (start[1] + end[1]) / 2 - (end[0] - start[0]) * height,
    )
