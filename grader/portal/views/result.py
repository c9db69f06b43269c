"""The result of one submission, and the file as it was handed in."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader.access import SignedInRequest, requires
from grader.portal.history import history
from grader.portal.initial_answer import from_attempt
from grader.portal.standing import standings
from submissions import permissions
from submissions.models import Revision, Submission, Verdict
from submissions.permissions import Right

_SLOW_SECONDS = 15


@requires(Right.ATTEND)
@require_safe
def result_page(request: SignedInRequest, submission: Submission) -> HttpResponse:
    problem = submission.problem
    if submission.pending:  # It is soon replaced, so it is spared the standing and the history.
        return render(request, "portal/waiting.html", {"problem": problem, **_waiting(submission)})
    (standing,) = standings(submission.student, [problem.assignment])
    past = history(problem, submission.student)
    report = permissions.report_for(request.user, submission)
    rows = standing.problems
    following = rows[rows.index(standing.on(problem)) + 1 :]
    context = {
        "submission": submission,
        "problem": problem,
        "report": report,
        "revision": _graded_by(submission),
        "initial": from_attempt(request.user, submission),
        "to_fix": report is not None and report["verdict"] in (Verdict.INCORRECT, Verdict.INVALID),
        "own": submission.student == request.user,
        "standing": standing,
        "mine": standing.on(problem),
        "history": past,
        "entry": past.entry_for(submission),
        "next_problem": next((row.problem for row in following if not row.correct), None),
        "may_see_solution": permissions.may_see_solution(request.user, problem),
    }
    return render(request, "portal/result.html", context)


def _graded_by(submission: Submission) -> Revision:
    """Nearly always the current revision, which the page has loaded anyway."""
    result, current = submission.result, submission.problem.current
    return result.revision if result and result.revision_id != current.pk else current


@requires(Right.ATTEND)
@require_safe
def progress(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """What a waiting result page polls. It is kept cheap, because a whole class may be waiting."""
    if not submission.pending:
        return HttpResponseClientRefresh()
    return render(request, "portal/_poll.html", _waiting(submission))


def _waiting(submission: Submission) -> dict[str, object]:
    """The longer the wait has been, the less often we ask, so that a backlog is not made worse."""
    waited = (timezone.now() - submission.received_at).total_seconds()
    pause = min(max(waited / 3, 0.25), 10)
    return {
        "submission": submission,
        "pause_ms": round(1000 * pause),
        "pause_seconds": round(pause + 1),
        "slow": waited > _SLOW_SECONDS,
    }


@requires(Right.ATTEND)
@require_safe
def download(request: SignedInRequest, submission: Submission) -> HttpResponse:
    """Never as a page: the bytes are a student's, and may be HTML."""
    name = submission.filename.replace("\\", "/").rpartition("/")[2] or f"answer-{submission.pk}.txt"
    response = HttpResponse(bytes(submission.content), content_type="application/octet-stream")
    response["Content-Disposition"] = content_disposition_header(True, name) or "attachment"
    return response
