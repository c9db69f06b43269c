"""The submission row as a job: claim it, grade it, store the result, and sweep up what went astray.

Every step is a conditional UPDATE, so any of them can run twice, or late, and change nothing.
"""

import logging
from datetime import datetime, timedelta

from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, Max, Q, QuerySet
from django.utils import timezone

from submissions import broker
from submissions.broker import Lane
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import Result, Submission
from submissions.work.evaluation import evaluate

logger = logging.getLogger(__name__)
Status = Submission.Status

MAX_TRIES = 3
FIRST_WAIT = timedelta(seconds=3)
"""How long a queued job waits before the sweep repeats its wake-up call."""
_LONGEST_WAIT = timedelta(seconds=60)
_SWEEP_BATCH = 500


def wake(submission_id: int, channel: str) -> bool:
    lane = Lane.BATCH if channel == Submission.Channel.BULK else Lane.LIVE
    return broker.wake("submissions.grade", submission_id, lane=lane)


def _lease() -> timedelta:
    return timedelta(seconds=settings.NERODE_JOB_SECONDS + 2)


def process(submission_id: int) -> None:
    job = Submission.objects.filter(pk=submission_id).order_by()
    if not job.filter(status=Status.QUEUED).update(
        status=Status.RUNNING, tries=F("tries") + 1, overdue_at=timezone.now() + _lease()
    ):
        return
    try:
        while found := job.select_related("problem__revision", "problem__assignment"):
            if _store(found[0], evaluate(found[0], found[0].problem.current)):
                return
    except (OperationalError, InterfaceError):
        raise  # The database is away. The lease runs out and the sweep takes over.
    except Exception as error:
        logger.exception("Grading submission %d failed.", submission_id)
        Submission.objects.filter(pk=submission_id, status=Status.RUNNING).update(
            overdue_at=timezone.now(), failure=type(error).__name__
        )


@transaction.atomic
def _store(submission: Submission, result: Result) -> bool:
    """False when, while we graded, the problem was revised or the student claimed their place."""
    members = lock_members(submission.problem.assignment.course_id, [submission.student_id])
    problem = calculation.current_problem(submission.problem_id)
    if problem.revision_id != result.revision_id:
        return False
    result.save()
    unfinished = Submission.objects.filter(pk=submission.pk, student=submission.student_id, result=None)
    if unfinished.update(status=Status.DONE, result=result, overdue_at=None, failure=""):
        calculation.rederive(problem, members, graded=result)
        return True
    finished_by_another = not Submission.objects.filter(pk=submission.pk, result=None).exists()
    transaction.set_rollback(True)
    return finished_by_another


def sweep() -> None:
    """Take back jobs whose worker went quiet, give up on those that keep doing it, and wake the waiting."""
    now = timezone.now()
    overdue = Submission.objects.filter(overdue_at__lte=now)
    abandoned = overdue.filter(status=Status.RUNNING)
    if abandoned.exists():
        hopeless = abandoned.filter(tries__gte=MAX_TRIES)
        hopeless.filter(failure="").update(failure="The worker died or ran out of time.")
        if given_up := hopeless.update(status=Status.FAILED, overdue_at=None):
            logger.error("Gave up on %d submissions after %d tries each.", given_up, MAX_TRIES)
        abandoned.filter(tries__lt=MAX_TRIES).update(status=Status.QUEUED)

    unfinished = Submission.objects.filter(overdue_at__isnull=False)
    bulk = Q(channel=Submission.Channel.BULK)
    _wake_again(unfinished.filter(~bulk), now)
    _wake_again(unfinished.filter(bulk), now)


def _wake_again(lane: QuerySet[Submission], now: datetime) -> None:
    """While workers are busy, a job has lost its call only if they have passed it by. The rest is backlog."""
    waiting = lane.filter(status=Status.QUEUED, overdue_at__lte=now)
    just_claimed = lane.filter(status=Status.RUNNING, overdue_at__gt=now + _lease() - FIRST_WAIT)
    if reached := just_claimed.aggregate(newest=Max("received_at"))["newest"]:
        waiting = waiting.filter(received_at__lt=reached)
    rows = waiting.order_by("overdue_at").values_list("pk", "channel", "received_at")
    for pk, channel, received_at in rows[:_SWEEP_BATCH]:
        if not wake(pk, channel):
            return
        # Waiting as long again keeps the broker from filling with repeats while no worker runs.
        waiting.filter(pk=pk).update(overdue_at=now + min(max(now - received_at, FIRST_WAIT), _LONGEST_WAIT))


def retry(submission: Submission) -> None:
    """Give a failed job a fresh set of tries."""
    failed = Submission.objects.filter(pk=submission.pk, status=Status.FAILED)
    if failed.update(status=Status.QUEUED, tries=0, failure="", overdue_at=timezone.now() + FIRST_WAIT):
        transaction.on_commit(lambda: wake(submission.pk, submission.channel))
