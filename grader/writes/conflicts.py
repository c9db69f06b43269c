"""Refusing an edit that has not seen what it would replace, and showing both so that its author chooses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.db import connection
from django.db.transaction import TransactionManagementError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import dateformat, timezone

from grader.writes import resending
from grader.writes.versions import FIELD, Stored, Worded, digest, digests


@dataclass(frozen=True)
class Edit:
    """What is stored, and the valid form that is to replace it. A plain button has no form."""

    stored: Stored
    form: forms.BaseForm | None = None
    typed: Mapping[str, Any] | None = None
    """The form's values as they would be stored, if that is not its cleaned data."""

    @property
    def values(self) -> Mapping[str, Any]:
        return self.typed or (self.form.cleaned_data if self.form else {})

    def untouched(self, request: HttpRequest) -> bool:
        """Whether its author left every field as the page had it. Beside another form's button, skip it."""
        saw = self.stored.seen_in(request.POST.getlist(FIELD)) or dict.fromkeys(
            self.stored.values, digest(None)
        )
        return saw.items() <= digests(self.values).items()


@dataclass(frozen=True)
class Difference:
    name: str
    label: str
    stored: Worded
    typed: Worded | None = None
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
    check_all(request, [Edit(stored, form)], back=back, anyway=anyway)


def check_all(
    request: HttpRequest, edits: Sequence[Edit], *, back: str, anyway: str = "Do it anyway"
) -> None:
    """As `check`, for a page that saves several things at once."""
    if not connection.in_atomic_block:
        raise TransactionManagementError("A version is checked in the transaction that replaces it.")
    versions, sections = request.POST.getlist(FIELD), []
    data: QueryDict = request.POST
    chosen: list[str] = []
    for edit in edits:
        seen = edit.stored.seen_in(versions)
        if differences := _differences(edit, seen):
            sections.append({"title": edit.stored.title, "saw_none": not seen, "differences": differences})
            chosen += [each.name for each in differences if each.typed]
            versions = [edit.stored.version, *(each for each in versions if not edit.stored.seen_in([each]))]
            if edit.form and isinstance(edit.form.data, QueryDict):
                data = edit.form.data  # It may hold an uploaded file as text.
    if sections:
        held = resending.held_fields(data, without=[FIELD, *chosen]) + [(FIELD, each) for each in versions]
        button = "Save these choices" if chosen else anyway
        raise Conflict({"sections": sections, "fields": held, "back": back, "button": button})


def _differences(edit: Edit, seen: dict[str, str] | None) -> list[Difference]:
    """Empty if the edit may go ahead. What was typed is chosen at first only where its author changed it."""
    stored, form, typed = edit.stored, edit.form, edit.values
    if seen == digests(stored.values) or (stored.is_blank and (seen is None or form is None)):
        return []
    differences = []
    for name, value in stored.values.items():
        saw = seen[name] if seen else digest(None)
        if form and name in typed:
            if digest(typed[name]) != digest(value):
                field, changed = form[name], digest(typed[name]) != saw and bool(seen or typed[name])
                both = _worded(field, value), _worded(field, typed[name])
                differences.append(Difference(field.html_name, str(field.label), *both, changed))
        elif digest(value) != saw:
            label = name.replace("_", " ").capitalize()
            differences.append(Difference(name, label, Worded(value, _in_words(value))))
    return differences


def _worded(field: forms.BoundField, value: object) -> Worded:
    widget = field.field.widget
    if isinstance(value, Worded):
        return value
    if isinstance(widget, forms.CheckboxInput):
        return Worded(value, _in_words(bool(value)), "on" if value else "")
    prepared = field.field.prepare_value(value)
    if isinstance(widget, forms.widgets.ChoiceWidget):
        posted = "" if prepared is None else str(prepared)
        labels = {str(choice): str(label) for choice, label in widget.choices}
        return Worded(value, labels.get(posted, posted), posted)
    return Worded(value, _in_words(value), widget.format_value(prepared) or "")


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
        case list():
            return "\n".join(value)
        case Worded():
            return value.shown
    return str(value)
