"""Handing in a student's last drafts when their time limit ends, whether or not their browser is open.

The sweep finds the sittings that have ended, and a worker grades each draft in private before it decides.
Doing it twice hands in nothing more, so a message may be repeated and a worker may die.
"""

from collections import defaultdict
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from submissions import background
from submissions.grades import calculation
from submissions.models import Assignment, Draft, Problem, Sitting, Submission, User, Verdict
from submissions.work import evaluation, intake, policy

_MOST_TRIES = 5
_MOST_A_SWEEP = 200
_UNTIL_GRADED = timedelta(seconds=3)
_RESEND_AFTER = background.lease_time(settings.NERODE_JOB_SECONDS)


def sweep() -> None:
    """Wake a worker for each sitting that has ended, and put off the others until their end."""
    now = timezone.now()
    overdue = Sitting.objects.filter(overdue_at__lte=now)
    background.give_up(overdue, _MOST_TRIES, overdue_at=None)
    by_assignment: dict[Assignment, list[Sitting]] = defaultdict(list)
    for sitting in overdue.select_related("assignment", "membership").order_by("overdue_at")[:_MOST_A_SWEEP]:
        by_assignment[sitting.assignment].append(sitting)
    for assignment, sittings in by_assignment.items():
        granted = policy.Extensions([assignment], [each.membership.user_id for each in sittings])
        for sitting in sittings:
            end = granted.terms(assignment, sitting.membership.user_id).clock_ends_at
            if end is None or end >= now:
                _unchanged(sitting).update(overdue_at=end)
            elif _unchanged(sitting).update(overdue_at=now + _RESEND_AFTER):
                background.wake("submissions.last_drafts", sitting.pk, queue=background.Queue.BATCH)


def _unchanged(sitting: Sitting) -> QuerySet[Sitting]:
    """The row, unless an extension has asked for another look since it was read."""
    return Sitting.objects.filter(pk=sitting.pk, overdue_at=sitting.overdue_at)


def hand_in(sitting_id: int) -> None:
    waiting = Sitting.objects.filter(pk=sitting_id, overdue_at__isnull=False)
    sitting = waiting.select_related("assignment", "membership__user").first()
    if sitting is None:
        return
    assignment, student, now = sitting.assignment, sitting.membership.user, timezone.now()
    end = policy.terms_for(assignment, student).clock_ends_at
    if end is None or end >= now:
        _unchanged(sitting).update(overdue_at=end)
        return
    if Submission.objects.filter(
        problem__assignment=assignment, student=student, overdue_at__isnull=False
    ).exists():  # Until those are graded, neither the attempts left nor the grade is known.
        _unchanged(sitting).update(overdue_at=now + _UNTIL_GRADED)
        return
    background.claim(waiting)
    for draft in _last_drafts(assignment, student, end):
        _offer(draft, student)
    _unchanged(sitting).update(overdue_at=None)


def _last_drafts(assignment: Assignment, student: User, end: datetime) -> list[Draft]:
    """For each problem the later of the drawing and the text, and the justification."""
    saved = Draft.objects.filter(problem__assignment=assignment, student=student, saved_at__lte=end)
    in_order = saved.select_related("problem__assignment__course", "problem__revision").order_by("saved_at")
    last = {
        (draft.problem_id, draft.kind == Draft.Kind.JUSTIFICATION): draft
        for draft in in_order
        if draft.content.strip()
    }
    return list(last.values())


def _offer(draft: Draft, student: User) -> None:
    """It counts as received when it was saved, so it is no later than the work was."""
    problem, justification = draft.problem, draft.kind == Draft.Kind.JUSTIFICATION
    own = Submission.including_withdrawn.filter(
        problem=problem, student=student, is_justification=justification
    )
    latest = own.values_list("received_at", flat=True).first()
    answer = Submission(
        problem=problem,
        student=student,
        content=draft.content.encode(errors="replace"),
        filename="drawing.json" if draft.kind == Draft.Kind.DRAWING else "",
        received_at=max(draft.saved_at, latest or draft.saved_at),
    )
    if justification or problem.is_written:
        if latest:  # Only the latest is marked, and nobody can tell yet which would earn more.
            return
    elif any(
        _same(answer, bytes(each)) for each in own.values_list("content", flat=True)
    ) or not _can_only_help(answer):
        return
    with suppress(intake.Refused):  # No attempt remains, or staff had closed the problem.
        intake.submit(
            problem,
            student,
            bytes(answer.content),
            answer.filename,
            channel=Submission.Channel.DRAFT,
            idempotency_key=f"draft {draft.pk} {draft.version}",
            received_at=answer.received_at,
            justification=justification,
        )


def _same(answer: Submission, content: bytes) -> bool:
    """A form sends each line break as CR LF, and a script as LF."""
    return bytes(answer.content).strip().splitlines() == content.strip().splitlines()


def _can_only_help(answer: Submission) -> bool:
    """Whether it is readable, and leaves the student at least the points that they have."""
    problem, student_id = answer.problem, answer.student_id
    attempts = calculation.attempts_on(problem, [student_id])[student_id]
    before = _points(problem, student_id, attempts)
    at_stake = problem.latest_counts and before > 0
    result = evaluation.evaluate(answer, problem.question_for(student_id).revision, brief=not at_stake)
    if result.verdict == Verdict.INVALID:
        return False
    if not at_stake:
        return True
    if result.verdict == Verdict.UNDECIDED:  # Staff might yet give it less.
        return False
    added = calculation.Attempt(
        0, answer.received_at, False, result.verdict, result.score, result.fingerprint
    )
    return _points(problem, student_id, [*attempts, added]) >= before


def _points(problem: Problem, student_id: int, attempts: list[calculation.Attempt]) -> Decimal:
    (grade,) = calculation.derive(problem, {student_id: attempts}, [student_id])
    return grade.points or Decimal(0)
