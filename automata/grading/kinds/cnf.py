"""`cnf`: a grammar in Chomsky normal form."""

from typing import Any

from automata.core.options import Options, clip
from automata.core.words import Language
from automata.grading.kind import Withheld
from automata.grammar.grading.kind import ContextFreeKind

_MOST_RULES_NAMED = 3


class ChomskyKind(ContextFreeKind):
    form = "cnf"
    label = "Chomsky normal form"
    asked_for = "A grammar in Chomsky normal form"
    details = {**ContextFreeKind.details, "not_cnf": "verdict"}
    failures = {"not_cnf": "A rule is not in Chomsky normal form"}
    withheld = {"not_cnf": Withheld("verdict")}

    def visible_faults(self, answer: Language, given: Any, options: Options) -> list[str]:
        from automata.grammar.grading.verdict import cnf_faults
        from automata.grammar.grammar import Grammar, show_rule

        if not isinstance(answer, Grammar):
            return super().visible_faults(answer, given, options)
        return [
            f"The rule {clip(show_rule(rule), 120)} is not in Chomsky normal form: {fault}."
            for rule, fault in list(cnf_faults(answer).items())[:_MOST_RULES_NAMED]
        ]


KIND = ChomskyKind()
