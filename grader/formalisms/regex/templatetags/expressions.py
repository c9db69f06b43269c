"""`{% load expressions %}`: a regular expression with what a report found in it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django import template

from automata.core.words import show_word
from grader.diagrams.notation import respell_expression

register = template.Library()


class Stretch(NamedTuple):
    text: str
    marked: bool


@register.inclusion_tag("regex/_expression.html", takes_context=True)
def marked_expression(context: template.Context, report: Mapping[str, Any]) -> dict[str, Any]:
    """A wrong expression in the student's own text, with how it matches, where to look, and its repair.

    A report without that text, as for a right answer, gets the expression as it was read.
    """
    empty_word = context.get("empty_word") or "ε"
    read_as = respell_expression(report["expression"], empty_word)
    text = report.get("written") or read_as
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
        "read_as": read_as if read_as != text else "",
        "words": words,
        "steps": steps,
    }


def _marked(text: str, spans: Iterable[Sequence[int]]) -> list[Stretch]:
    places = {place for span in spans for place in range(*span)}
    runs = groupby(range(len(text)), places.__contains__)
    return [Stretch("".join(text[place] for place in run), marked) for marked, run in runs]
