"""A Turing machine as its author wrote it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from automata.core.drawing import Point
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import check_limit, clip
from automata.core.words import Alphabet, make_alphabet, split_word
from automata.turing.running import Run, Runner
from automata.turing.tape import ANY, BLANK, ONE_WAY, SHIFTS, TWO_WAY

__all__ = [
    "ANY",
    "BLANK",
    "ONE_WAY",
    "ON_ENTRY",
    "ON_HALTING",
    "SHIFTS",
    "TWO_WAY",
    "Move",
    "TuringMachine",
    "check_alphabet",
    "check_tape",
]

ON_ENTRY, ON_HALTING = "entry", "halting"


class Move(NamedTuple):
    """`read`, `write` and `directions` have one entry for each tape."""

    source: str
    read: tuple[str, ...]
    write: tuple[str, ...]
    directions: tuple[str, ...]
    """Each is L, R or S."""
    target: str


@dataclass(frozen=True)
class TuringMachine:
    """Immutable. Make one with `TuringMachine.build`, which validates it.

    Every move that matches applies, so `a` beside `ANY` is a choice. A branch with no move rejects. The word
    is on the first tape, with the head on its first symbol.
    """

    states: tuple[str, ...]
    alphabet: Alphabet
    """Of its input."""
    start: str
    accepting: frozenset[str]
    moves: tuple[Move, ...]
    rejecting: frozenset[str] = frozenset()
    """Entering one of these ends a branch."""
    tapes: int = 1
    tape: str = TWO_WAY
    """On a one-way tape, a head that moves left from the first cell stays there."""
    accept_on: str = ON_ENTRY
    """Whether it accepts on entering an accepting state, or only on halting in one."""
    end_marker: str = ""
    """If there is one, such as Kozen's ⊢, it stands before the word and the head starts on it."""
    blank: str = field(default=BLANK, compare=False)
    """How its author writes the blank. It is only for showing."""
    layout: Mapping[str, Point] = field(default_factory=dict, compare=False)
    bends: Mapping[tuple[str, str], float] = field(default_factory=dict, compare=False)
    """As `Drawing.bends`."""
    notices: tuple[Note, ...] = field(default=(), compare=False)
    """What the reader had to interpret."""
    halting_accepts: bool = False
    """Whether it accepts wherever it halts, but in a rejecting state. A problem about outputs sets this."""
    formalism = "turing"

    @classmethod
    def build(
        cls,
        *,
        start: str,
        accepting: Iterable[str],
        moves: Iterable[Move],
        alphabet: Iterable[str],
        rejecting: Iterable[str] = (),
        states: Iterable[str] = (),
        tapes: int | None = None,
        tape: str = TWO_WAY,
        accept_on: str = ON_ENTRY,
        end_marker: str = "",
        blank: str = BLANK,
        layout: Mapping[str, Point] | None = None,
        bends: Mapping[tuple[str, str], float] | None = None,
        notices: Iterable[Note] = (),
        limits: Limits | None = None,
    ) -> "TuringMachine":
        """The moves' states are added to those given. A move given twice is kept once. Raises InputError."""
        listed, final, refusing = tuple(dict.fromkeys(moves)), list(accepting), list(rejecting)
        used = (state for move in listed for state in (move.source, move.target))
        machine = cls(
            tuple(dict.fromkeys([*states, start, *used, *final, *refusing])),
            make_alphabet(alphabet),
            start,
            frozenset(final),
            listed,
            frozenset(refusing),
            tapes or (len(listed[0].read) if listed else 1),
            tape,
            accept_on,
            end_marker,
            blank,
            dict(layout or {}),
            dict(bends or {}),
            (*notices,),
        )
        if limits:
            machine.check_size(limits)
        machine._check()
        return machine

    def check_size(self, limits: Limits) -> None:
        check_limit(len(self.states), limits.turing_states, "states")
        check_limit(len(self.moves), limits.turing_moves, "moves")
        check_limit(self.tapes, limits.tapes, "tapes")

    def _check(self) -> None:
        check_tape(self.tape)
        if self.accept_on not in (ON_ENTRY, ON_HALTING):
            raise InputError(f'A machine accepts on "entry" or "halting", not on "{clip(self.accept_on)}".')
        if both := sorted(self.accepting & self.rejecting):
            raise InputError(f"The state {clip(both[0])} is both accepting and rejecting.")
        check_alphabet(self.alphabet)
        for number, move in enumerate(self.moves, 1):
            if {len(move.read), len(move.write), len(move.directions)} != {self.tapes}:
                raise InputError(
                    f"Move {number}, from {clip(move.source)}, must read, write and move once on each tape. "
                    f"The machine has {self.tapes}."
                )
            if not all(move.read + move.write) or not SHIFTS.keys() >= set(move.directions):
                raise InputError(
                    f"Move {number}, from {clip(move.source)}, needs a symbol to read, a symbol to write, "
                    "and one of L, R and S."
                )

    @cached_property
    def tape_symbols(self) -> tuple[str, ...]:
        """The blank comes first."""
        named = {symbol for move in self.moves for symbol in move.read + move.write}
        return (BLANK, *sorted({*self.alphabet, *named, self.end_marker} - {BLANK, ANY, ""}))

    @cached_property
    def stopping(self) -> frozenset[str]:
        """The states from which no move is ever taken."""
        return self.rejecting | self.accepting if self.accept_on == ON_ENTRY else self.rejecting

    @cached_property
    def accepting_ends(self) -> frozenset[str]:
        """A branch that halts in one of these accepts."""
        return frozenset(self.states) - self.rejecting if self.halting_accepts else self.accepting

    @cached_property
    def moving(self) -> frozenset[str]:
        """The states from which some move can be taken."""
        return frozenset(move.source for move in self.moves) - self.stopping

    @cached_property
    def _moves_from(self) -> dict[tuple[str, tuple[str, ...] | None], list[int]]:
        """By state and what is read, which is None for the moves that have a wildcard."""
        found: dict[tuple[str, tuple[str, ...] | None], list[int]] = {}
        for index, move in enumerate(self.moves):
            if move.source not in self.stopping:
                found.setdefault((move.source, None if ANY in move.read else move.read), []).append(index)
        return found

    def moves_on(self, state: str, symbols: tuple[str, ...]) -> list[int]:
        """The indexes of the moves that it can take."""
        wild = [
            index
            for index in self._moves_from.get((state, None), ())
            if all(
                read in (ANY, symbol) for read, symbol in zip(self.moves[index].read, symbols, strict=True)
            )
        ]
        return sorted([*self._moves_from.get((state, symbols), ()), *wild])

    def run(self, word: str, steps: int = 10_000) -> Run:
        """The branches of a nondeterministic machine share the steps."""
        return Runner(self).run(split_word(word, self.alphabet), steps)

    def accepts(self, word: str) -> bool:
        """Raises OverBudget if it is still running at the limit, since that is no rejection."""
        if not set(split_word(word, self.alphabet)) <= set(self.alphabet):
            return False
        outcome = self.run(word, DEFAULT_LIMITS.turing_steps).outcome
        if outcome == "running":
            raise OverBudget(f"The machine is still running after {DEFAULT_LIMITS.turing_steps:,} steps.")
        return outcome == "accept"

    def show_symbol(self, symbol: str) -> str:
        return self.blank if symbol == BLANK else "␣" if symbol == " " else symbol

    def label_fields(self, move: Move) -> tuple[str, ...]:
        """What it reads, what it writes and its direction, for each tape in turn."""
        on_tapes = zip(move.read, move.write, move.directions, strict=True)
        return tuple(
            text
            for read, write, way in on_tapes
            for text in (self.show_symbol(read), self.show_symbol(write), way)
        )

    @property
    def label_pattern(self) -> str:
        return " | ".join(["{} → {}, {}"] * self.tapes)

    def show_label(self, move: Move) -> str:
        """`a → X, R`, with `|` between tapes."""
        return self.label_pattern.format(*self.label_fields(move))


def check_tape(tape: str) -> None:
    if tape not in (TWO_WAY, ONE_WAY):
        raise InputError(f'The tape is "{TWO_WAY}" or "{ONE_WAY}", not "{clip(str(tape))}".')


def check_alphabet(alphabet: Alphabet) -> None:
    for symbol, meaning in ((BLANK, "the blank"), (ANY, "any symbol")):
        if symbol in alphabet:
            raise InputError(
                f"In a Turing machine {symbol} stands for {meaning}, so it cannot be an input symbol."
            )
