"""A machine as a page shows it: a drawing where one can be read, and a table.

A layout and its routes are worked out once and kept. That work is charged to the reader's allowance, and a
page never fails for want of it: it gets the plain layout, or the table with a drawing on request.
"""

import json
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from typing import Any

from django.template import Context
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from automata.core.drawing import Drawing, Point
from automata.drawing import layout, svg
from automata.drawing.lettering import stretch
from automata.drawing.routing import Link, Node, Route, Routing, route
from grader import allowance
from grader.diagrams import cache
from grader.diagrams.tables import Marks, Table, table_of
from submissions.models import User

MOST_READABLE_STATES = 30
MOST_READABLE_ARROWS = 90
_MOST_ARROWS_UNCHARGED = 24
_GRAPHVIZ_SECONDS_A_PAGE = 0.8
_WIDTH_CLASSES = ((2400, "widest"), (1500, "wider"), (1000, "wide"), (440, "broad"))


@dataclass(frozen=True)
class Picture:
    drawing: Drawing
    table: Table | None = None
    svg: SafeString | None = None
    settings: str = ""
    """What <nerode-picture> needs to draw it in the browser, where there is no `svg`."""
    width: str = ""
    """A class for a drawing that a narrow page shrinks past reading. Empty for a small one."""

    @property
    def accepting(self) -> list[str]:
        """In the order of the states."""
        return [state for state in self.drawing.states if state in self.drawing.accepting]


class PagePictures:
    """Draws the pictures of one page. Once Graphviz has had its share of the page's time, the rest of them
    get the plain layout, so a page of many machines stays quick."""

    def __init__(self, user: object = None, csrf_token: object = "") -> None:
        self.user = user if isinstance(user, User) else None
        self.csrf_token = csrf_token
        self.spent = 0.0

    def positions(self, drawing: Drawing) -> dict[str, Point]:
        if not layout.needs_graphviz(drawing):
            return layout.positions(drawing)
        key = cache.key_for(drawing.states, drawing.starts, drawing.edges)
        points = cache.find(key)
        if points is None and self.spent < _GRAPHVIZ_SECONDS_A_PAGE:
            began = time.monotonic()
            with suppress(allowance.Denied):
                points = self._work_out(key, lambda: list(layout.positions(drawing).values()))
            self.spent += time.monotonic() - began
        if points is None:
            return layout.positions(drawing, graphviz=False)
        return dict(zip(drawing.states, points, strict=True))

    def picture(
        self, drawing: Drawing, empty_word: str, title: str, marks: Marks, *, graphviz: bool = True
    ) -> Picture:
        picture = Picture(drawing, table_of(drawing, empty_word, marks))
        if readable(drawing):
            with suppress(allowance.Denied):
                places = self.positions(drawing) if graphviz else layout.positions(drawing, graphviz=False)
                markup = svg.render(
                    drawing,
                    standalone=False,
                    empty_word=empty_word,
                    title=_name(drawing, title),
                    state_marks=marks.states,
                    edge_marks=marks.edges,
                    places=places,
                    router=self._route,
                )
                return replace(picture, svg=mark_safe(markup), width=_width_class(places))
        if drawing.stacked or not layout.drawable(drawing):
            return picture
        on_request = {"url": reverse("diagrams:open"), "csrfToken": str(self.csrf_token)}
        settings = _settings(drawing, empty_word, title, marks) | on_request
        return replace(picture, settings=json.dumps(settings), width="widest")

    def quick_picture(self, drawing: Drawing, empty_word: str, title: str, marks: Marks) -> Picture:
        """With no Graphviz. The browser draws it, with no table, unless its labels have several fields."""
        if drawing.stacked:
            return self.picture(drawing, empty_word, title, marks, graphviz=False)
        if not layout.drawable(drawing):
            return Picture(drawing)
        places = layout.positions(drawing, graphviz=False)
        settings = _settings(replace(drawing, layout=places), empty_word, title, marks)
        return Picture(drawing, settings=json.dumps(settings), width=_width_class(places))

    def _route(self, nodes: Sequence[Node], links: Sequence[Link]) -> Routing:
        def work() -> object:
            routes, entries = route(nodes, links)
            return list(map(tuple, routes)), entries

        key = cache.key_for(nodes, links)
        charged = len(links) > _MOST_ARROWS_UNCHARGED
        routes, entries = cache.find(key) or self._work_out(key, work, charged=charged)
        return [Route(*way) for way in routes], entries

    def _work_out(self, key: str, work: Callable[[], object], *, charged: bool = True) -> Any:
        """Raises Denied. Another request may have done the work while this one waited for its turn."""
        with allowance.expensive_work(self.user) if self.user and charged else nullcontext():
            if (result := cache.find(key)) is None:
                cache.keep(key, result := work())
            return result


def pictures_for(context: Context) -> PagePictures:
    """One for the whole request, since included templates do not share a context."""
    request = getattr(context, "request", context)
    fresh = PagePictures(getattr(request, "user", None), context.get("csrf_token", ""))
    pictures: PagePictures = vars(request).setdefault("pictures", fresh)
    return pictures


def empty_word_of(context: Context) -> str:
    return str(context.get("empty_word") or "ε")


def readable(drawing: Drawing) -> bool:
    """Whether a drawing is worth showing unasked."""
    return (
        len(drawing.states) <= MOST_READABLE_STATES
        and len(drawing.arrows) <= MOST_READABLE_ARROWS
        and layout.most_lines(drawing) <= layout.MOST_LINES
    )


def breadth(places: Mapping[str, Point]) -> float:
    """From the centre of the leftmost state to that of the rightmost, and what long names add."""
    right = max(x + stretch(state) for state, (x, _) in places.items())
    return right - min(x - stretch(state) for state, (x, _) in places.items())


def _width_class(places: Mapping[str, Point]) -> str:
    across = breadth(places)
    return next((name for least, name in _WIDTH_CLASSES if across > least), "")


def _name(drawing: Drawing, title: str) -> str:
    return f"{title}. {svg.describe(drawing)}" if title else svg.describe(drawing)


def _settings(drawing: Drawing, empty_word: str, title: str, marks: Marks) -> dict[str, object]:
    """For a drawing whose labels have one field."""
    return {
        "machine": {
            "format": 1,
            "alphabet": drawing.alphabet,
            "states": drawing.states,
            "start": drawing.starts,
            "accepting": sorted(drawing.accepting),
            "transitions": [(source, *label, target) for source, label, target in drawing.edges],
            "layout": dict(drawing.layout),
            "bends": [(*arrow, amount) for arrow, amount in drawing.bends.items()],
        },
        "emptyWord": empty_word,
        "name": _name(drawing, title),
        "stateMarks": list(marks.states.items()),
        "edgeMarks": [
            ((source, *label, target), mark) for (source, label, target), mark in marks.edges.items()
        ],
    }
