"""`grammar`: any context-free grammar for the language."""

from automata.grammar.grading.kind import ContextFreeKind


class GrammarKind(ContextFreeKind):
    label = "Context-free grammar"
    asked_for = "A context-free grammar"


KIND = GrammarKind()
