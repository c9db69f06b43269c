"""`{% load findings %}`: the parts of a report, arranged for `_findings.html`."""

from collections.abc import Mapping
from typing import Any

from django import template

from automata.grading.report import NoteDict

register = template.Library()


@register.filter
def free_notices(report: Mapping[str, Any]) -> list[NoteDict]:
    """Those that have no bearing on the score."""
    return [notice for notice in report.get("notices", ()) if notice["code"] != "brief"]


@register.filter
def brief_notice(report: Mapping[str, Any]) -> NoteDict | None:
    return next((notice for notice in report.get("notices", ()) if notice["code"] == "brief"), None)
