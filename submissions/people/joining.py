"""Joining a course with its code."""

import re

from django.db import transaction

from submissions import audit
from submissions.models import Course, Membership, User
from submissions.models.people import new_join_code
from submissions.people import admission, invitations


class CannotJoin(Exception):
    """`str()` is for the student."""


def course_with_code(code: str) -> Course | None:
    """Case, spaces and hyphens do not matter, and a whole link will do for its code."""
    typed = re.sub(r"[\s-]", "", code).rstrip("/").rpartition("/")[2]
    if not (typed.isascii() and typed.isalnum()):
        return None
    return Course.objects.filter(join_code__iexact=typed).first()


def check_may_join(course: Course, user: User) -> Membership | None:
    """The place that the user already has, if any. Raises CannotJoin if they may not take one."""
    member = Membership.objects.filter(course=course, user=user).first()
    if member and member.dropped_at:
        raise CannotJoin("You were removed from this course. Ask its instructor to add you again.")
    if not member and not course.open_to_join:
        raise CannotJoin("This course is not taking new students by code. Ask its instructor to add you.")
    return member


@transaction.atomic
def join(course: Course, user: User) -> Membership:
    """Join as a student. Someone who is already in the course keeps their role."""
    check_may_join(course, user)
    member, created = Membership.objects.get_or_create(
        course=course, user=user, defaults={"admission": admission.on_joining(course)}
    )
    if created:
        audit.log(course, user, "member.joined", "Joined with the course's code.", student=user)
        invitations.invite_to_roster_place(course, user)
    return member


@transaction.atomic
def reset_code(course: Course, actor: User) -> None:
    course.join_code = new_join_code()
    course.save(update_fields=["join_code"])
    audit.log(course, actor, "joining.reset", "Replaced the join code.")


@transaction.atomic
def set_open(course: Course, is_open: bool, actor: User) -> None:
    if Course.objects.filter(pk=course.pk).exclude(open_to_join=is_open).update(open_to_join=is_open):
        audit.log(course, actor, "joining.changed", f"{'Opened' if is_open else 'Closed'} joining by code.")
