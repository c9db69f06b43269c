"""The moves of a pushdown automaton in a table: a row for each move, or a row for each state."""

import re
from collections.abc import Collection, Iterator

from automata.core.spellings import ARROW
from automata.files.markup import Line
from automata.files.names import name_key, names_nothing, strip_marks
from automata.files.tables.cells import BOX_BARS, WIDE_GAP, cells_of
from automata.pushdown.notation.moves import Label, Written, has_stack_sign, read_labels, read_results

_LONGEST_ROW = 5_000
MOST_NOTES = 500
"""Lines that are no part of the machine. The headings of a table come within so many."""
_COLUMNS = {
    "target": r"to|target|destination|(?:next|new|to|target|end)(?: state)?",
    "source": r"from|source|(?:(?:current|present|from|source|old|start) )?state",
    "push": r"push(?:ed|es)?(?: \w+){0,3}|(?:new stack|stack (?:push|operation|action)|replace)(?: \w+){0,2}",
    "pop": r"pop(?:ped|s)?(?: \w+){0,3}|top(?: of(?: the)? stack)?|stack(?: top| symbol| pop)?",
    "read": r"reads?|input(?: symbol| read)?|symbol(?: read)?",
    "label": r"label",
    "results": r"moves?|transitions?|results?|δ",
    "note": r"|#|no\.?|rule|(?:move |rule )?number|comments?|notes?|meaning|description|explanation|purpose",
}
_COLUMN = re.compile("(?i)" + "|".join(f"(?P<{role}>{pattern})" for role, pattern in _COLUMNS.items()))
_PART_OF_A_MACHINE = re.compile(r"(?i)accept|final|start|initial|state|stack|push|pop|write|output|direction")
"""A column with such a heading cannot be left out."""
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


def cuttings(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each delimiter that a line has, and its cells if that is the one."""
    for delimiter in ("\t", "|", WIDE_GAP, ";", ",", "&") if len(text) < _LONGEST_ROW else ():
        if delimiter in text.translate(BOX_BARS):
            yield delimiter, cells_of(text, delimiter)


def _roles(cells: list[str]) -> list[str] | None:
    """What each column holds, if these are the headings of a table with a row for each move."""
    roles: list[str] = []
    for cell in cells:
        match = _COLUMN.fullmatch(re.sub(r" ?\(.*\)", "", cell[:60]))
        role = str(match.lastgroup) if match else "unknown" if _PART_OF_A_MACHINE.search(cell) else "extra"
        if role == "results" and not roles:
            role = "note"  # A first column headed "Move" numbers them.
        roles.append({"source": "target", "pop": "push"}.get(role, role) if role in roles else role)
    used = sorted(role for role in roles if role not in ("note", "extra"))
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
        self.left_out: list[str] = []
        """The headings of columns that were not understood."""
        self._delimiter = ""
        self._source = ""
        """That of the row above, which a blank cell repeats."""

    @property
    def has_stack(self) -> bool:
        return "pop" in self._roles or bool(self._columns)

    def read(self, text: str) -> list[Written] | None:
        """The moves in a line, and none for headings. None if the line is not part of a table."""
        for delimiter, cells in cuttings(text):
            if len(cells) > 1 and self._take_headings(cells, delimiter):
                self._delimiter = delimiter
                return []
        if not self._delimiter or len(text) > _LONGEST_ROW:
            return None
        cells = cells_of(text, self._delimiter)
        if not text.strip("-:|+ \t"):
            return []
        if self._columns:
            is_row = len(cells) > 1 or (cells and _STATE_WITH_NO_MOVES.fullmatch(cells[0].lstrip("->→ ")))
            return self._state_row(cells) if is_row else None
        missing = len(self._roles) - len(cells)
        if len(cells) < 2 or missing < 0 or not set(self._roles[len(cells) :]) <= {"note", "extra", "push"}:
            return None
        row = dict(zip(self._roles, cells + [""] * missing, strict=True))
        self._source = row["source"] = row["source"] or self._source
        return _moves(row) if self._source and row.get("target") != "" else None

    def _take_headings(self, cells: list[str], delimiter: str) -> bool:
        corner = cells[0].rstrip(":").lower()
        pairs = [re.fullmatch(r"\(?([^\s,/]+) ?[,/] ?([^\s,/)]+)\)?", cell) for cell in cells]
        has_corner = corner in _CORNERS or (pairs[0] and delimiter != ",")
        if roles := _roles(cells):
            self._roles, self._columns = roles, []
            self.left_out += [cell for cell, role in zip(cells, roles, strict=True) if role == "extra"]
        elif corner == "input" and not cells[0].count(" ") and len(cells) > 2:
            self._inputs = cells[1:]
        elif corner == "stack" and self._inputs:
            reads = [cell for cell in self._inputs if cell]
            if len(self._inputs) == len(cells) - 1 == len(reads):
                self._columns = list(zip(reads, cells[1:], strict=True))
            elif len(self._inputs) > len(reads) and self._inputs[0]:  # Merged cells leave blanks.
                filled = self._inputs[:1]
                for cell in self._inputs[1:]:
                    filled.append(cell or filled[-1])
                self._columns = list(zip(filled + filled[-1:] * len(cells), cells[1:], strict=False))
            elif reads and (len(cells) - 1) % len(reads) == 0:
                span = (len(cells) - 1) // len(reads)
                self._columns = [(reads[place // span], pop) for place, pop in enumerate(cells[1:])]
            return bool(self._columns)
        elif not (self._roles or self._columns) and all(pairs[1:]) and has_corner:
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
    for _, text in lines[:MOST_NOTES]:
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
