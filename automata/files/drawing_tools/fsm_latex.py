"""The FSM designer's LaTeX export: TikZ with coordinates and no named nodes, one unit to ten pixels."""

import re
from collections.abc import Iterable, Iterator
from math import cos, radians, sin

from automata.core.drawing import Point
from automata.core.errors import InputError
from automata.core.options import clip
from automata.files.draft import Draft
from automata.files.drawing_tools.fsm_designer import START_HINT
from automata.files.drawing_tools.fsm_geometry import (
    CHARACTER_WIDTH,
    TEXT_HEIGHT,
    Circle,
    Head,
    Shape,
    Stroke,
    Text,
    rebuild,
)
from automata.files.latex import flatten_scripts, plain_scripts, to_plain
from automata.files.refusals import WHAT_WORKS
from automata.files.tikz.syntax import Part

_PIXELS = 10
_NUMBER = re.compile(r" *+-?(?:\d{1,12}+\.?\d{0,20}+|\.\d{1,20}+) *+")
_SIDES = {"left": (-1, 0), "right": (1, 0), "above": (0, -1), "below": (0, 1)}


def add_picture(commands: Iterable[tuple[int, list[Part]]], draft: Draft) -> None:
    """`commands` are the picture's paths, each with the number of its line."""
    draft.start_hint = START_HINT
    shapes: list[Shape] = []
    for line, command in commands:
        try:
            shapes += _shapes(command, f"Line {line}", draft)
        except ValueError:
            raise InputError(
                f"Line {line}: this picture has no \\node[state], and this command is not one that the FSM "
                f"designer exports. {WHAT_WORKS}"
            ) from None
    rebuild(shapes, draft)


def _shapes(command: list[Part], place: str, draft: Draft) -> Iterator[Shape]:
    """Raises ValueError for any other command."""
    options = {option.strip() for part in command if part.kind == "[" for option in part.text.split(",")}
    parts = [part for part in command if part.kind != "["]
    kinds = [part.kind for part in parts]
    if kinds == ["\\draw", "(", "circle", "("]:
        (radius,) = _numbers(parts[3].text, ",")
        yield Circle(_point(parts[1].text), radius * _PIXELS)
    elif kinds == ["\\draw", "(", "node", "{"]:
        yield _text(parts[3].text, _point(parts[1].text), options, place, draft)
    elif kinds == ["\\fill", "(", "--", "(", "--", "("]:
        yield Head(_point(parts[1].text), place)
    elif kinds in (["\\draw", "(", "--", "("], ["\\draw", "(", "arc", "("]):
        start = _point(parts[1].text)
        middle, end = _arc(start, parts[3].text) if kinds[2] == "arc" else _line(start, _point(parts[3].text))
        yield Stroke((start, end), middle, place)
    else:
        raise ValueError


def _numbers(text: str, separator: str) -> list[float]:
    numbers = text.split(separator)
    if not all(map(_NUMBER.fullmatch, numbers)):
        raise ValueError
    return [float(number) for number in numbers]


def _point(text: str) -> Point:
    x, y = _numbers(text, ",")
    return x * _PIXELS, -y * _PIXELS


def _line(start: Point, end: Point) -> tuple[Point, Point]:
    return ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), end


def _arc(start: Point, text: str) -> tuple[Point, Point]:
    """The middle and the end of `arc (from:to:radius)`."""
    first, last, radius = _numbers(text, ":")

    def at(degrees: float) -> Point:
        across, up = (turn(radians(degrees)) - turn(radians(first)) for turn in (cos, sin))
        return start[0] + across * radius * _PIXELS, start[1] - up * radius * _PIXELS

    return at((first + last) / 2), at(last)


def _text(source: str, anchor: Point, options: set[str], place: str, draft: Draft) -> Text:
    """The designer puts what was typed between dollar signs as it is, even a dollar sign."""
    text = "$" if source == "$$$" else " ".join(to_plain(flatten_scripts(plain_scripts(source))).split())
    width = CHARACTER_WIDTH * len(re.sub(r"\\[A-Za-z]+", "x", text))
    across, down = next((side for name, side in _SIDES.items() if name in options), (0, 0))
    if (across or down) and (command := re.search(r"\\[A-Za-z]{2,}", text)):
        draft.faults.append(f"{place}: the command {clip(command[0])} in a label is not understood.")
    return Text(text, (anchor[0] + across * width / 2, anchor[1] + down * TEXT_HEIGHT / 2), width, place)
