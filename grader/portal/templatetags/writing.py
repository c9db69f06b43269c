"""`{% load writing %}`: a written answer or a justification, its form, and its mark."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.conf import settings

from automata.core.options import show_size
from automata.written import bundle
from submissions.marking import showing
from submissions.models import Problem, Submission, User, Verdict

register = template.Library()


@register.simple_tag
def latest_writing(problem: Problem, student: User) -> Submission | None:
    own = Submission.with_justifications.filter(problem=problem, student=student)
    found = own.filter(result__verdict=Verdict.HANDED_IN).select_related("result").defer("content").first()
    if found:
        found.problem, found.student = problem, student
    return found


@register.simple_tag
def writing_limits() -> Mapping[str, Any]:
    limits = settings.NERODE_LIMITS
    return {
        "characters": limits.written_characters,
        "files": limits.written_files,
        "bytes": limits.written_bytes,
        "size": show_size(limits.written_bytes),
    }


@register.inclusion_tag("portal/writing/_mark.html", takes_context=True)
def mark_of(context: template.Context, writing: Submission | None) -> dict[str, object]:
    """The head of its result. A trial has no submission."""
    if not writing:
        return {}
    latest = latest_writing(writing.problem, writing.student)
    return {
        "mark": showing.to(context["request"].user, writing),
        "problem": writing.problem,
        "replaced": latest != writing,
    }


@register.inclusion_tag("portal/writing/_answer.html")
def written_answer(
    report: Mapping[str, Any], writing: Submission | None, problem: Problem
) -> dict[str, object]:
    """A trial has no submission, and so no address for a file."""
    types = report["details"].get("attachments", ()) if writing else ()
    return {
        "text": report["answer"],
        "is_pdf": [content_type == bundle.PDF for content_type in types],
        "writing": writing,
        "course": problem.course,
    }
