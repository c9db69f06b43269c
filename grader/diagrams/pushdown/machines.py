"""A pushdown automaton from each form in which a page holds one, and as the outline that is drawn."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.conf import settings

from automata.core.drawing import Point
from automata.core.errors import InputError
from automata.finite.notation.native import PUSHDOWN_FORMAT
from automata.grammar.notation import from_native, load_either, to_native
from automata.pushdown.machine import Move, Pushdown


def as_pushdown(value: object) -> Pushdown | None:
    """From a report's `pushdown`, a native file that we wrote, or text. None for anything else."""
    if isinstance(value, Pushdown):
        return value
    if isinstance(value, str) and value:
        try:
            found = load_either(value, accept_by=None, limits=settings.NERODE_LIMITS, ask=False)
        except InputError:
            return None
        return found if isinstance(found, Pushdown) else None
    if not isinstance(value, Mapping) or "moves" not in value:
        return None
    if value.get("format") != PUSHDOWN_FORMAT:
        value = {**value, "moves": [[move[field] for field in Move._fields] for move in value["moves"]]}
    return from_native(value)


def for_editor(machine: Pushdown, places: Mapping[str, Point]) -> dict[str, Any]:
    bends = [[*arrow, amount] for arrow, amount in machine.bends.items()]
    return to_native(replace(machine, layout=places)) | {"bends": bends}


def show_symbols(symbols: tuple[str, ...], empty_word: str) -> str:
    """Run together unless that could be misread, as Z over 0 would be for Z0. So does moves.js."""
    joined = "".join(symbols)
    spaced = len(joined) > len(symbols) or re.search("[A-Za-z][0-9]", joined)
    return (" " if spaced else "").join("␣" if symbol == " " else symbol for symbol in symbols) or empty_word


def show_move(move: Move, empty_word: str) -> str:
    read, pop, push = (show_symbols(symbols, empty_word) for symbols in (move.read, move.pop, move.push))
    return f"{read}, {pop} → {push}"
