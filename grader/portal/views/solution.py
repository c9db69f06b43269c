"""The reference with its worked steps, once solutions are released."""

from functools import lru_cache
from typing import NamedTuple

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from automata import Automaton
from automata.equivalence import decide
from automata.errors import OverBudget
from automata.formats.native import from_native
from automata.grading.shape import restricted
from automata.limits import Budget
from automata.subsets import as_drawn
from grader.access import SignedInRequest, requires
from grader.workbench import worked
from grader.workbench.worked import Section, Shown
from submissions import permissions
from submissions.models import Problem, Revision
from submissions.permissions import Right

Kind = Revision.Kind


class Solution(NamedTuple):
    answer: Shown
    in_form: bool
    """False when the reference stands in for an answer that we could not work out."""
    sections: list[Section]


@requires(Right.ATTEND)
@require_safe
def solution_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    if not permissions.may_see_solution(request.user, problem):
        raise Http404
    solution = _solve(problem.current, problem.current.created_at, problem.course.empty_word)
    return render(request, "portal/solution.html", {"problem": problem, "solution": solution})


@lru_cache(maxsize=32)
def _solve(revision: Revision, created_at: object, empty_word: str) -> Solution:
    """Once a process for each revision. The time is in the key because a restored database reuses ids."""
    reference = revision.reference_machine()
    source = _starting_point(reference, revision.given_machine())
    if revision.kind == Kind.SUBSET:
        sections = worked.determinizing(reference)
    elif revision.kind == Kind.REGEX:
        if source.expression is not None and reference.expression is None:
            source = reference
        drawn = source.expression is None
        sections = worked.eliminating(source, empty_word) if drawn else worked.minimizing(source)
    else:
        sections = worked.minimizing(source)
    if _has_form_asked_for(reference, revision):
        return Solution(worked.shown(reference), True, sections)
    result = _within_state_limit(sections[-1].result, revision)
    return Solution(result or worked.shown(reference), result is not None, sections)


def _within_state_limit(result: Shown | None, revision: Revision) -> Shown | None:
    """The steps end in a complete DFA, which may be over a limit that it meets without its dead state."""
    if result is None or not revision.max_states or result.states <= revision.max_states:
        return result
    if result.native is None or revision.complete:
        return None
    machine = from_native(result.native)
    machine = restricted(machine, machine.productive() | set(machine.starts))
    return worked.drawn(machine) if len(machine.states) <= revision.max_states else None


def _starting_point(reference: Automaton, given: Automaton | None) -> Automaton:
    """What the problem gave, unless the task was to change its language."""
    try:
        if given and decide(given, reference, Budget(worked.LIMITS.work)).comparison.equivalent:
            return given
    except OverBudget:
        pass
    return reference


def _has_form_asked_for(reference: Automaton, revision: Revision) -> bool:
    if reference.expression is not None:
        return revision.kind in (Kind.ANY, Kind.REGEX)
    if revision.max_states and len(reference.states) > revision.max_states:
        return False
    if revision.kind == Kind.DFA:
        complete = len(reference.transitions) == len(reference.states) * len(reference.alphabet)
        return as_drawn(reference) is not None and (complete or not revision.complete)
    if revision.kind == Kind.EPSILON_FREE:
        return all(label for _, label, _ in reference.transitions)
    return revision.kind in (Kind.ANY, Kind.NFA)
