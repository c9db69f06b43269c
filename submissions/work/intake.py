"""Handing in. The portal, the API, a webhook and a bulk upload all come through `submit`."""

import hashlib
from datetime import datetime, timedelta
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from submissions import permissions, sql
from submissions.locks import lock_members
from submissions.models import Problem, Submission, User
from submissions.permissions import Right
from submissions.work import jobs, policy, storage


class Refused(Exception):
    """Nothing was stored. `str()` is for the student and `code` for programs.

    The codes: forbidden, too_large, key_reused, closed, no_attempts_left, rate_limited, storage_full.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class _Earlier(NamedTuple):
    """What a student's earlier submissions mean for a new one."""

    to_this_problem: int
    same_key: int | None
    """The submission to this problem with the same idempotency key."""
    in_the_last_minute: int
    unfinished: int
    """This and the one before leave out what staff uploaded in bulk."""
    stored_bytes: int
    """In every course, as `storage` counts them."""


def _earlier(problem: Problem, student: User, key: str, now: datetime) -> _Earlier:
    statement = """
        SELECT
            COUNT(*) FILTER (WHERE problem_id = %s),
            MAX(id) FILTER (WHERE problem_id = %s AND idempotency_key = %s),
            COUNT(*) FILTER (WHERE channel <> 'bulk' AND received_at > %s),
            COUNT(*) FILTER (WHERE channel <> 'bulk' AND overdue_at IS NOT NULL),
            COALESCE(SUM(LENGTH(content) + %s), 0)
        FROM submissions_submission WHERE student_id = %s AND withdrawn_at IS NULL
    """
    since = now - timedelta(minutes=1)
    (row,) = sql.rows(statement, problem.pk, problem.pk, key or None, since, storage.ROW_BYTES, student.pk)
    return _Earlier._make(row)


def stored_key(idempotency_key: str) -> str:
    """What `Submission.idempotency_key` holds for a sender's key."""
    return idempotency_key and hashlib.sha256(idempotency_key.encode(errors="replace")).hexdigest()


def too_large() -> Refused:
    limit = settings.NERODE_LIMITS.file_bytes
    return Refused("too_large", f"This file is over the limit of {limit / 1e6:g} MB.")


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
    received_at: datetime | None = None,
) -> Submission:
    """Store an answer and wake a worker. Once this returns outside a transaction, the answer is safe.

    Staff (`by`, or the student if they are staff) are not held to the close time, attempts, rate or storage.
    The same key with the same content returns the submission already stored, even after the close.
    `received_at` is when the answer reached the server, if that was before now.
    """
    now = timezone.now()
    received_at = received_at or now
    by = by or student
    if by != student and not permissions.may(by, Right.GRADE, problem.course):
        raise Refused("forbidden", "You cannot hand in an answer for someone else.")
    if len(content) > settings.NERODE_LIMITS.file_bytes:
        raise too_large()
    key = stored_key(idempotency_key)

    with transaction.atomic():
        members = lock_members(problem.assignment.course_id, [student.pk])
        if not members or members[0].dropped_at:
            raise Refused("forbidden", "That person is not in this course.")
        by_staff = by != student or permissions.holds(by, members[0], Right.GRADE, problem.assignment)
        if not by_staff and not permissions.holds(by, members[0], Right.ATTEND, problem.assignment):
            raise Refused("forbidden", "You cannot hand in an answer to this problem.")
        earlier = _earlier(problem, student, key, received_at)
        if earlier.same_key is not None:
            stored = Submission.objects.get(pk=earlier.same_key)
            if bytes(stored.content) != content:
                raise Refused("key_reused", "This idempotency key was already used for a different answer.")
            return stored
        if not by_staff:
            _check_policy(problem, student, earlier, received_at)
            if reason := storage.why_full(problem, student, len(content), earlier.stored_bytes):
                raise Refused("storage_full", reason)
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
            overdue_at=now + jobs.FIRST_WAIT,
        )
        # Otherwise the worker that finishes the student's earlier answer wakes this one.
        if channel == Submission.Channel.BULK or not earlier.unfinished:
            transaction.on_commit(lambda: jobs.wake(submission.pk, channel))
    return submission


def _check_policy(problem: Problem, student: User, earlier: _Earlier, now: datetime) -> None:
    elsewhere = policy.attempts_elsewhere(student, [problem.assignment])[problem.pk]
    terms, used = policy.terms(problem.assignment), earlier.to_this_problem + elsewhere
    if terms.closed(now) or terms.attempts_left(used) == 0:
        # Extensions and free attempts only ever give more, so they are looked up only before a refusal.
        terms = policy.terms_for(problem.assignment, student)
        spent = Submission.objects.filter(policy.COSTS_AN_ATTEMPT, problem=problem, student=student)
        used = spent.count() + elsewhere
    if terms.closed(now):
        raise Refused("closed", "This assignment has closed. Ask your instructor if you need an extension.")
    if terms.attempts_left(used) == 0:
        shared = f" You used {elsewhere} under another account." if elsewhere else ""
        raise Refused(
            "no_attempts_left",
            f"You have no attempts left. This problem allows {terms.max_attempts}.{shared}",
        )
    rate = settings.NERODE_SUBMISSIONS_PER_MINUTE
    if earlier.in_the_last_minute >= rate:
        raise Refused(
            "rate_limited", f"The limit is {rate} submissions a minute. Wait a moment and try again."
        )
