"""`dfa`: a DFA for the language."""

from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import DFA_RULES

KIND = FiniteKind(
    label="DFA",
    asked_for="A DFA",
    rules=DFA_RULES,
)
KIND.warm_up = ("({0}|{1})*{0}", "start: p\naccept: q\np -> q: {0}\np -> p: {1}\nq -> p: {0}, {1}")
