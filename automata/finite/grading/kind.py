"""The base of the kinds whose references and answers are finite automata or regular expressions."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options
from automata.finite.equivalence import decide
from automata.finite.grading.grader import FiniteGrader
from automata.finite.grading.reference import RegularReferenceKind, load_with
from automata.finite.grading.review import review
from automata.finite.grading.rules import Rules
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.subsets import as_drawn
from automata.grading.kind import Question, Solution, Steps
from automata.grading.report import Report


class FiniteKind(RegularReferenceKind[Automaton]):
    input_template = "finite"

    def __init__(self, *, label: str, asked_for: str, rules: Rules) -> None:
        self.label, self.asked_for, self.rules = label, asked_for, rules
        self.formalism = "finite" if rules.automata else "regex"

    def rules_with(self, complete: bool, max_states: int | None) -> Rules:
        """The kind's rules and a problem's together. Only a DFA can be asked to be complete."""
        return replace(self.rules, complete=complete and self.rules.deterministic, max_states=max_states)

    @property
    def editor(self) -> Mapping[str, bool] | None:
        rules = self.rules
        if not rules.automata:
            return None
        return {
            "deterministic": rules.deterministic,
            "emptyMoves": rules.empty_moves,
            "namedBySets": rules.named_by_sets,
        }

    @property
    def optional_rules(self) -> frozenset[str]:
        for_automata = ("max_states", "labels", "starter") if self.rules.automata else ()
        return frozenset((*for_automata, *(["complete"] if self.rules.deterministic else [])))

    def parse_answer(self, data: bytes | str, options: Options) -> Automaton:
        return load_with(data, options)

    def prepare(self, question: Question[Automaton]) -> Callable[[Automaton], Report]:
        return FiniteGrader(question, self.standard(question)).grade

    def standard(self, question: Question[Automaton]) -> Standard:
        if question.max_states is not None and question.max_states < 1:
            raise InputError("The state limit must be at least 1.")
        rules = self.rules_with(question.complete, question.max_states)
        standard = Standard.prepare(question.reference, rules, question.given, question.limits)
        self.check_solvable(standard)
        return standard

    def check_solvable(self, standard: Standard) -> None:
        """Raises InputError if no answer could be correct."""
        if standard.rules.deterministic:
            check_state_limit(standard.rules, standard.fewest_states)

    def warnings(self, question: Question[Automaton]) -> list[Note]:
        return review(question, self.standard(question))

    def solution(self, question: Question[Automaton]) -> Solution:
        rules = self.rules_with(question.complete, question.max_states)
        answer = question.reference if _has_form_asked_for(question.reference, rules) else None
        return Solution(answer, self.steps(question))

    def steps(self, question: Question[Automaton]) -> Steps:
        return Steps("minimize", starting_machine(question))


def check_state_limit(rules: Rules, fewest: int | None) -> None:
    if rules.max_states is not None and fewest is not None and fewest > rules.max_states:
        raise InputError(
            f"No answer can be correct: it takes {fewest:,} states, and the limit is {rules.max_states:,}."
        )


def starting_machine(question: Question[Automaton]) -> Automaton:
    """What the problem gave, unless the task was to change its language."""
    given, budget = question.given, Budget(question.limits.work)
    with suppress(OverBudget):
        if given and decide(given, question.reference, budget).comparison.equivalent:
            return given
    return question.reference


def _has_form_asked_for(reference: Automaton, rules: Rules) -> bool:
    """Where the task is a construction, its result is shown, so that the answer matches the steps."""
    if reference.expression is not None:
        return rules.expressions
    if not rules.automata or rules.minimal or rules.named_by_sets:
        return False
    if rules.max_states and len(reference.states) > rules.max_states:
        return False
    if rules.deterministic:
        complete = len(reference.transitions) == len(reference.states) * len(reference.alphabet)
        return as_drawn(reference) is not None and (complete or not rules.complete)
    return rules.empty_moves or all(label for _, label, _ in reference.transitions)
