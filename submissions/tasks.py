"""Celery's way into the jobs. A task's name is part of the messages in a broker, so it never changes."""

from celery import shared_task
from django.conf import settings

from submissions.coursework import checks
from submissions.grades import equal_answers
from submissions.people import invitations
from submissions.work import jobs, last_drafts
from submissions.work.bulk import handing_in
from submissions.work.regrades import worker


# The soft limit lets a job record that it was too slow, so that its next try is a brief one.
@shared_task(name="submissions.grade", soft_time_limit=settings.NERODE_JOB_SECONDS * 9 // 10)
def grade(submission_id: int) -> None:
    jobs.process(submission_id)


@shared_task(name="submissions.regrade")
def regrade(regrade_id: int) -> None:
    worker.take_turn(regrade_id)


@shared_task(name="submissions.bulk")
def bulk(upload_id: int) -> None:
    handing_in.take_turn(upload_id)


@shared_task(name="submissions.last_drafts")
def hand_in_last_drafts(sitting_id: int) -> None:
    last_drafts.hand_in(sitting_id)


@shared_task(name="submissions.check_revision")
def check_revision(check_id: int) -> None:
    checks.take_turn(check_id)


@shared_task(name="submissions.equal_answers")
def compare_answers(reply_id: int) -> None:
    equal_answers.take_turn(reply_id)


@shared_task(name="submissions.invite")
def invite() -> None:
    invitations.send_some()
