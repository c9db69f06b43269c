"""Files in, machines out, and back."""

import json
from collections.abc import Iterable

from automata.errors import InputError
from automata.formats.native import from_native
from automata.limits import DEFAULT_LIMITS, Limits
from automata.machine import Automaton


def load(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    labels: str = "lenient",
    plus: str = "union",
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> Automaton:
    """Read a native file."""
    try:
        native = json.loads(data)
        return from_native(native if alphabet is None else {**native, "alphabet": alphabet})
    except InputError:
        raise
    except (ValueError, KeyError, TypeError) as error:
        raise InputError("This is not a native automaton file.") from error
