"""Celery's way into the sender. A task's name is part of the messages in a broker, so it never changes."""

from celery import shared_task

from grader.lms.delivery import sender


@shared_task(name="lms.deliver", time_limit=sender.TASK_SECONDS)
def deliver(receiver_id: int) -> None:
    sender.take_turn(receiver_id)
