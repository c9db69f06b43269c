"""The library's function that reads a grammar."""

from collections.abc import Iterable

from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import checked_options
from automata.formalisms import load_first
from automata.grammar.grammar import Grammar


def load_grammar(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    ask: bool = True,
) -> Grammar:
    """A `str` is the content itself, and a given `alphabet` is binding. Raises InputError.

    Text with two likely readings raises TwoReadings. With `ask=False`, that question is among the notices.
    """
    loaded: Grammar = load_first(data, checked_options(filename, alphabet, limits), ["grammar"], ask=ask)
    return loaded
