"""The columns of a matrix that are not symbols: marks, a second name for each state, and remarks."""

import re

from automata.core.options import clip
from automata.core.spellings import marks_for, names_empty_word, roles_in
from automata.files.names import States, is_set, members, names_nothing, strip_marks
from automata.files.tables.cells import is_corner
from automata.files.tables.sheets import Row
from automata.finite.notation.definitions.description import Description
from automata.finite.notation.definitions.statements import role_of
from automata.finite.notation.refusals import other_machine

_ROLE_HEADING = re.compile(r"(?i)(?:state )?(?:type|kind|role|status)")
_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "x", "1", "✓", "✔", "✅", "*", "→", "->"), True),
    **dict.fromkeys(("sí", "si", "sì", "sim", "oui", "ja", "是", "accept", "accepting", "final"), True),
    **dict.fromkeys(("no", "n", "false", "0", "-", "✗", "✘", "×", "❌", "reject", ""), False),
    **dict.fromkeys(("não", "non", "nein", "否"), False),
}
_NAME_HEADING = re.compile(r"(?i)(?:\b|_)(?:states?|(?:re)?named?|(?:sub)?sets?|label|alias|[dn]fa)\b")
_REMARK_HEADING = re.compile(
    r"(?i)\b(?:remarks?|notes?|comments?|description|meaning|explanation|interpretation|invariant|purpose"
    r"|bemerkung|bedeutung|descripci[oó]n|significado)\b"
)
_CLOSURE_HEADING = re.compile(r"(?i)\b(?:closure|eclose)\b")


def only_symbols(header: Row, body: list[Row], description: Description) -> tuple[Row, list[Row]]:
    """The matrix with one column of names, which carry the marks, and a column for each symbol."""
    header, body = _without_marks(header, body, description)
    header, body = _without_second_names(header, body, description)
    return _without_remarks(header, body, description)


def _cells(body: list[Row], column: int) -> list[str]:
    return [row.cells[column] if column < len(row.cells) else "" for row in body]


def _without(row: Row, dropped: set[int], mark: str = "") -> Row:
    name, *rest = [cell for i, cell in enumerate(row.cells) if i not in dropped] or [""]
    return Row(row.number, [mark + name, *rest])


def _is_wordy(heading: str, description: Description) -> bool:
    """Whether a heading may be something other than a symbol."""
    symbols = description.options.alphabet or members(description.parts.get("alphabet", (0, ""))[1])
    return len(heading) > 2 and heading not in symbols


def _without_marks(header: Row, body: list[Row], description: Description) -> tuple[Row, list[Row]]:
    """Moves → and * to the names, from columns of their own or ones headed "start", "final" or "type"."""
    marks = [""] * len(body)
    dropped = set()
    open_roles = {"start", "accepting"}
    for column, heading in enumerate(header.cells):
        cells = _cells(body, column)
        named = _is_wordy(heading, description)
        roles = open_roles & {role_of(heading.rstrip("?")), *roles_in(heading)} if named else set()
        if heading == "F" and column and not all(map(names_nothing, cells)):
            # As a symbol, F would lead to rows.
            leads = not {strip_marks(name).name for name in _cells(body, 0)}.isdisjoint(cells)
            roles = set() if leads else open_roles & {"accepting"}
        if named and column > 0 and _ROLE_HEADING.fullmatch(heading):
            if not any(cells) or not all(roles_in(cell) or names_nothing(cell) for cell in cells):
                continue
            cells = [marks_for(roles_in(cell)) for cell in cells]
        elif len(roles) == 1:
            flags = [{_FLAGS.get(word) for word in cell.lower().split() or [""]} for cell in cells]
            if not all(flag in ({True}, {False}) for flag in flags):
                continue
            cells = [marks_for(roles) * (True in flag) for flag in flags]
            open_roles -= roles
        elif column > 1 or not is_corner(heading):
            continue
        else:
            # Some books put F in the column of the start arrow.
            cells = [cell.replace("F", "*") for cell in cells] if "" in cells else cells
            if any(strip_marks(cell).name for cell in cells):
                continue
        marks = [earlier + cell for earlier, cell in zip(marks, cells, strict=True)]
        dropped.add(column)
    return _without(header, dropped), [_without(r, dropped, m) for r, m in zip(body, marks, strict=True)]


def _without_second_names(header: Row, body: list[Row], description: Description) -> tuple[Row, list[Row]]:
    """A subset construction may have a column of sets and one of new names. Cells may use either."""
    firsts = [strip_marks(cell) for cell in _cells(body, 0)]
    sets_first = all(is_set(first.name) for first in firsts)
    for column, heading in enumerate(header.cells[1:4] if body else (), 1):
        named = _is_wordy(heading, description) and _NAME_HEADING.search(heading)
        if not (named or (column == 1 and sets_first and is_corner(heading))):
            continue
        seconds = [strip_marks(cell) for cell in _cells(body, column)]
        sets_second = all(is_set(second.name) for second in seconds)
        names = {second.name for second in seconds}
        distinct = len(names - {""}) == len(body) and names.isdisjoint(first.name for first in firsts)
        if not distinct or (sets_first == sets_second and (column > 1 or re.search("(?i)next|,", heading))):
            continue
        if sets_second and _leads_to_rows(heading, names, {first.name for first in firsts}):
            continue
        rows = []
        for (number, cells), first, second in zip(body, firsts, seconds, strict=True):
            name, other = (first.name, second.name) if sets_second else (second.name, first.name)
            description.other_names[name] = other
            marks = "→" * (first.start or second.start) + "*" * (first.accepting or second.accepting)
            rows.append(_without(Row(number, [name, *cells[1:]]), {column}, marks))
        return _without(header, {column}), rows
    return header, body


def _leads_to_rows(heading: str, sets: set[str], rows: set[str]) -> bool:
    """Whether a column of sets holds an NFA's targets, under "next state on a" or a symbol called set."""
    if re.search(r"(?i)next|\b(?:on|input)\b", heading):
        return True
    return not re.search("(?i)state|subset|nfa", heading) and all(rows.issuperset(members(s)) for s in sets)


def _without_remarks(header: Row, body: list[Row], description: Description) -> tuple[Row, list[Row]]:
    """A column holds remarks if its heading says so, or if it is empty, or has phrases and no state."""
    states = States()
    for cell in _cells(body, 0):
        states.add(strip_marks(cell).name)
    dropped = set()
    # If every heading is a word, they are the symbols, and one may have no edges.
    has_symbols = not all(_is_wordy(heading, description) for heading in header.cells[1:])
    for column, heading in enumerate(header.cells[1:], 1):
        if not _is_wordy(heading, description):
            continue
        if re.fullmatch("(?i)outputs?", heading) and not any(map(states.find, _cells(body, column))):
            raise other_machine("moore")
        cells = [cell for cell in _cells(body, column) if not names_nothing(cell)]
        targets = [set(states.listed(cell)) <= states.names.keys() for cell in cells]
        phrases = any(re.search(r"\w\w \w|\w \w\w", cell) for cell in cells)
        roles = role_of(heading.rstrip("?")) or _ROLE_HEADING.fullmatch(heading)
        if (
            _CLOSURE_HEADING.search(heading)
            or (_REMARK_HEADING.search(heading) and not (targets and all(targets)))
            or (phrases and not roles and not any(targets))
            or (has_symbols and not any(_cells(body, column)) and not names_empty_word(heading))
        ):
            description.draft.notice("ignored", f'The column "{clip(heading)}" was ignored.')
            dropped.add(column)
            body = _with_roles_of_remarks(body, column, description)
    return _without(header, dropped), [_without(row, dropped) for row in body]


def _with_roles_of_remarks(body: list[Row], column: int, description: Description) -> list[Row]:
    """A remark such as "accepting state" counts if nothing else gives that role."""
    names = [strip_marks(cell) for cell in _cells(body, 0)]
    marked = {"start": any(name.start for name in names), "accepting": any(name.accepting for name in names)}
    missing = {role for role in marked if not marked[role] and role not in description.parts}
    marks = [marks_for(roles_in(cell) & missing) for cell in _cells(body, column)]
    if any(marks):
        description.draft.notice("role_by_remark", "The remarks were read for which states start or accept.")
    return [_without(row, set(), mark) for row, mark in zip(body, marks, strict=True)]
