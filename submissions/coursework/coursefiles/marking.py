"""A problem's `rubric` and `justification`, read from a course file and written to one."""

from decimal import Decimal
from typing import Any

from automata import InputError
from submissions.coursework.coursefiles.document import Node
from submissions.coursework.coursefiles.values import Section, items, text, truth
from submissions.coursework.problems import MOST_POINTS, WRITTEN_NEEDS_NO_JUSTIFICATION
from submissions.marking import rubrics
from submissions.marking.rubrics import Item
from submissions.models import Problem, RubricItem

KEYS = ("rubric", "justification")
FORMAT = 3
"""The first that has them."""


def read(
    section: Section, version: int, points: Decimal, *, written: bool
) -> tuple[dict[str, Any], list[Item]]:
    """The problem's fields, and its rubric. A justification's points come on top of the problem's own."""
    fields = {"asks_justification": False, "justification_prompt": "", "marked_points": None}
    if version < FORMAT:
        for name in KEYS:
            section.needs_format(name, FORMAT)
        return fields, []
    node = section.nodes.get("justification")
    if node and isinstance(node.value, str) and not section.get("justification", truth, False):
        node = None
    if written:
        if node:
            section.fault("justification", WRITTEN_NEEDS_NO_JUSTIFICATION)
        rubric = _rubric(section)
        worth = points if "points" in section.nodes else rubrics.worth(rubric) or points
        return fields | {"points": worth, "marked_points": worth}, rubric
    if "rubric" in section.nodes:
        section.fault("rubric", "Nerode grades this kind itself. Put the rubric under “justification:”.")
    if node is None:
        return fields, []
    inner = Section(
        Node({}, node.line) if isinstance(node.value, str) else node,
        f"{section.place}, justification",
        ("prompt", "points", "rubric"),
        section.faults,
    )
    rubric = _rubric(inner)
    worth = inner.get("points", _points, rubrics.worth(rubric))
    if not inner.nodes.keys() & {"points", "rubric"}:
        inner.fault("", "Say what the justification is worth, with points or a rubric.")
    if worth < 0 or points + worth > MOST_POINTS:
        inner.fault("points", f"With the problem's own, the points are from 0 to {MOST_POINTS:,}.")
    return {
        "asks_justification": True,
        "justification_prompt": inner.get("prompt", text, "").rstrip(),
        "marked_points": worth,
        "points": points + worth,
    }, rubric


def _rubric(owner: Section) -> list[Item]:
    found = []
    for number, node in enumerate(owner.get("rubric", items, []), 1):
        item = Section(node, f"{owner.place}, rubric item {number}", ("points", "text"), owner.faults)
        if item.readable and not all(
            name in item.nodes and not item.nodes[name].blank for name in ("points", "text")
        ):
            item.fault("", "An item has points and a text, as in {points: 2, text: The base case holds.}.")
        elif (points := item.get("points", _points)) is not None and (said := item.get("text", text)):
            found.append(Item(points, said.strip()))
    with owner.at("rubric"):
        rubrics.check(found)
        if rubrics.worth(found) > MOST_POINTS:
            raise InputError(f"A rubric is worth at most {MOST_POINTS:,} points.")
    return found


def _points(node: Node) -> Decimal:
    points: Decimal = RubricItem._meta.get_field("points").clean(text(node).strip().replace("−", "-"), None)
    return points


def write(problem: Problem) -> dict[str, object]:
    """The keys to add, and `points` where a justification's must be taken out of it."""
    if problem.marked_points is None:
        return {}
    listed = [{"points": _number(item.points), "text": item.text} for item in problem.rubric.all()]
    rubric = {"rubric": listed} if listed else {}
    if not problem.asks_justification:
        return dict(rubric)
    prompt = {"prompt": problem.justification_prompt} if problem.justification_prompt else {}
    return {
        "points": _number(problem.automatic_points),
        "justification": {**prompt, "points": _number(problem.marked_points), **rubric},
    }


def _number(points: Decimal) -> float:
    return int(points) if points == int(points) else float(points)
