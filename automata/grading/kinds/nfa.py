"""`nfa`: an NFA for the language. It may have empty moves."""

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import Rules

KIND = FiniteKind(
    label="NFA",
    asked_for="An NFA (a DFA is one too)",
    rules=Rules(),
)
