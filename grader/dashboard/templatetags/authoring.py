"""Filters for the authoring pages."""

from datetime import datetime

from django import template
from django.utils import dateformat, timezone

from submissions import policy
from submissions.models import Assignment

register = template.Library()


@register.filter
def when(moment: datetime | None) -> str:
    return dateformat.format(timezone.localtime(moment), "D j M Y, H:i T") if moment else "—"


@register.filter
def standing(assignment: Assignment) -> str:
    """Where the assignment is in its life, for a student with no extension."""
    terms, now = policy.terms(assignment, None), timezone.now()
    stages = (
        ("Draft", not assignment.published),
        ("Scheduled", assignment.opens_at and now < assignment.opens_at),
        ("Solutions released", terms.solutions_released(now)),
        ("Closed", terms.closed(now)),
        ("Past due", terms.days_late(now)),
    )
    return next((name for name, reached in stages if reached), "Open")
