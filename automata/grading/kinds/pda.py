"""`pda`: a pushdown automaton, which accepts as the problem says, or else as the machine does."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError
from automata.core.words import Language
from automata.grading.kind import Question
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
    input_template = result_template = "pushdown"

    @property
    def editor(self) -> Mapping[str, bool]:
        return {"pushdown": True}

    @property
    def optional_rules(self) -> frozenset[str]:
        return frozenset({"starter"})

    def grader(self, question: Question[Any]) -> "PushdownGrader":
        from automata.pushdown.grading.grader import PushdownGrader

        return PushdownGrader(question, ACCEPT_BY.value(question.settings))

    def as_starter(self, machine: Language) -> Mapping[str, Any]:
        from automata.grammar.notation import to_native
        from automata.pushdown.machine import Pushdown

        if not isinstance(machine, Pushdown):
            raise InputError("The starter is what the editor opens with, so it must be a pushdown automaton.")
        return to_native(machine)


KIND = PushdownKind()
