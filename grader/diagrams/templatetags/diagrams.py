"""`{% load diagrams %}` gives `typed_draft` and the filter `notation`."""

import json

from django import template
from django.template import Context
from django.utils.html import format_html
from django.utils.safestring import SafeString

from grader.diagrams.drafts import draft_settings
from grader.diagrams.notation import respell_expression
from submissions.models import Draft

register = template.Library()


@register.simple_tag(takes_context=True)
def typed_draft(
    context: Context,
    key: object,
    *,
    url: str = "",
    draft_row: Draft | None = None,
    resume: bool = True,
) -> SafeString:
    """`<textarea {% typed_draft key %}>` keeps what is typed, with the draft options of `editor`.

    It POSTs the field `text`, and says how that went in the element whose id is the box's plus "-saved".
    """
    drafts = draft_settings(context.get("user"), f"text-{key}", url, "text", row=draft_row)
    data = {"draft": drafts, "resume": bool(resume), "csrfToken": str(context.get("csrf_token", ""))}
    return format_html('data-draft="{}"', json.dumps(data))


@register.filter
def notation(expression: str, empty_word: str) -> str:
    """`{{ expression|notation:empty_word }}`, for an expression that the engine printed."""
    return respell_expression(expression, empty_word or "ε")
