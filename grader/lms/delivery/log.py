"""Deliveries as staff and the operator meet them."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from grader.lms.models import Delivery, Link, Receiver
from submissions.models import Course, Role

Status = Delivery.Status

KEPT = timedelta(days=30)
_STUCK = timedelta(hours=1)
_EXPECTED_TO_FAIL = Q(kind=Delivery.Kind.TEST) | Q(
    Q(membership__dropped_at__isnull=False)
    | Q(membership__test_student=True)
    | ~Q(membership__role=Role.STUDENT),
    kind=Delivery.Kind.SCORE,
)
_NEEDS_A_PERSON = Q(status__in=(Status.FAILED, Status.MISMATCH)) & ~_EXPECTED_TO_FAIL


class Counts(NamedTuple):
    pending: int
    failed: int


def entries() -> QuerySet[Delivery]:
    """Reading a column back is none. The LMS tab says how that went, beside the column."""
    return Delivery.objects.exclude(kind=Delivery.Kind.RESULTS)


def counts() -> Counts:
    """For metrics, over all courses. A grade that differs from the LMS's counts as failed."""
    return Counts(
        pending=entries().filter(status=Status.PENDING).count(),
        failed=entries().filter(_NEEDS_A_PERSON).count(),
    )


def needing_attention(course: Course) -> QuerySet[Delivery]:
    """What has failed or differs, and what has been on its way for so long that someone should know."""
    long_ago = timezone.now() - _STUCK
    stuck = Q(status=Status.PENDING) & (Q(first_tried_at__lt=long_ago) | Q(updated_at__lt=long_ago))
    return entries().filter(_NEEDS_A_PERSON | stuck, course=course)


@transaction.atomic
def resend(deliveries: QuerySet[Delivery]) -> int:
    """Send these again now. A score goes as the current grade.

    A cell is not emptied twice, since it may have been filled in the LMS meanwhile. That takes `clear`.
    """
    settled = (Status.DELIVERED, Status.MISMATCH, Status.DISMISSED)
    emptied = Q(kind=Delivery.Kind.SCORE, points=None, status__in=settled)
    sendable = deliveries.exclude(status__in=(Status.WAITING, Status.HELD)).exclude(emptied)
    # Links before their rows and in order, as `dispatch` takes them. Otherwise the two can deadlock.
    list(Link.objects.filter(pk__in=sendable.values("link")).select_for_update(no_key=True).order_by("pk"))
    receivers = set(sendable.values_list("receiver", flat=True))
    count = sendable.update(**Delivery.afresh())
    Receiver.objects.filter(pk__in=receivers).update(paused_until=timezone.now())
    return count


def clear(deliveries: QuerySet[Delivery]) -> int:
    """Empty the LMS's cell, where the grade has been withdrawn here."""
    return deliveries.filter(kind=Delivery.Kind.SCORE, points=None).update(**Delivery.afresh())


def dismissible(deliveries: QuerySet[Delivery]) -> QuerySet[Delivery]:
    return deliveries.filter(status__in=(Status.FAILED, Status.MISMATCH))


def dismiss(deliveries: QuerySet[Delivery], seen_at: datetime) -> int:
    """Those that had gone wrong by then need nobody any more. A new grade is sent as usual."""
    return dismissible(deliveries).filter(updated_at__lte=seen_at).update(status=Status.DISMISSED)


def prune() -> None:
    """Delivered events leave the log in time. Scores stay: they record what each LMS holds."""
    old = Delivery.objects.filter(
        status=Status.DELIVERED,
        kind__in=(Delivery.Kind.EVENT, Delivery.Kind.TEST),
        updated_at__lt=timezone.now() - KEPT,
    )
    if expired := list(old.values_list("pk", flat=True)[:500]):
        old.filter(pk__in=expired).delete()
