"""The conventions by which a plain graph, in DOT or Mermaid, is an automaton."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from automata.core.spellings import says_start
from automata.files.draft import Draft


class Node(NamedTuple):
    text: str
    accepting: bool = False
    unseen: bool = False
    """Whether it is drawn as no state is, so that it may be the tail of the start arrow."""
    blank: bool = False
    """Whether it is drawn as nothing, so that an arrow into it may mark an accepting state."""


class Arrow(NamedTuple):
    source: str
    label: str | None
    target: str
    line: int


def add_graph(draft: Draft, nodes: Mapping[str, Node], arrows: Sequence[Arrow]) -> None:
    """An arrow from nowhere marks the start. In some books, one to nowhere marks an accepting state."""
    # A node is a state as soon as an arrow enters it, or one that leaves it reads something.
    certain = {arrow.target for arrow in arrows}
    certain.update(arrow.source for arrow in arrows if not says_start(arrow.label or ""))
    sources = {arrow.source for arrow in arrows}
    tails = {
        key
        for key, node in nodes.items()
        if key not in certain
        and (node.unseen or (key in sources and not node.accepting and says_start(node.text)))
    }
    read_into = {arrow.target for arrow in arrows if arrow.label or arrow.source in tails}
    exits = {key for key in certain - sources - read_into if nodes[key].blank}
    for key, node in nodes.items():
        if key not in tails and key not in exits:
            name = node.text if draft.exact else " ".join(node.text.split()) or key
            draft.add_state(key, name, accepting=node.accepting)
    for source, label, target, line in arrows:
        if source in tails:
            draft.starts.append(target)
        elif target in exits:
            draft.accepting.append(source)
        else:
            if label == "":
                draft.notice("blank_label", 'An edge labelled "" was read as an empty move.')
            draft.add_edge(source, label, target, f"Line {line}")
