"""Machines and runs as the plain JSON of a report's details. docs/report.md has the shapes."""

from collections.abc import Sequence

from automata.files.native import write_bends
from automata.grammar.grading.details import LARGEST_RUN, Data
from automata.pushdown.conversion import Configuration
from automata.pushdown.machine import Pushdown, show_label


def pushdown_data(machine: Pushdown) -> Data:
    return {
        "states": list(machine.states),
        "alphabet": list(machine.alphabet),
        "start": machine.start,
        "accepting": [state for state in machine.states if state in machine.accepting],
        "stack": list(machine.stack),
        "accept_by": machine.accept_by,
        "moves": [
            {
                "number": number,
                "source": move.source,
                "read": list(move.read),
                "pop": list(move.pop),
                "push": list(move.push),
                "target": move.target,
                "label": show_label(move),
            }
            for number, move in enumerate(machine.moves, 1)
        ],
        "layout": {state: list(point) for state, point in machine.layout.items()},
        "bends": write_bends(machine.bends),
    }


def run_data(run: Sequence[Configuration]) -> list[Data] | None:
    if sum(1 + len(step.stack) for step in run) > LARGEST_RUN:
        return None
    return [
        {"move": None if move is None else move + 1, "state": state, "read": read, "stack": list(stack)}
        for move, state, read, stack in run
    ]
