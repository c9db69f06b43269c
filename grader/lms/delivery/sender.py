"""Working off deliveries: a worker leases one receiver and sends it what is due, for one short turn.

A hanging receiver can hold only one worker, and receivers that are down share only `_WORKERS_FOR_OUTAGES`.
Due times are in the database, so a lost message or a killed worker only delays a delivery.
"""

import logging
import random
from collections.abc import Callable
from datetime import timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from grader.lms.delivery import holding
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.lti import grade_return, results, roster
from grader.lms.models import Delivery, Receiver
from grader.lms.webhooks import outgoing
from submissions import background
from submissions.background import Lease, Queue, Turn

logger = logging.getLogger(__name__)
Status = Delivery.Status

TASK_SECONDS = 25
"""The hard limit: a turn, one delivery that starts as the turn ends, and some to spare."""
KEEP_TRYING = timedelta(days=3)
_TURN_SECONDS = 3
_RESEND_AFTER = timedelta(seconds=10)
_LONGEST_GAP = timedelta(hours=1)
_LONGEST_PAUSE = timedelta(minutes=5)
_WORKERS_FOR_OUTAGES = 2

_SENDERS: dict[str, Callable[[Delivery], Outcome]] = {
    Delivery.Kind.EVENT: outgoing.send,
    Delivery.Kind.TEST: outgoing.send,
    Delivery.Kind.SCORE: grade_return.send,
    Delivery.Kind.ROSTER: roster.fetch_page,
    Delivery.Kind.RESULTS: results.fetch_page,
}


def _due() -> QuerySet[Delivery]:
    return Delivery.objects.filter(status=Status.PENDING, due_at__lte=timezone.now())


def _ready() -> QuerySet[Receiver]:
    now = timezone.now()
    free = Receiver.objects.filter(stopped=False, busy_until__lte=now, paused_until__lte=now)
    return free.filter(Exists(_due().filter(receiver=OuterRef("pk"))))


def wake_workers() -> None:
    """One message for each receiver that has something due. Those that are down go last."""
    now = timezone.now()
    unwoken = _ready().filter(Q(woken_at=None) | Q(woken_at__lte=now - _RESEND_AFTER))
    for pk in unwoken.order_by("outages", "busy_until").values_list("pk", flat=True)[:200]:
        Receiver.objects.filter(pk=pk).update(woken_at=now)
        if not background.wake("lms.deliver", pk, queue=Queue.DELIVERY):
            Receiver.objects.filter(pk=pk).update(woken_at=None)
            return


def take_turn(receiver_id: int) -> None:
    now, turn = timezone.now(), Turn(_TURN_SECONDS)
    lease = Lease(Receiver, receiver_id, "busy_until", TASK_SECONDS)
    if not lease.take(_ready(), woken_at=None):
        return
    down = Receiver.objects.filter(outages__gt=0, busy_until__gt=now)
    if down.filter(pk=receiver_id).exists() and down.count() > _WORKERS_FOR_OUTAGES:
        lease.release(paused_until=now + _gap(1, _LONGEST_PAUSE))
        return
    while (receiver := lease.row.filter(stopped=False, paused_until__lte=timezone.now()).first()) and (
        delivery := _due().filter(receiver=receiver).order_by("due_at", "pk").first()
    ):
        if not holding.hold_if_early(delivery):
            _try(receiver, delivery)
        if turn.over:
            break
    lease.release()
    if _ready().filter(pk=receiver_id).update(woken_at=timezone.now()):
        background.wake("lms.deliver", receiver_id, queue=Queue.DELIVERY)


def _gap(failures: int, longest: timedelta) -> timedelta:
    """About 2 s, then doubling. The jitter spreads out what failed together."""
    return min(timedelta(seconds=2 ** min(failures, 20)), longest) * random.uniform(0.8, 1)


def _try(receiver: Receiver, delivery: Delivery) -> None:
    now = timezone.now()
    first_tried_at, gap = delivery.first_tried_at or now, _gap(delivery.tries + 1, _LONGEST_GAP)
    unchanged = Delivery.objects.filter(pk=delivery.pk, version=delivery.version)
    if not background.claim(unchanged, first_tried_at=first_tried_at, due_at=now + gap):
        return
    outcome = _send(delivery)
    now = timezone.now()
    changes: dict[str, object] = {"outcome": outcome.message, "updated_at": now}
    if outcome.ending is Ending.DELIVERED:
        changes["status"] = Status.DELIVERED
    elif outcome.ending in (Ending.CONTINUES, Ending.SUSPENDED):
        changes.update(tries=0, first_tried_at=None, due_at=now)
    elif outcome.ending is Ending.PERMANENT or delivery.kind == Delivery.Kind.TEST:
        changes["status"] = Status.FAILED
    elif now - first_tried_at > KEEP_TRYING:
        changes.update(
            status=Status.FAILED, outcome=f"Gave up after {KEEP_TRYING.days} days. {outcome.message}"
        )
    else:
        changes["due_at"] = now + max(gap, outcome.retry_after)
    if changes.get("status") == Status.FAILED:
        changes["progress"] = None  # It can hold students' grades, and a resend starts over.
    unchanged.update(**changes)
    if changes.get("status") == Status.FAILED and delivery.kind != Delivery.Kind.RESULTS:
        logger.warning("Delivery %d failed. The course's delivery log says why.", delivery.pk)
    _note_health(receiver, outcome)


def _send(delivery: Delivery) -> Outcome:
    try:
        return _SENDERS[delivery.kind](delivery)
    except background.DATABASE_DOWN:
        raise
    except Exception:
        logger.exception("Delivery %d could not be sent.", delivery.pk)
        return Outcome(Ending.PASSING, "Nerode could not send this. The operator's log says why.")


def _note_health(receiver: Receiver, outcome: Outcome) -> None:
    row = Receiver.objects.filter(pk=receiver.pk)
    if outcome.ending is Ending.GONE:
        row.update(stopped=True, trouble=outcome.message)
    elif outcome.ending in (Ending.OUTAGE, Ending.SUSPENDED):
        pause = max(_gap(receiver.outages + 1, _LONGEST_PAUSE), outcome.retry_after)
        row.update(outages=receiver.outages + 1, trouble=outcome.message, paused_until=timezone.now() + pause)
    elif receiver.trouble:
        row.update(outages=0, trouble="")
