"""The edits of a repair, counted as an instructor would.

Edges that share an arrow on the drawing are one mistake, and so are all those missing to a dead state.
A missing state is no mistake beyond the edge that should lead to it. Each further one is two more.
A repair of more than a few mistakes is also charged for the states that it leaves unreachable.
"""

from collections import Counter
from typing import NamedTuple

from automata.finite.machine import Automaton
from automata.finite.repair.finder import CheckedRepair

FEW_MISTAKES = 2


class Mistakes(NamedTuple):
    number: int
    sorts: Counter[str]
    """By the code of their edits, or `dead_state`, `make_accepting` or `make_rejecting`. An edge or the
    start that leads to a missing state is an `add_state`. They may add up to less than `number`."""


def find_mistakes(machine: Automaton, repair: CheckedRepair) -> Mistakes:
    added = {edit["states"][0] for edit in repair.edits if edit["code"] == "add_state"}
    productive, reachable = repair.machine.productive(), machine.reachable()
    sorts: dict[object, str] = {}
    entered: set[str] = set()
    for edit in repair.edits:
        code: str = edit["code"]
        state = edit["states"][0]
        arrows = [(source, target) for source, _, target in edit["edges"] + edit["new_edges"]]
        if code == "add_edge" and arrows[0][1] not in productive:
            sorts["dead state"] = "dead_state"
        elif state not in added and (code != "remove_state" or state in reachable):
            targets = edit["states"][1:] if code == "move_start" else [edge[2] for edge in edit["new_edges"]]
            first_into = set(targets) & added - entered
            if code == "flip_accepting":
                code = "make_accepting" if state in repair.machine.accepting else "make_rejecting"
            sorts.setdefault((code, state, *arrows), "add_state" if first_into else code)
            entered |= first_into
    missing = len(added & productive)
    # One state is too little to show that the rest of the machine was understood.
    excused = 1 if len(machine.states) > 1 else 0.5
    number = max(1, len(sorts) + max(0, int(2 * (missing - excused))))
    if number > FEW_MISTAKES:
        number += len((reachable & productive) - repair.machine.reachable() - _merged(repair)) // 2
    return Mistakes(number, Counter(sorts.values()))


def _merged(repair: CheckedRepair) -> set[str]:
    return {
        edit["states"][0] for edit in repair.edits if edit["code"] == "remove_state" and edit["states"][1:]
    }
