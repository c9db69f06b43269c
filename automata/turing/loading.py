"""The library's function that reads a Turing machine."""

from collections.abc import Iterable

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import checked_options
from automata.formalisms import load_first
from automata.turing.machine import TuringMachine, check_tape


def load_turing(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    tape: str | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    ask: bool = True,
) -> TuringMachine:
    """As `load`. `alphabet` has the input symbols.

    `tape` is `"two-way"` or `"one-way"`. Without it the tape is two-way, unless the file says otherwise.
    """
    if tape is not None:
        check_tape(tape)
    options = checked_options(filename, alphabet, limits)._replace(settings={"tape": tape} if tape else {})
    loaded: TuringMachine = load_first(data, options, ["turing"], ask=ask)
    return loaded
