"""`{% load portal %}`: statements, points, times, the wording of reports, and each kind's templates."""

from collections.abc import Mapping
from datetime import datetime
from decimal import ROUND_DOWN, Decimal
from typing import Any

from django import template
from django.utils import dateformat, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from automata.core.document import Document
from automata.formalisms import formalism_named, stated_of
from automata.grading.report import NoteDict
from automata.grading.settings import BESIDE_KIND
from grader.portal import course_codes
from grader.portal.markup import to_html
from submissions.models import Course, Revision

register = template.Library()


@register.filter
def markdown(source: str, course: Course | None = None) -> SafeString:
    """Markdown with `$mathematics$`. Put it in an element of the class `prose`."""
    return mark_safe(to_html(str(source), course))


@register.filter
def points(value: Decimal) -> str:
    """7.5 and 10, never 7.50 or 1E+1."""
    return f"{value.normalize():f}"


@register.filter
def signed(value: Decimal) -> str:
    """Points as a rubric has them: +2 and −0.5."""
    return f"{'−' if value < 0 else '+'}{points(abs(value))}"


@register.filter
def moment(value: datetime) -> SafeString:
    """A time in the zone in force, which is always named."""
    local = timezone.localtime(value)
    year = "" if local.year == timezone.localtime().year else " Y"
    zone = local.tzname() or ""
    shown = f"{dateformat.format(local, f'D j M{year}, H:i')} {zone if zone.isalpha() else f'UTC{zone}'}"
    return format_html('<time datetime="{}">{}</time>', local.isoformat(timespec="seconds"), shown)


@register.filter
def input_template(revision: Revision) -> list[str]:
    """The first of these that exists: the kind's own, its formalism's, or the plain one."""
    kind = revision.exercise_kind
    own = [f"portal/inputs/{kind.input_template}.html"] if kind.input_template != "text" else []
    plain = "language" if kind.formalism else "text"
    return [*own, f"{kind.formalism}/input.html", f"portal/inputs/{plain}.html"]


@register.filter
def help_template(revision: Revision) -> list[str]:
    """How to type an answer, found in the same way."""
    kind = revision.exercise_kind
    own = [f"portal/inputs/help/{kind.input_template}.html"] if kind.input_template != "text" else []
    return [*own, f"{kind.formalism}/help.html", "portal/inputs/help/text.html"]


@register.filter
def result_template(revision: Revision) -> str:
    return f"portal/results/{revision.exercise_kind.result_template}.html"


@register.filter
def given_title(given: Document) -> str:
    """Such as "The given grammar"."""
    formalism = formalism_named(given.type)
    return f"The given {'machine' if formalism.drawable else formalism.noun.split()[-1]}"


@register.filter
def stated_settings(revision: Revision) -> list[tuple[str, object]]:
    """What students are told of the reference, and each setting that they may know, unless it is off."""
    values = revision.public_settings if revision.exercise_kind.states_settings else {}
    settings = [
        (setting.label, setting.in_words(value))
        for setting in revision.exercise_kind.settings
        if setting not in BESIDE_KIND and (value := values.get(setting.name))
    ]
    return [*stated_of(revision.reference_document).items(), *settings]


@register.filter
def percent(score: float | Decimal) -> str:
    """A score from 0 to 1. Only a full one shows as 100%."""
    return f"{points((Decimal(str(score)) * 100).quantize(Decimal('0.1'), ROUND_DOWN))}%"


@register.filter
def rows(text: str) -> int:
    """How tall a box should be for this text."""
    return min(max(3, text.count("\n") + 2), 20)


@register.filter
def summary_under_heading(report: Mapping[str, Any]) -> str:
    """The summary without an opening "Correct." or "Incorrect.", which the heading has just said."""
    summary: str = report["summary"]
    return summary.removeprefix(f"{report['verdict'].capitalize()}.").strip()


@register.filter
def other_problems(report: Mapping[str, Any]) -> list[NoteDict]:
    """The broken rules that the summary has not already named."""
    return [note for note in report["problems"] if note["message"] not in report["summary"]]


@register.inclusion_tag("portal/_course_to_join.html", takes_context=True)
def course_to_join(context: template.Context) -> dict[str, object]:
    """For the sign-in and sign-up pages: names the course, if a join link led there."""
    return {"course": course_codes.course_to_join(context["request"])}


@register.simple_tag(takes_context=True)
def sentence(context: template.Context, message: str) -> str:
    """A message of the context's `report`, with the witness set apart, since a word like "a" is otherwise
    lost among the English."""
    report, empty_word = context["report"], context.get("empty_word") or "ε"
    witness = report.get("witness") or empty_word
    for verb in (" accepts ", " rejects ", " derives ", " derive "):
        before, found, after = message.partition(f"{verb}{witness},")
        if found:
            return format_html("{}{}<code>{}</code>,{}", before, verb, witness, after)
    return message
