"""Faults and notices quote the file, and must still fit on a page and in a database."""

import re
from collections.abc import Iterable, Sequence

from automata.core.errors import InputError, Note, TwoReadings, ask_if_doubtful

_MOST_FAULTS = 100
_LONGEST_FAULT = 1_000
UNSTORABLE = "[\0\ud800-\udfff]"


def presentable(faults: Iterable[str]) -> list[str]:
    distinct = list(dict.fromkeys(faults))
    shown = [
        re.sub(UNSTORABLE, "\ufffd", f if len(f) <= _LONGEST_FAULT else f"{f[:500]} … {f[-400:]}")
        for f in distinct[:_MOST_FAULTS]
    ]
    more = len(distinct) - len(shown)
    return [*shown, f"There are {more:,} more faults."] if more else shown


def reading_notices(notices: Sequence[Note], names: str, *, ask: bool) -> tuple[Note, ...]:
    """`names` are all the names and symbols that were read.

    Questions come first, so that no number of other notices hides one. With `ask` they are raised.
    """
    if not names.isprintable() and re.search(UNSTORABLE, names):
        raise InputError("A name or symbol holds a null character or half a surrogate pair.")
    if not notices:
        return ()
    found = sorted(notices, key=lambda notice: notice.code != TwoReadings.code)
    shown = [Note(code, *presentable([message])) for code, message in found[:_MOST_FAULTS]]
    if len(found) > _MOST_FAULTS:
        shown.append(Note("more", f"There are {len(found) - _MOST_FAULTS:,} more notices."))
    if ask:
        ask_if_doubtful(shown)
    return tuple(shown)
