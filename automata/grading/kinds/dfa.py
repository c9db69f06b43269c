"""`dfa`: a DFA for the language."""

from automata.grading.finite.kind import FiniteKind
from automata.grading.finite.rules import DFA_RULES

KIND = FiniteKind(
    label="DFA",
    asked_for="A DFA",
    rules=DFA_RULES,
)
