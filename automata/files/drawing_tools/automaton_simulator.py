"""The save file of automatonsimulator.com: the machine under "dfa" or "nfa", and its drawing beside it."""

from collections.abc import Mapping

from automata.core.errors import InputError
from automata.core.options import Options
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.json_values import as_name, edges_in, names_in


def read(document: Mapping[str, object], options: Options) -> Content:
    sort = str(document.get("type")).lower()
    if sort not in ("dfa", "nfa") and sort in document:
        return Content(options, sort=sort)
    machine, drawn = document.get("dfa") or document.get("nfa"), document.get("states")
    if not isinstance(machine, dict) or not isinstance(drawn, dict):
        raise InputError('A file from automatonsimulator.com has its "states", and a "dfa" or an "nfa".')
    draft = Draft(options)
    for key, state in drawn.items():
        draft.add_state(key)
        if isinstance(state, dict):
            draft.names[key] = as_name(state.get("displayId")) or key
            # The start state cannot be moved, and has no position in the file.
            draft.place(key, state.get("left", 0), state.get("top", 0))
    draft.bring_into_view()
    draft.starts += names_in(machine.get("startState"), "the start state", draft)
    draft.accepting += names_in(machine.get("acceptStates"), "the accepting states", draft)
    for edge in edges_in(machine.get("transitions"), draft):
        draft.add_edge(*edge)
    return Content(options, sort="fa", drawing=draft)
