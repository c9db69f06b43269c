"""What marks are worth. `submissions.grades.calculation` makes grades of it."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from submissions.models import MarkedItem, Problem, Submission, Verdict


class Latest(NamedTuple):
    """A student's latest written answer or justification. It replaces their earlier ones."""

    submission_id: int
    received_at: datetime
    lateness_waived: bool
    seen_up_to: int | None
    """None if it has no mark."""
    points: Decimal


def total(problem: Problem, items: Iterable[Decimal], adjustment: Decimal | None) -> Decimal:
    """Never below 0, or above what the marked work is worth."""
    return max(Decimal(0), min(sum(items, adjustment or Decimal(0)), problem.marked_points or Decimal(0)))


def latest(problem: Problem, student_ids: Collection[int]) -> dict[int, Latest]:
    """By student. It costs no query where staff mark nothing."""
    if problem.marked_points is None:
        return {}
    writings = Submission.with_justifications.filter(
        problem=problem, student__in=student_ids, result__verdict=Verdict.HANDED_IN
    )
    columns = ("student", "pk", "received_at", "lateness_waived", "mark__seen_up_to", "mark__adjustment")
    rows = {row[0]: row[1:] for row in writings.reverse().values_list(*columns)}
    items = defaultdict(list)
    if marked := [pk for pk, _, _, seen, _ in rows.values() if seen is not None]:
        ticked = MarkedItem.objects.filter(mark__writing__in=marked)
        for writing_id, points in ticked.values_list("mark__writing", "item__points"):
            items[writing_id].append(points)
    return {
        student_id: Latest(pk, received_at, waived, seen, total(problem, items[pk], adjustment))
        for student_id, (pk, received_at, waived, seen, adjustment) in rows.items()
    }
