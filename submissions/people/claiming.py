"""Handing a place on the roster, with all its work, from its placeholder to a real account."""

from collections import defaultdict

from django.db import transaction
from django.db.models import Exists, OuterRef

from submissions import audit
from submissions.models import AuditEntry, Course, Membership, Role, User
from submissions.people import memberships
from submissions.people.classlist import name_key
from submissions.people.memberships import CannotChange


def check_may_take(place: Membership, user: User) -> Membership | None:
    """The user's own membership of the course, if any. Raises CannotChange."""
    if not place.user.placeholder or place.dropped_at:
        raise CannotChange("This place is no longer waiting for anyone.")
    own = Membership.objects.filter(course=place.course_id, user=user).first()
    if own is None:
        return None
    if own.role != Role.STUDENT:
        raise CannotChange(f"This is a student's place, and {user} is staff in this course.")
    if own.dropped_at:
        raise CannotChange(f"{user} was dropped from this course. An instructor can re-admit them.")
    for name in memberships.DETAILS:
        change = memberships.Change(name, getattr(own, name), getattr(place, name))
        if change.field in ("roster_name", "section") or not (change.old and change.new):
            continue
        if change.old.casefold() != change.new.casefold():
            raise CannotChange(f"{user} already has a place on the roster, with another {change.label}.")
    return own


@transaction.atomic
def hand_over(place: Membership, user: User, actor: User) -> None:
    """Where both have an override or an extension for the same thing, the real account's is kept."""
    place = memberships.locked(place)
    own = check_may_take(place, user)
    placeholder = place.user
    same_key = user.submissions.filter(
        problem=OuterRef("problem"), idempotency_key=OuterRef("idempotency_key")
    )
    placeholder.submissions.filter(Exists(same_key)).update(idempotency_key="")
    placeholder.submissions.update(student=user)
    placeholder.bulk_files.update(student=user)
    placeholder.grade_events.update(student=user)
    placeholder.extensions.exclude(assignment__extensions__student=user).update(student=user)
    _move_overrides(placeholder, user, place.course, actor)
    # The log is append-only, but these entries are still about the same person.
    AuditEntry._base_manager.filter(student=placeholder).update(student=user)
    place.invitations.all().delete()
    if own:
        for name in memberships.DETAILS:
            setattr(own, name, getattr(place, name) or getattr(own, name))
        own.save(update_fields=memberships.DETAILS)
    else:
        place.user = user
        place.save(update_fields=["user"])
    placeholder.delete()
    memberships.refresh_grades(own or place)
    said = "Claimed their place on the roster." if actor == user else "Gave them their place on the roster."
    audit.log(place.course, actor, "member.claimed", said, user)


def _move_overrides(placeholder: User, user: User, course: Course, actor: User) -> None:
    """Comments are joined, and points that are replaced are kept in the audit log."""
    for theirs in placeholder.overrides.select_related("problem"):
        ours = user.overrides.filter(problem=theirs.problem).first()
        if ours is None:
            placeholder.overrides.filter(pk=theirs.pk).update(student=user)
            continue
        if ours.points is None:
            ours.points = theirs.points
        elif theirs.points not in (None, ours.points):
            said = f"Kept the override of {ours.points} on “{theirs.problem}” over one of {theirs.points}."
            audit.log(course, actor, "member.claimed", said, user)
        ours.comment = "\n\n".join(dict.fromkeys(filter(None, (ours.comment, theirs.comment))))
        ours.save()


def lookalikes(course: Course) -> list[tuple[Membership, Membership]]:
    """Each unclaimed place with whoever signed up under its address, login or name. It proves nothing."""
    students = list(course.memberships.filter(role=Role.STUDENT, dropped_at=None).select_related("user"))
    joined = defaultdict(list)
    for member in students:
        user = member.user
        if not (user.placeholder or member.roster_name or member.email):
            for key in {user.email.casefold(), user.username.casefold(), name_key(user.get_full_name())} - {
                ""
            }:
                joined[key].append(member)
    return [
        (place, member)
        for place in students
        if place.user.placeholder
        for member in dict.fromkeys(
            member
            for key in (place.email.casefold(), place.lms_login.casefold(), name_key(place.roster_name))
            for member in joined[key]
        )
    ]
