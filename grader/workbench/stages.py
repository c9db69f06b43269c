"""The stages of state elimination, each drawn with its states where they stood in the first."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from automata import Automaton
from automata.drawing import layout, svg
from automata.machine import Point
from automata.steps.elimination import EliminationSteps, LabelledEdge
from grader.diagrams.notation import respell_expression

_MOST_STAGES = 40
_MOST_EDGES_DRAWN = 30


class Stage(NamedTuple):
    removed: str | None
    """None for the first stage."""
    loop: str | None
    edges: Sequence[LabelledEdge]
    picture: SafeString | None


def stages(steps: EliminationSteps, empty_word: str) -> list[Stage]:
    if not steps["edges"]:
        return []
    small = len(steps["edges"]) <= _MOST_EDGES_DRAWN and not steps["truncated"]
    places = layout.arrange(_as_machine(steps, steps["edges"], {})) if small else {}

    def picture(edges: Sequence[LabelledEdge]) -> SafeString | None:
        if not small or len(edges) > _MOST_EDGES_DRAWN:
            return None
        edges = [{**edge, "expression": respell_expression(edge["expression"], empty_word)} for edge in edges]
        marks = {(e["source"], e["expression"], e["target"]): "added" for e in edges if e["changed"]}
        return mark_safe(svg.render(_as_machine(steps, edges, places), standalone=False, edge_marks=marks))

    return [
        Stage(None, None, steps["edges"], picture(steps["edges"])),
        *(
            Stage(removal["state"], removal["loop"], removal["edges"], picture(removal["edges"]))
            for removal in steps["removals"][:_MOST_STAGES]
        ),
    ]


def _as_machine(
    steps: EliminationSteps, edges: Sequence[LabelledEdge], places: Mapping[str, Point]
) -> Automaton:
    """For drawing only: its labels are expressions, not words over an alphabet."""
    ends = (end for edge in edges for end in (edge["source"], edge["target"]))
    return Automaton(
        states=tuple(dict.fromkeys((steps["start"], *ends, steps["final"]))),
        alphabet=(),
        starts=(steps["start"],),
        accepting=frozenset({steps["final"]}),
        transitions=tuple((edge["source"], edge["expression"], edge["target"]) for edge in edges),
        layout=places,
    )
