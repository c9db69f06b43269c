"""A machine described in words or in a table, and the step from there to a draft.

Unlike a drawing, such a description may never list its states, and may spell one in several ways.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property

from automata.core.errors import Reading, TwoReadings
from automata.core.options import Options, check_limit, clip
from automata.core.spellings import names_empty_word
from automata.files.draft import Draft
from automata.files.labels import LabelError, LabelReader
from automata.files.markup import is_remark
from automata.files.names import (
    States,
    is_set,
    members,
    name_key,
    names_nothing,
    parts_of_name,
    split_outside,
    strip_marks,
    unquote,
)
from automata.files.typed.slips import NoteCheck, TypedMove, misspelt_states
from automata.finite.machine import Automaton
from automata.finite.notation.definitions.roles import START_IN_TUPLE, with_roles
from automata.finite.notation.definitions.statements import (
    Declaration,
    Move,
    is_name,
    is_signature,
    may_name_accepting_states,
)
from automata.finite.notation.definitions.unread import looks_like_machine, states_named
from automata.finite.notation.draft import build

_HINT = 'Put → or -> before its name, or add a line such as "start: q0".'
_ACCEPT_HINT = 'Put * before a name, or add "accept: q1".'
_DEAD = re.compile(r"(?i)(?:q_?)?(?:dead|trap|sink|rej(?:ect)?|err(?:or)?)(?:[ _]?state)?")
_ELLIPSES = ("...", "..")
_OUTSIDE = "[*]"
"""Mermaid and PlantUML draw the start arrow from here, and an arrow to here from each accepting state."""


class Description:
    """Everything is recorded with the number of its line, and understood by `finish`."""

    def __init__(self, options: Options, unit: str = "Line") -> None:
        self.options = options
        self.unit = unit
        self.draft = Draft(options, start_hint=_HINT, accept_hint=_ACCEPT_HINT)
        self.parts: dict[str, tuple[int, str]] = {}
        """The value given for each of the roles that `role_of` knows."""
        self.moves: list[tuple[int, Move]] = []
        self.rows: list[tuple[int, str]] = []
        """The states that head the rows of a table, with their marks."""
        self.other_names: dict[str, str] = {}
        """For a row with two names, the one that is not in `rows`. It is usually a set."""
        self.emphasised: dict[int, list[str]] = {}
        """What is bold, underlined or boxed on each line."""
        self.columns: list[str] = []
        self.unread: list[tuple[int, str]] = []
        self.has_sections = False
        """Whether it has the simulator's `#states` and `#transitions`, where $ is the empty move."""
        self._dollar_is_empty = False
        self._declarations: list[tuple[int, Declaration]] = []
        self._lettered: list[tuple[int, Declaration]] = []
        """Those such as `A = {q}`, whose role shows only once the states are known."""
        self._states = States()
        self._closed = False

    def fault(self, line: int, message: str) -> None:
        self.draft.faults.append(f"{self.unit} {line}: {message}")

    def declare(self, line: int, declaration: Declaration) -> None:
        self._declarations.append((line, declaration))

    def add_move(self, line: int, move: Move) -> None:
        self.moves.append((line, move))

    def resolve_declarations(self) -> None:
        """Fills `parts`."""
        starts_in_tuples = []
        moves = [move for _, move in self.moves]
        for line, role, (key, value) in with_roles(self._declarations, moves):
            if role == START_IN_TUPLE:
                starts_in_tuples.append((line, value))
            elif not role and may_name_accepting_states(key):
                self._lettered.append((line, Declaration(key, value)))
            elif role is None or (
                role == "transitions" and value and value != "{" and not is_signature(value)
            ):
                self.unread.append((line, f"{key}: {value}"))
            elif role != "transitions":
                self._set_part(line, role, value)
        if starts_in_tuples:
            self.parts.setdefault("start", starts_in_tuples[0])

    def _set_part(self, line: int, role: str, value: str) -> None:
        earlier, given = self.parts.get(role, (0, ""))
        if given and value and given != value:
            self.fault(
                line, f'"{role}" is given twice, here and in {self.unit.lower()} {earlier}. List all in one.'
            )
        elif not given:
            self.parts[role] = (line, value)

    def finish(self) -> Automaton:
        self._resolve_lettered()
        self._list_states()
        self._declare_alphabet()
        self._dollar_is_empty = self.has_sections and "$" not in (
            self.options.alphabet or self.draft.alphabet or ()
        )
        for line, move in self.moves:
            self._read_move(line, move)
        self._read_starts_and_ends()
        self._accept_emphasised()
        self._account_for_unread()
        is_asked = any(notice.code == TwoReadings.code for notice in self.draft.notices)
        if not self._closed and not is_asked:
            self.draft.faults += misspelt_states(self._edges(), [*self.draft.starts, *self.draft.accepting])
        for name in self._states.names:
            self.draft.add_state(name)
        return build(self.draft)

    def _resolve_lettered(self) -> None:
        """Some courses call the accepting states A, and some the alphabet. A state may be called A too."""
        if not self._lettered:
            return
        cells = [*members(self.parts.get("states", (0, ""))[1]), *(cell for _, cell in self.rows)]
        for _, move in self.moves:
            cells += [move.source, move.targets, *members(move.targets)]
        states = {name_key(strip_marks(cell).name) for cell in cells}
        symbols = {*self.columns, *(s for _, move in self.moves for s in members(move.label or ""))}
        marked = any(strip_marks(cell).accepting for cell in cells)
        for line, (key, value) in self._lettered:
            listed = [] if names_nothing(value) else members(value)
            unnamed = key not in states or (value[:1] == "{" and name_key(value) not in states)
            accepting = unnamed and "accepting" not in self.parts and states.issuperset(map(name_key, listed))
            alphabet = (
                unnamed and "alphabet" not in self.parts and bool(listed) and symbols.issuperset(listed)
            )
            if accepting and alphabet and not marked and symbols - {"ε"} == set(listed):
                self.draft.ask(
                    f"{self.unit} {line}: {key} = {clip(value)} can be the accepting states or the alphabet.",
                    Reading("the accepting states", f"write F = {clip(value)}"),
                    Reading("the alphabet", f"write Σ = {clip(value)}, and give the accepting states as F."),
                )
            if accepting and not (marked and (alphabet or key in states)):
                self._set_part(line, "accepting", value)
            elif alphabet and key == "A":
                self._set_part(line, "alphabet", value)
            else:
                self.unread.append((line, f"{key}: {value}"))

    def _add(self, text: str) -> str:
        name = self._states.add(text)
        check_limit(len(self._states.names), self.options.limits.states, "states")
        return name

    def _mark(self, name: str, cell: str) -> None:
        marked = strip_marks(cell)
        self.draft.starts += [name] * marked.start
        self.draft.accepting += [name] * marked.accepting

    def _list_states(self) -> None:
        line, value = self.parts.get("states", (0, ""))
        listed = members(value)
        if value.startswith("{") and not value.endswith("}"):
            self.fault(line, "the set of states does not end in }.")
        self._closed = bool(listed or self.rows) and not set(listed) & set(_ELLIPSES)
        rows_first = [self.rows, [(line, cell) for cell in listed if cell not in _ELLIPSES]]
        for cells in rows_first:
            seen: set[str] = set()
            for number, cell in cells:
                name = self._add(strip_marks(cell).name)
                self._mark(name, cell)
                if name in seen:
                    self.fault(number, f"the state {clip(name)} is listed twice.")
                seen.add(name)
        halves = [(half, name) for name in self._states.names for half in parts_of_name(name)]
        uses = Counter(name_key(half) for half, _ in halves)
        for half, name in halves:
            # In `p (q)` the brackets may hold anything, but a set in them is the state's other name.
            if uses[name_key(half)] == 1 and (
                is_set(half) or f"({half})" not in name or is_set(name[: -len(half) - 2].strip())
            ):
                self._states.alias(half, name)
        for written, other in self.other_names.items():
            name = self._add(written)
            self._states.alias(other, name)
            self.draft.captions[name] = other
        for _, move in self.moves if not self._closed else ():
            if (source := strip_marks(move.source).name) != _OUTSIDE:
                self._add(source)

    def _declare_alphabet(self) -> None:
        _, value = self.parts.get("alphabet", (0, ""))
        written = members(value)
        if (written or value == "{}") and all(unquote(symbol) is not None for symbol in written):
            self.draft.declare((_unquoted(symbol) for symbol in written), exact=True)
        elif written:
            self.draft.declare(self._symbols(value, written))
        elif self.options.alphabet is None:
            named = any(
                len(c) > 1 and re.fullmatch(r"\w+", c) and not names_empty_word(c) for c in self.columns
            )
            symbols = self._symbols("", self.columns)
            if named:
                self.draft.declare(symbols)
            else:
                self.draft.spare_symbols += [symbol for symbol in symbols if len(symbol) == 1]

    def _symbols(self, value: str, written: Iterable[str]) -> list[str]:
        """Ranges are spelt out. `alphabet: 01` is two symbols, unless an edge reads 01 whole."""
        labels = {move.label for _, move in self.moves}
        if value.isalnum() and value not in labels:
            return list(value)
        reader = LabelReader(None, (), self.options.limits.symbols)
        symbols: list[str] = []
        for item in re.sub(r"\0\.{2,3}\0", "..", "\0".join(written)).split("\0"):
            try:
                words = reader.read(item)
            except LabelError:
                words = []
            if len(words) > 1:
                symbols += ["".join(word) for word in words if word]
            elif item and (item in (self.options.alphabet or ()) or not names_empty_word(item)):
                symbols.append(_unquoted(item))
            check_limit(len(symbols), self.options.limits.symbols, "symbols")
        return symbols

    def _read_move(self, line: int, move: Move) -> None:
        source = strip_marks(move.source).name
        if source == _OUTSIDE:
            self.draft.starts += self._targets(line, move.targets)
            return
        name = self._states.find(source)
        name = source if name is None else name
        self._mark(name, move.source)
        if move.targets == _OUTSIDE:
            self.draft.accepting.append(name)
            return
        label = move.label and self._label(move.label)
        for target in self._targets(line, move.targets):
            self.draft.add_edge(name, label, target, f"{self.unit} {line}")

    def _label(self, written: str) -> str:
        if self._dollar_is_empty and "$" in written:
            return ",".join("ε" if piece.strip() == "$" else piece for piece in written.split(","))
        return _unquoted(written)

    def _targets(self, line: int, cell: str) -> list[str]:
        if not self._closed and "," not in cell and self._states.find(cell) is None:
            words = split_outside(cell, " ")
            if len(words) > 1 and None in map(self._states.find, words):
                self.fault(line, f'"{clip(cell)}" is not a state. Put commas between several states.')
                return []
        targets = []
        for item in self._states.listed(cell):
            name = item
            if item not in self._states.names:
                bare = strip_marks(item).name
                if is_name(bare) and (not self._closed or self._needs_no_row(item)):
                    self._add(bare)
                name = self._in_any_case(bare) if (found := self._states.find(bare)) is None else found
                self._mark(name, item)
            targets.append(name)
        return targets

    def _needs_no_row(self, cell: str) -> bool:
        """A target with no row is usually a slip, but not if it is called accepting or dead."""
        name, _, accepting = strip_marks(cell)
        if not self.rows or self._states.find(name) is not None:
            return False
        crossed_out = name in ("x", "X") and not self._has_lettered_rows
        if accepting or crossed_out or _DEAD.fullmatch(name) or name_key(name) in self._named_accepting:
            self.draft.notice("no_row", f"{clip(name)} has no row, and was read as a state with no edges.")
            return True
        return False

    @cached_property
    def _has_lettered_rows(self) -> bool:
        return any(re.fullmatch("[A-Za-z]", strip_marks(cell).name) for _, cell in self.rows)

    @cached_property
    def _named_accepting(self) -> set[str]:
        value = self.parts.get("accepting", (0, ""))[1]
        return set(map(name_key, (value, *members(value))))

    def _accept_emphasised(self) -> None:
        """If nothing else says which states accept, bold names do. Bold on every row is only a style."""
        if self.draft.accepting or "accepting" in self.parts:
            return
        on_line = {
            line: {self._states.find(strip_marks(text).name) for text in texts}
            for line, texts in self.emphasised.items()
        }
        names = [(line, self._add(strip_marks(cell).name)) for line, cell in self.rows]
        chosen = [name for line, name in names if name in on_line.get(line, ())]
        if 0 < len(chosen) < len(names):
            self.draft.accepting += chosen
            listed = clip(", ".join(chosen), 200)
            self.draft.notice(
                "accepting_by_style", f"Bold or underlined names were read as accepting: {listed}."
            )

    def _in_any_case(self, name: str) -> str:
        """Word capitalises a cell that holds q1, but not one that holds →q0."""
        found = self._states.find(name[:1].swapcase() + name[1:]) if len(name) > 1 and self.rows else None
        if found is None:
            return name
        self.draft.notice("letter_case", f"{clip(name)} was read as {clip(found)}.")
        return found

    def _doubt_case(self, first: str, second: str) -> None:
        """Word capitalises the q1 that starts a line. States called a and A are meant to be two."""
        if len(first) == 1 or first[1:] != second[1:]:
            self.draft.notice("letter_case", f"{first} and {second} were read as two states.")
        else:
            self.draft.ask(
                f"{first} and {second} differ only by a capital.",
                Reading("one state", "spell it the same everywhere."),
                Reading("two states", f'list all the states on a line such as "states: {first}, {second}".'),
            )

    def _read_starts_and_ends(self) -> None:
        spellings: dict[str, str] = {}
        for name in self._states.names if not self._closed else ():
            if (other := spellings.setdefault(name.casefold(), name)) != name:
                self._doubt_case(clip(other), clip(name))
        for role, chosen in (("start", self.draft.starts), ("accepting", self.draft.accepting)):
            line, value = self.parts.get(role, (0, ""))
            marked = set(chosen)
            names = self._states.listed(value, prefer_members=role == "accepting") if value else []
            if value and marked - set(names):
                self.fault(line, f"this disagrees with the {role} states that are marked elsewhere.")
            for name in names:
                if name in self._states.names:
                    chosen.append(name)
                    continue
                near = spellings.get(name.casefold())
                if self._closed or near or not is_name(name) or (role == "start" and self.moves):
                    self.fault(line, f"the {role} state {clip(name)} is not one of the states.")
                    chosen += list(self._states.names)[:1]  # Or the fault would be reported a second time.
                else:
                    chosen.append(self._add(name))
                    if self.moves:
                        self.draft.notice("isolated", f"The {role} state {clip(name)} is in no transition.")

    def _edges(self) -> Iterator[TypedMove]:
        return ((edge.source, edge.label or "", edge.target) for edge in self.draft.edges)

    def _account_for_unread(self) -> None:
        """Above the transitions a line may be a title, unless it looks like part of the machine."""
        first = min((line for line, _ in (*self.moves[:1], *self.rows[:1])), default=0)
        last = max((line for line, _ in (*self.moves[-1:], *self.rows[-1:])), default=0)
        notes = NoteCheck(self._states, self._edges())
        for line, text in sorted(self.unread):
            suspicious = notes.adds_move(text) or looks_like_machine(
                text, self._states, self.draft, in_table=bool(self.rows)
            )
            named = states_named(text, self._states)
            if line < first and not suspicious:
                self.draft.notice("ignored", f'{self.unit} {line} was taken as a title: "{clip(text)}".')
            elif line > last and not suspicious and not named and is_remark(text):
                self.draft.notice("ignored", f'{self.unit} {line} was taken as a remark: "{clip(text)}".')
            else:
                self.fault(
                    line,
                    f'"{clip(text)}" is not understood. Correct it, or start it with // if it is a note.',
                )


def _unquoted(text: str) -> str:
    inside = unquote(text)
    return text if inside is None else inside
