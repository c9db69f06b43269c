"""`dfa`: a DFA for the language."""

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import DFA_RULES

KIND = FiniteKind(
    label="DFA",
    asked_for="A DFA",
    rules=DFA_RULES,
)
