"""`{% load arguments %}`: pumping and fooling-set arguments, with their words drawn in parts."""

import re
from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from grader.portal import markup

register = template.Library()

_MOST_COPIES = 6
_POWER = re.compile(r"\^(?:\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}|(\d+|[^\W\d])(?![\w!(]))")


def _part(context: template.Context, text: str, name: str, sort: str = "") -> dict[str, str]:
    return {"text": text or context.get("empty_word") or "ε", "name": name, "sort": sort}


@register.inclusion_tag("portal/results/_parts.html", takes_context=True)
def split_word(context: template.Context, split: Mapping[str, Any], k: int = 1) -> dict[str, Any]:
    """x, then `k` copies of y, then z. Many copies are drawn as one, with their number."""
    names = ["y"] * k if k <= _MOST_COPIES else [f"y, {k:,} times"]
    copies = [_part(context, split["y"], name, "chosen") for name in names]
    return {"parts": [_part(context, split["x"], "x"), *copies, _part(context, split["z"], "z")]}


@register.inclusion_tag("portal/results/_parts.html", takes_context=True)
def five_parts(context: template.Context, split: Mapping[str, Any], k: int = 1) -> dict[str, Any]:
    """u, x and z, with `k` copies of v and of y between them."""
    names = ["u", *"v" * k, "x", *"y" * k, "z"]
    return {"parts": [_part(context, split[name], name, "chosen" if name in "vy" else "") for name in names]}


@register.inclusion_tag("portal/results/_parts.html", takes_context=True)
def with_suffix(context: template.Context, pair: Mapping[str, Any], index: str) -> dict[str, Any]:
    """x(i) z or x(j) z, as `index` is "i" or "j"."""
    prefix = _part(context, pair[f"x_{index}"], f"x({pair[index]})")
    return {"parts": [prefix, _part(context, pair["z"], "z", "chosen")]}


@register.filter
def powers(text: str) -> SafeString:
    """`0^p` and `0^(p+1)` with their exponents raised. A caret whose reach is not plain is left as it is."""
    return mark_safe(_POWER.sub(lambda power: f"<sup>{power[power.lastindex or 0]}</sup>", escape(text)))


@register.filter
def proof(markdown: str) -> SafeString:
    return mark_safe(markup.to_html(markdown))


@register.filter
def paragraphs(text: str) -> list[str]:
    return text.split("\n\n")
