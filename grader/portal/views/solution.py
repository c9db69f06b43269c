"""The reference with its worked steps, once solutions are released."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from automata.finite.grading.shape import restricted
from automata.finite.notation.native import from_native
from automata.grading.kind import Steps
from grader.access import SignedInRequest, requires
from grader.formalisms.finite import worked
from grader.formalisms.finite.worked import Section, Shown
from grader.workbench.limits import LIMITS
from submissions import permissions
from submissions.coursework import releases
from submissions.coursework.empty_word import respelt
from submissions.models import Problem, Revision
from submissions.permissions import Right


class ShownSolution(NamedTuple):
    sections: list[Section]
    answer: Shown | None = None
    text: str | None = None
    """The answer, when it is not a machine or an expression."""
    in_form: bool = True
    """False when the reference stands in for an answer that we could not work out."""
    template: str = ""
    """What shows the `text` or the `details`, if they need more than to be printed."""
    details: Mapping[str, Any] = {}


@requires(Right.ATTEND)
@require_safe
def solution_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if not permissions.may_see_solution(request.user, problem):
        raise Http404
    question = problem.question_for(request.user.pk)
    solution = _solve(question.revision, question.revision.created_at, problem.course.empty_word)
    releases.record_view(problem.assignment, request.user)
    return render(
        request, "portal/solution.html", {"problem": problem, "question": question, "solution": solution}
    )


@lru_cache(maxsize=32)
def _solve(revision: Revision, created_at: object, empty_word: str) -> ShownSolution:
    """Once a process for each revision. The time is in the key because a restored database reuses ids."""
    if revision.exercise_kind.formalism not in ("finite", "regex"):
        return respelt(_written_out(revision), empty_word)
    question = revision.question(LIMITS)
    answer, steps = revision.exercise_kind.solution(question)
    sections = _sections(steps, empty_word) if steps else []
    if isinstance(answer, str):
        return respelt(ShownSolution(sections, text=answer), empty_word)
    if answer is not None:
        return ShownSolution(sections, worked.shown(answer))
    result = _within_state_limit(sections[-1].result, revision)
    return ShownSolution(sections, result or worked.shown(question.reference), in_form=result is not None)


def _written_out(revision: Revision) -> ShownSolution:
    """Under the limits of grading, since a model answer must pass here as it did when it was saved."""
    kind, question = revision.exercise_kind, revision.question()
    if details := kind.solution_details(question):
        return ShownSolution([], template="portal/solutions/context_free.html", details=details)
    return ShownSolution([], text=str(kind.solution(question).answer), template="portal/solutions/prose.html")


def _sections(steps: Steps, empty_word: str) -> list[Section]:
    match steps.construction:
        case "determinize":
            return worked.determinizing(steps.machine)
        case "minimize":
            return worked.minimizing(steps.machine)
        case "eliminate":
            return worked.eliminating(steps.machine, empty_word)


def _within_state_limit(result: Shown | None, revision: Revision) -> Shown | None:
    """The steps end in a complete DFA, which may be over a limit that it meets without its dead state."""
    most = revision.settings.get("max_states")
    if result is None or not most or result.states <= most:
        return result
    if result.native is None or revision.settings.get("complete"):
        return None
    machine = from_native(result.native)
    machine = restricted(machine, machine.productive() | set(machine.starts))
    return worked.drawn(machine) if len(machine.states) <= most else None
