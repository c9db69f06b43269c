"""Keeping scores and events back until the student may see their score.

The sender asks just before each try, so it does not matter how a delivery was made or when the time moves.
"""

from django.db.models import Q
from django.utils import timezone

from grader.lms.models import Delivery
from submissions.models import Assignment, Membership, Role
from submissions.work import policy


def hold_if_early(delivery: Delivery) -> bool:
    assignment = _assignment(delivery)
    if assignment is None or not policy.may_hold_scores(assignment):
        return False
    students = Membership.objects.filter(pk=delivery.membership_id or 0).values_list("user", flat=True)
    if not policy.scores_held(assignment, list(students)):
        return False
    unchanged = Delivery.objects.filter(pk=delivery.pk, version=delivery.version)
    unchanged.update(**Delivery.afresh(Delivery.Status.HELD) | {"held_for": assignment})
    return True


def _assignment(delivery: Delivery) -> Assignment | None:
    if delivery.event_id:
        return Assignment.objects.filter(problems__events=delivery.event_id).first()
    if link := delivery.link:
        return link.problem.assignment if link.problem else link.assignment
    return None


def release_due() -> None:
    """A student's own time is never before the assignment's, so nothing is looked at until that has come.

    Nor is an account that waits to be admitted, which may never be.
    """
    not_admitted = Q(membership__role=Role.STUDENT, membership__admission__in=Membership.WAITING)
    held = Delivery.objects.filter(~not_admitted | Q(held_for__max_attempts=None), held_for__isnull=False)
    come = Q(scores_at=None) | Q(scores_at__lte=timezone.now())
    for assignment in Assignment.objects.filter(come, pk__in=held.values("held_for")):
        rows = held.filter(held_for=assignment)
        students = set(rows.values_list("membership__user", flat=True))
        if released := students - policy.scores_held(assignment, students):
            rows.filter(membership__user__in=released).update(**Delivery.afresh())
