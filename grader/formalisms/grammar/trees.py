"""A parse tree laid out for SVG. Each subtree has a column of its own, so no two labels can overlap."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_CHARACTER, _GAP, _LEVEL, _MARGIN = 10, 16, 46, 16
_CLEARANCE = 11
"""Between the middle of a label and the end of an edge."""


@dataclass
class Label:
    text: str
    sort: str
    """`variable`, `terminal`, `empty`, or `open` for a variable that a derivation has yet to replace."""
    y: int
    marked: bool = False
    x: int = 0
    left: int = 0
    width: int = 0
    """With `left`, the column of its subtree."""
    children: list["Label"] = field(default_factory=list)


class Edge(NamedTuple):
    x1: int
    y1: int
    x2: int
    y2: int
    marked: bool


class TreePicture(NamedTuple):
    width: int
    height: int
    labels: list[Label]
    edges: list[Edge]


def lay_out(nodes: Sequence[Mapping[str, Any]], empty_word: str, marked: Collection[int] = ()) -> TreePicture:
    """`nodes` is a tree as a report has it. `marked` numbers the rules whose uses stand out."""
    labels = _labels(nodes, empty_word, marked)
    for label in reversed(labels):
        label.width = max(len(label.text) * _CHARACTER + _GAP, sum(child.width for child in label.children))
    for label in labels:
        left = label.left + (label.width - sum(child.width for child in label.children)) // 2
        for child in label.children:
            child.left, left = left, left + child.width
    for label in reversed(labels):
        half = (len(label.text) * _CHARACTER + _GAP) // 2
        middle = (label.children[0].x + label.children[-1].x) // 2 if label.children else 0
        label.x = min(max(middle, label.left + half), label.left + label.width - half)
    edges = [
        Edge(label.x, label.y + _CLEARANCE, child.x, child.y - _CLEARANCE, label.marked)
        for label in labels
        for child in label.children
    ]
    return TreePicture(labels[0].width, max(label.y for label in labels) + _MARGIN, labels, edges)


def _labels(nodes: Sequence[Mapping[str, Any]], empty_word: str, marked: Collection[int]) -> list[Label]:
    """Each comes before its children. An empty rule gets a leaf for the empty word."""
    labels, path = list[Label](), list[Label]()
    for node in nodes:
        leaf = "open" if node.get("open") else "terminal"
        sort = leaf if node["rule"] is None else "variable"
        label = Label(node["symbol"], sort, _MARGIN + node["depth"] * _LEVEL, node["rule"] in marked)
        path[node["depth"] :] = [label]
        if node["depth"]:
            path[-2].children.append(label)
        labels.append(label)
    for label in [label for label in labels if label.sort == "variable" and not label.children]:
        label.children.append(Label(empty_word, "empty", label.y + _LEVEL))
        labels += label.children
    return labels
