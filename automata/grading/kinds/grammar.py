"""`grammar`: a context-free grammar for the language, perhaps of a certain form."""

from collections.abc import Mapping
from typing import Any

from automata.grading.kind import Withheld
from automata.grading.settings import WITHIN, Setting
from automata.grammar.grading.kind import MODEL_ANSWER, ContextFreeKind

FORM = Setting(
    "form",
    "Form of the grammar",
    (),
    "An answer must have each form that you choose. For the grouping, the reference must be a grammar.",
    choices={
        "right-linear": "Right-linear",
        "left-linear": "Left-linear",
        "no-unit": "No unit rules",
        "no-empty": "No empty rules (but for a start that is on no right side)",
        "no-useless": "No useless rules",
        "greibach": "Greibach normal form",
        "ll1": "LL(1)",
        "same-brackets": "Groups each word as intended (precedence and associativity)",
    },
)


class GrammarKind(ContextFreeKind):
    label = "Context-free grammar"
    asked_for = "A context-free grammar"
    settings = (FORM, WITHIN, MODEL_ANSWER)
    details = {**ContextFreeKind.details, "not_in_form": "verdict", "groupings": "counterexamples"}
    failures = {"not_in_form": "The grammar is not of the form that is asked for"}
    withheld = {"not_in_form": Withheld("verdict")}
    warm_up = ("S -> {0}S{1} | ε", "S -> {0}S{1} | {0}{1}")

    def forms(self, settings: Mapping[str, Any]) -> tuple[str, ...]:
        return tuple(FORM.value(settings))


KIND = GrammarKind()
