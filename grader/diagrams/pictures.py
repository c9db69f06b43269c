"""A machine as a page shows it: a drawing where one is of use, and always a table."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from automata.drawing import layout, svg
from automata.drawing.lettering import show_label
from automata.machine import Automaton, Edge, Point

_GRAPHVIZ_SECONDS_A_PAGE = 0.8
_MOST_COLUMNS = 16
_WIDTH_CLASSES = ((2400, "widest"), (1500, "wider"), (1000, "wide"), (620, "broad"))


class Row(NamedTuple):
    name: str
    start: bool
    accepting: bool
    marked: bool
    cells: list[str]


@dataclass(frozen=True)
class Picture:
    svg: SafeString | None
    width: str
    """A class that keeps a wide drawing from shrinking past reading on a phone. Empty for a small one."""
    columns: list[str]
    rows: list[Row]


class PagePictures:
    """Draws the pictures of one page. Once Graphviz has had its share of the page's time, the rest of them
    get the plain layout, so a page of many machines stays quick."""

    def __init__(self) -> None:
        self.spent = 0.0

    def positions(self, machine: Automaton) -> dict[str, Point]:
        began = time.monotonic()
        places = layout.positions(machine, graphviz=self.spent < _GRAPHVIZ_SECONDS_A_PAGE)
        self.spent += time.monotonic() - began
        return places

    def picture(
        self,
        machine: Automaton,
        empty_word: str,
        *,
        title: str = "",
        states: Iterable[str] = (),
        edges: Iterable[Sequence[str]] = (),
        mark: str = "hint",
    ) -> Picture:
        state_marks = dict.fromkeys(states, mark)
        edge_marks: dict[Edge, str] = {(edge[0], edge[1], edge[2]): mark for edge in edges}
        marked = {*state_marks, *(source for source, _, _ in edge_marks)}
        columns, rows = _table(machine, empty_word, marked)
        if not layout.drawable(machine):
            return Picture(None, "", columns, rows)
        places = self.positions(machine)
        markup = svg.render(
            machine,
            standalone=False,
            empty_word=empty_word,
            title=f"{title}. {svg.describe(machine)}" if title else None,
            state_marks=state_marks,
            edge_marks=edge_marks,
            places=places,
        )
        return Picture(mark_safe(markup), _width_class(places), columns, rows)


def _width_class(places: Mapping[str, Point]) -> str:
    across = [x for x, _ in places.values()]
    return next((name for least, name in _WIDTH_CLASSES if max(across) - min(across) > least), "")


def _table(machine: Automaton, empty_word: str, marked: set[str]) -> tuple[list[str], list[Row]]:
    """A column for each label or, when there are many labels, one column that lists a state's edges."""
    targets: dict[str, dict[str, list[str]]] = {state: {} for state in machine.states}
    for source, label, target in machine.transitions:
        targets[source].setdefault(label, []).append(target)
    labels = list(dict.fromkeys([*machine.alphabet, *sorted(label for _, label, _ in machine.transitions)]))
    listed = len(labels) > _MOST_COLUMNS

    def cells(leaving: Mapping[str, list[str]]) -> list[str]:
        if listed:
            return ["; ".join(f"{show_label(a, empty_word)} → {', '.join(to)}" for a, to in leaving.items())]
        return [", ".join(leaving.get(label, ())) for label in labels]

    rows = [
        Row(state, state in machine.starts, state in machine.accepting, state in marked, cells(leaving))
        for state, leaving in targets.items()
    ]
    return ["Edges"] if listed else [show_label(label, empty_word) for label in labels], rows
