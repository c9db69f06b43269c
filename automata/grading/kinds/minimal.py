"""`minimal`: the DFA with the fewest states. The dead state may be drawn or left out."""

from dataclasses import replace

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import DFA_RULES
from automata.grading.kind import Withheld


class MinimalKind(FiniteKind):
    withheld = {
        "not_minimal": Withheld(
            "repair",
            "Your DFA has more states than it needs. Look for a state that no word reaches, and for "
            "states that accept the same words from there on.",
        )
    }


KIND = MinimalKind(
    label="Minimal DFA",
    asked_for="The minimal DFA",
    rules=replace(DFA_RULES, minimal=True),
)
