"""Which stored part each part in a course file stands for, when the file updates a course."""

from collections.abc import Callable, Sequence

from submissions.coursework.coursefiles.schema import ProblemPlan
from submissions.models import Problem


def paired(wanted: Sequence[ProblemPlan], stored: Sequence[Problem]) -> list[Problem | None]:
    """The stored part that each of a file's stands for. Letters shift, so they decide last.

    A part keeps its answers and grades when another is put in front of it or the file reorders them.
    """
    found: list[Problem | None] = [None] * len(wanted)
    left = list(stored)
    likenesses: list[Callable[[ProblemPlan, Problem], bool]] = [
        lambda plan, part: _same_name(plan, part) and _same_statement(plan, part),
        _same_name,
        _same_statement,
        lambda plan, part: plan.revision.kind == part.authors_revision.kind and len(wanted) != len(stored),
        lambda plan, part: len(wanted) == len(stored),
    ]
    for alike in likenesses:
        for place, plan in enumerate(wanted):
            if found[place] is None and (part := next((each for each in left if alike(plan, each)), None)):
                found[place] = part
                left.remove(part)
    return found


def _same_name(plan: ProblemPlan, part: Problem) -> bool:
    return bool(part.part_name) and plan.settings["title"] == part.part_name


def _same_statement(plan: ProblemPlan, part: Problem) -> bool:
    return bool(part.statement) and plan.settings["statement"].split() == part.statement.split()
