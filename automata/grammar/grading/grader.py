"""The report on a grammar. A machine that is decided through its grammar has a subclass of this grader."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from automata.core.errors import InputError, Note, OverBudget
from automata.core.feedback import Example, Trace
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.wording import quote
from automata.core.words import Alphabet, Language, split_word
from automata.finite.credit.measures import GIVEN
from automata.formalisms import load_first
from automata.grading.kind import Question
from automata.grading.pipeline import UNDECIDED, Grader
from automata.grading.report import Report
from automata.grading.score import Score
from automata.grading.within import within_of
from automata.grammar import simplifying
from automata.grammar.comparison import Outcome, Reference
from automata.grammar.convertible import ContextFree
from automata.grammar.credit.measures import USUAL_SIZE, Task, partial_credit
from automata.grammar.grading import examples, fingerprints, solutions
from automata.grammar.grading.descriptions import find_descriptions
from automata.grammar.grading.details import Data
from automata.grammar.grading.examples import TRACE_WORK, misjudged_words
from automata.grammar.grading.form_feedback import about_form
from automata.grammar.grading.model import Model
from automata.grammar.grading.settings import MODEL_ANSWER
from automata.grammar.grading.verdict import Findings, Forms, examine
from automata.grammar.grammar import Grammar
from automata.grammar.repair.advice import Advice, advise
from automata.grammar.repair.editor import Editor
from automata.grammar.repair.grammars import GrammarEditor
from automata.grammar.sides import Side

_COMPARING_WORK = 100_000


@dataclass
class Examined:
    findings: Findings
    advice: Advice | None = None


class ContextFreeGrader(Grader[Any, Examined]):
    formalism = "grammar"
    noun = "grammar"
    verbs = ("derives", "cannot derive")

    def __init__(self, question: Question[Any], forms: Forms) -> None:
        super().__init__(question)
        if "same-brackets" in forms and not isinstance(question.reference, Grammar):
            raise InputError(
                "The form same-brackets needs a grammar as the reference, to say how words group."
            )
        self.forms = forms
        self.reference = Reference(question.reference, question.limits, within_of(question))

    def examine(self, answer: ContextFree) -> Findings:
        return examine(answer, self.reference, self.forms)

    def admitted(self, language: Language | None) -> Any:
        """As it would be graded, or None if it has the wrong form."""
        return self.admit(language) if language and language.formalism == self.formalism else None

    def decide(self, answer: ContextFree) -> tuple[Report, Examined]:
        """With the form broken, the answer is wrong even if its language could not be decided."""
        findings = self.examine(answer)
        report = Report("undecided", 0.0, UNDECIDED, notices=answer.notices, answer=answer)
        if findings.wrong:
            problems, details = about_form(findings)
            summary = problems[0].message if problems else UNDECIDED
            report = replace(report, verdict="incorrect", summary=summary, problems=problems, details=details)
            if findings.sides:
                codes = [problem.code for problem in problems]
                identity = fingerprints.of_language(findings.sides[0], findings.witness, codes)
                report = replace(report, fingerprint=identity)
        elif findings.correct:
            report = self._correct(report, findings)
        return report, Examined(findings)

    def explain(self, report: Report, examined: Examined) -> Report:
        outcome, sides = examined.findings.outcome, examined.findings.sides
        if not (outcome and sides) or outcome.witness is None:
            return report
        words = misjudged_words(*sides, outcome.witness, bool(outcome.reference_accepts))
        found = [self._example(examined.findings.answer, sides[0], *word) for word in words]
        return replace(
            report,
            summary=found[0].message,
            examples=found,
            witness_shortest=outcome.shortest,
            descriptions=() if self.question.brief else find_descriptions(*sides, self.noun),
        )

    def repair(self, report: Report, examined: Examined) -> Report:
        examined.advice = advice = advise(examined.findings, self.editor, self.examine)
        return (
            replace(report, hints=advice.hints, marked=advice.marked, repair=advice.repair)
            if advice
            else report
        )

    def score(self, report: Report, examined: Examined) -> Score:
        findings, given = examined.findings, self._task.given
        if given and given.formalism == self.formalism and self.is_the_same(findings.answer, given):
            return GIVEN
        return partial_credit(findings, examined.advice.mistakes if examined.advice else None, self._task)

    def trace(
        self, answer: Any, symbols: Sequence[str], missed: bool, alphabet: Alphabet, budget: Budget
    ) -> tuple[Trace, str]:
        """What the answer does with a misjudged word, and a sentence about it. Raises OverBudget."""
        return examples.trace(answer, symbols, missed, alphabet, budget)

    def editor(self, answer: Side, reference: Side, budget: Budget) -> Editor[Any]:
        return GrammarEditor(answer, reference, budget, self.forms)

    def size_of(self, reference: Any) -> int:
        """How many parts the problem takes, if its reference is of the formalism of its answers."""
        return (
            USUAL_SIZE
            if {"cnf", "unambiguous", "greibach"}.intersection(self.forms)
            else len(reference.rules)
        )

    def is_the_same(self, answer: Any, given: Any) -> bool:
        """Useless rules make no difference, unless the task is to remove them."""
        if "no-useless" in self.forms and len(answer.rules) < len(given.rules):
            return False
        with suppress(OverBudget):
            budget = Budget(_COMPARING_WORK)
            return simplifying.are_same(answer, given, budget)
        return False

    def solve(self) -> solutions.Worked | None:
        """From the reference, or from the given if that has the same language. None if neither will do."""
        with suppress(OverBudget):
            if "cnf" in self.forms:
                grammar = solutions.starting_grammar(self.reference, self.question.given)
                return (
                    solutions.to_chomsky(grammar, Budget(self.question.limits.work // 10))
                    if grammar
                    else None
                )
            for worked in solutions.candidates(self.reference, self.question.given, self.forms):
                if not self.forms or self.examine(worked.answer).correct:
                    return worked
        return None

    def warnings(self) -> Iterator[Note]:
        """What looks unintended, and is particular to this formalism."""
        yield from ()

    def _correct(self, report: Report, findings: Findings) -> Report:
        outcome, ambiguity, sides = findings.outcome, findings.ambiguity, findings.sides
        assert outcome and sides
        model = None if outcome.proof else self._model
        equals_model = bool(model and model.equals(sides[0]) and model.outcome)
        if equals_model and model and model.outcome and model.outcome.proof:
            outcome = Outcome(proof="model")
            findings = findings._replace(outcome=outcome)
        details: Data = {"proof": outcome.proof}
        word = "valid input" if self.reference.within else "word"
        if outcome.proof:
            right = "be right on every valid input" if self.reference.within else "have the right language"
            summary = f"Correct. Your {self.noun} is proved to {right}."
        else:
            summary = (
                f"Correct on every {word} up to length {outcome.checked_up_to}, and on the longer words that "
                "were tried. That is a check, not a proof."
            )
            if equals_model:
                details["equals_model"] = True
                summary += f" Your {self.noun} is proved to be as right as the model answer."
        if ambiguity:
            details["ambiguity_checked_up_to"] = ambiguity.checked_up_to
            summary += (
                " It is proved to be unambiguous."
                if ambiguity.checked_up_to is None
                else f" No word up to length {ambiguity.checked_up_to} has two parse trees, "
                "nor does any longer word that was tried."
            )
        if "same-brackets" in self.forms:
            summary += " It is proved to group each word as intended."
        if findings.checked_up_to is None:
            fingerprint = fingerprints.of_language(sides[0], None, ())
        else:
            fingerprint = fingerprints.of_grammar(
                sides[0], as_written=bool(ambiguity) or "same-brackets" in self.forms
            )
        report = replace(report, verdict="correct", summary=summary, details=details, fingerprint=fingerprint)
        return replace(report, checked_up_to=findings.checked_up_to)

    def _example(self, answer: ContextFree, side: Side, word: str, in_language: bool) -> Example:
        """What takes too much work to trace is left out."""
        symbols = list(split_word(word, side.alphabet))
        trace: Trace = {}
        how, budget = "", Budget(min(TRACE_WORK, side.limits.work))
        with suppress(OverBudget):
            trace, how = self.trace(answer, symbols, in_language, side.alphabet, budget)
        accepts, rejects = self.verbs
        named = quote(word) if word else "the empty word"
        wrong = f"{rejects} {named}, but it is in" if in_language else f"{accepts} {named}, but it is not in"
        unknown = dict.fromkeys(("tree", "derivation", "run", "read"))
        message = f"Your {self.noun} {wrong} the language. {how}".rstrip()
        return Example(word, in_language, {"symbols": symbols, **unknown, **trace}, message)

    @cached_property
    def _model(self) -> Model | None:
        question = self.question
        options = Options(question.reference.alphabet, limits=question.limits, settings=question.settings)
        with suppress(InputError):
            if text := MODEL_ANSWER.value(question.settings).strip():
                return Model(
                    self.admit(load_first(text, options, [self.formalism], ask=False)), self.reference
                )
        return None

    @cached_property
    def _task(self) -> Task:
        reference, given = self.question.reference, self.question.given
        own_sort = self.admitted(reference)
        if given is None and self.question.infer_given and own_sort and not self.examine(own_sort).correct:
            given = reference
        edits, broken = None, []
        if (start := self.admitted(given)) and (findings := self.examine(start)).wrong:
            advice, broken = advise(findings, self.editor, self.examine), list(findings.broken)
            edits = len(advice.mistakes.codes) if advice and advice.mistakes else None
        size = self.size_of(own_sort) if own_sort else USUAL_SIZE
        return Task(given if isinstance(given, ContextFree) else None, edits, size, broken)
