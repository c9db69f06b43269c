"""`{% load formalisms %}` gives `show`, `show_run`, `player` and `editor`, for a formalism of any sort.

They need nothing else on the page: base.html loads their styles and scripts, also for content that htmx
swaps in. The symbol for the empty word is the context's `empty_word`.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from django import template
from django.template import Context, TemplateDoesNotExist
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.feedback import Example, Feedback
from automata.core.words import join_word, split_word
from automata.formalisms import FORMALISMS, drawing_of, feedback_in, formalism_named, text_of
from grader.diagrams.editor import editor
from grader.diagrams.pictures import empty_word_of, pictures_for
from grader.diagrams.repairs import repair_pictures
from grader.diagrams.tables import Marks
from grader.formalisms.pages import script_of, static_of, templates_of

register = template.Library()
register.inclusion_tag("diagrams/editor.html", takes_context=True)(editor)

_MOST_STATES_IN_A_LIST = 20
_MOST_EDGES_IN_A_LIST = 120


@register.simple_tag(takes_context=True)
def show(
    context: Context,
    document: Document | None,
    *,
    title: str = "",
    marked: Iterable[int] = (),
    states: Iterable[str] = (),
    mark: str = "hint",
    sketch: bool = False,
) -> str:
    """`{% show document %}`: a drawing with its table folded away beneath, or the table alone when the
    machine is too large to read; or else its text. With no document it shows nothing.

    `title` names it for screen readers. `marked` (edges or rules, from 1) and `states` (names) stand out in
    the manner of `mark`: "hint", "added" or "removed". A `sketch` is one of several in a list, so it does
    not wait for Graphviz, and is left out if it is large.
    """
    if not document:
        return ""
    shown = {"document": document, "title": title, "marked": marked or (), "mark": mark, "sketch": sketch}
    if (drawing := drawing_of(document)) is None:
        return _render(context, document.type, "show", shown | {"text": text_of(document)})
    if sketch and (
        len(drawing.states) > _MOST_STATES_IN_A_LIST or len(drawing.edges) > _MOST_EDGES_IN_A_LIST
    ):
        return _render(context, document.type, "show", shown | {"left_out": drawing})
    marks = Marks.of(drawing, states or (), marked or (), mark)
    picture = pictures_for(context).picture(
        drawing, empty_word_of(context), title, marks, graphviz=not sketch
    )
    return _render(context, document.type, "show", shown | {"picture": picture})


@register.simple_tag(takes_context=True)
def show_run(context: Context, document: Document, example: Example, *, marked: Iterable[int] = ()) -> str:
    """`{% show_run document example %}`: what it does with one word, from the example's trace."""
    shown = {"document": document, "example": example, "trace": example.trace, "marked": marked}
    return _render(context, document.type, "run", shown | {"symbols": _symbols(document, example)})


@register.simple_tag(takes_context=True)
def player(
    context: Context, report: Mapping[str, Any] | None, *, title: str = "Your machine", brief: bool = False
) -> str:
    """`{% player report %}`: all that a report, already redacted, shows on the answer itself.

    For a machine that is the drawing, the wrong words playing through it, the messages of the hints, and the
    repair under an h2. The verdict, score, summary, problems, notices and patterns are the page's to show.
    `brief` leaves out a machine's repair and Graphviz, which are most of the cost.
    """
    if not report or (feedback := feedback_in(report)) is None:
        return ""
    answer, hints = feedback.answer, report.get("hints") or []
    shown = {"report": report, "feedback": feedback, "title": title, "hints": hints}
    if (drawing := drawing_of(answer)) is None:
        return _render(context, answer.type, "player", shown | {"picture": None})
    pictures, empty_word = pictures_for(context), empty_word_of(context)
    marks = Marks.of(drawing, (state for hint in hints for state in hint["states"]), feedback.marked, "hint")
    draw = pictures.quick_picture if brief else pictures.picture
    shown |= {
        "picture": draw(drawing, empty_word, title, marks),
        "marked": bool(marks.states or marks.edges),
        "sides": _sides(feedback),
        "data": json.dumps(_played(feedback, drawing, empty_word) | {"wrongStep": _wrong_step(hints)}),
    }
    if feedback.repair and not brief and (repaired := drawing_of(feedback.repair.result)):
        shown["repaired"] = repair_pictures(pictures, drawing, repaired, feedback.repair, empty_word)
    return _render(context, answer.type, "player", shown)


@register.simple_tag(takes_context=True)
def part(context: Context, name: str) -> str:
    """`{% part "name" %}` includes that template of the context's `formalism`, if there is one."""
    assert context.template
    try:
        found = context.template.engine.select_template(templates_of(context["formalism"], name))
    except TemplateDoesNotExist:
        return ""
    return found.render(context)


@register.simple_tag
def formalism_styles() -> SafeString:
    sheets = filter(None, (static_of(name, "style.css") for name in FORMALISMS))
    return format_html_join("", '<link rel="stylesheet" href="{}">', ((sheet,) for sheet in sheets))


@register.filter
def feedback(report: Mapping[str, Any] | None) -> Feedback | None:
    return feedback_in(report) if report else None


@register.filter
def drawable(name: str | None) -> bool:
    """Whether the formalism of this name has an editor."""
    return bool(name and formalism_named(name).drawable)


@register.simple_tag(takes_context=True)
def steps_of(context: Context, document: Document, example: Example) -> list[dict[str, Any]]:
    """The `{move, state, read}` entries of a run, each with the `label` taken and what is `unread`."""
    drawing, symbols, empty_word = drawing_of(document), _symbols(document, example), empty_word_of(context)
    if drawing is None:
        return []
    labels = ["Start", *(drawing.show_label(edge.label, empty_word) for edge in drawing.edges)]
    return [
        {
            **step,
            "label": labels[step["move"] or 0],
            "unread": join_word(symbols[step["read"] :], drawing.alphabet),
        }
        for step in example.trace.get("run") or ()
    ]


def _render(context: Context, formalism: str, name: str, shown: Mapping[str, Any]) -> str:
    """With none of the page's own variables in sight."""
    return part(context.new({"formalism": formalism, "empty_word": empty_word_of(context), **shown}), name)


def _symbols(document: Document, example: Example) -> tuple[str, ...]:
    alphabet = document.body.get("machine", document.body).get("alphabet", ())
    return tuple(example.trace.get("symbols") or split_word(example.word, alphabet))


def _sides(feedback: Feedback) -> dict[str, list[tuple[int, str]]]:
    """By heading, the examples' places and words."""
    sides: dict[str, list[tuple[int, str]]] = {}
    for place, example in enumerate(feedback.examples):
        sides.setdefault(example.heading, []).append((place, example.word))
    return sides


def _wrong_step(hints: Iterable[Mapping[str, Any]]) -> int | None:
    return next((hint["step"] for hint in hints if "step" in hint), None)


def _played(feedback: Feedback, drawing: Drawing, empty_word: str) -> dict[str, Any]:
    """What player.js is told."""
    answer = feedback.answer
    examples = [
        {
            "symbols": _symbols(answer, example),
            "inLanguage": example.in_language,
            **{key: example.trace.get(key) for key in ("run", "ending", "fault")},
        }
        for example in feedback.examples
    ]
    return {
        "script": script_of(answer.type),
        "machine": answer.body,
        "pattern": drawing.pattern,
        "examples": examples,
        "emptyWord": empty_word,
    }
