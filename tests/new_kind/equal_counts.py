"""`equal-counts`: give a word with as many of one symbol as of another. No finite automaton is involved.

The reference is written `a = b`.
"""

import re
from functools import partial
from itertools import product
from typing import NamedTuple

from automata.core.errors import InputError, Note
from automata.files.text import decode
from automata.grading.kind import Kind, Preview, Solution, Stored, Withheld
from automata.grading.report import Report
from automata.grading.score import ALL_OR_NOTHING, FULL_MARKS


class EqualCounts(NamedTuple):
    alphabet: tuple[str, str]
    notices: tuple = ()
    formalism = "equal-counts"

    def accepts(self, word):
        return len({word.count(symbol) for symbol in self.alphabet}) == 1


def grade(reference, word):
    if reference.accepts(word):
        return FULL_MARKS.given_to(Report("correct", 0, "The counts are equal."))
    counts = " and ".join(str(word.count(symbol)) for symbol in reference.alphabet)
    problem = Note("unequal", f"The counts are {counts}.")
    return ALL_OR_NOTHING.given_to(Report("incorrect", 0, problem.message, problems=[problem]))


class EqualCountsKind(Kind):
    label = "Equal counts"
    asked_for = "One word"
    input_template = result_template = "equal_counts"
    withheld = {"unequal": Withheld("counterexamples", "The counts differ.")}

    def parse_reference(self, source, options):
        found = re.fullmatch(r"(\w) = (\w)", decode(source.content).text.strip())
        if source.form != "file" or not found:
            raise InputError("Write the reference as a = b.")
        return EqualCounts(found.groups())

    def parse_answer(self, data, options):
        word = decode(data).text.strip()
        if not word.isalpha():
            raise InputError("Write one word.")
        return word

    def store(self, reference):
        return Stored({}, " = ".join(reference.alphabet))

    def restore(self, stored, options):
        return self.read_reference(stored.source(), options)

    def prepare(self, question):
        return partial(grade, question.reference)

    def preview(self, reference, limits):
        words = ["".join(pair) for pair in product(reference.alphabet, repeat=2)]
        return Preview(
            *([word for word in words if reference.accepts(word) == side] for side in (True, False))
        )

    def solution(self, question):
        return Solution("Take " + "".join(question.reference.alphabet))


KIND = EqualCountsKind()
