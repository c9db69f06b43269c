"""`{% load grammars %}`: grammars and parse trees, from the plain data of docs/report.md."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django import template

from automata.grammar.grammar import show_form
from grader.diagrams.pictures import empty_word_of
from grader.formalisms.grammar import trees

register = template.Library()

Data = Mapping[str, Any]


@register.inclusion_tag("grammar/_rules.html", takes_context=True)
def grammar(
    context: template.Context, data: Data, marked: Collection[int] = (), mark: str = "hint"
) -> dict[str, Any]:
    """A line for each variable, the start first. The `marked` rules show as a "hint" or as "added"."""
    lines: dict[str, list[dict[str, Any]]] = {data["start"]: []}
    for number, (left, right) in enumerate(data["rules"], 1):
        text = show_form(tuple(right)) if right else empty_word_of(context)
        lines.setdefault(left, []).append({"text": text, "marked": number in (marked or ())})
    return {"lines": list(lines.items()), "mark": mark}


@register.inclusion_tag("grammar/_tree.html", takes_context=True)
def parse_tree(
    context: template.Context,
    nodes: Sequence[Data],
    derivation: Sequence[str] | None = None,
    marked: Collection[int] = (),
    title: str = "Parse tree",
) -> dict[str, Any]:
    empty_word = empty_word_of(context)
    return {
        "picture": trees.lay_out(nodes, empty_word, marked or ()),
        "derivation": [empty_word if form == "ε" else form for form in derivation or ()],
        "title": title,
    }


@register.inclusion_tag("grammar/_two_trees.html", takes_context=True)
def two_trees(context: template.Context, ambiguity: Data) -> dict[str, Any]:
    titles = ("One parse tree", "Another parse tree")
    return {
        "trees": list(zip(titles, ambiguity["trees"], ambiguity["derivations"], strict=False)),
        "empty_word": empty_word_of(context),
    }


@register.inclusion_tag("portal/results/_parts.html")
def how_far(trace: Data, symbols: Sequence[str]) -> dict[str, Any]:
    """A word that is not derived, cut where no derived word can follow it."""
    read = trace["read"]
    parts = [
        {"text": symbols[:read], "name": "can start a derived word", "sort": "good"},
        {"text": symbols[read : read + 1], "name": "stuck", "sort": "bad"},
        {"text": symbols[read + 1 :], "name": "not reached"},
    ]
    shown = [part | {"text": show_form(tuple(part["text"]))} for part in parts if part["text"]]
    if read == len(symbols):
        shown.append({"text": "…", "name": "cannot end here", "sort": "bad"})
    return {"parts": shown}


@register.filter
def numbers(rows: Sequence[Data] | None, key: str) -> list[int]:
    """The rules that a repair's edits, or the faults of a form, name under this key."""
    return [row[key] for row in rows or () if row[key] is not None]


@register.filter
def broken_rules(details: Data) -> Sequence[Data]:
    return details.get("not_cnf") or details.get("not_in_form") or ()


@register.filter
def rule_text(data: Data, number: int) -> str:
    return str(data["rules"][number - 1]["text"])
