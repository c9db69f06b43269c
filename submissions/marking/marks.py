"""Giving marks and releasing them."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from django.db import transaction
from django.db.models import Max

from submissions import audit
from submissions.grades import calculation
from submissions.grades.overrides import show_points
from submissions.locks import lock_members
from submissions.marking import showing
from submissions.models import Mark, Problem, RubricItem, Submission, User

LONGEST_COMMENT = 5_000


def latest_submission(writing: Submission) -> int:
    """The id of the last thing that its student has handed in to its problem."""
    own = Submission.with_justifications.filter(problem=writing.problem_id, student=writing.student_id)
    return int(own.aggregate(last=Max("pk"))["last"] or writing.pk)


def store(
    writing: Submission,
    items: Collection[int],
    adjustment: Decimal | None,
    comment: str,
    by: User,
    seen_up_to: int | None = None,
) -> None:
    """With neither an item nor points the answer is unmarked. The caller holds the lock and derives grades.

    `seen_up_to` is `latest_submission` as the marker's page had it.
    """
    latest = latest_submission(writing)
    seen = min(seen_up_to or latest, latest) if items or adjustment is not None else None
    values = {"adjustment": adjustment, "comment": comment, "marker": by, "seen_up_to": seen}
    mark, _ = Mark.objects.update_or_create(writing=writing, defaults=values)
    mark.items.set(RubricItem.objects.filter(problem=writing.problem_id, pk__in=items))


@transaction.atomic
def give(
    writing: Submission,
    items: Collection[int],
    adjustment: Decimal | None,
    comment: str,
    by: User,
    seen_up_to: int | None = None,
) -> None:
    """`store`, with the grade derived again. Replacing a mark goes into the audit log."""
    problem = writing.problem
    lock_members(problem.assignment.course_id, [writing.student_id])
    before = showing.to_staff(writing)
    store(writing, items, adjustment, comment, by, seen_up_to)
    calculation.refresh(problem, [writing.student_id])
    after = before and showing.to_staff(writing)
    if before and (after is None or after.points != before.points):
        change = f"from {show_points(before.points)} to {show_points(after.points) if after else 'unmarked'}"
        audit.log(problem.course, by, "mark.changed", f"Marked “{problem}” again: {change}.", writing.student)


_DONE = {
    Problem.Marks.HIDDEN: "Hid the marks of “{}”.",
    Problem.Marks.RELEASED: "Released the marks of “{}”, which closed it.",
    Problem.Marks.REOPENED: "Reopened “{}”, with its marks released.",
}


@transaction.atomic
def set_release(problems: Sequence[Problem], state: Problem.Marks, actor: User) -> None:
    for problem in problems:
        lock_members(problem.assignment.course_id)
        if Problem.objects.filter(pk=problem.pk).exclude(marks=state).update(marks=state):
            problem.marks = state
            calculation.refresh(problem)
            audit.log(problem.course, actor, f"marks.{state}", _DONE[state].format(problem))
