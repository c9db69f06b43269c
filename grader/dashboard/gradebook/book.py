"""The gradebook."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate, search_words
from submissions.grades import gradebook, unreadable
from submissions.grades.gradebook import Column, Table
from submissions.models import Course, Grade
from submissions.people import classlist
from submissions.people.classlist import Student
from submissions.people.sections import Sections
from submissions.permissions import Right


class Cell(NamedTuple):
    column: Column
    points: Decimal | None
    overridden: bool
    late: bool
    unreadable: bool
    awaits_marks: bool


@requires(Right.GRADE)
@require_safe
def gradebook_page(request: SignedInRequest, course: Course) -> HttpResponse:
    """A column for each assignment or, if there is only one or `?assignment=` names one, for its problems."""
    problems = list(gradebook.problems_set(course))
    assignments = {str(problem.assignment_id): problem.assignment for problem in problems}
    assignment = assignments.get(request.GET.get("assignment", ""))
    if len(assignments) == 1:
        assignment = problems[0].assignment
    if assignment:
        problems = [problem for problem in problems if problem.assignment == assignment]
    table = gradebook.table(problems, by_problem=assignment is not None)

    everyone = classlist.students(course, dropped=bool(request.GET.get("dropped"))).values()
    sections, section = Sections(course), request.GET.get("section")
    found = classlist.matching(everyone, search_words(request))
    if section:
        found = [student for student in found if section in sections.of(student.section)]
    sort = request.GET.get("sort", "name")
    page = paginate(request, _sorted(found, table, sort))

    noted = Grade.objects.filter(
        Q(overridden=True) | Q(days_late__gt=0), problem__in=problems, student__in=[s.id for s in page]
    ).values_list("student", "problem" if assignment else "problem__assignment", "overridden")
    marks = set(noted)
    not_read = unreadable.by_problem(unreadable.answers(course).filter(problem__in=problems)).values()
    nothing_readable = {
        (student_id, row.problem.pk if assignment else row.problem.assignment_id)
        for row in not_read
        for student_id in row.latest
    }

    def cells(student: Student) -> list[Cell]:
        return [
            Cell(
                column,
                points,
                (student.id, column.id, True) in marks,
                (student.id, column.id, False) in marks,
                (student.id, column.id) in nothing_readable,
                column.id in table.awaiting.get(student.id, ()),
            )
            for column, points in zip(table.columns, table.row(student.id), strict=True)
        ]

    context = {
        "tab": "gradebook",
        "table": table,
        "assignments": assignments.values(),
        "assignment": assignment,
        "sections": sections.names,
        "unreadable": sorted(not_read, key=lambda row: -len(row.latest)),
        "anyone": bool(everyone),
        "sort": sort,
        "page": page,
        "rows": [(student, cells(student), table.total(student.id)) for student in page],
        "marked": bool(marks),
        "means": [gradebook.mean(column) for column in zip(*(table.row(s.id) for s in found), strict=True)],
        "mean_total": gradebook.mean(table.total(student.id) for student in found),
    }
    return render(request, "teach/gradebook/gradebook.html", context)


def _sorted(students: Sequence[Student], table: Table, sort: str) -> list[Student]:
    """`sort` is name, total or a column's id, after a minus for downwards. No grade sorts below 0."""
    key, downwards = sort.removeprefix("-"), sort.startswith("-")
    column = next((column for column in table.columns if str(column.id) == key), None)
    points: Callable[[int], Decimal | None]
    if column:
        points = lambda student_id: table.points.get(student_id, {}).get(column.id)  # noqa: E731
    elif key == "total":
        points = table.total
    else:
        return list(reversed(students) if downwards else students)
    return sorted(
        students, key=lambda s: -1 if (earned := points(s.id)) is None else earned, reverse=downwards
    )
