"""Parses JSON once, and hands a drawing tool's file to the reader for its shape."""

import json
import re
from collections import Counter
from importlib import import_module

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.content import Content
from automata.files.refusals import Unreadable
from automata.files.text import tidy

_WHAT = "JSON of another sort"


def read(text: str, options: Options) -> Content:
    repeats: list[str] = []
    document = _parse(text, repeats)
    if not isinstance(document, dict):
        message = "This JSON is a list. An automaton is one object, with its states and transitions."
        raise Unreadable(message, what=_WHAT)
    if (tool := _tool_of(document)) is None:
        named = document.get("format")
        sort = named if isinstance(named, str) and named.startswith("nerode-") else ""
        return Content(options, _WHAT, sort, json=document, faults=repeats)
    content: Content = import_module(f"automata.files.drawing_tools.{tool}").read(document, options)
    content.what = content.what or _WHAT
    if content.drawing:
        content.drawing.faults[:0] = repeats
    return content


def _tool_of(document: dict[str, object]) -> str | None:
    if "nodes" in document:
        return "fsm_designer"
    if "projectType" in document or {"config", "initialState"} <= document.keys():
        return "automatarium"
    if isinstance(inner := document.get("automaton"), dict) and "States" in inner:
        return "flaci"
    if any(isinstance(document.get(key), dict) for key in ("dfa", "nfa", str(document.get("type")).lower())):
        return "automaton_simulator"
    return None


def _parse(text: str, repeats: list[str]) -> object:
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
