"""Nerode's own JSON file of a pushdown automaton, which the editor posts and downloads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.draft import Draft
from automata.files.native import read_bends, write_bends
from automata.pushdown.machine import Move, Pushdown
from automata.pushdown.notation.draft import PushdownDraft

FORMAT = "nerode-pushdown"
VERSION = 1
_KEYS = (
    "format",
    "version",
    "alphabet",
    "states",
    "start",
    "accepting",
    "stack",
    "accept_by",
    "moves",
    "layout",
    "bends",
)


def to_native(machine: Pushdown) -> dict[str, Any]:
    """How the machine accepts is left out where the rest implies it."""
    native: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "alphabet": list(machine.alphabet),
        "states": list(machine.states),
        "start": machine.start,
        "accepting": [state for state in machine.states if state in machine.accepting],
        "stack": list(machine.stack),
        "moves": [[p, list(read), list(pop), list(push), q] for p, read, pop, push, q in machine.moves],
    }
    if machine.accept_by != machine.implied_acceptance:
        native["accept_by"] = machine.accept_by
    if machine.layout:
        native["layout"] = {state: list(point) for state, point in machine.layout.items()}
    if machine.bends:
        native["bends"] = write_bends(machine.bends)
    return native


def from_native(native: Mapping[str, Any], accept_by: str | None = None) -> Pushdown:
    """The inverse of `to_native`, for data that we wrote. What a user wrote goes through `load_pushdown`."""
    machine = Pushdown.build(
        states=native["states"],
        alphabet=native["alphabet"],
        start=native["start"],
        accepting=native["accepting"],
        stack=native["stack"],
        moves=[Move(p, (*read,), (*pop,), (*push,), q) for p, read, pop, push, q in native["moves"]],
        layout={state: (x, y) for state, (x, y) in native.get("layout", {}).items()},
    )
    accept_by = accept_by or native.get("accept_by") or machine.implied_acceptance
    return replace(machine, accept_by=accept_by, bends=read_bends(native.get("bends")))


def read(native: Mapping[str, object], faults: Sequence[str], options: Options) -> PushdownDraft:
    """`faults` are those already found in the JSON."""
    if native.get("version") != VERSION:
        raise InputError(
            f"This pushdown automaton has the version {clip(str(native.get('version')))}. "
            f"This release of Nerode reads version {VERSION}."
        )
    draft = PushdownDraft(Draft(options))
    draft.drawing.faults += faults
    draft.drawing.faults += [
        f'The key "{clip(key)}" is not understood.' for key in native if key not in _KEYS
    ]

    def names(key: str) -> tuple[str, ...]:
        if (listed := _strings(native.get(key, []))) is None:
            draft.drawing.faults.append(f'"{key}" must be a list of names in quotation marks.')
        return listed or ()

    for state in names("states"):
        draft.drawing.add_state(state)
    if alphabet := names("alphabet"):
        draft.drawing.declare(alphabet)
    start, stack, moves = native.get("start"), native.get("stack"), native.get("moves", [])
    draft.drawing.starts += [start] if isinstance(start, str) else [] if start is None else names("start")
    draft.drawing.accepting += names("accepting")
    draft.stack = stack if stack is None or isinstance(stack, str) else tuple(filter(None, names("stack")))
    if "accept_by" in native:
        draft.state_acceptance(native["accept_by"])
    for number, move in enumerate(moves if isinstance(moves, list) else [None], 1):
        _add_move(move, number, draft)
    add_drawing(draft, native.get("layout"), native.get("bends"))
    return draft


def _add_move(move: object, number: int, draft: PushdownDraft) -> None:
    match move:
        case [str(source), str(label), str(target)]:
            draft.add_labelled(source, label, target)
            return
        case [str(source), first, second, third, str(target)]:
            read, pop, push = (
                part if isinstance(part, str) else _strings(part) for part in (first, second, third)
            )
            if read is not None and pop is not None and push is not None:
                read, pop, push = (
                    part if isinstance(part, str) and part else (*filter(None, part),)
                    for part in (read, pop, push)
                )
                draft.add_move(source, (read, pop, push), target)
                return
    draft.drawing.faults.append(f'Move {number} is not written as in ["p", ["a"], ["X"], ["Y", "X"], "q"].')


def _strings(value: object) -> tuple[str, ...] | None:
    return tuple(value) if isinstance(value, list) and all(isinstance(item, str) for item in value) else None


def add_drawing(draft: PushdownDraft, layout: object, bends: object) -> None:
    """Neither affects the language, so what makes no sense is passed over."""
    for state, point in layout.items() if isinstance(layout, dict) else ():
        if isinstance(point, list) and len(point) == 2:
            draft.drawing.place(state, *point)
    draft.bends = read_bends(bends)
