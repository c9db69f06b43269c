"""The worker's side of a regrade: short turns on the batch queue, each of which is safe to repeat.

One worker at a time leases the regrade, takes a few steps, and sends a message for the next turn. If the
worker or the message is lost, the sweep sends another. A step that changes grades locks only a few students.
"""

import logging
import time
from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from submissions import background
from submissions.background import Lease, Queue, Schedule, Turn
from submissions.grades import calculation, equal_answers, questions
from submissions.grades.overrides import show_points
from submissions.locks import lock_members
from submissions.models import (
    AuditEntry,
    Grade,
    Problem,
    Regrade,
    RegradeItem,
    Result,
    Submission,
    Verdict,
)
from submissions.work import jobs
from submissions.work.evaluation import evaluate

logger = logging.getLogger(__name__)
Status = Regrade.Status
ItemStatus = RegradeItem.Status

ANSWERS_A_STEP = 25
STUDENTS_A_STEP = 10
_TURN_SECONDS = 2.0


def _unfinished() -> QuerySet[Regrade]:
    return Regrade.objects.filter(finished_at=None).exclude(status=Status.READY)


SCHEDULE = Schedule("submissions.regrade", Queue.BATCH, _unfinished, resend_after=timedelta(seconds=10))


def supersede_if_stale(regrade: Regrade) -> bool:
    """One that is being applied runs to its end, so that the whole class is graded by the same revision."""
    if Problem.objects.filter(pk=regrade.problem_id, revision=regrade.revision_id).exists():
        return False
    unapplied = Regrade.objects.filter(pk=regrade.pk, status__in=(Status.PREPARING, Status.READY))
    return bool(unapplied.update(status=Status.SUPERSEDED, finished_at=timezone.now()))


def take_turn(regrade_id: int) -> None:
    lease = Lease(Regrade, regrade_id, "leased_until", settings.NERODE_JOB_SECONDS)
    if not lease.take(_unfinished(), overdue_at=lease.until):
        return
    turn = Turn(min(_TURN_SECONDS, settings.NERODE_JOB_SECONDS / 4))
    job = _unfinished().filter(pk=regrade_id).select_related("revision", "problem__assignment")
    while regrade := job.first():
        started = time.monotonic()
        if regrade.status == Status.APPLYING:
            _apply_some(regrade)
        elif not supersede_if_stale(regrade):
            _grade_some(regrade, turn)
        if regrade.status == Status.APPLYING or _students_are_waiting():
            background.pause_for_writers(time.monotonic() - started, share=1, longest=0.25)
        if turn.over:
            break
    if lease.release():
        SCHEDULE.next_turn(regrade_id)


def _students_are_waiting() -> bool:
    unfinished = Submission.objects.filter(overdue_at__isnull=False)
    return unfinished.exclude(channel=Submission.Channel.BULK).exists()


def _grade_some(regrade: Regrade, turn: Turn) -> None:
    """Answers are claimed in batches. One that has been tried before is claimed alone, so that an answer
    which kills its worker does not use up the tries of the others in its batch."""
    waiting = regrade.items.filter(status=ItemStatus.WAITING)
    items = list(waiting.select_related("submission").order_by("pk")[:ANSWERS_A_STEP])
    if not items:
        following = Status.APPLYING if regrade.skip_preview else Status.READY
        Regrade.objects.filter(pk=regrade.pk, status=Status.PREPARING).update(status=following)
        return
    if background.give_up(waiting.filter(pk=items[0].pk), jobs.MAX_TRIES, status=ItemStatus.FAILED):
        return
    items = items[:1] if items[0].tries else [item for item in items if not item.tries]
    background.claim(waiting.filter(pk__in=[item.pk for item in items]))
    results, compared = {}, {}
    unreached = [item.pk for item in items]
    for item in items:
        unreached.remove(item.pk)
        item.submission.problem = regrade.problem
        try:
            question = item.submission.question_answered(regrade.revision)
            results[item.pk] = evaluate(item.submission, question.revision)
            compared[item.pk] = equal_answers.compare_new(regrade.problem, results[item.pk])
        except background.DATABASE_DOWN:
            raise
        except Exception:
            logger.exception("Regrading submission %d failed.", item.submission_id)
        if turn.over:
            break
    _store_results(waiting, results, unreached)
    for pk, replies in compared.items():  # Staff may have replied to a group meanwhile.
        equal_answers.compare_new(regrade.problem, results[pk], skip=replies)


@transaction.atomic
def _store_results(
    waiting: QuerySet[RegradeItem], results: dict[int, Result], unreached: Sequence[int]
) -> None:
    waiting.filter(pk__in=unreached).update(tries=0)
    items = list(waiting.filter(pk__in=results).select_for_update())
    Result.objects.bulk_create(results[item.pk] for item in items)
    for item in items:
        item.result = results[item.pk]
    RegradeItem.objects.bulk_update(items, ["result"])
    waiting.filter(pk__in=results).update(status=ItemStatus.GRADED)


@transaction.atomic
def _apply_some(regrade: Regrade) -> None:
    """All of one student's answers change together, so their grade moves once."""
    problem = regrade.problem
    graded = regrade.items.filter(status=ItemStatus.GRADED)
    owners = graded.order_by("pk").values_list("submission__student_id", flat=True)[: 10 * STUDENTS_A_STEP]
    students = list(dict.fromkeys(owners))[:STUDENTS_A_STEP]
    if not students:
        _unfinished().filter(pk=regrade.pk).update(status=Status.APPLIED, finished_at=timezone.now())
        return
    lock_members(problem.assignment.course_id, students)
    answers = Submission.including_withdrawn.filter(problem=problem, student_id__in=students)
    items = graded.filter(submission__in=answers)
    # A changed verdict needs staff's attention again, even if they had settled the old one.
    changed = items.exclude(result__verdict=F("submission__result__verdict"))
    answers.filter(settled=True, pk__in=changed.values("submission")).update(settled=False)
    rows = items.values_list("submission", "result", "submission__result__verdict", "result__fingerprint")
    Submission.including_withdrawn.bulk_update(
        [
            Submission(pk=pk, result_id=result)
            for pk, result, earlier, fingerprint in rows
            if not questions.keeps_earlier_result(earlier or Verdict.INVALID, fingerprint)
        ],
        ["result"],
    )
    items.update(status=ItemStatus.APPLIED)

    points = Grade.objects.filter(problem=problem, student_id__in=students).values_list("student", "points")
    before = dict(points)
    calculation.refresh(problem, students)
    entries = AuditEntry.objects.bulk_create(
        AuditEntry(
            course_id=problem.assignment.course_id,
            actor_id=regrade.actor_id,
            student_id=student,
            action="grade.regraded",
            description=f"A regrade changed “{problem.title}” from {show_points(before.get(student))} "
            f"to {show_points(after)}.",
        )
        for student, after in points.all()
        if before.get(student) != after
    )
    Regrade.objects.filter(pk=regrade.pk).update(grades_changed=F("grades_changed") + len(entries))
