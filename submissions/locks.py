"""The one lock behind handing in and grades: a student's membership of a course."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.transaction import TransactionManagementError

from submissions import sql
from submissions.models import Membership


def lock_members(course_id: int, user_ids: Collection[int] | None = None) -> list[Membership]:
    """Until the transaction ends, nobody else hands in or changes a grade for these members (None: all).

    Take it before any other row lock. On SQLite the transaction itself is the lock.
    """
    which = "" if user_ids is None else f"AND user_id IN {sql.among(user_ids)}"
    lock = "FOR NO KEY UPDATE" if connection.features.has_select_for_update else ""
    if lock and not connection.in_atomic_block:
        raise TransactionManagementError("A lock needs a transaction.")
    return sql.instances(Membership, f"course_id = %s {which} ORDER BY id {lock}", course_id)


@contextmanager
def members_locked(course_id: int, user_ids: Collection[int] | None = None) -> Iterator[None]:
    """A transaction that begins with `lock_members`."""
    with transaction.atomic():
        lock_members(course_id, user_ids)
        yield
