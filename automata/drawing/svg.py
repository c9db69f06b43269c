"""A drawing as an SVG picture.

The picture carries its own plain black look in attributes, which a page's style sheet overrides through
the classes. It has no ids, scripts or style attributes, so any number can stand on a page under a strict
Content-Security-Policy. `data-state` and `data-arrow` number the states as `drawing.states` does.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from types import MappingProxyType
from typing import NamedTuple

from automata.core.drawing import Drawing, Label, LabelledEdge, Point
from automata.core.errors import InputError
from automata.drawing import lettering
from automata.drawing.layout import MOST_ARROWS, MOST_STATES, drawable, positions
from automata.drawing.lettering import (
    LINE_HEIGHT,
    LONGEST_NAME,
    RADIUS,
    caption_height,
    caption_width,
    shorten,
)
from automata.drawing.routing import HEAD, Curve, Link, Node, Route, Routing, point_on, route, unit

_MARGIN = 14
_NUMBERED = re.compile("([A-Za-z])_?([0-9]{1,3})")
_NAME_FONT = "'STIX Two Text', Cambria, Georgia, 'Times New Roman', serif"
_HALO = 'stroke="#fff" stroke-width="5" stroke-linejoin="round" paint-order="stroke"'
_CAPTION_FONT = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"


class _Piece(NamedTuple):
    """Of a caption."""

    text: str
    mark: str


def render(
    drawing: Drawing,
    *,
    standalone: bool = True,
    empty_word: str = "ε",
    title: str | None = None,
    state_marks: Mapping[str, str] = MappingProxyType({}),
    edge_marks: Mapping[LabelledEdge, str] = MappingProxyType({}),
    places: Mapping[str, Point] | None = None,
    router: Callable[[Sequence[Node], Sequence[Link]], Routing] = route,
) -> str:
    """A file of its own, or an element for a page. A mark `m` becomes the class `mark-m`.

    `router` stands in for `route`, for a caller that keeps its results.
    """
    if not drawable(drawing):
        raise InputError(
            f"This machine is too big to draw: the limit is {MOST_STATES} states and {MOST_ARROWS} arrows. "
            "Write it as a table instead."
        )
    places = places or positions(drawing)
    number = {state: i for i, state in enumerate(drawing.states)}
    nodes = [Node(complex(*places[s]), lettering.stretch(s), s in drawing.starts) for s in drawing.states]
    merged, stacked = drawing.arrows, drawing.stacked
    marks = [
        {label: edge_marks.get(LabelledEdge(p, label, q), "") for label in merged[p, q]} for p, q in merged
    ]
    captions = [
        _lines(drawing, each, empty_word) if stacked else _side_by_side(each, empty_word) for each in marks
    ]
    links = [
        Link(
            number[source],
            number[target],
            _width(parts, stacked),
            drawing.bends.get((source, target)),
            len(parts) if stacked else 1,
        )
        for (source, target), parts in zip(merged, captions, strict=True)
    ]
    routes, entries = router(nodes, links)

    body = [f'<g class="entry" data-entry="{i}">{_line(curve)}</g>' for i, curve in entries.items()]
    for ((source, target), labels), link, way, parts in zip(
        merged.items(), links, routes, captions, strict=True
    ):
        shown = ("; " if stacked else ", ").join(
            drawing.show_label(label, empty_word) for label in sorted(labels)
        )
        body.append(_arrow(link, way, parts, f"{source} → {target} on {shown}"))
    for state, node in zip(drawing.states, nodes, strict=True):
        body.append(
            _state(state, number[state], node, state in drawing.accepting, state_marks.get(state, ""))
        )

    left, top, width, height = _frame(nodes, links, routes, entries.values())
    name = _text(title or describe(drawing))
    own = ' xmlns="http://www.w3.org/2000/svg" color="#000"' if standalone else ""
    paper = (
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>' if standalone else ""
    )
    return (
        f'<svg{own} class="machine" role="img" aria-label="{name}" viewBox="{left} {top} {width} {height}" '
        f'width="{width}" height="{height}" fill="currentColor" stroke-width="1.5" text-anchor="middle">\n'
        + "\n".join([paper, *body, "</svg>\n"])
    )


def describe(drawing: Drawing) -> str:
    """One sentence that stands for the picture."""
    count = len(drawing.states)
    accepting = [state for state in drawing.states if state in drawing.accepting]
    return (
        f"State diagram with {count} state{'' if count == 1 else 's'}. "
        f"Start: {shorten(', '.join(drawing.starts), 80)}. "
        f"Accepting: {shorten(', '.join(accepting), 80) or 'none'}."
    )


def _side_by_side(marks: Mapping[Label, str], empty_word: str) -> list[_Piece]:
    """An arrow's caption in one piece for each mark that its labels carry."""
    return [
        _Piece(lettering.caption((label[0] for label in marks if marks[label] == mark), empty_word), mark)
        for mark in sorted(set(marks.values()))
    ]


def _lines(drawing: Drawing, marks: Mapping[Label, str], empty_word: str) -> list[_Piece]:
    return [
        _Piece(shorten(drawing.show_label(label, empty_word), lettering.LONGEST_CAPTION), mark)
        for label, mark in marks.items()
    ]


def _width(parts: Sequence[_Piece], stacked: bool) -> float:
    texts = [part.text for part in parts]
    return max(map(caption_width, texts)) if stacked else caption_width(", ".join(texts))


def _state(name: str, number: int, node: Node, accepting: bool, mark: str) -> str:
    def outline(kind: str, radius: int, fill: str) -> str:
        half = node.stretch + radius
        return (
            f'<rect class="{kind}" x="{-half:g}" y="{-radius}" width="{2 * half:g}" height="{2 * radius}" '
            f'rx="{radius}" fill="{fill}" stroke="currentColor"/>'
        )

    if numbered := _NUMBERED.fullmatch(name):
        words = f'<tspan font-style="italic">{numbered[1]}</tspan>'
        words += f'<tspan dy="4" font-size="13">{numbered[2]}</tspan>'
    else:
        words = _text(shorten(name, LONGEST_NAME))
    return (
        f'<g class="state{_mark(mark)}" data-state="{number}" transform="translate({_xy(node.centre)})">'
        f"<title>{_text(name)}</title>{outline('glow', RADIUS + 4, 'none') if mark else ''}"
        f"{outline('outline', RADIUS, '#fff')}"
        f"{outline('ring', RADIUS - 4, 'none') if accepting else ''}"
        f'<text class="name" y="{4 if numbered else 5}" font-size="{19 if numbered else 16}" '
        f'font-family="{_NAME_FONT}">{words}</text></g>'
    )


def _arrow(link: Link, way: Route, parts: Sequence[_Piece], title: str) -> str:
    def place(line: int) -> str:
        y = way.caption.imag + 5 + LINE_HEIGHT * (line - (len(parts) - 1) / 2)
        return f' x="{way.caption.real:.1f}" y="{y:.1f}"' if link.caption_lines > 1 else ""

    words = ("" if link.caption_lines > 1 else ", ").join(
        f'<tspan class="label{_mark(mark)}"{place(line)}>{_text(text)}</tspan>'
        for line, (text, mark) in enumerate(parts)
    )
    marks = {part.mark for part in parts}
    whole = parts[0].mark if len(marks) == 1 else ""
    return (
        f'<g class="arrow{_mark(whole)}" data-arrow="{link.source}-{link.target}">'
        f"<title>{_text(shorten(title, 300))}</title>{_line(way.curve, glowing=any(marks))}"
        f'<text class="caption" x="{way.caption.real:.1f}" y="{way.caption.imag + 5:.1f}" font-size="15" '
        f'word-spacing="-4" font-family="{_CAPTION_FONT}" {_HALO}>{words}</text></g>'
    )


def _line(curve: Curve, *, glowing: bool = False) -> str:
    """The line stops inside the head, so that the tip stays sharp."""
    start, first, second, tip = curve
    back = unit(second - tip)
    neck = tip + back * HEAD * 0.75
    barbs = [tip + back * complex(HEAD, side * HEAD * 0.42) for side in (1, -1)]
    path = f'd="M{_xy(start)}C{_xy(first)} {_xy(second)} {_xy(neck)}" fill="none"'
    glow = f'<path class="glow" {path}/>' if glowing else ""
    return (
        f'{glow}<path class="line" {path} stroke="currentColor"/>'
        f'<path class="head" d="M{_xy(tip)}L{_xy(barbs[0])} {_xy(neck)} {_xy(barbs[1])}Z"/>'
    )


def _frame(
    nodes: Iterable[Node], links: Iterable[Link], routes: Iterable[Route], entries: Iterable[Curve]
) -> tuple[int, int, int, int]:
    points = [curve[0] for curve in entries]
    for node in nodes:
        corner = complex(RADIUS + node.stretch, RADIUS)
        points += [node.centre - corner, node.centre + corner]
    for link, way in zip(links, routes, strict=True):
        corner = complex(link.caption_width, caption_height(link.caption_lines)) / 2
        points += [
            way.caption - corner,
            way.caption + corner,
            *(point_on(way.curve, i / 8) for i in range(9)),
        ]
    across, down = [round(p.real) for p in points], [round(p.imag) for p in points]
    left, top = min(across) - _MARGIN, min(down) - _MARGIN
    return left, top, max(across) + _MARGIN - left, max(down) + _MARGIN - top


def _xy(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def _mark(mark: str) -> str:
    return f" mark-{_text(mark)}" if mark else ""


def _text(text: str) -> str:
    return escape(lettering.printable(text))
