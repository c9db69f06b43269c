"""What every reader is told, and the messages that they share."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from automata.core.errors import InputError, Note
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.words import Alphabet, make_alphabet

NO_ACCEPTING = Note("no_accepting", "No state is accepting, so every word is rejected.")


class Options(NamedTuple):
    """The arguments of `load`."""

    alphabet: Alphabet | None = None
    labels: str = "lenient"
    plus: str = "union"
    limits: Limits = DEFAULT_LIMITS
    filename: str = ""
    settings: Mapping[str, Any] = {}
    """Those of the problem's kind, for a reader that depends on one."""


def checked_options(
    filename: str | None,
    alphabet: Iterable[str] | None,
    limits: Limits,
    labels: str = "lenient",
    plus: str = "union",
) -> Options:
    """From the arguments of the library's functions. Raises InputError."""
    if labels not in ("lenient", "jflap"):
        raise InputError(f'labels is "lenient" or "jflap", not "{labels}".')
    if plus not in ("union", "repeat"):
        raise InputError(f'plus is "union" or "repeat", not "{plus}".')
    symbols = None if alphabet is None else make_alphabet(alphabet)
    if symbols and len(symbols) > limits.symbols:
        raise InputError(f"The alphabet has too many symbols: the limit is {limits.symbols:,}.")
    return Options(symbols, labels, plus, limits, filename or "")


def check_limit(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"The file has too many {things}: the limit is {limit:,}.")


def within_size_limit(data: bytes | str, limits: Limits) -> bytes:
    """Callers read a file only to one byte past the limit, so a larger one must never be parsed."""
    limit = limits.file_bytes
    raw = data[: limit + 1].encode(errors="replace") if isinstance(data, str) else bytes(data[: limit + 1])
    if len(raw) > limit:
        raise InputError(f"The file is too large: the size limit is {show_size(limit)}.")
    return raw


def clip(text: str, length: int = 60) -> str:
    """A user's text, short enough to quote on one line of a message."""
    short = text if len(text) <= length else text[: length - 1] + "…"
    return short.replace("\n", " ").replace("\t", " ")


def show_size(size: int) -> str:
    return f"{size // 10**6} MB" if size % 10**6 == 0 else f"{size:,} bytes"
