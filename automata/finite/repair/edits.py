"""The edits that turn one drawing into another, as instructions to the student."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count, zip_longest

from automata.core.wording import edge_from
from automata.finite.grading.shape import renamed
from automata.finite.machine import Automaton, Edge
from automata.grading.report import Edit, EditCode


def fresh_names(machine: Automaton) -> Iterator[str]:
    """Names for added states that the machine does not use."""
    taken = set(machine.states)
    return (name for number in count(len(taken)) if (name := f"q{number}") not in taken)


def edits_between(before: Automaton, after: Automaton, new_names: Mapping[str, str]) -> list[Edit]:
    """Renamings come first, so the messages after them use the new names. A removed state takes the edges
    out of it along."""
    edits = [_edit("rename_state", f"Rename {old} to {new}.", [old, new]) for old, new in new_names.items()]
    before = renamed(before, new_names) if new_names else before
    old_states, new_states = set(before.states), set(after.states)
    for state in after.states:
        if state not in old_states:
            sort = "an accepting state" if state in after.accepting else "a state"
            edits.append(_edit("add_state", f"Add {sort} {state}.", [state]))
    edits += _start_edits(before, after)
    for state in before.states:
        if state in new_states and (state in before.accepting) != (state in after.accepting):
            sort = "accepting" if state in after.accepting else "non-accepting"
            edits.append(_edit("flip_accepting", f"Make {state} {sort}.", [state]))
    edits += _edge_edits([edge for edge in before.transitions if edge[0] in new_states], after.transitions)
    edits += [
        _edit("remove_state", f"Remove the state {state}.", [state])
        for state in before.states
        if state not in new_states
    ]

    own = {new: old for old, new in new_names.items()}
    for edit in edits[len(new_names) :] if own else ():
        edit["states"] += [own[state] for state in edit["states"] if state in own]
        edit["edges"] = [[own.get(p, p), label, own.get(q, q)] for p, label, q in edit["edges"]]
    return edits


def _edit(
    code: EditCode, message: str, states: list[str], old: Edge | None = None, new: Edge | None = None
) -> Edit:
    return {
        "code": code,
        "message": message,
        "states": states,
        "edges": [list(old)] if old else [],
        "new_edges": [list(new)] if new else [],
    }


def _start_edits(before: Automaton, after: Automaton) -> Iterator[Edit]:
    """Moving one start onto another is how a machine comes to have fewer."""
    gained = [state for state in after.starts if state not in before.starts]
    for old in before.starts:
        if old not in after.starts:
            if gained:
                new = gained.pop()
                yield _edit("move_start", f"Move the start from {old} to {new}.", [old, new])
            else:
                yield _edit("move_start", f"Take the start mark off {old}.", [old])


def _edge_edits(before: Iterable[Edge], after: Iterable[Edge]) -> Iterator[Edit]:
    """An edge lost and an edge gained, from one state on one label, are one edge redirected."""
    changes: dict[tuple[str, str], tuple[list[Edge], list[Edge]]] = {}
    changed = set(before) ^ set(after)
    for side, edges in enumerate((before, after)):
        for edge in edges:
            if edge in changed:
                changes.setdefault(edge[:2], ([], []))[side].append(edge)
    for (source, label), (lost, gained) in changes.items():
        name = edge_from(source, label)
        for old, new in zip_longest(lost, gained):
            if old and new:
                message = f"Point the {name} at {new[2]} instead of {old[2]}."
                yield _edit("redirect_edge", message, [source], old, new)
            elif old:
                yield _edit("remove_edge", f"Remove the {name} to {old[2]}.", [source], old)
            else:
                yield _edit("add_edge", f"Add an {name} to {new[2]}.", [source], new=new)
