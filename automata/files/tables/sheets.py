"""The rows of a CSV, TSV or Excel file, as text."""

import csv
import io
import re
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import check_limit, clip
from automata.files.archives import is_zip, read_zip
from automata.files.refusals import refuse_by_signature, unreadable
from automata.files.text import decode

if TYPE_CHECKING:
    from openpyxl.cell import Cell, MergedCell

_UNPACKED_PER_BYTE = 8
"""A workbook may unpack to this many times the file limit. Its XML is that much wordier than CSV."""
_UNCALCULATED = rb"</f>\s*+(?:<v\s*+/>|<v></v>|</c>)"
_OTHER_DOCUMENTS = {
    "word/document.xml": ("a Word document", ""),
    "ppt/presentation.xml": ("a PowerPoint presentation", ""),
    "content.xml": ("an OpenDocument file", "Save a spreadsheet as .xlsx or .csv."),
    "Index/Document.iwa": ("a Pages or Numbers document", "Export a spreadsheet as .xlsx or .csv."),
}


class Row(NamedTuple):
    number: int
    """As the file's own program would show it, from 1."""
    cells: list[str]


def read_rows(data: bytes | str, limits: Limits = DEFAULT_LIMITS) -> list[Row]:
    """The rows that are not blank, with cells trimmed. Of a workbook, its first sheet that has any.

    Rows may differ in length. Raises InputError if the data is not such a file.
    """
    if isinstance(data, bytes) and is_zip(data):
        return next(iter(read_workbook(data, limits).values()), [])
    if isinstance(data, bytes):
        refuse_by_signature(data)
    text, delimiter = announced_delimiter(decode(data).text)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter or _likeliest_delimiter(text), skipinitialspace=True
    )
    rows, number, spread = [], 1, 0
    try:
        for cells in reader:
            rows.append(Row(number, [cell.strip() for cell in cells]))
            spread = spread or (number if any("\n" in cell for cell in cells) else 0)
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"Line {number}: a cell is too long, or its quotation mark is never closed."
        ) from error
    if spread and text.count('"') % 2:
        raise InputError(f"Line {spread}: a quotation mark is never closed.")
    return [row for row in rows if any(row.cells)]


def announced_delimiter(text: str) -> tuple[str, str | None]:
    """Excel takes a first line such as `sep=;` to name the delimiter. That line is left blank."""
    match = re.match(r'"?sep=([,;\t|])"?[,;\t]*(?=\n)', text, re.IGNORECASE)
    return (text[match.end() :], match[1]) if match else (text, None)


def _likeliest_delimiter(text: str) -> str:
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).splitlines()
    return max("\t;,|", key=lambda sign: sum(sign in line for line in lines))


def read_workbook(data: bytes, limits: Limits = DEFAULT_LIMITS) -> dict[str, list[Row]]:
    """The visible sheets that hold anything, by title."""
    _inspect_package(data, limits)

    from openpyxl import load_workbook

    counter = _SizeCounter(limits.file_bytes)
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            check_limit(len(workbook.sheetnames), 50, "sheets")
            sheets = {}
            for sheet in workbook.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()
                    sheets[sheet.title] = counter.rows(map(_shown, row) for row in sheet.iter_rows())
    except InputError:
        raise
    except Exception as error:  # openpyxl meets a damaged file with almost any exception.
        raise InputError("This Excel file is damaged. Save it again, as .xlsx or .csv.") from error
    return {title: rows for title, rows in sheets.items() if rows}


def _inspect_package(data: bytes, limits: Limits) -> None:
    """Everything is unpacked under our own guards before openpyxl may see it."""
    unpacked = min(limits.zip_bytes, _UNPACKED_PER_BYTE * limits.file_bytes)
    entries = read_zip(data, limits._replace(zip_bytes=unpacked), entry_bytes=unpacked)
    names = {entry.name for entry in entries}
    if "xl/workbook.xml" not in names:
        known = (document for name, document in _OTHER_DOCUMENTS.items() if name in names)
        raise unreadable(*next(known, ("a zip archive", "Unpack it and hand in the one file.")))
    for entry in entries:
        if entry.problem or entry.junk:
            raise InputError(f"This Excel file is damaged ({clip(entry.name)}). Save it again.")
        if re.search(rb"<!(?:DOCTYPE|ENTITY)", entry.data.replace(b"\0", b"")):
            raise InputError("This Excel file declares XML entities, which are not allowed.")
        if entry.name.startswith("xl/worksheets/") and re.search(_UNCALCULATED, entry.data):
            raise InputError(
                "This Excel file has a formula with no value. Open it in Excel and save it again."
            )


class _SizeCounter:
    """Counts what a workbook would take as CSV: one cell far down or far to the right costs few bytes."""

    def __init__(self, characters: int) -> None:
        self.limit, self.used = characters, 0

    def rows(self, values: Iterable[Iterable[object]]) -> list[Row]:
        rows = []
        for number, row in enumerate(values, 1):
            cells = [_cell_text(value) for value in row]
            self.used += 1 + len(cells) + sum(map(len, cells))
            check_limit(self.used, self.limit, "cells and characters")
            if any(cells):
                rows.append(Row(number, cells))
        return rows


def _shown(cell: "Cell | MergedCell") -> object:
    """A format such as `00000` is how a workbook keeps a number's leading zeros."""
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()
