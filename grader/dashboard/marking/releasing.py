"""Releasing marks, reopening a problem afterwards, and hiding them again."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.marking.viewing import about
from submissions.marking import marks, queue
from submissions.models import Problem
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import policy

_SAID = {
    Problem.Marks.HIDDEN: "Students no longer see the marks.",
    Problem.Marks.RELEASED: "The marks are released, and handing in is closed.",
    Problem.Marks.REOPENED: "Students can hand in again, for as long as the assignment is open to them.",
}


@writes.acts
@requires(Right.CONFIGURE)
def release_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    context, assignment = about(request, problem), problem.assignment
    hidden = list(assignment.problems.filter(marked_points__isnull=False, marks=Problem.Marks.HIDDEN))
    state = request.POST.get("state")
    if state in Problem.Marks.values or "all" in request.POST:
        chosen = Problem.Marks(state) if state in Problem.Marks.values else Problem.Marks.RELEASED
        marks.set_release(hidden if "all" in request.POST else [problem], chosen, request.user)
        messages.success(request, _SAID[chosen])
        return redirect("teach:marking", problem.pk)
    granted, now = policy.Extensions([assignment]), timezone.now()
    terms = [granted.terms(assignment, pk) for pk in classlist.enrolled_ids(problem.course)]
    context |= {
        "progress": queue.progress(problem.course, [problem])[0],
        "others": queue.progress(problem.course, [each for each in hidden if each != problem]),
        "still_open": sum(not each.closed(now) for each in terms),
        "not_yet_due": sum(bool(each.due_at and now < each.due_at) for each in terms),
        "held": policy.terms(assignment).scores_held(now),
    }
    return render(request, "teach/marking/release.html", context)
