"""What the writers of drawings share."""

import json
import re
from collections.abc import Mapping

from automata.core.drawing import Drawing, Point
from automata.core.errors import InputError
from automata.core.spellings import names_empty_word
from automata.core.words import Alphabet, split_word
from automata.drawing.layout import positions


def places(drawing: Drawing) -> Mapping[str, Point]:
    """The author's positions, untouched, if every state has one."""
    return drawing.layout if all(state in drawing.layout for state in drawing.states) else positions(drawing)


def has_plain_labels(drawing: Drawing) -> bool:
    """Whether every label is one symbol that no reader could take for anything else."""
    labels = {(symbol,) for symbol in ("", *drawing.alphabet)}
    plain = all(re.fullmatch("[A-Za-z0-9]+", s) and not names_empty_word(s) for s in drawing.alphabet)
    return plain and all(edge.label in labels for edge in drawing.edges)


def drawn_edges(drawing: Drawing, empty_word: str = "ε") -> list[tuple[str, str, str]]:
    """Edges as they are to be labelled: one arrow for a pair of states, where commas cannot mislead."""
    if drawing.stacked:
        return [(p, drawing.show_label(label, empty_word), q) for p, label, q in drawing.edges]
    if has_plain_labels(drawing):
        return [
            (p, ",".join(label or empty_word for (label,) in labels), q)
            for (p, q), labels in drawing.arrows.items()
        ]
    return [(p, label or _empty_sign(drawing.alphabet, empty_word), q) for p, (label,), q in drawing.edges]


def _empty_sign(alphabet: Alphabet, preferred: str) -> str:
    for sign in (preferred, "ε", "λ", "Λ", "ϵ", "ɛ", "eps", "<eps>"):
        if not set(split_word(sign, alphabet)) <= set(alphabet):
            return sign
    raise InputError("Every way of writing the empty move is a symbol of this alphabet. Convert it to json.")


def alphabet_comment(drawing: Drawing) -> str:
    """For formats with no place for an alphabet. `Draft.declare_from_comment` reads it back."""
    return f"Nerode alphabet: {json.dumps(drawing.alphabet)}"
