"""The workbench's tools for regular expressions."""

from collections.abc import Set

from automata.finite.grading.kind import FiniteKind
from grader.formalisms.finite import worked
from grader.formalisms.finite.tools import FiniteTools, in_sections
from grader.formalisms.tools import COMPARING, Construction, Tool, Tools
from submissions.models import Revision


class ExpressionTools(Tools):
    constructions = (
        Construction(
            key="expression",
            button="{} to an expression",
            heading="{} as a regular expression",
            tab="home",
            takes=("finite", "regex"),
            counts_as=Tool.TO_EXPRESSION,
            work=lambda job: in_sections(job, worked.eliminating(job.thing, job.empty_word)),
        ),
    )
    most_words = FiniteTools.most_words
    brief_runs = True

    def helping(self, revision: Revision) -> Set[Tool]:
        known = isinstance(revision.exercise_kind, FiniteKind)
        return {Tool.TO_EXPRESSION, *COMPARING} if known else super().helping(revision)


TOOLS = ExpressionTools()
