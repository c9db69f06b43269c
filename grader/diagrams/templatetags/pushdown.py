"""Tags for the pages that still hold a pushdown automaton as something other than a Document."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import template
from django.template import Context

from automata.formalisms import to_document
from automata.pushdown.formalism import FORMALISM
from automata.pushdown.machine import ACCEPT_BY
from grader.diagrams.pictures import pictures_for, readable
from grader.diagrams.pushdown import machines
from grader.diagrams.templatetags.formalisms import show

register = template.Library()
register.filter("as_pushdown", machines.as_pushdown)


@register.simple_tag(takes_context=True)
def pushdown_diagram(
    context: Context,
    value: object,
    *,
    title: str = "",
    moves: Iterable[int] = (),
    mark: str = "hint",
    accept_by: str = "",
) -> str:
    if (machine := machines.as_pushdown(value)) is None:
        return ""
    if accept_by in ACCEPT_BY:
        machine = replace(machine, accept_by=accept_by)
    return show(context, to_document(machine), title=title, marked=moves, mark=mark)


@register.simple_tag(takes_context=True)
def placed_alike(context: Context, steps: Sequence[Mapping[str, Any]]) -> Sequence[Mapping[str, Any]]:
    """The steps of a construction, with each state where it stands in the finished machine."""
    last = machines.as_pushdown(steps[-1].get("pushdown")) if steps else None
    if last is None or not readable(FORMALISM.draw(last)):
        return steps
    places = pictures_for(context).positions(FORMALISM.draw(last))

    def placed(machine: Mapping[str, Any]) -> Mapping[str, Any]:
        if not places.keys() >= set(machine["states"]):
            return machine
        return {**machine, "layout": {state: places[state] for state in machine["states"]}}

    return [{**step, "pushdown": placed(step["pushdown"])} if "pushdown" in step else step for step in steps]
