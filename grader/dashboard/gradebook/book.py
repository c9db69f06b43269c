"""The gradebook and its exports."""

from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.bulk.uploading import uploads_of
from grader.dashboard.gradebook import exports
from grader.dashboard.gradebook.forms import ExportForm
from grader.dashboard.paging import paginate, search_words
from grader.dashboard.spreadsheets import csv_download, xlsx_download
from submissions.grades import attention, gradebook
from submissions.grades.gradebook import Column, Table
from submissions.models import BulkUpload, Course, Grade, Submission
from submissions.people import classlist
from submissions.people.classlist import Student
from submissions.permissions import Right
from submissions.work import regrades

_LAYOUTS = {"csv": exports.plain, "xlsx": exports.plain, "canvas": exports.canvas, "moodle": exports.moodle}


class Cell(NamedTuple):
    column: Column
    points: Decimal | None
    overridden: bool
    late: bool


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
    section = request.GET.get("section")
    found = [
        s for s in classlist.matching(everyone, search_words(request)) if section in (None, "", s.section)
    ]
    sort = request.GET.get("sort", "name")
    page = paginate(request, _sorted(found, table, sort))

    noted = Grade.objects.filter(
        Q(overridden=True) | Q(days_late__gt=0), problem__in=problems, student__in=[s.id for s in page]
    ).values_list("student", "problem" if assignment else "problem__assignment", "overridden")
    marks = set(noted)

    def cells(student: Student) -> list[Cell]:
        return [
            Cell(
                column,
                points,
                (student.id, column.id, True) in marks,
                (student.id, column.id, False) in marks,
            )
            for column, points in zip(table.columns, table.row(student.id), strict=True)
        ]

    context = {
        "tab": "gradebook",
        "table": table,
        "assignments": assignments.values(),
        "assignment": assignment,
        "sections": sorted({student.section for student in everyone} - {""}),
        "anyone": bool(everyone),
        "sort": sort,
        "page": page,
        "rows": [(student, cells(student), table.total(student.id)) for student in page],
        "namesakes": {
            name for name, count in Counter(s.sortable_name for s in everyone).items() if count > 1
        },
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


@requires(Right.GRADE)
@require_safe
def export(request: SignedInRequest, course: Course) -> HttpResponse:
    """The form, with whatever would make the file incomplete. Given `?format=`, the file."""
    form = ExportForm(course, request.GET if "format" in request.GET else None, initial=request.GET.dict())
    students = classlist.students(course).values()
    if form.is_valid():
        kind, only = form.cleaned_data["format"], form.cleaned_data["assignment"]
        problems = gradebook.problems_set(course)
        table = gradebook.table(
            problems.filter(assignment=only) if only else problems,
            by_problem=form.cleaned_data["by"] == "problem",
        )
        download = xlsx_download if kind == "xlsx" else csv_download
        name = f"{course.title[:50]} grades {kind if kind in ('canvas', 'moodle') else ''}"
        return download(name, _LAYOUTS[kind](table, students))
    unfinished = Submission.objects.filter(overdue_at__isnull=False).order_by().values("pk")
    context = {
        "tab": "gradebook",
        "form": form,
        "unsettled": attention.queue(course).count(),
        "pending": Submission.objects.filter(pk__in=unfinished, problem__assignment__course=course).count(),
        "to_regrade": regrades.needed_in(course).only("title"),
        "uploads": uploads_of(course).exclude(status=BulkUpload.Status.DONE),
        "unmatched": [s for s in students if not (s.lms_id or s.student_number or s.lms_login or s.email)],
    }
    return render(request, "teach/gradebook/export.html", context, status=400 if form.is_bound else 200)
