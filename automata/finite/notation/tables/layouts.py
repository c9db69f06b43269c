"""Matrices laid out another way, brought into the usual one: a row for each state, its name first."""

import re

from automata.core.spellings import names_empty_word
from automata.files.names import States, is_set, members, name_key, names_nothing, strip_marks
from automata.files.tables.sheets import Row
from automata.finite.notation.definitions.description import Description

_STATE_HEADING = re.compile(r"(?i)(?:(?:current|present)[ _]?)?state(?: name)?|zustand|estado|stato|[ée]tat")
_SYMBOL_HEADING = re.compile(r"(?i)δ|delta|Σ|inputs?|symbols?")
_TITLE_ROWS = 10
"""How far down the header is looked for."""


def with_states_first(rows: list[Row]) -> list[Row]:
    """Moves the column headed "state" to the front, if the other cells lead to its names."""
    for top, (_, header) in enumerate(rows[:_TITLE_ROWS]):
        column = next((i for i, cell in enumerate(header) if _STATE_HEADING.fullmatch(cell)), 0)
        body = [cells for _, cells in rows[top + 1 :] if len(cells) >= max(column + 1, 2)]
        if not column or not header[0] or not body or is_set(strip_marks(body[0][0]).name):
            continue
        names = {_key(cells[column]) for cells in body}
        others = {cell for cells in body for i, cell in enumerate(cells) if i != column}
        if len(names) == len(body) and any(names & {_key(c), *map(_key, members(c))} for c in others):
            moved = [
                Row(number, [cells[column], *cells[:column], *cells[column + 1 :]])
                if len(cells) > column
                else Row(number, cells)
                for number, cells in rows[top:]
            ]
            return rows[:top] + moved
    return rows


def untransposed(rows: list[Row], description: Description) -> list[Row]:
    """Swaps rows and columns if the states are along the top: the start is there, and the cells name them."""
    widest = max(len(row.cells) for row in rows)
    top = next(i for i, row in enumerate(rows) if len(row.cells) >= max(2, widest - 1))
    (number, header), body = rows[top], [cells for _, cells in rows[top + 1 :]]
    if not 0 < len(body) <= description.options.limits.symbols + 1:
        return rows
    names = header if len(header) < widest else header[1:]
    marked = any(strip_marks(name).start for name in names)
    declared = "start" in description.parts and name_key(description.parts["start"][1]) in map(_key, names)
    alphabet = description.options.alphabet or ()
    headed = marked and _SYMBOL_HEADING.fullmatch(header[0])
    symbols_down = all(
        len(cell) == 1 or cell in alphabet or names_empty_word(cell) or (headed and targets)
        for cell, *targets in body
    )
    if (
        not (marked or declared)
        or not symbols_down
        or not _is_transposed(names, body, description, marked=marked)
    ):
        return rows
    description.draft.notice("transposed", "The table was read with a column for each state.")
    columns = (
        [name, *(cells[i] if i < len(cells) else "" for cells in body)] for i, name in enumerate(names, 1)
    )
    symbols = Row(number, ["", *(cells[0] for cells in body)])
    return [*rows[:top], symbols, *(Row(number, cells) for cells in columns)]


def _is_transposed(
    names: list[str], body: list[list[str]], description: Description, *, marked: bool
) -> bool:
    limits, side = description.options.limits, [cells[0] for cells in body]
    if len(names) > limits.states or max(map(len, body)) > len(names) + 1 or len(set(side)) < len(side):
        return False
    states = States()
    for name in names:
        states.add(strip_marks(name).name)
    cells = {cell for row in body for cell in row[1:] if not names_nothing(cell)}
    targets = {target for cell in cells for target in states.listed(cell)}
    # Only a mark tells states named 0 and 1 from symbols.
    return (
        len(states.names) == len(names)
        and not any(states.find(cell) for cell in side if not (marked and cell.isdigit()))
        and not targets.isdisjoint(states.names)
        and (marked or targets <= states.names.keys())
    )


def _key(cell: str) -> str:
    return name_key(strip_marks(cell).name)
