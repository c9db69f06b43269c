"""Handing in. The portal, the API, a webhook and a bulk upload all come through `submit`."""

import hashlib
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Max, Q
from django.utils import timezone

from automata import InputError
from automata.written import bundle
from automata.written.bundle import Writing
from submissions import permissions
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import Membership, Problem, Revision, Submission, User
from submissions.permissions import Right
from submissions.work import evaluation, jobs, policy, storage, writings
from submissions.work.attempts import attempts_elsewhere, attempts_used


class Refused(Exception):
    """Nothing was stored. `str()` is for the student and `code` for programs.

    The codes: forbidden, too_large, not_accepted, key_reused, not_started, closed, no_attempts_left,
    rate_limited, storage_full.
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
    here = Q(problem=problem)
    totals = Submission.with_justifications.filter(student=student).aggregate(
        to_this_problem=Count("pk", filter=here & Q(is_justification=False)),
        same_key=Max("pk", filter=here & Q(idempotency_key=key)),
        in_the_last_minute=Count("pk", filter=jobs.LIVE & Q(received_at__gt=now - timedelta(minutes=1))),
        unfinished=Count("pk", filter=jobs.LIVE & Q(overdue_at__isnull=False)),
        stored_bytes=storage.STORED_BYTES,
    )
    return _Earlier(**totals)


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
    justification: bool = False,
    more_files: Sequence[tuple[str, bytes]] = (),
) -> Submission:
    """Store an answer and wake a worker. Once this returns outside a transaction, the answer is safe.

    Staff (`by`, or the student if they are staff) are not held to the close time, attempts, rate or storage.
    The same key with the same content returns the submission already stored, even after the close.
    `received_at` is when the answer reached the server, if that was before now. Only a written answer and
    a `justification` have `more_files`, each with its name. Theirs are cleaned before they are stored.
    """
    now = timezone.now()
    received_at = received_at or now
    by = by or student
    if by != student and not permissions.may(by, Right.GRADE, problem.course):
        raise Refused("forbidden", "You cannot hand in an answer for someone else.")
    if problem.is_practice:
        raise Refused("not_accepted", "This problem is for practice, so nothing is handed in to it.")
    writing = None
    if justification and not problem.asks_justification:
        raise Refused("not_accepted", "This problem does not ask for a justification.")
    if justification or problem.is_written:
        writing = _prepared([(filename, content), *more_files])
        filename, content = bundle.write(writing)
    elif len(content) > settings.NERODE_LIMITS.file_bytes:
        raise too_large()
    key = stored_key(idempotency_key)

    with transaction.atomic():
        members = lock_members(problem.assignment.course_id, [student.pk])
        if not members or members[0].dropped_at:
            raise Refused("forbidden", "That person is not in this course.")
        if by == student and not permissions.assignments(by).filter(pk=problem.assignment_id).exists():
            raise Refused("forbidden", "You cannot hand in an answer to this problem.")
        by_staff = by != student or members[0].role in Right.GRADE.value
        earlier = _earlier(problem, student, key, received_at)
        if key and earlier.same_key is not None:
            stored = Submission.with_justifications.get(pk=earlier.same_key)
            if (bytes(stored.content), stored.is_justification) != (content, justification):
                raise Refused("key_reused", "This idempotency key was already used for a different answer.")
            return stored
        if writing and not key and (same := _latest_if_same(problem, student, content, justification)):
            return same
        if not by_staff:
            _check_policy(problem, student, earlier, received_at, costs_an_attempt=not justification)
            if channel != Submission.Channel.DRAFT:
                _check_rate(earlier)
            if reason := storage.why_full(problem, student, len(content), earlier.stored_bytes):
                raise Refused("storage_full", reason)
        question = problem.question_for(student.pk)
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
            is_justification=justification,
            variant_key=question.variant_key,
            overdue_at=now + jobs.FIRST_WAIT,
        )
        if writing:
            _acknowledge(submission, writing, question.revision, members)
        # Otherwise the worker that finishes the student's earlier answer wakes this one.
        elif channel == Submission.Channel.BULK or not earlier.unfinished:
            transaction.on_commit(lambda: jobs.wake(submission.pk, channel))
    return submission


def _prepared(files: Sequence[tuple[str, bytes]]) -> Writing:
    try:
        return writings.prepare(files)
    except InputError as error:
        code = "too_large" if isinstance(error, bundle.OverLimit) else "not_accepted"
        raise Refused(code, str(error)) from error


def _latest_if_same(
    problem: Problem, student: User, content: bytes, justification: bool
) -> Submission | None:
    """Sending it again, as by a double click, must cost neither an attempt, nor lateness, nor its mark."""
    own = Submission.with_justifications.filter(problem=problem, student=student)
    latest = own.filter(is_justification=justification).first()
    return latest if latest and latest.is_writing and bytes(latest.content) == content else None


def _acknowledge(
    submission: Submission, writing: Writing, revision: Revision, members: Sequence[Membership]
) -> None:
    result = evaluation.acknowledge(submission, writing, revision)
    result.save()
    submission.status, submission.result, submission.overdue_at = Submission.Status.DONE, result, None
    submission.save(update_fields=("status", "result", "overdue_at"))
    graded = None if submission.is_justification else result
    calculation.rederive(calculation.current_problem(submission.problem_id), members, graded=graded)


def _check_policy(
    problem: Problem, student: User, earlier: _Earlier, now: datetime, *, costs_an_attempt: bool
) -> None:
    elsewhere = attempts_elsewhere(student, [problem])[problem.pk]
    terms, used = policy.usual_terms_on(problem), earlier.to_this_problem + elsewhere
    if terms.must_be_started or terms.closed(now) or terms.attempts_left(used) == 0:
        # Extensions and free attempts only ever give more, so they are looked up only before a refusal.
        terms = policy.terms_on(problem, student.pk)
        used = attempts_used(problem, student)
    if terms.awaits_start:
        raise Refused("not_started", "Start this assignment on its page before you hand in.")
    if terms.out_of_time(now):
        raise Refused("closed", "Your time is up. Ask your instructor if you need an extension.")
    if terms.closed_by_marks:
        raise Refused("closed", "This problem closed when its marks were released.")
    if terms.closed_early_at and now > terms.closed_early_at:
        raise Refused("closed", "This problem closed when its results were released.")
    if terms.closed(now):
        raise Refused("closed", "This assignment has closed. Ask your instructor if you need an extension.")
    if costs_an_attempt and terms.attempts_left(used) == 0:
        shared = f" You used {elsewhere} under another account." if elsewhere else ""
        raise Refused(
            "no_attempts_left",
            f"You have no attempts left. This problem allows {terms.max_attempts}.{shared}",
        )


def _check_rate(earlier: _Earlier) -> None:
    rate = settings.NERODE_SUBMISSIONS_PER_MINUTE
    if earlier.in_the_last_minute >= rate:
        raise Refused(
            "rate_limited", f"The limit is {rate} submissions a minute. Wait a moment and try again."
        )
