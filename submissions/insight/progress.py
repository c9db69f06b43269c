"""How a class is getting on, read from its grades: who has solved what, how soon, and who is stuck."""

from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Avg, Count, F, Q, QuerySet
from django.db.models.functions import Coalesce

from submissions.grades import unreadable
from submissions.models import Course, Grade, Problem
from submissions.people import classlist
from submissions.work import policy

STUCK_AFTER = 3
MOST_ATTEMPTS_SHOWN = 6
SCORE_BANDS = ("0", "<20", "<40", "<60", "<80", "<100", "100")


class Progress(NamedTuple):
    students: int
    tried: int = 0
    solved: int = 0
    at_once: int = 0
    mean_points: Decimal | None = None
    unreadable: int = 0
    """Those who handed in nothing that could be read. They are not among those who `tried`."""

    @property
    def unsolved(self) -> int:
        return self.tried - self.solved

    @property
    def untried(self) -> int:
        return self.students - self.tried - self.unreadable


class Stuck(NamedTuple):
    student_id: int
    problem: Problem
    attempts: int
    out_of_attempts: bool


def _class_grades(course: Course, problems: Collection[Problem]) -> QuerySet[Grade]:
    return Grade.objects.filter(problem__in=problems, student__in=classlist.enrolled_ids(course))


def by_problem(course: Course, problems: Sequence[Problem]) -> list[Progress]:
    """One for each problem. Solved means a correct answer, whatever points staff gave."""
    students = classlist.enrolled_ids(course).count()
    rows = (
        _class_grades(course, problems)
        .values_list("problem")
        .annotate(
            tried=Count("pk", filter=Q(attempts__gt=0)),
            solved=Count("solved_on"),
            at_once=Count("pk", filter=Q(solved_on=1)),
            mean_points=Avg("points"),
        )
    )
    figures = {row[0]: row[1:] for row in rows}
    only_unreadable = Counter(
        unreadable.answers(course).filter(problem__in=problems).values_list("problem", flat=True)
    )
    return [
        Progress(students, *figures.get(problem.pk, ()))._replace(unreadable=only_unreadable[problem.pk])
        for problem in problems
    ]


def attempts_until_correct(problem: Problem) -> dict[str, int]:
    solved = _class_grades(problem.course, [problem]).filter(solved_on__isnull=False)
    counts = Counter(min(n, MOST_ATTEMPTS_SHOWN) for n in solved.values_list("solved_on", flat=True) if n)
    return {
        f"{n}+" if n == MOST_ATTEMPTS_SHOWN else str(n): counts[n] for n in range(1, MOST_ATTEMPTS_SHOWN + 1)
    }


def score_distribution(problem: Problem) -> dict[str, int]:
    """How many grades lie in each band, in percent. Nothing and full points each have a band of their own."""
    counts = dict.fromkeys(SCORE_BANDS, 0)
    for points in _class_grades(problem.course, [problem]).values_list("points", flat=True):
        if points is not None:
            band = -1 if points >= problem.points else points and 1 + 5 * points // problem.points
            counts[SCORE_BANDS[int(band)]] += 1
    return counts


def stuck(course: Course, problems: Collection[Problem]) -> list[Stuck]:
    """No correct answer after several attempts, or after all they have. Not if staff gave full points.

    A problem whose result is held has nobody trying again, and is left out. The most attempts come first.
    """
    by_id = {problem.pk: problem for problem in problems}
    extensions = policy.Extensions({problem.assignment for problem in problems}, None, problems)
    unsolved = (
        _class_grades(course, problems)
        .filter(
            Q(attempts__gte=STUCK_AFTER)
            | Q(attempts__gte=Coalesce("problem__max_attempts", "problem__assignment__max_attempts"))
        )
        .filter(problem__holds_result=False)
        .filter(solved_on=None)
        .exclude(points__gte=F("out_of"), points__gt=0)
        .order_by("-attempts", "pk")
    )
    found = []
    for student_id, problem_id, attempts in unsolved.values_list("student", "problem", "attempts"):
        problem = by_id[problem_id]
        terms = extensions.terms_on(problem, student_id)
        out_of_attempts = terms.attempts_left(attempts) == 0
        if out_of_attempts or attempts >= STUCK_AFTER:
            found.append(Stuck(student_id, problem, attempts, out_of_attempts))
    return found
