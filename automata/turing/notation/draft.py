"""A Turing machine as a reader finds it. Building it spells out its wildcards and lists every fault."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from automata.core.errors import InputError
from automata.core.options import NO_ACCEPTING, check_limit, clip
from automata.core.wording import count, listing
from automata.core.words import show_set
from automata.files.draft import Draft
from automata.turing.machine import ANY, BLANK, ON_ENTRY, TWO_WAY, Move, TuringMachine
from automata.turing.notation.labels import Action, Label


class Edge(NamedTuple):
    """Its ends are keys of the drawing."""

    source: str
    label: Label
    target: str
    place: str = ""


class TuringDraft:
    """By the time that it is built, each symbol in a label must be as the machine has it."""

    def __init__(self, drawing: Draft) -> None:
        self.drawing, self.options = drawing, drawing.options
        self.edges: list[Edge] = []
        self.rejecting: list[str] = []
        self.tapes: int | None = None
        self.tape = TWO_WAY
        """As the file has it. A problem's setting overrides it."""
        self.accept_on = ON_ENTRY
        self.end_marker = ""
        self.blank = BLANK
        self.bends: dict[tuple[str, str], float] = {}

    @property
    def alphabet(self) -> Sequence[str]:
        """Empty if neither the problem nor the file gives it."""
        return self.options.alphabet or self.drawing.alphabet or ()

    def state(self, name: str) -> str:
        """Adds it if it is new."""
        if name not in self.drawing.names:
            check_limit(len(self.drawing.names) + 1, self.options.limits.turing_states, "states")
            self.drawing.names[name] = name
        return name

    def add(self, source: str, label: Label, target: str, place: str = "") -> None:
        check_limit(len(label), self.options.limits.tapes, "tapes")
        check_limit(len(self.edges) + 1, self.options.limits.turing_moves, "moves")
        self.edges.append(Edge(source, label, target, place))

    def actions(self) -> Iterator[Action]:
        return (action for edge in self.edges for action in edge.label)

    def read_symbols(self) -> set[str]:
        return {symbol for action in self.actions() for symbol in action.reads.symbols}

    def new_symbols(self) -> set[str]:
        """Those that some move writes over another."""
        return {a.write for a in self.actions() if a.write and a.reads != ((a.write,), False)}

    def build(self) -> TuringMachine:
        """Raises InputError."""
        drawing = self.drawing
        if drawing.names or not drawing.faults:
            drawing.check_states()
        tapes = self.tapes or (len(self.edges[0].label) if self.edges else 1)
        drawing.faults += self._faults(tapes)
        if drawing.faults:
            raise InputError(*drawing.faults)
        alphabet, name = self._input_symbols(), drawing.names.__getitem__
        if not drawing.accepting:
            drawing.notices.append(NO_ACCEPTING)
        return TuringMachine.build(
            states=drawing.names.values(),
            start=name(drawing.starts[0]),
            accepting=map(name, drawing.accepting),
            rejecting=map(name, self.rejecting),
            moves=self._moves(alphabet),
            alphabet=alphabet,
            tapes=tapes,
            tape=self.options.settings.get("tape") or self.tape,
            accept_on=self.accept_on,
            end_marker=self.end_marker,
            blank=self.blank,
            layout=drawing.named_layout(),
            bends=self.bends,
            notices=drawing.notices,
            limits=self.options.limits,
        )

    def _faults(self, tapes: int) -> Iterator[str]:
        drawing = self.drawing
        if len(starts := dict.fromkeys(drawing.starts)) > 1:
            names = listing([clip(drawing.names.get(key, key)) for key in starts])
            yield f"{names} are each marked as the start. A Turing machine has one."
        for source, label, target, place in self.edges:
            if source not in drawing.names or target not in drawing.names:
                yield f"{drawing.describe(source, target, place, 'move')} has an end that is no state."
            elif len(label) != tapes:
                used = f"is for {count(len(label), 'tape')}, and the machine has {tapes}"
                yield f"{drawing.describe(source, target, place, 'move')} {used}."

    def _moves(self, alphabet: Sequence[str]) -> Iterator[Move]:
        everything = sorted({BLANK, *alphabet, *self.read_symbols(), *self.new_symbols()} - {ANY})
        check_limit(len(everything), 4 * self.options.limits.symbols, "tape symbols")
        names, made = self.drawing.names, 0
        for source, label, target, _ in self.edges:
            choices = [
                (
                    symbols
                    if not negated
                    else [s for s in everything if s not in symbols]
                    if symbols
                    else [ANY]
                )
                for (symbols, negated), _, _ in label
            ]
            made += prod(map(len, choices))
            check_limit(made, self.options.limits.turing_moves, "moves, once its wildcards are spelt out")
            directions = tuple(action.direction for action in label)
            for read in product(*choices):
                write = tuple(a.write or symbol for a, symbol in zip(label, read, strict=True))
                yield Move(names[source], read, write, directions, names[target])

    def _input_symbols(self) -> Sequence[str]:
        first_tape = [edge.label[0] for edge in self.edges]
        read = {symbol for action in first_tape for symbol in action.reads.symbols}
        if self.options.alphabet or self.drawing.alphabet is not None:
            unread = [symbol for symbol in self.alphabet if symbol not in read]
            if unread and self.edges and not any(action.reads.negated for action in first_tape):
                self.drawing.notice("unread_symbol", f"No move reads the input symbol {listing(unread)}.")
            return self.alphabet
        new = {a.write for a in first_tape if a.write and a.reads != ((a.write,), False)}
        assumed = _likely_input(read - {BLANK, ANY, self.end_marker}, new)
        message = f"No alphabet was given, so the input symbols were taken to be {show_set(assumed)}."
        self.drawing.notice("alphabet_assumed", message)
        return assumed


def _likely_input(read: set[str], new: set[str]) -> list[str]:
    """What is read and never written must be input. So are digits or early letters beside such as those."""

    def sort(symbol: str) -> str:
        return "digit" if symbol.isdigit() else "letter" if len(symbol) == 1 and "a" <= symbol <= "w" else ""

    sorts = {sort(symbol) for symbol in read - new} - {""} or {"digit", "letter"}
    return sorted(symbol for symbol in read if symbol not in new or sort(symbol) in sorts) or sorted(read)
