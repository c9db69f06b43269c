"""The pages on which an instructor releases an assignment's scores and solutions, and a choice's results."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from grader import writes
from grader.access import SignedInRequest, requires
from submissions.coursework import releases
from submissions.models import Assignment, Problem
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import policy
from submissions.work.attempts import COSTS_AN_ATTEMPT


@writes.acts
@requires(Right.CONFIGURE)
def release_solutions(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    waits = releases.would_wait_for(assignment)
    if request.method != "POST":
        students = classlist.students(assignment.course) if waits else {}
        context = {
            "assignment": assignment,
            "tab": "assignments",
            "waits": [(student, waits[pk]) for pk, student in students.items() if pk in waits],
        }
        return render(request, "teach/authoring/release.html", context)
    named = set(request.POST.getlist("despite"))
    try:
        releases.release_solutions(assignment, request.user, [pk for pk in waits if str(pk) in named])
    except ValidationError:
        messages.error(request, "Solutions cannot be released before the assignment is open and due.")
    else:
        done = "Released the solutions and closed the assignment."
        if releases.would_wait_for(assignment):
            done = "The assignment closes for the class. Its solutions appear when the last extension ends."
        elif not policy.terms(assignment).solutions_released(timezone.now()):
            done = "The assignment closes, and its solutions appear, when the grace period is over."
        messages.success(request, done)
    return redirect("teach:assignment", assignment.pk)


@writes.acts
@requires(Right.CONFIGURE)
def release_scores(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    if request.method != "POST":
        now = timezone.now()
        context = {
            "assignment": assignment,
            "tab": "assignments",
            "closed": policy.terms(assignment).closed(now),
            "not_yet_due": assignment.due_at is not None and now < assignment.due_at,
        }
        return render(request, "teach/authoring/release_scores.html", context)
    try:
        releases.release_scores(assignment, request.user)
    except ValidationError:
        messages.error(request, "Scores cannot be released before the assignment opens.")
    else:
        done = "Released the scores and closed the assignment."
        if assignment.scores_at is None:
            done = "This assignment holds no scores."
        elif policy.terms(assignment).scores_held(timezone.now()):
            done = "The assignment closes, and its scores appear, when the grace period is over."
        messages.success(request, done)
    return redirect("teach:assignment", assignment.pk)


@writes.acts
@requires(Right.CONFIGURE)
def release_results(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if not problem.holds_result:
        messages.info(request, "This problem holds no results of its own.")
    elif request.method != "POST":
        answered = set(problem.submissions.filter(COSTS_AN_ATTEMPT).values_list("student", flat=True))
        context = {
            "assignment": problem.assignment,
            "problem": problem,
            "tab": "assignments",
            "unanswered": len(classlist.students(problem.course).keys() - answered),
        }
        return render(request, "teach/authoring/release_results.html", context)
    elif "reopen" in request.POST:
        releases.release_results(problem, request.user, reopen=True)
        messages.success(request, f"Reopened “{problem}”.")
    else:
        releases.release_results(problem, request.user)
        held = policy.terms(problem.assignment).scores_held(timezone.now())
        still = " They appear with the assignment's scores." if held else ""
        messages.success(request, f"Released the results of “{problem}”, and closed it.{still}")
    return redirect("teach:assignment", problem.assignment_id)
