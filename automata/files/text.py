"""Bytes to text, however the file was saved."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from automata.core.errors import InputError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *("cp1252", "cp932", "gbk", "cp949", "cp950", "euc_jp", "cp1253", "cp1251"),
    *("cp1250", "cp1254", "cp1255", "cp1256", "cp1257", "cp437", "mac_roman"),
)
_ACCENTED = r"(?!.*[À-ÿ]{3})(?!.*[a-z][À-Þ])[ -~À-ÖØ-öø-ÿ]*"
_NAME_CODE_PAGES = (
    ("cp850", _ACCENTED),
    ("cp1252", _ACCENTED),
    ("cp866", r"(?!.*[а-я][А-Я])[ -~А-яЁё]*"),
    ("gb2312", r"[ -~\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]*"),
    ("cp932", r"[ -~\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]*"),
    ("gbk", r".*"),
)
_STRAY_BYTE = "[\udc80-\udcff]"
_SAMPLE_BYTES = 20_000


class Decoded(NamedTuple):
    text: str
    guess: str | None = None
    """The code page, when the file did not say which one it uses."""


def decode(data: bytes | str, expected: str = "") -> Decoded:
    """The text of a file, without byte-order marks and with `\\n` ending its lines.

    `expected` holds the non-ASCII characters likely to be in it, which help to tell code pages apart.
    Raises InputError if the data is not text.
    """
    text, guess = Decoded(data) if isinstance(data, str) else _decode_bytes(data, expected)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("This is a binary file, not text.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, guess)


def _decode_bytes(data: bytes, expected: str) -> Decoded:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return Decoded(data.decode(marked or "utf-8"))
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(
                f"The file starts as {marked.upper()} text but is damaged at byte {error.start + 1}."
            ) from error
    declared = re.match(rb"""<\?xml[^>]{0,40}encoding=["']([\w-]{3,20})""", data)
    if declared and (text := _attempt(data, declared[1].decode())) and text.startswith("<?xml"):
        return Decoded(text)
    if re.search(rb"[\x00-\x08\x0e-\x19]", data):
        raise InputError("This is a binary file, not text.")
    mixed = data.decode(errors="surrogateescape")
    strays = len(re.findall(_STRAY_BYTE, mixed))
    if 2 * strays <= len(re.findall("[^\0-\x7f]", mixed)):
        # UTF-8 into which a few characters were pasted from a file in a code page.
        return Decoded(re.sub(_STRAY_BYTE, _as_western, mixed), "UTF-8 mixed with cp1252")
    return _guess_code_page(data, expected)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly-ASCII UTF-16 has a zero in every other byte."""
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) * 2 > len(zeros) and others.count(0) * 4 < len(others):
            return name
    return None


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None


def _guess_code_page(data: bytes, expected: str) -> Decoded:
    """Statistics are unreliable on short files, so what we know of the content is asked first."""
    readings = {name: text for name in _CODE_PAGES if (text := _attempt(data, name))}
    if expected:
        alone = re.compile(rf"(?<![^\W\d])[{re.escape(expected)}](?![^\W\d]{{2}})|→")
        hits = {name: len(alone.findall(text[:_SAMPLE_BYTES])) for name, text in readings.items()}
        best = max(hits, key=hits.__getitem__)
        if hits[best]:
            return Decoded(readings[best], best)
    if "cp1252" in readings and _looks_western(readings["cp1252"][:_SAMPLE_BYTES]):
        return Decoded(readings["cp1252"], "cp1252")
    for name in ("cp1250", "mac_roman", "cp437"):
        if name in readings and _looks_accented(readings[name][:_SAMPLE_BYTES]):
            return Decoded(readings[name], name)
    if re.search("[ぁ-ヶ]{2}", readings.get("cp932", "")):
        return Decoded(readings["cp932"], "cp932")

    from charset_normalizer import from_bytes

    match = from_bytes(data, cp_isolation=list(readings)).best()
    name = match.encoding if match else next(iter(readings))
    return Decoded(data.decode(name), name)


def decode_name(name: bytes) -> str:
    """A file name from a zip that does not mark it as UTF-8. macOS means UTF-8; Windows, a DOS code page."""
    if (text := _attempt(name, "utf-8")) is not None:
        return text
    for code_page, plausible in _NAME_CODE_PAGES:
        if (text := _attempt(name, code_page)) and re.fullmatch(plausible, text):
            return text
    return name.decode("cp437")


def _looks_western(text: str) -> bool:
    """Other code pages, read as this one, give runs of accents or signs in the middle of words."""
    return not re.search(r"[¡-ÿ]{3}|[A-Za-z][¡-³µ¶¸-¿†-‰ƒˆ˜‹›][A-Za-z]|[a-z][ŠŒŽŸ]", text)


def _looks_accented(text: str) -> bool:
    """Whether all that is not ASCII is letters, in ordinary words that have ASCII letters too."""
    words = [word for word in re.findall(r"[A-Za-z\x80-\uffff]+", text) if not word.isascii()]
    ordinary = all(word.isalpha() and (word[1:].islower() or word.isupper()) for word in words)
    return ordinary and 2 * sum(
        bool(re.search("[a-z]", word, re.ASCII | re.IGNORECASE)) for word in words
    ) > len(words)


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
