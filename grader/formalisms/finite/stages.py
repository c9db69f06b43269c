"""The stages of state elimination, each drawn with its states where they stood in the first."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from automata.core.drawing import Drawing, LabelledEdge, Point
from automata.drawing import layout, svg
from automata.finite.steps.elimination import EliminationEdge, EliminationSteps
from grader.diagrams.notation import respell_expression

_MOST_STAGES = 40
_MOST_EDGES_DRAWN = 30


class Stage(NamedTuple):
    removed: str | None
    """None for the first stage."""
    loop: str | None
    edges: Sequence[EliminationEdge]
    picture: SafeString | None


def stages(steps: EliminationSteps, empty_word: str) -> list[Stage]:
    if not steps["edges"]:
        return []
    small = len(steps["edges"]) <= _MOST_EDGES_DRAWN and not steps["truncated"]
    places = layout.arrange(_drawing(steps, steps["edges"], {})) if small else {}

    def picture(edges: Sequence[EliminationEdge]) -> SafeString | None:
        if not small or len(edges) > _MOST_EDGES_DRAWN:
            return None
        edges = [{**edge, "expression": respell_expression(edge["expression"], empty_word)} for edge in edges]
        marks = {_drawn(edge): "added" for edge in edges if edge["changed"]}
        return mark_safe(svg.render(_drawing(steps, edges, places), standalone=False, edge_marks=marks))

    return [
        Stage(None, None, steps["edges"], picture(steps["edges"])),
        *(
            Stage(removal["state"], removal["loop"], removal["edges"], picture(removal["edges"]))
            for removal in steps["removals"][:_MOST_STAGES]
        ),
    ]


def _drawing(
    steps: EliminationSteps, edges: Sequence[EliminationEdge], places: Mapping[str, Point]
) -> Drawing:
    ends = (end for edge in edges for end in (edge["source"], edge["target"]))
    return Drawing(
        states=tuple(dict.fromkeys((steps["start"], *ends, steps["final"]))),
        starts=(steps["start"],),
        accepting=frozenset({steps["final"]}),
        edges=tuple(map(_drawn, edges)),
        layout=places,
    )


def _drawn(edge: EliminationEdge) -> LabelledEdge:
    return LabelledEdge(edge["source"], (edge["expression"],), edge["target"])
