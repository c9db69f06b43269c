"""From an LMS's person to a user and a member. They are known by their subject, never by e-mail."""

import secrets

from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.text import slugify

from grader.lms.lti.claims import Person
from grader.lms.models import Connection, Identity, Platform, Seat
from submissions import audit
from submissions.locks import lock_members
from submissions.models import Membership, Role, User
from submissions.people import memberships

_RANK = (Role.STUDENT, Role.TA, Role.INSTRUCTOR)


class AlreadyConnected(Exception):
    """The account belongs to someone else in this LMS."""


def known_user(platform: Platform, subject: str) -> User | None:
    return User.objects.filter(lms_identities__platform=platform, lms_identities__subject=subject).first()


def unconnected(connection: Connection, *, students: bool = True) -> QuerySet[Membership]:
    """Members who came some other way, and whom the LMS has not been matched with."""
    members = Membership.objects.filter(course=connection.course_id, dropped_at=None)
    members = members.exclude(user__lms_identities__platform=connection.platform_id)
    return members.filter(role=Role.STUDENT) if students else members.exclude(role=Role.STUDENT)


def _only_student(connection: Connection, match: Q) -> Membership | None:
    found = list(unconnected(connection).filter(match).select_related("user")[:2]) if match else []
    return found[0] if len(found) == 1 else None


def _same_numbers(person: Person) -> Q:
    numbers = {"student_number": person.student_number, "lms_id": person.lms_id}
    return Q(**{name: value for name, value in numbers.items() if value}, _connector=Q.OR)


def recognise(connection: Connection, person: Person) -> User | None:
    """The user that this subject has, or is given now by a student number that the course trusts."""
    user = known_user(connection.platform, person.subject)
    if user or not connection.trusts_numbers or person.role != Role.STUDENT:
        return user
    member = _only_student(connection, _same_numbers(person))
    return identify(connection.platform, person, member.user) if member else None


def look_alike(connection: Connection, person: Person) -> Membership | None:
    """Someone who may be this person. That is for them, or for an instructor, to confirm."""
    first, last = person.names
    likenesses = (
        _same_numbers(person),
        Q(email__iexact=person.email) | Q(user__email__iexact=person.email) if person.email else Q(),
        Q(user__first_name__iexact=first, user__last_name__iexact=last) if last else Q(),
    )
    return next(filter(None, (_only_student(connection, match) for match in likenesses)), None)


@transaction.atomic
def identify(platform: Platform, person: Person, account: User | None = None) -> User:
    """Give the subject this account, or a new one. A subject that has one already keeps it."""
    Platform.objects.select_for_update(no_key=True).only("pk").get(pk=platform.pk)
    if user := known_user(platform, person.subject):
        return user
    if account and platform.identities.filter(user=account).exists():
        raise AlreadyConnected
    user = account or _new_account(person)
    User.objects.filter(pk=user.pk, placeholder=True).update(placeholder=False)  # It is somebody's now.
    platform.identities.create(subject=person.subject, user=user, made_the_account=account is None)
    return user


def _new_account(person: Person) -> User:
    """The address is set only now, and only if it is free: it is a way into the account."""
    email = person.email
    try:
        validate_email(email)
    except ValidationError:
        email = ""
    if len(email) > 254 or User.objects.filter(Q(email__iexact=email) | Q(username__iexact=email)).exists():
        email = ""
    first_name, last_name = person.names
    return User.objects.create(
        username=f"{slugify(person.full_name)[:30] or 'lms'}-{secrets.token_hex(5)}",
        password=make_password(None),
        first_name=first_name,
        last_name=last_name,
        email=email,
    )


@transaction.atomic
def admit(connection: Connection, person: Person, user: User) -> Membership:
    """Seat the user in the course. A role set in Nerode stands until the LMS's own changes."""
    role = person.role
    assert role is not None
    lock_members(connection.course_id, [user.pk])
    member, created = Membership.objects.get_or_create(
        course=connection.course, user=user, defaults={"role": role}
    )
    seat = connection.seats.filter(subject=person.subject, confirmed=True).first()
    returning, old_role = member.dropped_at is not None, member.role
    if created or returning:
        audit.log(member.course, None, "member.joined", f"Came from {connection} as {role.label}.", user)
    if returning or (seat.role != role if seat else _RANK.index(role) > _RANK.index(Role(member.role))):
        _change_role(connection, member, role)
    member.dropped_at = None
    for name, limit in (("student_number", 100), ("lms_id", 100), ("lms_login", 254)):
        setattr(member, name, getattr(member, name) or getattr(person, name)[:limit])
    member.save()
    if member.role != old_role:
        memberships.refresh_grades(member)

    connection.seats.filter(membership=member, confirmed=False).delete()
    seen = {"membership": member, "role": role, "confirmed": True, "seen_at": timezone.now(), "name": ""}
    if not seat or returning or seat.role != role:
        seen["stale"] = True
    Seat.objects.update_or_create(connection=connection, subject=person.subject, defaults=seen)
    ours = Identity.objects.filter(platform=connection.platform_id, user=user, made_the_account=True)
    if person.full_name and (user.first_name, user.last_name) != person.names and ours.exists():
        user.first_name, user.last_name = person.names
        user.save(update_fields=("first_name", "last_name"))
    return member


def must_stay(connection: Connection, member: Membership) -> bool:
    """The LMS never takes away a course's last instructor, nor the one whose registration it depends on."""
    if member.role != Role.INSTRUCTOR or member.dropped_at:
        return False
    instructors = Membership.objects.filter(course=member.course_id, role=Role.INSTRUCTOR, dropped_at=None)
    return member.user_id == connection.platform.owner_id or instructors.count() == 1


def _change_role(connection: Connection, member: Membership, role: Role) -> None:
    if member.role != role and not must_stay(connection, member):
        member.role = role
        description = f"{connection} changed the role to {role.label}."
        audit.log(member.course, None, "member.role_changed", description, member.user)


@transaction.atomic
def confirm(seat: Seat, instructor: User) -> bool:
    """An instructor says that the likeness is the same person. False if either was matched meanwhile."""
    person = Person.model_validate({"user_id": seat.subject, "roles": ["Learner"]})
    user = seat.membership.user
    try:
        if identify(seat.connection.platform, person, user) != user:
            return False
    except AlreadyConnected:
        return False
    member = admit(seat.connection, person, user)
    audit.log(member.course, instructor, "lms.matched", f"Matched with a student of {seat.connection}.", user)
    return True
