"""The `.jff` file of JFLAP 7."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from automata.core.drawing import Drawing, LabelledEdge, Point
from automata.core.errors import InputError
from automata.core.words import has_named_symbols
from automata.files.writing import has_plain_labels, places

_NOT_IN_XML = "[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"


def write(drawing: Drawing, sort: str, tags: Sequence[str]) -> str:
    """`tags` name the fields of a label. One may have an attribute, as in `read tape="2"`."""
    alphabet = alphabet_element(drawing.alphabet) if _needs_alphabet(drawing) else []
    return structure(sort, [*automaton(drawing, tags), *alphabet], instead="json")


def structure(sort: str, lines: Iterable[str], instead: str = "text") -> str:
    """The whole file. `instead` is the target to suggest for what XML cannot hold."""
    opening = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>"]
    text = "\n".join([*opening, *(f"\t{line}" for line in (element("type", sort), *lines)), "</structure>\n"])
    if found := re.search(_NOT_IN_XML, text):
        raise InputError(
            f"A JFLAP file cannot hold the control character {found[0]!a}. Convert it to {instead}."
        )
    return text


def element(tag: str, text: str) -> str:
    escaped = escape(text, {"\r": "&#13;"})
    return f"<{tag}>{escaped}</{tag.partition(' ')[0]}>" if text else f"<{tag}/>"


def alphabet_element(alphabet: Iterable[str]) -> list[str]:
    """JFLAP has no such element and skips it. Our reader needs it where the rest alone would mislead."""
    return [f"<alphabet>{''.join(element('symbol', symbol) for symbol in alphabet)}</alphabet>"]


def automaton(drawing: Drawing, tags: Sequence[str]) -> Iterator[str]:
    points = dict(places(drawing))
    states, edges, start = list(drawing.states), list(drawing.edges), drawing.starts[0]
    if len(drawing.starts) > 1:
        # JFLAP allows one start state, so a new one leads to the others by empty moves.
        start = next(name for n in count() if (name := f"start{n or ''}") not in points)
        points[start] = (40, max(y for _, y in points.values()) + 80)
        states.append(start)
        edges += [LabelledEdge(start, ("",) * len(tags), state) for state in drawing.starts]
    number = {state: i for i, state in enumerate(states)}
    yield "<automaton>"
    for state in states:
        x, y = points[state]
        marks = "<initial/>" * (state == start) + "<final/>" * (state in drawing.accepting)
        opening = f'<state id="{number[state]}" name={quoteattr(state)}>'
        yield f"\t{opening}<x>{float(x)}</x><y>{float(y)}</y>{marks}</state>"
    for source, label, target in edges:
        ends = f"<from>{number[source]}</from><to>{number[target]}</to>"
        control = _control_point(points[source], points[target], drawing.bends.get((source, target)))
        yield f"\t<transition>{ends}{control}{''.join(map(element, tags, label))}</transition>"
    yield "</automaton>"


def _control_point(source: Point, target: Point, bend: float | None) -> str:
    """The middle of a quadratic curve lies halfway to its control point. A loop is left to JFLAP."""
    start, end = complex(*source), complex(*target)
    if not bend or start == end:
        return ""
    control = (start + end) / 2 - 2j * bend * (end - start) / abs(end - start)
    return f"<controlx>{round(control.real)}</controlx><controly>{round(control.imag)}</controly>"


def _needs_alphabet(drawing: Drawing) -> bool:
    unused = set(drawing.alphabet) - {edge.label[0] for edge in drawing.edges}
    return (
        bool(unused)
        or "" in drawing.states
        or has_named_symbols(drawing.alphabet)
        or not has_plain_labels(drawing)
    )
