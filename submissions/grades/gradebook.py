"""A course's points as a table, by assignment or by problem. The page and every export are made from it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Sum

from submissions.models import Assignment, Course, Grade, Problem

CENT = Decimal("0.01")


class Column(NamedTuple):
    id: int
    """Of the problem if there is one, and otherwise of the assignment."""
    assignment: Assignment
    problem: Problem | None
    out_of: Decimal

    @property
    def title(self) -> str:
        return (self.problem or self.assignment).title


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    points: dict[int, dict[int, Decimal]]
    """By student, then by column. No grade is no entry, which is never the same as 0."""
    awaiting: dict[int, set[int]] = field(default_factory=dict)
    """By student, the columns that await marks. Their points are only those so far."""

    def final(self) -> "Table":
        """For an export, where the points so far would pass for a 0 on the unmarked work."""
        points = {
            pk: {column: value for column, value in earned.items() if column not in self.awaiting.get(pk, ())}
            for pk, earned in self.points.items()
        }
        return replace(self, points=points)

    @property
    def out_of(self) -> Decimal:
        return sum((column.out_of for column in self.columns), Decimal(0))

    def row(self, student_id: int) -> list[Decimal | None]:
        earned = self.points.get(student_id, {})
        return [earned.get(column.id) for column in self.columns]

    def total(self, student_id: int) -> Decimal | None:
        earned = self.points.get(student_id)
        return sum(earned.values(), Decimal(0)) if earned else None


def problems_set(course: Course) -> QuerySet[Problem]:
    """In the course's order. A draft is left out unless it has points or attempts, as after a bulk upload."""
    graded = Grade.objects.filter(
        Q(points__isnull=False) | Q(attempts__gt=0), problem__assignment=OuterRef("pk")
    )
    assignments = course.assignments.filter(Q(published=True) | Exists(graded))
    return (
        Problem.objects.filter(assignment__in=assignments, is_practice=False)
        .select_related("assignment")
        .defer("statement", "starter_document", "assignment__description")
        .order_by("assignment__position", "assignment_id", "position", "pk")
    )


def table(problems: Iterable[Problem], *, by_problem: bool) -> Table:
    problems = list(problems)
    grades = Grade.objects.filter(problem__in=problems, points__isnull=False)
    if by_problem:
        columns = [Column(problem.pk, problem.assignment, problem, problem.points) for problem in problems]
        cells = grades.values_list("student", "problem").annotate(earned=F("points"))
    else:
        worth: dict[Assignment, Decimal] = defaultdict(Decimal)
        for problem in problems:
            worth[problem.assignment] += problem.points
        columns = [Column(assignment.pk, assignment, None, out_of) for assignment, out_of in worth.items()]
        cells = grades.values_list("student", "problem__assignment").annotate(earned=Sum("points"))
    points: dict[int, dict[int, Decimal]] = defaultdict(dict)
    for student_id, column_id, earned in cells:
        points[student_id][column_id] = earned.quantize(CENT)  # SQLite adds in floating point.
    awaiting = defaultdict(set)
    marked = [problem for problem in problems if problem.marked_points is not None]
    waiting = Grade.objects.filter(problem__in=marked, awaits_marks=True)
    for student_id, column_id in waiting.values_list(
        "student", "problem" if by_problem else "problem__assignment"
    ):
        awaiting[student_id].add(column_id)
    return Table(columns, points, dict(awaiting))


def scaled(points: Decimal, out_of: Decimal, maximum: Decimal) -> Decimal:
    """The same share of another maximum. Points out of 0 stay as they are."""
    return (points * maximum / out_of if out_of else points).quantize(CENT, ROUND_HALF_UP)


def mean(values: Iterable[Decimal | None]) -> Decimal | None:
    """Of those who have a grade."""
    present = [value for value in values if value is not None]
    return (sum(present, Decimal(0)) / len(present)).quantize(CENT) if present else None
