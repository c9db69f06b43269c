"""`pda`: a pushdown automaton, which accepts as the problem says, or else as the machine does."""

from collections.abc import Mapping
from typing import Any

from automata.core.errors import InputError
from automata.core.words import Language
from automata.grammar.grading.kind import ACCEPT_BY, MODEL_ANSWER, ContextFreeKind


class PushdownKind(ContextFreeKind):
    form = "pushdown"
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

    def as_starter(self, machine: Language) -> Mapping[str, Any]:
        from automata.grammar.notation import to_native
        from automata.pushdown.machine import Pushdown

        if not isinstance(machine, Pushdown):
            raise InputError("The starter is what the editor opens with, so it must be a pushdown automaton.")
        return to_native(machine)


KIND = PushdownKind()
