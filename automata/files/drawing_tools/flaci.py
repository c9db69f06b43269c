"""FLACI's save file. Its types are German: DEA and NEA are finite automata."""

from collections.abc import Mapping
from typing import Any

from automata.core.options import Options
from automata.files.content import Content
from automata.files.draft import Draft
from automata.files.json_values import as_name, objects


def read(document: Mapping[str, Any], options: Options) -> Content:
    kind = str(document.get("type", "NEA")).strip().lower()
    if kind not in ("dea", "nea"):
        return Content(options, sort=kind)
    machine, draft = (
        document["automaton"],
        Draft(options, start_hint="In FLACI, mark one state as the start."),
    )
    if isinstance(symbols := machine.get("Alphabet"), list):
        draft.declare(filter(None, map(as_name, symbols)), exact=True)
    for state in objects(machine, "States", draft):
        key = as_name(state.get("ID")) or "?"
        start, accepting = state.get("Start") is True, state.get("Final") is True
        draft.add_state(key, as_name(state.get("Name")) or f"q{key}", start=start, accepting=accepting)
        draft.place(key, state.get("x"), state.get("y"))
        for edge in objects(state, "Transitions", draft):
            labels = edge.get("Labels")
            for label in labels if isinstance(labels, list) and labels else [None]:
                draft.add_edge(key, as_name(label), as_name(edge.get("Target")) or "?")
    return Content(options, sort="fa", drawing=draft)
