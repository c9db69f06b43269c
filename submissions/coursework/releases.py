"""Releasing an assignment's scores and solutions, and knowing who has opened the solutions."""

from collections.abc import Collection
from copy import copy
from datetime import datetime

from django.db import transaction
from django.utils import timezone

from submissions import audit
from submissions.coursework.assignments import change_assignment
from submissions.locks import lock_members
from submissions.models import Assignment, Problem, Role, SolutionView, User
from submissions.work import policy


def _by_now(time: datetime | None, now: datetime) -> datetime:
    """A time that has passed stays, since moving it would open the assignment again."""
    return min(time or now, now)


@transaction.atomic
def release_scores(assignment: Assignment, actor: User) -> None:
    """That ends handing in, so a later due time becomes now. Raises ValidationError before it opens."""
    lock_members(assignment.course_id)
    assignment.refresh_from_db()
    now = timezone.now()
    if assignment.scores_at:
        due_at = assignment.due_at and _by_now(assignment.due_at, now)
        change_assignment(assignment, actor, scores_at=_by_now(assignment.scores_at, now), due_at=due_at)


@transaction.atomic
def release_results(problem: Problem, actor: User, *, reopen: bool = False) -> None:
    """Show the results that a problem holds by itself, which ends handing in to it. `reopen` undoes that."""
    lock_members(problem.assignment.course_id)
    to_change = Problem.objects.filter(
        pk=problem.pk, holds_result=True, results_released_at__isnull=not reopen
    )
    if to_change.update(results_released_at=None if reopen else timezone.now()):
        done = "Reopened" if reopen else "Released the results of"
        audit.log(
            problem.course,
            actor,
            "results.reopened" if reopen else "results.released",
            f"{done} “{problem}”.",
        )


def would_wait_for(assignment: Assignment) -> dict[int, datetime]:
    """The students for whom the solutions would wait if they were released now, each with how long."""
    released = copy(assignment)
    released.solutions_at = _by_now(assignment.solutions_at, timezone.now())
    return policy.solutions_wait_for([released])[assignment.pk]


@transaction.atomic
def release_solutions(assignment: Assignment, actor: User, despite: Collection[int] = ()) -> None:
    """They will not wait for the students in `despite`. Raises ValidationError before it is open and due."""
    members = lock_members(assignment.course_id)
    assignment.refresh_from_db()
    change_assignment(assignment, actor, solutions_at=_by_now(assignment.solutions_at, timezone.now()))
    named = would_wait_for(assignment).keys() & despite
    for member in members:
        if member.user_id in named:
            assignment.solution_waivers.create(membership=member)
            said = f"Released the solutions of “{assignment}” to the class while this student can hand in."
            audit.log(assignment.course, actor, "solutions.not_waiting", said, member.user)


def record_view(assignment: Assignment, user: User) -> None:
    """Call it wherever a solution is shown."""
    for member in user.memberships.filter(course=assignment.course_id, role=Role.STUDENT):
        SolutionView.objects.get_or_create(assignment=assignment, membership=member)


def seen_with_time_left(assignments: Collection[Assignment]) -> list[SolutionView]:
    """The views of those who have since been given the time to hand in what they saw."""
    views = SolutionView.objects.filter(assignment__in=assignments, membership__dropped_at=None)
    seen = list(views.order_by("pk").values_list("pk", "assignment", "membership__user"))
    by_id, now = {each.pk: each for each in assignments}, timezone.now()
    granted = policy.Extensions(assignments if seen else (), {user_id for _, _, user_id in seen})
    reopened = [pk for pk, of, user_id in seen if not granted.terms(by_id[of], user_id).closed(now)]
    return list(views.filter(pk__in=reopened).select_related("assignment", "membership").order_by("pk"))
