"""A Turing machine as someone types it: values of δ, edges or a table, and what they say about the rest."""

import json
import re
from contextlib import suppress

from automata.core.errors import InputError
from automata.core.options import Options, check_limit, clip
from automata.files.draft import Draft
from automata.files.markup import Line
from automata.files.names import States, names_nothing, strip_marks
from automata.files.native import read_bends
from automata.files.typed.declarations import declarations, items, symbols_in
from automata.files.typed.lines import Typed
from automata.files.typed.notes import ignored, is_aside, is_sentence, without_comment
from automata.files.typed.slips import NoteCheck, TypedMove, misspelt_states, states_called
from automata.files.typed.tuples import find_tuple, with_whole_tuples
from automata.finite.notation.definitions.statements import role_of
from automata.turing.machine import ON_ENTRY, ON_HALTING, ONE_WAY, TWO_WAY
from automata.turing.notation.conventions import settle_endings, settle_symbols
from automata.turing.notation.draft import Edge, TuringDraft
from automata.turing.notation.labels import LONGEST_LABEL, Label, lines_of_label, on_tapes, with_plain_arrows
from automata.turing.notation.moves import Arrow, Result, in_one_order, read_arrow, read_calls, read_row
from automata.turing.notation.tables import read_table

_HOW = "Write a move as in δ(p, a) = (q, X, R) or p -> q: a → X, R"
_USUAL_LINE = 120
_MOST_LONG_LINES = 30
_KEYS = {
    "blank": r"blank(?: symbol)?",
    "rejecting": r"(?:q )?rej(?:ect(?:ing)?)?(?: states?)?|qreject",
    "accepting": r"q ?acc(?:ept)?|halt(?:ing)? states?",
    "tapes": r"(?:num(?:ber of)? )?tapes",
    "tape": r"tape",
    "accept_on": r"accepts? (?:on|by)",
    "marker": r"(?:left )?end ?marker",
    "other": r"Γ|gamma|(?:tape|stack) (?:alphabet|symbols)(?: extra)?|name|input",
    "layout": "layout",
    "bends": "bends",
}
_KEY = re.compile("(?i)" + "|".join(f"(?P<{role}>{pattern})" for role, pattern in _KEYS.items()))
_DELTA_HEADING = re.compile(r"(?:δ|(?i:delta|transitions?(?: function| table)?|moves|rules)) ?[:=] ?\{? ?")
_MERMAID = re.compile(r"\[\*\] ?-+> ?(\w+)|(\w+) ?-+> ?\[\*\]|stateDiagram\S*|direction \w\w")
_LOOKS_LIKE_A_MOVE = re.compile(r"δ ?\(|^\S+ ?(?:-+>|→)|\([^()]*,[^()]*, ?[LRS] ?\)|[,;|] ?[LRS]\W*\Z")


class TextReader:
    def __init__(self, typed: Typed, options: Options) -> None:
        self.draft = TuringDraft(Draft(options, start_hint='Add a line such as "start: q0".'))
        self.drawing, self.typed = self.draft.drawing, typed
        if typed.exact is not None:
            self.drawing.declare(typed.exact, exact=True)
        self.states = States()
        self.parts: dict[str, str] = {}
        self.implied: dict[str, str] = {}
        """As `M = (Q, Σ, Γ, δ, q0, B, F)` names them, which may be only a form."""
        self.results: list[tuple[int, Result]] = []
        self.arrows: list[tuple[int, Arrow]] = []
        self.marked: list[str] = []
        """States, each perhaps with the mark of a start or of an accepting state."""
        self.unread: list[Line] = []
        """Lines that look like moves, or that stand among them."""
        self.notes: list[Line] = []
        self._long_lines = 0
        self._sort([line for line in with_whole_tuples(typed.lines, [7]) if not self._take(*line)])

    @property
    def is_convincing(self) -> bool:
        """Whether this is meant as a Turing machine. A stack symbol or an input symbol may be L, R or S."""
        labels = [part for _, arrow in self.arrows for parts in arrow.labels for part in parts]
        whole = sum(
            action.write is not None or len(action.reads.symbols) == 1 for label in labels for action in label
        )
        whole += sum(len(result.fields) > 2 for _, result in self.results)
        moves = whole and len(self.arrows) + len(self.results)
        has_letters = not {"L", "R"}.isdisjoint(self.draft.options.alphabet or ())
        return moves > 4 * len(self.unread) and not has_letters

    @property
    def _longest(self) -> int:
        """A long line that is no move takes long to find so, and only a few are worth that."""
        return LONGEST_LABEL if self._long_lines < _MOST_LONG_LINES else _USUAL_LINE

    def _take(self, number: int, text: str) -> bool:
        if not self.drawing.exact:
            text = re.sub(r"__(?=\w)|(?<=\w)__", "", without_comment(text, "#" * (text.count("#") > 1)))
        if len(text) <= self._longest and self._take_move(number, text):
            check_limit(len(self.results) + len(self.arrows), self.draft.options.limits.turing_moves, "moves")
            return True
        self._long_lines += len(text) > _USUAL_LINE
        if marked := _MERMAID.fullmatch(text):
            self.marked += [f"->{marked[1]}"] if marked[1] else [f"*{marked[2]}"] if marked[2] else []
            return True
        return self._declare(number, text) or _DELTA_HEADING.fullmatch(text) is not None

    def _take_move(self, number: int, text: str) -> bool:
        text = text if self.drawing.exact else " ".join(text.split())
        heading = _DELTA_HEADING.match(text)
        text = text[heading.end() :] if heading else text
        if (results := read_calls(text)) is not None:
            self.results += [(number, result) for result in results]
        elif arrow := read_arrow(text):
            self.arrows.append((number, arrow))
        elif self.arrows and self.arrows[-1][0] >= number - 1 and (labels := _more_labels(text)):
            self.arrows.append((number, self.arrows[-1][1]._replace(labels=labels)))
        else:
            return False
        return True

    def _declare(self, number: int, text: str) -> bool:
        if definition := find_tuple(text, [7]):
            self._take_tuple(definition.parts)
            return self._declare(number, definition.rest) or not _is_move_like(definition.rest)
        found = declarations(text)
        roles = [_role(key) for key, _ in found]
        if not roles or None in roles:
            return False
        for role, (_, value) in zip(map(str, roles), found, strict=True):
            if role == "blank" and not value:
                value = "_"
            if self.parts.setdefault(role, value) != value and role != "other":
                self.drawing.faults.append(f"Line {number} gives again what an earlier line gave. Keep one.")
        return True

    def _take_tuple(self, parts: list[str]) -> None:
        """Seven parts, which end as Sipser's do, or else in the blank and the final states."""
        ending = ("blank", "accepting") if parts[6][:1] in "{F∅" else ("accepting", "rejecting")
        for role, part in zip(("states", "alphabet", "", "", "start", *ending), parts, strict=True):
            if not part.startswith("{"):
                self.implied[role] = part
            elif role in ("alphabet", "accepting"):
                self.parts.setdefault(role, part)

    def _sort(self, lines: list[Line]) -> None:
        """What is left is a table, rows of five fields, or notes."""
        is_prose = {line: len(line[1]) > 5 * LONGEST_LABEL or _is_prose(line[1]) for line in lines}
        table = read_table([line for line in lines if not is_prose[line]])
        self.results += table.results
        self.marked += table.states
        left_over = sorted([*table.left_over, *(line for line in lines if is_prose[line])])
        rows = {line: row for line in left_over if not is_prose[line] and (row := _row_in(line[1]))}
        self.results += [(number, row) for (number, _), row in rows.items()]
        check_limit(len(self.results) + len(self.arrows), self.draft.options.limits.turing_moves, "moves")
        numbers = [number for number, _ in (*self.results, *self.arrows)] or [0]
        first, last = min(numbers), max(numbers)
        for number, text in (line for line in left_over if line not in rows):
            is_note = text.endswith(":") or is_prose[number, text] or not first < number <= last + 1
            if is_aside(text) or _is_a_run(text) or (is_note and not _is_move_like(text)):
                self.drawing.notices.append(ignored(text))
                self.notes.append((number, text))
            else:
                self.unread.append((number, text))

    def finish(self) -> TuringDraft:
        draft, drawing, parts = self.draft, self.drawing, self.parts
        drawing.faults += [self.typed.not_understood(number, text, _HOW) for number, text in self.unread]
        if not (self.results or self.arrows or "start" in parts or drawing.faults):
            raise InputError(f"This is not a Turing machine: it has no move. {_HOW}.")
        if "alphabet" in parts and not drawing.exact:
            drawing.declare(symbols_in(parts["alphabet"]))
        self._read_choices()
        for name in (*items(parts.get("states", "")), *self.marked):
            if name not in ("…", "..."):
                self._state(name)
        listed = set(drawing.names)
        self._add_moves()
        for role, chosen in (
            ("start", drawing.starts),
            ("accepting", drawing.accepting),
            ("rejecting", draft.rejecting),
        ):
            chosen += self._named(role) if role in parts or not chosen else ()
        if not drawing.starts and draft.edges:
            drawing.starts.append(start := self.states.find("q0") or draft.edges[0].source)
            drawing.notice("start_state", f"No start state is given, so {clip(start)} was taken.")
            self._refuse_notes_on("start", drawing.starts, "start: q0")
        if not drawing.exact:
            self._find_slips(listed)
        blank = parts.get("blank") or self.implied.get("blank")
        is_used = "blank" in parts or blank in draft.read_symbols()
        settle_symbols(draft, blank if is_used else None, parts.get("marker", "" if drawing.exact else None))
        settle_endings(draft, parts)
        if not drawing.accepting:
            self._refuse_notes_on("accepting", [], "accept: q1")
        with suppress(ValueError, RecursionError, TypeError, AttributeError):
            for state, (x, y) in json.loads(parts.get("layout", "{}")).items():
                drawing.place(state, x, y)
            draft.bends = read_bends(json.loads(parts.get("bends", "[]")))
        return draft

    def _find_slips(self, listed: set[str]) -> None:
        """Call it while the symbols are still as they were typed."""
        drawing, moves = self.drawing, list(map(_as_typed, self.draft.edges))
        declared = {*listed, *drawing.starts, *drawing.accepting, *self.draft.rejecting}
        drawing.faults += misspelt_states(moves, declared)
        check = NoteCheck(self.states, moves)
        drawing.faults += [
            self.typed.not_understood(*note, _HOW) for note in self.notes if check.adds_move(note[1])
        ]

    def _refuse_notes_on(self, role: str, taken: list[str], example: str) -> None:
        for number, text in self.notes:
            if (called := states_called(role, text, self.states)) and set(taken).isdisjoint(called):
                self.drawing.faults.append(self.typed.not_understood(number, text, f'Write "{example}"'))

    def _read_choices(self) -> None:
        draft, parts = self.draft, self.parts
        tape = parts.get("tape", TWO_WAY).lower().replace(" ", "-")
        draft.tape = tape if tape in (ONE_WAY, TWO_WAY) else TWO_WAY
        draft.accept_on = parts.get("accept_on", ON_ENTRY).lower()
        if draft.accept_on not in (ON_ENTRY, ON_HALTING):
            self.drawing.faults.append('A machine accepts on "entry" or on "halting".')
        if re.fullmatch("[1-9][0-9]{0,5}", parts.get("tapes", "")):
            draft.tapes = int(parts["tapes"])

    def _add_moves(self) -> None:
        declared = [
            name for role in ("states", "start", "accepting") for name in items(self.parts.get(role, ""))
        ]
        moves: list[tuple[int, str, Label, str]] = []
        ordered = in_one_order([result for _, result in self.results], [*declared, *self.marked])
        for (number, result), move in zip(self.results, ordered, strict=True):
            if move:
                moves.append((number, result.source, *move))
            else:
                self.drawing.faults.append(
                    f"Line {number}: the move is not written as the others are. {_HOW}."
                )
        tapes = self.draft.tapes or tapes_in([parts for _, arrow in self.arrows for parts in arrow.labels])
        for number, (source, lines, target) in self.arrows:
            moves += [(number, source, label, target) for parts in lines for label in on_tapes(parts, tapes)]
        for number, source, label, target in sorted(moves, key=lambda move: move[0]):
            self.draft.add(self._state(source), label, self._state(target), f"Line {number}")

    def _state(self, text: str) -> str:
        marked = strip_marks(text)
        name = self.draft.state(self.states.add(marked.name))
        self.drawing.starts += [name] * marked.start
        self.drawing.accepting += [name] * marked.accepting
        return name

    def _named(self, role: str) -> list[str]:
        if role not in self.parts:
            implied = self.states.find(self.implied[role]) if role in self.implied else None
            return [implied] if implied else []
        value, names = self.parts[role], []
        for text in [] if names_nothing(value) and not self.states.find(value) else items(value):
            if (name := self.states.find(text)) is None and self.draft.edges and role != "rejecting":
                self.drawing.faults.append(f"The {role} state {clip(text)} is in no move.")
            names.append(self._state(text) if name is None else name)
        return names


def tapes_in(labels: list[list[Label]]) -> int:
    """Bars stand between tapes if every label has as many of them."""
    sizes = {len(parts) for parts in labels}
    return sizes.pop() if len(sizes) == 1 else 1


def _more_labels(text: str) -> list[list[Label]] | None:
    """A line that continues the edge above. One with `p → q:` in it is an edge of its own, mistyped."""
    is_edge = re.search(r"\w ?→ ?\w+ ?(?::|[→←>] ?\w+ ?→)", with_plain_arrows(text))
    return None if is_edge else lines_of_label(text)


def _row_in(text: str) -> Result | None:
    return read_row(text) or read_row(without_comment(text, ""))


def _as_typed(edge: Edge) -> TypedMove:
    symbols = (part for a in edge.label for part in (*a.reads.symbols, a.write or "", a.direction))
    return edge.source, " ".join(symbols), edge.target


def _role(key: str) -> str | None:
    key = re.sub(r" ?\(.*\)| [ΓQΣF]\Z", "", key)
    if match := _KEY.fullmatch(re.sub("[-_]", " ", key)):
        return match.lastgroup
    role = role_of(key)
    return None if role == "transitions" else role


def _is_prose(text: str) -> bool:
    return is_sentence(text) and not re.search("[|\t]", text)


def _is_move_like(text: str) -> bool:
    is_signature = re.match(r"δ ?: ?Q", text) is not None
    return not is_signature and _LOOKS_LIKE_A_MOVE.search(text[:LONGEST_LABEL]) is not None


def _is_a_run(text: str) -> bool:
    """Configurations with ⊢ between them."""
    return text.count("⊢") > 1 and "," not in text
