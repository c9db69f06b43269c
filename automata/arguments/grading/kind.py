"""The base of the kinds whose answer argues that the reference is not regular, or not context-free."""

import hashlib
from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import groupby, islice
from typing import Any

from automata.arguments import typesetting
from automata.arguments.bounds import is_far_enough
from automata.arguments.previews import Previewed
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Limits
from automata.grading.kind import Question, Solution
from automata.grading.pipeline import Grader
from automata.grading.report import Report, unreadable
from automata.grading.score import Score
from automata.grading.settings import Setting
from automata.languages.explanation import Explainer
from automata.languages.formulas import TooLarge
from automata.languages.long_words import LongWord, TooLong, Word, length_of, spelt
from automata.languages.predicates import Predicate

MODEL_ANSWER = Setting(
    "model_answer",
    "Model answer",
    "",
    "As a student would write it. It is checked, and written out as the solution.",
    secret=True,
)
NO_MODEL_ANSWER = Note("no_model_answer", "With no model answer, nothing shows that this can be solved.")
NO_SOLUTION = "No model answer has been given for this problem."
_LONGEST_SPELT_OUT = 24
_MOST_RUNS = 8
_LONGEST_SHOWN = 400
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Checker:
    """One problem's language, and what checking an argument about it needs."""

    def __init__(self, question: Question[Any]) -> None:
        if not isinstance(question.reference, Predicate):
            raise InputError("This language is regular, so no argument can show that it is not.")
        self.language: Predicate = question.reference
        self.limits: Limits = question.limits
        self.explainer = Explainer(self.language, self.language.text, "union", question.limits)

    def spell(self, coded: Word) -> str:
        """As people write it. A long one has exponents if it has few runs, or else may lose its middle."""
        coding, half = self.language.coding, _LONGEST_SHOWN // 2
        if isinstance(coded, LongWord):
            powers = list[tuple[str, int]](coded.powers)
        else:
            powers = [(code, len(list(run))) for code, run in islice(groupby(coded), _MOST_RUNS + 1)]
        few_runs = len(powers) <= _MOST_RUNS and all(len(base) <= _LONGEST_SPELT_OUT for base, _ in powers)
        if few_runs and length_of(coded) > _LONGEST_SPELT_OUT:
            return (" " if coding.named else "").join(self._power(*power) for power in powers)
        if isinstance(coded, LongWord):
            coded = spelt(coded[:_LONGEST_SHOWN]) + spelt(coded[-_LONGEST_SHOWN:])
        word = coding.decode(coded)
        return word if len(word) <= _LONGEST_SHOWN else f"{word[:half]}…{word[-half:]}"

    def _power(self, base: str, exponent: int) -> str:
        word = self.language.coding.decode(base)
        if exponent == 1:
            return word
        return (f"({word})" if base[1:] else word) + str(exponent).translate(_RAISED)

    def reason_in_a_proof(self, coded: Word) -> str:
        return self.why_not(coded, lambda text: f"${typesetting.expression(text)}$")

    def why_not(self, coded: Word, show: Callable[[str], str] = str) -> str:
        """A sentence about a word outside the language, or nothing."""
        try:
            word = spelt(coded, self.limits.pattern_symbols)
        except TooLong:
            return ""
        return self.explainer.why_not(self.language.coding.decode(word), show)

    def no_failure(self, variable: str, reached: int, stopped: OverBudget | None, largest: int) -> Report:
        """For an argument that held as far as it was checked, which must be far enough."""
        notices = []
        if stopped:
            cause = f"Past {variable} = {reached:,}, " + (
                str(stopped)[0].lower() + str(stopped)[1:]
                if isinstance(stopped, TooLarge)
                else "checking takes more work than the limit allows."
            )
            if not is_far_enough(reached, max(largest, self.language.largest_constant)):
                if isinstance(stopped, TooLarge):
                    return unreadable(f"The words grow too fast to be checked. {cause} Choose shorter words.")
                return Report("undecided", 0.0, f"This argument could not be checked far enough. {cause}")
            notices.append(Note("checked_less", f"{cause} So the check stops sooner than usual."))
        summary = (
            f"Correct. The argument holds in every case with {variable} up to {reached:,}. "
            "Larger values were not checked, so your written proof must still say why it holds for all."
        )
        return Report("correct", 0, summary, notices=notices, checked_up_to=reached)


def proved(cases: str) -> Report:
    return Report("correct", 0, f"Correct. The argument is proved to hold for {cases}.")


def fingerprint(*parts: object) -> str:
    """Unlike the pipeline's, it does not escape what is not ASCII. Stored replies depend on that."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()


Checked = tuple[Report, Score | None]
"""A report on an argument, with its partial credit if it is wrong."""


class ArgumentGrader(Grader[str, Score | None]):
    has_costly_feedback = False

    def __init__(self, question: Question[Any], kind: "ArgumentKind") -> None:
        super().__init__(question)
        self.checker, self.check = Checker(question), kind.check

    def decide(self, answer: str) -> Checked:
        report, credit = self.check(self.checker, answer)
        return replace(report, notices=(*self.checker.language.notices, *report.notices)), credit

    def score(self, report: Report, findings: Score | None) -> Score:
        assert findings
        return findings


class ArgumentKind(Previewed):
    """An answer stays text until it is graded, because only the reference may know the alphabet."""

    settings = (MODEL_ANSWER,)
    reading_notices = frozenset({"index", "pumping_length", "sentences_skipped"})

    @abstractmethod
    def check(self, checker: Checker, text: str) -> Checked:
        """Raises InputError for an answer that cannot be read."""

    @abstractmethod
    def proof(self, checker: Checker, text: str) -> str:
        """A correct answer, written out in full, in Markdown with LaTeX."""

    def grader(self, question: Question[Any]) -> ArgumentGrader:
        return ArgumentGrader(question, self)

    def warnings(self, question: Question[Any]) -> list[Note]:
        """A model answer that does not pass makes the problem unusable: it or the language is wrong."""
        notes = super().warnings(question)
        model = MODEL_ANSWER.value(question.settings)
        if not model.strip():
            return [*notes, NO_MODEL_ANSWER]
        report = self.prepare(question)(model)
        if report.verdict != "correct":
            raise InputError(f"The model answer does not pass. {report.summary}")
        return notes

    def solution(self, question: Question[Any]) -> Solution:
        model, grader = MODEL_ANSWER.value(question.settings), ArgumentGrader(question, self)
        if grader.grade(model).verdict != "correct":
            return Solution(NO_SOLUTION)
        return Solution(self.proof(grader.checker, model))

    def solution_details(self, question: Question[Any]) -> Mapping[str, Any]:
        return {"explanation": self.solution(question).answer}
