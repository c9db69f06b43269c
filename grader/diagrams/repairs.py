"""A repair as two pictures, before and after, with the states in the same places."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from automata.finite.machine import Automaton
from automata.finite.notation.native import from_native
from automata.grading.report import Repair
from grader.diagrams.pictures import Marks, PagePictures, breadth, readable

_BROADEST_SIDE_BY_SIDE = 330


def repair_pictures(
    pictures: PagePictures, machine: Automaton, repair: Repair, empty_word: str
) -> dict[str, Any]:
    repaired = from_native(repair["machine"])
    successors = _successors(machine, repaired, repair)
    side_by_side = False
    if readable(machine.drawing):
        places = pictures.positions(machine.drawing)
        machine = replace(machine, layout=places)
        repaired = replace(repaired, layout={new: places[old] for old, new in successors.items()})
        side_by_side = breadth(places) <= _BROADEST_SIDE_BY_SIDE
    before, after = _marks(machine, repaired, successors)
    return {
        "edits": repair["edits"],
        "smallest": repair["smallest"],
        "side_by_side": side_by_side,
        "changes_states": "changed" in before.states.values(),
        "before": pictures.picture(machine, empty_word, "Before", before),
        "after": pictures.picture(repaired, empty_word, "After", after),
    }


def _marks(before: Automaton, after: Automaton, successors: Mapping[str, str]) -> tuple[Marks, Marks]:
    """Only what is gone afterwards is "removed". A state with another name or role is "changed"."""
    changed = {
        old: new
        for old, new in successors.items()
        if (old, old in before.starts, old in before.accepting)
        != (new, new in after.starts, new in after.accepting)
    }
    carried = {
        edge: (successors.get(edge.source), edge.label, successors.get(edge.target))
        for edge in before.drawing.edges
    }
    staying = set(carried.values()).intersection(after.drawing.edges)
    gone, new = set(before.states) - set(successors), set(after.states) - set(successors.values())
    return (
        Marks(
            dict.fromkeys(changed, "changed") | dict.fromkeys(gone, "removed"),
            {edge: "removed" for edge, successor in carried.items() if successor not in staying},
        ),
        Marks(
            dict.fromkeys(changed.values(), "changed") | dict.fromkeys(new, "added"),
            {edge: "added" for edge in after.drawing.edges if edge not in staying},
        ),
    )


def _successors(before: Automaton, after: Automaton, repair: Repair) -> dict[str, str]:
    """The name afterwards of each state that stays."""
    renames = [edit["states"] for edit in repair["edits"] if edit["code"] == "rename_state"]
    renamed = {old: new for old, new, *_ in renames}
    kept = set(after.states) - set(renamed.values())
    successors = {state: state for state in before.states if state in kept} | renamed
    known_before, known_after = set(before.states), set(after.states)
    return {old: new for old, new in successors.items() if old in known_before and new in known_after}
