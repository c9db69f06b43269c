import csv
import io
from decimal import Decimal

import openpyxl
import pytest

from grader.dashboard.spreadsheets import Identifier, csv_bytes, csv_download, xlsx_bytes

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@SUM(A1)", "\t=1", "  =1", "＝1+1"]


def through_csv(*cells):
    (row,) = csv.reader(io.StringIO(csv_bytes([cells]).decode("utf-8-sig"), newline=""))
    return row


@pytest.mark.parametrize("text", FORMULAS)
def test_text_that_starts_like_a_formula_gains_an_apostrophe_in_csv(text):
    assert through_csv(text) == [f"'{text}"]


def test_ordinary_text_and_numbers_are_written_as_they_are():
    row = through_csv('O\'Neil, "Zoë"\nJr', Decimal("7.50"), Decimal("100.00"), Decimal("0.00"), -3, None)
    assert row == ['O\'Neil, "Zoë"\nJr', "7.5", "100", "0", "-3", ""]


def test_an_identifier_is_kept_exact_unless_it_could_call_something():
    identifiers = map(Identifier, ["-ana", "+b@example.edu", "=A1", "-SUM(A1)"])
    assert through_csv(*identifiers) == ["-ana", "+b@example.edu", "'=A1", "'-SUM(A1)"]


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers():
    content = xlsx_bytes([["Name"], [*FORMULAS, "#N/A", "007"], ["bell\x07", Decimal("7.5"), None, 0]])
    _, texts, mixed = openpyxl.load_workbook(io.BytesIO(content)).active.rows
    assert [(cell.value, cell.data_type) for cell in texts] == [(t, "s") for t in [*FORMULAS, "#N/A", "007"]]
    assert [cell.value for cell in mixed[:4]] == ["bell\ufffd", 7.5, None, 0]


def test_any_title_makes_a_safe_file_name():
    response = csv_download('Week "1"\r\n/ DFAs', [])
    assert response["Content-Disposition"] == 'attachment; filename="week-1-dfas.csv"'
