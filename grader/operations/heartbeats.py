"""Noticing a dead worker.

The sweep sends an empty task to each queue, and a worker that finishes any task notes the time. So a
heartbeat checks the sweep, the broker, the worker and its database connection together, and a worker
with a long backlog does not look dead.
"""

import time
from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import task_success
from django.conf import settings
from django.utils import timezone

from grader.operations.models import Heartbeat
from submissions import background
from submissions.background import Queue

SWEEP = "sweep"
PARTS = (SWEEP, *(queue.value for queue in Queue))

_next_beat: dict[str, float] = {}


def _beat(part: str, times_a_period: int) -> bool:
    if time.monotonic() < _next_beat.get(part, 0):
        return False
    _next_beat[part] = time.monotonic() + settings.NERODE_SILENCE_SECONDS / times_a_period
    beat = Heartbeat(part, timezone.now())
    Heartbeat.objects.bulk_create([beat], update_conflicts=True, unique_fields=["part"], update_fields=["at"])
    return True


@shared_task(name="operations.ping")
def ping() -> None:
    """Finishing is all that it has to do."""


def send_pings() -> None:
    if _beat(SWEEP, 6):
        for queue in Queue:
            background.wake("operations.ping", queue=queue)


@task_success.connect
def note_finished_task(sender: Any, **_: object) -> None:
    if not sender.request.is_eager:
        _beat(sender.request.delivery_info["routing_key"], 12)


def alive() -> dict[str, bool]:
    since = timezone.now() - timedelta(seconds=settings.NERODE_SILENCE_SECONDS)
    heard = set(Heartbeat.objects.filter(at__gte=since).values_list("part", flat=True))
    return {part: part in heard for part in PARTS}
