"""The one lock behind handing in and grades: a student's membership of a course."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import transaction

from submissions.models import Membership


def lock_members(course_id: int, user_ids: Collection[int] | None = None) -> list[Membership]:
    """Until the transaction ends, nobody else hands in or changes a grade for these members (None: all).

    Take it before any other row lock. On SQLite the transaction itself is the lock.
    """
    members = Membership.objects.filter(course=course_id)
    if user_ids is not None:
        members = members.filter(user__in=user_ids)
    return list(members.order_by("pk").select_for_update(no_key=True))


@contextmanager
def members_locked(course_id: int, user_ids: Collection[int] | None = None) -> Iterator[None]:
    """A transaction that begins with `lock_members`."""
    with transaction.atomic():
        lock_members(course_id, user_ids)
        yield
