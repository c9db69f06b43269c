"""Files in, machines out, and back. The format is told from the content."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from automata.core.errors import InputError, Note, TwoReadings, ask_if_doubtful
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import NO_ACCEPTING, Options, within_size_limit
from automata.core.words import make_alphabet
from automata.files.refusals import refuse_by_signature
from automata.files.registry import TARGETS, dump, read_text
from automata.files.text import decode
from automata.finite.machine import Automaton
from automata.finite.notation.native import read_file_if_clean

__all__ = ["TARGETS", "dump", "load"]

_MOST_FAULTS = 100
_LONGEST_FAULT = 1_000
UNSTORABLE = "[\0\ud800-\udfff]"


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
    if labels not in ("lenient", "jflap"):
        raise InputError(f'labels is "lenient" or "jflap", not "{labels}".')
    if plus not in ("union", "repeat"):
        raise InputError(f'plus is "union" or "repeat", not "{plus}".')
    symbols = None if alphabet is None else make_alphabet(alphabet)
    if symbols and len(symbols) > limits.symbols:
        raise InputError(f"The alphabet has too many symbols: the limit is {limits.symbols:,}.")
    try:
        machine = _read(data, Options(symbols, labels, plus, limits, filename or ""))
    except InputError as error:
        raise type(error)(*presentable(error.faults)) from error.__cause__
    names = "".join(machine.states + machine.alphabet)
    if not names.isprintable() and re.search(UNSTORABLE, names):
        raise InputError("A state or symbol is named with a null character or half a surrogate pair.")
    if not machine.accepting and all(notice.code != NO_ACCEPTING.code for notice in machine.notices):
        machine = replace(machine, notices=(*machine.notices, NO_ACCEPTING))
    if not machine.notices:
        return machine
    return replace(machine, notices=presentable_notices(machine.notices, ask=ask))


def _read(data: bytes | str, options: Options) -> Automaton:
    raw = within_size_limit(data, options.limits)
    if raw.startswith(b"{") and (machine := read_file_if_clean(raw, options)):
        return machine
    if raw.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from automata.finite.notation.definitions.reader import read_spreadsheet

        return read_spreadsheet(raw, options)
    refuse_by_signature(raw)
    text, guess = decode(
        raw, expected="εδΣλ∅∪" + "".join(s for s in options.alphabet or () if not s.isascii())
    )
    if not text or text.isspace():
        raise InputError("The file is empty.")
    machine = read_text(text, options)
    if guess and not "".join(machine.states + machine.alphabet).isascii():
        notice = Note(
            "encoding", f"The file is not plain UTF-8 and was read as {guess}. Check its names and symbols."
        )
        machine = replace(machine, notices=(*machine.notices, notice))
    return machine


def presentable(faults: Iterable[str]) -> list[str]:
    """Messages quote the file, and must still fit on a page and in a database."""
    distinct = list(dict.fromkeys(faults))
    shown = [
        re.sub(UNSTORABLE, "\ufffd", f if len(f) <= _LONGEST_FAULT else f"{f[:500]} … {f[-400:]}")
        for f in distinct[:_MOST_FAULTS]
    ]
    more = len(distinct) - len(shown)
    return [*shown, f"There are {more:,} more faults."] if more else shown


def presentable_notices(notices: Sequence[Note], *, ask: bool = False) -> tuple[Note, ...]:
    """Questions come first, so that no number of other notices hides one. With `ask` they are raised."""
    notices = sorted(notices, key=lambda notice: notice.code != TwoReadings.code)
    shown = [Note(code, *presentable([message])) for code, message in notices[:_MOST_FAULTS]]
    if len(notices) > _MOST_FAULTS:
        shown.append(Note("more", f"There are {len(notices) - _MOST_FAULTS:,} more notices."))
    if ask:
        ask_if_doubtful(shown)
    return tuple(shown)
