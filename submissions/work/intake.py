"""Handing in. The portal, the API, a webhook and a bulk upload all come through `submit`."""

import hashlib
from datetime import datetime, timedelta
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import Aggregate, Count, Max, Q
from django.utils import timezone

from submissions import permissions
from submissions.locks import lock_members
from submissions.models import Assignment, Problem, Submission, User
from submissions.permissions import Right
from submissions.work import jobs, policy


class Refused(Exception):
    """Nothing was stored. `str()` is for the student and `code` for programs.

    The codes: forbidden, too_large, key_reused, closed, no_attempts_left, rate_limited.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class _History(NamedTuple):
    """What a student's earlier submissions mean for a new one."""

    last_minute: int
    """How many they sent, to any problem."""
    attempts: int = 0
    same_key: int | None = None
    """The submission to this problem with the same idempotency key."""


def _history(problem: Problem, student: User, key: str, now: datetime) -> _History:
    """One query. Attempts are counted only if they are limited, and a key is looked up only if given."""
    # Each names the student, so that each has an index. Otherwise SQLite reads all of the student's rows.
    recent = Q(student=student.pk, received_at__gt=now - timedelta(minutes=1))
    to_problem = Q(student=student.pk, problem=problem.pk)
    figures: dict[str, Aggregate] = {
        "last_minute": Count("pk", filter=recent & ~Q(channel=Submission.Channel.BULK))
    }
    if problem.assignment.max_attempts:
        figures["attempts"] = Count("pk", filter=to_problem & policy.COSTS_AN_ATTEMPT)
    if key:
        figures["same_key"] = Max("pk", filter=to_problem & Q(idempotency_key=key))
    return _History(**Submission.objects.filter(recent | to_problem).aggregate(**figures))


def submit(
    problem: Problem,
    student: User,
    content: bytes,
    filename: str = "",
    *,
    by: User | None = None,
    channel: Submission.Channel = Submission.Channel.PORTAL,
    idempotency_key: str = "",
    waive_lateness: bool = False,
) -> Submission:
    """Store an answer and wake a worker. Once this returns outside a transaction, the answer is safe.

    Staff (`by`, or the student if they are staff) are not held to the close time, attempts or rate.
    The same key with the same content returns the submission already stored, even after the close.
    """
    received_at = timezone.now()
    by = by or student
    if by != student and not permissions.may(by, Right.GRADE, problem.course):
        raise Refused("forbidden", "You cannot hand in an answer for someone else.")
    limit = settings.NERODE_LIMITS.file_bytes
    if len(content) > limit:
        raise Refused("too_large", f"This file is over the limit of {limit / 1e6:g} MB.")
    key = idempotency_key and hashlib.sha256(idempotency_key.encode(errors="replace")).hexdigest()

    with transaction.atomic():
        members = lock_members(problem.assignment.course_id, [student.pk])
        if not members or members[0].dropped_at:
            raise Refused("forbidden", "That person is not in this course.")
        by_staff = by != student or permissions.holds(by, members[0], Right.GRADE, problem.assignment)
        if not by_staff and not permissions.holds(by, members[0], Right.ATTEND, problem.assignment):
            raise Refused("forbidden", "You cannot hand in an answer to this problem.")
        history = _history(problem, student, key, received_at)
        if history.same_key is not None:
            earlier = Submission.objects.get(pk=history.same_key)
            if bytes(earlier.content) != content:
                raise Refused("key_reused", "This idempotency key was already used for a different answer.")
            return earlier
        if not by_staff:
            _check_policy(problem.assignment, student, history, received_at)
        submission = Submission.objects.create(
            problem=problem,
            student=student,
            submitted_by=by,
            channel=channel,
            idempotency_key=key,
            filename="".join(filter(str.isprintable, filename))[-255:],
            content=content,
            received_at=received_at,
            lateness_waived=waive_lateness and by_staff,
            overdue_at=received_at + jobs.FIRST_WAIT,
        )
        transaction.on_commit(lambda: jobs.wake(submission.pk, channel))
    return submission


def _check_policy(assignment: Assignment, student: User, history: _History, now: datetime) -> None:
    terms = policy.terms(assignment, None)
    if terms.closed(now) or terms.attempts_left(history.attempts) == 0:
        # An extension only ever gives more, so it is looked up only before a refusal.
        terms = policy.terms_for(assignment, student)
    if terms.closed(now):
        raise Refused("closed", "This assignment has closed. Ask your instructor if you need an extension.")
    if terms.attempts_left(history.attempts) == 0:
        raise Refused(
            "no_attempts_left", f"You have no attempts left. This problem allows {terms.max_attempts}."
        )
    rate = settings.NERODE_SUBMISSIONS_PER_MINUTE
    if history.last_minute >= rate:
        raise Refused(
            "rate_limited", f"The limit is {rate} submissions a minute. Wait a moment and try again."
        )
