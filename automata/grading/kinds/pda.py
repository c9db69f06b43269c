"""`pda`: a pushdown automaton, which accepts as the problem says, or else as the machine does."""

from typing import TYPE_CHECKING, Any

from automata.core.options import Options
from automata.grading.kind import Question, Source
from automata.grading.settings import WITHIN
from automata.grammar.grading.kind import MODEL_ANSWER, ContextFreeKind
from automata.pushdown.settings import WAY_TO_ACCEPT

if TYPE_CHECKING:
    from automata.pushdown.grading.grader import PushdownGrader


class PushdownKind(ContextFreeKind):
    formalism = "pushdown"
    label = "Pushdown automaton"
    asked_for = "A pushdown automaton"
    settings = (WAY_TO_ACCEPT, WITHIN, MODEL_ANSWER)
    warm_up = ("S -> {0}S | ε", "start: p\naccept: q\np -> q: {0}, ε -> A\nq -> q: {0}, A -> A")

    def parse_reference(self, source: Source, options: Options) -> Any:
        """`accept_by` is for answers. The author's own machine is taken at its word."""
        return super().parse_reference(source, options._replace(settings={}))

    def grader(self, question: Question[Any]) -> "PushdownGrader":
        from automata.pushdown.grading.grader import PushdownGrader

        return PushdownGrader(question, WAY_TO_ACCEPT.value(question.settings))


KIND = PushdownKind()
