"""The problem page: reading it, working on it, and handing in from it, by its script or by a plain form."""

import json
import secrets
from functools import partial
from typing import Any

from django.conf import settings
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from grader import arrival, writes
from grader.access import SignedInRequest, requires
from grader.diagrams.drafts import carried_on, offered
from grader.portal import confirmation, replies, written
from grader.portal.answers import Answer, answer_key, idempotency_key, posted_answer
from grader.portal.history import history
from grader.portal.initial_answer import InitialAnswer, as_handed_in, from_attempt, from_posted
from grader.portal.standing import standings
from grader.portal.trial import try_text
from grader.portal.views.drafts import version_in
from grader.portal.views.held import holds_answer
from grader.workbench.faults import outcome_or_faults
from grader.writes import authors
from submissions import permissions
from submissions.coursework.empty_word import respelt
from submissions.models import Draft, Problem, Submission
from submissions.permissions import Right
from submissions.work import drafts, intake

_STATUS = {"not_accepted": 400, "too_large": 413, "rate_limited": 429}
_NO_ANSWER = "There was no answer. Draw one, type one or choose a file."


@writes.guards_itself
@holds_answer
@requires(Right.ATTEND)
@require_http_methods(["GET", "HEAD", "POST"])
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if problem.is_practice and request.method != "POST":
        return redirect("workbench:practice", problem.pk)
    if request.method == "POST" and (problem.is_written or written.is_posted(request)):
        return _hand_in_written(request, problem)
    if request.method == "POST":
        return _hand_in_by_script(request, problem) if replies.wanted(request) else _hand_in(request, problem)
    if "attempts" in request.GET:
        (standing,) = standings(request.user, [problem.assignment])
        context = {"problem": problem, "history": history(problem, request.user, standing)}
        return render(request, "portal/_history.html", context)
    if version := version_in(request.GET, "draft"):  # How another draft is opened without JavaScript.
        kind = written.draft_kind(request.GET)
        text = drafts.content_of(problem, request.user, kind, version)
        return _show_typed(request, problem, kind, written.Typed(text or "", version))
    if "attempt" not in request.GET:
        return _show(request, problem, InitialAnswer())
    own = Submission.objects.filter(problem=problem, student=request.user)
    try:
        attempt = get_object_or_404(own, pk=int(request.GET["attempt"]))
    except ValueError:
        raise Http404 from None
    return _show(request, problem, from_attempt(request.user, attempt), attempt=attempt)


def _hand_in_by_script(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """The page stays, with the answer and its draft. The script makes a key for each answer that it sends."""
    answer = posted_answer(request)
    if answer is None:
        return JsonResponse({"error": _NO_ANSWER}, status=400)
    key = answer_key(request.POST.get("key", ""), answer)
    if "anyway" not in request.POST and (asked := confirmation.question(problem, request.user, answer, key)):
        return JsonResponse(respelt(asked, problem.course.empty_word), status=409)
    try:
        submission = _submit(request, problem, answer, key)
    except intake.Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=_STATUS.get(refusal.code, 403))
    return JsonResponse(replies.waiting(submission), status=202)


def _hand_in(request: SignedInRequest, problem: Problem) -> HttpResponse:
    answer = posted_answer(request)
    if answer is None:
        return _show(request, problem, InitialAnswer(), _NO_ANSWER, 400)
    key = idempotency_key(request.POST.get("key", ""), answer, problem, request.user)
    try:
        submission = _submit(request, problem, answer, key)
    except intake.Refused as refusal:
        kept = answer.source != "file" and _save_draft(request, problem, answer.source, answer.text)
        reason = f"{refusal} Your work is kept on this page." if kept else str(refusal)
        return _show(request, problem, from_posted(answer), reason, _STATUS.get(refusal.code, 403))
    if answer.source == "text":
        _save_draft(request, problem, Draft.Kind.TEXT, answer.text)
    return redirect("portal:submission", submission.pk)


def _hand_in_written(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """A written answer or a justification. Whatever becomes of it, its text stays as the draft."""
    kind, text = written.draft_kind(request.POST), request.POST.get("text", "")
    if text.strip():
        _save_draft(request, problem, kind, text)
    try:
        if kind == Draft.Kind.TEXT and not problem.is_written:
            raise intake.Refused("not_accepted", "This problem no longer takes a written answer.")
        with written.cleaning_files(request, request.user):
            submission = intake.submit(
                problem,
                request.user,
                text.encode(errors="replace"),
                received_at=arrival.received_at(request),
                justification=kind == Draft.Kind.JUSTIFICATION,
                more_files=written.posted_files(request, problem, request.user),
            )
    except intake.Refused as refusal:
        reason = f"{refusal} Your text is kept on this page." if text.strip() else str(refusal)
        return _show_typed(
            request, problem, kind, written.Typed(text), reason, _STATUS.get(refusal.code, 403)
        )
    return redirect("portal:submission", submission.pk)


def _show_typed(
    request: SignedInRequest,
    problem: Problem,
    kind: str,
    typed: written.Typed,
    refusal: str = "",
    status: int = 200,
    **extra: Any,
) -> HttpResponse:
    """The page, with this text in the box whose drafts are of this kind."""
    if kind == Draft.Kind.JUSTIFICATION:
        return _show(request, problem, InitialAnswer(), refusal, status, justifying=typed, **extra)
    initial = InitialAnswer(text=typed.text, text_version=typed.version)
    return _show(request, problem, initial, refusal, status, **extra)


def _submit(request: SignedInRequest, problem: Problem, answer: Answer, key: str) -> Submission:
    received_at = arrival.received_at(request)
    return intake.submit(
        problem, request.user, answer.content, answer.filename, idempotency_key=key, received_at=received_at
    )


def _save_draft(request: SignedInRequest, problem: Problem, kind: str, content: str) -> bool:
    """A form that does not say which version it began from keeps the one that it replaces."""
    return drafts.save(problem, request.user, kind, content, version_in(request.POST)) is not None


def _show(
    request: SignedInRequest,
    problem: Problem,
    initial: InitialAnswer,
    refusal: str = "",
    status: int = 200,
    attempt: Submission | None = None,
    justifying: written.Typed | None = None,
    **extra: Any,
) -> HttpResponse:
    """Beside the answer is the result of `attempt`, or else of the latest one."""
    user = request.user
    (standing,) = standings(user, [problem.assignment])
    mine, saved = standing.on(problem), drafts.saved(problem, user)
    past = history(problem, user, standing)
    text_draft = saved.get(Draft.Kind.TEXT)
    resumed = carried_on(text_draft)
    if resumed and initial.text not in ("", resumed.content):
        resumed = None
    staff = permissions.may(user, Right.GRADE, problem.course)
    shown = attempt or (past.entries[0].submission if past.entries else None)
    if shown:
        shown.problem, shown.student = problem, user
    opened_in_editor = bool(attempt and initial.machine and (not initial.text or "draw" in request.GET))
    script_settings = {
        "result": shown and replies.progress(request, shown, in_editor=opened_in_editor),
        "graded": shown and (initial if attempt else as_handed_in(shown)).for_script(),
        "opened": attempt is not None,
        "words": replies.wrong_words(problem, user) if shown else [],
        "tab": "justify" if justifying else _first_tab(initial, saved),
        "emptyWord": problem.course.empty_word,
        "mostBytes": settings.NERODE_LIMITS.file_bytes,
        "tooLarge": str(intake.too_large()),
        "staff": staff,
        "closed": mine.closed,
    }
    context = {
        "problem": problem,
        "question": (question := problem.question_for(user.pk)),
        "standing": standing,
        "mine": mine,
        "barred": (mine.closed or mine.attempts_left == 0) and not staff,
        "history": past,
        "next_problem": standing.next_unsolved(problem),
        "may_see_solution": permissions.may_see_solution(user, problem),
        "key": secrets.token_urlsafe(16),
        "refusal": refusal,
        "machine": initial.machine or question.starter,
        "resume": initial.machine is None,
        "draft": saved.get(Draft.Kind.DRAWING),
        "text": resumed.content if resumed else initial.text,
        "text_version": resumed.version if resumed else initial.text_version,
        "other_texts": offered(text_draft),
        "resume_text": not initial.text,
        "text_draft": text_draft,
        "script_settings": json.dumps(script_settings),
        **extra,
    }
    if problem.asks_justification:
        draft = saved.get(Draft.Kind.JUSTIFICATION)
        box = written.justification_box(problem, draft, justifying or written.Typed())
        context["justification"] = box | {"barred": mine.closed and not staff}
    return render(request, "portal/problem.html", context, status=status)


def _first_tab(initial: InitialAnswer, saved: dict[str, Draft]) -> str:
    """Where the page was asked to open an answer, or else where the student last worked."""
    if initial.text or initial.machine:
        return "type" if initial.text else "draw"
    latest = max(saved.values(), key=lambda draft: draft.saved_at, default=None)
    return "type" if latest and latest.kind == Draft.Kind.TEXT and latest.content else "draw"


@writes.guards_itself
@requires(Right.ATTEND)
def try_typed(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if request.method != "POST":  # Where signing in again leads.
        return redirect("portal:problem", problem.pk)
    if authors.is_someone_else(request) and not request.headers.get("HX-Request"):  # That saves no draft.
        return authors.refuse(request)
    text, words = request.POST.get("text", ""), request.POST.get("words", "")
    typed = {"words": words, "form": request.POST}

    def page(status: int, **trial: Any) -> HttpResponse:
        if request.headers.get("HX-Request"):  # htmx shows only what comes with a 200.
            return render(request, "portal/_trial.html", {"trial": trial})
        if text.strip():
            _save_draft(request, problem, Draft.Kind.TEXT, text)
        return _show(request, problem, InitialAnswer(text=text), status=status, trial=trial | typed)

    trial = partial(
        try_text, problem.question_for(request.user.pk).revision, text, request.POST, request.user
    )
    return outcome_or_faults(request.user, trial, page, problem.course.empty_word)


@writes.guards_itself
@requires(Right.ATTEND)
def preview_written(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if request.method != "POST":  # Where signing in again leads.
        return redirect("portal:problem", problem.pk)
    live = bool(request.headers.get("HX-Request"))
    if authors.is_someone_else(request) and not live:  # That saves no draft.
        return authors.refuse(request)
    kind, text = written.draft_kind(request.POST), request.POST.get("text", "")
    preview = written.preview(text, problem, request.user)
    if live:
        return render(request, "portal/writing/_preview.html", {"preview": preview})
    if text.strip():
        _save_draft(request, problem, kind, text)
    return _show_typed(request, problem, kind, written.Typed(text), preview=preview)
