"""Changing a row's settings, and saying in words what changed, for the audit log."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import TypeVar
from zoneinfo import ZoneInfo

from django.db.models import Max, QuerySet

from automata.grading.settings import Setting
from submissions.coursework import clock
from submissions.models import Assignment, Course, Problem

_Row = TypeVar("_Row")
_Ordered = TypeVar("_Ordered", Assignment, Problem)

_LABELS = {
    "opens_at": "opening time",
    "due_at": "due time",
    "closes_at": "closing time",
    "solutions_at": "release of solutions",
    "scores_at": "release of scores",
    "grace_minutes": "grace period (minutes)",
    "conversions_off": "workbench tools off until the close",
    "allows_workbench": "whole workbench allowed",
    "time_limit_minutes": "time limit (minutes)",
    "is_practice": "for practice",
    "macros": "LaTeX macros",
    "late_penalty": "late penalty (% a day)",
    "max_attempts": "attempts",
    "counted": "counted attempt",
    "reveal": "feedback level",
    "must_accept": "words to accept",
    "must_reject": "words to reject",
    "given": "given machine",
    "starter_document": "starter machine",
    "plus": "meaning of +",
    "stem_id": "stem that it is a part of",
    "given_document": "given machine",
    "asks_justification": "justification asked for",
    "justification_prompt": "wording of the justification",
    "marked_points": "points that staff give",
}
_NOT_QUOTED = {
    "access_code",
    "description",
    "statement",
    "justification_prompt",
    "macros",
    "starter_document",
    "reference",
    "given",
    "given_document",
    "stem_id",
    "part_name",
    "must_accept",
    "must_reject",
}


class CannotDelete(Exception):
    """Deleting it would lose someone's work. `str()` says whose, and what to do instead."""


def describe(course: Course, name: str, old: object, new: object) -> str:
    label = _LABELS.get(name, name.replace("_", " "))
    if name in _NOT_QUOTED:
        return f"the {label}"
    return f"{label} from {_show(course, old)} to {_show(course, new)}"


def describe_setting(course: Course, setting: Setting, old: object, new: object) -> str:
    label = setting.label[0].lower() + setting.label[1:]
    if isinstance(setting.default, str) and not setting.choices:
        return f"the {label}"
    before, after = (_show(course, setting.choices.get(str(value), value)) for value in (old, new))
    return f"“{label}” from {before} to {after}"


def _show(course: Course, value: object) -> str:
    match value:
        case None:
            return "none"
        case bool():
            return "yes" if value else "no"
        case datetime():
            return clock.show(value, ZoneInfo(course.time_zone))
        case Decimal():
            return f"{value.normalize():f}"
        case str():
            return f"“{value}”"
        case list() | tuple():
            return "{" + ", ".join(value) + "}"
    return str(value)


def apply(course: Course, row: object, values: Mapping[str, object]) -> dict[str, str]:
    """Set the values on the row, unsaved. For each that differs, a phrase that says how."""
    changed = {}
    for name, new in values.items():
        if (old := getattr(row, name)) != new:
            changed[name] = describe(course, name, old, new)
            setattr(row, name, new)
    return changed


def next_position(siblings: QuerySet[_Ordered]) -> int:
    last: int | None = siblings.aggregate(last=Max("position"))["last"]
    return 0 if last is None else last + 1


def move(row: _Ordered, siblings: QuerySet[_Ordered], step: int) -> bool:
    """Move it some places down the list, or up when `step` is negative. False if it is already at the end."""
    rows = list(siblings)
    moved = shift(rows, row, step)
    arrange(rows)
    return moved


def shift(rows: list[_Row], row: _Row, step: int) -> bool:
    """As `move`, in a list."""
    old = rows.index(row)
    new = min(max(old + step, 0), len(rows) - 1)
    rows.insert(new, rows.pop(old))
    return new != old


def arrange(rows: list[_Ordered]) -> None:
    for position, row in enumerate(rows):
        row.position = position
    type(rows[0]).objects.bulk_update(rows, ["position"])
