"""Starting an assignment that has a time limit or an access code. `policy` says when its time ends."""

import secrets
import unicodedata
from collections.abc import Collection

from django.db import transaction
from django.db.models import Min
from django.utils import timezone

from submissions import audit
from submissions.coursework import changes
from submissions.locks import lock_members
from submissions.models import Assignment, Course, Membership, Sitting, User
from submissions.work import policy
from submissions.work.attempts import other_accounts


class NotStarted(Exception):
    """`str()` is for the student."""


class WrongCode(NotStarted):
    pass


def _plain(code: str) -> bytes:
    """A code is read off a board, so case, spaces and hyphens do not matter."""
    kept = "".join(unicodedata.normalize("NFKC", code).casefold().split())
    return (kept.replace("-", "") or kept).encode(errors="replace")


@transaction.atomic
def start(assignment: Assignment, student: User, code: str = "") -> None:
    """Raises NotStarted. Starting again changes nothing, and neither does using another known account."""
    members = lock_members(assignment.course_id, [student.pk])
    assignment.refresh_from_db()
    if not members or not assignment.must_be_started:
        return
    if assignment.sittings.filter(membership=members[0]).exists():
        return
    if reason := why_not(assignment, members[0]):
        raise NotStarted(reason)
    if assignment.access_code and not secrets.compare_digest(_plain(code), _plain(assignment.access_code)):
        raise WrongCode("That is not the access code.")
    now = timezone.now()
    others = other_accounts(student.pk).get(assignment.course_id, ())
    earlier = assignment.sittings.filter(membership__user__in=others).aggregate(at=Min("started_at"))["at"]
    assignment.sittings.create(membership=members[0], started_at=earlier or now, overdue_at=now)
    audit.log(assignment.course, student, "exam.started", f"Started “{assignment}”.", student)


def why_not(assignment: Assignment, member: Membership) -> str:
    """Why this student cannot start, whatever the code. Once it is over for all, they may open it to read."""
    if assignment.time_limit_minutes and member.admission in Membership.WAITING:
        return "You can start once the course staff admit your account. Ask them now."
    closed = policy.terms_for(assignment, member.user).closed(timezone.now())
    if closed and policy.anyone_can_hand_in(assignment):
        return "It closed before you started. You can read its problems once nobody can hand in."
    return ""


@transaction.atomic
def cancel(assignment: Assignment, student: User, actor: User) -> None:
    """Let the student start afresh, with the whole time. What they have handed in stays."""
    lock_members(assignment.course_id, [student.pk])
    if sitting := assignment.sittings.filter(membership__user=student).first():
        was = changes.describe(assignment.course, "start", sitting.started_at, None)
        sitting.delete()
        description = f"Let the student start “{assignment}” again: {was}."
        audit.log(assignment.course, actor, "exam.restarted", description, student)


def ends_may_have_moved(
    course: Course, assignment: Assignment | None = None, student_ids: Collection[int] | None = None
) -> None:
    """Have the sweep look at these sittings again. Call it in the transaction of the change."""
    affected = Sitting.objects.filter(assignment__course=course, assignment__time_limit_minutes__isnull=False)
    if assignment:
        affected = affected.filter(assignment=assignment)
    if student_ids is not None:
        affected = affected.filter(membership__user__in=student_ids)
    affected.update(overdue_at=timezone.now(), tries=0)
