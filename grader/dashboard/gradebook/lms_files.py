"""Grades as files for an LMS to import: one for each column, on its scale there, and with no blank grade.

Canvas and Moodle both erase a grade where a file has a blank, and neither rescales what it imports.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from grader.dashboard.gradebook import exports
from grader.dashboard.spreadsheets import csv_download, zip_download
from grader.lms.lti import links
from grader.lms.models import Link
from submissions.grades import gradebook
from submissions.grades.gradebook import Column, Table
from submissions.grades.overrides import show_points
from submissions.models import Course
from submissions.people.classlist import Student

LAYOUTS = {"canvas": exports.canvas, "moodle": exports.moodle}


@dataclass(frozen=True)
class ColumnFile:
    column: Column
    heading: str
    grades: list[tuple[Student, Decimal]]
    filled_by: list[Link]
    """The activities through which grade return sends this column already."""

    @property
    def field_name(self) -> str:
        return f"maximum_{self.column.id}"

    @property
    def maxima_there(self) -> list[Decimal]:
        """As read from the LMS, or else as Nerode asked for it. Sections may differ."""
        return sorted({links.known_maximum(link) for link in self.filled_by})

    @property
    def above_the_maximum(self) -> int:
        return sum(points > self.column.out_of for _, points in self.grades)

    def rows(self, lms: str, maximum: Decimal, *, keep_extra: bool) -> Iterator[exports.Row]:
        """One grade above the maximum fails a whole import in Moodle."""
        out_of, cut = self.column.out_of, lms == "moodle" and not keep_extra
        grades = [(student, gradebook.scaled(points, out_of, maximum)) for student, points in self.grades]
        if cut:
            grades = [(student, min(points, maximum)) for student, points in grades]
        return LAYOUTS[lms](self.heading, maximum, grades)


class FilesForm(forms.Form):
    keep_extra = forms.BooleanField(required=False)

    def __init__(self, files: list[ColumnFile], *args: Any) -> None:
        super().__init__(*args)
        self.offered = files
        self.together = [file for file in files if file.grades and not file.filled_by]
        choices = [(str(file.column.id), file.heading) for file in files if file.grades]
        self.fields["column"] = forms.ChoiceField(
            choices=[*choices, ("all", "All")] if self.together else choices,
            error_messages={"invalid_choice": "That column has no grades, or no longer exists."},
        )
        for file in files:
            self.fields[file.field_name] = _maximum_field(file)

    def chosen(self) -> list[ColumnFile]:
        wanted = self.cleaned_data.get("column")
        return self.together if wanted == "all" else [f for f in self.offered if str(f.column.id) == wanted]

    def clean(self) -> dict[str, Any]:
        for file in self.chosen():
            if file.field_name not in self.errors and not self.maximum(file) and file.column.out_of:
                self.add_error(file.field_name, "Enter the column's maximum in the LMS, a number above 0.")
        return self.cleaned_data

    def maximum(self, file: ColumnFile) -> Decimal:
        """An address that leaves the field out gets what the page would have offered."""
        name = file.field_name
        return Decimal((self.cleaned_data[name] if name in self.data else self.fields[name].initial) or 0)


def _maximum_field(file: ColumnFile) -> forms.DecimalField:
    maxima = file.maxima_there or [file.column.out_of]
    return forms.DecimalField(
        label=f"Maximum of {file.heading} in the LMS",
        required=False,
        initial=show_points(maxima[0]) if len(maxima) == 1 else None,
        min_value=0,
        max_digits=9,
        decimal_places=2,
    )


def _files(course: Course, lms: str, table: Table, students: Collection[Student]) -> list[ColumnFile]:
    returning = Link.objects.filter(connection__course=course).exclude(line_item="").order_by("pk")
    found = [
        link
        for link in returning.select_related("connection__platform", "problem", "assignment")
        if link.connection.platform.is_canvas == (lms == "canvas")
    ]
    files = []
    for column, heading in zip(table.columns, exports.headings(table), strict=True):
        filled_by = [link for link in found if link.target == (column.problem or column.assignment)]
        earned = ((student, table.points.get(student.id, {}).get(column.id)) for student in students)
        grades = [(student, points) for student, points in earned if points is not None]
        title_there = filled_by[0].title if len(filled_by) == 1 else ""
        files.append(ColumnFile(column, title_there or heading, grades, filled_by))
    return files


def page_or_files(
    request: HttpRequest, course: Course, lms: str, table: Table, students: Collection[Student]
) -> HttpResponse:
    """The page that asks for each column's maximum. Given `?column=`, that file, or all of them in a zip."""
    files = _files(course, lms, table, students)
    form = FilesForm(files, request.GET if "column" in request.GET else None)
    if form.is_valid():
        sheets = [
            (file.heading, file.rows(lms, form.maximum(file), keep_extra=form.cleaned_data["keep_extra"]))
            for file in form.chosen()
        ]
        if form.cleaned_data["column"] == "all":
            return zip_download(f"{course.title[:50]} {course.term[:20]} grades {lms}", sheets)
        return csv_download(f"{sheets[0][0][:60]} grades {lms}", sheets[0][1])
    context = {
        "tab": "gradebook",
        "lms": lms.capitalize(),
        "form": form,
        "kept": [(name, request.GET.get(name, "")) for name in ("format", "by", "missing", "assignment")],
        "to_import": [(file, form[file.field_name]) for file in files if not file.filled_by],
        "returned": [(file, form[file.field_name]) for file in files if file.filled_by],
        "students": len(students),
        "above": sum(file.above_the_maximum for file in files) if lms == "moodle" else 0,
    }
    return render(request, "teach/gradebook/export_files.html", context, status=400 if form.is_bound else 200)
