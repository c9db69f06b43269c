"""Which account an LMS's person has here. They are known by their subject, never by e-mail.

An identity is linked, suspended by a password reset, or unlinked. One that is not linked signs nobody in and
gets no grades, and only a person, never a roster or a student number, decides where it goes next.
"""

import secrets

from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.text import slugify

from grader.accounts import addresses
from grader.lms.lti.claims import Person
from grader.lms.models import Delivery, Identity, Platform, Seat
from submissions import audit
from submissions.models import Membership, User
from submissions.people import admission


class AlreadyConnected(Exception):
    """The account belongs to someone else in this LMS."""


def lock(platform: Platform) -> None:
    """Until the transaction ends, nobody else changes its identities. Take it before `lock_members`."""
    Platform.objects.select_for_update(no_key=True).only("pk").get(pk=platform.pk)


def find(platform: Platform, subject: str) -> Identity | None:
    return platform.identities.filter(subject=subject).select_related("user").first()


def seats_of(identity: Identity) -> QuerySet[Seat]:
    seats = Seat.objects.filter(connection__platform=identity.platform_id, subject=identity.subject)
    return seats.filter(confirmed=True)


def seats_for_scores() -> QuerySet[Seat]:
    suspended = Identity.objects.filter(
        platform=OuterRef("connection__platform"), subject=OuterRef("subject"), suspended=True
    )
    return Seat.objects.filter(~Exists(suspended), confirmed=True)


@transaction.atomic
def identify(platform: Platform, person: Person, account: User | None = None) -> User:
    """Give the subject this account, or a new one. A subject that is linked already keeps its own."""
    lock(platform)
    identity = find(platform, person.subject)
    if identity and identity.user:
        if not identity.suspended:
            return identity.user
        if identity.user == account:
            resume(identity)
            return account
        unlink(identity, None)
    if account:
        make_room(platform, account)
    user = account or _new_account(person)
    User.objects.filter(pk=user.pk, placeholder=True).update(placeholder=False)  # It is somebody's now.
    linked = {"user": user, "made_the_account": account is None, "name": person.label}
    platform.identities.update_or_create(subject=person.subject, defaults=linked)
    return user


def make_room(platform: Platform, account: User) -> None:
    """An account has one identity in each LMS. A suspended one gives way. Raises AlreadyConnected."""
    if other := platform.identities.filter(user=account).first():
        if not other.suspended:
            raise AlreadyConnected
        unlink(other, account)


def _new_account(person: Person) -> User:
    """The address is set only now, and only if it is free: it is a way into the account."""
    email = person.email
    try:
        validate_email(email)
    except ValidationError:
        email = ""
    if len(email) > 254 or addresses.is_reserved(email):
        email = ""
    first_name, last_name = person.names
    return User.objects.create(
        username=f"{slugify(person.full_name)[:30] or 'lms'}-{secrets.token_hex(5)}",
        password=make_password(None),
        first_name=first_name,
        last_name=last_name,
        email=email,
    )


def suspend_all(user: User) -> None:
    user.lms_identities.update(suspended=True)
    Seat.objects.filter(membership__user=user).update(stale=True)


@transaction.atomic
def resume(identity: Identity) -> None:
    Identity.objects.filter(pk=identity.pk).update(suspended=False)
    seats_of(identity).update(stale=True)


@transaction.atomic
def unlink(identity: Identity, actor: User | None) -> None:
    """The account keeps its courses and work, and loses the numbers that it had from this person.

    Attempts follow the person to their next account, unless it is staff who say that this was the wrong one.
    """
    lock(identity.platform)
    if actor is None or actor.pk == identity.user_id:
        connected = identity.platform.connections.values("course")
        admission.remember(
            Membership.objects.filter(user=identity.user_id or 0, course__in=connected), identity.pk
        )
    for seat in seats_of(identity).select_related("membership__user", "connection__course").order_by("pk"):
        member, connection = seat.membership, seat.connection
        for name, value in seat.filled.items():
            Membership.objects.filter(pk=member.pk, **{name: value}).update(**{name: ""})
        connection.links.update(stale=True)
        # What reached this person's cells says nothing about the next person's.
        Delivery.objects.filter(link__connection=connection, membership=member).delete()
        seat.delete()
        audit.log(connection.course, actor, "lms.unmatched", f"Unlinked from {connection}.", member.user)
    Identity.objects.filter(pk=identity.pk).update(
        user=None, suspended=False, made_the_account=False, name=""
    )
