"""The submission row as a job: claim it, grade it, store the result, and recover those that are overdue."""

import logging
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Max, Q, QuerySet, TextField, Value
from django.db.models.functions import Coalesce, NullIf
from django.utils import timezone

from submissions import background
from submissions.background import Queue
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import Result, Submission
from submissions.work.evaluation import evaluate

logger = logging.getLogger(__name__)
Status = Submission.Status

MAX_TRIES = 3
FIRST_WAIT = timedelta(seconds=3)
"""How long a queued job waits before the sweep re-sends its message."""
_LONGEST_WAIT = timedelta(seconds=60)
_SWEEP_BATCH = 500
_NO_CAUSE_KNOWN = "The worker died or ran out of time."


def wake(submission_id: int, channel: str) -> bool:
    queue = Queue.BATCH if channel == Submission.Channel.BULK else Queue.LIVE
    return background.wake("submissions.grade", submission_id, queue=queue)


def _lease_end(start: datetime) -> datetime:
    return start + background.lease_time(settings.NERODE_JOB_SECONDS)


def process(submission_id: int) -> None:
    job = Submission.objects.filter(pk=submission_id).order_by()
    queued = job.filter(status=Status.QUEUED)
    if not background.claim(queued, status=Status.RUNNING, overdue_at=_lease_end(timezone.now())):
        return
    try:
        while found := job.select_related("problem__revision", "problem__assignment"):
            if _store(found[0], evaluate(found[0], found[0].problem.current)):
                return
    except background.DATABASE_DOWN:
        raise
    except Exception as error:
        logger.exception("Grading submission %d failed.", submission_id)
        job.filter(status=Status.RUNNING).update(overdue_at=timezone.now(), failure=type(error).__name__)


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
    """Queue again the jobs whose lease ran out, give up on those with no try left, and re-send messages."""
    now = timezone.now()
    expired = Submission.objects.filter(status=Status.RUNNING, overdue_at__lte=now)
    if expired.exists():
        cause = Coalesce(NullIf("failure", Value("")), Value(_NO_CAUSE_KNOWN), output_field=TextField())
        background.give_up(expired, MAX_TRIES, status=Status.FAILED, overdue_at=None, failure=cause)
        expired.filter(tries__lt=MAX_TRIES).update(status=Status.QUEUED)

    unfinished = Submission.objects.filter(overdue_at__isnull=False)
    bulk = Q(channel=Submission.Channel.BULK)
    _resend(unfinished.filter(~bulk), now)
    _resend(unfinished.filter(bulk), now)


def _resend(one_queue: QuerySet[Submission], now: datetime) -> None:
    """While workers are busy, re-send a job's message only if they have already claimed a newer job."""
    waiting = one_queue.filter(status=Status.QUEUED, overdue_at__lte=now)
    just_claimed = one_queue.filter(status=Status.RUNNING, overdue_at__gt=_lease_end(now - FIRST_WAIT))
    if newest := just_claimed.aggregate(newest=Max("received_at"))["newest"]:
        waiting = waiting.filter(received_at__lt=newest)
    rows = waiting.order_by("overdue_at").values_list("pk", "channel", "received_at")
    for pk, channel, received_at in rows[:_SWEEP_BATCH]:
        if not wake(pk, channel):
            return
        # Doubling the wait keeps the broker from filling with repeats while no worker runs.
        waiting.filter(pk=pk).update(overdue_at=now + min(max(now - received_at, FIRST_WAIT), _LONGEST_WAIT))


def retry(submission: Submission) -> None:
    """Give a failed job a fresh set of tries."""
    failed = Submission.objects.filter(pk=submission.pk, status=Status.FAILED)
    if failed.update(status=Status.QUEUED, tries=0, failure="", overdue_at=timezone.now() + FIRST_WAIT):
        transaction.on_commit(lambda: wake(submission.pk, submission.channel))
