"""Deleting a problem, a stem, an assignment or a course. Each asks first, and names what it would delete."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from grader import writes
from grader.access import SignedInRequest, requires
from grader.writes import conflicts
from grader.writes.versions import Stored, Worded
from submissions.coursework import assignments, courses, problems, stems
from submissions.coursework.changes import CannotDelete
from submissions.locks import members_locked
from submissions.models import Assignment, Course, Draft, Problem, RubricItem, Sitting, Stem, Submission
from submissions.permissions import Right

_Deleted = Course | Assignment | Stem | Problem
_RECENT_ENTRIES = 50


def _problems_in(what: _Deleted) -> QuerySet[Problem]:
    path = {Course: "assignment__course", Assignment: "assignment", Stem: "stem", Problem: "pk"}[type(what)]
    return Problem.objects.filter(**{path: what.pk})


def _contents(what: _Deleted, course: Course) -> Worded:
    """What staff wrote, which is too much to show, so a conflict shows the latest change to it.

    Every change to a course is in its audit log, so there the last entry will do.
    """
    inside = _problems_in(what)
    tables: list[QuerySet[Any]] = [inside, RubricItem.objects.filter(problem__in=inside)]
    entries = list(course.audit.values_list("pk", "description")[:_RECENT_ENTRIES])
    if isinstance(what, Course):
        return Worded(entries[:1], entries[0][1] if entries else "")
    tables.append(type(what).objects.filter(pk=what.pk))
    if isinstance(what, Assignment):
        tables += [what.stems.all(), what.extensions.all(), what.section_extensions.all()]
    fields = [
        [{**row, "position": None, "review_digest": None} for row in table.order_by("pk").values()]
        for table in tables
    ]
    titles = [f"“{title}”" for title in (what.title, *inside.values_list("title", flat=True))]
    about_it = (text for _, text in entries if any(title in text for title in titles))
    return Worded(fields, next(about_it, "See its page."))


def _stored(what: _Deleted, course: Course) -> Stored:
    inside = _problems_in(what)
    values = {
        "latest_change": _contents(what, course),
        "people_with_a_draft": Draft.objects.filter(problem__in=inside).values("student").distinct().count(),
        "practice_answers": Submission.including_withdrawn.filter(problem__in=inside).count(),
    }
    if isinstance(what, Assignment):
        values["students_who_have_started"] = Sitting.objects.filter(assignment=what).count()
    if isinstance(what, Course):
        values["members"] = what.memberships.count()
    return Stored(f"{what._meta.model_name} {what.pk}", values, f"“{what}”").for_removal()


def _confirm(
    request: SignedInRequest, what: _Deleted, delete: Callable[[], None], *, back: str, then: str, also: str
) -> HttpResponse:
    """Ask on GET and delete on POST. `also` says what goes with it."""
    course = what if isinstance(what, Course) else what.course
    context: dict[str, object] = {"title": str(what), "back": back, "also": also}
    if request.method != "POST":
        return render(request, "teach/authoring/delete.html", context | {"stored": _stored(what, course)})
    try:
        with members_locked(course.pk):
            get_object_or_404(type(what), pk=what.pk)
            if not problems.work_in(_problems_in(what)):  # Otherwise it is refused, with no "anyway".
                conflicts.check(request, _stored(what, course), back=back, anyway="Delete it anyway")
            delete()
    except CannotDelete as refusal:
        return render(request, "teach/authoring/delete.html", context | {"refusal": str(refusal)})
    messages.success(request, f"Deleted “{context['title']}”.")
    return redirect(then)


@writes.replaces
@requires(Right.CONFIGURE)
def delete_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return _confirm(
        request,
        problem,
        lambda: problems.delete_problem(problem, request.user),
        back=reverse("teach:problem", args=[problem.pk]),
        then=reverse("teach:assignment", args=[problem.assignment_id]),
        also="Its revisions go with it.",
    )


@writes.replaces
@requires(Right.CONFIGURE)
def delete_stem(request: SignedInRequest, assignment: Assignment, stem_id: int) -> HttpResponse:
    stem = get_object_or_404(assignment.stems, pk=stem_id)
    back = reverse("teach:assignment", args=[assignment.pk])
    return _confirm(
        request,
        stem,
        lambda: stems.delete_stem(stem, request.user),
        back=back,
        then=back,
        also="Its parts go with it.",
    )


@writes.replaces
@requires(Right.CONFIGURE)
def delete_assignment(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    return _confirm(
        request,
        assignment,
        lambda: assignments.delete_assignment(assignment, request.user),
        back=reverse("teach:assignment", args=[assignment.pk]),
        then=reverse("teach:course", args=[assignment.course_id]),
        also="Its problems go with it.",
    )


@writes.replaces
@requires(Right.CONFIGURE)
def delete_course(request: SignedInRequest, course: Course) -> HttpResponse:
    return _confirm(
        request,
        course,
        lambda: courses.delete_course(course),
        back=reverse("teach:settings", args=[course.pk]),
        then=reverse("teach:home"),
        also="Its assignments, roster and audit log go with it.",
    )
