"""Cutting the lines of a table into cells, whatever stands between them."""

import re
from collections.abc import Callable
from itertools import pairwise

from automata.files.markup import ESCAPED_BAR, Line
from automata.files.names import names_nothing, spans_between, split_outside, strip_marks
from automata.files.tables.sheets import Row

WIDE_GAP = "  "
"""As a delimiter, two spaces or more."""
BOX_BARS = str.maketrans("│┃║", "|||")

_PHRASE = r"(?i)\b(old|new|next|current|present|from|to|input|source|target) (state|symbol)(s?)\b"
_CORNER = re.compile(
    r"(?i)|[δΔ∂]\w?'?|delta|q|[dn]fa|(?:(?:old|current|present|from)[ _]?)?states?(?: name)?|zustand|estados?"
    r"|stato|[ée]tat|(?:δ|q|states?) ?[/\\(].*"
)


def is_corner(cell: str) -> bool:
    """Whether a cell is what people put above the column of states."""
    return bool(_CORNER.fullmatch(cell))


def find_delimiter(lines: list[Line]) -> str:
    """The sign that most lines hold, or a space. A comma may just be listing states in an aligned table."""
    sample = [text[:2000] for _, text in lines[:200]]
    for sign in ("\t", "|", "&", ";", ","):
        split = [split_outside(text, re.escape(sign)) if sign in text else [] for text in sample]
        rows = [cells for cells in split if len(cells) > 1]
        # Titles may outnumber the rows of a small table, but they come before it.
        common = 2 * len(rows) > len(sample) or (len(rows) > 1 and split[-len(rows) :] == rows)
        if common and (sign != "," or any(all(map(_is_one_item, cells)) for cells in rows)):
            return sign
    return " "


def rules_off_names(lines: list[Line]) -> bool:
    """Whether a bar stands only after the names, and spaces line up the other columns."""
    barred = [[cell for cell in text.split("|")[1:] if cell.strip()] for _, text in lines if "|" in text]
    return all(len(cells) < 2 for cells in barred) and any(len(_words(cell)) > 1 for cell in barred[0])


def _is_one_item(cell: str) -> bool:
    return len(split_outside(strip_marks(cell).name, " ")) == 1


def cut(lines: list[Line], delimiter: str) -> list[Row]:
    """Rows without their empty cells at the end, and without the columns that hold at most a title."""
    rows = [Row(number, cells_of(text, delimiter)) for number, text in lines]
    filled = [{column for column, cell in enumerate(row.cells) if cell} for row in rows]
    used = set[int]().union(*(columns for columns in filled if len(columns) > 1))
    kept = [used if columns <= used else columns for columns in filled]
    return [
        Row(number, [cell for i, cell in enumerate(cells) if i in columns])
        for (number, cells), columns in zip(rows, kept, strict=True)
        if cells
    ]


def cells_of(text: str, delimiter: str) -> list[str]:
    """The cells of one row, without the empty ones at its end."""
    if delimiter == "|":
        text = text.translate(BOX_BARS).strip().removeprefix("|")
    separator = " {2,}" if delimiter == WIDE_GAP else re.escape(delimiter)
    cells = split_outside(text, separator, "{([" if delimiter in ",;" else "")
    cells = [cell.replace(ESCAPED_BAR, "|") for cell in cells] if delimiter == "|" else cells
    cells = [" ".join((_unquote_csv(cell) if delimiter in ",;\t" else cell).split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _unquote_csv(cell: str) -> str:
    """Excel writes `="0"` or `'0` to keep a number as text."""
    cell = cell[1:] if cell.startswith('="') or re.fullmatch(r"'[^']+", cell) else cell
    return cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


class Aligned:
    """A table whose columns are lined up with spaces, so that a blank cell shows only by its position."""

    def __init__(self, lines: list[Line]) -> None:
        expanded = [(number, text.expandtabs()) for number, text in lines]
        self._spans = {number: _words(text) for number, text in expanded}
        self.rows = [
            Row(number, [" ".join(text[start:end].split()) for start, end in self._spans[number]])
            for number, text in expanded
        ]

    def starts_late(self, header: Row, body: list[Row]) -> bool:
        """Whether the header has nothing above the names of the states."""
        start = self._spans[header.number][0][0]
        return all(start >= self._spans[row.number][0][1] for row in body)

    def filler(self, header: Row, body: list[Row]) -> Callable[[Row], list[str] | None]:
        """A function that puts each cell of a short row under its heading, or gives None if it cannot."""
        width = len(header.cells)
        columns = self._spans[header.number][1 - width :]
        for row in body:
            if len(row.cells) == width:
                spans = self._spans[row.number][1:]
                columns = [(min(a, c), max(b, d)) for (a, b), (c, d) in zip(columns, spans, strict=True)]

        lined_up = all(right <= left for (_, right), (left, _) in pairwise(columns))

        def fill(row: Row) -> list[str] | None:
            cells = [row.cells[0]] + [""] * (width - 1)
            for cell, (start, end) in zip(row.cells[1:], self._spans[row.number][1:], strict=True):
                under = [i for i, (left, right) in enumerate(columns, 1) if start < right and left < end]
                if not lined_up or len(under) != 1 or cells[under[0]]:
                    return None
                cells[under[0]] = cell
            return cells

        return fill


def _words(text: str) -> list[tuple[int, int]]:
    """Spaces do not end a cell after a mark, beside a comma, or inside a heading such as "next state"."""
    glued = re.sub(_PHRASE, r"\1_\2\3", text)
    spans: list[tuple[int, int]] = []
    joins = False
    for start, end in spans_between(glued, " +"):
        if start == end:
            continue
        word = text[start:end]
        if spans and (
            joins or (len(spans) == 1 and word[0] in "([" and strip_marks(f"q {word}").name == "q")
        ):
            start = spans.pop()[0]
        spans.append((start, end))
        only_marks = len(spans) == 1 and end - start < 20 and not strip_marks(text[start:end]).name
        joins = only_marks or (word.endswith(",") and len(word) > 1 and not names_nothing(word[:-1]))
    return spans
