"""An HTML table, alone or in a page, as lines of cells with tabs between them."""

import re

from automata.core.errors import InputError
from automata.core.options import Options, check_limit
from automata.files.content import Content, Rows
from automata.files.markup import from_html

_UNSEEN = re.compile(r"(?is)<!--.*?(?:-->|\Z)|<(head|style|script)\b.*?(?:</\1>|\Z)")
_STRUCTURE = re.compile(r"(?i)<(/?)(table|tr|t[dh]|p|div|h\d|li|br|caption)\b([^<>]*+)>")
_BOLD = re.compile(r"(?i)</?(?:b|strong|u)(?: [^<>]*+)?>")


def read(text: str, options: Options) -> Content:
    page = _UNSEEN.sub("", text)
    if len(re.findall(r"(?i)<table\b", page)) > 1:
        raise InputError("This HTML holds several tables, which is ambiguous. Hand in one.")
    return Content(options, "a table", rows=Rows(list(enumerate(_lines(page, options), 1)), marked_up=True))


def _lines(page: str, options: Options) -> list[str]:
    """A line for each row, and for each paragraph outside the table. Merged cells leave blanks."""
    lines: list[str] = []
    cells: list[list[str]] | None = None
    cell: list[str] | None = None
    covered: dict[int, int] = {}  # For each column that a cell reaches down into, the last line it covers.
    position = count = 0
    for tag in _STRUCTURE.finditer(page + "</table>"):
        shown = from_html(_BOLD.sub("**", page[position : tag.start()]))
        position, closes, name = tag.end(), tag[1], tag[2].lower()
        if cell is not None:
            cell += shown.split()
        else:
            lines += filter(None, map(str.strip, shown.split("\n")))
        if name in ("tr", "table"):
            if cells is not None:
                lines.append("\t".join(map(" ".join, cells)))
                count += len(cells)
                check_limit(count, options.limits.file_bytes // 4, "cells")
            cells, cell = [] if name == "tr" and not closes else None, None
        elif name in ("td", "th") and cells is not None and not closes:
            while covered.get(len(cells), -1) >= len(lines):
                cells.append([])
            columns = range(len(cells), len(cells) + _span("col", tag[3]))
            check_limit(columns.stop, 2 * options.limits.symbols, "columns")
            covered |= dict.fromkeys(columns, len(lines) + _span("row", tag[3]) - 1)
            cells += [[] for _ in columns]
            cell = cells[columns.start]
    return lines


def _span(direction: str, attributes: str) -> int:
    match = re.search(rf"""(?i)\b{direction}span=["']?(\d{{1,3}})""", attributes)
    return max(1, int(match[1])) if match else 1
