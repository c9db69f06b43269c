"""Refusing an edit that has not seen what it would replace, and showing both so that its author chooses."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django import forms
from django.db import connection
from django.db.transaction import TransactionManagementError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import dateformat, timezone

from grader.writes import resending
from grader.writes.versions import FIELD, Stored, digest, is_blank


@dataclass(frozen=True)
class Side:
    shown: str
    posted: str = ""
    """What the field would send for it."""


@dataclass(frozen=True)
class Difference:
    name: str
    label: str
    stored: Side
    typed: Side | None = None
    """None where there is nothing to choose, because the form has no such field."""
    prefer_typed: bool = False


class Conflict(Exception):
    """Nothing was saved. The middleware answers with `page`."""

    def __init__(self, context: dict[str, object]) -> None:
        super().__init__()
        self._context = context

    def page(self, request: HttpRequest) -> HttpResponse:
        return render(request, "writes/conflict.html", self._context, status=409)


def check(
    request: HttpRequest,
    stored: Stored,
    form: forms.BaseForm | None = None,
    *,
    back: str,
    anyway: str = "Do it anyway",
) -> None:
    """Raises Conflict unless the request saw `stored`, which must have been read under its lock.

    A request that names no version may only create. `form` is the valid form that is about to be saved. A
    plain button has none, and says in `anyway` what going ahead does. `back` shows what is stored.
    """
    if not connection.in_atomic_block:
        raise TransactionManagementError("A version is checked in the transaction that replaces it.")
    seen = stored.seen_in(request.POST.getlist(FIELD))
    now = {name: digest(value) for name, value in stored.values.items()}
    nothing_stored = all(map(is_blank, stored.values.values()))
    if seen == now or (nothing_stored and (seen is None or form is None)):
        return
    differences = _differences(stored, seen, form)
    if not differences:
        return
    data = form.data if form and isinstance(form.data, QueryDict) else request.POST
    chosen = [each.name for each in differences if each.typed]
    other_versions = [each for each in request.POST.getlist(FIELD) if stored.seen_in([each]) is None]
    held = resending.held_fields(data, without=[FIELD, *chosen])
    raise Conflict(
        {
            "title": stored.title,
            "saw_none": seen is None,
            "differences": differences,
            "choosing": bool(chosen),
            "fields": held + [(FIELD, each) for each in (stored.version, *other_versions)],
            "back": back,
            "button": "Save these choices" if form else anyway,
        }
    )


def _differences(
    stored: Stored, seen: dict[str, str] | None, form: forms.BaseForm | None
) -> list[Difference]:
    """At first each choice falls on what was typed only if its author changed that field."""
    differences = []
    for name, value in stored.values.items():
        saw = seen[name] if seen else digest(None)
        if form and name in form.cleaned_data:
            field, typed = form[name], form.cleaned_data[name]
            if digest(typed) != digest(value):
                changed = digest(typed) != saw and bool(seen or typed)
                sides = _side(field, value), _side(field, typed)
                differences.append(Difference(field.html_name, str(field.label), *sides, changed))
        elif digest(value) != saw:
            label = stored.labels.get(name, name.replace("_", " ").capitalize())
            differences.append(Difference(name, label, Side(_in_words(value))))
    return differences


def _side(field: forms.BoundField, value: object) -> Side:
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput):
        return Side(_in_words(bool(value)), "on" if value else "")
    prepared = field.field.prepare_value(value)
    if isinstance(widget, forms.widgets.ChoiceWidget):
        posted = "" if prepared is None else str(prepared)
        labels = {str(choice): str(label) for choice, label in widget.choices}
        return Side(labels.get(posted, posted), posted)
    return Side(_in_words(value), widget.format_value(prepared) or "")


def _in_words(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case datetime():
            return dateformat.format(timezone.localtime(value), "D j M Y, H:i T")
        case Decimal():
            return f"{value.normalize():f}"
        case list() | tuple():
            return "\n".join(map(_in_words, value))
    return str(value)
