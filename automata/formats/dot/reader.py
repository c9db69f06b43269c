"""Graphviz DOT, by the usual conventions: a double circle accepts, and an arrow from nowhere marks the start.

The file is parsed here and never reaches Graphviz.
"""

import html
import re
from functools import cache

from automata.formats.dot.syntax import Arrow, Attributes, Graph
from automata.formats.draft import Draft
from automata.formats.latex import flatten_scripts, to_plain
from automata.formats.options import Options, clip
from automata.formats.text import tidy
from automata.machine import Automaton

_HINT = "Draw an arrow to it from a point: start [shape=point]; start -> q0."
_UNSEEN_SHAPES = ("point", "none", "plaintext", "plain")
_START_WORD = re.compile(
    r"(?i)[\W_]*(?:start(?:ing)?|init(?:ial)?|begin|entry|fake|dummy|null|qi)[\W_\d]*|\s*"
)
_LATEX = re.compile(r"\$[^$]+\$|\\{1,2}(?:(?:var)?epsilon|lambda|Sigma)")


def read(text: str, options: Options) -> Automaton:
    draft = Draft(options, start_hint=_HINT)
    draft.declare_from_comment(text)
    if not draft.exact:
        text = tidy(text, "".join(options.alphabet or ()))
    graph = Graph(text, options.limits)
    shown = cache(lambda label: _shown(label, latex=not draft.exact))
    arrows = [
        turned for arrow in graph.arrows if not _hidden(arrow.attributes) for turned in _directed(arrow)
    ]
    labels = [None if (label := _label(arrow.attributes)) is None else shown(label) for arrow in arrows]

    # A node is a state as soon as an arrow enters it, or one that leaves it reads something.
    certain = {arrow.target for arrow in arrows}
    certain.update(
        a.source
        for a, label in zip(arrows, labels, strict=True)
        if (label or "")[:6].strip().lower() not in ("", "start")
    )
    sources = {arrow.source for arrow in arrows}
    pointers = {
        name
        for name, node in graph.nodes.items()
        if name not in certain and (_unseen(node) or (name in sources and _named_start(name, node)))
    }
    # Some books mark an accepting state with an arrow out of it, to nowhere.
    read_into = {a.target for a, label in zip(arrows, labels, strict=True) if label or a.source in pointers}
    exits = {name for name in certain - sources - read_into if _blank(name, graph.nodes[name])}
    for name, node in graph.nodes.items():
        if name not in pointers and name not in exits:
            label = _label(node)
            written = name if label is None or label == "\\N" else shown(label)
            tidied = written if draft.exact else " ".join(written.split()) or name
            draft.add_state(name, tidied, accepting=_accepts(node))
            if point := re.fullmatch(r"([^,]{1,30}),([^,!]{1,30})!?", node.get("pos", "")):
                draft.place(name, point[1], point[2][1:] if point[2][0] == "-" else "-" + point[2])
    for arrow, label in zip(arrows, labels, strict=True):
        if arrow.source in pointers:
            draft.starts.append(arrow.target)
            continue
        if arrow.target in exits:
            draft.accepting.append(arrow.source)
            continue
        if label == "":
            draft.notice("blank_label", 'An edge with label="" was read as an empty move.')
        draft.add_edge(arrow.source, label, arrow.target, f"Line {arrow.line}")
    for name in graph.too_late:
        if not _accepts(graph.nodes[name]):
            draft.notice(
                "late_shape",
                f"{clip(name)} is not accepting: node [shape=doublecircle] affects only nodes not yet named.",
            )
    if not draft.exact:
        draft.bring_into_view()
    return draft.finish()


def _hidden(attributes: Attributes) -> bool:
    return "invis" in attributes.get("style", "")[:100]


def _directed(arrow: Arrow) -> list[Arrow]:
    backwards = arrow._replace(source=arrow.target, target=arrow.source)
    return {"back": [backwards], "both": [arrow, backwards]}.get(arrow.attributes.get("dir", ""), [arrow])


def _label(attributes: Attributes) -> str | None:
    keys = ("texlbl", "label", "xlabel", "headlabel", "taillabel")
    return next((attributes[key] for key in keys if attributes.get(key)), attributes.get("label"))


def _unseen(node: Attributes) -> bool:
    return node.get("shape", "")[:20].lower() in _UNSEEN_SHAPES or _hidden(node)


def _blank(name: str, node: Attributes) -> bool:
    """A state may be drawn as bare text, but not as nothing."""
    wordless = _hidden(node) or node.get("shape") == "point" or not node.get("label", name)[:100].strip()
    return _unseen(node) and wordless and not _accepts(node)


def _named_start(name: str, node: Attributes) -> bool:
    return not _accepts(node) and bool(_START_WORD.fullmatch(node.get("label", name)[:40]))


def _accepts(node: Attributes) -> bool:
    return node.get("shape", "")[:6].lower() == "double" or node.get("peripheries") in ("2", "3")


def _shown(label: str, *, latex: bool) -> str:
    """The text that Graphviz, or dot2tex, would draw."""
    if label.startswith("\0"):
        return _entities(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br\b[^<>]*>", "\n", label[1:]))).strip()
    if latex:
        label = _LATEX.sub(lambda match: to_plain(flatten_scripts(match[0].replace("\\\\", "\\"))), label)
    return _entities(re.sub(r"(?s)\\(.)", lambda match: "\n" if match[1] in "nlr" else match[1], label))


def _entities(text: str) -> str:
    return re.sub(r"&#?\w{1,8};", lambda match: html.unescape(match[0]), text)
