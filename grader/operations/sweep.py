"""Everything that the scheduler does, once a second."""

import logging

from grader.lms.delivery import dispatch, log, sender
from grader.lms.lti import handshake
from grader.operations import heartbeats
from submissions.people import invitations
from submissions.work import jobs
from submissions.work.bulk import handing_in, staging
from submissions.work.regrades import worker as regrade_worker

logger = logging.getLogger(__name__)

STEPS = (
    regrade_worker.SCHEDULE.resend_overdue,
    handing_in.SCHEDULE.resend_overdue,
    staging.delete_abandoned,
    invitations.wake_sender,
    dispatch.dispatch,
    sender.wake_workers,
    log.prune,
    handshake.delete_expired,
    heartbeats.send_pings,
)
"""What follows the submissions. One that fails does not stop the others."""


def sweep() -> None:
    """A failure on the submissions ends the round before its heartbeat, so that monitoring notices."""
    jobs.sweep()
    for step in STEPS:
        try:
            step()
        except Exception:
            logger.exception("The sweep failed in %s.", step.__qualname__)
