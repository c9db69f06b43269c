"""The one table that a workbook is handed in for."""

from automata.core.errors import InputError, Note
from automata.core.options import Options, clip
from automata.files.content import Content, Rows
from automata.files.tables.sheets import read_workbook
from automata.files.text import tidy


def read(data: bytes, options: Options) -> Content:
    sheets = read_workbook(data, options.limits)
    tables = {
        title: rows
        for title, rows in sheets.items()
        if sum(len(list(filter(None, r.cells))) > 1 for r in rows) > 1
    }
    if len(tables) > 1:
        raise InputError(
            f"This workbook has several sheets with a table ({clip(', '.join(tables))}). Keep one."
        )
    if not sheets:
        raise InputError("The workbook is empty.")
    chosen, rows = next(iter((tables or sheets).items()))
    notices = [
        Note("ignored", f'The sheet "{clip(title)}" holds no table and was ignored.')
        for title in sorted(sheets.keys() - {chosen})
    ]
    keep = "".join(options.alphabet or ())
    lines = [(n, "\t".join(" ".join(tidy(cell, keep).split()) for cell in cells)) for n, cells in rows]
    return Content(options, "a zip, Word or Excel file", rows=Rows(lines, notices))
