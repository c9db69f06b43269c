"""Grammars and pushdown automata in, and out again. The format is told from the content."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from automata.core.errors import InputError, Note
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options
from automata.core.words import make_alphabet
from automata.files import UNSTORABLE, presentable, presentable_notices
from automata.grammar.grammar import Grammar
from automata.grammar.notation.detection import GRAMMAR, PUSHDOWN, Found, find
from automata.grammar.notation.jflap_writer import write_jff
from automata.grammar.notation.writer import write_text
from automata.pushdown.machine import EITHER, Pushdown, check_acceptance
from automata.pushdown.notation.native import from_native, to_native, write_json

__all__ = [
    "from_native",
    "load_either",
    "load_grammar",
    "load_pushdown",
    "to_native",
    "write_jff",
    "write_json",
    "write_text",
]

Read = TypeVar("Read", Grammar, Pushdown)

_WHAT_WORKS = {
    GRAMMAR: "A grammar is needed: type rules such as S -> aSb | ε, or hand in a JFLAP 7 file.",
    PUSHDOWN: "A pushdown automaton is needed: type moves such as δ(p, a, X) = (q, YX), "
    "or hand in a JFLAP 7 file.",
}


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
    with _presentable_faults():
        found = find(data, _options(filename, alphabet, limits))
        if not found.grammar:
            raise InputError(f"This is {found.what}. {_WHAT_WORKS[GRAMMAR]}")
        return _checked(found.grammar(), found, ask)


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
    with _presentable_faults():
        found = find(data, _options(filename, alphabet, limits, accept_by))
        if not found.pushdown:
            raise InputError(f"This is {found.what}. {_WHAT_WORKS[PUSHDOWN]}")
        return _checked(found.pushdown().build(accept_by), found, ask)


def load_either(
    data: bytes | str,
    filename: str | None = None,
    alphabet: Iterable[str] | None = None,
    accept_by: str | None = "final",
    *,
    limits: Limits = DEFAULT_LIMITS,
    ask: bool = True,
) -> Grammar | Pushdown | None:
    """None if the data is neither. Raises InputError if it is meant as one of them and has faults."""
    options = _options(filename, alphabet, limits, accept_by)
    try:
        found = find(data, options)
    except InputError:
        return None
    with _presentable_faults():
        if found.what == GRAMMAR and found.grammar:
            return _checked(found.grammar(), found, ask)
        if found.what == PUSHDOWN and found.pushdown:
            return _checked(found.pushdown().build(accept_by), found, ask)
    return None


def _options(
    filename: str | None, alphabet: Iterable[str] | None, limits: Limits, accept_by: str | None = None
) -> Options:
    if accept_by not in (EITHER, None):
        check_acceptance(str(accept_by))
    symbols = None if alphabet is None else make_alphabet(alphabet)
    if symbols and len(symbols) > limits.symbols:
        raise InputError(f"The alphabet has too many symbols: the limit is {limits.symbols:,}.")
    return Options(symbols, limits=limits, filename=filename or "")


@contextmanager
def _presentable_faults() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(*presentable(error.faults)) from error.__cause__


def _names(read: Grammar | Pushdown) -> str:
    own = read.variables if isinstance(read, Grammar) else (*read.states, *read.stack_symbols)
    return "".join((*own, *read.alphabet))


def _checked(read: Read, found: Found, ask: bool) -> Read:
    if re.search(UNSTORABLE, _names(read)):
        raise InputError("A name or symbol holds a null character or half a surrogate pair.")
    doubted: tuple[Note, ...] = () if _names(read).isascii() else found.notices
    return replace(read, notices=presentable_notices((*read.notices, *doubted), ask=ask))
