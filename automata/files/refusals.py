"""Things that students hand in which Nerode does not read, each refused by its name."""

import re
from typing import NoReturn

from automata.core.errors import InputError

WHAT_WORKS = "Hand in a JFLAP file, a transition table, a list of transitions or a regular expression."
WEB_PAGE = "a web page (HTML), perhaps saved in place of the file it shows"

_SIGNATURES = (
    (rb"\s{0,9}%PDF-", "a PDF"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0", "an image or photo"),
    (rb"\0\0\0.ftyp", "a photo or video"),
    (rb"\xd0\xcf\x11\xe0", "an old or password-protected Word or Excel file (.doc, .xls)"),
    (rb"\{\\rtf", "a rich-text (RTF) document, as Word and TextEdit save"),
    (rb"\xac\xed\0\x05", "a Java object, as JFLAP 3 saves"),
    (rb"\x1f\x8b\x08|Rar!\x1a|7z\xbc\xaf", "a compressed archive"),
    (rb"\0\x05\x16\x07", "a macOS resource file, not the file it describes"),
    (rb"L\0\0\0\x01\x14\x02\0", "a Windows shortcut, not the file it points to"),
)


class Unreadable(InputError):
    """A sort of file from which nothing is read."""

    def __init__(self, *faults: str, what: str = "") -> None:
        super().__init__(*faults)
        self.what = what
        """Completes "This is …"."""


def unreadable(what: str, advice: str = "") -> Unreadable:
    opening = f"This is {what}. {advice}".strip()
    return Unreadable(f"{opening} Nerode cannot read an automaton from it. {WHAT_WORKS}", what=what)


def refuse_by_signature(data: bytes) -> None:
    for signature, what in _SIGNATURES:
        if re.match(signature, data, re.DOTALL):
            raise unreadable(what)


def read_typst(text: str, options: object) -> NoReturn:
    raise InputError(
        "This is a Typst document. Its diagrams and tables are made by running its code, which Nerode does "
        f"not do. {WHAT_WORKS}"
    )


def read_drawio(text: str, options: object) -> NoReturn:
    raise InputError(
        "This is a draw.io diagram. Its shapes are free-form, with no fixed way to mark the start or an "
        f"accepting state, so Nerode does not read it. {WHAT_WORKS}"
    )
