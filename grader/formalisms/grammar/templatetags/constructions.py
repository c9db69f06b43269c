"""`{% load constructions %}`: the result and the steps of a construction that starts from a grammar."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import template

from automata.core.document import Document
from automata.formalisms import all_formalisms, formalism_named, from_document
from grader.diagrams.pictures import pictures_for

register = template.Library()

Data = Mapping[str, Any]
_MOST_EDGES_PLACED = 120


@register.filter
def document_in(stage: Data) -> Document:
    """A result or a step holds it under the name of its formalism, as a report's details do."""
    return next(each.reported_document(stage[each.name]) for each in all_formalisms() if each.name in stage)


@register.simple_tag(takes_context=True)
def placed_alike(context: template.Context, steps: Sequence[Data]) -> list[tuple[Data, Document]]:
    """Each step with its document. A machine's states stand where they do in the finished one."""
    documents = [document_in(step) for step in steps]
    last, formalism = documents[-1], formalism_named(documents[-1].type)
    if (
        formalism.drawable
        and len((drawing := formalism.draw(from_document(last))).edges) <= _MOST_EDGES_PLACED
    ):
        layout = pictures_for(context).positions(drawing)
        documents = [
            each._replace(body={**each.body, "layout": layout}) if each.type == last.type else each
            for each in documents
        ]
    return list(zip(steps, documents, strict=True))
