"""Tags and filters for the authoring pages."""

from datetime import datetime
from typing import Any

from django import template
from django.utils import timezone

from grader.portal import markup
from grader.portal.templatetags.portal import moment
from submissions import permissions
from submissions.coursework import review
from submissions.coursework.empty_word import respell
from submissions.coursework.review import Review
from submissions.models import Assignment, Course, Revision
from submissions.work import policy

register = template.Library()
register.filter(respell)


@register.inclusion_tag("teach/authoring/_reference.html", takes_context=True)
def reference(context: template.Context, revision: Revision, stored: Review | None = None) -> dict[str, Any]:
    """The reference as it was written and as a diagram, its minimal size, and words in and out."""
    outer = {name: context.get(name) for name in ("empty_word", "request")}
    return {
        **outer,
        "revision": revision,
        "preview": (stored and stored.preview) or review.preview(revision),
        "secret_settings": _settings(revision, secret=True),
    }


@register.filter
def public_settings(revision: Revision) -> list[tuple[str, str]]:
    return _settings(revision, secret=False)


def _settings(revision: Revision, *, secret: bool) -> list[tuple[str, str]]:
    """Each label, with the value as the form words it. One that is blank is left out."""
    rows = []
    for setting in revision.exercise_kind.settings:
        value = setting.value(revision.settings)
        if setting.secret == secret and value not in ("", None, ()):
            rows.append((setting.label, setting.in_words(value)))
    return rows


@register.filter
def markup_faults(source: str, course: Course) -> list[str]:
    """Unknown macros, missing images and the like."""
    return markup.faults(str(source), course)


@register.filter
def when(value: datetime | None) -> str:
    return moment(value) if value else "—"


@register.filter
def standing(assignment: Assignment) -> str:
    """Where the assignment is in its life, for a student with no extension."""
    terms, now = policy.terms(assignment, None), timezone.now()
    stages = (
        ("Draft", not assignment.published),
        ("Scheduled", assignment.opens_at and now < assignment.opens_at),
        ("Solutions released", assignment.pk in permissions.solutions_out({assignment: terms})),
        ("Closed", terms.closed(now)),
        ("Past due", terms.days_late(now)),
    )
    return next((name for name, reached in stages if reached), "Open")
