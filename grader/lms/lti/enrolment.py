"""From an LMS's person to a member of a course, and their role in it."""

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from grader.lms.lti import identities
from grader.lms.lti.claims import Launch, Person
from grader.lms.models import Connection, Identity, Seat
from submissions import audit
from submissions.locks import lock_members
from submissions.models import Membership, Role, User
from submissions.people import admission, memberships
from submissions.people.memberships import rank
from submissions.people.students import REAL_STUDENT

_NUMBERS = {"student_number": 100, "lms_id": 100, "lms_login": 254}
"""What the LMS may fill in for a member, each with its longest length."""


def unconnected(connection: Connection, *, students: bool = True) -> QuerySet[Membership]:
    """Members who came some other way, and whom the LMS has not been matched with."""
    members = Membership.objects.filter(course=connection.course_id, dropped_at=None)
    members = members.exclude(user__lms_identities__platform=connection.platform_id)
    return members.filter(REAL_STUDENT) if students else members.exclude(role=Role.STUDENT)


def suspended(connection: Connection) -> QuerySet[Membership]:
    """Members whose identity in this LMS waits for them to confirm it."""
    users = Identity.objects.filter(platform=connection.platform_id, suspended=True).values("user")
    return Membership.objects.filter(course=connection.course_id, dropped_at=None, user__in=users)


def _only_student(connection: Connection, match: Q) -> Membership | None:
    found = list(unconnected(connection).filter(match).select_related("user")[:2]) if match else []
    return found[0] if len(found) == 1 else None


def _same_numbers(person: Person) -> Q:
    numbers = {"student_number": person.student_number, "lms_id": person.lms_id}
    return Q(**{name: value for name, value in numbers.items() if value}, _connector=Q.OR)


def _likenesses(person: Person) -> tuple[Q, Q, Q]:
    first, last = person.names
    return (
        _same_numbers(person),
        Q(email__iexact=person.email) | Q(user__email__iexact=person.email) if person.email else Q(),
        Q(user__first_name__iexact=first, user__last_name__iexact=last) if last else Q(),
    )


def recognise_by_number(connection: Connection, person: Person) -> User | None:
    """For a subject that is new to us: the student with their number, where the course trusts numbers."""
    if not connection.trusts_numbers or person.role != Role.STUDENT or person.is_test_student:
        return None
    member = _only_student(connection, _same_numbers(person))
    return identities.identify(connection.platform, person, member.user) if member else None


def look_alike(connection: Connection, person: Person) -> Membership | None:
    """The one student who may be this person. That is for them, or for an instructor, to confirm."""
    return next(filter(None, (_only_student(connection, match) for match in _likenesses(person))), None)


def resembling(members: QuerySet[Membership], person: Person) -> QuerySet[Membership]:
    """All who have the person's number, address or name."""
    numbers, address, name = _likenesses(person)
    return members.filter(alike) if (alike := numbers | address | name) else members.none()


@transaction.atomic
def admit(connection: Connection, person: Person, user: User) -> Membership:
    """Seat the user in the course, on the word of a `Launch` or of a roster."""
    said, launched = person.role, isinstance(person, Launch)
    assert said is not None
    lock_members(connection.course_id, [user.pk])
    member, created = Membership.objects.get_or_create(
        course=connection.course, user=user, defaults={"role": said}
    )
    seat = connection.seats.filter(subject=person.subject, confirmed=True, membership=member).first()
    returning, old_role = member.dropped_at is not None, member.role
    if returning and not launched and rank(said) < rank(old_role):
        return member  # Moodle lists non-editing teachers as learners. Only their launch can tell.
    if created or returning:
        audit.log(member.course, None, "member.joined", f"Came from {connection} as {said.label}.", user)
    role = _next_role(member, seat, said, launched=launched)
    roster_can_tell = isinstance(person, Launch) and bool(person.roster_url)
    in_doubt = roster_can_tell and _may_have_switched_role(connection, member, role)
    if not in_doubt:
        _change_role(connection, member, role)
    member.dropped_at = None
    member.test_student |= person.is_test_student
    numbers = {name: getattr(person, name)[:limit] for name, limit in _NUMBERS.items()}
    filled = {name: value for name, value in numbers.items() if value and not getattr(member, name)}
    for name, value in filled.items():
        setattr(member, name, value)
    member.save()
    _check_for_a_second_account(connection, person, member, created=created)
    if member.role != old_role:
        memberships.refresh_grades(member)

    connection.seats.filter(membership=member, confirmed=False).delete()
    seen = {"membership": member, "confirmed": True, "seen_at": timezone.now(), "name": ""}
    seen["filled"] = (seat.filled if seat else {}) | filled
    if not launched and (not seat or member.role != old_role):
        seen["role"] = ""  # The next launch has the last word.
    seen["role_in_doubt"] = in_doubt
    if not in_doubt:
        seen["role" if launched else "roster_role"] = said
    if not seat or returning or member.role != old_role:
        seen["stale"] = True
    Seat.objects.update_or_create(connection=connection, subject=person.subject, defaults=seen)
    _keep_names_up_to_date(connection, person, user)
    return member


def _check_for_a_second_account(
    connection: Connection, person: Person, member: Membership, *, created: bool
) -> None:
    if member.role != Role.STUDENT:
        return
    if created and resembling(unconnected(connection).filter(user__placeholder=False), person).exists():
        admission.leave_to_staff(member)
    if identity := identities.find(connection.platform, person.subject):
        admission.recognise(member, identity.pk)


def _next_role(member: Membership, seat: Seat | None, said: Role, *, launched: bool) -> Role:
    """A launch and a roster can disagree for good, so each counts only when it says something new."""
    current = Role(member.role)
    if member.dropped_at:  # Nobody comes back with more rights than the LMS gives them.
        return min(current, said, key=rank) if member.role_set_by_hand else said
    if seat and seat.role_in_doubt and said == Role.STUDENT and not member.role_set_by_hand:
        return said
    if member.role_set_by_hand or (seat and said == (seat.role if launched else seat.roster_role)):
        return current
    return said if launched and seat else max(current, said, key=rank)


def _may_have_switched_role(connection: Connection, member: Membership, role: Role) -> bool:
    """Moodle's “Switch role to Student” launches staff as plain learners. Only its roster tells them apart.

    Canvas has a test student for that, so its word is taken.
    """
    demoted = role == Role.STUDENT and member.role != Role.STUDENT and not member.dropped_at
    return demoted and not connection.platform.is_canvas


def seat_to_ask_about(connection: Connection, launch: Launch, user: User) -> Seat | None:
    """That of staff whom `admit` would make a student, with no roster to say if they only switched role."""
    if launch.roster_url or launch.role != Role.STUDENT:
        return None
    seats = connection.seats.filter(subject=launch.subject, confirmed=True, membership__user=user)
    seat = seats.select_related("membership").first()
    if seat is None or must_stay(connection, seat.membership):
        return None
    role = _next_role(seat.membership, seat, Role.STUDENT, launched=True)
    return seat if _may_have_switched_role(connection, seat.membership, role) else None


def staff_in_doubt(connection: Connection) -> QuerySet[Membership]:
    """Staff whose last launch was as a learner, and who have kept their role."""
    staff = Membership.objects.filter(dropped_at=None, role_set_by_hand=False).exclude(role=Role.STUDENT)
    return staff.filter(seats__connection=connection, seats__role_in_doubt=True)


def _keep_names_up_to_date(connection: Connection, person: Person, user: User) -> None:
    identity = Identity.objects.filter(platform=connection.platform_id, user=user).first()
    if identity is None or not person.full_name:
        return
    if identity.name != person.label:
        Identity.objects.filter(pk=identity.pk).update(name=person.label)
    if identity.made_the_account and (user.first_name, user.last_name) != person.names:
        user.first_name, user.last_name = person.names
        user.save(update_fields=("first_name", "last_name"))


def must_stay(connection: Connection, member: Membership) -> bool:
    """The LMS never takes away a course's last instructor, nor the one whose registration it depends on."""
    if member.role != Role.INSTRUCTOR or member.dropped_at:
        return False
    instructors = Membership.objects.filter(course=member.course_id, role=Role.INSTRUCTOR, dropped_at=None)
    return member.user_id == connection.platform.owner_id or instructors.count() == 1


def _change_role(connection: Connection, member: Membership, role: Role) -> None:
    if member.role != role and not must_stay(connection, member):
        member.role, member.role_set_by_hand = role, False
        description = f"{connection} changed the role to {role.label}."
        audit.log(member.course, None, "member.role_changed", description, member.user)


@transaction.atomic
def follow_the_lms(seat: Seat, instructor: User) -> None:
    """Undo setting a role by hand. Their next launch decides it."""
    member = seat.membership
    Membership.objects.filter(pk=member.pk).update(role_set_by_hand=False)
    member.seats.update(role="")
    audit.log(member.course, instructor, "lms.role_released", "Left the role to the LMS.", member.user)


@transaction.atomic
def confirm(seat: Seat, instructor: User) -> bool:
    """An instructor says that the likeness is the same person. False if either was matched meanwhile."""
    person = Person.model_validate({"user_id": seat.subject, "roles": ["Learner"]})
    platform, user = seat.connection.platform, seat.membership.user
    if platform.identities.filter(Q(user=user) | Q(subject=seat.subject), suspended=True).exists():
        return False
    try:
        if identities.identify(platform, person, user) != user:
            return False
    except identities.AlreadyConnected:
        return False
    member = admit(seat.connection, person, user)
    audit.log(member.course, instructor, "lms.matched", f"Matched with a student of {seat.connection}.", user)
    return True
