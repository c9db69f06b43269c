"""A pushdown automaton from each form in which a page holds one, and as the outline that is drawn."""

from collections.abc import Mapping

from django.conf import settings

from automata.core.errors import InputError
from automata.finite.notation.native import PUSHDOWN_FORMAT
from automata.grammar.notation import from_native, load_either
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
