"""A pushdown automaton as a page shows it: a drawing where one can be read, and a table of its moves."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.contextfree.pushdown import ACCEPT_BY, Pushdown
from automata.drawing import layout
from automata.drawing.lettering import LINE_HEIGHT
from automata.machine import Point
from grader import allowance
from grader.diagrams.pictures import Marks, PagePictures, readable
from grader.diagrams.pushdown.machines import edge_of, outline, show_symbols

MOST_LINES = 20
"""On one arrow of a drawing."""
_ROW_HEIGHT = 120
_MARK_NAMES = {"hint": "look here", "added": "new", "removed": "goes", "changed": "changed"}


def positions(pictures: PagePictures, machine: Pushdown, *, graphviz: bool = True) -> dict[str, Point]:
    """A caption is as wide as its longest line, and rows move apart for the tallest."""
    whole = outline(machine, "ε")
    arrows = layout.arrows(whole)
    longest = replace(whole, transitions=tuple((p, max(arrows[p, q], key=len), q) for p, q in arrows))
    places = pictures.positions(longest) if graphviz else layout.positions(longest, graphviz=False)
    if machine.layout:
        return places
    lines = min(MOST_LINES, max(map(len, arrows.values()), default=1))
    top, factor = min(y for _, y in places.values()), 1 + LINE_HEIGHT * lines / _ROW_HEIGHT
    return {state: (x, round(top + (y - top) * factor)) for state, (x, y) in places.items()}


def drawable(machine: Pushdown) -> bool:
    whole = outline(machine, "ε")
    return readable(whole) and all(len(labels) <= MOST_LINES for labels in layout.arrows(whole).values())


def figure(
    pictures: PagePictures,
    machine: Pushdown,
    empty_word: str,
    title: str,
    *,
    states: Mapping[str, str] | None = None,
    moves: Iterable[int] = (),
    mark: str = "hint",
    graphviz: bool = True,
) -> dict[str, Any]:
    """For pushdown/figure.html. `states` has a mark for each name, and `moves`, from 1, get `mark`."""
    states, marked = states or {}, set(moves)
    picture = None
    if drawable(machine):
        edges = {edge_of(move, empty_word): mark for n, move in enumerate(machine.moves, 1) if n in marked}
        places = positions(pictures, machine, graphviz=graphviz)
        with suppress(allowance.Denied):
            picture = pictures.drawing(
                outline(machine, empty_word), places, empty_word, title, Marks(states, edges), stacked=True
            )
    rows = [
        {
            "source": move.source,
            "cells": [show_symbols(symbols, empty_word) for symbols in (move.read, move.pop, move.push)],
            "target": move.target,
            "mark": _MARK_NAMES[mark] if place in marked else "",
        }
        for place, move in enumerate(machine.moves, 1)
    ]
    return {
        "title": title,
        "picture": picture,
        "rows": rows,
        "start": machine.start,
        "accepting": [state for state in machine.states if state in machine.accepting],
        "stack": show_symbols(machine.stack, ""),
        "acceptance": ACCEPT_BY[machine.accept_by],
    }


def repair_figures(
    pictures: PagePictures, before: Pushdown, after: Pushdown, empty_word: str
) -> dict[str, dict[str, Any]]:
    """The states are in the same places in both."""
    if drawable(before):
        places = positions(pictures, before)
        before, after = (replace(machine, layout=places, bends=before.bends) for machine in (before, after))

    def side(machine: Pushdown, other: Pushdown, title: str, mark: str) -> dict[str, Any]:
        changed = (machine.accepting ^ other.accepting) | ({machine.start} ^ {other.start})
        states = dict.fromkeys(changed, "changed") | dict.fromkeys({*machine.states} - {*other.states}, mark)
        shared = set(other.moves)
        moves = [number for number, move in enumerate(machine.moves, 1) if move not in shared]
        return figure(pictures, machine, empty_word, title, states=states, moves=moves, mark=mark)

    return {
        "before": side(before, after, "Before", "removed"),
        "after": side(after, before, "After", "added"),
    }
