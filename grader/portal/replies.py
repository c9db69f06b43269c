"""What the workspace's script is told about a submission. A whole class asks at once, so it is kept lean."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from automata.core.feedback import other_faults
from grader.access import SignedInRequest
from grader.portal.answers import DRAWING_NAME
from submissions import permissions
from submissions.insight.mistakes import is_unproved
from submissions.models import GroupFeedback, Problem, Revision, Submission, User, Verdict
from submissions.work import policy
from submissions.work.attempts import attempts_used

_SHORTEST_PAUSE, _LONGEST_PAUSE, _SLOW_SECONDS = 0.4, 10, 15
_ATTEMPTS_WITH_WORDS = 8


def wanted(request: HttpRequest) -> bool:
    """Whether the script sent this request, and not a form or a link."""
    return request.headers.get("Accept") == "application/json"


def wait_for(submission: Submission) -> tuple[float, bool]:
    """The seconds until it is worth asking again, and whether grading is slow.

    The longer the wait has been, the less often we ask, so that a backlog is not made worse.
    """
    waited = (timezone.now() - submission.received_at).total_seconds()
    return round(min(max(waited / 2, _SHORTEST_PAUSE), _LONGEST_PAUSE), 2), waited > _SLOW_SECONDS


def waiting(submission: Submission) -> dict[str, Any]:
    pause, slow = wait_for(submission)
    return {"progress": reverse("portal:progress", args=[submission.pk]), "pause": pause, "slow": slow}


def progress(request: SignedInRequest, submission: Submission, *, in_editor: bool = False) -> dict[str, Any]:
    """When to ask again, or else the result at the problem's feedback level, for staff too.

    `in_editor` says that the page has the answer's machine on its canvas, as it has any drawing.
    """
    if submission.pending:
        return waiting(submission)
    problem, result = submission.problem, submission.result
    terms = _terms_that_may_hold(problem, submission.student)
    report = permissions.report_for_student(result, problem, terms) if result else None
    in_editor = in_editor or submission.filename == DRAWING_NAME
    feedback = attempts_left = None
    if result and report and (report["verdict"] == Verdict.INCORRECT or is_unproved(report)):
        feedback = GroupFeedback.about(submission)
    if terms and terms.max_attempts:
        attempts_left = terms.attempts_left(attempts_used(problem, submission.student))
    overruled = feedback is not None and feedback.overrules
    context = {
        "submission": submission,
        "problem": problem,
        "question": problem.question_for(submission.student_id),
        "revision": graded_by(submission),
        "report": report,
        "feedback": feedback,
        "staff_score": feedback.score if feedback else None,
        "overruled": overruled,
        "terms": terms,
        "attempts_left": attempts_left,
        "in_workspace": True,
        "in_editor": in_editor,
    }
    reply = {
        "verdict": "overruled" if overruled else report["verdict"] if report else "failed",
        "html": render_to_string("portal/workspace/_result.html", context, request),
        "attemptsLeft": attempts_left,
        "inEditor": in_editor,
    }
    if report and result and result.revision_id == problem.revision_id:
        return reply | {"words": _words(report), "hints": report["hints"]}
    return reply | {"words": [], "hints": []}


def _terms_that_may_hold(problem: Problem, student: User) -> policy.Terms | None:
    """None where no result is held and no attempt is counted, which saves looking them up."""
    return policy.terms_on(problem, student.pk) if policy.may_hold_scores(problem) else None


def graded_by(submission: Submission) -> Revision:
    """Nearly always the current revision, which the page has loaded anyway."""
    result, problem = submission.result, submission.problem
    if result and (result.variant_id or result.revision_id != problem.revision_id):
        return result.graded_by
    return problem.question_for(submission.student_id).revision


def wrong_words(problem: Problem, student: User) -> list[dict[str, Any]]:
    """The words that the student has been shown to get wrong in the problem as it stands, newest first."""
    wrong = Submission.objects.filter(
        problem=problem,
        student=student,
        result__verdict=Verdict.INCORRECT,
        result__revision=problem.revision_id,
    )
    words: dict[str, dict[str, Any]] = {}
    terms = _terms_that_may_hold(problem, student)
    for attempt in wrong.select_related("result").defer("content")[:_ATTEMPTS_WITH_WORDS]:
        assert attempt.result is not None
        for word in _words(permissions.report_for_student(attempt.result, problem, terms)):
            words.setdefault(word["word"], word)
    return list(words.values())


def _words(report: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A word that defeats a construction is wrong only for one given machine, so it is left out.

    A word with another fault than being misjudged is played, but accepting it would not put it right.
    """
    if "defeat" in report.get("details", {}):
        return []
    other = other_faults(report)
    return [
        {"word": e["word"], **({} if e["word"] in other else {"inLanguage": e["reference_accepts"]})}
        for e in report["counterexamples"]
    ]
