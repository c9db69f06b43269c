"""`nfa`: an NFA for the language. It may have empty moves."""

from automata.grading.finite.kind import FiniteKind
from automata.grading.finite.rules import Rules

KIND = FiniteKind(
    label="NFA",
    asked_for="An NFA (a DFA is one too)",
    rules=Rules(),
)
