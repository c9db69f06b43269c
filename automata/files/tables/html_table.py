"""The tables of a web page, and the worksheets of Excel 2003's XML, as rows of text."""

import html
import re
from dataclasses import dataclass, field

from automata.core.errors import InputError
from automata.core.options import Options, check_limit
from automata.files.content import Content, Rows
from automata.files.tables.sheets import Row

# Python's own parser takes quadratic time on tags that are never closed.
_UNSEEN = re.compile(
    r"(?is)<!--.*?(?:-->|\Z)|<(style|script|title)\b[^<>]*+(?<!/)>.*?(?:</\1>|</head>|\Z)|<[!?][^<>]*+>"
)
_TAG = re.compile(r"""<(/?)([A-Za-z][\w:-]*+)((?>(?:=\s*+"[^"]{0,2000}+"|[^<>])*))(>?)""")
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_BLOCKS = re.compile(r"p|div|h\d|li|br|caption")
_BOLD = ("b", "strong", "u")


@dataclass
class _Table:
    rows: list[tuple[int, list[list[str]]]] = field(default_factory=list)
    """Each row's line in the page, and each of its cells' pieces of text."""
    covered: dict[int, int] = field(default_factory=dict)
    """For each column that a cell reaches down into, the last row that it covers, from 1."""


class Page:
    """Rows and paragraphs are numbered together. Merged cells leave blanks, and tables may be nested."""

    def __init__(self, text: str, most_cells: int, bold: str = "") -> None:
        """`bold` is put at each end of bold or underlined text."""
        self.paragraphs: list[Row] = []
        """The lines outside every cell."""
        self._tables: list[_Table] = []
        self._open: list[_Table] = []
        self._cell: list[str] | None = None
        self._outside: list[str] = []
        self._lines = self._cells = 0
        self._most_cells = most_cells
        page, position = _UNSEEN.sub("", text) + "<p>", 0
        for tag in _TAG.finditer(page):
            if tag[4]:
                name = tag[2].lower().removeprefix("ss:")
                pieces = self._outside if self._cell is None else self._cell
                pieces += [html.unescape(page[position : tag.start()]), bold * (name in _BOLD)]
                position = tag.end()
                self._take(name, tag[3], closes=bool(tag[1]))

    @property
    def tables(self) -> list[list[Row]]:
        return [
            [Row(line, [" ".join("".join(cell).split()) for cell in cells]) for line, cells in table.rows]
            for table in self._tables
        ]

    def _take(self, name: str, attributes: str, *, closes: bool) -> None:
        if name in ("table", *_ROWS, *_CELLS):
            self._cell = None
        elif not _BLOCKS.fullmatch(name):
            return
        self._break_line()
        if name == "table" and closes:
            del self._open[-1:]
        elif name == "table":
            self._tables.append(_Table())
            self._open.append(self._tables[-1])
        elif self._open and not closes:
            table = self._open[-1]
            if name in _ROWS or (name in _CELLS and not table.rows):
                self._lines += 1
                table.rows.append((self._lines, []))
            if name in _CELLS:
                self._start_cell(table, attributes)

    def _break_line(self) -> None:
        if self._cell is not None:
            self._cell.append(" ")
        for line in filter(None, map(str.strip, "".join(self._outside).split("\n"))):
            self._lines += 1
            self.paragraphs.append(Row(self._lines, [line]))
        self._outside.clear()

    def _start_cell(self, table: _Table, attributes: str) -> None:
        def number(name: str) -> int:
            match = re.search(rf"""(?i)(?<![\w-]){name}\s*+=\s*+["']?(\d{{1,3}})""", attributes)
            return int(match[1]) if match else 0

        cells = table.rows[-1][1]
        column = max(len(cells), number("ss:index") - 1)
        while table.covered.get(column, 0) >= len(table.rows):
            column += 1
        end = column + max(1, number("colspan")) + number("ss:mergeacross")
        self._cells += end - len(cells)
        check_limit(self._cells, self._most_cells, "cells")
        if (height := number("rowspan")) > 1:
            table.covered |= dict.fromkeys(range(column, end), len(table.rows) + height - 1)
        cells += [[] for _ in range(len(cells), end)]
        self._cell = cells[column]


def read(text: str, options: Options) -> Content:
    page = Page(text, options.limits.file_bytes // 4, bold="**")
    tables = page.tables
    if len(tables) > 1:
        raise InputError("This HTML holds several tables, which is ambiguous. Hand in one.")
    rows = sorted([*page.paragraphs, *(row for table in tables for row in table)])
    check_limit(max((len(row.cells) for row in rows), default=0), 2 * options.limits.symbols, "columns")
    lines = [(number, "\t".join(cells)) for number, cells in rows]
    return Content(options, "a table", rows=Rows(lines, marked_up=True))
