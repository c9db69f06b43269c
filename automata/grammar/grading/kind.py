"""The base of the kinds whose answer is context-free.

The registry loads every kind to list their labels, so the engine is imported only when one is used.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.words import Language
from automata.formalisms import CONTEXT_FREE, formalism_named, load_first
from automata.grading.kind import Kind, Question, Solution
from automata.grading.settings import WITHIN, Setting
from automata.grading.within import within_warnings
from automata.grammar.grading.settings import MODEL_ANSWER as MODEL_ANSWER

if TYPE_CHECKING:
    from automata.grammar.grading.grader import ContextFreeGrader
    from automata.grammar.grading.solutions import Worked

_MOST_RULES_NAMED = 3
NO_SOLUTION = "No model answer has been given for this problem."


class ContextFreeKind(Kind[Any, Language]):
    form: str | None = None
    """What every answer of this kind must be, whatever the settings."""
    formalism: str = "grammar"
    references = (*Kind.references, *CONTEXT_FREE)
    details: Mapping[str, str] = {"proof": "verdict", "equals_model": "verdict"}
    settings: tuple[Setting, ...] = (WITHIN, MODEL_ANSWER)

    def parse_answer(self, data: bytes | str, options: Options) -> Language:
        """Whatever was handed in, so that the report can say that it has the wrong form."""
        answer: Language = load_first(data, options, CONTEXT_FREE, (self.formalism, "finite"), ask=False)
        # Without an alphabet, nearly any line of text is a regular expression.
        is_doubtful = answer.formalism == "regex" and not options.alphabet
        return super().parse_answer(data, options) if is_doubtful else answer

    def forms(self, settings: Mapping[str, Any]) -> tuple[str, ...]:
        return (self.form,) if self.form else ()

    def visible_faults(self, answer: Language, given: Any, options: Options) -> list[str]:
        from automata.grammar.forms import breaches
        from automata.grammar.grammar import Grammar

        if answer.formalism != self.formalism:
            noun = formalism_named(self.formalism).noun
            return [f"This problem asks for {noun}, and your answer is not one."]
        with suppress(OverBudget):
            if isinstance(answer, Grammar):
                broken = breaches(answer, self.forms(options.settings), Budget(options.limits.work))
                return [breach.sentence(rule) for rule, breach in list(broken.items())[:_MOST_RULES_NAMED]]
        return []

    def grader(self, question: Question[Any]) -> "ContextFreeGrader":
        from automata.grammar.grading.grader import ContextFreeGrader

        return ContextFreeGrader(question, self.forms(question.settings))

    def warnings(self, question: Question[Any]) -> list[Note]:
        """A model answer that does not pass makes the problem unusable: it or the reference is wrong."""
        from automata.grammar.grading.review import review

        notes = [*super().warnings(question), *review(self.grader(replace(question, brief=True)))]
        notes += within_warnings(question)
        if self._worked(question, self.read_answer) is None:
            message = (
                "The reference gives no solution of this form. Add a model answer, to show that there is one."
            )
            notes.append(Note("no_model_answer", message))
        return notes

    def solution(self, question: Question[Any]) -> Solution:
        return Solution(self.solution_details(question).get("text", NO_SOLUTION))

    def solution_details(self, question: Question[Any]) -> Mapping[str, Any]:
        with suppress(InputError):
            if worked := self._worked(question, self.parse_answer):
                return worked.as_data()
        return {}

    def _worked(self, question: Question[Any], read: Callable[[str, Options], Language]) -> "Worked | None":
        """Raises InputError for a model answer that does not pass, or that `read` refuses."""
        from automata.grammar.grading.solutions import Worked

        grader, text = self.grader(replace(question, brief=True)), MODEL_ANSWER.value(question.settings)
        if not text.strip():
            return grader.solve()
        options = Options(question.reference.alphabet, limits=question.limits, settings=question.settings)
        try:
            model = read(text, options)
        except InputError as error:
            raise InputError(
                *(f"The model answer cannot be read. {fault}" for fault in error.faults)
            ) from None
        report, answer = grader.grade(model), grader.admitted(model)
        if answer is None or report.verdict != "correct":
            raise InputError(f"The model answer does not pass. {report.summary}")
        return Worked(answer, [])
