"""The problem page, and handing in from it."""

import secrets

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from grader.access import SignedInRequest, requires
from grader.portal.answers import Answer, idempotency_key, posted_answer
from grader.portal.history import history
from grader.portal.standing import standings
from submissions import intake, permissions
from submissions.models import Problem
from submissions.permissions import Right

_STATUS = {"too_large": 413, "rate_limited": 429}


@requires(Right.ATTEND)
@require_http_methods(["GET", "HEAD", "POST"])
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    return hand_in(request, problem) if request.method == "POST" else _show(request, problem)


def hand_in(request: SignedInRequest, problem: Problem) -> HttpResponse:
    answer = posted_answer(request)
    if answer is None:
        return _show(
            request, problem, "There was no answer. Draw one, type one or choose a file.", status=400
        )
    key = idempotency_key(request.POST.get("key", ""), answer, problem, request.user)
    try:
        submission = intake.submit(
            problem, request.user, answer.content, answer.filename, idempotency_key=key
        )
    except intake.Refused as refusal:
        return _show(request, problem, str(refusal), answer, _STATUS.get(refusal.code, 403))
    return redirect("portal:submission", submission.pk)


def _show(
    request: SignedInRequest,
    problem: Problem,
    refusal: str = "",
    answer: Answer | None = None,
    status: int = 200,
) -> HttpResponse:
    (standing,) = standings(request.user, [problem.assignment])
    context = {
        "problem": problem,
        "standing": standing,
        "mine": standing.on(problem),
        "history": history(problem, request.user),
        "may_see_solution": permissions.may_see_solution(request.user, problem),
        "key": secrets.token_urlsafe(16),
        "refusal": refusal,
        "text": answer.text if answer and answer.source == "text" else "",
    }
    return render(request, "portal/problem.html", context, status=status)
