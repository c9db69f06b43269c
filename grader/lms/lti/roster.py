"""Fetching a course's students (Names and Role Provisioning Services), one page to each try of a delivery.

Nobody is dropped until the last page has been read. Staff get their accounts when they first launch.
"""

import contextlib
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.template.defaultfilters import pluralize
from django.utils import timezone
from pydantic import ValidationError

from grader.lms import outbound
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.lti import addresses, enrolment, identities, services, sessions
from grader.lms.lti.claims import Person
from grader.lms.models import Connection, Delivery, Seat
from submissions import audit
from submissions.locks import lock_members
from submissions.models import Membership, Role

MEMBERS_A_TRY = 100
MAX_TRIES = 1000
_FRESH = timedelta(hours=12)
_MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"


def request_sync(connection: Connection, *, only_doubts: bool = False) -> None:
    """With `only_doubts`, nobody is added or dropped. It only settles the roles that are in doubt."""
    progress = {"only_doubts": True} if only_doubts else None
    Delivery.start(Delivery.Kind.ROSTER, connection, {"connection": connection}, progress=progress)


def settle_doubt(connection: Connection, member: Membership) -> None:
    """Ask the roster about staff who launched as a learner, even while fetching it is paused."""
    if not connection.seats.filter(membership=member, role_in_doubt=True).exists():
        return
    under_way = Delivery.objects.filter(connection=connection, status=Delivery.Status.PENDING).first()
    whole_under_way = under_way and not (under_way.progress or {}).get("only_doubts")
    request_sync(connection, only_doubts=not whole_under_way and enrolment.unconnected(connection).exists())


def sync_if_due(connection: Connection) -> None:
    """Not while students have accounts to connect: a sync would give a second one to any it cannot place."""
    recent = Delivery.objects.filter(connection=connection, updated_at__gt=timezone.now() - _FRESH)
    if connection.roster_url and not recent.exists() and not enrolment.unconnected(connection).exists():
        request_sync(connection)


def fetch_page(delivery: Delivery) -> Outcome:
    connection = delivery.connection
    assert connection is not None
    if not sessions.courses_of(connection.platform).filter(pk=connection.course_id).exists():
        return services.NOT_SERVED
    progress: dict[str, Any] = {
        "url": addresses.with_query(connection.roster_url, {"limit": str(MEMBERS_A_TRY)}),
        "began": timezone.now().isoformat(),
        **dict.fromkeys(("offset", "tries", "students", "unreadable"), 0),
        "only_doubts": False,
        **(delivery.progress or {}),
    }
    try:
        body, next_url = services.read_page(
            connection.platform, services.ROSTER_SCOPE, progress["url"], _MEDIA_TYPE
        )
        if not isinstance(members := body["members"], list):
            raise TypeError
    except outbound.Failure as failure:
        return services.outcome_of(failure)
    except (ValueError, KeyError, TypeError):
        return Outcome(Ending.PERMANENT, "The LMS's answer is not a roster.")

    end = progress["offset"] + MEMBERS_A_TRY  # An LMS may ignore the limit.
    in_doubt = set(connection.seats.filter(role_in_doubt=True).values_list("subject", flat=True))
    for member in members[progress["offset"] : end]:
        try:
            person = Person.model_validate(member)
        except ValidationError:
            progress["unreadable"] += 1
            continue
        if person.status == "Active" and person.role:
            progress["students"] += person.role == Role.STUDENT and not person.is_test_student
            if person.subject in in_doubt or not progress["only_doubts"]:
                _seat(connection, person)
    progress["tries"] += 1
    if end < len(members):
        progress["offset"] = end
    elif not next_url:
        return _finish(connection, progress)
    elif addresses.origin(next_url) != addresses.origin(connection.roster_url):
        return Outcome(Ending.PERMANENT, "The roster's next page is on another host. Nobody was dropped.")
    else:
        progress.update(url=next_url, offset=0)
    if progress["tries"] >= MAX_TRIES:
        return Outcome(Ending.PERMANENT, f"The roster has over {MAX_TRIES} pages. Nobody was dropped.")
    Delivery.objects.filter(pk=delivery.pk, version=delivery.version).update(progress=progress)
    return Outcome(Ending.CONTINUES, f"{progress['students']} students so far.")


def _seat(connection: Connection, person: Person) -> None:
    identity = identities.find(connection.platform, person.subject)
    if identity and identity.suspended:
        connection.seats.filter(subject=person.subject).update(seen_at=timezone.now())
        return
    user = identity.user if identity else None
    if identity is None:
        with contextlib.suppress(identities.AlreadyConnected):
            user = enrolment.recognise_by_number(connection, person)
    if user is None and person.role == Role.STUDENT:
        if not person.is_test_student and (member := enrolment.look_alike(connection, person)):
            name = " · ".join(filter(None, (person.full_name, person.email, person.student_number)))[:300]
            likeness = {"membership": member, "name": name, "seen_at": timezone.now()}
            connection.seats.filter(subject=person.subject, confirmed=False).delete()
            connection.seats.get_or_create(subject=person.subject, defaults={"confirmed": False, **likeness})
        elif identity is None:  # Someone who was unlinked chooses their account on their next launch.
            user = identities.identify(connection.platform, person)
    if user:
        enrolment.admit(connection, person, user)


def _finish(connection: Connection, progress: dict[str, Any]) -> Outcome:
    if progress["only_doubts"]:
        return Outcome(Ending.DELIVERED, "Only to check a role. Nobody was added or dropped.")
    found = f"{progress['students']} student{pluralize(progress['students'])}"
    if progress["unreadable"]:
        return Outcome(
            Ending.PERMANENT, f"{found}, and {progress['unreadable']} unreadable. Nobody was dropped."
        )
    if not progress["students"]:
        return Outcome(Ending.DELIVERED, "The LMS lists no students. Nobody was dropped.")
    unseen = connection.seats.filter(seen_at__lt=datetime.fromisoformat(progress["began"]))
    unseen.filter(confirmed=False).delete()
    gone = unseen.filter(membership__dropped_at=None, membership__test_student=False)
    # Moodle launches its administrators and managers as instructors, and lists only those who are enrolled.
    gone = gone.exclude(
        Q(roster_role="", role__in=(Role.INSTRUCTOR, Role.TA)) & ~Q(membership__role=Role.STUDENT)
    )
    dropped = sum(_unseat(connection, seat) for seat in gone)
    return Outcome(Ending.DELIVERED, f"{found}. {dropped} dropped." if dropped else f"{found}.")


@transaction.atomic
def _unseat(connection: Connection, seat: Seat) -> bool:
    """Whether they were dropped, which keeps their work. Someone who changed section only loses this seat."""
    (member,) = lock_members(connection.course_id, [seat.membership.user_id])
    if member.seats.filter(confirmed=True).exclude(pk=seat.pk).exists():
        seat.delete()
        member.seats.update(stale=True)
        return False
    if enrolment.must_stay(connection, member):
        return False
    Seat.objects.filter(pk=seat.pk).update(roster_role="")
    member.dropped_at = timezone.now()
    member.save(update_fields=["dropped_at"])
    audit.log(member.course, None, "member.dropped", f"No longer on the roster of {connection}.", member.user)
    return True
