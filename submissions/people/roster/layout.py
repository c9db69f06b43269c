"""Which row of a list holds its headings, and what each column is: as detected, or as the instructor says."""

import hashlib
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from automata.files.tables.sheets import Row
from submissions.people.roster import roles
from submissions.people.roster.columns import MEANINGS, REPEATABLE, columns_of, meanings_of

ADDRESS = re.compile(r"""(?<![^\s<>,;:()"])[^\s<>,;:()"@]++@[^\s<>,;:()"]++""")
_ROWS_ABOVE_HEADINGS = 50
_COLUMNS_OFFERED = 60
"""A gradebook may have hundreds. Past these, only a column that is in use can be changed."""


@dataclass(frozen=True)
class Choices:
    """What the instructor said in the preview."""

    table: str = ""
    """The `Layout.table` that they saw. Their columns mean nothing for another sheet or encoding."""
    meanings: Mapping[int, str] = field(default_factory=dict)
    has_headings: bool | None = None
    student_roles: Collection[str] = ()


class Column(NamedTuple):
    place: int
    heading: str
    example: str
    meaning: str
    """A key of `MEANINGS`, or nothing if the column is passed over."""

    def __str__(self) -> str:
        return self.heading or f"Column {self.place + 1}"


@dataclass(frozen=True)
class Layout:
    table: str = ""
    headings: Row | None = None
    detected: bool = False
    """Whether the row of headings was known by its words."""
    columns: Sequence[Column] = ()

    @property
    def used(self) -> list[Column]:
        return [column for column in self.columns if column.meaning]

    @property
    def offered(self) -> list[Column]:
        return [
            column
            for column in self.columns
            if column.meaning or (column.place < _COLUMNS_OFFERED and (column.heading or column.example))
        ]

    @property
    def fault(self) -> str:
        taken: dict[str, Column] = {}
        for column in self.used:
            meaning = "name" if column.meaning == "family_name_first" else column.meaning
            if meaning in taken and meaning not in REPEATABLE:
                return f"“{taken[meaning]}” and “{column}” cannot both be the {MEANINGS[meaning]}."
            taken[meaning] = column
        return ""


def layout_of(rows: Sequence[Row], choices: Choices) -> Layout:
    table = hashlib.sha256(ascii(rows[:_ROWS_ABOVE_HEADINGS]).encode()).hexdigest()[:16]
    chosen = choices if choices.table == table else Choices()
    headings = detected = None if chosen.has_headings is False else _headings_among(rows)
    width = len(headings.cells) if headings else max((len(row.cells) for row in rows), default=0)
    if not headings and chosen.has_headings:
        filled = [sum(map(bool, row.cells)) for row in rows[:_ROWS_ABOVE_HEADINGS]]
        headings = rows[filled.index(max(filled))]  # A title above them fills fewer cells.
    titles = [*(headings.cells if headings else ()), *[""] * width][:width]
    below = [row.cells for row in rows if not headings or row.number > headings.number]
    meanings = meanings_of(titles)
    if detected and "email" not in meanings:
        addresses = _columns_of_addresses(below, meanings)
        if len(addresses) == 1:  # The only one, whatever it is called.
            meanings[addresses.pop()] = "email"
    if detected and "role" not in meanings:
        for place in range(width):
            cells = (row[place] for row in below if place < len(row))
            if meanings[place] in ("", "enrolment") and roles.are_roles(cells):
                meanings[place] = "role"
                break
    for place, meaning in chosen.meanings.items():
        if place < width and (meaning in MEANINGS or not meaning):
            meanings[place] = meaning
    examples = [*max(below[:5], key=lambda cells: sum(map(bool, cells)), default=()), *[""] * width]
    columns = [Column(place, titles[place], examples[place], meanings[place]) for place in range(width)]
    return Layout(table, headings, detected is not None, columns)


def _headings_among(rows: Sequence[Row]) -> Row | None:
    candidates = [row for row in rows[:_ROWS_ABOVE_HEADINGS] if not any("@" in cell for cell in row.cells)]
    best = max(candidates, key=_worth_as_headings, default=None)
    return best if best and _worth_as_headings(best)[0] else None


def _worth_as_headings(row: Row) -> tuple[int, int]:
    """A line of a header block, such as `Name:` beside the instructor's, has fewer than the real headings."""
    columns = columns_of(row.cells)
    without_colon = sum(not row.cells[place].endswith(":") for place in columns.values())
    return len(columns.keys() - {"section", "role"}), without_colon


def _columns_of_addresses(below: Sequence[Sequence[str]], meanings: Sequence[str]) -> set[int]:
    return {
        place
        for cells in below
        for place, (cell, meaning) in enumerate(zip(cells, meanings, strict=False))
        if not meaning and "@" in cell and ADDRESS.fullmatch(cell)
    }
