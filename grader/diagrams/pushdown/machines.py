"""A pushdown automaton from each form in which a page holds one, and as the outline that is drawn."""

from collections.abc import Mapping

from django.conf import settings

from automata.core.errors import InputError
from automata.core.options import Options
from automata.formalisms import load_first
from automata.pushdown.machine import Move, Pushdown
from automata.pushdown.notation.native import FORMAT, from_native


def as_pushdown(value: object) -> Pushdown | None:
    """From a report's `pushdown`, a native file that we wrote, or text. None for anything else."""
    if isinstance(value, Pushdown):
        return value
    if isinstance(value, str) and value:
        try:
            found = load_first(
                value, Options(limits=settings.NERODE_LIMITS), ("finite", "pushdown"), ask=False
            )
        except InputError:
            return None
        return found if isinstance(found, Pushdown) else None
    if not isinstance(value, Mapping) or "moves" not in value:
        return None
    if value.get("format") != FORMAT:
        value = {**value, "moves": [[move[field] for field in Move._fields] for move in value["moves"]]}
    return from_native(value)
