"""`{% load diagrams %}` gives `diagram`, `player`, `editor`, `typed_draft` and the filter `notation`.

They need nothing else on the page: base.html loads their styles and scripts, also for content that htmx
swaps in. The symbol for the empty word is the context's `empty_word`.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django import template
from django.conf import settings
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from automata.core.words import show_word, split_word
from automata.drawing.layout import MOST_ARROWS, MOST_STATES
from automata.files import TARGETS
from automata.finite.grading.kind import FiniteKind
from automata.finite.machine import Automaton
from automata.finite.notation.native import from_native
from automata.grading.kinds import DEFAULT_KIND, kind_named
from automata.grading.report import Counterexample
from automata.pushdown.machine import ACCEPT_BY, EITHER
from grader.diagrams.drafts import draft_settings
from grader.diagrams.notation import respell_expression
from grader.diagrams.pictures import Marks, PagePictures, pictures_for
from grader.diagrams.pushdown import pictures as pushdown_pictures
from grader.diagrams.pushdown.machines import as_pushdown, for_editor
from grader.diagrams.pushdown.views import DOWNLOADS as PUSHDOWN_DOWNLOADS
from grader.diagrams.repairs import repair_pictures
from grader.diagrams.views import DOWNLOADS
from submissions.models import Draft

register = template.Library()

Native = Mapping[str, Any]

_SIDES = {True: "Wrongly rejected", False: "Wrongly accepted"}


@register.inclusion_tag("diagrams/diagram.html", takes_context=True)
def diagram(
    context: Context,
    native: Native | None,
    *,
    title: str = "",
    states: Iterable[str] = (),
    edges: Iterable[Sequence[str]] = (),
    mark: str = "hint",
) -> dict[str, Any]:
    """`{% diagram native %}`: a drawing with its transition table folded away beneath, or the table alone
    when the machine is too large to read. Only drawing that one on request needs JavaScript. With no machine
    it shows nothing.

    `title` names it for screen readers. `states` (names) and `edges` ([source, label, target]) are marked
    in the manner of `mark`: "hint", "added" or "removed".
    """
    if not native:
        return {}
    marks = Marks.of(states, edges, mark)
    picture = pictures_for(context).picture(from_native(native), _empty_word(context), title, marks)
    return {"picture": picture, "title": title}


@register.inclusion_tag("diagrams/player.html", takes_context=True)
def player(
    context: Context,
    report: Mapping[str, Any] | None,
    *,
    title: str = "Your machine",
    in_browser: bool = False,
) -> dict[str, Any]:
    """`{% player report %}`: all that a report, already redacted, shows on the answer itself.

    That is the drawing, the counterexamples playing through it, the messages of the hints, and the repair
    with its edits under an h2. For a regular expression it is the expression as parsed and the words it
    gets wrong. The verdict, score, summary, problems, notices and patterns are the page's to show.

    With `in_browser`, the browser draws the machine and there are no tables and no repair, which costs the
    server almost nothing.
    """
    if not report:
        return {}
    empty_word, hints = _empty_word(context), report.get("hints") or []
    examples = report.get("counterexamples") or []
    machine = from_native(report["machine"]) if report.get("machine") else None
    shown = {
        "title": title,
        "expression": respell_expression(report.get("expression") or "", empty_word),
        "hints": [hint["message"] for hint in hints],
        "words": [_word(example, machine, empty_word) for example in examples],
    }
    if machine is None:
        return shown
    pictures = pictures_for(context)
    states = [state for hint in hints for state in hint["states"]]
    edges = [edge for hint in hints for edge in hint["edges"]]
    played = [{key: example[key] for key in ("word", "reference_accepts")} for example in examples]
    draw = pictures.for_browser if in_browser else pictures.picture
    repair = None if in_browser else report.get("repair")
    return shown | {
        "picture": draw(machine, empty_word, title, Marks.of(states, edges, "hint")),
        "sides": [(_SIDES[side], side) for side in dict.fromkeys(e["reference_accepts"] for e in examples)],
        "marked": bool(states or edges),
        "repair": repair and repair_pictures(pictures, machine, repair, empty_word),
        "data": json.dumps(
            {"machine": report["machine"], "counterexamples": played, "emptyWord": empty_word}
        ),
    }


@register.inclusion_tag("diagrams/editor.html", takes_context=True)
def editor(
    context: Context,
    field_name: str,
    *,
    machine: object = None,
    alphabet: Iterable[str] | None = None,
    kind: str = DEFAULT_KIND,
    complete: bool = False,
    max_states: int | None = None,
    accept_by: str = EITHER,
    labels: str = "lenient",
    plus: str = "union",
    title: str = "Machine editor",
    draft_key: object = None,
    draft_url: str = "",
    draft_row: Draft | None = None,
    resume: bool = True,
    given: object = None,
    fill: bool = False,
) -> dict[str, Any]:
    """`{% editor "field" %}`, inside a form: keeps the hidden field `field` filled with the drawing as a
    native file, or empty while there are no states. The field fires `input` when it changes.

    machine      what to begin with: a native file, as a dict or as the text that the field posted. Where
                 the kind asks for a pushdown automaton, also whatever `as_pushdown` takes
    alphabet     the problem's symbols. Without any, the user chooses them
    kind, complete, max_states   the problem's rules, for the live hints
    accept_by    how a pushdown automaton accepts. With "either", whoever draws it chooses
    labels, plus how a file that the user opens is read, as in `automata.load`
    title        tells several editors on a page apart for screen readers
    draft_key    keeps a draft in the browser under this name (the user is added to it)
    draft_url    also POSTs the field `content` there. It may be unfinished, or have no states at all, so
                 store it unread. Any 2xx means saved
    draft_row    the draft that the server holds
    resume       False opens `machine` although there is a draft, as for an earlier attempt
    given        the machine that the problem shows, to start from or to pick the members of sets from
    fill         takes the height of its parent
    """
    symbols = list(alphabet or ()) or None
    drafts = draft_settings(context.get("user"), draft_key, draft_url, "content", row=draft_row)
    exercise_kind = kind_named(kind)
    pushdown = bool((exercise_kind.editor or {}).get("pushdown"))
    place = _placed_pushdown if pushdown else _placed
    native = place(pictures_for(context), machine)
    routes = {job: job for job in ("open", "download", "tidy")}
    downloads = [(name, purpose, TARGETS[name].extension) for name, purpose in DOWNLOADS.items()]
    if pushdown:
        routes, downloads = {job: f"{job}_pushdown" for job in (*routes, "run")}, [*PUSHDOWN_DOWNLOADS]
    data = {
        "machine": native,
        "given": place(pictures_for(context), given),
        "alphabet": symbols,
        **(exercise_kind.editor or {}),
        "rules": exercise_kind.rules_with(complete, max_states).visible
        if isinstance(exercise_kind, FiniteKind)
        else [],
        "complete": bool(complete),
        "maxStates": max_states,
        "acceptBy": accept_by or EITHER,
        "labels": labels or "lenient",
        "plus": plus or "union",
        "emptyWord": _empty_word(context),
        "draft": drafts if draft_key or draft_url else None,
        "resume": bool(resume),
        "mostStates": MOST_STATES,
        "mostArrows": MOST_ARROWS,
        "mostBytes": settings.NERODE_LIMITS.file_bytes,
        "urls": {job: reverse(f"diagrams:{name}") for job, name in routes.items()},
        "csrfToken": str(context.get("csrf_token", "")),
    }
    return {
        "field_name": field_name,
        "content": json.dumps(native) if native else "",
        "title": title,
        "keeps_drafts": data["draft"] is not None,
        "fill": fill,
        "has_given": bool(given),
        "free": symbols is None,
        "downloads": downloads,
        "pushdown": pushdown,
        "acceptance": ACCEPT_BY.get(accept_by),
        "ways_to_accept": ACCEPT_BY,
        "empty_word": data["emptyWord"],
        "data": json.dumps(data),
    }


@register.simple_tag(takes_context=True)
def typed_draft(
    context: Context,
    key: object,
    *,
    url: str = "",
    draft_row: Draft | None = None,
    resume: bool = True,
) -> SafeString:
    """`<textarea {% typed_draft key %}>` keeps what is typed, with the draft options of `editor`.

    It POSTs the field `text`, and says how that went in the element whose id is the box's plus "-saved".
    """
    drafts = draft_settings(context.get("user"), f"text-{key}", url, "text", row=draft_row)
    data = {"draft": drafts, "resume": bool(resume), "csrfToken": str(context.get("csrf_token", ""))}
    return format_html('data-draft="{}"', json.dumps(data))


@register.filter
def notation(expression: str, empty_word: str) -> str:
    """`{{ expression|notation:empty_word }}`, for an expression that the engine printed."""
    return respell_expression(expression, empty_word or "ε")


def _empty_word(context: Context) -> str:
    return str(context.get("empty_word") or "ε")


def _word(example: Counterexample, machine: Automaton | None, empty_word: str) -> dict[str, Any]:
    symbols = split_word(example["word"], machine.alphabet) if machine else ()
    return {
        "text": show_word(example["word"], empty_word),
        "in_language": example["reference_accepts"],
        "steps": list(zip(["", *symbols], example["run"], strict=False)),
    }


def _native(machine: object) -> Native | None:
    if isinstance(machine, str):
        try:
            machine = json.loads(machine)
        except (ValueError, RecursionError):
            return None
    return machine if isinstance(machine, Mapping) else None


def _placed_pushdown(pictures: PagePictures, machine: object) -> Native | None:
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        if found := as_pushdown(machine):
            return for_editor(found, pushdown_pictures.positions(pictures, found))
    native = _native(machine)
    return native if native and "moves" in native else None


def _placed(pictures: PagePictures, machine: object) -> Native | None:
    """With every state placed. An unfinished drawing is passed on as it is: the editor can hold one."""
    if (native := _native(machine)) is None:
        return None
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        return {**native, "layout": pictures.positions(from_native(native).drawing)}
    return native
