"""The tables in a roster's file: CSV, a workbook's sheets, or a web page that is saved as `.xls`."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from django.conf import settings

from automata import InputError
from automata.core.options import show_size
from automata.files.archives import is_zip
from automata.files.refusals import WHAT_WORKS, refuse_by_signature
from automata.files.tables.sheets import Row, read_rows, read_workbook
from automata.files.text import decode
from submissions.people.roster.code_pages import CODE_PAGES, by_shape_of_names

MOST_ROWS = 10_000
_MOST_CELLS = 1_000_000
_MARKUP = re.compile(r"\s*<(?:!|\?xml|(?:html|head|body|meta|style|div|table|form|link)[\s>])", re.I)
_DECLARED = re.compile(rb"""<meta[^>]{0,200}charset=["']?([\w-]{3,20})""", re.I)


class Tables(NamedTuple):
    by_title: dict[str, list[Row]]
    code_page: str = ""
    """The one that the text was read in, if the file does not say which it uses."""


def size_limit() -> int:
    """A gradebook export has a column for every assignment of the term."""
    return 5 * settings.NERODE_LIMITS.file_bytes


def tables_in(data: bytes | str, code_page: str = "") -> Tables:
    """Those that have any rows. `code_page` replaces a guess. Raises InputError."""
    if len(data) > size_limit():
        raise InputError(f"This file is over the limit of {show_size(size_limit())}.")
    limits = settings.NERODE_LIMITS._replace(file_bytes=size_limit())
    try:
        if isinstance(data, bytes) and is_zip(data):
            found, code_page = read_workbook(data, limits), ""
        else:
            text, code_page = _text(data, code_page)
            found = _in_markup(text) if _MARKUP.match(text) else {"": read_rows(text, limits)}
    except InputError as error:
        if WHAT_WORKS not in str(error):
            raise
        what = str(error).partition(" Nerode cannot read")[0].partition(" Unpack it")[0]
        raise InputError(f"{what} Save the list as .csv or .xlsx.") from error
    if any(len(rows) > MOST_ROWS for rows in found.values()):
        raise InputError(f"This list has too many rows: the limit is {MOST_ROWS:,}.")
    return Tables({title: rows for title, rows in found.items() if rows}, code_page)


def _text(data: bytes | str, chosen: str) -> tuple[str, str]:
    if isinstance(data, str):
        return decode(data).text, ""
    text, guess = _decoded(data)
    if not guess:
        return text, ""
    if chosen not in CODE_PAGES:
        if declared := _as_declared(data):
            return declared, ""
        chosen = by_shape_of_names(data) or ""
    if not chosen:
        return text, guess
    return decode(data.decode(chosen, errors="replace")).text, chosen


def _decoded(data: bytes) -> tuple[str, str | None]:
    """The engine refuses a web page by its first bytes, and here one may be a list."""
    if not data.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<"):
        refuse_by_signature(data)
    return decode(data)


def _as_declared(data: bytes) -> str:
    try:
        return decode(data.decode(found[1].decode())).text if (found := _DECLARED.search(data[:5000])) else ""
    except (ValueError, LookupError):
        return ""


class _Markup(HTMLParser):
    """HTML tables, and the worksheets of Excel 2003's XML. A table may be inside another, for layout."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[list[list[list[str]]]] = []
        """Each table's rows, each row's cells, and each cell's pieces of text."""
        self.open: list[list[list[list[str]]]] = []
        self.cell: list[str] | None = None
        self.column = self.cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "table":
            self.tables.append([])
            self.open.append(self.tables[-1])
            self.cell = None
        elif tag in ("tr", "row") and self.open:
            self.open[-1].append([])
            self.cell, self.column = None, 0
        elif tag in ("td", "th", "cell") and self.open:
            self._start_cell({name: int(n) for name, n in attrs if n and n.isdecimal() and len(n) < 4})
        elif tag in ("script", "style"):
            self.cell = None
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def _start_cell(self, numbers: dict[str, int]) -> None:
        rows = self.open[-1]
        if not rows:
            rows.append([])
        column = max(self.column, numbers.get("ss:index", 0) - 1)
        skipped = column - len(rows[-1])
        self.cells += skipped + 1
        if self.cells > _MOST_CELLS:
            raise InputError(f"This list has too many cells: the limit is {_MOST_CELLS:,}.")
        self.cell = []
        blank: list[str] = []
        rows[-1] += [*[blank] * skipped, self.cell]
        self.column = column + max(1, numbers.get("colspan", 1)) + numbers.get("ss:mergeacross", 0)

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "table" and self.open:
            self.open.pop()
        if tag in ("table", "tr", "row", "td", "th", "cell"):
            self.cell = None

    def handle_data(self, data: str) -> None:
        if self.cell is not None:
            self.cell.append(data)


def _in_markup(text: str) -> dict[str, list[Row]]:
    parser = _Markup()
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # How the parser reports a broken declaration.
        raise InputError("This web page is damaged. Save the list as .csv or .xlsx.") from error
    if not parser.tables:
        raise InputError("This is a web page with no table in it. Save the list as .csv or .xlsx.")
    found = {}
    for number, table in enumerate(parser.tables, 1):
        texts = ([" ".join("".join(cell).split()) for cell in row] for row in table)
        found[f"Table {number}"] = [Row(line, cells) for line, cells in enumerate(texts, 1) if any(cells)]
    return found
