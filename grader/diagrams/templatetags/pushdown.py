"""`{% load pushdown %}` gives `pushdown_diagram`, `pushdown_player`, `placed_alike` and `as_pushdown`.

The editor is `{% editor %}` of `diagrams`, with a `kind` whose answers are pushdown automata.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import template
from django.template import Context

from automata.core.words import show_word
from automata.grammar.notation import to_native
from automata.pushdown.machine import ACCEPT_BY, Pushdown
from grader.diagrams.pictures import pictures_for
from grader.diagrams.pushdown import machines
from grader.diagrams.pushdown.pictures import drawable, figure, positions, repair_figures

register = template.Library()
register.filter("as_pushdown", machines.as_pushdown)

_SIDES = {True: "Wrongly rejected", False: "Wrongly accepted"}


@register.inclusion_tag("diagrams/pushdown/diagram.html", takes_context=True)
def pushdown_diagram(
    context: Context,
    value: object,
    *,
    title: str = "",
    states: Iterable[str] = (),
    moves: Iterable[int] = (),
    mark: str = "hint",
    graphviz: bool = True,
    accept_by: str = "",
) -> dict[str, Any]:
    """`{% pushdown_diagram value %}`: a drawing with its table of moves folded away beneath, or the table
    alone for a large machine. It needs no JavaScript, and shows nothing unless `as_pushdown` takes `value`.

    `states` (names) and `moves` (numbers, from 1) are marked as `mark` says: "hint", "added" or "removed".
    `accept_by` is a problem's setting, which goes before what the machine says.
    """
    if (machine := machines.as_pushdown(value)) is None:
        return {}
    if accept_by in ACCEPT_BY:
        machine = replace(machine, accept_by=accept_by)
    marks, empty_word = dict.fromkeys(states or (), mark), context.get("empty_word") or "ε"
    options: dict[str, Any] = {"states": marks, "moves": moves or (), "mark": mark, "graphviz": graphviz}
    return {"figure": figure(pictures_for(context), machine, empty_word, title, **options)}


@register.simple_tag(takes_context=True)
def placed_alike(context: Context, steps: Sequence[Mapping[str, Any]]) -> Sequence[Mapping[str, Any]]:
    """The steps of a construction, with each state where it stands in the finished machine."""
    last = machines.as_pushdown(steps[-1].get("pushdown")) if steps else None
    if last is None or not drawable(last):
        return steps
    places = positions(pictures_for(context), last)

    def placed(machine: Mapping[str, Any]) -> Mapping[str, Any]:
        if not places.keys() >= set(machine["states"]):
            return machine
        return {**machine, "layout": {state: places[state] for state in machine["states"]}}

    return [{**step, "pushdown": placed(step["pushdown"])} if "pushdown" in step else step for step in steps]


@register.inclusion_tag("diagrams/pushdown/player.html", takes_context=True)
def pushdown_player(
    context: Context, report: Mapping[str, Any] | None, *, title: str = "Your machine", brief: bool = False
) -> dict[str, Any]:
    """`{% pushdown_player report %}`: all that a report, already redacted, shows on the machine itself.

    That is the drawing, the wrong words playing through it with their stacks, the hints and the repair.
    `brief` leaves out the repair and Graphviz, which are most of the cost.
    """
    details = (report or {}).get("details") or {}
    if not report or (machine := machines.as_pushdown(details.get("pushdown"))) is None:
        return {}
    pictures, empty_word = pictures_for(context), context.get("empty_word") or "ε"
    hints, examples = report.get("hints") or [], details.get("examples") or []
    states = {state: "hint" for hint in hints for state in hint["states"]}
    moves = details.get("marked") or ()
    repair = None if brief else details.get("repair")
    if repair and (repaired := machines.as_pushdown(repair.get("pushdown"))):
        repair = {**repair, **repair_figures(pictures, machine, repaired, empty_word)}
    played = [{key: e[key] for key in ("symbols", "reference_accepts", "run")} for e in examples]
    data = {"machine": to_native(machine), "acceptBy": machine.accept_by, "counterexamples": played}
    return {
        "figure": figure(
            pictures, machine, empty_word, title, states=states, moves=moves, graphviz=not brief
        ),
        "hints": [hint["message"] for hint in hints],
        "marked": bool(states or moves),
        "words": [_word(example, machine, empty_word) for example in examples],
        "sides": [(_SIDES[side], side) for side in dict.fromkeys(e["reference_accepts"] for e in examples)],
        "repair": repair,
        "data": json.dumps(data | {"emptyWord": empty_word}),
    }


def _word(example: Mapping[str, Any], machine: Pushdown, empty_word: str) -> dict[str, Any]:
    steps = [
        {
            "move": machines.show_move(machine.moves[step["move"] - 1], empty_word) if step["move"] else "",
            "state": step["state"],
            "unread": machines.show_symbols(tuple(example["symbols"][step["read"] :]), empty_word),
            "stack": machines.show_symbols(tuple(step["stack"]), empty_word),
        }
        for step in example["run"] or ()
    ]
    return {
        "text": show_word(example["word"], empty_word),
        "in_language": example["reference_accepts"],
        "message": example["message"],
        "steps": steps,
    }
