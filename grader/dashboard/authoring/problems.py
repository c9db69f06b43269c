"""A problem's page, and its revisions."""

from contextlib import suppress
from itertools import pairwise

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.authoring import problem_versions
from grader.dashboard.authoring.actions import step
from grader.dashboard.authoring.checks import waiting
from grader.writes import conflicts
from submissions.coursework import checks, problems, variation
from submissions.locks import members_locked
from submissions.models import Problem, Revision
from submissions.permissions import Right
from submissions.work import regrades


def about(problem: Problem) -> dict[str, object]:
    """What every page about one problem needs."""
    return {"tab": "assignments", "assignment": problem.assignment, "problem": problem}


@requires(Right.GRADE)
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    background = checks.InBackground()
    context = {
        **about(problem),
        "revision": problem.authors_revision,
        "outdated": regrades.outdated(problem).count(),
    }
    with suppress(checks.Pending):
        context["review"] = checks.review_of_saved(problem, background)
    context |= waiting(request, background)
    return render(request, "teach/authoring/problem.html", context)


def as_stored_now(problem: Problem) -> Problem:
    return get_object_or_404(problem.assignment.problems.select_related("revision"), pk=problem.pk)


def save_revised(request: SignedInRequest, problem: Problem, revision: Revision) -> HttpResponse:
    problems.save_problem(problem, revision, request.user)
    if revision.pk is None:
        messages.success(request, "Saved. No verdict depends on what you changed.")
        return redirect("teach:problem", problem.pk)
    messages.success(request, f"Saved as revision {revision.number}, which grades every answer from now on.")
    if regrades.outdated(problem).exists():
        return redirect("teach:regrade", problem.pk)
    return redirect("teach:problem", problem.pk)


@requires(Right.GRADE)
def revisions(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """The history, with the revision that the query names shown in full."""
    history = list(problem.revisions.order_by("number"))
    changed = [[], *(problems.differences(old, new) for old, new in pairwise(history))]
    graded = dict(problem.submissions.order_by().values_list("result__revision").annotate(Count("pk")))
    rows = [(old, phrases, graded.get(old.pk, 0)) for old, phrases in zip(history, changed, strict=True)]
    shown = next(
        (old for old in history if str(old.number) == request.GET.get("number")), problem.authors_revision
    )
    context = {**about(problem), "rows": rows[::-1], "revision": shown}
    context["stored"] = problem_versions.stored_revision(problem)
    return render(request, "teach/authoring/revisions.html", context)


@writes.replaces
@requires(Right.CONFIGURE)
@require_POST
def restore_revision(request: SignedInRequest, problem: Problem, number: int) -> HttpResponse:
    restored = problems.copy_revision(get_object_or_404(problem.revisions, number=number))
    back = reverse("teach:revisions", args=[problem.pk])
    with members_locked(problem.assignment.course_id):
        problem = as_stored_now(problem)
        stored = problem_versions.stored_revision(problem)
        conflicts.check(request, stored, back=back, anyway=f"Restore revision {number} anyway")
        if faults := variation.statement_faults(problem.statement, restored, problem.authors_revision):
            messages.error(request, f"Revision {number} does not fit the statement. {' '.join(faults)}")
            return redirect(back)
        return save_revised(request, problem, restored)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def move_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    problems.move_problem(problem, request.user, step(request), with_stem="with_stem" in request.GET)
    return redirect("teach:assignment", problem.assignment_id)
