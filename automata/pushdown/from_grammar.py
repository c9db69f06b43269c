"""From a grammar to a pushdown automaton, by the textbook's top-down construction."""

from automata.core.words import unused_name
from automata.grammar.grammar import Grammar
from automata.pushdown.machine import EITHER, Move, Pushdown


def to_pushdown(grammar: Grammar, accept_by: str = "final") -> Pushdown:
    """The stack holds the rest of a leftmost derivation: its top is expanded, or matched with the input.

    The machine has the same language in every way of accepting.
    """
    accept_by = "final" if accept_by == EITHER else accept_by
    bottom = unused_name("Z", {*grammar.variables, *grammar.alphabet})
    moves = [
        Move("start", (), (bottom,), (grammar.start, bottom), "loop"),
        *(Move("loop", (), (left,), right, "loop") for left, right in grammar.rules),
        *(Move("loop", (terminal,), (terminal,), (), "loop") for terminal in grammar.alphabet),
        Move("loop", (), (bottom,), (), "accept"),
    ]
    return Pushdown.build(
        start="start", accepting=["accept"], moves=moves, stack=[bottom], accept_by=accept_by
    )
