"""`any`: the right language, in any form."""

from automata.grading.finite.kind import FiniteKind
from automata.grading.finite.rules import Rules

KIND = FiniteKind(
    label="Any automaton or regular expression",
    asked_for="A DFA, an NFA or a regular expression",
    rules=Rules(expressions=True),
)
