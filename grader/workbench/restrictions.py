"""Which tools are off for a student, because they would do or check one of their open problems.

It goes by the kind of problem and never by what is typed in. A refusal that came only for the right language
would tell the student that their answer is right, and renaming two symbols would get round it.
"""

from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass
from enum import Enum

from automata.arguments.grading.kind import ArgumentKind
from automata.core.wording import listing
from automata.finite.grading.kind import FiniteKind
from automata.grading.kinds.word import WordKind
from automata.grammar.grading.kind import ContextFreeKind
from submissions import permissions
from submissions.models import Assignment, Revision, User


class Tool(Enum):
    TO_AUTOMATON = "converting to a finite automaton"
    TO_EXPRESSION = "converting to an expression"
    COMPARE_FINITE = "comparing finite automata"
    CONVERT_GRAMMARS = "converting grammars and pushdown automata"
    COMPARE_GRAMMARS = "comparing grammars and pushdown automata"
    COMPARE_LANGUAGE = "comparing with a language expression"
    GAME = "the pumping game"


_COMPARING = {Tool.COMPARE_FINITE, Tool.COMPARE_GRAMMARS}
"""A finite automaton can be compared on the page for grammars too."""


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
        for tool in tools:
            if tool in self.off:
                reasons[self.off[tool]].append(tool.value)
        return self.closed or " ".join(
            f"{listing(names).capitalize()} {'is' if len(names) == 1 else 'are'} off while you have a "
            f"problem to solve in {_named(assignment)}."
            for assignment, names in reasons.items()
        )

    @property
    def names_off(self) -> set[str]:
        """For a template."""
        return {tool.name for tool in self.off}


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
    """Any statement might be typed in as a language expression. An unknown kind turns everything off."""
    kind, tools = revision.exercise_kind, {Tool.COMPARE_LANGUAGE}
    if revision.given_document is not None:
        tools |= {Tool.TO_AUTOMATON, Tool.TO_EXPRESSION, *_COMPARING}
    if isinstance(kind, FiniteKind):
        # The statement may show the other form in its text or in a picture.
        if kind.rules.automata and (revision.settings.get("max_states") or not kind.rules.expressions):
            tools |= {Tool.TO_AUTOMATON, *_COMPARING}
        if not kind.rules.automata:
            tools |= {Tool.TO_EXPRESSION, *_COMPARING}
        return tools
    if isinstance(kind, ContextFreeKind):
        return tools | {Tool.CONVERT_GRAMMARS, Tool.COMPARE_GRAMMARS}
    if isinstance(kind, WordKind):  # Comparing with the empty language finds a shortest word.
        return tools | {Tool.GAME, *_COMPARING}
    return tools | {Tool.GAME} if isinstance(kind, ArgumentKind) else set(Tool)
