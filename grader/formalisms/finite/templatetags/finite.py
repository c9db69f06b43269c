"""`{% load finite %}`: the runs of finite automata."""

from collections.abc import Sequence

from django import template

register = template.Library()


@register.filter
def along(run: Sequence[Sequence[str]], symbols: Sequence[str]) -> list[tuple[str, Sequence[str]]]:
    """Each set of states with the symbol that led to it. The first has none."""
    return list(zip(["", *symbols], run, strict=False))
