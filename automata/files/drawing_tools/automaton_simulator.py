"""The save file of automatonsimulator.com: the machine under "dfa" or "nfa", and its drawing beside it."""

from collections.abc import Mapping

from automata.core.errors import InputError
from automata.core.options import Options
from automata.files.draft import Draft
from automata.files.refusals import other_machine
from automata.finite.notation.definitions import json_fields


def read(document: Mapping[str, object], options: Options) -> Draft:
    if "pda" in document:
        raise other_machine("pda")
    machine, drawn = document.get("dfa") or document.get("nfa"), document.get("states")
    if not isinstance(machine, dict) or not isinstance(drawn, dict):
        raise InputError('A file from automatonsimulator.com has its "states", and a "dfa" or an "nfa".')
    draft = json_fields.read({**machine, "states": list(drawn)}, options)
    for key, state in drawn.items():
        if isinstance(state, dict):
            draft.names[key] = json_fields.as_name(state.get("displayId")) or key
            # The start state cannot be moved, and has no position in the file.
            draft.place(key, state.get("left", 0), state.get("top", 0))
    draft.bring_into_view()
    return draft
