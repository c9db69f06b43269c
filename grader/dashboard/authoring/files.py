"""Exporting and importing course files, and copying a course, which is one and then the other."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from automata import InputError
from grader import writes
from grader.access import SignedInRequest, requires, restricted
from grader.dashboard.authoring.checks import waiting
from grader.dashboard.authoring.uploads import held_content, hold_upload
from grader.writes import versions
from grader.writes.versions import Stored
from submissions import permissions
from submissions.coursework import checks
from submissions.coursework.coursefiles import importing, reading, writing
from submissions.models import Assignment, Course
from submissions.permissions import Right


def _download(text: str, title: str) -> HttpResponse:
    filename = f"{slugify(title, allow_unicode=True) or 'course'}.yaml"
    headers = {"Content-Disposition": content_disposition_header(True, filename)}
    return HttpResponse(text, content_type="application/yaml; charset=utf-8", headers=headers)


@requires(Right.GRADE)
def export_course(request: SignedInRequest, course: Course) -> HttpResponse:
    return _download(writing.write(course), str(course))


@requires(Right.GRADE)
def export_assignment(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    return _download(writing.write(assignment.course, assignment), assignment.title)


class ImportForm(forms.Form):
    held = forms.CharField(required=False, widget=forms.HiddenInput)
    held_name = forms.CharField(required=False, widget=forms.HiddenInput)
    original = forms.ModelChoiceField(Course.objects.none())
    title = forms.CharField(
        label="Title of the new course", required=False, max_length=200, help_text="Blank: the title it has."
    )
    term = forms.CharField(
        label="Term of the new course", required=False, max_length=50, help_text="Such as “Spring 2030”."
    )
    first_due = forms.DateField(
        label="Move the first due date to",
        required=False,
        widget=forms.DateInput(attrs={"type": "date"}),
        input_formats=["%Y-%m-%d"],
        help_text="Every other date moves with it.",
    )
    shift_days = forms.IntegerField(
        label="Or move every date by this many days",
        required=False,
        help_text="364 keeps the weekdays, a year on.",
    )
    drafts = forms.BooleanField(
        label="Publish nothing yet",
        required=False,
        initial=True,
        help_text="So that you can check the dates first.",
    )
    update = forms.BooleanField(
        label="Update assignments and problems that have the same titles",
        required=False,
        help_text="For a file that you exported and edited. Nothing is ever deleted.",
    )

    def __init__(self, request: SignedInRequest) -> None:
        data = request.POST.copy() if request.method == "POST" else None
        if data is not None:
            hold_upload(data, "held", request.FILES.get("file"), reading.MOST_BYTES)
        super().__init__(data)
        self.fields["original"] = forms.ModelChoiceField(
            permissions.courses(request.user, Right.CONFIGURE),
            label="Or one of your courses",
            required=False,
            empty_label="None: use the file",
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("first_due") and data.get("shift_days"):
            self.add_error("shift_days", "Give a first due date or a number of days, not both.")
        if not data.get("original") and not data.get("held_name"):
            raise ValidationError("Choose a file, or a course to copy.")
        return data

    def content(self) -> bytes | str:
        original = self.cleaned_data["original"]
        return writing.write(original) if original else held_content(self.cleaned_data["held"])

    def options(self, *, dry_run: bool) -> importing.Options:
        chosen = {name: self.cleaned_data[name] for name in ("update", "drafts", "first_due", "title")}
        chosen["term"] = self.cleaned_data["term"]
        if not chosen["term"] and not self.cleaned_data["original"]:
            chosen["term"] = None  # A file keeps its term, but a copy is for another one.
        return importing.Options(**chosen, shift_days=self.cleaned_data["shift_days"] or 0, dry_run=dry_run)


@writes.creates
@restricted(permissions.may_create_courses)
def import_course(request: SignedInRequest) -> HttpResponse:
    return _import(request, None)


@writes.creates
@requires(Right.CONFIGURE)
def import_assignments(request: SignedInRequest, course: Course) -> HttpResponse:
    return _import(request, course)


def _stored(outcome: importing.Outcome) -> Stored:
    """A file replaces things only once its sender has seen this list of changes, to this very content."""
    return Stored(f"import {outcome.course.pk}", {"changes": outcome.changes, "after": outcome.last_edit})


def _import(request: SignedInRequest, course: Course | None) -> HttpResponse:
    def was_seen(outcome: importing.Outcome) -> bool:
        return not outcome.replaces or _stored(outcome).version in request.POST.getlist(versions.FIELD)

    form, dry_run, unseen = ImportForm(request), "save" not in request.POST, False
    context: dict[str, object] = {"form": form, "tab": "assignments"}
    if form.is_valid():
        background = checks.InBackground()
        try:
            plan = reading.read(form.content(), course.time_zone if course else "UTC", runner=background)
            outcome = importing.import_plan(
                plan, course, request.user, form.options(dry_run=dry_run), was_seen
            )
        except InputError as error:
            context["faults"] = error.faults
        except checks.Pending:
            context |= {**waiting(request, background), "pending": True, "dry_run": dry_run}
        else:
            if outcome.saved:
                _announce(request, outcome)
                return redirect("teach:course", outcome.course.pk)
            unseen = not dry_run
            context |= {"outcome": outcome, "stored": _stored(outcome), "unseen": unseen}
    return render(request, "teach/authoring/import.html", context, status=409 if unseen else 200)


def _announce(request: SignedInRequest, outcome: importing.Outcome) -> None:
    done = "Imported. The audit log lists each change." if outcome.changes else "The course already matches."
    messages.success(request, done)
    for problem in outcome.to_regrade:
        messages.warning(request, f"“{problem}” has a new revision. Its page offers a regrade.")
    for note in outcome.notes:
        messages.warning(request, note)
