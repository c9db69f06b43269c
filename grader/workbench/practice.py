"""Practice: an instance at a chosen level, with full feedback and its worked solution. Nothing is stored.

The address carries a signed ticket, so a student can reload their instance but cannot choose one.
"""

from typing import Any

from django.core import signing
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from automata import InputError
from automata.grading.reveal import redact
from grader import allowance, writes
from grader.access import SignedInRequest, requires, signed_in
from grader.formalisms.pages import solution_of
from grader.formalisms.tools import tabs
from grader.portal.answers import posted_answer
from grader.workbench.forms import empty_word_of
from grader.workbench.restrictions import ToolOff, restrictions_on, tools_in_practice
from submissions.coursework import practice
from submissions.coursework.empty_word import respelt
from submissions.models import Problem
from submissions.permissions import Right
from submissions.work.evaluation import grade_answer


@signed_in
def drills(request: SignedInRequest) -> HttpResponse:
    restrictions = restrictions_on(request.user)
    rows = [
        (kind, drill.title, restrictions.refusal(*tools_in_practice(practice.drill(kind).authors_revision)))
        for kind, drill in practice.DRILLS.items()
    ]
    context = {"tabs": tabs(), "practising": True, "rows": rows, "closed": restrictions.closed}
    return render(request, "workbench/drills.html", {**context, "levels": practice.LEVELS})


@writes.stores_nothing
@signed_in
def drill_page(request: SignedInRequest, kind: str) -> HttpResponse:
    if kind not in practice.DRILLS:
        raise Http404
    return _page(request, practice.drill(kind), empty_word_of(request.user))


@writes.stores_nothing
@requires(Right.ATTEND)
def problem_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if not problem.is_practice:
        return redirect("portal:problem", problem.pk)
    return _page(request, problem, problem.course.empty_word)


def _page(request: SignedInRequest, problem: Problem, empty_word: str) -> HttpResponse:
    signer = signing.Signer(salt=f"practice {request.user.pk} {request.path}")
    levels, answer = practice.levels(problem), posted_answer(request)
    context: dict[str, Any] = {"problem": problem, "levels": levels, "empty_word": empty_word}
    if answer and answer.source != "file":
        context |= {answer.source: answer.text, "answer": answer}
    try:
        ticket = practice.Ticket(*signer.unsign_object(request.GET.get("instance", "")))
    except signing.BadSignature:
        ticket = None
    try:
        restrictions_on(request.user).check(*tools_in_practice(problem.authors_revision))
        with allowance.expensive_work(request.user):
            if ticket is None or "level" in request.GET:
                level = request.GET.get("level", "")
                level = level if level in levels else levels[(len(levels) - 1) // 2]
                dealt = practice.deal(problem, level, request.user, not_again=ticket.draw if ticket else None)
                return redirect(f"{request.path}?instance={signer.sign_object(dealt)}")
            question = practice.question(problem, ticket)
            if practice.InUse(request.user).has(question):
                raise InputError("This instance is no longer open for practice. Take another.")
            context |= {"question": question, "ticket": ticket}
            context.setdefault("drawing", question.starter)
            if answer:
                report = grade_answer(question.revision, answer.content, answer.filename).as_dict()
                context["report"] = respelt(redact(report, Problem.Reveal.REPAIR), empty_word)
            if "solution" in request.GET:
                context["solution"] = solution_of(question.revision, empty_word)
            return render(request, "workbench/practice.html", context)
    except allowance.Denied as denied:
        status, faults = denied.status, [str(denied)]
    except InputError as error:
        status, faults = 403 if isinstance(error, ToolOff) else 409, list(error.faults)
    context |= {"faults": faults, "question": None, "may_deal": status != 403}
    return render(request, "workbench/practice.html", context, status=status)
