"""`equal-counts`: give a word with as many of one symbol as of another. No finite automaton is involved.

The reference is written `a = b`.
"""

import re
from typing import NamedTuple

from automata.core.errors import InputError, Note
from automata.core.formalism import Formalism, Run, Target
from automata.grading.kind import Kind, Solution, Withheld
from automata.grading.pipeline import Grader
from automata.grading.report import Report
from automata.grading.score import ALL_OR_NOTHING


class EqualCounts(NamedTuple):
    alphabet: tuple[str, str]
    notices: tuple = ()
    formalism = "equal-counts"

    def accepts(self, word):
        return len({word.count(symbol) for symbol in self.alphabet}) == 1


class Equations(Formalism):
    name = "equal-counts"
    noun = "an equation of counts"
    needed = "Write the reference as a = b."
    targets = {"text": Target(".txt", lambda equation, _: " = ".join(equation.alphabet))}

    def read(self, content):
        found = re.fullmatch(r"(\w) = (\w)", content.source.strip())
        if not found:
            raise InputError(self.needed)
        return EqualCounts(found.groups())

    def to_body(self, thing):
        return {"alphabet": list(thing.alphabet)}

    def from_body(self, body):
        return EqualCounts(tuple(body["alphabet"]))

    def run(self, thing, symbols, budget):
        return Run(thing.accepts("".join(symbols)), {})


class CountsGrader(Grader):
    def admit(self, handed_in):
        if not handed_in.strip().isalpha():
            raise InputError("Write one word.")
        return handed_in.strip()

    def decide(self, answer):
        reference = self.question.reference
        if reference.accepts(answer):
            return Report("correct", 0, "The counts are equal."), None
        counts = " and ".join(str(answer.count(symbol)) for symbol in reference.alphabet)
        problem = Note("unequal", f"The counts are {counts}.")
        return Report("incorrect", 0, problem.message, problems=[problem]), None

    def score(self, report, findings):
        return ALL_OR_NOTHING


class EqualCountsKind(Kind):
    label = "Equal counts"
    asked_for = "One word"
    input_template = result_template = "equal_counts"
    withheld = {"unequal": Withheld("counterexamples", "The counts differ.")}
    references = ("equal-counts",)
    grader = CountsGrader

    def solution(self, question):
        return Solution("Take " + "".join(question.reference.alphabet))


FORMALISM = Equations()
KIND = EqualCountsKind()
