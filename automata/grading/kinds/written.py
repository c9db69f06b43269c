"""A proof or an explanation. The engine only reads it, and staff mark it."""

from typing import Any

from automata.core.options import Options
from automata.formalisms import FORMALISMS
from automata.grading.kind import Kind, Question, Solution
from automata.grading.pipeline import Grader
from automata.grading.report import Report
from automata.grading.score import Score
from automata.written import bundle
from automata.written.bundle import Writing
from automata.written.receipt import receipt


class _Receiver(Grader[Writing, None]):
    def decide(self, answer: Writing) -> tuple[Report, None]:
        return receipt(answer), None

    def score(self, report: Report, findings: None) -> Score:
        raise AssertionError("A written answer is never found wrong.")


class WrittenKind(Kind[Any, Writing]):
    label = "A written answer, which staff mark"
    asked_for = "A written answer: text, a PDF or photographs"
    references = tuple(FORMALISMS)
    needs_reference = takes_reference = False
    marked_by_staff = True
    input_template = result_template = "written"
    details = {"attachments": "verdict"}

    def read_answer(self, data: bytes | str, options: Options) -> Writing:
        content = data.encode(errors="replace") if isinstance(data, str) else data
        return bundle.read([(options.filename, content)], options.limits)

    def grader(self, question: Question[Any]) -> _Receiver:
        return _Receiver(question)

    def solution(self, question: Question[Any]) -> Solution:
        return Solution("The course staff mark this problem. Their rubric is shown with your marks.")


KIND = WrittenKind()
