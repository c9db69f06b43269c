"""The tools that would help with an answer that is of no formalism: an argument, or example words."""

from collections.abc import Set

from automata.arguments.grading.kind import ArgumentKind
from automata.grading.kinds.word import WordKind
from grader.formalisms.tools import COMPARING, Tool, Tools
from submissions.models import Revision


class ArgumentTools(Tools):
    def helping(self, revision: Revision) -> Set[Tool]:
        kind = revision.exercise_kind
        if isinstance(kind, WordKind):  # Comparing with the empty language finds a shortest word.
            return {Tool.GAME, *COMPARING}
        return {Tool.GAME} if isinstance(kind, ArgumentKind) else super().helping(revision)


TOOLS = ArgumentTools()
