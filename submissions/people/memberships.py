"""Who is in a course: places for the people on its roster, names, roles, dropping and re-admitting.

Someone on a roster gets a placeholder account, so that they can be graded at once. It has no password and no
address, so nobody can sign in to it and it blocks nobody from signing up. `claiming` hands its place to a
real account. Staff can change a placeholder's name, and nothing of any other account.
"""

import secrets
from collections.abc import Collection, Sequence
from typing import NamedTuple

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from submissions import audit, permissions
from submissions.coursework import extensions
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import AuditEntry, Course, Invitation, Membership, Problem, Role, Submission, User
from submissions.people import admission
from submissions.people.roster.columns import LABELS
from submissions.people.roster.reading import Person, split_name

DETAILS = ("roster_name", "email", "student_number", "lms_id", "lms_login", "section")


class CannotChange(Exception):
    """Nothing was changed. `str()` is for whoever asked."""


class Change(NamedTuple):
    field: str
    old: str
    new: str

    @property
    def label(self) -> str:
        return LABELS.get(self.field, "name")


def rank(role: str) -> int:
    """Higher for a role with more rights."""
    return (Role.STUDENT, Role.TA, Role.INSTRUCTOR).index(Role(role))


def add_places(course: Course, listed: Sequence[Person], actor: User) -> list[Membership]:
    """Call it in a transaction that holds `lock_members` on the course."""
    users = User.objects.bulk_create(
        User(
            username=f"{slugify(str(person).partition('@')[0])[:30] or 'student'}-{secrets.token_hex(4)}",
            password=make_password(None),
            first_name=person.first_name,
            last_name=person.last_name or ("" if person.first_name else str(person)[:150]),
            placeholder=True,
        )
        for person in listed
    )
    places = Membership.objects.bulk_create(
        Membership(course=course, user=user, **{name: getattr(person, name) for name in DETAILS})
        for person, user in zip(listed, users, strict=True)
    )
    _log_each([(place, "Added to the roster.") for place in places], actor, "member.added")
    return places


def differences(member: Membership, person: Person) -> list[Change]:
    changes = (Change(name, getattr(member, name), getattr(person, name)) for name in DETAILS)
    return [change for change in changes if change.old != change.new]


@transaction.atomic
def record(edits: Sequence[tuple[Membership, Sequence[Change]]], actor: User) -> None:
    """Change what the roster says of these members. Replacing an address voids the links sent to it."""
    for member, changes in edits:
        values = {change.field: change.new for change in changes}
        Membership.objects.filter(pk=member.pk).update(**values)
        if "email" in values:
            member.invitations.all().delete()
        if member.user.placeholder and values.get("roster_name"):
            first, last = split_name(values["roster_name"])
            placeholder = User.objects.filter(pk=member.user_id, placeholder=True)
            placeholder.update(first_name=first[:150], last_name=last[:150])
    admission.now_listed(
        member
        for member, changes in edits
        if any(change.new and change.field in admission.IDENTIFYING for change in changes)
    )
    moved = [member for member, changes in edits if any(change.field == "section" for change in changes)]
    if moved:
        extensions.sections_changed(moved[0].course, [member.user_id for member in moved])
    described = [
        (member, f"Changed the {', '.join(change.label for change in changes)} on the roster.")
        for member, changes in edits
        if changes
    ]
    _log_each(described, actor, "member.edited")


@transaction.atomic
def change_role(member: Membership, role: Role, actor: User) -> None:
    member = locked(member)
    if member.role == role:
        return
    if member.user.placeholder:
        raise CannotChange("Nobody has claimed this place yet. Invite them as staff instead.")
    _keep_an_instructor(member)
    description = f"Changed the role from {member.get_role_display()} to {role.label}."
    member.role, member.role_set_by_hand = role, True
    member.save(update_fields=["role", "role_set_by_hand"])
    refresh_grades(member)
    audit.log(member.course, actor, "member.role_changed", description, member.user)


@transaction.atomic
def drop(member: Membership, actor: User) -> None:
    member = locked(member)
    if not member.dropped_at:
        _keep_an_instructor(member)
        drop_all(member.course, [member], actor)


def drop_all(course: Course, members: Collection[Membership], actor: User) -> None:
    """Call it in a transaction that holds `lock_members` on the course."""
    ids = [member.pk for member in members]
    course.memberships.filter(pk__in=ids).update(dropped_at=timezone.now())
    Invitation.objects.filter(place__in=ids).delete()
    _log_each([(member, "Dropped from the course.") for member in members], actor, "member.dropped")


@transaction.atomic
def readmit(member: Membership, actor: User) -> None:
    lock_members(member.course_id, [member.user_id])
    if Membership.objects.filter(pk=member.pk, dropped_at__isnull=False).update(dropped_at=None):
        audit.log(member.course, actor, "member.readmitted", "Re-admitted to the course.", member.user)


def locked(member: Membership) -> Membership:
    """The membership as it is now. Nobody else changes the course's people until the transaction ends."""
    for current in lock_members(member.course_id):
        if (current.pk, current.user_id) == (member.pk, member.user_id):
            return current
    raise CannotChange("This person's place has just changed. Look at it again.")


def refresh_grades(member: Membership) -> None:
    problems = Problem.objects.filter(assignment__course=member.course_id)
    handed_in = Submission.with_justifications.filter(student=member.user_id)
    for problem in problems.filter(pk__in=handed_in.values("problem")) | problems.filter(
        pk__in=member.user.overrides.values("problem")
    ):
        calculation.refresh(problem, [member.user_id])


def _keep_an_instructor(member: Membership) -> None:
    instructors = member.course.memberships.filter(role=Role.INSTRUCTOR, dropped_at=None)
    if member.role == Role.INSTRUCTOR and not instructors.exclude(pk=member.pk).exists():
        raise CannotChange("A course needs an instructor. Make someone else one first.")


def _log_each(described: Sequence[tuple[Membership, str]], actor: User, action: str) -> None:
    AuditEntry.objects.bulk_create(
        AuditEntry(
            course_id=member.course_id,
            actor=actor,
            student_id=member.user_id,
            action=action,
            description=text,
        )
        for member, text in described
    )


@transaction.atomic
def rename(user: User, first_name: str, last_name: str) -> None:
    """Each of their courses is told, because staff know whose work it is by the name."""
    before = str(user)
    user.first_name, user.last_name = first_name, last_name
    user.save(update_fields=("first_name", "last_name"))
    if str(user) != before:
        for course in permissions.courses(user):
            audit.log(
                course, user, "member.renamed", f"Changed their name from “{before}” to “{user}”.", user
            )
