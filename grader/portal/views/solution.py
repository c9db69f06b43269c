"""The reference with its worked steps, once solutions are released."""

from functools import lru_cache

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.formalisms.pages import solution_of
from submissions import permissions
from submissions.coursework import releases
from submissions.models import Problem, Revision
from submissions.permissions import Right


@requires(Right.ATTEND)
@require_safe
def solution_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if not permissions.may_see_solution(request.user, problem):
        raise Http404
    question = problem.question_for(request.user.pk)
    solution = _solve(question.revision, question.revision.identity, problem.course.empty_word)
    releases.record_view(problem.assignment, request.user)
    return render(
        request, "portal/solution.html", {"problem": problem, "question": question, "solution": solution}
    )


@lru_cache(maxsize=32)
def _solve(revision: Revision, identity: object, empty_word: str) -> object:
    """A process keeps the solutions that it showed last."""
    return solution_of(revision, empty_word)
