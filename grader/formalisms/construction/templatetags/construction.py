"""`{% load construction %}`: what the templates of general constructions need."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django import template

from automata.core.document import Document
from automata.core.feedback import Example
from automata.formalisms import formalism_named
from submissions.models import Revision

if TYPE_CHECKING:
    from grader.formalisms.construction.pages import MachineField

register = template.Library()


@register.simple_tag
def machine_fields(revision: Revision, form: Mapping[str, Any] | None) -> list["MachineField"]:
    """Django loads every library of tags at its start, so the parser is imported only here."""
    from grader.formalisms.construction import pages

    return pages.machine_fields(revision, form or {})


@register.filter
def machine_in(shown: Mapping[str, Any]) -> Document:
    return formalism_named("finite").reported_document(shown["machine"])


@register.filter
def run_on(shown: Mapping[str, Any], word: str) -> Example:
    return Example(word, shown["accepts"], {"run": shown["run"]})


@register.filter
def with_built_machine(report: Mapping[str, Any]) -> dict[str, Any]:
    """A report whose answer is the machine that the construction built, for the player."""
    built = report["details"]["defeat"]["built"]
    words = [{**each, "run": built["run"]} for each in report["counterexamples"]]
    return {"machine": built["machine"], "counterexamples": words}
