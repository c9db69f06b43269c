"""Saving the corrections that are on screen in an upload's preview, whichever of its buttons was pressed."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import QueryDict

from grader.access import SignedInRequest
from grader.dashboard.bulk import mapping
from grader.writes import conflicts
from grader.writes.conflicts import Edit
from grader.writes.versions import Stored
from submissions.models import BulkFile, BulkUpload
from submissions.people import classlist
from submissions.people.classlist import Student
from submissions.work.bulk import preview
from submissions.work.bulk.preview import Decision

Status = BulkFile.Status


def label(student: Student) -> str:
    """What the student box holds. It ends with the id, since two students can share all the rest."""
    return f"{student.label} #{student.id}"


def stored_row(file: BulkFile, everyone: Mapping[int, Student]) -> Stored:
    student = everyone.get(file.student_id or 0)
    values = {
        "student": label(student) if student else "",
        "problem": str(file.problem_id or ""),
        "out": file.status == Status.LEFT_OUT,
    }
    return Stored(f"file {file.pk}", values, f"The row of {file.path}")


class _Row(forms.Form):
    """One row of either table. It has the fields that its stored values name."""

    student = forms.CharField(required=False)
    problem = forms.ChoiceField(required=False)
    out = forms.BooleanField(label="Leave out", required=False)
    name = forms.ChoiceField(label="Problem", required=False)

    def __init__(self, data: QueryDict, file: BulkFile, stored: Stored, problems: Sequence[Any]) -> None:
        super().__init__(data, initial=stored.values, prefix=str(file.pk))
        self.file, self.edit = file, Edit(stored, self)
        for name, more in (("problem", []), ("name", [(mapping.LEAVE_OUT, "Leave them out")])):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [("", ""), *problems, *more]
        self.fields = {name: self.fields[name] for name in stored.values}

    def add_prefix(self, field_name: str) -> str:
        return f"{field_name}-{self.prefix}"


@transaction.atomic
def save(request: SignedInRequest, upload: BulkUpload, *, back: str) -> tuple[int, bool]:
    """How many files changed, and whether all that was typed could be saved. Raises CannotProceed.

    The wider choices go first, so that what was chosen for one file outranks them.
    """
    posted, course = request.POST, upload.assignment.course
    files = [f for f in preview.open_preview(upload).files if f.status in (Status.WAITING, Status.LEFT_OUT)]
    students, problems = classlist.students(course), list(upload.assignment.problems.all())
    everyone, choices = students | classlist.students(course, dropped=True), mapping.choices(problems)
    shown = [_Row(posted, f, mapping.stored_name(f), choices) for f in files if f"name-{f.pk}" in posted]
    shown += [_Row(posted, f, stored_row(f, everyone), choices) for f in files if f"student-{f.pk}" in posted]
    rows = [row for row in shown if row.is_valid() and not row.edit.untouched(request)]
    conflicts.check_all(request, [row.edit for row in rows], back=back)

    faults = [f"The row of {row.file.path} was not saved. Choose again." for row in shown if row.errors]
    by_name = {row.file.pk: row.cleaned_data["name"] for row in rows if row.cleaned_data.get("name")}
    chosen = {pk: None if choice == mapping.LEAVE_OUT else int(choice) for pk, choice in by_name.items()}
    count = preview.correct_names(upload, chosen) if chosen else 0
    decisions = {}
    for row in rows:
        if "student" in row.fields and row.has_changed():
            row.file.refresh_from_db(fields=["problem", "status"])
            decisions[row.file.pk] = _decision(row, students, faults)
    count += preview.decide(upload, decisions) if decisions else 0
    for problem in problems:
        if str(problem.pk) == posted.get("rest") and not problem.is_practice:
            count += preview.give_problem(upload, problem)
    for fault in faults:
        messages.error(request, fault)
    return count, not faults


def _decision(row: _Row, students: Mapping[int, Student], faults: list[str]) -> Decision:
    """The file as it is, with the fields that were changed. A student who cannot be found adds a fault."""
    typed, (student, problem, left_out) = row.cleaned_data, preview.decision_on(row.file)
    if "problem" in row.changed_data:
        problem = int(typed["problem"]) if typed["problem"] else None
    if "out" in row.changed_data:
        left_out = typed["out"]
    if "student" in row.changed_data:
        found = [each for each in students.values() if label(each) == typed["student"]]
        found = found or classlist.matching(students.values(), typed["student"].split())
        if not typed["student"]:
            student = None
        elif len(found) == 1:
            student = found[0].id
        else:
            which = "Several students match" if found else "No student matches"
            faults.append(f"{which} “{typed['student'][:80]}”, so {row.file.path} was not given to them.")
    return Decision(student, problem, left_out)
