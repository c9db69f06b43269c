"""Graphviz DOT. Names and labels are escaped, so they can only ever be text."""

import re

from automata.core.drawing import Drawing
from automata.files.writing import alphabet_comment, drawn_edges

_KEYWORDS = ("node", "edge", "graph", "digraph", "subgraph", "strict")
_ESCAPES = {"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n", "\r": "&#13;"}


def write(drawing: Drawing) -> str:
    # Our own identifiers start with an underscore, which a plain name never does.
    ids = {state: state if _is_plain(state) else f"_state{i}" for i, state in enumerate(drawing.states)}
    lines = [f"// {alphabet_comment(drawing)}", "rankdir=LR;", "node [shape=circle];"]
    for state in drawing.states:
        attributes = [] if ids[state] == state else [f"label={_quote(state)}"]
        if state in drawing.accepting:
            attributes.append("shape=doublecircle")
        if state in drawing.layout:
            x, y = drawing.layout[state]
            attributes.append(f'pos="{x},{-y}!"')
        lines.append(f"{ids[state]} [{', '.join(attributes)}];" if attributes else f"{ids[state]};")
    for i, state in enumerate(drawing.starts):
        lines += [f"_start{i} [shape=point];", f"_start{i} -> {ids[state]};"]
    lines += [f"{ids[p]} -> {ids[q]} [label={_quote(label)}];" for p, label, q in drawn_edges(drawing)]
    return "digraph automaton {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _is_plain(name: str) -> bool:
    return bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*|[0-9]+", name)) and name.lower() not in _KEYWORDS


def _quote(text: str) -> str:
    return '"' + "".join(_ESCAPES.get(character, character) for character in text) + '"'
