"""`{% load grades %}`: what the gradebook and insight pages show over and over."""

from decimal import Decimal

from django import template
from django.template import RequestContext
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from submissions.grades import attention
from submissions.grades.overrides import show_points
from submissions.models import Course

register = template.Library()

_PATTERNS = {
    "only_empty_word": "Wrong only on the empty word",
    "complement": "The complement",
    "reversed": "The language reversed",
    "finite_difference": "Wrong on finitely many words",
    "too_much": "Accepts too much",
    "too_little": "Accepts too little",
}
_NO_GRADE = mark_safe(
    '<span class="muted" aria-hidden="true">–</span><span class="visually-hidden">No grade</span>'
)


@register.filter
def earned(points: object) -> str:
    """No grade shows as a dash, never as 0."""
    return show_points(round(points, 2)) if isinstance(points, Decimal) else _NO_GRADE


@register.filter
def percent(score: Decimal) -> str:
    return f"{show_points(round(100 * score, 1))}%"


@register.simple_tag(takes_context=True)
def sorter(context: RequestContext, key: object, label: str) -> SafeString:
    """A link that sorts by `key`, or turns the order round if the context's `sort` is that already."""
    upwards, downwards = str(key), f"-{key}"
    query = context.request.GET.copy()
    query.pop("page", None)
    query["sort"] = downwards if context["sort"] == upwards else upwards
    arrow = {upwards: " ↑", downwards: " ↓"}.get(context["sort"], "")
    return format_html(
        '<a href="?{}">{}<span aria-hidden="true">{}</span></a>', query.urlencode(), label, arrow
    )


@register.simple_tag(takes_context=True)
def sorted_by(context: RequestContext, key: object) -> str:
    """The attribute that tells a screen reader the same."""
    order = {str(key): "ascending", f"-{key}": "descending"}.get(context["sort"])
    return format_html(' aria-sort="{}"', order) if order else ""


@register.filter
def pattern(code: str) -> str:
    """The report's own message speaks to the student."""
    return _PATTERNS.get(code, code.replace("_", " ").capitalize())


@register.filter
def needing_attention(course: Course) -> int:
    without_our_key = course.lms_connections.filter(platform__shares_key=True).values("platform").distinct()
    return attention.count(course) + without_our_key.count()
