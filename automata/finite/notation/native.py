"""Nerode's own JSON file."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from automata.core.errors import InputError
from automata.core.options import Options
from automata.files.native import FARTHEST, read_bends, write_bends
from automata.finite.machine import Automaton

VERSION = 1
KEYS = frozenset({"format", "alphabet", "states", "start", "accepting", "transitions", "layout", "bends"})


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
    arrows = {(source, target) for source, _, target in machine.transitions} if machine.bends else set()
    if bends := write_bends({arrow: amount for arrow, amount in machine.bends.items() if arrow in arrows}):
        native["bends"] = bends
    return native


def from_native(native: Mapping[str, Any], *, string_labels: bool = True) -> Automaton:
    """The inverse of `to_native`, for data that we wrote. Anything a user wrote goes through `load`."""
    start = native["start"]
    machine = Automaton.build(
        states=native["states"],
        alphabet=native["alphabet"],
        starts=[start] if isinstance(start, str) else start,
        accepting=native["accepting"],
        transitions=map(tuple, native["transitions"]),
        layout={state: (x, y) for state, (x, y) in native["layout"].items()} if "layout" in native else None,
        string_labels=string_labels,
    )
    return replace(machine, bends=read_bends(native["bends"])) if "bends" in native else machine


def read_if_clean(native: Mapping[str, Any], options: Options) -> Automaton | None:
    """The machine, if the file is just as we would write it and within the limits; otherwise None.

    Nearly every native file is, and these checks run at the speed of the built-in sets. The rest go to
    the general JSON reader, which is slower and can say what is wrong. So do string labels, whose steps
    count towards the limit on states.
    """
    limits = options.limits
    try:
        states, symbols, edges = native["states"], native["alphabet"], native["transitions"]
        layout = native.get("layout", {})
        clean = (
            native["format"] == VERSION
            and KEYS.issuperset(native)
            and type(native["start"]) in (str, list)
            and type(states) is type(symbols) is type(edges) is type(native["accepting"]) is list
            and len(states) <= limits.states
            and len(edges) <= limits.edges
            and len(symbols) <= limits.symbols
            and {str}.issuperset(map(type, states + symbols))
            and {list}.issuperset(map(type, edges))
            and (layout == {} or _is_clean_layout(layout, states))
        )
        if clean and (options.alphabet is None or set(options.alphabet) == set(symbols)):
            return from_native(native, string_labels=False)
    except (InputError, KeyError, TypeError, ValueError, AttributeError):
        pass
    return None


def _is_clean_layout(layout: Mapping[str, Any], states: list[str]) -> bool:
    values = chain.from_iterable(layout.values())
    return layout.keys() <= set(states) and all(-FARTHEST < value < FARTHEST for value in values)
