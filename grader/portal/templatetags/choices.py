"""`{% load choices %}`: the options of a choice, to tick and as they were ticked."""

import re
from typing import Any

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from automata.core.chosen import WITNESS_MARK, Chosen
from automata.grading.kinds import kind_named
from grader.portal.initial_answer import as_text
from grader.portal.markup import to_html
from submissions.models import Course, Revision, Submission

register = template.Library()


@register.inclusion_tag("portal/inputs/_options.html", takes_context=True)
def options(
    context: template.Context, revision: Revision, text: str = "", last: Submission | str = ""
) -> dict[str, Any]:
    """Ticked as in `text`, or else as in the last attempt."""
    offered = revision.public_settings
    return {
        **offered,
        "chosen": as_chosen(text or (as_text(last) if isinstance(last, Submission) else "")),
        "witness_kind": kind_named(offered["witness"]),
        "mark": WITNESS_MARK,
        "course": context.get("course"),
    }


@register.filter
def as_chosen(text: str) -> Chosen:
    """From the text that the form posts and a report holds. It may be unfinished."""
    listed, _, witness = f"\n{text}\n".replace("\r\n", "\n").partition(f"\n{WITNESS_MARK}\n")
    return Chosen(tuple(filter(None, listed.split("\n"))), witness.strip())


@register.filter
def option_html(option: str, course: Course | None) -> SafeString:
    """Its mathematics and `code` are set. The rest stays, since the stars of a*b* are no emphasis."""
    pieces = re.split(r"(\$[^$]+\$|`[^`]+`)", option)
    return mark_safe(
        "".join(
            to_html(piece, course).strip().removeprefix("<p>").removesuffix("</p>")
            if place % 2
            else escape(piece)
            for place, piece in enumerate(pieces)
        )
    )
