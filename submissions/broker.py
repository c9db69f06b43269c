"""Waking workers. The broker is only a wake-up call, so failing to reach it is never an error."""

import logging
import time
from enum import StrEnum

from celery import current_app

logger = logging.getLogger(__name__)

_PAUSE_SECONDS = 3
_paused_until = 0.0


class Lane(StrEnum):
    """The queues. Each has workers of its own, so neither a regrade nor a slow LMS holds up a student."""

    LIVE = "live"
    BATCH = "batch"
    DELIVERY = "delivery"


def wake(task: str, *arguments: int, lane: Lane) -> bool:
    """Send a task by name. After a failure this process pauses its sending, and the sweep catches up."""
    global _paused_until
    if time.monotonic() < _paused_until:
        return False
    try:
        current_app.tasks[task].apply_async(arguments, queue=lane.value, retry=False)
    except Exception as error:
        _paused_until = time.monotonic() + _PAUSE_SECONDS
        logger.warning("Could not send %s to the broker (%s). The sweep will.", task, type(error).__name__)
        return False
    return True
