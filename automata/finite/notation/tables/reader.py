"""Transition tables, which come as a matrix with a row for each state or a list with a row for each edge."""

import re

from automata.core.options import check_limit
from automata.files.markup import Line
from automata.files.names import parts_of_name, strip_marks
from automata.files.tables.cells import Aligned, cut, find_delimiter, rules_off_names
from automata.files.tables.sheets import Row
from automata.finite.notation.definitions.description import Description
from automata.finite.notation.definitions.statements import role_of
from automata.finite.notation.tables import edge_list, layouts, matrix

_LONGEST_CELL = 50_000
# What Excel makes of ->q0, and of 1-2.
_MANGLED = re.compile(
    r"#(?:NAME\?|REF!|VALUE!|ERROR!|N/A|DIV/0!|NUM!)|\d{4}-\d\d-\d\d 00:00:00|\d\d?-[A-Z][a-z]{2}"
)


def read(lines: list[Line], description: Description, delimiter: str | None = None) -> bool:
    """Adds the table in these lines to the description. False if they hold none."""
    delimiter = delimiter or find_delimiter(lines)
    if delimiter == "|" and rules_off_names(lines):
        lines, delimiter = [(number, text.replace("|", " ")) for number, text in lines], " "
    if delimiter == " " and len(dict(lines)) < len(lines):
        return False  # LaTeX broke one line into several, so nothing lines up.
    aligned = Aligned(lines) if delimiter == " " else None
    rows = aligned.rows if aligned else cut(lines, delimiter)
    limits = description.options.limits
    if len(rows) > 2 * limits.states:  # Too many for a matrix, so each but the headings is an edge.
        check_limit(sum(len(row.cells) > 2 for row in rows) - 1, limits.edges, "edges")
    for _, cells in rows:
        check_limit(len(cells), limits.edges + limits.symbols, "columns")
        check_limit(max(map(len, cells)), _LONGEST_CELL, "characters in one cell")
    # In an aligned table, the blank cells of a short row are found by position, so no cell may move.
    movable = not any(map(edge_list.column_order, rows)) and not (aligned and _is_ragged(rows))
    rows = _without_declarations(layouts.with_states_first(rows) if movable else rows, description)
    if "." not in (description.options.alphabet or ()):
        rows = [Row(number, list(map(_as_typed, cells))) for number, cells in rows]
    if not any(len(row.cells) > 1 for row in rows):
        return False
    upright = layouts.untransposed(rows, description) if movable else rows
    titles = edge_list.read(rows, description) if upright is rows else None
    if titles is None:
        titles = matrix.read(upright, description, aligned if upright is rows else None)
    if titles is None:
        return False
    description.unread += [(number, " ".join(cells).strip()) for number, cells in titles]
    last_title = titles[-1].number if titles else 0
    for number, cells in rows:
        for cell in filter(_MANGLED.fullmatch, cells if number > last_title else ()):
            description.fault(number, f"the spreadsheet turned a cell into {cell}. Format the cells as text.")
    return True


def _is_ragged(rows: list[Row]) -> bool:
    return len({len(row.cells) for row in rows[1:]}) > 1


def _as_typed(cell: str) -> str:
    """A spreadsheet may save the name or symbol 1 as 1.0 or 1.00E+00."""
    number = re.fullmatch(r"\d{1,9}(?:\.\d{1,20}|(?:\.\d{1,20})?[eE]\+0?\d)", cell)
    if number and float(cell).is_integer():
        return str(int(float(cell)))
    return cell


def _without_declarations(rows: list[Row], description: Description) -> list[Row]:
    """`start,q0` is a declaration, unless a state is called start or the start is given in another way."""
    marks = [strip_marks(cell) for row in rows for cell in row.cells[:2]]
    names = {mark.name for row in rows for mark in map(strip_marks, row.cells[:1])}
    targets = {cell for row in rows for cell in row.cells[1:]}
    open_roles = {"states", "alphabet", "start", "accepting"} - description.parts.keys()
    open_roles -= {"start"} if any(mark.start for mark in marks) else set()
    open_roles -= {"accepting"} if any(mark.accepting for mark in marks) else set()
    kept = []
    for row in rows:
        key, *values = filter(None, row.cells)
        if values and values[0].lower() in ("state", "states"):
            del values[0]
        name = strip_marks(key).name
        role = role_of(key) if len(name) > 3 and targets.isdisjoint((name, *parts_of_name(name))) else None
        # "states" also heads a matrix, and "inputs" may stand over its symbols.
        heading = edge_list.column_order(row) or key.lower() in ("inputs", "symbols")
        if role == "states" and (names.isdisjoint(values) or all(map(str.isdigit, values))):
            heading = True
        if role in open_roles and not heading:
            description.parts[role] = (row.number, ", ".join(values))
            open_roles.remove(role)
        else:
            kept.append(row)
    return kept
