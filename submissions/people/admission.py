"""Second accounts: which members wait for staff to admit them, who are namesakes, and who share attempts.

`work.policy` says what follows from each.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, Q, QuerySet
from django.dispatch import Signal

from submissions import audit
from submissions.locks import lock_members
from submissions.models import Course, LmsPerson, Membership, Problem, Role, Submission, User
from submissions.people.classlist import name_key
from submissions.people.students import REAL_STUDENT
from submissions.work import policy
from submissions.work.attempts import COSTS_AN_ATTEMPT, other_accounts

Admission = Membership.Admission

IDENTIFYING = ("roster_name", "email", "student_number", "lms_id", "lms_login")
"""A member is on the roster if staff or an LMS gave them any of these."""

has_an_lms = Signal()
"""Sent with a `course`. The LMS app, which this layer cannot import, answers whether it is connected."""


def on_joining(course: Course) -> Admission:
    """For an account that comes with the course's code."""
    students = course.memberships.filter(role=Role.STUDENT)
    has_a_roster = students.exclude(**dict.fromkeys(IDENTIFYING, "")).exists()
    if has_a_roster or any(answer for _, answer in has_an_lms.send(Course, course=course)):
        return Admission.UNLISTED
    return Admission.UNCHECKED


def now_listed(members: Iterable[Membership]) -> None:
    """The roster or the LMS has turned out to know them."""
    unlisted = Membership.objects.filter(pk__in=[each.pk for each in members], admission=Admission.UNLISTED)
    unlisted.update(admission=Admission.ADMITTED)


def leave_to_staff(member: Membership) -> None:
    """The LMS has made an account that resembles another. Staff are shown the two if they are namesakes."""
    Membership.objects.filter(pk=member.pk).update(admission=Admission.UNCHECKED)


def on_merging(source: Membership, own: Membership, actor: User) -> Admission:
    """For the one member that the two become. Ask before any work is moved."""
    if actor != own.user:
        return Admission.ADMITTED
    both = {source.admission, own.admission}
    if Admission.DOUBLED in both or _used_too_many_attempts([source, own]):
        return Admission.DOUBLED
    return next(each for each in Admission if each in both)


def _used_too_many_attempts(members: Collection[Membership]) -> bool:
    """Whether together they handed in more answers to some problem than any one of them may."""
    user_ids = [member.user_id for member in members]
    problems = Problem.objects.filter(assignment__course=next(iter(members)).course_id)
    limited = list(filter(policy.limits_attempts, problems.select_related("assignment")))
    granted = policy.Extensions({each.assignment for each in limited}, user_ids, limited)
    allowed = {
        each.pk: max(granted.terms_on(each, pk).max_attempts or 0 for pk in user_ids) for each in limited
    }
    spent = Submission.objects.filter(
        COSTS_AN_ATTEMPT,
        student__in=user_ids,
        submitted_by__in=user_ids,
        problem__in=limited,
    )
    used = Counter(spent.values_list("problem", flat=True))
    return any(count > allowed[problem_id] for problem_id, count in used.items())


class ToCheck(NamedTuple):
    """Accounts, by user id, that staff have yet to look at."""

    waiting: list[int]
    namesakes: list[list[int]]
    """Each group has one name."""


def to_check(course: Course) -> ToCheck:
    """There are none until attempts are limited somewhere, since only then does a second account gain.

    Every staff page counts them, so it is one query, which usually has no rows.
    """
    accounts = course.memberships.filter(REAL_STUDENT, dropped_at=None, user__placeholder=False)
    any_limit = Exists(
        course.assignments.filter(
            Q(max_attempts__isnull=False)
            | Q(problems__max_attempts__isnull=False, problems__holds_result=False)
        )
    )
    any_unchecked = Exists(accounts.filter(admission=Admission.UNCHECKED))
    rows = accounts.filter(any_limit, Q(admission__in=Membership.WAITING) | Q(any_unchecked)).order_by("pk")
    waiting = []
    by_name: dict[str, dict[int, str]] = defaultdict(dict)
    for user_id, first, last, state in rows.values_list(
        "user", "user__first_name", "user__last_name", "admission"
    ):
        if state in Membership.WAITING:
            waiting.append(user_id)
        elif name := name_key(f"{first} {last}"):
            by_name[name][user_id] = state
    groups = (group for group in by_name.values() if len(group) > 1 and Admission.UNCHECKED in group.values())
    return ToCheck(waiting, list(map(list, groups)))


@transaction.atomic
def admit(course: Course, user_ids: Collection[int], actor: User) -> int:
    """Staff vouch that none of these is a second account. Returns how many were not admitted before."""
    members = [each for each in lock_members(course.pk, user_ids) if each.admission != Admission.ADMITTED]
    Membership.objects.filter(pk__in=[each.pk for each in members]).update(admission=Admission.ADMITTED)
    for member in members:
        audit.log(course, actor, "member.admitted", "Admitted the account.", member.user)
    return len(members)


def remember(members: Iterable[Membership], identity_id: int) -> None:
    """These members are losing this LMS identity. They will share attempts with its next account."""
    people = (LmsPerson(membership=member, identity=identity_id) for member in members)
    LmsPerson.objects.bulk_create(people, ignore_conflicts=True)


def recognise(member: Membership, identity_id: int) -> None:
    """The LMS knows the member by this identity. Call it under `lock_members`, after saving them."""
    now_listed([member])
    known = Membership.objects.filter(course=member.course_id, lms_people__identity=identity_id)
    earlier = list(known.exclude(pk=member.pk).select_related("user"))
    if not earlier:
        return
    if LmsPerson.objects.get_or_create(membership=member, identity=identity_id)[1]:
        names = ", ".join(each.user.username for each in earlier)
        said = f"Shares attempts with {names}, which the LMS knew as the same person."
        audit.log(member.course, None, "member.attempts_shared", said, member.user)
    if _used_too_many_attempts([member, *earlier]):
        Membership.objects.filter(pk=member.pk).update(admission=Admission.DOUBLED)


def sharing_attempts(member: Membership) -> QuerySet[User]:
    others = other_accounts(member.user_id).get(member.course_id, ())
    return User.objects.filter(pk__in=others).order_by("pk")


@transaction.atomic
def separate(member: Membership, actor: User) -> None:
    """Staff say that the LMS had the wrong account, so the member's attempts are theirs alone."""
    lock_members(member.course_id, [member.user_id])
    if member.lms_people.all().delete()[0]:
        said = "No longer shares attempts with another account."
        audit.log(member.course, actor, "member.attempts_separated", said, member.user)
