"""The one lock behind handing in and grades: a student's membership of a course."""

from collections.abc import Collection

from submissions.models import Membership


def lock_members(course_id: int, user_ids: Collection[int] | None = None) -> list[Membership]:
    """Until the transaction ends, nobody else hands in or changes a grade for these members (None: all).

    Take it before any other row lock. On SQLite the transaction itself is the lock.
    """
    members = Membership.objects.filter(course_id=course_id)
    if user_ids is not None:
        members = members.filter(user_id__in=user_ids)
    return list(members.select_for_update(no_key=True).order_by("id"))
