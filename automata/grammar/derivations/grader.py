"""The report on one or two derivations, and the derivations to show as the solution."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import clip
from automata.core.wording import count, quote
from automata.core.words import join_word, read_word, split_word
from automata.grading.kind import Question
from automata.grading.pipeline import Grader, fingerprint
from automata.grading.report import Report
from automata.grading.score import Score
from automata.grammar.ambiguity import find_ambiguity
from automata.grammar.derivations.credit import partial_credit
from automata.grammar.derivations.details import derivations_data
from automata.grammar.derivations.reading import MOST_STEPS, Derivation, read_derivations
from automata.grammar.derivations.steps import Checked, StepChecker, differing_trees
from automata.grammar.grammar import Form, Grammar
from automata.grammar.parsing import Chart, Tree
from automata.grammar.sides import Side

_ORDINALS = ("first", "second")


class DerivationGrader(Grader[str, Sequence[Checked]]):
    has_costly_feedback = False

    def __init__(self, question: Question[Any], word: str, order: str, how_many: int) -> None:
        super().__init__(question)
        grammar = question.reference
        if not isinstance(grammar, Grammar):
            raise InputError("A derivation needs a grammar as the reference.")
        if question.given is not None and not _is_same(question.given, grammar):
            raise InputError("Students derive in the reference and are shown it, so leave the given out.")
        self.grammar, self.checker, self.how_many = grammar, StepChecker(grammar, order), how_many
        self.word: Form | None = None
        if word.strip():
            self.word = tuple(split_word(read_word(word.strip(), grammar.alphabet), grammar.alphabet))
            self._trees(self.word)

    def decide(self, answer: str) -> tuple[Report, Sequence[Checked]]:
        derivations, notices = read_derivations(answer, self.grammar, self.question.limits)
        if len(derivations) > self.how_many:
            raise InputError(
                f"The answer holds {count(len(derivations), 'derivation')}, and the problem asks for "
                f"{self.how_many}. Start a line with => if it goes on from the line before."
            )
        written = [self.checker.check(forms) for forms in derivations]
        problems = self._problems(written)
        shared: dict[str, Any] = {
            "answer": "\n".join(map(self.checker.text, derivations)),
            "details": {"derivations": derivations_data(self.checker, written)},
            "notices": notices,
        }
        if problems:
            identity = fingerprint("derivation", problems)
            report = Report(
                "incorrect", 0, problems[0].message, problems=problems, fingerprint=identity, **shared
            )
            return report, written
        word = self._named(derivations[0][-1])
        summary = f"Correct. Every step follows a rule, and the derivation ends in {word}."
        if self.how_many == 2:
            summary = f"Correct. These give two parse trees of {word}, so the grammar is ambiguous."
        return Report("correct", 0, summary, **shared), written

    def score(self, report: Report, written: Sequence[Checked]) -> Score:
        def is_right(derivations: Sequence[Derivation]) -> bool:
            return not self._problems([self.checker.check(forms) for forms in derivations])

        return partial_credit(self.checker, written, self.word, self.how_many, is_right)

    @cached_property
    def solution(self) -> list[Checked]:
        """Empty if no word for it was found. Raises InputError if there is none."""
        word = self._some_word() if self.word is None else self.word
        trees = [] if word is None else self._trees(word)
        return [self.checker.check(self.checker.written_out(tree)) for tree in trees]

    def _some_word(self) -> Form | None:
        alphabet = self.grammar.alphabet
        side = Side(self.grammar, alphabet, self.question.limits)
        if self.how_many == 1:
            words = (
                word for length in range(60) for word in sorted(side.string_sets.of_length(length) or ())
            )
            return next((tuple(side.symbols(word)) for word in words), None)
        with suppress(OverBudget):
            word, checked_up_to = find_ambiguity(side)
            if word is not None:
                return tuple(split_word(word, alphabet))
            if checked_up_to is None:
                raise InputError("No answer can be correct: the grammar is unambiguous.")
        return None

    def _trees(self, word: Form) -> Sequence[Tree]:
        """As many as are asked for. Raises InputError."""
        chart = Chart(self.grammar, word, Budget(self.question.limits.work))
        if not chart.accepts:
            raise InputError(f"No answer can be correct: the grammar does not derive {self._named(word)}.")
        trees = [chart.tree()] if self.how_many == 1 else chart.two_trees()
        if not trees:
            raise InputError(f"No answer can be correct: {self._named(word)} has only one parse tree.")
        if any(sum(node.rule is not None for node in tree) > MOST_STEPS for tree in trees):
            raise InputError(f"The word takes too many steps to derive: the limit is {MOST_STEPS}.")
        return trees

    def _named(self, word: Form) -> str:
        return quote(join_word(word, self.grammar.alphabet)) if word else "the empty word"

    def _problems(self, written: Sequence[Checked]) -> list[Note]:
        problems = []
        for ordinal, checked in zip(_ORDINALS, written, strict=False):
            if fault := checked.fault or self._wrong_ending(checked.forms[-1]):
                opening = f"Look at the {ordinal} derivation. " if len(written) > 1 else ""
                problems.append(Note(fault.code, opening + fault.message))
        if problems or self.how_many == 1:
            return problems
        if len(written) == 1:
            return [Note("same_tree", "You gave one derivation. Two are needed, with different parse trees.")]
        first, second = (checked.forms[-1] for checked in written)
        if first != second:
            ends = (
                f"The first derivation ends in {self._named(first)}, and the second in {self._named(second)}."
            )
            return [Note("wrong_word", f"{ends} Both must derive one word.")]
        if written[0].forms == written[1].forms:
            return [Note("same_tree", "The two derivations are the same. They need different parse trees.")]
        if len(set(differing_trees(written))) == 1:
            message = "Both derivations have the same parse tree: they take the same steps in another order."
            return [Note("same_tree", message)]
        return []

    def _wrong_ending(self, last: Form) -> Note | None:
        if places := self.checker.variables_in(last):
            form, variable = clip(self.checker.show(last), 80), clip(last[places[0]])
            return Note(
                "wrong_word", f"The derivation stops at {form}, which still has the variable {variable}."
            )
        if self.word is not None and last != self.word:
            message = (
                f"The derivation ends in {self._named(last)}, and {self._named(self.word)} is asked for."
            )
            return Note("wrong_word", message)
        return None


def _is_same(given: object, grammar: Grammar) -> bool:
    return isinstance(given, Grammar) and (given.start, set(given.rules)) == (
        grammar.start,
        set(grammar.rules),
    )
