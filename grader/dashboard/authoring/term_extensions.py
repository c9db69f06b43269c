"""More time or more attempts for one student on every assignment of a course."""

from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring import granting
from grader.dashboard.authoring.fields import StudentField, TimeFactorField, extra_attempts_field
from grader.dashboard.authoring.granting import Grant
from grader.writes.versions import Stored
from submissions.coursework.extensions import set_term_extension
from submissions.locks import members_locked
from submissions.models import Course, Membership, TermExtension
from submissions.people import classlist
from submissions.permissions import Right


class TermExtensionForm(forms.Form):
    extra_hours = forms.IntegerField(
        required=False, min_value=0, max_value=366 * 24, help_text="After each due time and each close."
    )
    extra_attempts = extra_attempts_field()
    time_factor = TimeFactorField()

    def __init__(self, course: Course, data: QueryDict | None, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.fields["student"] = StudentField(course)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data |= {name: data.get(name) or 0 for name in ("extra_hours", "extra_attempts")}
        if not self.errors and not any(data[name] for name in self.base_fields):
            raise ValidationError("Give some extra hours or some extra attempts.")
        return data


def granted_in(course: Course) -> dict[int, TermExtension]:
    """By student id."""
    rows = TermExtension.objects.filter(membership__course=course).select_related("membership")
    return {row.membership.user_id: row for row in rows}


def _stored(course: Course, student_id: object, row: TermExtension | None, who: object = "") -> Stored:
    subject = f"term extension {course.pk} {student_id}"
    return Stored.of(row, TermExtensionForm.base_fields, subject, f"The whole-term extension for {who}")


def _page(
    request: SignedInRequest, course: Course, form: TermExtensionForm, stored: Stored | None = None
) -> HttpResponse:
    granted = granted_in(course)
    everyone = classlist.students(course) | classlist.students(course, dropped=True)
    rows = [
        (student, _stored(course, pk, granted[pk]).for_removal())
        for pk, student in everyone.items()
        if pk in granted
    ]
    context = {"tab": "settings", "form": form, "stored": stored, "rows": rows}
    return render(request, "teach/authoring/term_extensions.html", context)


@requires(Right.GRADE)
@require_safe
def term_extensions(request: SignedInRequest, course: Course) -> HttpResponse:
    chosen = request.GET.get("student", "")
    own = next((row for pk, row in granted_in(course).items() if str(pk) == chosen), None)
    stored = _stored(course, chosen, own)
    return _page(
        request, course, TermExtensionForm(course, None, {**stored.values, "student": chosen}), stored
    )


def _replace(
    request: SignedInRequest, course: Course, wanted: dict[Membership, TermExtensionForm | None]
) -> HttpResponse:
    """Give each member what their form grants. Without a form, remove what they have."""
    back = reverse("teach:term_extensions", args=[course.pk])
    with members_locked(course.pk, [member.user_id for member in wanted]):
        rows, grants = granted_in(course), []
        for member, form in wanted.items():
            stored = _stored(course, member.user_id, rows.get(member.user_id), member.user)
            grants.append(
                Grant(str(member.user), stored, form, partial(set_term_extension, member, request.user))
            )
        granting.replace(request, grants, back=back)
    return redirect(back)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def grant(request: SignedInRequest, course: Course) -> HttpResponse:
    form = TermExtensionForm(course, request.POST)
    if not form.is_valid():
        return _page(request, course, form)
    return _replace(request, course, {course.memberships.get(user=form.cleaned_data["student"]): form})


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def remove(request: SignedInRequest, course: Course, student_id: int) -> HttpResponse:
    """It also saves what is typed in the form, unless that is the very extension that it removes."""
    wanted: dict[Membership, TermExtensionForm | None] = {
        get_object_or_404(course.memberships, user__pk=student_id): None
    }
    form = TermExtensionForm(course, request.POST)
    if any(map(request.POST.get, form.base_fields)) and request.POST.get("student") != str(student_id):
        if not form.is_valid():
            return _page(request, course, form)
        wanted[course.memberships.get(user=form.cleaned_data["student"])] = form
    return _replace(request, course, wanted)
