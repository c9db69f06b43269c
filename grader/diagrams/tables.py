"""A machine's transition table for a page. Copied as text, it is a table that `automata.load` reads."""

from collections.abc import Container, Mapping
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from automata.drawing.lettering import show_label
from automata.finite.machine import Automaton

_FEW_COLUMNS = 16
_MOST_CELLS = 4_000
_START = '<span role="img" aria-label="start">→</span> '
_ACCEPTING = '<span role="img" aria-label="accepting">*</span> '
_LOOK_HERE = '<span class="badge undecided look-here"></span>'


class Table(NamedTuple):
    columns: list[str]
    body: SafeString
    """The rows. A template takes ten times as long over a large machine's."""


def transition_table(machine: Automaton, empty_word: str, marked: Container[str]) -> Table:
    """A column for each label or, with many labels and many states, one column that lists a state's edges."""
    targets: dict[str, dict[str, list[str]]] = {state: {} for state in machine.states}
    for source, label, target in machine.transitions:
        targets[source].setdefault(label, []).append(target)
    labels = list(dict.fromkeys([*machine.alphabet, *sorted({label for _, label, _ in machine.transitions})]))
    listed = len(labels) > _FEW_COLUMNS and len(labels) * len(machine.states) > _MOST_CELLS

    def cells(leaving: Mapping[str, list[str]]) -> list[str]:
        if listed:
            return ["; ".join(f"{show_label(a, empty_word)} → {', '.join(to)}" for a, to in leaving.items())]
        return [", ".join(leaving.get(label, ())) for label in labels]

    rows = [
        f'<tr data-state="{number}"><th scope="row">'
        f"{_START * (state in machine.starts)}{_ACCEPTING * (state in machine.accepting)}"
        f"{escape(state)}{_LOOK_HERE * (state in marked)}</th>"
        + "".join(f"<td>{escape(cell) or '–'}</td>" for cell in cells(leaving))
        + "</tr>"
        for number, (state, leaving) in enumerate(targets.items())
    ]
    columns = ["Edges"] if listed else [show_label(label, empty_word) for label in labels]
    return Table(columns, mark_safe("\n".join(rows)))
