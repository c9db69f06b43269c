"""Bytes to text, however the file was saved."""

import unicodedata
from typing import NamedTuple

from automata.core.errors import InputError


class Decoded(NamedTuple):
    text: str
    guess: str | None = None
    """The code page, when the file is not Unicode."""


def decode(data: bytes | str) -> Decoded:
    """The text of a file, without byte-order marks and with `\\n` ending its lines.

    Raises InputError if the data is not text.
    """
    text, guess = Decoded(data) if isinstance(data, str) else _decode_bytes(data)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("This is a binary file, not text.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, guess)


def decode_name(name: bytes) -> str:
    """A file name from a zip that does not mark it as UTF-8. The zip format's own default is cp437."""
    return name.decode(_encoding_of(name) or "cp437", errors="replace")


def _decode_bytes(data: bytes) -> Decoded:
    encoding = _encoding_of(data.removesuffix(b"\x1a"))  # DOS ends a text file with this byte.
    if encoding is None:
        raise InputError("This is a binary file, not text.")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(
            f"The file was taken for {encoding.upper()} text, but is damaged at byte {error.start + 1}. "
            "Save it again as UTF-8."
        ) from error
    return Decoded(text, None if text.isascii() or encoding.startswith("utf") else encoding)


def _encoding_of(data: bytes) -> str | None:
    """Leaves out HZ and UTF-7, which give a meaning to `~{` and `+`, and encodings that no desktop writes."""
    import chardet

    return chardet.detect(
        data,
        max_bytes=len(data) + 1,
        exclude_encodings=["hz", "utf-7", "johab"],
        encoding_era=chardet.EncodingEra.ALL & ~chardet.EncodingEra.MAINFRAME,
        prefer_superset=True,
        compat_names=False,
    )["encoding"]


_TYPOGRAPHY = {
    **dict.fromkeys(
        map(ord, "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000"), " "
    ),
    **dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\u2061\ufeff\ufe0f"), ""),
    **dict.fromkeys(map(ord, "\u2028\u2029\x0b\x0c\x85"), "\n"),
    **dict.fromkeys(map(ord, "‐‑‒–—―−"), "-"),
    **dict.fromkeys(map(ord, "“”„"), '"'),
    **dict.fromkeys(map(ord, "‘’"), "'"),
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # Full-width forms of ASCII.
    ord("…"): "...",
    ord("、"): ",",
}


def tidy(text: str, keep: str = "") -> str:
    """Undo what word processors do to spaces, dashes and quotes, except to the characters in `keep`."""
    if text.isascii():
        return text
    table = (
        {code: plain for code, plain in _TYPOGRAPHY.items() if chr(code) not in keep} if keep else _TYPOGRAPHY
    )
    return unicodedata.normalize("NFC", text.translate(table))
