"""`epsilon-free`: an NFA for the language, without empty moves."""

from automata.grading.finite.kind import FiniteKind
from automata.grading.finite.rules import Rules

KIND = FiniteKind(
    label="NFA without empty moves",
    asked_for="An NFA without empty moves",
    rules=Rules(empty_moves=False),
)
