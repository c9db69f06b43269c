"""Where a TikZ picture puts its nodes: exactly for `at (x, y)`, and roughly for `right of=q0`."""

import re
from collections.abc import Iterable, Mapping

from automata.core.drawing import Point

PIXELS_PER_CM = 50
_STEP = 130
_CM_PER_UNIT = {"": 1, "cm": 1, "mm": 0.1, "in": 2.54, "pt": 0.03515, "bp": 0.03528, "em": 0.3515}
_LENGTH = r"([-+]?(?:\d{1,9}\.?\d{0,20}|\.\d{1,20})) ?(cm|mm|in|pt|bp|em|)"
_SIDES = r"(above|below)? ?(left|right)?"


def locate(at: str | None, options: Iterable[str], known: Mapping[str, Point]) -> Point | None:
    """The centre of a node in pixels, or None if it is placed in a way we do not follow."""
    if at is not None:
        match = re.fullmatch(rf"{_LENGTH} ?, ?{_LENGTH}", at)
        return (_pixels(match[1], match[2]), -_pixels(match[3], match[4])) if match else None
    x, y = 0.0, 0.0
    for option in options:
        if match := re.fullmatch(rf"{_SIDES}(?: of ?= ?| ?=[^=]{{0,30}}?\bof )(.+)", option):
            if match[3] not in known:
                return None
            x += known[match[3]][0] + _STEP * {"left": -1, "right": 1}.get(match[2], 0)
            y += known[match[3]][1] + _STEP * {"above": -1, "below": 1}.get(match[1], 0)
        elif match := re.fullmatch(rf"([xy])shift ?= ?{_LENGTH}", option):
            shift = _pixels(match[2], match[3] or "pt")
            x, y = (x + shift, y) if match[1] == "x" else (x, y - shift)
    return x, y


def _pixels(number: str, unit: str) -> float:
    return round(float(number) * _CM_PER_UNIT[unit] * PIXELS_PER_CM, 2)
