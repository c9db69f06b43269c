"""Keeps work that a web process does for one user from holding up the pages that take homework.

Besides the small limits in `worked`, there is a rate for each user and a fixed few of each process's threads.
"""

import threading
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.http import HttpResponse

from automata.errors import InputError, OverBudget
from grader.accounts.throttle import Throttle
from submissions.models import User

USES = Throttle("workbench uses by an account", 30, timedelta(minutes=1))
THREADS = threading.BoundedSemaphore(2)


def within_allowance(
    user: User, work: Callable[[], dict[str, Any]], page: Callable[..., HttpResponse]
) -> HttpResponse:
    """Calls `page` with a status, and with what `work` returned or else the `faults` that stopped it.

    Making the page counts as part of the work, since that is when its machines are laid out.
    """
    if not USES.allows(user.pk):
        return page(429, faults=[f"The limit is {USES.most} uses a minute. Wait a moment and try again."])
    if not THREADS.acquire(blocking=False):
        return page(503, faults=["The server is busy. Try again in a moment."])
    try:
        return page(200, **work())
    except OverBudget:
        return page(400, faults=["That takes more work than this page allows. Try a smaller machine."])
    except InputError as error:
        return page(400, faults=error.faults)
    finally:
        THREADS.release()
