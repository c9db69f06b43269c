"""A pushdown automaton as a page shows it: a drawing where one can be read, and a table of its moves."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.core.drawing import Point
from automata.drawing import layout
from automata.pushdown.formalism import FORMALISM
from automata.pushdown.machine import ACCEPT_BY, Pushdown
from grader import allowance
from grader.diagrams.pictures import Marks, PagePictures, readable
from grader.diagrams.pushdown.machines import show_symbols

_MARK_NAMES = {"hint": "look here", "added": "new", "removed": "goes", "changed": "changed"}


def positions(pictures: PagePictures, machine: Pushdown, *, graphviz: bool = True) -> dict[str, Point]:
    drawing = FORMALISM.draw(machine)
    return pictures.positions(drawing) if graphviz else layout.positions(drawing, graphviz=False)


def drawable(machine: Pushdown) -> bool:
    return readable(FORMALISM.draw(machine))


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
        drawing = FORMALISM.draw(machine)
        edges = {edge: mark for n, edge in enumerate(drawing.edges, 1) if n in marked}
        places = positions(pictures, machine, graphviz=graphviz)
        with suppress(allowance.Denied):
            picture = pictures.drawing(drawing, places, empty_word, title, Marks(states, edges))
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
