"""`epsilon-free`: an NFA for the language, without empty moves."""

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import Rules

KIND = FiniteKind(
    label="NFA without empty moves",
    asked_for="An NFA without empty moves",
    rules=Rules(empty_moves=False),
)
