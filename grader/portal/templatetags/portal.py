"""`{% load portal %}`: statements, points, times, and the words for a problem's rules."""

from datetime import datetime
from decimal import Decimal

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from grader.portal.markup import to_html
from submissions.models import Revision

register = template.Library()

_ASKED_FOR = {
    "any": "A DFA, an NFA or a regular expression",
    "dfa": "A DFA",
    "nfa": "An NFA (a DFA is one too)",
    "epsilon-free": "An NFA without empty moves",
    "regex": "A regular expression",
    "minimal": "The minimal DFA",
    "subset": "The DFA from the subset construction, each state named by its set",
}


@register.filter
def markdown(source: str) -> SafeString:
    """Markdown with `$mathematics$`. Put it in an element of the class `prose`."""
    return mark_safe(to_html(str(source)))


@register.filter
def points(value: Decimal) -> str:
    """7.5 and 10, never 7.50 or 1E+1."""
    return f"{value.normalize():f}"


@register.filter
def moment(value: datetime) -> SafeString:
    """A time in the zone in force, which is always named."""
    local = timezone.localtime(value)
    year = "" if local.year == timezone.localtime().year else " Y"
    zone = local.tzname() or ""
    shown = f"{dateformat.format(local, f'D j M{year}, H:i')} {zone if zone.isalpha() else f'UTC{zone}'}"
    return format_html('<time datetime="{}">{}</time>', local.isoformat(timespec="seconds"), shown)


@register.filter
def asked_for(revision: Revision) -> str:
    return _ASKED_FOR[revision.kind]


@register.simple_tag
def picture(native):  # type: ignore[no-untyped-def]
    from automata.drawing.svg import render
    from automata.formats.native import from_native

    return mark_safe(render(from_native(native), standalone=False))
