"""An automaton whose edges carry regular expressions, as state elimination leaves it.

It is neither a DFA nor an NFA, so it is read as the expression for its language.
"""

import re
from dataclasses import replace

from automata.core.errors import InputError, Note
from automata.core.options import check_limit, clip
from automata.files.draft import Draft, DrawnEdge
from automata.finite.machine import Automaton, Edge

_EXPRESSION = re.compile(r"[\w)]\^?[*∗]|\([^()]*\w ?[+|∪] ?\w[^()]*\) ?[\w(]|[\w)] ?\([^()]*\w ?[+|∪] ?\w")


def has_expressions(draft: Draft) -> bool:
    """Only if none of their signs can be a symbol."""
    if draft.exact or draft.options.labels == "jflap":
        return False
    labels = {edge.label for edge in draft.edges if edge.label}
    symbols = set("".join(draft.options.alphabet or draft.alphabet or ())) | labels
    return symbols.isdisjoint("*∗()") and any(_EXPRESSION.search(label[:1_000]) for label in labels)


def read(draft: Draft) -> Automaton:
    from automata.regex import read_expression, to_expression

    options, names = draft.options, draft.names
    alphabet, limits = options.alphabet or draft.alphabet, options.limits
    draft.check_states()
    size = sum(len(edge.label or "") for edge in draft.edges)
    check_limit(size, limits.regex_characters, "characters in the expressions on its edges")
    edges: list[Edge] = []
    parts: list[Automaton] = []
    for number, edge in enumerate(draft.edges):
        try:
            part = read_expression(_expression_on(edge, draft), alphabet, options.plus, limits=limits)
        except InputError as error:
            draft.faults.append(
                f"{draft.describe(edge.source, edge.target, edge.place)} is not understood. {error}"
            )
            continue
        parts.append(part)
        edges += [(f"{number} {p}", label, f"{number} {q}") for p, label, q in part.transitions]
        edges += [(f"state {edge.source}", "", f"{number} {start}") for start in part.starts]
        edges += [(f"{number} {end}", "", f"state {edge.target}") for end in sorted(part.accepting)]
        check_limit(len(edges), limits.edges, "edges, with its expressions written out")
    if draft.faults:
        raise InputError(*draft.faults)
    machine = Automaton.build(
        states=dict.fromkeys([*(f"state {key}" for key in names), *(q for p, _, r in edges for q in (p, r))]),
        alphabet={symbol for part in parts for symbol in part.alphabet},
        starts=[f"state {key}" for key in draft.starts],
        accepting=[f"state {key}" for key in draft.accepting],
        transitions=edges,
    )
    if _is_one_expression(draft):
        whole = parts[0]
    else:
        text = to_expression(machine, limits=limits)
        whole = read_expression(text, machine.alphabet, limits=limits, find_readings=False)
        whole = replace(whole, needs_elimination=True)
    notice = Note(
        "expression_edges",
        f"The edges carry regular expressions, so this was read as {clip(whole.expression or '', 200)}.",
    )
    if draft.from_jflap:
        draft.notice("label_reading", "JFLAP itself reads such a label sign by sign, as one word.")
    notices = [notice, *draft.notices, *(note for part in parts for note in part.notices)]
    return replace(whole, notices=tuple(dict.fromkeys(notices)))


def _expression_on(edge: DrawnEdge, draft: Draft) -> str:
    """Commas and line breaks separate choices, as on any edge."""
    if edge.label is None or not {edge.source, edge.target} <= draft.names.keys():
        raise InputError("It needs a label, and a state at each end.")
    label = edge.label.strip() or "ε"
    if "," in (draft.options.alphabet or ()) or re.search(r"[\[{]", label):
        return label
    return re.sub(r"\s*[,\n]\s*", "|", label)


def _is_one_expression(draft: Draft) -> bool:
    """One edge from the start to the accepting state: the elimination is finished."""
    edge = draft.edges[0]
    ends = [edge.source], [edge.target]
    return len(draft.edges) == 1 and edge.source != edge.target and (draft.starts, draft.accepting) == ends
