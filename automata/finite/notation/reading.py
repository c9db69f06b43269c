"""A finite automaton, or a regular expression, from whatever a file holds.

The readers of text are imported on first use, since a drawing needs none of them.
"""

import re

from automata.core.errors import InputError
from automata.core.options import Options
from automata.files.content import Content, Rows
from automata.files.draft import Draft
from automata.files.refusals import WEB_PAGE
from automata.finite.machine import Automaton
from automata.finite.notation import expression_edges, native
from automata.finite.notation.definitions import json_fields
from automata.finite.notation.definitions.formulas import has_formulas
from automata.finite.notation.draft import build
from automata.finite.notation.refusals import other_machine

_STATE_DIAGRAM = r"(?ms).*?^[^\S\n]*+(?:stateDiagram|@startuml|\[\*\] *+-)"


def read(content: Content) -> Automaton:
    options = content.options
    if content.refusal:
        raise content.refusal
    if content.xml is not None and content.sort in ("re", "regex"):
        text = content.xml.findtext("expression" if content.sort == "re" else ".//exp", "")
        return _read_expression(text.strip(), options)
    if content.sort not in ("", "fa"):
        raise other_machine(content.sort)
    if content.drawing:
        return _read_drawing(content.drawing.copy())
    if content.json is not None:
        if not content.faults and (machine := native.read_if_clean(content.json, options)):
            return machine
        draft = json_fields.read(content.json, options)
        draft.faults[:0] = content.faults
        return build(draft)
    if content.rows:
        return _read_rows(content.rows, content)
    return _read_text(content.text or "", options)


def _read_drawing(draft: Draft) -> Automaton:
    if draft.from_jflap and len(draft.starts) > 1:
        if draft.options.labels == "jflap":
            del draft.starts[:-1]
        else:
            draft.notice(
                "several_starts", "Several states are marked initial. JFLAP itself keeps only the last."
            )
    return expression_edges.read(draft) if expression_edges.has_expressions(draft) else build(draft)


def _read_rows(rows: Rows, content: Content) -> Automaton:
    from automata.finite.notation.definitions.reader import read_rows

    try:
        return read_rows(rows, content.options)
    except InputError as error:
        if not re.search(r"(?i)<html\b", content.source):
            raise
        raise InputError(f"This is {WEB_PAGE}. Its table is not an automaton:", *error.faults) from error


def _read_text(text: str, options: Options) -> Automaton:
    """Whatever is not a regular expression is passed on to `definitions.reader`, which also reads tables."""
    if re.match(_STATE_DIAGRAM, text):
        from automata.finite.notation import state_diagram

        return state_diagram.read(text, options)
    if has_formulas(text, options.alphabet or ()):
        from automata.constructions.single import read_automaton

        return read_automaton(text, options)
    from automata.regex import detection

    return detection.read(text, options)


def _read_expression(text: str, options: Options) -> Automaton:
    """From a JFLAP file. There `+` is always union, and `!` is the empty word."""
    from automata.regex import read_expression

    if not text:
        raise InputError("The regular expression in this JFLAP file is empty.")
    if "!" not in (options.alphabet or ()):
        text = text.replace("!", "λ")
    return read_expression(text, options.alphabet, "union", limits=options.limits, find_readings=False)
