"""`{% load findings %}`: the parts of a report, arranged for `_findings.html`."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django import template

from automata.core.words import show_word
from automata.grading.report import NoteDict
from grader.diagrams.notation import respell_expression

register = template.Library()


class Stretch(NamedTuple):
    text: str
    marked: bool


@register.filter
def free_notices(report: Mapping[str, Any]) -> list[NoteDict]:
    """Those that have no bearing on the score."""
    return [notice for notice in report.get("notices", ()) if notice["code"] != "brief"]


@register.filter
def brief_notice(report: Mapping[str, Any]) -> NoteDict | None:
    return next((notice for notice in report.get("notices", ()) if notice["code"] == "brief"), None)


@register.inclusion_tag("portal/results/_expression.html", takes_context=True)
def marked_expression(context: template.Context, report: Mapping[str, Any]) -> dict[str, Any]:
    """A wrong expression in the student's own text, with how it matches, where to look, and its repair."""
    text, empty_word = report["written"], context.get("empty_word") or "ε"
    words = [
        {
            "text": show_word(example["word"], empty_word),
            "in_language": example["reference_accepts"],
            "pieces": [
                {"text": show_word(piece["text"], empty_word), "part": text[slice(*piece["span"])]}
                for piece in example.get("pieces", ())
            ],
        }
        for example in report["counterexamples"]
    ]
    steps, edited = [], text
    for edit in (report.get("expression_repair") or {}).get("edits", ()):
        (start, end), new = edit["span"], edit["replacement"]
        edited = edited[:start] + new + edited[end:]
        steps.append({"message": edit["message"], "stretches": _marked(edited, [(start, start + len(new))])})
    return {
        "report": report,
        "empty_word": empty_word,
        "stretches": _marked(text, [hint["span"] for hint in report["hints"] if "span" in hint]),
        "read_as": respell_expression(report["expression"], empty_word),
        "words": words,
        "steps": steps,
    }


def _marked(text: str, spans: Iterable[Sequence[int]]) -> list[Stretch]:
    places = {place for span in spans for place in range(*span)}
    runs = groupby(range(len(text)), places.__contains__)
    return [Stretch("".join(text[place] for place in run), marked) for marked, run in runs]
