"""Graphviz DOT, by the usual conventions: a double circle accepts, and an arrow from nowhere marks the start.

The file is parsed here and never reaches Graphviz.
"""

import re
from functools import cache

from automata.core.errors import Reading
from automata.core.options import Options, clip
from automata.core.spellings import EMPTY_WORD_COMMANDS, roles_in
from automata.files import graphs
from automata.files.content import Content
from automata.files.dot.syntax import Arrow, Attributes, Graph
from automata.files.draft import Draft
from automata.files.latex import flatten_scripts, to_plain
from automata.files.markup import entities, from_html
from automata.files.text import tidy

_START_HINT = "Draw an arrow to it from a point: start [shape=point]; start -> q0."
_ACCEPT_HINT = "Give an accepting state a double circle: q1 [shape=doublecircle]."
_UNSEEN_SHAPES = ("point", "none", "plaintext", "plain")
_LATEX = re.compile(rf"\$[^$]+\$|\\{{1,2}}(?:{'|'.join(EMPTY_WORD_COMMANDS)}|Sigma)(?![A-Za-z])")


def read(text: str, options: Options) -> Content:
    draft = Draft(options, start_hint=_START_HINT, accept_hint=_ACCEPT_HINT)
    draft.declare_from_comment(text)
    if not draft.exact:
        text = tidy(text, "".join(options.alphabet or ()))
    graph = Graph(text, options.limits)
    shown = cache(lambda label: _shown(label, latex=not draft.exact))
    arrows = [
        graphs.Arrow(source, None if (label := _label(attributes)) is None else shown(label), target, line)
        for arrow in graph.arrows
        if not _hidden(arrow.attributes)
        for source, target, attributes, line in _directed(arrow)
    ]
    nodes = {}
    for name, node in graph.nodes.items():
        label = _label(node)
        written = name if label is None or label == "\\N" else shown(label)
        nodes[name] = graphs.Node(written, _accepts(node), _unseen(node), _blank(name, node))
    graphs.add_graph(draft, nodes, arrows)
    if not draft.starts:
        draft.starts += [n for n in draft.names if "start" in roles_in(graph.nodes[n].get("xlabel", ""))]
    _accept_marked_circles(graph, draft)
    for name in draft.names:
        if point := re.fullmatch(r"([^,]{1,30}),([^,!]{1,30})!?", graph.nodes[name].get("pos", "")):
            draft.place(name, point[1], point[2][1:] if point[2][0] == "-" else "-" + point[2])
    for name in graph.too_late:
        if not _accepts(graph.nodes[name]):
            draft.ask(
                f"{clip(name)} is listed after node [shape=doublecircle]. That affects only nodes not yet "
                "named, so Graphviz draws it with one circle.",
                Reading(f"that {clip(name)} accepts", f"write {clip(name)} [shape=doublecircle]"),
                Reading(f"that {clip(name)} does not accept", "take it out of that list."),
            )
    if not draft.exact:
        draft.bring_into_view()
    return Content(options, "a drawing", drawing=draft)


def _accept_marked_circles(graph: Graph, draft: Draft) -> None:
    """`Mcircle` accepts. But where double circles do that, on the start state it only marks the start."""
    starts = set(draft.starts if draft.accepting else ())
    for key, name in draft.names.items():
        if graph.nodes[key].get("shape", "")[:20].lower() == "mcircle" and not _accepts(graph.nodes[key]):
            draft.accepting += [key] * (key not in starts)
            reading = "the start, not as accepting" if key in starts else "accepting"
            draft.notice("accepting_by_style", f"The Mcircle of {clip(name)} was read as {reading}.")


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


def _accepts(node: Attributes) -> bool:
    return node.get("shape", "")[:6].lower() == "double" or node.get("peripheries") in ("2", "3")


def _shown(label: str, *, latex: bool) -> str:
    """The text that Graphviz, or dot2tex, would draw."""
    if label.startswith("\0"):
        return from_html(label[1:]).strip()
    if latex:
        label = _LATEX.sub(lambda match: to_plain(flatten_scripts(match[0].replace("\\\\", "\\"))), label)
    return entities(re.sub(r"(?s)\\(.)", lambda match: "\n" if match[1] in "nlr" else match[1], label))
