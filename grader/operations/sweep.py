"""Everything that the scheduler does, once a second."""

import logging
from collections.abc import Callable
from functools import partial

from django.core.management import call_command

from grader import allowance
from grader.lms.delivery import dispatch, log, sender
from grader.lms.lti import handshake
from grader.operations import heartbeats
from grader.writes import receipts
from submissions.coursework import checks
from submissions.grades import equal_answers
from submissions.people import invitations
from submissions.work import jobs, last_drafts
from submissions.work.bulk import handing_in, staging
from submissions.work.regrades import worker as regrade_worker

logger = logging.getLogger(__name__)

STEPS: dict[str, Callable[[], object]] = {
    "end time limits": last_drafts.sweep,
    "re-send regrades": regrade_worker.SCHEDULE.resend_overdue,
    "re-send comparisons of answers": equal_answers.SCHEDULE.resend_overdue,
    "re-send bulk uploads": handing_in.SCHEDULE.resend_overdue,
    "re-send checks of revisions": checks.SCHEDULE.resend_overdue,
    "wake the sender of invitations": invitations.wake_sender,
    "make deliveries from grade events": dispatch.dispatch,
    "wake the senders of deliveries": sender.wake_workers,
    "record a heartbeat and ping the workers": heartbeats.send_pings,
}
CLEARING: dict[str, Callable[[], object]] = {
    "delete half-stored bulk uploads": staging.delete_abandoned,
    "delete old checks of revisions": checks.delete_expired,
    "prune the delivery log": log.prune,
    "delete expired LTI launches and links": handshake.delete_expired,
    "delete expired sign-ins": partial(call_command, "clearsessions"),
    "delete expired counts of tries": allowance.delete_expired,
    "delete expired receipts of forms": receipts.delete_expired,
}
"""Steps that nobody waits for, so most sweeps skip them."""


def sweep(*, clearing: bool = True) -> None:
    """Recover overdue submissions, then take each of `STEPS`. A step that fails does not stop the others.

    If the submissions cannot be recovered, no heartbeat is recorded, so that monitoring notices.
    """
    jobs.sweep()
    for name, step in ({**STEPS, **CLEARING} if clearing else STEPS).items():
        try:
            step()
        except Exception:
            logger.exception("The sweep could not %s.", name)
