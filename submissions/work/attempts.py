"""Which submissions cost an attempt, and how many a student has used. `policy` says how many they have."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from django.db.models import Q, QuerySet

from submissions.models import LmsPerson, Problem, Submission, User, Verdict
from submissions.work.policy import limits_attempts

COSTS_AN_ATTEMPT = ~Q(status=Submission.Status.FAILED) & (
    Q(result=None) | ~Q(result__verdict=Verdict.INVALID)
)
"""An unreadable file and a failure of ours are free. A submission that waits for its verdict counts."""


def own_attempts(problem: Problem, student: User) -> QuerySet[Submission]:
    """This account's submissions that cost an attempt, oldest first."""
    return Submission.objects.filter(COSTS_AN_ATTEMPT, problem=problem, student=student).reverse()


def attempts_used(problem: Problem, student: User) -> int:
    """How many attempts the student has used, under this account and any other."""
    elsewhere = attempts_elsewhere(student, [problem])[problem.pk]
    return own_attempts(problem, student).count() + elsewhere


def other_accounts(student_id: int) -> dict[int, set[int]]:
    """By course, the accounts that an LMS has known as the same person as this one."""
    identities = LmsPerson.objects.filter(membership__user=student_id).values("identity")
    known = LmsPerson.objects.filter(identity__in=identities)
    rows = list(known.values_list("membership__course", "identity", "membership__user"))
    own = {(course_id, identity) for course_id, identity, user_id in rows if user_id == student_id}
    found = defaultdict(set)
    for course_id, identity, user_id in rows:
        if user_id != student_id and (course_id, identity) in own:
            found[course_id].add(user_id)
    return dict(found)


def attempts_elsewhere(student: User, problems: Iterable[Problem]) -> Counter[int]:
    """By problem, the attempts that the student used under other accounts. They count as this one's."""
    used: Counter[int] = Counter()
    if limited := list(filter(limits_attempts, problems)):
        for course_id, others in other_accounts(student.pk).items():
            in_course = [each for each in limited if each.assignment.course_id == course_id]
            spent = Submission.objects.filter(COSTS_AN_ATTEMPT, student__in=others)
            used.update(spent.filter(problem__in=in_course).values_list("problem", flat=True))
    return used
