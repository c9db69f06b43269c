"""The library's function that reads a pushdown automaton."""

from collections.abc import Iterable

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import checked_options
from automata.formalisms import load_first
from automata.pushdown.machine import EITHER, Pushdown, check_acceptance


def load_pushdown(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    accept_by: str | None = "final",
    *,
    limits: Limits = DEFAULT_LIMITS,
    ask: bool = True,
) -> Pushdown:
    """As `load_grammar`. It accepts by `"final"` state, `"empty"` stack or `"both"`.

    With `"either"` or None it accepts as the file says, or else as the machine implies.
    """
    if accept_by not in (EITHER, None):
        check_acceptance(str(accept_by))
    options = checked_options(filename, alphabet, limits)._replace(settings={"accept_by": accept_by})
    loaded: Pushdown = load_first(data, options, ["pushdown"], ask=ask)
    return loaded
