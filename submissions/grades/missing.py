"""Missing work: what is due, and was never handed in. An export may give it 0."""

from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

from django.db.models import Exists, OuterRef
from django.utils import timezone

from submissions.grades.gradebook import Table
from submissions.models import Grade, Submission, Verdict
from submissions.work import policy


def with_zeros(table: Table, student_ids: Collection[int], *, unreadable_too: bool = False) -> Table:
    """A blank stays if the student handed something in, or still has time to.

    Their time ends when the work is due for them or, if it has no due time, when it closes.
    """
    assignments = {column.assignment for column in table.columns}
    graded = Grade.objects.filter(
        problem=OuterRef("problem"), student=OuterRef("student"), points__isnull=False
    )
    ungraded = Submission.with_justifications.filter(~Exists(graded), problem__assignment__in=assignments)
    if unreadable_too:
        ungraded = ungraded.exclude(result__verdict=Verdict.INVALID)
    by_problem = any(column.problem for column in table.columns)
    handed_in = set(
        ungraded.order_by().values_list("student", "problem" if by_problem else "problem__assignment")
    )
    extensions, now = policy.Extensions(assignments), timezone.now()
    points = {pk: dict(table.points.get(pk, {})) for pk in student_ids}
    for pk, earned in points.items():
        for column in table.columns:
            if column.id in earned or (pk, column.id) in handed_in or column.id in table.awaiting.get(pk, ()):
                continue
            terms = extensions.terms(column.assignment, pk)
            end, opens = terms.due_at or terms.closes_at, column.assignment.opens_at
            if (end is None or now > end + terms.grace) and (opens is None or now > opens):
                earned[column.id] = Decimal(0)
    return replace(table, points=points)
