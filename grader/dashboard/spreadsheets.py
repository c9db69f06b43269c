"""CSV and xlsx downloads in which text stays text.

Give numbers as numbers and a blank as None. A spreadsheet runs a CSV cell that starts like a formula, so
such text gains a leading apostrophe. An xlsx cell has a type, so its text is written as it is.
"""

import csv
import io
import re
import zipfile
from collections.abc import Iterable
from decimal import Decimal

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font

Cell = str | int | Decimal | None
Rows = Iterable[Iterable[Cell]]

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_INERT = re.compile(r"[\w.@+-]+")
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Identifier(str):
    """Text that another program matches exactly, such as the login `-ana`.

    It gains no apostrophe as long as it lacks the characters that a formula needs to call anything.
    """


def csv_bytes(rows: Rows) -> bytes:
    """With a byte order mark, without which Excel misreads every accent."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(rows: Rows, sheet_title: str = "Grades") -> bytes:
    """The first row is the heading."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet(sheet_title)
    sheet.freeze_panes = "B2"
    sheet.column_dimensions["A"].width = 28

    def text_cell(text: str, heading: bool) -> object:
        cell = WriteOnlyCell(sheet, _writable(text))
        cell.data_type = "s"
        if heading:
            cell.font = Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        sheet.append([text_cell(value, number == 0) if isinstance(value, str) else value for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def csv_download(name: str, rows: Rows) -> HttpResponse:
    """`name` is any text, such as a course's title, without the extension."""
    return _download(csv_bytes(rows), "text/csv; charset=utf-8", name, "csv")


def xlsx_download(name: str, rows: Rows, sheet_title: str = "Grades") -> HttpResponse:
    return _download(xlsx_bytes(rows, sheet_title), _XLSX, name, "xlsx")


def zip_download(name: str, sheets: Iterable[tuple[str, Rows]]) -> HttpResponse:
    """One CSV for each name and its rows. They are numbered, so that no two files have one name."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (title, rows) in enumerate(sheets, 1):
            archive.writestr(_filename(f"{number:02} {title}", "csv"), csv_bytes(rows))
    return _download(content.getvalue(), "application/zip", name, "zip")


def _filename(name: str, extension: str) -> str:
    return f"{slugify(name, allow_unicode=True)[:80] or 'nerode'}.{extension}"


def _download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(True, _filename(name, extension))
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})


def _csv_cell(value: Cell) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return f"{Decimal(value).normalize():f}"
    text = _writable(value)
    if isinstance(value, Identifier) and _INERT.fullmatch(text):
        return text
    return f"'{text}" if _FORMULA.match(text) else text


def _writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", str(text))
