"""The library's function that reads a finite automaton."""

from collections.abc import Iterable

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import checked_options
from automata.finite.machine import Automaton
from automata.formalisms import load_first


def load(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    labels: str = "lenient",
    plus: str = "union",
    *,
    limits: Limits = DEFAULT_LIMITS,
    ask: bool = True,
) -> Automaton:
    """Read an automaton or a regular expression. A `str` is the content itself, never a path.

    A given `alphabet` is binding. `labels="jflap"` reads the labels of a JFLAP file exactly as JFLAP does,
    and `plus="repeat"` makes `+` mean "one or more". Raises InputError, listing every fault found.
    Text with two likely readings raises TwoReadings. With `ask=False`, that question is among the notices.
    """
    loaded: Automaton = load_first(
        data, checked_options(filename, alphabet, limits, labels, plus), ["finite"], ask=ask
    )
    return loaded
