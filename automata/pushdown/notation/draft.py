"""A pushdown automaton as a reader finds it. Its states, and what its moves read, are as in any automaton."""

import re
from dataclasses import replace
from typing import NamedTuple

from automata.core.errors import InputError, Reading
from automata.core.options import NO_ACCEPTING, check_limit, clip
from automata.core.spellings import names_empty_word
from automata.core.words import Alphabet, has_named_symbols
from automata.files.draft import Draft
from automata.files.labels import LabelError, LabelReader, Word, names_every_symbol
from automata.files.names import QUOTED, unquote
from automata.pushdown.machine import ACCEPT_BY, EITHER, Move, Pushdown, Stack
from automata.pushdown.notation.moves import Label, read_labels
from automata.pushdown.notation.stack import StackSymbols, initial_stack, looks_upside_down, unpushed

Field = str | tuple[str, ...]
"""As typed, or already cut into symbols."""


class _Drawn(NamedTuple):
    source: str
    read: Field
    pop: Field
    push: Field
    target: str
    place: str


class PushdownDraft:
    def __init__(self, drawing: Draft) -> None:
        self.drawing = drawing
        """Holds the states, the alphabet, and the faults and notices so far."""
        self.moves: list[_Drawn] = []
        self.stack: Field | None = None
        """What the file says that the stack starts with."""
        self.stack_alphabet: list[str] = []
        self.accept_by: str | None = None
        """What the file says. The caller's choice goes before it."""
        self.top: str | None = "left"
        """Which end of a string of stack symbols is the top. None if the file could say so, and does not."""
        self.bends: dict[tuple[str, str], float] = {}

    def add_move(self, source: str, label: tuple[Field, Field, Field], target: str, place: str = "") -> None:
        self.moves.append(_Drawn(source, *label, target, place))
        check_limit(len(self.moves), self.drawing.options.limits.pushdown_moves, "moves")

    def state_acceptance(self, way: object) -> None:
        """From a file that names the way as `ACCEPT_BY` does."""
        if isinstance(way, str) and way in ACCEPT_BY:
            self.accept_by = way
        else:
            self.drawing.faults.append(
                f'Acceptance is by "final", "empty" or "both", not by {clip(str(way))}.'
            )

    def build(self, accept_by: str | None) -> Pushdown:
        """Raises InputError listing every fault."""
        limits, names = self.drawing.options.limits, self.drawing.names
        check_limit(len(names), limits.pushdown_states, "states")
        self.drawing.check_states()
        if len(set(self.drawing.starts)) > 1:
            marked = clip(", ".join(names.get(key, key) for key in dict.fromkeys(self.drawing.starts)))
            self.drawing.faults.append(
                f"There are several start states ({marked}). A pushdown automaton has one."
            )
        alphabet = (
            self.drawing.alphabet if self.drawing.options.alphabet is None else self.drawing.options.alphabet
        )
        moves, stack = self._read_moves(alphabet)
        if self.drawing.faults:
            raise InputError(*self.drawing.faults)
        start = names[self.drawing.starts[0]]
        if stack is None:
            stack, notice = initial_stack(start, moves)
            self.drawing.notices += [notice] if notice else []
        machine = Pushdown.build(
            states=names.values(),
            alphabet=alphabet or (),
            start=start,
            accepting=[names[key] for key in self.drawing.accepting],
            moves=moves,
            stack=stack,
            layout=self.drawing.named_layout(),
        )
        chosen = None if accept_by == EITHER else accept_by
        machine = replace(
            machine,
            accept_by=chosen or self.accept_by or machine.implied_acceptance,
            stated_acceptance=self.accept_by,
        )
        check_limit(len(machine.alphabet), limits.symbols, "symbols")
        check_limit(len(machine.stack_symbols), limits.stack_symbols, "stack symbols")
        self._notice_conventions(machine)
        self._notice_acceptance(machine, implied=not (chosen or self.accept_by))
        arrows = {(move.source, move.target) for move in moves}
        bends = {arrow: amount for arrow, amount in self.bends.items() if arrow in arrows}
        return replace(machine, notices=tuple(dict.fromkeys(self.drawing.notices)), bends=bends)

    def add_labelled(self, source: str, label: str | None, target: str, place: str = "") -> None:
        """An edge whose label is one piece of text, which may hold several moves."""
        edge = self.drawing.describe(source, target, place, "move")
        if label and (command := re.search(r"\\[A-Za-z]{2,}", label)):
            self.drawing.faults.append(f"{edge} has the command {clip(command[0])}, which is not understood.")
        elif moves := read_labels(label or ""):
            for move in moves:
                self.add_move(source, move, target, place)
        else:
            has = f'is labelled "{clip(label)}"' if label else "has no label"
            self.drawing.faults.append(
                f"{edge} {has}. Write what it reads, pops and pushes, as in a, X → YX."
            )

    def _read_moves(self, alphabet: Alphabet | None) -> tuple[list[Move], Stack | None]:
        limits = self.drawing.options.limits
        readings = self._read_inputs(alphabet)
        read = {s for words in readings.values() if isinstance(words, list) for word in words for s in word}
        symbols = self._stack_symbols({*(alphabet or ()), *read})

        def cut(field: Field) -> Stack:
            size = len(field) if isinstance(field, tuple) else len(field) // 100
            check_limit(size, limits.rule_symbols, "symbols in one move")
            stack = field if isinstance(field, tuple) else symbols.read(field)
            check_limit(len(stack), limits.rule_symbols, "symbols in one move")
            return stack

        moves, top_first = [], slice(None, None, -1 if self.top == "right" else 1)
        for drawn in self.moves:
            ends = [
                end for end in dict.fromkeys((drawn.source, drawn.target)) if end not in self.drawing.names
            ]
            for end in ends:
                self._fault(drawn, f"uses {clip(end)}, which is not one of the states.")
            if isinstance(words := readings[drawn.read], LabelError):
                self._fault(drawn, str(words))
            elif not ends:
                source, target = self.drawing.names[drawn.source], self.drawing.names[drawn.target]
                pop, push = cut(drawn.pop)[top_first], cut(drawn.push)[top_first]
                moves += [Move(source, cut(word), pop, push, target) for word in words]
                check_limit(len(moves), limits.pushdown_moves, "moves")
        stack = None if self.stack is None else cut(self.stack)[top_first]
        self.drawing.notices += symbols.notices
        return moves, stack

    def _stack_symbols(self, alphabet: set[str]) -> StackSymbols:
        typed = [Label(*(f if isinstance(f, str) else "" for f in move[1:4])) for move in self.moves]
        if any("" in move[1:4] for move in self.moves):
            self.drawing.notice("blank_label", "A part of a move that was left blank was read as ε.")
        check_limit(len(self.stack_alphabet), self.drawing.options.limits.symbols, "stack symbols")
        return StackSymbols(
            [*(label.pop for label in typed), *([self.stack] if isinstance(self.stack, str) else [])],
            [label.push for label in typed],
            declared=self.stack_alphabet,
            alphabet=alphabet,
            empty_spelt=self.drawing.exact
            or any(names_empty_word(field) for label in typed for field in label),
        )

    def _read_inputs(self, alphabet: Alphabet | None) -> dict[Field, list[Word] | LabelError]:
        """The words that each way of writing the input stands for."""
        fields = list(dict.fromkeys(move.read for move in self.moves))
        typed = [field for field in fields if isinstance(field, str)]
        reader = LabelReader(alphabet, typed, self.drawing.options.limits.symbols)
        if alphabet is None and any(map(names_every_symbol, typed)):
            reader.everything = sorted(reader.symbols)
        readings: dict[Field, list[Word] | LabelError] = {}
        for field in fields:
            try:
                readings[field] = self._read_input(field, reader, alphabet)
            except LabelError as error:
                readings[field] = error
        for doubt in reader.doubts:
            self.drawing.notice("label_reading", f"The input {clip(doubt, 200)}")
        return readings

    def _read_input(self, field: Field, reader: LabelReader, alphabet: Alphabet | None) -> list[Word]:
        if isinstance(field, str) and re.fullmatch(rf"(?:{QUOTED} ?)+", field):
            field = tuple(filter(None, map(unquote, re.findall(QUOTED, field))))
        if field in ("^", "_", "-") and alphabet is not None and field not in alphabet:
            self.drawing.notice("label_reading", f"The input {field} was read as ε.")
            return [()]
        if isinstance(field, str):
            return [()] if self.drawing.exact and field == "ε" else reader.read(field)
        if alphabet is not None and not has_named_symbols(alphabet):
            field = tuple("".join(field))
        reader.check(field, "".join(field))
        return [field]

    def _fault(self, move: _Drawn, fault: str) -> None:
        self.drawing.faults.append(
            f"{self.drawing.describe(move.source, move.target, move.place, 'move')} {fault}"
        )

    def _notice_conventions(self, machine: Pushdown) -> None:
        starts = f"starts with {clip(' '.join(machine.stack))}" if machine.stack else "starts empty"
        for symbol in unpushed(machine.start, machine.moves, machine.stack):
            self.drawing.notice(
                "never_pushed",
                f"A move pops {clip(symbol)}, which is never on the stack: that {starts}, "
                f"and no move that can be taken pushes {clip(symbol)}.",
            )
        bottom = machine.stack[-1:]
        if self.top is None and looks_upside_down(machine.moves, machine.stack):
            self.drawing.ask(
                f"Where moves push onto {clip(bottom[0])}, they write it first. That puts it on top.",
                Reading("the last symbol written to be the top", "add the line top of stack: right"),
                Reading("the first symbol written to be the top", "add the line top of stack: left"),
            )
        elif self.top != "right" and any(
            move.pop == bottom == move.push[:1] != move.push[-1:] for move in machine.moves if bottom
        ):
            self.drawing.notice(
                "stack_order",
                f"A move puts {clip(bottom[0])} above other symbols: the leftmost one pushed is the top.",
            )

    def _notice_acceptance(self, machine: Pushdown, *, implied: bool) -> None:
        way = ACCEPT_BY[machine.accept_by]
        if self.accept_by and self.accept_by != machine.accept_by:
            asked = ACCEPT_BY[self.accept_by]
            self.drawing.notice(
                "acceptance", f"The file asks for acceptance by {asked}, but here it is by {way}."
            )
        if machine.by_final_state and not machine.accepting:
            self.drawing.notice(NO_ACCEPTING.code, f"{NO_ACCEPTING.message} Acceptance here is by {way}.")
        if not machine.by_empty_stack:
            return
        if implied:
            self.drawing.notice("acceptance", "No state is accepting, so the machine accepts by empty stack.")
        if machine.stack and not any(machine.stack[-1] in move.pop for move in machine.moves):
            starts = f"starts with {clip(' '.join(machine.stack))}"
            self.drawing.notice(
                "acceptance", f"Acceptance is by {way}, but the stack {starts}, which no move pops."
            )
        elif machine.by_final_state:
            return
        elif not machine.stack:
            self.drawing.notice(
                "acceptance", "Acceptance is by empty stack and the stack starts empty, so ε is accepted."
            )
        elif machine.accepting:
            self.drawing.notice(
                "acceptance", "Acceptance is by empty stack, so the accepting states play no part."
            )
