"""Where this app takes part in what the layers below it do."""

from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.utils import timezone

from grader.lms.delivery import dispatch, log, sender
from grader.lms.models import Handshake, Invitation, Link
from submissions.models import Problem
from submissions.signals import sweeping


@receiver(sweeping)
def make_deliveries(**_: object) -> None:
    dispatch.dispatch()


@receiver(sweeping)
def wake_senders(**_: object) -> None:
    sender.wake_workers()


@receiver(sweeping)
def forget_the_expired(**_: object) -> None:
    log.prune()
    for model in (Handshake, Invitation):
        expired = model.objects.filter(expires_at__lt=timezone.now())
        if expired.exists():  # A read first: on SQLite even an idle DELETE queues for the write lock.
            expired.delete()


@receiver((post_save, post_delete), sender=Problem)
def recompute_totals(instance: Problem, **_: object) -> None:
    """Adding, moving or removing a problem changes assignment totals without any grade event."""
    Link.objects.filter(connection__course__assignments=instance.assignment_id, problem=None).update(
        stale=True
    )
