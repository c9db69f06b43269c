"""The one way of every answer: admit, decide, explain, repair, score.

The verdict comes first. Each piece of feedback then has an allowance of work of its own, and is left out when
that is spent, so feedback never changes a verdict.
"""

import hashlib
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, Generic, TypeVar

from automata.core.errors import InputError, Note
from automata.core.words import Language
from automata.formalisms import formalism_named, formalism_of
from automata.grading.kind import Question
from automata.grading.report import Report, refused
from automata.grading.score import ALL_OR_NOTHING, FULL_MARKS, Score

Answer = TypeVar("Answer")
Findings = TypeVar("Findings")

UNDECIDED = (
    "This answer takes more work to check than the limit allows, so it is neither right nor wrong yet."
)
BRIEF = Note(
    "brief",
    "Working out the full feedback took too long, so this result has less of it. The verdict is certain. "
    "A regrade can raise the score, and cannot lower it.",
)
WRONG_FORM = Score(0.0, "wrong_form", "No credit: the answer is not of the form that the problem asks for.")


class Grader(ABC, Generic[Answer, Findings]):
    """Grades any number of answers to one question. `Findings` is what one step keeps for the later ones."""

    formalism: str | None = None
    """If it is set, an answer of any other has the wrong form."""
    has_costly_feedback = True
    """Whether a brief question leaves anything out."""

    def __init__(self, question: Question[Any]) -> None:
        self.question = question

    def grade(self, handed_in: Any) -> Report:
        if self.formalism and handed_in.formalism != self.formalism:
            return _wrong_form(handed_in, self.formalism)
        try:
            report, findings = self.decide(self.admit(handed_in))
        except InputError as error:
            return refused(error)
        if report.verdict == "correct":
            return FULL_MARKS.given_to(report)
        if report.verdict != "incorrect":
            return report
        report = self.explain(report, findings)
        if not self.question.brief:
            report = self.repair(report, findings)
        elif self.has_costly_feedback:
            report = replace(report, notices=[*report.notices, BRIEF])
        score = self.score(report, findings) if self.question.partial_credit else ALL_OR_NOTHING
        return score.given_to(report)

    def admit(self, handed_in: Answer) -> Answer:
        """The answer as the problem's rules take it. Raises InputError, which makes it unreadable."""
        return handed_in

    @abstractmethod
    def decide(self, answer: Answer) -> tuple[Report, Findings]:
        """A report with the verdict and the rules that are broken. Raises InputError as `admit` does."""

    def explain(self, report: Report, findings: Findings) -> Report:
        """Adds the words that a wrong answer misjudges, and what it does with them."""
        return report

    def repair(self, report: Report, findings: Findings) -> Report:
        """Adds what takes a search: where the mistakes are, and the edits that put them right."""
        return report

    @abstractmethod
    def score(self, report: Report, findings: Findings) -> Score:
        """The partial credit of a wrong answer."""


def fingerprint(*parts: object) -> str:
    """What groups answers for staff. Their replies are stored by it, so its parts must never change."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def _wrong_form(answer: Language, asked: str) -> Report:
    given = formalism_of(answer).noun
    problem = Note(
        "wrong_form", f"This problem asks for {formalism_named(asked).noun}, and your answer is {given}."
    )
    report = Report(
        "incorrect",
        0.0,
        problem.message,
        problems=[problem],
        notices=answer.notices,
        answer=answer,
        fingerprint=fingerprint("form", given),
    )
    return WRONG_FORM.given_to(report)
