"""Nerode's own JSON file."""

from collections.abc import Mapping
from typing import Any

from automata.machine import Automaton

VERSION = 1


def to_native(machine: Automaton) -> dict[str, Any]:
    native: dict[str, Any] = {
        "format": VERSION,
        "alphabet": list(machine.alphabet),
        "states": list(machine.states),
        "start": machine.starts[0] if len(machine.starts) == 1 else list(machine.starts),
        "accepting": [state for state in machine.states if state in machine.accepting],
        "transitions": [list(edge) for edge in machine.transitions],
    }
    if machine.layout:
        native["layout"] = {state: list(point) for state, point in machine.layout.items()}
    return native


def from_native(native: Mapping[str, Any]) -> Automaton:
    """The inverse of `to_native`, for data that we wrote. Anything a user wrote goes through `load`."""
    start = native["start"]
    return Automaton.build(
        states=native["states"],
        alphabet=native["alphabet"],
        starts=[start] if isinstance(start, str) else start,
        accepting=native["accepting"],
        transitions=[(source, label, target) for source, label, target in native["transitions"]],
        layout={state: (x, y) for state, (x, y) in native.get("layout", {}).items()},
    )
