"""A table of three columns, with a row for each edge: from, symbol, to."""

import re

from automata.core.options import clip
from automata.core.spellings import names_empty_word
from automata.files.names import members, name_key, names_nothing, strip_marks
from automata.files.tables.cells import is_corner
from automata.files.tables.sheets import Row
from automata.finite.notation.definitions.description import Description
from automata.finite.notation.definitions.statements import Move, role_of

_STATE_NAME = re.compile(r"[A-Za-z]_?\d+")
_HEADINGS = (
    re.compile(r"(?:old|current|present|from|source|start)?[ _]?(?:states?)?|src|q"),
    re.compile(r"(?:input)?[ _]?(?:symbols?)?|reads?|label|on|char(?:acter)?|letter|event|transition"),
    re.compile(r"(?:new|next|to|target|end|dest(?:ination)?)(?:[ _]?states?(?:\(s\))?)?|dst|q'"),
)


def column_order(row: Row) -> list[int] | None:
    """Where source, symbol and target are, if this row names those three columns."""
    if not 3 <= len(row.cells) <= 8 or not all(row.cells):
        return None
    cells = [cell.lower() for cell in row.cells]
    order = [next((i for i, cell in enumerate(cells) if name.fullmatch(cell)), -1) for name in _HEADINGS]
    return order if len(set(order) - {-1}) == 3 else None


def read(rows: list[Row], description: Description) -> list[Row] | None:
    """The rows above the list, or None if this is no such list."""
    for index, row in enumerate(rows):
        if order := column_order(row):
            _ignore_columns(
                [cell for i, cell in enumerate(row.cells) if i not in order], row.number, description
            )
            _read_edges(rows[index + 1 :], order, len(row.cells), description)
            return rows[:index]
    top = _first_edge(rows, description)
    if top is None:
        return None
    _read_edges(rows[top:], [0, 1, 2], 3, description)
    return rows[:top]


def _ignore_columns(headings: list[str], line: int, description: Description) -> None:
    """A column of notes does no harm, but one that seems to be part of the machine cannot be ignored."""
    for heading in headings:
        if role_of(heading.rstrip("?")) or re.search(
            "(?i)output|write|push|pop|stack|move|direction", heading
        ):
            description.fault(line, f'the column "{clip(heading)}" has no place in a list of edges.')
        else:
            description.draft.notice("ignored", f'The column "{clip(heading)}" was ignored.')


def _first_edge(rows: list[Row], description: Description) -> int | None:
    """Without headings that we know, only the middle column tells a list from a matrix of two symbols."""
    triples = [row for row in rows if len(row.cells) == 3]
    if 2 * len(triples) <= sum(len(row.cells) > 1 for row in rows):
        return None
    first, *others = triples
    top = rows.index(first)
    declared = (value for role, (_, value) in description.parts.items() if role != "alphabet")
    states = {_key(cell) for row in others for cell in row.cells[::2]}
    states.update(_key(name) for value in declared for name in members(value))
    starts_with_edge = _key(first.cells[0]) in states or strip_marks(first.cells[0]).start
    body = triples if starts_with_edge else others
    middles = [row.cells[1] for row in body]
    states.update(_key(cell) for row in body for cell in row.cells[::2])
    if not any(_key(name) in states for cell in middles for name in (cell, *members(cell)[:1]) if cell):
        symbols = description.options.alphabet or ()
        headed = all(len(c) == 1 or c in symbols or names_empty_word(c) for c in first.cells[1:]) and (
            is_corner(first.cells[0])
            or _key(first.cells[2]) not in states
            or any(_STATE_NAME.fullmatch(cell) and cell not in symbols for cell in middles)
        )
        if (headed and not starts_with_edge) or all(map(names_nothing, middles)):
            return None
        # Nothing leads to the first row, so taking it for a heading cannot change the language.
        wordy = any(len(cell) > 3 and cell.replace(" ", "").isalpha() for cell in first.cells)
        return top + (wordy and not starts_with_edge)

    # States and symbols are both called 0 and 1. A matrix has a header, and one row for each state.
    if is_corner(first.cells[0]) or not all(len(cell) == 1 or names_empty_word(cell) for cell in middles):
        return None
    sources = [_key(row.cells[0]) for row in body]
    marked = any(strip_marks(row.cells[0]).name != row.cells[0] for row in body)
    headless = all(len(row.cells) == 1 for row in rows[:top])
    if starts_with_edge and (len(set(sources)) < len(sources) or (headless and not marked)):
        return top
    return None


def _key(cell: str) -> str:
    return name_key(strip_marks(cell).name)


def _read_edges(rows: list[Row], order: list[int], width: int, description: Description) -> None:
    """A blank source repeats the one above it, as merged cells do."""
    previous = ""
    for number, cells in rows:
        source, label, targets = (
            (cells[i] for i in order) if max(order) < len(cells) <= width else ("", "", "")
        )
        previous = source or previous
        if not targets or not previous:
            description.unread.append((number, " ".join(cells)))
            continue
        if not label:
            description.draft.notice("blank_label", "A row with no symbol was read as an empty move.")
        description.add_move(number, Move(previous, label, targets))
