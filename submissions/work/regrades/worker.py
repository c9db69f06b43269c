"""The worker's side of a regrade: short turns on the batch lane, each of which is safe to repeat.

One worker at a time leases the regrade, takes a few steps, and sends a message for the next turn. If the
worker or the message is lost, the sweep sends another. A step that changes grades locks only a few students.
"""

import logging
import time
from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, Q, QuerySet
from django.dispatch import receiver
from django.utils import timezone

from submissions import broker
from submissions.grades import calculation
from submissions.grades.overrides import show_points
from submissions.locks import lock_members
from submissions.models import AuditEntry, Grade, Problem, Regrade, RegradeItem, Result, Submission
from submissions.signals import sweeping
from submissions.work import jobs
from submissions.work.evaluation import evaluate

logger = logging.getLogger(__name__)
Status = Regrade.Status
ItemStatus = RegradeItem.Status

ANSWERS_A_STEP = 25
STUDENTS_A_STEP = 10
_TURN_SECONDS = 2.0
_LONGEST_PAUSE = 0.25
_WAKE_AGAIN = timedelta(seconds=10)


def _working() -> QuerySet[Regrade]:
    return Regrade.objects.filter(finished_at=None).exclude(status=Status.READY)


def schedule(regrade_id: int) -> None:
    """Ask for a turn, if there is work to do."""
    if _working().filter(pk=regrade_id).update(overdue_at=timezone.now() + _WAKE_AGAIN):
        transaction.on_commit(lambda: broker.wake("submissions.regrade", regrade_id, lane=broker.Lane.BATCH))


@receiver(sweeping)
def sweep(**_: object) -> None:
    for regrade_id in list(_working().filter(overdue_at__lte=timezone.now()).values_list("pk", flat=True)):
        schedule(regrade_id)


def supersede_if_stale(regrade: Regrade) -> bool:
    """One that is being applied runs to its end, so that the whole class stands on the same revision."""
    if Problem.objects.filter(pk=regrade.problem_id, revision=regrade.revision_id).exists():
        return False
    unapplied = Regrade.objects.filter(pk=regrade.pk, status__in=(Status.PREPARING, Status.READY))
    return bool(unapplied.update(status=Status.SUPERSEDED, finished_at=timezone.now()))


def take_turn(regrade_id: int) -> None:
    now = timezone.now()
    lease = now + timedelta(seconds=settings.NERODE_JOB_SECONDS + 2)
    job = _working().filter(pk=regrade_id)
    if not job.filter(Q(leased_until=None) | Q(leased_until__lte=now)).update(
        leased_until=lease, overdue_at=lease
    ):
        return
    until = time.monotonic() + min(_TURN_SECONDS, settings.NERODE_JOB_SECONDS / 4)
    while regrade := job.select_related("revision", "problem__assignment").first():
        started = time.monotonic()
        if regrade.status == Status.APPLYING:
            _apply_some(regrade)
        elif not supersede_if_stale(regrade):
            _grade_some(regrade, until)
        if regrade.status == Status.APPLYING or _students_are_waiting():
            # SQLite has no queue for its one lock, so a writer that never pauses can starve the others.
            time.sleep(min(time.monotonic() - started, _LONGEST_PAUSE))
        if time.monotonic() >= until:
            break
    if Regrade.objects.filter(pk=regrade_id, leased_until=lease).update(leased_until=None):
        schedule(regrade_id)


def _students_are_waiting() -> bool:
    unfinished = Submission.objects.filter(overdue_at__isnull=False)
    return unfinished.exclude(channel=Submission.Channel.BULK).exists()


def _grade_some(regrade: Regrade, until: float) -> None:
    """A try is counted before grading and forgiven after, so a worker that dies leaves its mark.

    Marked answers are then taken one at a time, which tells the one that kills workers from its neighbours.
    """
    waiting = regrade.items.filter(status=ItemStatus.WAITING)
    items = list(waiting.select_related("submission").order_by("pk")[:ANSWERS_A_STEP])
    if not items:
        following = Status.APPLYING if regrade.skip_preview else Status.READY
        Regrade.objects.filter(pk=regrade.pk, status=Status.PREPARING).update(status=following)
        return
    if items[0].tries >= jobs.MAX_TRIES:
        logger.error("Gave up regrading submission %d. It keeps its result.", items[0].submission_id)
        waiting.filter(pk=items[0].pk).update(status=ItemStatus.FAILED)
        return
    items = items[:1] if items[0].tries else [item for item in items if not item.tries]
    waiting.filter(pk__in=[item.pk for item in items]).update(tries=F("tries") + 1)
    results = {}
    unreached = [item.pk for item in items]
    for item in items:
        unreached.remove(item.pk)
        item.submission.problem = regrade.problem
        try:
            results[item.pk] = evaluate(item.submission, regrade.revision)
        except (OperationalError, InterfaceError):
            raise
        except Exception:
            logger.exception("Regrading submission %d failed.", item.submission_id)
        if time.monotonic() >= until:
            break
    _set_aside(waiting, results, unreached)


@transaction.atomic
def _set_aside(waiting: QuerySet[RegradeItem], results: dict[int, Result], unreached: Sequence[int]) -> None:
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
        _working().filter(pk=regrade.pk).update(status=Status.APPLIED, finished_at=timezone.now())
        return
    lock_members(problem.assignment.course_id, students)
    answers = Submission.objects.filter(problem=problem, student_id__in=students)
    items = graded.filter(submission__in=answers)
    # A verdict that changes is news to staff, even if they had dealt with the old one.
    news = items.exclude(result__verdict=F("submission__result__verdict"))
    answers.filter(settled=True, pk__in=news.values("submission")).update(settled=False)
    Submission.objects.bulk_update(
        [Submission(pk=pk, result_id=result) for pk, result in items.values_list("submission", "result")],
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
