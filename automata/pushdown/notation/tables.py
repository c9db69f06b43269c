"""The moves of a pushdown automaton in a table: a row for each move, or a row for each state."""

import csv
import re
from collections.abc import Collection
from contextlib import suppress

from automata.core.spellings import ARROW
from automata.files.markup import Line
from automata.files.names import name_key, names_nothing, strip_marks
from automata.pushdown.notation.moves import Label, Written, has_stack_sign, read_labels, read_results

_MOST_CELLS = 500
_COLUMNS = {
    "target": r"to|target|destination|(?:next|new|to|target|end)(?: state)?",
    "source": r"from|source|(?:(?:current|present|from|source|old|start) )?state",
    "push": r"push(?:ed|es)?(?: \w+){0,3}|(?:new stack|stack push|replace)(?: \w+){0,2}",
    "pop": r"pop(?:ped|s)?(?: \w+){0,3}|top(?: of(?: the)? stack)?|stack(?: top| symbol| pop)?",
    "read": r"reads?|input(?: symbol| read)?|symbol(?: read)?",
    "label": r"label",
    "results": r"moves?|transitions?|results?|δ",
    "note": r"|#|no\.?|rule|(?:move |rule )?number|comments?|notes?|meaning|description|explanation|purpose",
}
_COLUMN = re.compile("(?i)" + "|".join(f"(?P<{role}>{pattern})" for role, pattern in _COLUMNS.items()))
_STATE_WITH_NO_MOVES = re.compile(r"[^\W\d](?:_?\w)?|\*\w+\*?|\w+\*")
"""A row whose other cells are blank. Only commas would show that it has them."""
_CORNERS = ("", "δ", "state", "states", "q")
_LAYOUTS = (
    ("source", "read", "pop", "target", "push"),
    ("source", "read", "pop", "push", "target"),
    ("source", "target", "read", "pop", "push"),
    ("source", "read", "pop", "results"),
    ("source", "target", "label"),
)


def _cells(text: str) -> list[str]:
    separator = r"\|" if "|" in text else "\t" if "\t" in text else "  +" if "  " in text else "[,;]"
    if separator == "[,;]" and '"' in text:  # A spreadsheet quotes a cell that holds its delimiter.
        delimiter = ";" if ";" in "".join(text.split('"')[::2]) else ","
        with suppress(csv.Error):
            return [cell.strip() for cell in next(csv.reader([text], delimiter=delimiter))]
    inside = text.removeprefix("|").removesuffix("|")
    return [cell.strip() for cell in re.split(separator, inside, maxsplit=_MOST_CELLS)]


def _roles(cells: list[str]) -> list[str] | None:
    """What each column holds, if these are the headings of a table with a row for each move."""
    roles: list[str] = []
    for cell in cells:
        match = _COLUMN.fullmatch(re.sub(r" ?\(.*\)", "", cell[:60]))
        role = str(match.lastgroup) if match else "unknown"
        if role == "results" and not roles:
            role = "note"  # A first column headed "Move" numbers them.
        roles.append({"source": "target", "pop": "push"}.get(role, role) if role in roles else role)
    used = sorted(role for role in roles if role != "note")
    return roles if any(used == sorted(layout) for layout in _LAYOUTS) else None


def _moves(row: dict[str, str]) -> list[Written] | None:
    if "label" in row:
        labels = read_labels(row["label"])
        return None if labels is None else [Written(row["source"], each, row["target"]) for each in labels]
    if "results" in row:
        return read_results(row["source"], row["read"], row["pop"], row["results"])
    return [Written(row["source"], Label(row["read"], row["pop"], row["push"]), row["target"])]


class Table:
    """Remembers the last headings, which say how the rows below them are read."""

    def __init__(self) -> None:
        self._roles: list[str] = []
        self._inputs: list[str] = []
        self._columns: list[tuple[str, str]] = []
        """With a row for each state: what each column reads and pops."""
        self.states: list[str] = []
        """The headings of those rows, with their marks."""

    @property
    def has_stack(self) -> bool:
        return "pop" in self._roles or bool(self._columns)

    def read(self, text: str) -> list[Written] | None:
        """The moves in a line, and none for headings. None if the line is not part of a table."""
        cells = _cells(text)
        if self._columns and _STATE_WITH_NO_MOVES.fullmatch(text):
            return self._state_row(cells)
        if not 2 <= len(cells) <= _MOST_CELLS:
            return None
        if all(re.fullmatch(":?-+:?|", cell) for cell in cells) or self._take_headings(cells):
            return []
        if self._columns:
            return self._state_row(cells)
        missing = len(self._roles) - len(cells)
        if missing < 0 or not set(self._roles[len(cells) :]) <= {"note", "push"}:
            return None
        return _moves(dict(zip(self._roles, cells + [""] * missing, strict=True)))

    def _take_headings(self, cells: list[str]) -> bool:
        corner = cells[0].rstrip(":").lower()
        pairs = [re.fullmatch(r"\(?([^\s,/]+) ?[,/] ?([^\s,/)]+)\)?", cell) for cell in cells]
        if roles := _roles(cells):
            self._roles, self._columns = roles, []
        elif corner == "input" and not cells[0].count(" ") and len(cells) > 2:
            self._inputs = cells[1:]
        elif corner == "stack" and self._inputs:
            reads = [cell for cell in self._inputs if cell]
            if len(self._inputs) == len(cells) - 1 == len(reads):
                self._columns = list(zip(reads, cells[1:], strict=True))
            elif reads and (len(cells) - 1) % len(reads) == 0:
                span = (len(cells) - 1) // len(reads)
                self._columns = [(reads[place // span], pop) for place, pop in enumerate(cells[1:])]
            return bool(self._columns)
        elif not (self._roles or self._columns) and all(pairs[1:]) and (pairs[0] or corner in _CORNERS):
            self._columns = [(pair[1], pair[2]) for pair in pairs if pair]
        else:
            return False
        return True

    def _state_row(self, cells: list[str]) -> list[Written] | None:
        if len(cells) - 1 > len(self._columns):
            return None
        found = []
        for (read, pop), cell in zip(self._columns, cells[1:], strict=False):
            moves = [] if names_nothing(cell) else read_results(cells[0], read, pop, cell)
            if moves is None:
                return None
            found += moves
        self.states.append(cells[0])
        return found


def has_table(lines: list[Line]) -> bool:
    """One of a pushdown automaton. A finite automaton's may have the same headings, but no stack."""
    table = Table()
    for _, text in lines:
        if len(text) < 2_000 and table.read(text) and (table.has_stack or has_stack_sign(text)):
            return True
    return False


def five_fields(text: str) -> list[str] | None:
    """`p a X q Y` or `(p, a, X; q, Y)`, in a table with no headings."""
    inside = text[1:-1] if text[0] + text[-1] == "()" else text
    fields = re.split(rf" *[,;] *| +{ARROW} +|\s+", inside[:500])
    return fields if len(fields) == 5 and re.fullmatch(r"\w+", fields[0]) and len(text) < 500 else None


def without_headings(rows: list[list[str]], declared: Collection[str]) -> list[Written] | None:
    """The targets are in the one column that holds mostly states. None if there is no such column."""
    states = {name_key(strip_marks(name).name) for name in (*declared, *(row[0] for row in rows))}
    fitting = [
        layout
        for layout in _LAYOUTS[:3]
        if 2 * sum(name_key(row[layout.index("target")]) in states for row in rows) > len(rows)
    ]
    if len(fitting) != 1:
        return None
    return [move for row in rows for move in _moves(dict(zip(fitting[0], row, strict=True))) or ()]
