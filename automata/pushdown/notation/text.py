"""A pushdown automaton as someone types it: lines of δ or edges, and what they say about the rest."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import marks_for, roles_in
from automata.files.draft import Draft
from automata.files.markup import Line
from automata.files.names import States, name_key, names_nothing, strip_marks
from automata.files.typed.declarations import declarations, items, symbols_in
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
from automata.files.typed.tuples import find_tuple, with_whole_tuples
from automata.finite.notation.definitions.statements import is_signature, may_name_accepting_states, role_of
from automata.pushdown.notation import native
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
from automata.pushdown.notation.tables import (
    MOST_NOTES,
    Table,
    cuttings,
    five_fields,
    has_table,
    without_headings,
)

_KEYS = {
    "stack": r"[Zz][_₀]?0?|⊥|(?i:(?:(?:start(?:ing)?|init(?:ial)?) )?stack(?: (?:start|init(?:ial)?|bottom))?"
    r"(?: symbol)?|(?:start|initial|bottom)(?: of(?: the)? stack)? (?:symbol|marker)"
    r"|bottom(?: of(?: the)? stack)?)",
    "stack_alphabet": r"Γ|(?i:gamma|stack (?:alphabet|symbols))",
    "accept_by": r"(?i:accept(?:s|ance|ing)? (?:by|mode|with)|acceptance|mode)",
    "top": r"(?i:top of(?: the)? stack|stack top)",
    "layout": "layout",
    "bends": "bends",
}
_KEY = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _KEYS.items()))
_BY_EMPTY = r"(?:by |with |on )?(?:an? )?(?:empty|null) st[a-z]+"
_BY_FINAL = (
    r"(?:by |with |on |in )?(?:an? )?"
    r"(?:final(?: states?)?|accepting state(?= )|(?<= )accepting state)"  # Alone, it heads a list.
)
_AND = r" ?(?:and|&|\+|,)? "
_BY_BOTH = rf"(?:by )?(?:both )?(?:{_BY_FINAL}{_AND}{_BY_EMPTY}|{_BY_EMPTY}{_AND}{_BY_FINAL})(?: together)?"
_WAY = re.compile(
    r"(?i)(?:(?:(?:this|the) (?:pda|machine|automaton) |it )?accept\w* )?"
    rf"(?:(?P<empty>{_BY_EMPTY})|(?P<final>{_BY_FINAL})|(?P<both>{_BY_BOTH}))\.?"
)
_SHORT_WAYS = {"empty": "empty stack", "accepting state": "final", "both": "final state and empty stack"}
_DELTA_HEADING = re.compile(
    r"(?:[δΔ]|(?i:delta|transitions?(?: function)?(?: \(?δ\)?)?|moves|rules)) *[:=] *\{?(?! ?Q ?[×x])"
)
_MERMAID = re.compile(r"\[\*\] ?-+> ?(\w+)|(\w+) ?-+> ?\[\*\]|stateDiagram\S*|direction \w\w")
_DESCRIBED = re.compile(
    r"(?:[Ss]tate )?([\w']{1,20})(?: ?[:=]| -+| is| ?(?=\()) ?((?=.*[A-Za-z]{3})[^>→/={]{3,300})"
)
_NEXT_DESCRIPTION = re.compile(r"(?:[,;.]|,? and) (?=[A-Za-z]_?[\dA-Za-z]?(?::| is) )")
_TUPLE_SIZES = (6, 7)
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
    for number, text in _joined(list(with_whole_tuples(typed.lines, _TUPLE_SIZES))):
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


class _Described(NamedTuple):
    """A line such as `q: matches each b`, which is about a state if the moves have one of that name."""

    number: int
    text: str
    name: str
    words: str
    may_be_title: bool


class _Reader:
    def __init__(self, typed: Typed, options: Options) -> None:
        self.typed = typed
        self.draft = PushdownDraft(Draft(options))
        self.draft.drawing.start_hint = 'Add a line such as "start: q0".'
        self.states = States()
        self.parts: dict[str, tuple[int, str]] = {}
        self.implied: dict[str, str] = {}
        """The start state and stack as `M = (Q, Σ, Γ, δ, q0, Z0, F)` names them, which may be only a form."""
        self.moves: list[tuple[int, Written]] = []
        self.titles: list[str] = []
        self.marks: list[str] = []
        """States, each with the mark of a start or of an accepting state."""
        self.described: list[_Described] = []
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
            text = self._take_tuple(number, _without_notes(text) if not _DESCRIBED.fullmatch(text) else text)
        if is_signature(text.partition(":")[2].strip()) or not (text := _without_heading(text)):
            return
        arrow, self.arrow = self.arrow, read_arrow(text)
        if self.arrow:
            return
        run = text.count("⊢") > 1 > text.count("δ") or (self.spelt_out and text.startswith("|"))
        if run or states_language(text) or (self.moves and is_aside(text)):
            self.titles.append(text)
        elif marked := _MERMAID.fullmatch(text):
            self.marks += [f"->{marked[1]}"] if marked[1] else [f"*{marked[2]}"] if marked[2] else []
        elif way := _WAY.fullmatch(text):
            self.draft.accept_by = way.lastgroup
        elif not self.spelt_out and (moves := self.table.read(text)) is not None:
            self._add(number, moves)
        elif _description(first := _NEXT_DESCRIPTION.split(text)[0]) and first != text:
            for piece in _NEXT_DESCRIPTION.split(text):
                self.take(number, piece)
        elif described := _description(text):
            may_be_title = not (self.moves or self.parts) or self._is_note(text)
            self.described.append(_Described(number, text, described[1], described[2], may_be_title))
            self.titles.append(text)
        elif self._declare(number, text):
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
            self.titles.append(text)
        elif fields := five_fields(text):
            self.rows.append((number, text, fields))
        elif not (self.moves or self.parts or self.rows or re.search(r"[>→(]|,.*,", text)):
            self.titles.append(text)
        else:
            self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))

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
                all(number < first for first, _ in (*self.moves[:1], *self.parts.values()))
                and "," not in text
            ):
                self.titles.append(text)
            else:
                self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))

    def _declare(self, number: int, text: str) -> bool:
        listing = re.match(r"States (?=\w+ \()", text)
        found = [("states", text[listing.end() :].partition(". ")[0])] if listing else declarations(text)
        roles = [_role(key, value) for key, value in found]
        if not roles or None in roles:
            return False
        for role, (_, value) in zip(map(str, roles), found, strict=True):
            if role == "accept_by" and (way := _WAY.fullmatch(_SHORT_WAYS.get(value.lower(), value))):
                self.draft.accept_by = way.lastgroup
            elif role == "accept_by":
                self.draft.drawing.faults.append(
                    f"Line {number}: acceptance is by final state, by empty stack, or by both."
                )
            elif not self.parts.setdefault(role, (number, value))[1]:
                self.parts[role] = number, value
            elif value not in ("", self.parts[role][1]):
                earlier = self.parts[role][0]
                self.draft.drawing.faults.append(
                    f"Line {number} gives again what line {earlier} gave. Keep one."
                )
        return True

    def _take_tuple(self, number: int, text: str) -> str:
        """What is left of the line after a tuple.

        That has seven parts. Of six, the last is Sipser's accepting states or else the stack's first symbol.
        """
        if not (definition := find_tuple(text, _TUPLE_SIZES)):
            return text
        parts, rest = definition
        roles = ["states", "alphabet", "stack_alphabet", "transitions", "start", "stack", "accepting"]
        if re.fullmatch(r"[qs]\w*", parts[1]):
            roles = ["states", "start", "accepting", "alphabet", "stack_alphabet", "stack", "transitions"]
            roles = roles if len(parts) == 7 else [role for role in roles if role != "stack"]
        elif len(parts) == 6:
            roles.remove("stack" if parts[5][:1] in "{F∅" or parts[5] == "A" else "accepting")
        for role, part in zip(roles, parts, strict=True):
            if role in ("start", "stack"):
                self.implied[role] = part
            elif role == "transitions" and part.startswith("{"):
                self.take(number, part[1:-1])
            elif part.startswith("{"):
                self.parts.setdefault(role, (number, part))
        if (
            "=" not in rest
            and rest.rstrip(":") not in ("", "where", "with")
            and not self._declare(number, rest)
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
                given = {role for role, (_, value) in self.parts.items() if value}
                if roles := roles_in(words):
                    self.marks.append(marks_for(roles - given) + name)
                    understood.add(text)
            elif _role(words.rstrip(".").removeprefix("the "), name) == "stack":
                self.parts.setdefault("stack", (number, name))
                understood.add(text)
            elif self._declare(number, _without_notes(text)):
                understood.add(text)
            elif not may_be_title:
                self.draft.drawing.faults.append(self.typed.not_understood(number, text, _HOW))
        self.titles = [text for text in self.titles if text not in understood]

    def finish(self) -> PushdownDraft:
        self._take_descriptions()
        draft, values = self.draft, {role: value for role, (_, value) in self.parts.items()}
        self._add_rows(
            [name for role in ("states", "start", "accepting") for name in items(values.get(role, ""))]
        )
        if not self.moves and not self.parts and not draft.drawing.faults:
            fault = f'"{clip(self.titles[0])}" is no move' if self.titles else "it has no moves"
            raise InputError(
                f"This is not a pushdown automaton: {fault}. Write moves as in δ(p, a, X) = (q, YX)."
            )
        draft.drawing.notices += map(ignored, self.titles)
        for heading in self.table.left_out:
            draft.drawing.notice("ignored", f'The column "{clip(heading)}" was ignored.')
        for name in _described_states(values.get("states", "")):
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
        self._resolve_lettered(values)
        self._mark("start", draft.drawing.starts)
        self._mark("accepting", draft.drawing.accepting)
        if (
            not draft.drawing.starts
            and (start := self.states.find(self.implied.get("start", "q0"))) is not None
        ):
            draft.drawing.starts.append(start)
            if "start" not in self.implied:
                draft.drawing.notice("start_state", f"No start state is given, so {clip(start)} was taken.")
        if not draft.drawing.accepting and "accepting" not in values and draft.accept_by != "empty":
            self._find_accepting()
        if "alphabet" in values and not draft.drawing.exact:
            draft.drawing.declare(symbols_in(values["alphabet"]))
        draft.stack_alphabet = symbols_in("{" + values.get("stack_alphabet", "").strip("{}") + " }")
        draft.stack = values.get("stack")
        self._read_top()
        bottom = self.implied.get("stack", "")
        if draft.stack is None and bottom and any(bottom in move.label.pop for _, move in self.moves):
            draft.stack = bottom
        native.add_drawing(draft, *(_json(values.get(key, "")) for key in ("layout", "bends")))
        return draft

    def _resolve_lettered(self, values: dict[str, str]) -> None:
        """`A = {q}` gives the accepting states if it lists states, and otherwise the alphabet."""
        if lettered := self.parts.pop("lettered", None):
            number, value = lettered
            lists_states = None not in map(self.states.find, items(value))
            role = "accepting" if lists_states and "accepting" not in values else "alphabet"
            if role in values:
                self.draft.drawing.faults.append(
                    self.typed.not_understood(number, value, 'Write "accept:" before accepting states')
                )
            else:
                self.parts[role], values[role] = lettered, value

    def _read_top(self) -> None:
        number, value = self.parts.get("top", (0, ""))
        end = re.fullmatch(r"(?:(?:on |at )?the )?(left|right)(?:most)?", value.lower())
        self.draft.top = end[1] if end else None
        if value and not end:
            self.draft.drawing.faults.append(
                f"Line {number}: the top of the stack is on the left or the right."
            )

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
            return
        for note in self.titles:
            if re.search("(?i)accept|final", note) and any(
                map(self.states.find, re.findall(r"\w{2,}|^\w(?=:)", note))
            ):
                draft.drawing.faults.append(
                    f'"{clip(note)}" is not understood. Add a line such as "accept: q1, q2".'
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
        number, value = self.parts.get(role, (0, ""))
        value = value if '"' in value else re.sub(r" \([A-Za-z]{3}[^()]*\)", "", value)
        for text in [] if names_nothing(value) and not self.states.find(value) else items(value):
            if (name := self.states.find(text)) is None and self.moves:
                self.draft.drawing.faults.append(
                    f"Line {number}: the {role} state {clip(text)} is in no move."
                )
            chosen.append(self._state(text) if name is None else name)


def _described_states(value: str) -> list[str]:
    """In `p (start), q (pushing) and r (accepting)`, the remarks that mark a state stay with it."""
    if '"' in value or not re.search(r"\w ?\([a-z]{3}", value):
        return items(value)
    described = re.findall(r"(?!and\b)([^\s,(){}]++)(?: ?(\([^()]*\)))?", value.replace(" and ", ", "))
    return [
        f"{name} {remark}" if strip_marks(f"{name} {remark}").name == name else name
        for name, remark in described
    ]


def _role(key: str, value: str) -> str | None:
    if match := _KEY.fullmatch(re.sub(r" ?\(.*\)| [ΓZ]\S{0,2}\Z", "", re.sub("[-_](?=[a-zA-Z])", " ", key))):
        listed = (key.lower() == "stack" and value.startswith("{")) or (
            key == "stack" and "," in value and '"' not in value
        )
        return "stack_alphabet" if listed else match.lastgroup
    role = role_of(re.sub(r" [QΣFA]\Z| q_?0\Z", "", key))
    if may_name_accepting_states(key) and key != "T" and (value.startswith("{") or names_nothing(value)):
        return "lettered"
    if role == "accepting" and _WAY.fullmatch(value) and " " in value:
        return "accept_by"
    return None if role == "transitions" else role


def _description(text: str) -> re.Match[str] | None:
    """`start: first` and `accept: final state` are declarations, even if a state has that name."""
    described = _DESCRIBED.fullmatch(text)
    if not described or read_moves(text) or re.search(r"\([^()]*,[^()]*,", text):
        return None
    name, words = described.groups()
    is_phrase = " " in words or words.startswith("(")
    return described if _role(name, words) is None or (len(name) < 4 and is_phrase) else None


def _row_as_line(text: str) -> str | None:
    """What a row of a spreadsheet says, if it has one cell, or is a declaration such as `start,p`."""
    for delimiter, cells in cuttings(text):
        key, *values = [cell for cell in cells if cell] or [""]
        is_padded = delimiter == "|" or text.endswith(('"', delimiter * 2)) or text.startswith(delimiter)
        if not values and is_padded and key != text and not key.startswith(('"', "'", "|")):
            return key
        if values and len(key) > 2 and _role(key.rstrip(":"), values[0]):
            return f"{key.rstrip(':')}: {', '.join(values)}"
    return None


def _json(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None
