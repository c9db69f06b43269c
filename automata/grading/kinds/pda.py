"""`pda`: a pushdown automaton, which accepts as the problem says, or else as the machine does."""

from typing import TYPE_CHECKING, Any

from automata.core.options import Options
from automata.grading.kind import Question, Source
from automata.grading.settings import Setting
from automata.grammar.grading.kind import MODEL_ANSWER, ContextFreeKind

if TYPE_CHECKING:
    from automata.pushdown.grading.grader import PushdownGrader

ACCEPT_BY = Setting(
    "accept_by",
    "Answers accept by",
    "either",
    "A machine that does not say accepts by final state, or by empty stack if it has no accepting state.",
    choices={
        "either": "Final state, empty stack or both, as the machine says",
        "final": "Final state",
        "empty": "Empty stack",
        "both": "Final state and empty stack together",
    },
    former_default="final",
)


class PushdownKind(ContextFreeKind):
    formalism = "pushdown"
    label = "Pushdown automaton"
    asked_for = "A pushdown automaton"
    settings = (ACCEPT_BY, MODEL_ANSWER)

    def parse_reference(self, source: Source, options: Options) -> Any:
        """`accept_by` is for answers. The author's own machine is taken at its word."""
        return super().parse_reference(source, options._replace(settings={}))

    def grader(self, question: Question[Any]) -> "PushdownGrader":
        from automata.pushdown.grading.grader import PushdownGrader

        return PushdownGrader(question, ACCEPT_BY.value(question.settings))


KIND = PushdownKind()
