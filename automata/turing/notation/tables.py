"""The moves of a Turing machine in a table: a row for each state, or a row for each move."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from automata.files.markup import Line
from automata.files.names import strip_marks
from automata.files.tables.cells import Aligned, cut, find_delimiter, is_corner
from automata.files.tables.sheets import Row
from automata.turing.notation.labels import BLANK_SIGNS, with_plain_arrows
from automata.turing.notation.moves import Result, read_results

_MOST_ROWS_ABOVE = 100
_ROLES = {
    "target": r"(?:next|new|to|target)(?: state)?|go ?to",
    "source": r"(?:current |present |from |old )?state|from|source",
    "write": r".*\b(?:writ|output|new symbol|print|replace).*",
    "read": r".*\b(?:read|input|symbol|scan).*",
    "direction": r".*\b(?:move|dir|shift|head).*",
}
_ROLE = re.compile("(?i)" + "|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()))
_NOTES = re.compile(r"(?i)(?:comment|note|description|meaning|remark|explanation|purpose)s?")
_HEADING = re.compile(r"(?i)(?:(?:input|read|tape|symbol|on)[ :=]+){1,3}(?=\S)|(?<=\S) \(blank\)")


class Table(NamedTuple):
    results: list[tuple[int, Result]]
    """Each with the number of its line."""
    states: list[str]
    """The headings of its rows, with their marks."""
    left_over: list[Line]


def read_table(lines: list[Line]) -> Table:
    """All the lines are left over if they hold no table."""
    delimiter = find_delimiter(lines)
    rows = [
        row
        for row in (Aligned(lines).rows if delimiter == " " else cut(lines, delimiter))
        if not _is_rule(row)
    ]
    found = _by_move(rows) or _by_state(rows, spaced=delimiter == " ") or Table([], [], [])
    unread = {number for number, _ in found.left_over} if found.results else {number for number, _ in lines}
    return found._replace(left_over=[line for line in lines if line[0] in unread])


def _is_rule(row: Row) -> bool:
    return all(re.fullmatch("[-=:+ ]*", cell) for cell in row.cells)


def _by_move(rows: Sequence[Row]) -> Table | None:
    for place, header in enumerate(rows[:20]):
        roles = [match.lastgroup if (match := _ROLE.fullmatch(cell[:60])) else "" for cell in header.cells]
        if set(_ROLES) <= set(roles):
            columns = [roles.index(role) for role in ("source", "read", "target", "write", "direction")]
            table = Table([], [], [(row.number, "") for row in rows[:place]])
            source = ""
            for number, cells in rows[place + 1 :]:
                if len(cells) > max(columns):
                    named, read, *fields = (cells[column] for column in columns)
                    source = named or source
                    table.results.append((number, Result(source, [read], fields)))
                else:
                    table.left_over.append((number, ""))
            return table
    return None


def _by_state(rows: Sequence[Row], *, spaced: bool) -> Table | None:
    """Where only spaces part the cells, a short row does not say which of them are empty."""
    opening = enumerate(rows[:_MOST_ROWS_ABOVE])
    first = next((place for place, row in opening if any(map(_holds_a_move, row.cells[1:]))), 0)
    top = next((place for place in reversed(range(first)) if _may_be_header(rows[place])), None)
    if top is None:
        return None
    headings = [_HEADING.sub("", cell) for cell in rows[top].cells]
    is_symbol = len(headings[0]) < 3 or headings[0] in BLANK_SIGNS or headings[0].startswith("(")
    is_whole = all(len(row.cells) <= len(headings) for row in rows[top:])
    has_corner = is_corner(headings[0]) or (is_whole and not is_symbol)
    columns = [_tapes_in(heading) for heading in headings[has_corner:]]
    table = Table([], [], [(row.number, "") for row in rows[:top]])
    has_notes = _NOTES.fullmatch(headings[-1]) is not None
    columns = columns[: len(columns) - has_notes]
    for place, (number, (state, *cells)) in enumerate(rows[top + 1 :], top + 1):
        cells = cells[: len(columns)] if has_notes else cells
        found = [
            read_results(state, reads, with_plain_arrows(cell))
            for reads, cell in zip(columns, cells, strict=False)
        ]
        misfit = len(cells) > len(columns) or (spaced and any(found) and len(cells) < len(columns))
        if None in found or misfit or len(strip_marks(state).name.split()) != 1:
            table.left_over.append((number, ""))
            if table.results and not any(map(_holds_a_move, cells)):  # What follows is another table.
                table.left_over.extend((row.number, "") for row in rows[place + 1 :])
                break
        else:
            table.states.append(state)
            table.results.extend((number, result) for results in found for result in results or ())
    return table


def _tapes_in(heading: str) -> list[str]:
    """`(a, □)` is read on two tapes."""
    is_tuple = len(heading) > 4 and heading[0] + heading[-1] == "()"
    return [part.strip() for part in heading[1:-1].split(",")] if is_tuple else [heading]


def _holds_a_move(cell: str) -> bool:
    if "," not in cell and ";" not in cell:
        return False
    cell = with_plain_arrows(cell)
    tapes = max(1, cell.partition(")")[0].count(",") // 2)
    return any(len(result.fields) > 1 for result in read_results("", ["a"] * tapes, cell) or ())


def _may_be_header(row: Row) -> bool:
    """A state with no move may stand between the headings and the first move."""
    return len(row.cells) > 1 and not all(read_results("", ["a"], cell) == [] for cell in row.cells[1:])
