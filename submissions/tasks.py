"""Celery's way into the jobs. A task's name is part of the messages in a broker, so it never changes."""

from celery import shared_task

from submissions import jobs, regrade_jobs


@shared_task(name="submissions.grade")
def grade(submission_id: int) -> None:
    jobs.process(submission_id)


@shared_task(name="submissions.regrade")
def regrade(regrade_id: int) -> None:
    regrade_jobs.take_turn(regrade_id)
