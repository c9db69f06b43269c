"""A drawing as a table for a page. Copied as text, one of states and symbols can be read back."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from automata.core.drawing import Drawing, LabelledEdge
from automata.drawing.lettering import show_label

_FEW_COLUMNS = 16
_MOST_CELLS = 4_000
_START = '<span role="img" aria-label="start">→</span> '
_ACCEPTING = '<span role="img" aria-label="accepting">*</span> '
_LOOK_HERE = '<span class="badge undecided look-here"></span>'
_MARK_NAMES = {"hint": "look here", "added": "new", "removed": "goes", "changed": "changed"}


class Marks(NamedTuple):
    """Each mark is "hint", "added", "removed" or "changed"."""

    states: Mapping[str, str]
    edges: Mapping[LabelledEdge, str]

    @classmethod
    def of(cls, drawing: Drawing, states: Iterable[str], numbers: Iterable[int], mark: str) -> "Marks":
        """Edges are numbered from 1."""
        marked = set(numbers)
        edges = (edge for number, edge in enumerate(drawing.edges, 1) if number in marked)
        return cls(dict.fromkeys(states, mark), dict.fromkeys(edges, mark))


class Table(NamedTuple):
    columns: list[str]
    body: SafeString
    """The rows. A template takes ten times as long over a large machine's."""


def table_of(drawing: Drawing, empty_word: str, marks: Marks) -> Table:
    """A row for each state, or for each edge where a label has several fields."""
    return (_by_edge if drawing.stacked else _by_state)(drawing, empty_word, marks)


def _by_state(drawing: Drawing, empty_word: str, marks: Marks) -> Table:
    """A column for each label or, with many labels and many states, one column that lists a state's edges."""
    marked = {*marks.states, *(edge.source for edge in marks.edges)}
    targets: dict[str, dict[str, list[str]]] = {state: {} for state in drawing.states}
    for source, (label,), target in drawing.edges:
        targets[source].setdefault(label, []).append(target)
    labels = list(dict.fromkeys([*drawing.alphabet, *sorted({edge.label[0] for edge in drawing.edges})]))
    listed = len(labels) > _FEW_COLUMNS and len(labels) * len(drawing.states) > _MOST_CELLS

    def cells(leaving: Mapping[str, list[str]]) -> list[str]:
        if listed:
            return ["; ".join(f"{show_label(a, empty_word)} → {', '.join(to)}" for a, to in leaving.items())]
        return [", ".join(leaving.get(label, ())) for label in labels]

    rows = [
        f'<tr data-state="{number}"><th scope="row">'
        f"{_START * (state in drawing.starts)}{_ACCEPTING * (state in drawing.accepting)}"
        f"{escape(state)}{_LOOK_HERE * (state in marked)}</th>"
        + "".join(f"<td>{escape(cell) or '–'}</td>" for cell in cells(leaving))
        + "</tr>"
        for number, (state, leaving) in enumerate(targets.items())
    ]
    columns = ["Edges"] if listed else [show_label(label, empty_word) for label in labels]
    return Table(columns, mark_safe("\n".join(rows)))


def _by_edge(drawing: Drawing, empty_word: str, marks: Marks) -> Table:
    rows = []
    for number, edge in enumerate(drawing.edges, 1):
        mark = marks.edges.get(edge)
        badge = f' <span class="badge undecided">{_MARK_NAMES[mark]}</span>' if mark else ""
        rows.append(
            f'<tr data-move="{number}"><th scope="row">{escape(edge.source)}{badge}</th>'
            + "".join(f"<td><code>{escape(show_label(text, empty_word))}</code></td>" for text in edge.label)
            + f"<td>{escape(edge.target)}</td></tr>"
        )
    return Table([*drawing.fields, "To"], mark_safe("\n".join(rows)))
