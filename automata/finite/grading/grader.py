"""Checking and scoring a finite automaton or a regular expression.

The verdict comes first and has the whole budget of work. Each piece of feedback then has a smaller budget of
its own, and is left out when that is spent, so feedback never changes a verdict.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.finite.credit import measures
from automata.finite.equivalence import Decision
from automata.finite.feedback.counterexamples import describe, find_counterexamples, noun_for
from automata.finite.feedback.difference import Difference
from automata.finite.feedback.hints import find_hints, swapped_hint
from automata.finite.feedback.notices import find_notices
from automata.finite.feedback.patterns import find_patterns
from automata.finite.grading.rules import Breach
from automata.finite.grading.shape import is_deterministic
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.finder import find_repair
from automata.grading.kind import Question
from automata.grading.report import Counterexample, Description, Report, unreadable
from automata.grading.score import ALL_OR_NOTHING, FULL_MARKS

if TYPE_CHECKING:
    from automata.regex.repair.analysis import Analysis

DIFFERENCE_WORK = 300_000
UNDECIDED = (
    "This answer takes more work to check than the limit allows, so it is neither right nor wrong yet."
)
BRIEF = Note(
    "brief",
    "Working out the full feedback took too long, so this result has less of it. The verdict is certain. "
    "A regrade can raise the score, and cannot lower it.",
)


@dataclass(frozen=True)
class FiniteGrader:
    standard: Standard
    partial_credit: bool
    brief: bool = False

    @classmethod
    def of(cls, standard: Standard, question: Question[Automaton]) -> "FiniteGrader":
        return cls(
            replace(standard, infer_given=question.infer_given), question.partial_credit, question.brief
        )

    def grade(self, submission: Automaton) -> Report:
        try:
            standard = self.standard.over(submission)
            machine = submission.over(standard.reference.alphabet)
        except InputError as error:
            return unreadable(str(error))
        if standard.construction:
            machine = standard.construction.with_captions_in_names(machine)
        notices = find_notices(machine, standard.rules)
        report = Report("undecided", 0.0, UNDECIDED, notices=notices, machine=machine)
        breaches = standard.breaches(machine)
        decision = None
        with suppress(OverBudget):
            decision = standard.decide(machine, Budget(standard.limits.work))
        if decision and (dfa := decision.submission_dfa):
            report = replace(report, minimal_states=dfa.size, fingerprint=dfa.fingerprint())
        if breaches or (decision and not decision.comparison.equivalent):
            return self._incorrect(report, machine, standard, breaches, decision)
        if decision:
            return FULL_MARKS.given_to(replace(report, verdict="correct", summary="Correct."))
        return report

    def _incorrect(
        self,
        report: Report,
        machine: Automaton,
        standard: Standard,
        breaches: list[Breach],
        decision: Decision | None,
    ) -> Report:
        """With a rule broken, the answer is wrong even if its language could not be decided."""
        problems = [breach.problem for breach in breaches]
        broken = frozenset(problem.code for problem in problems)
        drawn = machine.expression is None and "wrong_form" not in broken
        repair = find_repair(machine, standard) if drawn and not self.brief else None
        hints = [breach.hint for breach in breaches if breach.hint]
        report = replace(
            report, verdict="incorrect", problems=problems, repair=repair.as_dict() if repair else None
        )

        difference, analysis = None, None
        if decision and not decision.comparison.equivalent:
            comparison, difference = decision.comparison, _difference(decision, standard)
            examples = find_counterexamples(machine, comparison, difference)
            noun = noun_for(machine, standard.rules)
            report = replace(
                report,
                summary=describe(machine, examples[0], noun),
                witness=comparison.witness,
                reference_accepts=comparison.reference_accepts,
                witness_shortest=comparison.shortest,
                counterexamples=examples,
                patterns=find_patterns(difference, standard.reversed_dfa) if difference else (),
                descriptions=_descriptions(difference, standard, noun)
                if difference and not self.brief
                else (),
            )
            if drawn and "wrong_subset" not in broken:
                swapped = any(note.code == "complement" for note in report.patterns)
                if swapped and is_deterministic(machine):
                    hints.append(swapped_hint(machine))
                else:
                    hints += find_hints(machine, standard, repair, examples)
            elif machine.expression is not None and not (broken or self.brief):
                analysis = _analysis(machine, standard, examples)
        else:
            report = replace(report, summary=problems[0].message)
        report = replace(report, hints=hints, notices=[*report.notices, *[BRIEF] * self.brief])
        if analysis:
            report = analysis.added_to(report)

        if not self.partial_credit:
            return ALL_OR_NOTHING.given_to(report)
        evidence = measures.Evidence(
            machine,
            broken,
            right_language=bool(decision and decision.comparison.equivalent),
            witness=report.witness,
            dfa=decision.submission_dfa if decision else None,
            difference=difference,
            repair=repair,
            analysis=analysis,
        )
        alphabet = self.standard.reference.alphabet
        return measures.partial_credit(evidence, standard, alphabet, brief=self.brief).given_to(report)


def _descriptions(difference: Difference, standard: Standard, noun: str) -> list[Description]:
    """This and `_analysis` import on first use, since a correct drawing needs no parser of expressions."""
    from automata.finite.descriptions.describer import find_descriptions

    return find_descriptions(difference, standard, noun)


def _analysis(machine: Automaton, standard: Standard, examples: list[Counterexample]) -> "Analysis | None":
    from automata.regex.repair.analysis import analyse

    return analyse(machine, standard, examples)


def _difference(decision: Decision, standard: Standard) -> Difference | None:
    if decision.submission_dfa and decision.reference_dfa:
        with suppress(OverBudget):
            return Difference(
                decision.submission_dfa, decision.reference_dfa, standard.budget(DIFFERENCE_WORK)
            )
    return None
