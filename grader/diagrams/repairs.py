"""A repair as two pictures, before and after, with the states in the same places."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from automata.core.drawing import Drawing
from automata.core.feedback import Repair
from grader.diagrams.pictures import PagePictures, breadth, readable
from grader.diagrams.tables import Marks

_BROADEST_SIDE_BY_SIDE = 330


def repair_pictures(
    pictures: PagePictures, before: Drawing, after: Drawing, repair: Repair, empty_word: str
) -> dict[str, Any]:
    successors = _successors(before, after, repair)
    side_by_side = False
    if readable(before):
        places = pictures.positions(before)
        before = replace(before, layout=places)
        moved = {new: places[old] for old, new in successors.items()}
        after = replace(after, layout=moved, bends={**before.bends, **after.bends})
        side_by_side = not before.stacked and breadth(places) <= _BROADEST_SIDE_BY_SIDE
    marks_before, marks_after = _marks(before, after, successors)
    return {
        "side_by_side": side_by_side,
        "changes_states": "changed" in marks_before.states.values(),
        "before": pictures.picture(before, empty_word, "Before", marks_before),
        "after": pictures.picture(after, empty_word, "After", marks_after),
    }


def _marks(before: Drawing, after: Drawing, successors: Mapping[str, str]) -> tuple[Marks, Marks]:
    """Only what is gone afterwards is "removed". A state with another name or role is "changed"."""
    changed = {
        old: new
        for old, new in successors.items()
        if (old, old in before.starts, old in before.accepting)
        != (new, new in after.starts, new in after.accepting)
    }
    carried = {
        edge: (successors.get(edge.source), edge.label, successors.get(edge.target)) for edge in before.edges
    }
    staying = set(carried.values()).intersection(after.edges)
    gone, new = set(before.states) - set(successors), set(after.states) - set(successors.values())
    return (
        Marks(
            dict.fromkeys(changed, "changed") | dict.fromkeys(gone, "removed"),
            {edge: "removed" for edge, successor in carried.items() if successor not in staying},
        ),
        Marks(
            dict.fromkeys(changed.values(), "changed") | dict.fromkeys(new, "added"),
            {edge: "added" for edge in after.edges if edge not in staying},
        ),
    )


def _successors(before: Drawing, after: Drawing, repair: Repair) -> dict[str, str]:
    """The name afterwards of each state that stays."""
    renames = [edit["states"] for edit in repair.edits if edit["code"] == "rename_state"]
    renamed = {old: new for old, new, *_ in renames}
    kept = set(after.states) - set(renamed.values())
    successors = {state: state for state in before.states if state in kept} | renamed
    known_before, known_after = set(before.states), set(after.states)
    return {old: new for old, new in successors.items() if old in known_before and new in known_after}
