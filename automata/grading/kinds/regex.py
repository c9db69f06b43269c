"""`regex`: a regular expression for the language."""

from automata.finite.grading.kind import FiniteKind, starting_machine
from automata.finite.grading.rules import Rules
from automata.finite.machine import Automaton
from automata.grading.kind import Question, Steps


class RegexKind(FiniteKind):
    warm_up = ("({0}|{1})*{0}{1}", "{0}*{1}*")

    def steps(self, question: Question[Automaton]) -> Steps:
        """State elimination on a drawing, if the problem has one. Otherwise the expression's minimal DFA."""
        start = starting_machine(question)
        for machine in (start, question.reference):
            if machine.expression is None:
                return Steps("eliminate", machine)
        return Steps("minimize", start)


KIND = RegexKind(
    label="Regular expression",
    asked_for="A regular expression",
    rules=Rules(automata=False, expressions=True),
)
