"""The body of a Turing machine's Document, which is also Nerode's own JSON file of one."""

from collections.abc import Mapping
from typing import Any

from automata.files.native import FARTHEST, read_bends, write_bends
from automata.turing.machine import BLANK, ON_ENTRY, TWO_WAY, Move, TuringMachine

FORMAT = "nerode-turing"
VERSION = 1


def to_body(machine: TuringMachine) -> dict[str, Any]:
    body: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "alphabet": list(machine.alphabet),
        "states": list(machine.states),
        "start": machine.start,
        "accepting": [state for state in machine.states if state in machine.accepting],
        "rejecting": [state for state in machine.states if state in machine.rejecting],
        "tapes": machine.tapes,
        "tape": machine.tape,
        "accept_on": machine.accept_on,
        "end_marker": machine.end_marker,
        "blank": machine.blank,
        "moves": [[p, list(read), list(write), list(ways), q] for p, read, write, ways, q in machine.moves],
    }
    if machine.layout:
        body["layout"] = {state: list(point) for state, point in machine.layout.items()}
    if machine.bends:
        body["bends"] = write_bends(machine.bends)
    return body


def from_body(body: Mapping[str, Any]) -> TuringMachine:
    """Raises InputError, or TypeError, ValueError or LookupError for JSON of another shape."""
    moves = [
        Move(_name(p), _names(read), _names(write), _names(ways), _name(q))
        for p, read, write, ways, q in body["moves"]
    ]
    if (
        body.get("version", VERSION) != VERSION
        or type(body.get("tapes", 1)) is not int
        or body.get("tapes", 1) < 1
    ):
        raise ValueError("The version or the number of tapes is wrong.")
    read = {symbol for move in moves for symbol in move.read[:1]} - {BLANK, "~", body.get("end_marker")}
    return TuringMachine.build(
        states=_names(body.get("states", [])),
        alphabet=_names(body["alphabet"]) if "alphabet" in body else read,
        start=_name(body["start"]),
        accepting=_names(body.get("accepting", [])),
        rejecting=_names(body.get("rejecting", [])),
        moves=moves,
        tapes=body.get("tapes"),
        tape=body.get("tape", TWO_WAY),
        accept_on=_name(body.get("accept_on", ON_ENTRY)),
        end_marker=_name(body.get("end_marker", "")),
        blank=_name(body.get("blank", BLANK)) or BLANK,
        layout={
            state: (x, y) for state, (x, y) in body.get("layout", {}).items() if abs(x) + abs(y) < FARTHEST
        },
        bends=read_bends(body.get("bends")),
    )


def _name(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError("A name must be text.")
    return value


def _names(values: object) -> tuple[str, ...]:
    if not isinstance(values, list):
        raise TypeError("Names must be in a list.")
    return tuple(map(_name, values))
