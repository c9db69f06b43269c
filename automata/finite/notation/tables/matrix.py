"""A table with a row for each state and a column for each symbol."""

import re

from automata.core.options import check_limit, clip
from automata.core.spellings import ARROW, marks_for, names_empty_word
from automata.files.names import States, is_set, members, names_nothing, strip_marks
from automata.files.tables.cells import Aligned, is_corner
from automata.files.tables.sheets import Row
from automata.finite.notation.definitions.description import Description
from automata.finite.notation.definitions.statements import Move, is_name
from automata.finite.notation.tables.columns import only_symbols

_SPANNING_HEADING = re.compile(r"(?i)inputs?|symbols?|input symbols?|next states?")
_SYMBOL_HEADING = re.compile(
    r"(?i)(?:δ|delta|move)[\w'′]{0,5} ?\([\w·.*-]+, ?(.+)\)"
    r"|next[ _]states? ?\((?:input ?[ =])?(.+)\)"
    r"|(?:next[ _]states? )?(?:(?:on|for|of|with|if|when) (?:input ?[ =])?"
    r"|(?:input|symbol|read|entrada|entrée|eingabe) ?[ =:]|[a-z] ?=)(.+)"
)
_RARE_MARKS = {
    "start": re.compile(r"(?:-\+?|\+-|±) ?(\w++)|(\w++) ?(?:-\+?|\+-|±|\(S\))"),
    "accepting": re.compile(rf"(?:-?\+-?|±) ?(\w++)|(\w++) ?(?:-?\+-?|±|{ARROW})|\((\w++)\)|(\w*\d) ?F"),
}
_FRAME = re.compile(r"(?i)(?!no[nt]?\b|except|all but)(?=.*[^\W\d_]|.*→)(?:[^\W\d]|[ :=()'→])+")


def read(rows: list[Row], description: Description, aligned: Aligned | None) -> list[Row] | None:
    """The rows above the matrix, or None if this is no matrix."""
    top = _find_header(rows, description)
    if top is None:
        return None
    header, body = rows[top], rows[top + 1 :]
    if strip_marks(header.cells[0]).start:
        description.fault(header.number, "the table needs a row above this one that lists the symbols.")
    if _lacks_corner(header, body, description, aligned):
        header = Row(header.number, ["", *header.cells])
    check_limit(len(header.cells), 2 * description.options.limits.symbols + 8, "symbols")
    if aligned and len(header.cells) > 1:
        body = _fill_blanks(header, body, description, aligned)
    header, body = only_symbols(header, body, description)
    body = _with_bare_names(_with_usual_marks(body, description), description)
    _read_columns(header, description)
    for row in body:
        _read_row(row, description)
    return [row for row in rows[:top] if not _SPANNING_HEADING.fullmatch(row.cells[-1])]


def _find_header(rows: list[Row], description: Description) -> int | None:
    """The header is the nearest row above the first state's that does not itself lead to states."""
    check_limit(len(rows), 2 * description.options.limits.states, "states")
    states = States()
    for row in rows[1:]:
        states.add(strip_marks(row.cells[0]).name or strip_marks("".join(row.cells[1:2])).name)
    cells = {cell for row in rows[1:] for cell in row.cells[1:]} | {
        description.parts.get("start", (0, ""))[1]
    }
    check_limit(len(cells), 2 * description.options.limits.edges, "edges")
    mentioned = {name for cell in cells if cell for name in states.listed(cell)}

    def is_state(row: Row) -> bool:
        name, start, accepting = strip_marks(row.cells[0])
        if not row.cells[0]:
            return strip_marks(row.cells[1]).start
        return start or accepting or is_set(name) or (bool(name) and states.find(name) in mentioned)

    def leads_to_states(row: Row) -> bool:
        targets = row.cells[1:]
        named = (name in states.names for cell in targets if cell for name in states.listed(cell))
        return bool(targets) and (all(map(names_nothing, targets)) or any(named))

    first = next((i for i, row in enumerate(rows) if i and is_state(row)), None)
    if first is None:
        return 0 if len(rows) > 1 and len(rows[0].cells) > 1 and is_corner(rows[0].cells[0]) else None
    above = [i for i in reversed(range(first)) if len(rows[i].cells) > 1 or i == first - 1]
    above = [i for i in above if not _SPANNING_HEADING.fullmatch(rows[i].cells[-1])] or above
    cornered = [i for i in above if is_corner(rows[i].cells[0]) and len(rows[i].cells) > 1]
    cornered = [i for i in cornered if not leads_to_states(rows[i])] or cornered
    if cornered and not rows[cornered[0]].cells[0]:
        # A column of marks leaves the first cell blank in the rows of states too.
        cornered = [i for i in cornered if len(rows[i].cells) >= len(rows[cornered[0]].cells)][-1:]
    return (cornered or [i for i in above if not leads_to_states(rows[i])] or above[-1:])[0]


def _lacks_corner(header: Row, body: list[Row], description: Description, aligned: Aligned | None) -> bool:
    first = header.cells[0]
    if is_corner(first):
        return False
    lengths = [len(row.cells) - len(header.cells) for row in body]
    symbol = len(first) == 1 or first in (description.options.alphabet or ()) or names_empty_word(first)
    return (
        min(lengths) > 0
        or (symbol and max(lengths) == 1)
        or bool(aligned and aligned.starts_late(header, body))
    )


def _fill_blanks(header: Row, body: list[Row], description: Description, aligned: Aligned) -> list[Row]:
    fill = aligned.filler(header, body)
    filled = []
    for row in body:
        cells = fill(row) if 1 < len(row.cells) < len(header.cells) else row.cells
        if cells is None:
            description.fault(
                row.number, "cells are missing and the rest do not line up. Write - for no edge."
            )
        elif cells is not row.cells:
            description.draft.notice("blank_cells", "Blank cells were found by how the columns line up.")
        filled.append(Row(row.number, cells or row.cells[:1]))
    return filled


def _with_usual_marks(body: list[Row], description: Description) -> list[Row]:
    """Reads `(q)`, `q →` and `+q` as accepting and `-q` as the start, if nothing else gives that role."""
    firsts = [strip_marks(row.cells[0]) for row in body]
    names = {first.name for first in firsts}
    targets = {cell for row in body for cell in row.cells[1:]}
    marks, bare = [""] * len(body), [first.name for first in firsts]
    for role, pattern in _RARE_MARKS.items():
        if role in description.parts or any(getattr(first, role) for first in firsts):
            continue
        found = {i: m for i, first in enumerate(firsts) if (m := pattern.fullmatch(first.name))}
        for i, match in found.items() if len(found) < len(body) else ():
            if (name := match[match.lastindex or 0]) not in names and match[0] not in targets:
                marks[i], bare[i] = marks[i] + marks_for([role]), name
                description.draft.notice(
                    "mark_reading", f"{clip(match[0])} was read as the {role} state {clip(name)}."
                )
    return [
        Row(number, [mark + cell.replace(first.name, name), *cells])
        for (number, (cell, *cells)), first, mark, name in zip(body, firsts, marks, bare, strict=True)
    ]


def _with_bare_names(body: list[Row], description: Description) -> list[Row]:
    """An NFA's rows may be written `{q1}` like its cells. In a subset construction, `{q1, q2}` has a row."""
    names = [strip_marks(row.cells[0]).name for row in body]
    if not all(is_set(name) and len(members(name)) < 2 for name in names):
        return body
    if not any(len(members(cell)) > 1 for row in body for cell in row.cells[1:]):
        return body
    description.draft.notice(
        "rows_as_states", "No row names several states, so a cell with several was read as a choice of them."
    )
    return [
        Row(number, [first.replace(name, "".join(members(name)) or name), *cells])
        for (number, (first, *cells)), name in zip(body, names, strict=True)
    ]


def _symbols(headings: list[str], description: Description) -> list[str]:
    """The symbol in each heading. Words that every heading has around one character are not part of it."""
    matches = [_SYMBOL_HEADING.fullmatch(heading) if len(heading) < 100 else None for heading in headings]
    labels = [m[m.lastindex or 0].strip() if m else h for m, h in zip(matches, headings, strict=True)]
    if len(labels) < 2 or len(set(map(len, labels))) > 1:
        return labels
    differing = [i for i, signs in enumerate(zip(*labels, strict=True)) if len(set(signs)) > 1]
    if len(differing) != 1:
        return labels
    symbols = [label[differing[0]] for label in labels]
    frame = labels[0][: differing[0]] + labels[0][differing[0] + 1 :]
    known = description.options.alphabet or members(description.parts.get("alphabet", (0, ""))[1])
    if known:
        fits = labels[0] not in known and not set(frame) <= {*known, " "}
    else:
        fits = not re.fullmatch(r"\w+", frame, re.ASCII) and bool(re.search(r"[^\W\d]{2}|→", frame))
    if not fits or not _FRAME.fullmatch(frame):
        return labels
    description.draft.notice(
        "heading_reading",
        f'The heading "{clip(labels[0])}" was read as {symbols[0]}, and the others likewise.',
    )
    return symbols


def _read_columns(header: Row, description: Description) -> None:
    seen = set()
    for column, label in enumerate(_symbols(header.cells[1:], description), 2):
        if not label:
            description.fault(header.number, f"column {column} has no label. Put its symbol above it.")
        if label and label in seen:
            description.fault(header.number, f"the column {clip(label)} is given twice.")
        seen.add(label)
        description.columns.append(label)
    if "?" in seen and "?" not in (description.options.alphabet or ()):
        description.fault(
            header.number, "a column is headed ?, perhaps an ε lost in saving. Write eps instead."
        )


def _read_row(row: Row, description: Description) -> None:
    number, (first, *cells) = row
    name = strip_marks(first).name
    if not name or (not cells and not is_name(name)):
        description.unread.append((number, " ".join(row.cells).strip()))
        return
    if len(cells) > len(description.columns):
        description.fault(
            number,
            f"the row of {clip(name)} has more cells than there are symbols above it. "
            "Write several states in braces: {q1, q2}.",
        )
    description.rows.append((number, first))
    for label, cell in zip(description.columns, cells, strict=False):
        if cell and label:
            description.add_move(number, Move(name, label, cell))
