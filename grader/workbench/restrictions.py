"""Which tools are off for a student, because they would do or check one of their open problems.

It goes by the kind of problem and never by what is typed in. A refusal that came only for the right language
would tell the student that their answer is right, and renaming two symbols would get round it.
"""

from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass

from automata.core.errors import InputError
from automata.core.wording import listing
from grader.formalisms.tools import COMPARING, Tool, tools_of
from submissions import permissions
from submissions.models import Assignment, Revision, User


class ToolOff(InputError):
    """A refusal, which names the assignment that is the reason."""


@dataclass(frozen=True)
class Restrictions:
    exam: Assignment | None
    """One with held scores, which closes the whole workbench."""
    off: dict[Tool, Assignment]

    @property
    def closed(self) -> str:
        """Why nothing can be used. Like each refusal, it is empty if there is no reason."""
        if self.exam is None:
            return ""
        return f"The workbench is closed while you can hand in to {_named(self.exam)}, whose scores are held."

    def refusal(self, *tools: Tool) -> str:
        """Why those of these tools that are off are so."""
        reasons = defaultdict(list)
        for tool in dict.fromkeys(tools):
            if tool in self.off:
                reasons[self.off[tool]].append(tool.value)
        return self.closed or " ".join(
            f"{listing(names).capitalize()} {'is' if len(names) == 1 else 'are'} off while you have a "
            f"problem to solve in {_named(assignment)}."
            for assignment, names in reasons.items()
        )

    def check(self, *tools: Tool) -> None:
        """Raises ToolOff unless all of them are on."""
        if refusal := self.refusal(*tools):
            raise ToolOff(refusal)


def restrictions_on(user: User) -> Restrictions:
    off: dict[Tool, Assignment] = {}
    problems = permissions.problems_barring_tools(user)
    for problem in problems:
        for tool in _tools_that_help(problem.question_for(user.pk).revision):
            off.setdefault(tool, problem.assignment)
    exams = (problem.assignment for problem in problems if problem.assignment.scores_at)
    return Restrictions(next(exams, None), off)


def _named(assignment: Assignment) -> str:
    return f"“{assignment.title}” ({assignment.course.title})"


def _tools_that_help(revision: Revision) -> Set[Tool]:
    """Any statement might be typed in as a language expression, or as a machine of another formalism."""
    tools = {Tool.USE_LANGUAGE, Tool.COMPARE_OTHERS}
    if revision.given_document is not None:
        tools |= {Tool.TO_AUTOMATON, Tool.TO_EXPRESSION, *COMPARING}
    return tools | _tools_of_its_kind(revision)


def tools_in_practice(revision: Revision) -> list[Tool]:
    """What practising this counts as. Its feedback would check a machine made for another problem."""
    tools = _tools_of_its_kind(revision) | (COMPARING if revision.exercise_kind.formalism else set())
    return [tool for tool in Tool if tool in tools]


def _tools_of_its_kind(revision: Revision) -> Set[Tool]:
    kind = revision.exercise_kind
    worked_in = kind.references[0] if kind.always_shows_reference else "arguments"
    return tools_of(kind.formalism or worked_in).helping(revision)
