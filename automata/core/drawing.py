"""States and labelled edges, with no meaning. Pictures, tables, graph formats and similarity take this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

Point = tuple[float, float]

Label = tuple[str, ...]
"""The text of each of the drawing's fields. An empty one stands for the empty word."""


class LabelledEdge(NamedTuple):
    source: str
    label: Label
    target: str


@dataclass(frozen=True)
class Drawing:
    states: tuple[str, ...]
    starts: tuple[str, ...]
    accepting: frozenset[str]
    edges: tuple[LabelledEdge, ...]
    """In the machine's own order. Reports number them from 1."""
    alphabet: tuple[str, ...] = ()
    fields: tuple[str, ...] = ("Read",)
    """The heading of each field of a label."""
    pattern: str = "{}"
    """How the fields stand on an arrow, such as `{}, {} → {}`."""
    layout: Mapping[str, Point] = field(default_factory=dict)
    """Centres of states in pixels, y growing downwards. Any state may be missing."""
    bends: Mapping[tuple[str, str], float] = field(default_factory=dict)
    """The arrows that the author shaped, by source and target: how many pixels the middle lies to the left
    of the straight line or, for a loop, its direction in degrees clockwise from the right."""
    remarks: tuple[str, ...] = ()
    """What a picture cannot show, in sentences."""

    @property
    def stacked(self) -> bool:
        """Whether each label needs a line of its own. Labels of one field stand side by side."""
        return len(self.fields) > 1

    @cached_property
    def arrows(self) -> dict[tuple[str, str], list[Label]]:
        """The labels from each state to each other, since a picture has one arrow for a pair."""
        merged: dict[tuple[str, str], list[Label]] = {}
        for source, label, target in self.edges:
            merged.setdefault((source, target), []).append(label)
        return merged

    def show_label(self, label: Label, empty_word: str = "ε") -> str:
        return self.pattern.format(*("␣" if text == " " else text or empty_word for text in label))
