"""A student asks staff to look at an answer again, and staff reply. Asking changes no points."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import Truncator

from submissions import audit, permissions
from submissions.locks import lock_members
from submissions.marking import showing
from submissions.models import Course, SecondLook, Submission, User
from submissions.people import classlist
from submissions.permissions import Right

LONGEST_REASON = 2_000


class CannotAsk(Exception):
    """`str()` tells the student why not."""


def waiting(course: Course) -> QuerySet[SecondLook]:
    """Oldest first. The subquery makes the search start from the few requests, not the class's answers."""
    return SecondLook.objects.filter(
        submission__in=SecondLook.objects.filter(answered_at=None).values("submission"),
        submission__withdrawn_at=None,
        submission__problem__assignment__course=course,
        submission__student__in=classlist.enrolled_ids(course),
    ).order_by("asked_at", "pk")


def on_problem(submission: Submission) -> QuerySet[SecondLook]:
    """The requests of this submission's student about any of their answers to its problem."""
    return SecondLook.objects.filter(
        submission__problem=submission.problem_id,
        submission__student=submission.student_id,
        submission__withdrawn_at=None,
    )


@transaction.atomic
def ask(submission: Submission, by: User, reason: str) -> SecondLook:
    """Once for an answer, and one at a time for a problem."""
    assignment = submission.problem.assignment
    lock_members(assignment.course_id, [submission.student_id])
    if by.pk != submission.student_id or permissions.may(by, Right.GRADE, assignment.course):
        raise CannotAsk("Only the student who handed in an answer can ask for a second look at it.")
    if submission.result_id is None or permissions.scores_held(by, submission.problem):
        raise CannotAsk("You can ask for a second look once you have this answer's result.")
    if submission.is_writing and showing.to_student(submission) is None:
        raise CannotAsk("You can ask for a second look once you have this answer's mark.")
    if SecondLook.objects.filter(submission=submission).exists():
        raise CannotAsk("You have already asked for a second look at this answer.")
    if on_problem(submission).filter(answered_at=None).exists():
        raise CannotAsk("You have already asked about another answer to this problem. Wait for the reply.")
    return SecondLook.objects.create(submission=submission, reason=reason)


@transaction.atomic
def reply(look: SecondLook, by: User, text: str) -> None:
    """Takes it off the list. A later reply replaces this one."""
    submission = look.submission
    SecondLook.objects.filter(pk=look.pk).update(
        reply=text, answered_at=timezone.now(), answered_by=by, reply_unread=True
    )
    said = f": {Truncator(text).chars(300)}" if text else "."
    description = f"Took a second look at submission {submission.pk} to “{submission.problem.title}”{said}"
    audit.log(submission.course, by, "grade.second_look", description, submission.student)


def unread_replies(student: User) -> list[SecondLook]:
    """Those that the student may open now, oldest first."""
    unread = SecondLook.objects.filter(reply_unread=True, submission__student=student)
    if not unread.exists():
        return []
    readable = unread.filter(submission__in=permissions.submissions(student)).exclude(
        submission__problem__in=permissions.problems_held(student)
    )
    listed = readable.select_related("submission__problem").defer("submission__content")
    return list(listed.order_by("answered_at"))


def mark_read(look: SecondLook) -> None:
    """Unless staff have replied again since `look` was loaded."""
    SecondLook.objects.filter(pk=look.pk, answered_at=look.answered_at).update(reply_unread=False)
