"""What wrong answers have in common, worded for staff."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.template.context import Context
from django.utils.html import format_html
from django.utils.text import Truncator

from automata.core.feedback import other_faults
from automata.formalisms import feedback_in
from automata.grading.headlines import headline
from submissions.insight import themes

register = template.Library()

_LONGEST_WORD = 24
_WRONG_FORM = "Not of the form that is asked for"


@register.simple_tag(takes_context=True)
def theme_title(context: Context, theme: themes.Theme, report: Mapping[str, Any]) -> str:
    """`report` is that of one of its mistakes."""
    if theme.statement:
        return _title(context, theme.statement, report)
    single = all(len(mistake.members) == 1 for mistake in theme.mistakes)
    return "Mistakes of one student each" if single else "Other mistakes"


@register.simple_tag(takes_context=True)
def about_answers(context: Context, description: Mapping[str, Any], report: Mapping[str, Any]) -> str:
    feedback = feedback_in(report)
    alphabet = feedback.answer.body.get("alphabet") if feedback else None
    return headline(description, alphabet or context["problem"].authors_revision.alphabet)


@register.simple_tag(takes_context=True)
def mistake_title(context: Context, report: Mapping[str, Any]) -> str:
    """What tells it from the others in its theme: its language, its text, or the words that it gets wrong."""
    every = list(themes.statements(report))
    words = [statement for statement in every if statement.sort == "word"][:3]
    if not words and report.get("answer"):
        return format_html("<code>{}</code>", Truncator(report["answer"].replace("\n", "; ")).chars(80))
    if not words or every[0].code == "accepts_exactly":
        return _title(context, every[0], report) if every else "A wrong answer"
    wrong_on = ", ".join(_word(context, statement.text) for statement in words)
    opened = context.get("opened")
    if every[0].sort == "description" and opened and opened.statement != every[0]:
        return f"{_title(context, every[0], report)} (wrong on {wrong_on})"
    return f"Wrong on {wrong_on}"


def _title(context: Context, statement: themes.Statement, report: Mapping[str, Any]) -> str:
    sort, code, text = statement
    if sort == "description":
        description = next(d for d in report["descriptions"] if (d["code"], d["language"]) == (code, text))
        return about_answers(context, description, report)
    if sort == "rule":
        failures = {"wrong_form": _WRONG_FORM, **context["problem"].authors_revision.exercise_kind.failures}
        return str(failures.get(code) or f"The right language, but a broken rule: {code.replace('_', ' ')}")
    return format_html("{} <code>{}</code>", _before_a_word(code), _word(context, text))


@register.filter
def witness_fault(report: Mapping[str, Any]) -> str:
    """`rejected`, `accepted`, or a heading such as "Never halts"."""
    misjudged = "rejected" if report["reference_accepts"] else "accepted"
    return other_faults(report).get(report["witness"], misjudged)


@register.filter("before_a_word")
def _before_a_word(fault: str) -> str:
    return {"rejected": "Wrongly rejects", "accepted": "Wrongly accepts"}.get(fault, f"{fault} on")


def _word(context: Context, word: str) -> str:
    return Truncator(word or context["empty_word"]).chars(_LONGEST_WORD)
