"""What the writers share."""

import json
import re
from collections.abc import Mapping

from automata.core.drawing import Drawing, Point
from automata.core.errors import InputError
from automata.core.spellings import names_empty_word
from automata.core.words import split_word
from automata.drawing.layout import positions
from automata.finite.machine import Automaton, Edge


def places(drawing: Drawing) -> Mapping[str, Point]:
    """The author's positions, untouched, if every state has one."""
    return drawing.layout if all(state in drawing.layout for state in drawing.states) else positions(drawing)


def has_plain_labels(machine: Automaton) -> bool:
    """Whether every label is one symbol that no reader could take for anything else."""
    symbols = {"", *machine.alphabet}
    return all(re.fullmatch("[A-Za-z0-9]+", s) and not names_empty_word(s) for s in machine.alphabet) and all(
        label in symbols for _, label, _ in machine.transitions
    )


def drawn_edges(machine: Automaton, empty_word: str = "ε") -> list[Edge]:
    """Edges as they are to be labelled: one arrow for a pair of states, where commas cannot mislead."""
    if has_plain_labels(machine):
        return [
            (p, ",".join(label or empty_word for (label,) in labels), q)
            for (p, q), labels in machine.drawing.arrows.items()
        ]
    return [(p, label or _empty_sign(machine, empty_word), q) for p, label, q in machine.transitions]


def _empty_sign(machine: Automaton, preferred: str) -> str:
    for sign in (preferred, "ε", "λ", "Λ", "ϵ", "ɛ", "eps", "<eps>"):
        if not set(split_word(sign, machine.alphabet)) <= set(machine.alphabet):
            return sign
    raise InputError("Every way of writing the empty move is a symbol of this alphabet. Convert it to json.")


def alphabet_comment(machine: Automaton) -> str:
    """For formats with no place for an alphabet. `Draft.declare_from_comment` reads it back."""
    return f"Nerode alphabet: {json.dumps(machine.alphabet)}"
