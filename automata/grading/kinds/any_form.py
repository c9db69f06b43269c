"""`any`: the right language, in any form."""

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import Rules

KIND = FiniteKind(
    label="Any automaton or regular expression",
    asked_for="A DFA, an NFA or a regular expression",
    rules=Rules(expressions=True),
)
