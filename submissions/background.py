"""Background work: what grading, regrades, bulk uploads, invitations and deliveries have in common.

A database row is the job, and a message only wakes a worker. Each step here is one conditional UPDATE, so a
message may be lost or repeated, and a worker may die, at any point. `grader.operations.sweep` lists what is
done about jobs that are overdue.
"""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from typing import Any, Generic, TypeVar

from celery import current_app
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, Field, Model, Q, QuerySet
from django.utils import timezone

logger = logging.getLogger(__name__)

_Row = TypeVar("_Row", bound=Model)

DATABASE_DOWN = (OperationalError, InterfaceError)
"""Not a failure of the job. A worker re-raises these: its lease runs out, and the sweep takes over."""

_PAUSE_SECONDS = 3
_paused_until = 0.0


class Queue(StrEnum):
    """Each has workers of its own, so neither a regrade nor a slow LMS holds up a student."""

    LIVE = "live"
    BATCH = "batch"
    DELIVERY = "delivery"


def wake(task: str, *arguments: int, queue: Queue) -> bool:
    """Send a task's message. False if the broker cannot be reached, which is then not tried for a while."""
    global _paused_until
    if time.monotonic() < _paused_until:
        return False
    try:
        current_app.tasks[task].apply_async(arguments, queue=queue.value, retry=False)
    except Exception as error:
        _paused_until = time.monotonic() + _PAUSE_SECONDS
        logger.warning("Could not send %s to the broker (%s). The sweep will.", task, type(error).__name__)
        return False
    return True


def claim(jobs: QuerySet[Any], **changes: object) -> int:
    """Count a try before the work starts, so that a job which kills its worker uses one too.

    Returns how many were claimed. To keep other workers off a job, `changes` must take it out of `jobs`.
    """
    return jobs.update(tries=F("tries") + 1, **changes)


def give_up(jobs: QuerySet[Any], after_tries: int, **changes: object) -> int:
    """Apply `changes` to the jobs that have had all their tries. Returns how many."""
    exhausted = jobs.filter(tries__gte=after_tries)
    # A read first: on SQLite even an UPDATE of no rows waits for the write lock.
    names = ", ".join(map(str, exhausted))
    if not names:
        return 0
    logger.error("Gave up after %d tries: %s.", after_tries, names)
    return exhausted.update(**changes)


def lease_time(time_limit: int) -> timedelta:
    """A little over the task's hard time limit, so that a lease never runs out under a working task."""
    return timedelta(seconds=time_limit + 2)


class Lease(Generic[_Row]):
    """One worker's sole use of a row, until the time that `field` holds. If it dies, the lease runs out."""

    def __init__(self, model: type[_Row], pk: int, field: str, time_limit: int) -> None:
        self.until = timezone.now() + lease_time(time_limit)
        self._pk, self._field = pk, field
        self.row = model._default_manager.filter(pk=pk, **{field: self.until})
        """The row, for as long as no other worker has taken it."""

    def take(self, among: QuerySet[_Row], **changes: object) -> bool:
        """False if the row is not among these, or another worker holds it."""
        free = Q(**{self._field: None}) | Q(**{f"{self._field}__lte": timezone.now()})
        return bool(among.filter(free, pk=self._pk).update(**{self._field: self.until}, **changes))

    def release(self, **changes: object) -> bool:
        """False if it had run out and another worker has the row."""
        field = self.row.model._meta.get_field(self._field)
        nullable = isinstance(field, Field) and field.null
        return bool(self.row.update(**{self._field: None if nullable else timezone.now()}, **changes))


class Turn:
    """A few seconds of a long job. It then goes to the back of its queue, so that others get a worker."""

    def __init__(self, seconds: float) -> None:
        self._ends = time.monotonic() + seconds

    @property
    def over(self) -> bool:
        return time.monotonic() >= self._ends


def pause_for_writers(seconds_worked: float, *, share: float, longest: float) -> None:
    """SQLite has no queue for its one write lock, so a writer that never pauses can starve the others."""
    time.sleep(min(seconds_worked * share, longest))


@dataclass(frozen=True)
class Schedule:
    """Sends the next message of a job that takes many turns, and sends it again after its `overdue_at`."""

    task: str
    queue: Queue
    unfinished: Callable[[], QuerySet[Any]]
    """The jobs that have work left."""
    resend_after: timedelta

    def next_turn(self, job_id: int) -> None:
        """Wake a worker once the transaction commits, if the job has work left."""
        if self.unfinished().filter(pk=job_id).update(overdue_at=timezone.now() + self.resend_after):
            transaction.on_commit(lambda: wake(self.task, job_id, queue=self.queue))

    def resend_overdue(self) -> None:
        overdue = self.unfinished().filter(overdue_at__lte=timezone.now())
        for job_id in list(overdue.values_list("pk", flat=True)):
            self.next_turn(job_id)
