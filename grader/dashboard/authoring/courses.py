"""The list of courses, one course's assignments, and its settings."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count, Sum
from django.http import HttpResponse
from django.shortcuts import redirect, render

from automata import InputError
from automata.files import macros
from grader import writes
from grader.access import SignedInRequest, requires, restricted
from grader.dashboard.authoring.fields import ProseField, zone_choices
from grader.dashboard.authoring.machine_input import code_box
from grader.dashboard.people.listing import join_link
from grader.writes import conflicts
from grader.writes.versions import Stored
from submissions import permissions
from submissions.coursework import courses
from submissions.locks import members_locked
from submissions.models import Course
from submissions.people import classlist
from submissions.permissions import Right


class CourseForm(forms.Form):
    title = forms.CharField(max_length=200)
    term = forms.CharField(
        max_length=50, required=False, help_text="Such as “Spring 2030”. It tells copies of a course apart."
    )
    time_zone = forms.ChoiceField(
        choices=zone_choices, initial="UTC", help_text="You set and see every deadline on this clock."
    )
    empty_word = forms.ChoiceField(
        label="The empty word is written",
        choices=[("ε", "ε (epsilon)"), ("λ", "λ (lambda)")],
        initial="ε",
        widget=forms.RadioSelect,
        help_text="This is how pages show it. Students may type either.",
    )


class SettingsForm(CourseForm):
    macros = ProseField(
        label="LaTeX macros",
        rows=5,
        help_text=r"For every statement, as in a preamble: \newcommand{\eps}{\varepsilon}",
    )
    conversions_off = forms.BooleanField(
        label="Keep the workbench’s tools off until an assignment closes",
        required=False,
        help_text="Otherwise a student gets back those that a problem turns off once they have solved it.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["macros"].widget = code_box(5)

    def clean_macros(self) -> str:
        source: str = self.cleaned_data["macros"]
        try:
            macros.read(source)
        except InputError as error:
            raise ValidationError(list(error.faults)) from error
        return source


@restricted(permissions.may_use_dashboard)
def home(request: SignedInRequest) -> HttpResponse:
    taught = permissions.courses(request.user, Right.GRADE).annotate(assignment_count=Count("assignments"))
    context = {
        "courses": taught.order_by("-id"),
        "may_create": permissions.may_create_courses(request.user),
        "may_use_bank": permissions.may_use_bank(request.user),
    }
    return render(request, "teach/authoring/home.html", context)


@writes.creates
@restricted(permissions.may_create_courses)
def new_course(request: SignedInRequest) -> HttpResponse:
    form = CourseForm(request.POST or None)
    if form.is_valid():
        return redirect("teach:course", courses.create_course(request.user, **form.cleaned_data).pk)
    return render(request, "teach/authoring/new_course.html", {"form": form})


@requires(Right.GRADE)
def course_page(request: SignedInRequest, course: Course) -> HttpResponse:
    assignments = course.assignments.annotate(problem_count=Count("problems"), points=Sum("problems__points"))
    context = {
        "tab": "assignments",
        "assignments": assignments.order_by("position", "id"),
        "students": classlist.enrolled_ids(course).count(),
        "join_link": join_link(course),
    }
    return render(request, "teach/authoring/course.html", context)


def stored_settings(course: Course) -> Stored:
    return Stored.of(course, SettingsForm.base_fields, f"course {course.pk}", "This course")


@writes.replaces
@requires(Right.CONFIGURE)
def course_settings(request: SignedInRequest, course: Course) -> HttpResponse:
    stored = stored_settings(course)
    form = SettingsForm(request.POST or None, initial=stored.values)
    if form.is_valid():
        with members_locked(course.pk):
            course.refresh_from_db()
            conflicts.check(request, stored_settings(course), form, back=request.path)
            courses.change_course(course, request.user, **form.cleaned_data)
        messages.success(request, "Saved the course’s settings.")
        if "time_zone" in form.changed_data and course.assignments.exists():
            messages.warning(
                request, "Deadlines have not moved, and are now shown on the new clock. Check them."
            )
        return redirect("teach:course", course.pk)
    context = {"form": form, "stored": stored, "tab": "settings"}
    return render(request, "teach/authoring/settings.html", context)
