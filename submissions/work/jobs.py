"""The submission row as a job: claim it, grade it, store the result, and recover those that are overdue.

A student's answers are graded one at a time, and each goes to the back of the queue when the one before it
is done. So however many slow answers one student hands in, a classmate waits for at most one of them.
"""

import logging
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import transaction
from django.db.models import Exists, Max, OuterRef, Q, QuerySet, TextField, Value
from django.db.models.functions import Coalesce, NullIf
from django.utils import timezone

from submissions import background
from submissions.background import Queue
from submissions.grades import calculation, equal_answers
from submissions.locks import lock_members
from submissions.models import Result, Submission
from submissions.work.evaluation import evaluate

logger = logging.getLogger(__name__)
Status = Submission.Status

LIVE = ~Q(channel=Submission.Channel.BULK)
"""The answers that someone is waiting for: all but those that staff uploaded in bulk."""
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
    if not _claim(submission_id):
        return
    try:
        while submission := _load(submission_id):
            result = _grade(submission)
            compared = [] if submission.failure else equal_answers.compare_new(submission.problem, result)
            if _store(submission, result):
                # Staff may have replied to a group meanwhile, and their job may have missed this result.
                equal_answers.compare_new(submission.problem, result, skip=compared)
                return
    except background.DATABASE_DOWN:
        raise
    except Exception as error:
        logger.exception("Grading submission %d failed.", submission_id)
        failure = "It ran out of time." if isinstance(error, SoftTimeLimitExceeded) else type(error).__name__
        job = Submission.objects.filter(pk=submission_id, status=Status.RUNNING)
        job.update(overdue_at=timezone.now(), failure=failure)


def _claim(submission_id: int) -> bool:
    """Take a queued job, unless a worker holds another answer that the same student handed in.

    The job's own conditions need no join. With one, Django would move them into a subquery, which PostgreSQL
    does not check again after waiting for a rival's claim.
    """
    now = timezone.now()
    held = Submission.objects.filter(
        LIVE, student=OuterRef("student"), status=Status.RUNNING, overdue_at__gt=now
    )
    job = Submission.objects.filter(~LIVE | ~Exists(held), pk=submission_id, status=Status.QUEUED)
    return bool(background.claim(job, status=Status.RUNNING, overdue_at=_lease_end(now)))


def _load(submission_id: int) -> Submission | None:
    with suppress(Submission.DoesNotExist):
        return Submission.objects.select_related("problem__assignment", "problem__revision").get(
            pk=submission_id
        )
    return None


def _grade(submission: Submission) -> Result:
    """Feedback must not cost the verdict, so a job that has failed goes without the expensive parts.

    A worker that vanished may only have been restarted. That costs nothing until the last try.
    """
    revision = submission.question_answered().revision
    if submission.failure or submission.tries >= MAX_TRIES:
        return evaluate(submission, revision, brief=True)
    return evaluate(submission, revision)


@transaction.atomic
def _store(submission: Submission, result: Result) -> bool:
    """False when, while we graded, the problem was revised or the student claimed their place."""
    members = lock_members(submission.problem.assignment.course_id, [submission.student_id])
    problem = calculation.current_problem(submission.problem_id)
    if problem.revision_id != submission.problem.revision_id:
        return False
    result.save()
    ungraded = Submission.objects.filter(pk=submission.pk, student=submission.student_id, result=None)
    if ungraded.update(status=Status.DONE, result=result, overdue_at=None, failure=""):
        calculation.rederive(problem, members, graded=result)
        _wake_next(submission.student_id)
        return True
    finished_by_another = not Submission.objects.filter(pk=submission.pk, result=None).exists()
    transaction.set_rollback(True)
    return finished_by_another


def _wake_next(student_id: int) -> None:
    waiting = Submission.objects.filter(
        LIVE, student=student_id, status=Status.QUEUED, overdue_at__isnull=False
    )
    for pk, channel in waiting.order_by("pk").values_list("pk", "channel")[:1]:
        transaction.on_commit(partial(wake, pk, channel))


def sweep() -> None:
    """Queue again the jobs whose lease ran out, give up on those with no try left, and re-send messages."""
    now = timezone.now()
    if not Submission.objects.filter(overdue_at__lte=now).exists():
        return
    expired = Submission.objects.filter(status=Status.RUNNING, overdue_at__lte=now)
    if expired.exists():
        cause = Coalesce(NullIf("failure", Value("")), Value(_NO_CAUSE_KNOWN), output_field=TextField())
        background.give_up(expired, MAX_TRIES, status=Status.FAILED, overdue_at=None, failure=cause)
        expired.filter(tries__lt=MAX_TRIES).update(status=Status.QUEUED)

    unfinished = Submission.objects.filter(overdue_at__isnull=False)
    live = unfinished.filter(LIVE)
    ahead = live.filter(Q(pk__lt=OuterRef("pk")) | Q(status=Status.RUNNING), student=OuterRef("student"))
    _resend(live.filter(Q(status=Status.RUNNING) | ~Exists(ahead)), now)
    _resend(unfinished.filter(~LIVE), now)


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
