"""A problem's page, and moving or deleting it."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from grader.access import SignedInRequest, requires
from grader.dashboard.authoring.actions import confirm_deletion, step
from submissions import authoring
from submissions.models import Problem
from submissions.permissions import Right


@requires(Right.GRADE)
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return render(request, "teach/authoring/problem.html", {"problem": problem, "tab": "assignments"})


@requires(Right.CONFIGURE)
@require_POST
def move_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    authoring.move_problem(problem, request.user, step(request))
    return redirect("teach:assignment", problem.assignment_id)


@requires(Right.CONFIGURE)
def delete_problem(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return confirm_deletion(
        request,
        problem,
        lambda: authoring.delete_problem(problem, request.user),
        back=reverse("teach:problem", args=[problem.pk]),
        then=reverse("teach:assignment", args=[problem.assignment_id]),
        also="Its revisions go with it.",
    )
