"""Every reference, given and starter becomes a Document, and three rules become settings of the kind.

Grammars and pushdown automata were stored as the text that our own writer made. It is read here, strictly and
without the engine, so that no later change to the lenient readers can change the language of an old problem.
"""

import json
import re
from collections.abc import Sequence
from typing import Any

from django.apps.registry import Apps
from django.db import migrations

from automata.core.document import Document

_DFA_KINDS = ("dfa", "minimal", "subset")
_AUTOMATON_KINDS = (*_DFA_KINDS, "any", "nfa", "epsilon-free")
_RULES = (
    ("complete", False, _DFA_KINDS),
    ("max_states", None, _AUTOMATON_KINDS),
    ("labels", "lenient", (*_AUTOMATON_KINDS, "regex")),
)
"""Each with its default, and the kinds on whose answers it bears."""

_QUOTED = r'"(?:\\.|[^"\\])*"'
_WORD = rf'{_QUOTED}|[^ "]+'
_FIELD = rf'((?:{_QUOTED}|[^",])+)'
_RULE = re.compile(rf"({_WORD}) -> (.+)")
_MOVE = re.compile(rf"δ\({_FIELD}, {_FIELD}, {_FIELD}\) = \({_FIELD}, {_FIELD}\)")
_HEADING = re.compile(
    "(// Nerode alphabet|alphabet|states|start|accept|accept by|stack alphabet|stack|top of stack|layout|bends)"
    ": (.*)"
)
_ACCEPT_BY = {"final state": "final", "empty stack": "empty", "final state and empty stack together": "both"}


def _name(word: str) -> str:
    return str(json.loads(word)) if word.startswith('"') else word


def _names(text: str) -> list[str]:
    """Of a list with commas between them."""
    return [] if text == "{}" else [_name(word) for word in re.findall(rf'{_QUOTED}|[^ ",]+', text)]


def _symbols(text: str, spaced: bool = True) -> list[str]:
    if text == "ε":
        return []
    return [_name(word) for word in re.findall(_WORD, text)] if spaced else list(text)


def _declared_alphabet(headings: dict[str, str]) -> list[str]:
    if "// Nerode alphabet" in headings:
        return list(json.loads(headings["// Nerode alphabet"]))
    return _names(headings.get("alphabet", "{}")[1:-1])


def _grammar(headings: dict[str, str], rows: Sequence[Sequence[str]], alphabet: Sequence[str]) -> Document:
    """Every variable has a row. Symbols are run together only with no alphabet line and no longer name."""
    declared = _declared_alphabet(headings)
    has_alphabet = "alphabet" in headings or "// Nerode alphabet" in headings
    spaced = has_alphabet or any(len(left) > 1 for left, _ in rows)
    start = _name(headings.get("start", rows[0][0]))
    rules = [
        [_name(left), _symbols(right.strip(" "), spaced)]
        for left, rights in rows
        if rights != "∅"
        for right in re.findall(rf'(?:{_QUOTED}|[^"|])+', rights)
    ]
    body = {
        "start": start,
        "variables": list(dict.fromkeys([start, *(_name(left) for left, _ in rows)])),
        "alphabet": sorted({*alphabet, *declared}),
        "rules": rules,
    }
    return Document("grammar", 1, body)


def _pushdown(headings: dict[str, str], moves: Sequence[Sequence[str]], alphabet: Sequence[str]) -> Document:
    """The top of the stack is always on the left."""
    declared = _declared_alphabet(headings)
    named = any(len(symbol) > 1 for symbol in declared)
    body: dict[str, Any] = {
        "format": "nerode-pushdown",
        "version": 1,
        "alphabet": sorted({*alphabet, *declared}),
        "states": _names(headings["states"]),
        "start": _name(headings["start"]),
        "accepting": _names(headings["accept"]),
        "stack": _symbols(headings["stack"]),
        "moves": [
            [_name(source), _symbols(read, named or read[0] == '"'), _symbols(pop), _symbols(push), _name(target)]
            for source, read, pop, target, push in moves
        ],
    }
    if "accept by" in headings:
        body["accept_by"] = _ACCEPT_BY[headings["accept by"]]
    body |= {key: json.loads(headings[key]) for key in ("layout", "bends") if key in headings}
    return Document("pushdown", 1, body)


def written_document(text: str, alphabet: Sequence[str]) -> Document | None:
    """None if the text is not what the writer made of a grammar or a pushdown automaton."""
    headings, rules, moves = {}, [], []
    for line in text.removesuffix("\n").split("\n"):
        if heading := _HEADING.fullmatch(line):
            headings[heading[1]] = heading[2]
        elif move := _MOVE.fullmatch(line):
            moves.append(move.groups())
        elif rule := _RULE.fullmatch(line):
            rules.append(rule.groups())
        else:
            return None
    if "states" in headings:
        return _pushdown(headings, moves, alphabet)
    return _grammar(headings, rules, alphabet) if rules else None


def _document(revision: Any, machine: dict[str, Any], text: str, language: str = "") -> Document:
    if machine and text:
        return Document("regex", 1, {"text": text, "machine": machine})
    if machine and language:
        return Document("language", 1, {"text": language, "plus": revision.plus, "machine": machine})
    if machine:
        return Document("finite", 1, machine)
    if not language and (written := written_document(text, revision.alphabet)):
        return written
    body = {"text": language or text, "plus": revision.plus, "alphabet": revision.alphabet}
    return Document("language", 1, body)


def make_documents(apps: Apps, _: object) -> None:
    revisions = apps.get_model("submissions", "Revision").objects
    for pk in list(revisions.values_list("pk", flat=True)):
        old, given = revisions.get(pk=pk), None
        reference = _document(old, old.reference, old.reference_expression, old.reference_language)
        if old.given is not None:
            given = _document(old, old.given, old.given_expression)
        rules = {
            name: getattr(old, name)
            for name, default, kinds in _RULES
            if old.kind in kinds and getattr(old, name) != default
        }
        revisions.filter(pk=pk).update(
            reference_document=reference, given_document=given, settings=old.settings | rules
        )
    problems = apps.get_model("submissions", "Problem").objects
    for pk, starter in list(problems.values_list("pk", "starter")):
        if starter:
            formalism = "pushdown" if "moves" in starter else "finite"
            problems.filter(pk=pk).update(starter_document=Document(formalism, 1, starter))


class Migration(migrations.Migration):
    dependencies = [("submissions", "0012_documents")]

    operations = [migrations.RunPython(make_documents, migrations.RunPython.noop)]
