"""More time or more attempts on one assignment, for a student or a section."""

from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring import granting
from grader.dashboard.authoring.fields import ClockField, StudentField, TimeFactorField, extra_attempts_field
from grader.dashboard.authoring.granting import Grant
from grader.dashboard.authoring.term_extensions import granted_in
from grader.writes.versions import Stored
from submissions.coursework.extensions import set_extension, set_section_extension
from submissions.locks import members_locked
from submissions.models import Assignment, Extension, SectionExtension, User
from submissions.people import classlist
from submissions.people.sections import Sections
from submissions.permissions import Right
from submissions.work import policy


class ExtensionForm(forms.Form):
    due_at = ClockField(label="Due", help_text="The assignment stays open at least this long.")
    closes_at = ClockField(label="Closes", help_text="To accept late work for longer, with the penalty.")
    extra_attempts = extra_attempts_field()
    time_factor = TimeFactorField()

    def __init__(self, assignment: Assignment, data: QueryDict | None, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.terms = policy.terms(assignment, None)
        self.problems = assignment.problems.all()
        self.sections = Sections(assignment.course).names
        self.fields["student"] = StudentField(assignment.course, required=not self.sections)
        self.fields["section"] = forms.ChoiceField(
            label="Or a whole section",
            required=False,
            choices=[("", "Choose a section"), *((name, name) for name in self.sections)],
            help_text="It covers whoever is in the section, also if they join it later.",
        )

    def clean(self) -> dict[str, Any]:
        """Refuse what would have no effect, so that nobody believes they have granted it."""
        data = self.cleaned_data
        data["extra_attempts"] = data.get("extra_attempts") or 0
        if not self.errors and bool(data["student"]) == bool(data["section"]):
            raise ValidationError("Choose either a student or a section.")
        if not self.errors and not any(data[name] for name in self.base_fields):
            raise ValidationError("Give a later time or some extra attempts.")
        for name, noun in (("due_at", "due time"), ("closes_at", "closing time")):
            granted, usual = data.get(name), getattr(self.terms, name)
            if granted and usual is None:
                self.add_error(name, f"This assignment has no {noun} to extend.")
            elif granted and granted <= usual:
                self.add_error(
                    name, f"An extension never takes time away. Choose a later {noun} than the class’s."
                )
        if data.get("due_at") and data.get("closes_at") and data["closes_at"] < data["due_at"]:
            self.add_error("closes_at", "The assignment closes before it is due.")
        if data.get("time_factor") and not self.terms.time_limit:
            self.add_error("time_factor", "This assignment has no time limit.")
        if data["extra_attempts"] and not (
            self.terms.max_attempts or any(map(policy.limits_attempts, self.problems))
        ):
            self.add_error("extra_attempts", "This assignment does not limit attempts.")
        return data


def _granted(assignment: Assignment) -> dict[tuple[str, str], Extension | SectionExtension]:
    """By the form's field for its holder, and that field's value."""
    return {
        **{("student", str(row.student_id)): row for row in assignment.extensions.all()},
        **{("section", row.section): row for row in assignment.section_extensions.all()},
    }


def _stored(assignment: Assignment, holder: tuple[str, str], row: object, who: object = "") -> Stored:
    subject = f"extension {assignment.pk} {holder}"
    return Stored.of(row, ExtensionForm.base_fields, subject, f"The extension for {who}")


def _named(assignment: Assignment, chosen: QueryDict) -> tuple[dict[str, Any], Stored]:
    """The form's first values, and what the student or section that is named has been granted."""
    field = "section" if chosen.get("section") else "student"
    holder = (field, chosen.get(field, ""))
    stored = _stored(assignment, holder, _granted(assignment).get(holder) if holder[1] else None)
    return {field: holder[1], **stored.values}, stored


def _page(
    request: SignedInRequest, assignment: Assignment, form: ExtensionForm, stored: Stored
) -> HttpResponse:
    course, granted = assignment.course, policy.Extensions([assignment])
    rows, whole_term = _granted(assignment), granted_in(course)
    own = {holder: _stored(assignment, holder, row).for_removal() for holder, row in rows.items()}
    everyone = classlist.students(course) | classlist.students(course, dropped=True)
    context = {
        "tab": "assignments",
        "assignment": assignment,
        "form": form,
        "stored": stored,
        "rows": [
            (student, granted.terms(assignment, pk), own.get(("student", str(pk))), pk in whole_term)
            for pk, student in everyone.items()
            if ("student", str(pk)) in own or pk in whole_term
        ],
        "section_rows": [
            (row.section, policy.terms(assignment, sections=[row]), own[holder], row.section in form.sections)
            for holder, row in sorted(rows.items())
            if isinstance(row, SectionExtension)
        ],
        "terms": form.terms,
        "released": assignment.published and form.terms.solutions_released(timezone.now()),
    }
    return render(request, "teach/authoring/extensions.html", context)


@requires(Right.GRADE)
def extensions(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    initial, stored = _named(assignment, request.GET)
    return _page(request, assignment, ExtensionForm(assignment, None, initial), stored)


def _replace(
    request: SignedInRequest, assignment: Assignment, wanted: dict[User | str, ExtensionForm | None]
) -> HttpResponse:
    """Give each student or section what their form grants. Without a form, remove what they have."""
    students = [whose.pk for whose in wanted if isinstance(whose, User)]
    back = reverse("teach:extensions", args=[assignment.pk])
    with members_locked(assignment.course_id, students if len(students) == len(wanted) else None):
        rows, grants = _granted(assignment), []
        for whose, form in wanted.items():
            if isinstance(whose, User):
                holder, called = ("student", str(whose.pk)), str(whose)
                save = partial(set_extension, assignment, whose, request.user)
            else:
                holder, called = ("section", whose), f"the section {whose}"
                save = partial(set_section_extension, assignment, whose, request.user)
            grants.append(Grant(called, _stored(assignment, holder, rows.get(holder), called), form, save))
        granting.replace(request, grants, back=back)
    return redirect(back)


def _save(
    request: SignedInRequest, assignment: Assignment, removed: User | str | None = None
) -> HttpResponse:
    """Remove also saves what is typed in the form, unless that is the very extension that it removes."""
    wanted: dict[User | str, ExtensionForm | None] = {}
    if removed is None or any(map(request.POST.get, ExtensionForm.base_fields)):
        initial, stored = _named(assignment, request.POST)
        form = ExtensionForm(assignment, request.POST, initial)
        valid = form.is_valid()
        whose = form.cleaned_data.get("student") or form.cleaned_data.get("section", "")
        if not valid and whose != removed:
            return _page(request, assignment, form, stored)
        wanted[whose] = form
    if removed is not None:
        wanted[removed] = None
    return _replace(request, assignment, wanted)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def grant_extension(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    return _save(request, assignment)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def remove_section_extension(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    section = request.GET.get("section", "")
    if ("section", section) not in _granted(assignment):
        return redirect("teach:extensions", assignment.pk)
    return _save(request, assignment, section)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def remove_extension(request: SignedInRequest, assignment: Assignment, student_id: int) -> HttpResponse:
    return _save(
        request, assignment, get_object_or_404(assignment.extensions, student__pk=student_id).student
    )
