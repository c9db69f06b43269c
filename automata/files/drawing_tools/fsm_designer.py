"""The JSON that the Finite State Machine Designer and its forks keep: circles, and links between them."""

from collections.abc import Mapping

from automata.core.errors import InputError
from automata.core.options import Options
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.json_values import as_name
from automata.files.latex import flatten_scripts, plain_label

START_HINT = "Shift-drag from an empty spot to a state to draw the start arrow."
_ENDS = {"link": ("nodeA", "nodeB"), "selflink": ("node", "node"), "startlink": ("node",)}


def read(document: Mapping[str, object], options: Options) -> Content:
    nodes, links = document["nodes"], document.get("links")
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError('A drawing from the FSM designer has a list of "nodes" and a list of "links".')
    draft = Draft(options, start_hint=START_HINT)
    for number, node in enumerate(nodes):
        if not isinstance(node, dict):
            draft.faults.append(f"Node {number} is not a state.")
        elif not node.get("textOnly"):
            name = plain_label(flatten_scripts(_text(node))).strip() or f"#{number}"
            draft.add_state(str(number), name, accepting=node.get("isAcceptState") in (True, "true"))
            if node.get("isInitialState") is True:
                draft.starts.append(str(number))
            draft.place(str(number), node.get("x"), node.get("y"))
    for number, link in enumerate(links, 1):
        kind = str(link.get("type")).strip().lower() if isinstance(link, dict) else ""
        ends = [as_name(link.get(key)) or "?" for key in _ENDS.get(kind, ())]
        if not ends:
            draft.faults.append(f'The "type" of link {number} is not Link, SelfLink or StartLink.')
        elif kind == "startlink":
            draft.starts.append(ends[0])
        else:
            label = _text(link)
            known = label in (options.alphabet or ())
            draft.add_edge(ends[0], label if known else plain_label(label) or None, ends[1])
    return Content(options, "a drawing", drawing=draft)


def _text(item: Mapping[str, object]) -> str:
    return as_name(item.get("text")) or ""
