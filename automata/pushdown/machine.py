"""A pushdown automaton as its author wrote it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from automata.core.drawing import Point
from automata.core.errors import InputError, Note
from automata.core.limits import Budget
from automata.core.words import Alphabet, make_alphabet, split_word
from automata.grammar.grammar import Grammar
from automata.pushdown.conversion import RunGrammar
from automata.pushdown.triples import by_triples

ACCEPT_BY = {"final": "final state", "empty": "empty stack", "both": "final state and empty stack together"}
"""The ways in which a machine can accept, each with what follows "accepts by"."""
EITHER = "either"
"""In place of one of those: the way that the machine states, or else its `implied_acceptance`."""
Stack = tuple[str, ...]
"""The top comes first."""


class Move(NamedTuple):
    """Each of `read`, `pop` and `push` may be empty, or have several symbols."""

    source: str
    read: tuple[str, ...]
    pop: Stack
    push: Stack
    target: str


@dataclass(frozen=True)
class Pushdown:
    """Immutable. Make one with `Pushdown.build`, which validates it."""

    states: tuple[str, ...]
    alphabet: Alphabet
    start: str
    accepting: frozenset[str]
    moves: tuple[Move, ...]
    stack: Stack = ()
    """What the stack holds at the start."""
    accept_by: str = "final"
    """One of `ACCEPT_BY`: what must hold once the whole word is read."""
    layout: Mapping[str, Point] = field(default_factory=dict, compare=False)
    notices: tuple[Note, ...] = field(default=(), compare=False)
    """What the reader had to interpret."""
    bends: Mapping[tuple[str, str], float] = field(default_factory=dict, compare=False)
    """As `Drawing.bends`."""
    stated_acceptance: str | None = field(default=None, compare=False)
    """How its file says that it accepts. Whoever read the file may have chosen another way."""
    formalism = "pushdown"

    @classmethod
    def build(
        cls,
        *,
        start: str,
        accepting: Iterable[str],
        moves: Iterable[Move],
        stack: Iterable[str] = (),
        accept_by: str = "final",
        states: Iterable[str] = (),
        alphabet: Iterable[str] = (),
        layout: Mapping[str, Point] | None = None,
        notices: Iterable[Note] = (),
    ) -> "Pushdown":
        """The moves' states and symbols are added to those given. A move given twice is kept once."""
        check_acceptance(accept_by)
        listed, final = tuple(dict.fromkeys(moves)), list(accepting)
        used = (state for move in listed for state in (move.source, move.target))
        names = tuple(dict.fromkeys([*states, start, *used, *final]))
        symbols = make_alphabet([*alphabet, *(symbol for move in listed for symbol in move.read)])
        return cls(
            names,
            symbols,
            start,
            frozenset(final),
            listed,
            (*stack,),
            accept_by,
            dict(layout or {}),
            (*notices,),
        )

    @property
    def stack_symbols(self) -> list[str]:
        return sorted({*self.stack, *(symbol for move in self.moves for symbol in move.pop + move.push)})

    @property
    def by_final_state(self) -> bool:
        """Whether a run must end in an accepting state."""
        return self.accept_by != "empty"

    @property
    def by_empty_stack(self) -> bool:
        """Whether a run must end with an empty stack."""
        return self.accept_by != "final"

    @property
    def implied_acceptance(self) -> str:
        """What a machine means when it does not say: final state, unless only an empty stack could accept."""
        can_empty = not self.stack or any(
            move.pop.count(self.stack[-1]) > move.push.count(self.stack[-1]) for move in self.moves
        )
        return "empty" if can_empty and not self.accepting else "final"

    @cached_property
    def converted(self) -> RunGrammar:
        """Its grammar, by which every word is decided: simulating could follow empty moves for ever.

        Raises OverBudget.
        """
        return RunGrammar(self, Budget())

    def to_grammar(self) -> Grammar:
        return self.converted.grammar

    def other_grammar(self, budget: Budget) -> Grammar:
        return by_triples(self, budget)

    def accepts(self, word: str) -> bool:
        return set(split_word(word, self.alphabet)) <= set(self.alphabet) and self.converted.grammar.accepts(
            word
        )


def check_acceptance(accept_by: str) -> None:
    if accept_by not in ACCEPT_BY:
        raise InputError(f'Acceptance is by "final" state, "empty" stack or "both", not by "{accept_by}".')


def show_label(move: Move) -> str:
    """`a, X → YZ`."""
    read, pop, push = (
        (" " if any(len(symbol) > 1 for symbol in symbols) else "").join(symbols) or "ε"
        for symbols in move[1:4]
    )
    return f"{read}, {pop} → {push}"
