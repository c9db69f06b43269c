"""The solution of a problem about a regular language, with the construction that leads to it."""

from typing import NamedTuple, cast

from automata.finite.grading.shape import restricted
from automata.finite.machine import Automaton
from automata.finite.notation.native import from_native
from automata.grading.kind import Steps
from grader.formalisms.finite import worked
from grader.formalisms.finite.worked import Section, Shown
from grader.workbench.limits import LIMITS
from submissions.coursework.empty_word import respelt
from submissions.models import Revision


class WorkedSolution(NamedTuple):
    sections: list[Section]
    answer: Shown | None = None
    text: str | None = None
    """The answer, when it is not a machine or an expression."""
    in_form: bool = True
    """False when the reference stands in for an answer that we could not work out."""


def worked_solution(revision: Revision, empty_word: str) -> WorkedSolution:
    question = revision.question(LIMITS)
    answer, steps = revision.exercise_kind.solution(question)
    sections = _sections(steps, empty_word) if steps else []
    if isinstance(answer, str):
        return respelt(WorkedSolution(sections, text=answer), empty_word)
    if answer is not None:
        return WorkedSolution(sections, worked.shown(cast(Automaton, answer)))
    result = _within_state_limit(sections[-1].result, revision)
    return WorkedSolution(sections, result or worked.shown(question.reference), in_form=result is not None)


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
