"""The tables in a roster's file: CSV, a workbook's sheets, or a web page that is saved as `.xls`."""

import re
from typing import NamedTuple

from django.conf import settings

from automata import InputError
from automata.core.options import show_size
from automata.files.archives import is_zip
from automata.files.refusals import Unreadable, refuse_by_signature
from automata.files.tables.html_table import Page
from automata.files.tables.sheets import Row, read_rows, read_workbook
from automata.files.text import decode
from submissions.people.roster.code_pages import CODE_PAGES

MOST_ROWS = 10_000
_MOST_CELLS = 1_000_000
_MARKUP = re.compile(r"\s*<(?:!|\?xml|(?:html|head|body|meta|style|div|table|form|link)[\s>])", re.I)


class Tables(NamedTuple):
    by_title: dict[str, list[Row]]
    code_page: str = ""
    """The one that the text was read in, if the file is not Unicode."""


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
    except Unreadable as error:
        raise InputError(f"This is {error.what}. Save the list as .csv or .xlsx.") from error
    if any(len(rows) > MOST_ROWS for rows in found.values()):
        raise InputError(f"This list has too many rows: the limit is {MOST_ROWS:,}.")
    return Tables({title: rows for title, rows in found.items() if rows}, code_page)


def _text(data: bytes | str, chosen: str) -> tuple[str, str]:
    if isinstance(data, str):
        return decode(data).text, ""
    text, guess = _decoded(data)
    if not guess or chosen not in CODE_PAGES:
        return text, guess or ""
    return decode(data.decode(chosen, errors="replace")).text, chosen


def _decoded(data: bytes) -> tuple[str, str | None]:
    """The engine refuses a web page by its first bytes, and here one may be a list."""
    if not data.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<"):
        refuse_by_signature(data)
    return decode(data)


def _in_markup(text: str) -> dict[str, list[Row]]:
    if not (tables := Page(text, _MOST_CELLS).tables):
        raise InputError("This is a web page with no table in it. Save the list as .csv or .xlsx.")
    return {
        f"Table {number}": [Row(line, cells) for line, (_, cells) in enumerate(table, 1) if any(cells)]
        for number, table in enumerate(tables, 1)
    }
