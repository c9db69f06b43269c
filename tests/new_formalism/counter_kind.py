"""`counter`: the kind of exercise whose answers are the toy counter machines."""

from dataclasses import replace
from itertools import product

from automata.core.feedback import Example
from automata.core.limits import Budget
from automata.grading.kind import Kind, Solution
from automata.grading.pipeline import Grader, fingerprint
from automata.grading.report import Report
from automata.grading.score import Score
from tests.new_formalism.counter import FORMALISM

LONGEST = 6


class CounterGrader(Grader):
    """Its findings are the answer and the short words that it misjudges."""

    formalism = "counter"

    def decide(self, answer):
        reference = self.question.reference
        words = (
            "".join(word) for size in range(LONGEST + 1) for word in product(reference.alphabet, repeat=size)
        )
        wrong = [word for word in words if answer.accepts(word) != reference.accepts(word)]
        if not wrong:
            return Report("correct", 0, "Correct.", answer=answer, checked_up_to=LONGEST), None
        return Report("incorrect", 0, "", answer=answer, fingerprint=fingerprint(wrong)), (answer, wrong)

    def explain(self, report, findings):
        answer, (word, *_) = findings
        run = FORMALISM.run(answer, word, Budget())
        message = f"Your counter machine misjudges {word or 'the empty word'}."
        return replace(
            report, summary=message, examples=[Example(word, not run.accepted, run.trace, message)]
        )

    def score(self, report, findings):
        return Score(0.25, "parts", "It is a counter machine.")


class CounterKind(Kind):
    label = "Counter machine"
    asked_for = "A counter machine"
    formalism = "counter"
    references = (*Kind.references, "counter")

    def grader(self, question):
        return CounterGrader(question)

    def solution(self, question):
        return Solution("Count up, and then down.")


KIND = CounterKind()
