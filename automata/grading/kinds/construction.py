"""`construction`: a five-tuple that builds a machine from any given ones, as in a proof of closure."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError, Note
from automata.grading.kind import Kind, Question, Solution, Withheld
from automata.grading.settings import Setting

if TYPE_CHECKING:
    from automata.constructions.construction import Construction
    from automata.constructions.grader import ConstructionGrader

BUILDS = Setting(
    "builds",
    "The construction must build",
    "nfa",
    choices={"nfa": "Any finite automaton", "epsilon-free": "An NFA without empty moves", "dfa": "A DFA"},
)


class ConstructionKind(Kind["Construction", "Construction"]):
    label = "General construction"
    asked_for = "A construction, as a five-tuple"
    formalism = "construction"
    references = ("construction",)
    settings = (BUILDS,)
    details = {"defeat": "counterexamples"}
    withheld = {
        "not_a_machine": Withheld(
            "counterexamples", "For some given machine, what you define is no five-tuple."
        )
    }
    failures = {"not_a_machine": "Builds no machine: a state outside Q' is used"}
    warm_up = (
        "given DFA M = (Q, Σ, δ, s, A)\nΣ = {{{0}, {1}}}\nQ' = Q\ns' = s\nA' = Q − A\nδ'(q, c) = δ(q, c)",
        "Q' = Q\ns' = s\nA' = A\nδ'(q, c) = δ(q, c)",
    )

    def check_reference_form(self, reference: "Construction") -> None:
        if not reference.given:
            raise InputError("Start with what is given, as in: given DFA M = (Q, Σ, δ, s, A)")
        if not reference.alphabet:
            raise InputError("Give the alphabet, or add a line such as Σ = {0, 1}.")
        names = [name for given in reference.given for name in (given.name, given.states, *given[4:])]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"Two things that are given are both called {twice}.")

    def grader(self, question: Question["Construction"]) -> "ConstructionGrader":
        from automata.constructions.grader import ConstructionGrader
        from automata.constructions.review import require_usable

        if question.reference.formalism != self.formalism:
            raise InputError("The reference of this kind of problem is a construction.")
        self.check_reference_form(question.reference)
        grader = ConstructionGrader(question, BUILDS.value(question.settings))
        require_usable(grader.checker)
        return grader

    def warnings(self, question: Question["Construction"]) -> list[Note]:
        from automata.constructions.review import review

        grader = self.grader(question)
        notes = review(grader.checker)
        if question.given and grader.grade(question.given).verdict == "correct":
            notes.append(
                Note("given_is_correct", "The construction that students are shown is a correct answer.")
            )
        return notes

    def solution(self, question: Question["Construction"]) -> Solution:
        return Solution(question.reference.text)

    def solution_details(self, question: Question["Construction"]) -> Mapping[str, Any]:
        from automata.constructions.review import written_out

        return written_out(self.grader(question).checker)


KIND = ConstructionKind()
