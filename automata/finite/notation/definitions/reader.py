"""Text that a person typed: a definition, a table, or a definition whose δ is a table.

Each line is a statement, a comment, a row of the table, or a title. One that is none of them is a fault.
"""

import re
from collections.abc import Iterator

from automata.core.errors import InputError
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import ARROW, ARROW_SIGNS, START_MARK
from automata.files.content import Rows
from automata.files.latex import flatten_scripts
from automata.files.markup import Line, emphasised, without_markup
from automata.files.names import is_group, split_outside, strip_marks
from automata.files.refusals import WHAT_WORKS
from automata.files.tables.cells import BOX_BARS
from automata.files.tables.sheets import announced_delimiter
from automata.files.text import tidy
from automata.finite.machine import Automaton
from automata.finite.notation.definitions import statements
from automata.finite.notation.definitions.description import Description
from automata.finite.notation.definitions.statements import Declaration, Move, Statement, role_of
from automata.finite.notation.refusals import other_machine
from automata.finite.notation.tables import reader as tables

_NO_CONTENT = re.compile(
    r"(?://|[%#]++ ).*|[%#][^,;|]*"  # Comments.
    r'|[-=+:|_,; ─-╿]*|[{}];?|(?:""[,; ]?)+'  # Rules and empty rows.
    r"|(?:(?:\*|->|→) ?(?:[=:]|means|marks|denotes|indicates)? ?(?:the |an? )?"  # The key to a table's marks.
    r"(?i:start|initial|accept(?:ing)?|final) states?[,;.]* ?){1,2}"
    r"|where:?|%%.*"
)
_STACK_HEADINGS = re.compile(r"(?i)[| ]*+stack: *+[&|\t,;]")
_ROW_WITH_TWO_NAMES = re.compile(r"\w++ ?= ?\{[^{}]*+\} ?[,;\t&]")
_TRANSPOSED_HEADER = re.compile(
    rf"(?i:δ|delta|inputs?|symbols?|Σ)[,; &][^(=:]{{0,2000}}?{START_MARK}(?!.{{0,200}}(?::| on ))"
)
_BULLET = re.compile(r"(?:[-•◦▪]|\*(?= \S+ ?[=:]| δ ?\()|\(?\d[.)]) ")
_PRODUCTION = re.compile(r"\s*+(?:[-•] |\(?\d[.)] )?`?(?:[A-Z]\w?'?|<[\w -]+>)[ &]*+(?:-+>|=>|→|::=)")
_STACK_EDGE = re.compile(rf"\s*+\w++ ?{ARROW} ?\w++ ?: ?[^,:]{{1,9}},[^,:]{{1,9}}{ARROW}[^:]*\Z")
_SURELY_AN_EDGE = re.compile(
    r"\s*+(?:\w++ ?(?:-++\w*+-*+>|→)|\w++ ?\([^()]++\) ?= ?\{?(?!none|null|empty))\s?\w"
)
_MARKS = ">*+-"
"""At the start of a row, these may mark its state."""


def read(text: str, options: Options, *, unit: str = "Line", delimiter: str | None = None) -> Automaton:
    symbols = "".join(options.alphabet or ())
    text, announced = announced_delimiter(tidy(text, symbols).translate(BOX_BARS))
    description = Description(options, unit)
    description.emphasised = emphasised(text)
    lines = without_markup(text, symbols, options.limits, _MARKS, flatten_scripts)
    return _read_lines(lines, description, delimiter or announced)


def read_rows(rows: Rows, options: Options) -> Automaton:
    if rows.marked_up:
        return read(rows.text, options, unit="Row", delimiter="\t")
    description = Description(options, "Row")
    description.draft.notices += rows.notices
    return _read_lines(rows.lines, description, "\t")


def _read_lines(lines: list[Line], description: Description, delimiter: str | None) -> Automaton:
    limits = description.options.limits
    lines = [(number, text) for number, text in lines if text and not text.isspace()]
    check_limit(len(lines), 2 * (limits.edges + limits.states), "lines")
    if len(lines) > limits.edges:
        check_limit(sum(1 for _, text in lines if _SURELY_AN_EDGE.match(text)), limits.edges, "edges")
    others = _LineSorter(description).sort(lines)
    description.resolve_declarations()
    labelled = any(move.label is not None for _, move in description.moves)
    productions = [text for _, text in lines if _PRODUCTION.match(text)]
    if (
        not labelled
        and productions
        and ("start" not in description.parts or "|" in "".join(t for _, t in lines))
    ):
        raise other_machine("grammar")
    if any(_STACK_EDGE.match(t) for _, t in others) or any(_STACK_HEADINGS.match(t) for _, t in lines):
        raise other_machine("stack")
    if any(strip_marks(text.strip(" |")).start for _, text in others):
        # There is a table, and these are rows of it: `(0,0,1),(0,1,1)` only looks like two transitions.
        rows = {number for number, _ in description.moves}
        if rows and min(rows) > others[0][0] and len(others) > 1:
            others = sorted([*others, *(line for line in lines if line[0] in rows)])
            description.moves.clear()
    if len(description.moves) == 1 and others and others[0][0] < (number := description.moves[0][0]):
        # The start state's row looks like a transition if its mark is not in the first column.
        row = next(line for line in lines if line[0] == number)
        if _width(row[1]) > 2 and any(_width(text) == _width(row[1]) for n, text in others if n < number):
            others = sorted([*others, row])
            description.moves.clear()
    if description.moves:
        description.unread += [(number, text.strip()) for number, text in others]
    elif not (others and tables.read(others, description, delimiter)):
        if not description.parts:
            number, text = (others or lines or [(1, "")])[0]
            raise InputError(
                f"This is not a finite automaton in any format that Nerode reads. {description.unit} "
                f'{number} is "{clip(text.strip())}". {WHAT_WORKS}'
            )
        description.unread += [(number, text.strip()) for number, text in others]
    return description.finish()


def _cells(text: str) -> list[str]:
    return split_outside(text, r"[,;\t&]")


def _width(text: str) -> int:
    return len(_cells(text))


def _is_next_row(line: str, above: str) -> bool:
    """`B = {p, q}` with a cell for each column is a row that has two names, and no declaration."""
    if not _ROW_WITH_TWO_NAMES.match(line):
        return False
    cells = _cells(line)[1:]
    return len(cells) + 1 == _width(above) and all(re.fullmatch(r" ?[\w{∅-][^=:]*", cell) for cell in cells)


class _LineSorter:
    """Gives the statements to the description, and keeps the other lines for the table reader."""

    def __init__(self, description: Description) -> None:
        self.description = description
        self.section: str | None = None
        """The role of the last heading, whose values may follow on lines of their own."""
        self.values: list[str] = []
        self.heading: tuple[int, str] = (0, "")
        self.source: tuple[int, str] | None = None
        """In nested transitions, the indentation and name of the state whose moves follow."""

    def sort(self, lines: list[Line]) -> list[Line]:
        others: list[Line] = []
        for number, raw in _join_open_sets(lines):
            text = " ".join(raw.split())
            if (heading := re.fullmatch(r"#+ ?(\w[\w ]{3,30}):?", text)) and role_of(heading[1]):
                self.description.has_sections = True
                self._take(number, Declaration(heading[1], ""))
            elif self._take_value(text) or _is_blank(raw, text) or self._take_nested(number, raw, text):
                continue
            elif not (others and _is_next_row(raw, others[-1][1])) and (found := _statements(text)):
                for statement in found:
                    self._take(number, statement)
            else:
                self._close_section()
                others.append((number, raw))
        self._close_section()
        return others

    def _take(self, number: int, statement: Statement) -> None:
        if isinstance(statement, Move):
            if self.section != "transitions":
                self._close_section()
            self.description.add_move(number, statement)
            return
        self._close_section()
        if not statement.value and (role := role_of(statement.key)):
            self.section, self.heading = role, (number, statement.key)
        else:
            self.description.declare(number, statement)

    def _take_value(self, text: str) -> bool:
        if self.section in (None, "transitions"):
            return False
        value = text.removeprefix("- ")
        if self.section == "alphabet" and len(value) == 1:
            self.values.append("','" if value == "," else value)
        elif is_group(value, "{[") or re.fullmatch(r"[\w'.]+(?:, [\w'.]+)*,?", value):
            self.values.append(value.rstrip(","))
        else:
            return False
        return True

    def _take_nested(self, number: int, raw: str, text: str) -> bool:
        """Transitions as YAML nests them: a state, and below it a line for each symbol."""
        indent = len(raw) - len(raw.lstrip())
        key, *rest = split_outside(text.partition(" # ")[0], ":") if self.section == "transitions" else [""]
        if len(rest) != 1 or not indent or statements.has_arrow(text) or ">" in text:
            return False
        if self.source and indent > self.source[0]:
            self.description.add_move(number, Move(self.source[1], key, rest[0]))
        elif not rest[0]:
            self.source = (indent, key)
        else:
            return False
        return True

    def _close_section(self) -> None:
        if self.section:
            self.description.declare(self.heading[0], Declaration(self.heading[1], ", ".join(self.values)))
        self.section, self.values, self.source = None, [], None


def _is_blank(raw: str, text: str) -> bool:
    """A comment or a rule. A row of a table is neither, even if it starts with #."""
    return bool(_NO_CONTENT.fullmatch(text)) and not re.match(r"[#%]\S*\t+\S", raw)


def _statements(text: str) -> list[Statement] | None:
    """Bullets, comments at the end, and the delimiters and quotes of a spreadsheet's row are not content."""
    text = text.partition(" //")[0]
    code, comment, _ = text.partition(" # ")
    if comment and code.count("{") == code.count("}") and (found := _statements(code)):
        return found
    if bullet := _BULLET.match(text):
        text = text[bullet.end() :]
    in_table = text.startswith("|")
    text = text.strip(",;| ")
    if text.startswith('"') and not in_table and not re.match(r'"[^"]*" ?-', text):
        text = text.replace('"', "").strip(",; ")
    if is_group(text, "(") and len(split_outside(text[1:-1], ",")) == 5:
        text = "M = " + text
    if _TRANSPOSED_HEADER.match(text):
        return None
    if not re.search(rf"[=:>({ARROW_SIGNS}]| is | are ", text) or (
        in_table and not role_of(text.partition(":")[0])
    ):
        return None
    return statements.parse(text)


def _join_open_sets(lines: list[Line]) -> Iterator[Line]:
    """`Q = {` and the lines down to its `}` are one line. The set of transitions is left as it is."""
    pending: list[str] = []
    first = depth = 0
    for number, text in lines:
        code = text.partition("//")[0]
        unquoted = "".join(code.split('"')[::2])
        change = unquoted.count("{") - unquoted.count("}")
        if pending and re.search("[=:>→]", code):
            yield first, " ".join(pending)
            pending = []
        if pending:
            pending.append(code)
            depth += change
            if depth <= 0:
                yield first, " ".join(pending)
                pending = []
        elif change > 0 and role_of(re.split("[=:]", code)[0].strip()) not in (None, "transitions"):
            pending, first, depth = [code], number, change
        else:
            yield number, text
    if pending:
        yield first, " ".join(pending)
