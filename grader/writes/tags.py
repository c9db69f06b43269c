"""The hidden fields that guard a form. These tags are built in, so a template need not load them."""

import secrets
from collections.abc import Sequence

from django import forms, template
from django.http import QueryDict
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html_join

from grader.writes import authors, resending, versions
from grader.writes.versions import Stored

register = template.Library()


def _hidden(fields: list[tuple[str, object]]) -> str:
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', fields)


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """Takes the place of Django's tag, so that no form can lack its author or its key.

    A page that holds a form which was posted earlier gives that form's own as `page_user` and `form_key`.
    """
    request = context.get("request") or getattr(context, "request", None)  # An inclusion tag has only this.
    user = getattr(request, "user", None)
    author = context.get(authors.FIELD) or getattr(user, "pk", None) or ""
    key = context.get(resending.KEY_FIELD) or secrets.token_urlsafe(16)
    return CsrfTokenNode().render(context) + _hidden([(authors.FIELD, author), (resending.KEY_FIELD, key)])


@register.simple_tag
def version(stored: Stored | Sequence[Stored] | None, form: forms.BaseForm | None = None) -> str:
    """Names what the form replaces. A form that comes back with errors keeps the versions that it saw."""
    if form and form.is_bound and isinstance(form.data, QueryDict):
        named = form.data.getlist(versions.FIELD)
    else:
        named = [stored.version] if isinstance(stored, Stored) else [each.version for each in stored or ()]
    return _hidden([(versions.FIELD, each) for each in named])
