"""automata-lib on some words. It also imports as `automata`, so this file is run by path."""

import json
import sys
import time

from automata.tm.dtm import DTM
from automata.tm.mntm import MNTM
from automata.tm.ntm import NTM


def machine_of(body: dict):
    """It accepts on entering a final state, and N is its name for the move S."""
    table: dict = {}
    symbols = {"□", *body["alphabet"]}
    for source, reads, writes, directions, target in body["moves"]:
        ways = [way.replace("S", "N") for way in directions]
        symbols.update(reads, writes)
        if body["tapes"] > 1:
            table.setdefault(source, {}).setdefault(tuple(reads), []).append(
                (target, tuple(zip(writes, ways, strict=True)))
            )
        else:
            table.setdefault(source, {}).setdefault(reads[0], set()).add((target, writes[0], ways[0]))
    shared = {
        "states": set(body["states"]),
        "input_symbols": set(body["alphabet"]),
        "tape_symbols": symbols,
        "initial_state": body["start"],
        "blank_symbol": "□",
        "final_states": set(body["accepting"]),
    }
    if body["tapes"] > 1:
        return MNTM(n_tapes=body["tapes"], transitions=table, **shared)
    if any(len(moves) > 1 for row in table.values() for moves in row.values()):
        return NTM(transitions=table, **shared)
    return DTM(
        transitions={q: {a: min(moves) for a, moves in row.items()} for q, row in table.items()}, **shared
    )


if __name__ == "__main__":
    job = json.load(sys.stdin)
    started = time.process_time()
    machine = machine_of(job["machine"])
    accepted = [machine.accepts_input(word) for word in job["words"]]
    json.dump({"accepted": accepted, "seconds": time.process_time() - started}, sys.stdout)
