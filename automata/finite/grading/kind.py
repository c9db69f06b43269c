"""The base of the kinds whose references and answers are finite automata or regular expressions."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.core.errors import InputError, Note, OtherFormalism, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options
from automata.finite.equivalence import decide
from automata.finite.grading.grader import FiniteGrader
from automata.finite.grading.review import review
from automata.finite.grading.rules import Rules
from automata.finite.grading.standard import CONVERSIONS, Standard
from automata.finite.machine import Automaton
from automata.finite.subsets import as_drawn
from automata.formalisms import load_first
from automata.grading.kind import Kind, Question, Solution, Source, Steps
from automata.grading.pipeline import Grader
from automata.grading.settings import COMPLETE, LABELS, MAX_STATES, WITHIN
from automata.grading.within import within_of, within_warnings


class FiniteKind(Kind[Automaton, Automaton]):
    left_to_convert = CONVERSIONS

    def __init__(self, *, label: str, asked_for: str, rules: Rules) -> None:
        self.label, self.asked_for, self.rules = label, asked_for, rules
        self.formalism = "finite" if rules.automata else "regex"
        wanted = (COMPLETE, rules.deterministic), (MAX_STATES, rules.automata), (LABELS, True), (WITHIN, True)
        self.settings = tuple(setting for setting, applies in wanted if applies)

    def rules_with(self, settings: Mapping[str, Any]) -> Rules:
        """The kind's rules and a problem's together. Only a DFA can be asked to be complete."""
        complete = COMPLETE.value(settings) and self.rules.deterministic
        return replace(self.rules, complete=complete, max_states=MAX_STATES.value(settings))

    def parse_reference(self, source: Source, options: Options) -> Automaton:
        """A language expression is read only where the author says that it is one."""
        if source.form == "file":
            return self.parse_answer(source.content, options._replace(filename=source.filename))
        if source.form == "language" and not options.alphabet:
            raise InputError("A language expression needs the alphabet. Give it too.")
        return super().parse_reference(source, options)

    def check_reference_form(self, reference: Any) -> None:
        if not isinstance(reference, Automaton):
            from automata.languages.evaluation import not_regular

            raise OtherFormalism(*not_regular(reference).faults, formalism="language")

    def parse_answer(self, data: bytes | str, options: Options) -> Automaton:
        """Either form, so that the report can say that it is the wrong one."""
        answer: Automaton = load_first(data, options, ["finite"], ask=False)
        return answer

    def read_answer(self, data: bytes | str, options: Options) -> Automaton:
        """Expressions on edges that the problem does not take cost no attempt."""
        answer = super().read_answer(data, options)
        if refusal := self.rules.refusal_of_expression_edges(answer):
            raise InputError(refusal)
        return answer

    def grader(self, question: Question[Automaton]) -> Grader[Automaton, Any]:
        return FiniteGrader(question, self.standard(question))

    def visible_faults(self, answer: Automaton, given: Automaton | None, options: Options) -> list[str]:
        breaches = self.rules_with(options.settings).visible_breaches(answer, given)
        return [breach.problem.message for breach in breaches]

    def standard(self, question: Question[Automaton]) -> Standard:
        rules = self.rules_with(question.settings)
        standard = Standard.prepare(
            question.reference, rules, question.given, question.limits, within_of(question)
        )
        self.check_solvable(standard)
        return standard

    def check_solvable(self, standard: Standard) -> None:
        """Raises InputError if no answer could be correct."""
        if standard.rules.deterministic:
            check_state_limit(standard.rules, standard.fewest_states)

    def warnings(self, question: Question[Automaton]) -> list[Note]:
        return [*review(question, self.standard(question)), *within_warnings(question)]

    def solution(self, question: Question[Automaton]) -> Solution:
        rules = self.rules_with(question.settings)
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
