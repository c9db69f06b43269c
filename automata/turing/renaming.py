"""Telling when two Turing machines are the same but for the names of states and for unreachable ones."""

from collections import defaultdict
from dataclasses import replace

from automata.turing.machine import Move, TuringMachine


def renumbered(machine: TuringMachine) -> TuringMachine:
    """Its reachable part, with the states numbered as a breadth-first search by label finds them."""
    leaving: dict[str, list[Move]] = defaultdict(list)
    for move in sorted(machine.moves):
        leaving[move.source].append(move)
    names, pending, moves = {machine.start: "0"}, [machine.start], []
    for state in pending:
        for move in leaving[state]:
            if move.target not in names:
                names[move.target] = str(len(names))
                pending.append(move.target)
            moves.append(move._replace(source=names[state], target=names[move.target]))
    return replace(
        machine,
        states=tuple(names.values()),
        start="0",
        accepting=frozenset(names[state] for state in machine.accepting & names.keys()),
        rejecting=frozenset(names[state] for state in machine.rejecting & names.keys()),
        moves=tuple(sorted(moves)),
    )
