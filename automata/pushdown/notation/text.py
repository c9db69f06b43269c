"""A pushdown automaton as someone types it: lines of δ or edges, among declarations and notes."""

import re
from collections.abc import Iterator

from automata.core.errors import InputError
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import marks_for, roles_in
from automata.files.draft import Draft
from automata.files.markup import Line
from automata.files.names import States, name_key, names_nothing, strip_marks
from automata.files.typed.declarations import items
from automata.files.typed.lines import Typed
from automata.files.typed.notes import (
    ignored,
    is_aside,
    is_heading,
    is_sentence,
    states_language,
    without_comment,
    without_remark,
    without_stand_in,
)
from automata.files.typed.slips import NoteCheck, misspelt_states, states_called
from automata.files.typed.tuples import find_tuple, with_whole_tuples
from automata.finite.notation.definitions.statements import is_signature
from automata.pushdown.notation.declarations import TUPLE_SIZES, Declarations, declared_role, roles_in_tuple
from automata.pushdown.notation.descriptions import (
    DESCRIBED,
    NEXT_DESCRIPTION,
    Described,
    described_states,
    description,
)
from automata.pushdown.notation.draft import PushdownDraft
from automata.pushdown.notation.moves import (
    Label,
    Written,
    has_stack_sign,
    is_edge,
    read_arrow,
    read_labels,
    read_moves,
)
from automata.pushdown.notation.stack import stray_signs
from automata.pushdown.notation.tables import (
    MOST_NOTES,
    Table,
    cuttings,
    five_fields,
    has_table,
    without_headings,
)

_DELTA_HEADING = re.compile(
    r"(?:[δΔ]|(?i:delta|transitions?(?: function)?(?: \(?δ\)?)?|moves|rules)) *[:=] *\{?(?! ?Q ?[×x])"
)
_MERMAID = re.compile(r"\[\*\] ?-+> ?(\w+)|(\w+) ?-+> ?\[\*\]|stateDiagram\S*|direction \w\w")
_HOW = "Write a move as in δ(p, a, X) = (q, YX) or p -> q: a, X -> YX"
_NAMED_ACCEPTING = re.compile(r"(?i)q_?(?:f|fin|final|acc|accept)|final|accept")


def is_pushdown(typed: Typed) -> bool:
    """Whether this is meant as one, right or wrong."""
    if typed.exact is not None:
        return any(text.startswith(("stack:", "δ(")) for _, text in typed.lines)
    for _, text in typed.lines:
        moves = (
            read_moves(_without_heading(_without_notes(text))) if "," in text and len(text) < 2_000 else None
        )
        if (
            moves
            and (has_stack_sign(text) or re.search(r"\)\s*[=,:∋⊢]", text))
            and not _is_other(text, moves)
        ):
            return True
        if re.match(r"(?:Γ|(?i:stack(?: alphabet| symbols)?)) ?[:=](?![:=])", text):
            return not any(re.search(r"= ?\{?\([^,()]*,[^,()]*, ?[LR] ?\)", line) for _, line in typed.lines)
    return has_table(typed.lines)


def _without_notes(text: str) -> str:
    """Inside a call of δ, # is a symbol."""
    inside = "#" in text and re.search(r"#[^#]{0,400}\) ?=|#[^#()]{0,400}\)\Z", text)
    return without_remark(without_comment(text, "#" if inside else ""))


def _without_heading(text: str) -> str:
    heading = _DELTA_HEADING.match(text)
    return text[heading.end() :].strip() if heading else text


def _is_other(text: str, moves: list[Written]) -> bool:
    """`S -> A a, B -> b` is two rules, and `p -> q: a, b; q -> p: a` two edges of a finite automaton."""
    if rule := re.fullmatch(r"(\S+?) ?(?:-+>|→)[^:]*", text):
        is_variable = re.fullmatch(r"[A-Z](?:_[\w,]+|\w)?'*|<\w+>", rule[1])
        if is_variable and not re.search(r"[a-z]\d.*,|\[", text):
            return True
        fields = [field.strip() for move in moves for field in move.label]
        if re.fullmatch(r"\w+", rule[1]) and (not all(fields) or re.search(r"""(["'])\W\1""", text)):
            return True
    return any(":" in move.label.push or move.label.read.count(",") > 0 for move in moves[:1]) and ";" in text


def read(typed: Typed, options: Options) -> PushdownDraft:
    reader = _Reader(typed, options)
    if typed.exact is not None:
        reader.draft.drawing.declare(typed.exact, exact=True)
    for number, text in _joined(list(with_whole_tuples(typed.lines, TUPLE_SIZES))):
        reader.take(number, text)
        check_limit(
            len(reader.titles) + len(reader.draft.drawing.faults), MOST_NOTES, "lines that are no move"
        )
    return reader.finish()


def _joined(lines: list[Line]) -> Iterator[Line]:
    """A set of results may run over several lines, and a value may stand below its heading."""
    held: Line | None = None
    for number, text in lines:
        if (
            held
            and held[1].endswith(":")
            and not re.search(r"[=:>→|\t]|,.*/|^\S+ - ", text)
            and not is_edge(held[1])
        ):
            held = (held[0], f"{held[1]} {text}")
        elif (
            held
            and held[1].endswith((",", "{", "="))
            and re.fullmatch(r"\{? ?\([^=>→]*", text)
            and "=" in held[1]
        ):
            if _DELTA_HEADING.match(held[1]):
                yield held
                held = (number, text)
            else:
                held = (held[0], f"{held[1]} {text}"[:30_000])
        else:
            yield from [held] if held else []
            held = (number, text)
    yield from [held] if held else []


class _Reader:
    def __init__(self, typed: Typed, options: Options) -> None:
        self.typed = typed
        self.draft = PushdownDraft(Draft(options))
        self.draft.drawing.start_hint = 'Add a line such as "start: q0".'
        self.states = States()
        self.declared = Declarations(typed, self.draft)
        self.moves: list[tuple[int, Written]] = []
        self.titles: list[str] = []
        self.notes: list[Line] = []
        """The titles that might be part of the machine, which shows only once all of it is read."""
        self.marks: list[str] = []
        """States, each with the mark of a start or of an accepting state."""
        self.described: list[Described] = []
        self.stand_ins: set[str] = set()
        """What the text says that it writes for the empty word."""
        self.table = Table()
        self.spelt_out = False
        """Whether some move has a line of its own. A table below that shows a run."""
        self.rows: list[tuple[int, str, list[str]]] = []
        """Of a table with no headings."""
        self.arrow: tuple[str, str] | None = None
        """The ends of the edge on the line above, to which a line with only a label belongs."""

    def take(self, number: int, text: str) -> None:
        if not self.draft.drawing.exact:
            text, stand_in = without_stand_in(text)
            self.stand_ins.update(filter(None, [stand_in]))
            text = self._take_tuple(number, _without_notes(text) if not DESCRIBED.fullmatch(text) else text)
        if is_signature(text.partition(":")[2].strip()) or not (text := _without_heading(text)):
            return
        arrow, self.arrow = self.arrow, read_arrow(text)
        if self.arrow:
            return
        run = text.count("⊢") > 1 > text.count("δ") or (self.spelt_out and text.startswith("|"))
        if run or states_language(text):
            self.titles.append(text)
        elif self.moves and is_aside(text):
            self._set_aside(number, text)
        elif marked := _MERMAID.fullmatch(text):
            self.marks += [f"->{marked[1]}"] if marked[1] else [f"*{marked[2]}"] if marked[2] else []
        elif self.declared.take_acceptance(text):
            return
        elif not self.spelt_out and (moves := self.table.read(text)) is not None:
            self._add(number, moves)
        elif description(first := NEXT_DESCRIPTION.split(text)[0]) and first != text:
            for piece in NEXT_DESCRIPTION.split(text):
                self.take(number, piece)
        elif described := description(text):
            may_be_title = not (self.moves or self.declared.parts) or self._is_note(text)
            self.described.append(Described(number, text, described[1], described[2], may_be_title))
            self._set_aside(number, text)
        elif self.declared.take(number, text):
            return
        elif (moves := read_moves(text)) is not None:
            self._add(number, moves)
            self.spelt_out = True
            self.arrow = (moves[-1].source, moves[-1].target) if moves and is_edge(text) else None
        elif arrow and has_stack_sign(text) and (labels := read_labels(text)):
            self._add(number, [Written(arrow[0], label, arrow[1]) for label in labels])
            self.arrow = arrow
        elif line := _row_as_line(text):
            self.take(number, line)
        elif self._is_note(text):
            self._set_aside(number, text)
        elif fields := five_fields(text):
            self.rows.append((number, text, fields))
        elif not (self.moves or self.declared.parts or self.rows or re.search(r"[>→(]|,.*,", text)):
            self._set_aside(number, text)
        else:
            self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))

    def _set_aside(self, number: int, text: str) -> None:
        self.titles.append(text)
        self.notes.append((number, text))

    def _add(self, number: int, moves: list[Written]) -> None:
        self.moves += [(number, move) for move in moves]
        check_limit(len(self.moves), self.draft.drawing.options.limits.pushdown_moves, "moves")

    def _is_note(self, text: str) -> bool:
        """A sentence or a heading, with nothing in it that looks like a move."""
        heading = re.fullmatch(r"[\w ()'-]{0,60}[a-z]{3}[\w ()'-]{0,20}:", text)
        is_title = (
            is_heading(text)
            and not re.search("(?i)sta[crt]|init|final|accept", text)
            and not five_fields(text)
        )
        return bool(heading or is_title or is_sentence(text)) and not re.search(
            r"[>→]|\([^()]*,[^()]*,", text
        )

    def _add_rows(self, declared: list[str]) -> None:
        """Before any move or declaration, a line of five words may be a title."""
        moves = without_headings([fields for *_, fields in self.rows], declared)
        for place, (number, text, _) in enumerate(self.rows):
            if moves:
                self._add(number, [moves[place]])
            elif (
                all(number < first for first, _ in (*self.moves[:1], *self.declared.parts.values()))
                and "," not in text
            ):
                self._set_aside(number, text)
            else:
                self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))

    def _take_tuple(self, number: int, text: str) -> str:
        """What is left of the line after a tuple."""
        if not (definition := find_tuple(text, TUPLE_SIZES)):
            return text
        parts, rest = definition
        for role, part in zip(roles_in_tuple(parts), parts, strict=True):
            if role in ("start", "stack"):
                self.declared.implied[role] = part
            elif role == "transitions" and part.startswith("{"):
                self.take(number, part[1:-1])
            elif part.startswith("{"):
                self.declared.parts.setdefault(role, (number, part))
        if (
            "=" not in rest
            and rest.rstrip(":") not in ("", "where", "with")
            and not self.declared.take(number, rest)
        ):
            self.titles.append(rest)
        return rest if "=" in rest else ""

    def _take_descriptions(self) -> None:
        """Words such as "final state" mark a state, unless a line of its own says which have that role."""
        states = {name_key(strip_marks(end).name) for _, m in self.moves for end in (m.source, m.target)}
        understood = set()
        for number, text, name, words, may_be_title in sorted(
            self.described, key=lambda line: name_key(line.name) in states
        ):
            if name_key(name) in states:
                given = {role for role, (_, value) in self.declared.parts.items() if value}
                if roles := roles_in(words):
                    self.marks.append(marks_for(roles - given) + name)
                    understood.add(text)
            elif declared_role(words.rstrip(".").removeprefix("the "), name) == "stack":
                self.declared.parts.setdefault("stack", (number, name))
                understood.add(text)
            elif self.declared.take(number, _without_notes(text)):
                understood.add(text)
            elif not may_be_title:
                self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))
        self.titles = [text for text in self.titles if text not in understood]

    def finish(self) -> PushdownDraft:
        self._take_descriptions()
        draft, declared = self.draft, self.declared
        self._add_rows(
            [name for role in ("states", "start", "accepting") for name in items(declared.value(role))]
        )
        if not self.moves and not declared.parts and not draft.drawing.faults:
            fault = f'"{clip(self.titles[0])}" is no move' if self.titles else "it has no moves"
            raise InputError(
                f"This is not a pushdown automaton: {fault}. Write moves as in δ(p, a, X) = (q, YX)."
            )
        draft.drawing.notices += map(ignored, self.titles)
        for heading in self.table.left_out:
            draft.drawing.notice("ignored", f'The column "{clip(heading)}" was ignored.')
        for name in described_states(declared.value("states")):
            self._state(name)
        listed = set(draft.drawing.names)
        self._put_states_first()
        for number, (source, written, target) in self.moves:
            label = Label(*("ε" if field in self.stand_ins else field for field in written))
            draft.add_move(self._state(source), label, self._state(target), f"Line {number}")
        for marked in (*self.marks, *self.table.states):
            self._state(marked)
        if listed and (unlisted := [name for name in draft.drawing.names if name not in listed]):
            draft.drawing.notice(
                "unlisted_state",
                f"The moves also use {clip(', '.join(unlisted))}, not in the list of states.",
            )
        declared.resolve_lettered(self.states)
        self._mark("start", draft.drawing.starts)
        self._mark("accepting", draft.drawing.accepting)
        if (
            not draft.drawing.starts
            and (start := self.states.find(declared.implied.get("start", "q0"))) is not None
        ):
            draft.drawing.starts.append(start)
            if "start" not in declared.implied:
                draft.drawing.notice("start_state", f"No start state is given, so {clip(start)} was taken.")
                self._refuse_notes_on("start", draft.drawing.starts, "start: q0")
        if not draft.drawing.accepting and "accepting" not in declared.parts and draft.accept_by != "empty":
            self._find_accepting()
        declared.fill_draft([move.label.pop for _, move in self.moves])
        if not draft.drawing.exact:
            self._find_slips(listed)
        return draft

    def _find_slips(self, listed: set[str]) -> None:
        drawing = self.draft.drawing
        moves = [(self._state(p), " ".join(label), self._state(q)) for _, (p, label, q) in self.moves]
        drawing.faults += misspelt_states(moves, {*listed, *drawing.starts, *drawing.accepting})
        check = NoteCheck(self.states, moves)
        lines = {number: text for number, text in self.notes if check.adds_move(text)}
        known = [*(drawing.options.alphabet or drawing.alphabet or ()), *self.draft.stack_alphabet]
        stray = stray_signs([move.label for _, move in self.moves], [*known, self.declared.value("stack")])
        for number, (_, label, _) in self.moves:
            if any(len(field) > 1 and not stray.isdisjoint(field) for field in (label.pop, label.push)):
                lines[number] = ", ".join(label)
        drawing.faults += [self.typed.not_understood(*line, _HOW) for line in sorted(lines.items())]

    def _put_states_first(self) -> None:
        """Some books write `δ(p, a, X) = (YX, q)`."""
        sources = {move.source for _, move in self.moves}
        pushed = sum(move.label.push in sources for _, move in self.moves)
        if 2 * pushed > len(self.moves) and sources.isdisjoint(move.target for _, move in self.moves):
            self.moves = [
                (number, Written(source, Label(read, pop, target), push))
                for number, (source, (read, pop, push), target) in self.moves
            ]
            self.draft.drawing.notice(
                "label_reading", "Each move was read with what it pushes before its new state."
            )

    def _find_accepting(self) -> None:
        """None is marked. A note that seems to say which must not be passed over."""
        draft = self.draft
        draft.drawing.accepting += filter(_NAMED_ACCEPTING.fullmatch, draft.drawing.names)
        if draft.drawing.accepting:
            taken = clip(", ".join(draft.drawing.accepting))
            draft.drawing.notice("accepting_state", f"No accepting state is given, so {taken} was taken.")
        else:
            self._refuse_notes_on("accepting", [], "accept: q1, q2")

    def _refuse_notes_on(self, role: str, taken: list[str], example: str) -> None:
        for note in self.titles:
            if (called := states_called(role, note, self.states)) and set(taken).isdisjoint(called):
                self.draft.drawing.faults.append(
                    f'"{clip(note)}" is not understood. Add a line such as "{example}".'
                )

    def _state(self, text: str) -> str:
        marked = strip_marks(text)
        name = self.states.add(marked.name)
        if name not in self.draft.drawing.names:
            self.draft.drawing.add_state(name)
        self.draft.drawing.starts += [name] * marked.start
        self.draft.drawing.accepting += [name] * marked.accepting
        return name

    def _mark(self, role: str, chosen: list[str]) -> None:
        number, value = self.declared.parts.get(role, (0, ""))
        value = value if '"' in value else re.sub(r" \([A-Za-z]{3}[^()]*\)", "", value)
        for text in [] if names_nothing(value) and not self.states.find(value) else items(value):
            if (name := self.states.find(text)) is None and self.moves:
                self.draft.drawing.faults.append(
                    f"Line {number}: the {role} state {clip(text)} is in no move."
                )
            chosen.append(self._state(text) if name is None else name)


def _row_as_line(text: str) -> str | None:
    """What a row of a spreadsheet says, if it has one cell, or is a declaration such as `start,p`."""
    for delimiter, cells in cuttings(text):
        key, *values = [cell for cell in cells if cell] or [""]
        is_padded = delimiter == "|" or text.endswith(('"', delimiter * 2)) or text.startswith(delimiter)
        if not values and is_padded and key != text and not key.startswith(('"', "'", "|")):
            return key
        if values and len(key) > 2 and declared_role(key.rstrip(":"), values[0]):
            return f"{key.rstrip(':')}: {', '.join(values)}"
    return None
