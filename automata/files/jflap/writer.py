"""The `.jff` file of JFLAP 7."""

import re
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from automata.core.drawing import Point
from automata.core.errors import InputError
from automata.core.words import has_named_symbols
from automata.files.writing import has_plain_labels, places
from automata.finite.machine import Automaton

NOT_IN_XML = "[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"


def write(machine: Automaton) -> str:
    if found := re.search(NOT_IN_XML, "".join(machine.states + machine.alphabet)):
        raise InputError(f"A JFLAP file cannot hold the control character {found[0]!a}. Convert it to json.")
    points = dict(places(machine.drawing))
    states, edges, start = list(machine.states), list(machine.transitions), machine.starts[0]
    if len(machine.starts) > 1:
        # JFLAP allows one start state, so a new one leads to the others by empty moves.
        start = next(name for n in count() if (name := f"start{n or ''}") not in points)
        points[start] = (40, max(y for _, y in points.values()) + 80)
        states.append(start)
        edges += [(start, "", state) for state in machine.starts]
    number = {state: i for i, state in enumerate(states)}

    lines = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>", "\t<type>fa</type>"]
    lines.append("\t<automaton>")
    for state in states:
        x, y = points[state]
        marks = "<initial/>" * (state == start) + "<final/>" * (state in machine.accepting)
        opening = f'<state id="{number[state]}" name={quoteattr(state)}>'
        lines.append(f"\t\t{opening}<x>{float(x)}</x><y>{float(y)}</y>{marks}</state>")
    for source, label, target in edges:
        read = f"<read>{xml_text(label)}</read>" if label else "<read/>"
        ends = f"<from>{number[source]}</from><to>{number[target]}</to>"
        control = control_point(points[source], points[target], machine.bends.get((source, target)))
        lines.append(f"\t\t<transition>{ends}{control}{read}</transition>")
    lines.append("\t</automaton>")
    if _needs_alphabet(machine):
        symbols = "".join(f"<symbol>{xml_text(symbol)}</symbol>" for symbol in machine.alphabet)
        lines.append(f"\t<alphabet>{symbols}</alphabet>")
    return "\n".join([*lines, "</structure>\n"])


def control_point(source: Point, target: Point, bend: float | None) -> str:
    """The middle of a quadratic curve lies halfway to its control point. A loop is left to JFLAP."""
    start, end = complex(*source), complex(*target)
    if not bend or start == end:
        return ""
    control = (start + end) / 2 - 2j * bend * (end - start) / abs(end - start)
    return f"<controlx>{round(control.real)}</controlx><controly>{round(control.imag)}</controly>"


def _needs_alphabet(machine: Automaton) -> bool:
    """JFLAP has no such element and skips it. Our reader needs it where the edges alone would mislead."""
    unused = set(machine.alphabet) - {label for _, label, _ in machine.transitions}
    return (
        bool(unused)
        or "" in machine.states
        or has_named_symbols(machine.alphabet)
        or not has_plain_labels(machine)
    )


def xml_text(text: str) -> str:
    return escape(text, {"\r": "&#13;"})
