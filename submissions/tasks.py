"""Celery's way into the jobs. A task's name is part of the messages in a broker, so it never changes."""

from celery import shared_task

from submissions import jobs


@shared_task(name="submissions.grade")
def grade(submission_id: int) -> None:
    jobs.process(submission_id)
