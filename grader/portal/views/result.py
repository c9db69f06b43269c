"""The result of one submission, and the file as it was handed in."""

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader.access import SignedInRequest, requires
from grader.portal import replies
from grader.portal.history import history
from grader.portal.initial_answer import from_attempt
from grader.portal.standing import standings
from submissions import permissions
from submissions.models import Submission, Verdict
from submissions.permissions import Right
from submissions.work import policy


@requires(Right.ATTEND)
@require_safe
def result_page(request: SignedInRequest, submission: Submission) -> HttpResponse:
    problem = submission.problem
    if submission.pending:  # It is soon replaced, so it is spared the standing and the history.
        return render(request, "portal/waiting.html", {"problem": problem, **_waiting(submission)})
    if submission.is_justification:
        return _justification_page(request, submission)
    (standing,) = standings(submission.student, [problem.assignment], request.user)
    past = history(problem, submission.student, standing)
    report = permissions.report_for(request.user, submission)
    entry = past.entry_for(submission)
    wrong = report is not None and report["verdict"] in (Verdict.INCORRECT, Verdict.INVALID)
    context = {
        "submission": submission,
        "problem": problem,
        "report": report,
        "question": submission.question_answered(),
        "revision": replies.graded_by(submission),
        "initial": from_attempt(request.user, submission),
        "to_fix": wrong or entry.overruled,
        "overruled": entry.overruled,
        "own": submission.student == request.user,
        "standing": standing,
        "mine": standing.on(problem),
        "history": past,
        "entry": entry,
        "next_problem": standing.next_unsolved(problem),
        "may_see_solution": permissions.may_see_solution(request.user, problem),
    }
    return render(request, "portal/result.html", context)


def _justification_page(request: SignedInRequest, submission: Submission) -> HttpResponse:
    problem = submission.problem
    days_late = policy.terms_on(problem, submission.student_id).days_late(submission.received_at)
    context = {
        "submission": submission,
        "problem": problem,
        "report": permissions.report_for(request.user, submission),
        "row": {"days_late": 0 if submission.lateness_waived else days_late},
    }
    return render(request, "portal/writing/justification.html", context)


@requires(Right.ATTEND)
@require_safe
def progress(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """What the workspace and a waiting result page poll. A whole class may be waiting, so it is cheap."""
    if replies.wanted(request):
        return JsonResponse(replies.progress(request, submission), status=202 if submission.pending else 200)
    if not submission.pending:
        return HttpResponseClientRefresh()
    return render(request, "portal/_poll.html", _waiting(submission))


def _waiting(submission: Submission) -> dict[str, object]:
    pause, slow = replies.wait_for(submission)
    return {
        "submission": submission,
        "pause_ms": round(1000 * pause),
        "pause_seconds": round(pause + 1),
        "slow": slow,
    }


@requires(Right.ATTEND)
@require_safe
def download(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """Never as a page: the bytes are a student's, and may be HTML."""
    name = submission.filename.replace("\\", "/").rpartition("/")[2] or f"answer-{submission.pk}.txt"
    response = HttpResponse(bytes(submission.content), content_type="application/octet-stream")
    response["Content-Disposition"] = content_disposition_header(True, name) or "attachment"
    return response
