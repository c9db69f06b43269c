"""The Export grades page: what would make the file incomplete, and the file."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.bulk.uploading import uploads_of
from grader.dashboard.gradebook import exports, lms_files
from grader.dashboard.spreadsheets import csv_download, xlsx_download
from submissions.grades import attention, gradebook, missing, unreadable
from submissions.marking import queue
from submissions.models import BulkUpload, Course, Problem, Submission
from submissions.people import classlist
from submissions.people.classlist import Student
from submissions.permissions import Right
from submissions.work import regrades


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        choices=[
            ("csv", "CSV"),
            ("xlsx", "Excel (xlsx)"),
            ("canvas", "Canvas CSV"),
            ("moodle", "Moodle CSV"),
        ],
        initial="csv",
        widget=forms.RadioSelect,
    )
    by = forms.ChoiceField(
        label="One column for each",
        required=False,
        choices=[("assignment", "Assignment"), ("problem", "Problem")],
        initial="assignment",
        widget=forms.RadioSelect,
    )
    missing = forms.ChoiceField(
        label="Where there is no grade",
        required=False,
        choices=[
            ("blank", "Give none"),
            ("zero", "Give 0 for missing work"),
            ("zero-unreadable", "Give 0 for missing or unreadable work"),
        ],
        initial="blank",
        help_text="Work that is not yet due, or that awaits a score or a mark, gets no grade.",
        widget=forms.RadioSelect,
    )
    assignment = forms.TypedChoiceField(label="Assignments", required=False, coerce=int, empty_value=None)

    def __init__(self, problems: Sequence[Problem], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["assignment"]
        assert isinstance(field, forms.ChoiceField)
        titles = {problem.assignment_id: problem.assignment.title for problem in problems}
        field.choices = [("", "All"), *titles.items()]


@requires(Right.GRADE)
@require_safe
def export(request: SignedInRequest, course: Course) -> HttpResponse:
    """The form, with what would make the file incomplete. Given `?format=`, the file, or an LMS's page."""
    problems = list(gradebook.problems_set(course))
    form = ExportForm(problems, request.GET if "format" in request.GET else None, initial=request.GET.dict())
    students = classlist.as_on_the_roster(course).values()
    if form.is_valid():
        return _file(request, course, problems, students, form.cleaned_data)
    unfinished = Submission.objects.filter(overdue_at__isnull=False).order_by().values("pk")
    context = {
        "tab": "gradebook",
        "form": form,
        "unsettled": attention.queue(course).count(),
        "pending": Submission.objects.filter(pk__in=unfinished, problem__assignment__course=course).count(),
        "awaiting_marks": queue.unfinished(course),
        "unreadable": unreadable.by_problem(unreadable.answers(course)).values(),
        "to_regrade": regrades.needed_in(course).only("title"),
        "uploads": uploads_of(course).exclude(status=BulkUpload.Status.DONE),
        "unmatched": [s for s in students if not (s.lms_id or s.student_number or s.lms_login or s.email)],
        "shared": _shared_logins(students),
    }
    return render(request, "teach/gradebook/export.html", context, status=400 if form.is_bound else 200)


def _shared_logins(students: Collection[Student]) -> list[str]:
    """Anyone can sign up under an address, and an LMS would give its owner the grade in either row."""
    rows = Counter(login for s in students for login in {s.email.casefold(), s.lms_login.casefold()} - {""})
    return sorted(login for login, count in rows.items() if count > 1)


def _file(
    request: SignedInRequest,
    course: Course,
    problems: Sequence[Problem],
    students: Collection[Student],
    chosen: dict[str, Any],
) -> HttpResponse:
    kind = chosen["format"]
    problems = [problem for problem in problems if chosen["assignment"] in (None, problem.assignment_id)]
    table = gradebook.table(problems, by_problem=chosen["by"] == "problem").final()
    if chosen["missing"].startswith("zero"):
        ids = [student.id for student in students]
        table = missing.with_zeros(table, ids, unreadable_too=chosen["missing"] == "zero-unreadable")
    if kind in lms_files.LAYOUTS:
        return lms_files.page_or_files(request, course, kind, table, students)
    download = xlsx_download if kind == "xlsx" else csv_download
    return download(f"{course.title[:50]} {course.term[:20]} grades", exports.plain(table, students))
