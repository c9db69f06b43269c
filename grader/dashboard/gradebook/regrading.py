"""Regrading a problem. TAs can follow one; starting, applying and discarding are the instructor's."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader import writes
from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate
from submissions.models import Problem, Regrade, Submission
from submissions.people import classlist
from submissions.permissions import Right
from submissions.work import regrades
from submissions.work.regrades.preview import preview

_EARLIER_SHOWN = 10


@requires(Right.GRADE)
@require_safe
def regrade_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    regrade, polled = regrades.open_regrade(problem), "HX-Request" in request.headers
    context: dict[str, object] = {
        "tab": "assignments",
        "part": "regrade",
        "problem": problem,
        "regrade": regrade,
    }
    if regrade and regrade.status != Regrade.Status.READY:
        context["done"], context["total"] = regrades.progress(regrade)
        page = "teach/gradebook/_progress.html" if polled else "teach/gradebook/regrade.html"
        return render(request, page, context)
    if polled:
        return HttpResponseClientRefresh()
    if regrade:
        seen = preview(regrade)
        context |= {"preview": seen, "page": paginate(request, seen.changes)}
    else:
        in_class = classlist.enrolled_ids(problem.course)
        context |= {
            "outdated": regrades.outdated(problem).filter(student__in=in_class).count(),
            "not_asked": problem.submissions.filter(~Submission.still_asked(), result__isnull=False).count(),
            "any_graded": problem.submissions.filter(result__isnull=False).exists(),
        }
    finished = problem.regrades.exclude(finished_at=None).select_related("revision", "actor")
    context["earlier"] = list(finished[:_EARLIER_SHOWN])
    return render(request, "teach/gradebook/regrade.html", context)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def start(request: SignedInRequest, problem: Problem) -> HttpResponse:
    regrades.start(problem, request.user, everything="everything" in request.POST)
    return redirect("teach:regrade", problem.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def apply(request: SignedInRequest, problem: Problem, regrade_id: int) -> HttpResponse:
    """It names the regrade, so that a page left open cannot apply a preview that nobody saw."""
    regrade = get_object_or_404(problem.regrades, pk=regrade_id)
    if not regrades.apply(regrade, request.user) and regrade.status not in ("applying", "applied"):
        messages.warning(request, "That preview is no longer current, so nothing was applied.")
    return redirect("teach:regrade", problem.pk)


@writes.acts
@requires(Right.CONFIGURE)
@require_POST
def discard(request: SignedInRequest, problem: Problem, regrade_id: int) -> HttpResponse:
    if regrades.discard(get_object_or_404(problem.regrades, pk=regrade_id), request.user):
        messages.success(request, "Discarded. No grade changed.")
    else:
        messages.warning(request, "That regrade can no longer be discarded.")
    return redirect("teach:regrade", problem.pk)
