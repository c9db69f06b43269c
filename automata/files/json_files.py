"""Parses JSON once, and hands it to the reader for its shape."""

import json
import re
from collections import Counter
from importlib import import_module

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.text import tidy
from automata.finite.machine import Automaton
from automata.finite.notation import native


def read(text: str, options: Options) -> Automaton:
    repeats: list[str] = []
    document = parse(text, repeats)
    if not isinstance(document, dict):
        raise InputError("This JSON is a list. An automaton is one object, with its states and transitions.")
    if not repeats and (clean := native.read_if_clean(document, options)):
        return clean

    draft = import_module(f"automata.{_reader_of(document)}").read(document, options)
    draft.faults[:0] = repeats
    machine: Automaton = draft.finish()
    return machine


def _reader_of(document: dict[str, object]) -> str:
    if "nodes" in document:
        return "files.drawing_tools.fsm_designer"
    if "projectType" in document or {"config", "initialState"} <= document.keys():
        return "files.drawing_tools.automatarium"
    if isinstance(inner := document.get("automaton"), dict) and "States" in inner:
        return "files.drawing_tools.flaci"
    if any(isinstance(document.get(key), dict) for key in ("dfa", "nfa", "pda")):
        return "files.drawing_tools.automaton_simulator"
    return "finite.notation.definitions.json_fields"


def parse(text: str, repeats: list[str]) -> object:
    def collect(pairs: list[tuple[str, object]]) -> dict[str, object]:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            repeats.extend(_describe_repeats(pairs))
        return fields

    try:
        try:
            return json.loads(text, object_pairs_hook=collect)
        except json.JSONDecodeError:
            repeats.clear()
            return json.loads(re.sub(r"(?m)^[ \t]*+//.*", "", tidy(text)), object_pairs_hook=collect)
    except json.JSONDecodeError as error:
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg.lower()})."
        ) from error
    except RecursionError as error:
        raise InputError("This JSON is nested too deeply to be an automaton.") from error
    except ValueError as error:
        raise InputError("This JSON holds a number with too many digits.") from error


def _describe_repeats(pairs: list[tuple[str, object]]) -> list[str]:
    """JSON parsers keep the last value of a repeated key, which would silently lose an edge."""
    last = dict(pairs)
    return [
        f'The key "{clip(key)}" is given twice'
        + (f', the second time as "{clip(value)}"' if isinstance(value := last[key], str) else "")
        + ". Give each key once; for several targets, use a list."
        for key, count in Counter(key for key, _ in pairs).items()
        if count > 1
    ]
