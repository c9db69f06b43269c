"""Checking and scoring a finite automaton or a regular expression."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget
from automata.finite.credit import measures
from automata.finite.equivalence import Decision
from automata.finite.feedback.counterexamples import describe, find_counterexamples, noun_for
from automata.finite.feedback.difference import Difference
from automata.finite.feedback.hints import find_hints, swapped_hint
from automata.finite.feedback.notices import find_notices
from automata.finite.feedback.patterns import find_patterns
from automata.finite.grading.shape import is_deterministic
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.finder import CheckedRepair, find_repair
from automata.grading.kind import Question
from automata.grading.pipeline import UNDECIDED, Grader
from automata.grading.report import Report
from automata.grading.score import Score

if TYPE_CHECKING:
    from automata.regex.repair.analysis import Analysis

DIFFERENCE_WORK = 300_000
CHECKED_WITHIN = "Correct on every valid input up to length {}. That is a check, not a proof."


@dataclass
class Findings:
    machine: Automaton
    standard: Standard
    """Over the answer's alphabet too."""
    broken: frozenset[str]
    """The codes of the rules that it breaks."""
    decision: Decision | None
    """None if the languages could not be compared."""
    difference: Difference | None = None
    repair: CheckedRepair | None = None
    analysis: "Analysis | None" = None

    @property
    def drawn(self) -> bool:
        return self.machine.expression is None and "wrong_form" not in self.broken


class FiniteGrader(Grader[Automaton, Findings]):
    """Descriptions and the analysis of an expression are imported on first use: a right answer needs none."""

    def __init__(self, question: Question[Automaton], standard: Standard) -> None:
        super().__init__(question)
        self.standard = replace(standard, infer_given=question.infer_given)

    def decide(self, answer: Automaton) -> tuple[Report, Findings]:
        """With a rule broken, the answer is wrong even if its language could not be decided."""
        standard = self.standard.over(answer)
        machine = answer.over(standard.reference.alphabet)
        if standard.construction:
            machine = standard.construction.with_captions_in_names(machine)
        notices = find_notices(machine, standard.rules)
        report = Report("undecided", 0.0, UNDECIDED, notices=notices, answer=machine)
        breaches = standard.breaches(machine)
        decision = None
        with suppress(OverBudget):
            decision = standard.decide(machine, Budget(standard.limits.work))
        if decision and (dfa := decision.submission_dfa):
            report = replace(report, minimal_states=dfa.size, fingerprint=dfa.fingerprint())
        problems = [breach.problem for breach in breaches]
        if problems or (decision and not decision.comparison.equivalent):
            hints = [breach.hint for breach in breaches if breach.hint]
            summary = problems[0].message if problems else ""
            report = replace(report, verdict="incorrect", summary=summary, problems=problems, hints=hints)
        elif decision:
            checked = standard.checked_up_to(decision.submission_dfa)
            summary = "Correct." if checked is None else CHECKED_WITHIN.format(checked)
            report = replace(report, verdict="correct", summary=summary, checked_up_to=checked)
        return report, Findings(machine, standard, frozenset(note.code for note in problems), decision)

    def explain(self, report: Report, findings: Findings) -> Report:
        machine, standard, decision = findings.machine, findings.standard, findings.decision
        if decision is None or decision.comparison.equivalent:
            return report
        findings.difference = difference = _difference(decision, standard)
        examples = find_counterexamples(machine, decision.comparison, difference)
        noun = noun_for(machine, standard.rules)
        report = replace(
            report,
            summary=describe(machine, examples[0], noun),
            examples=examples,
            witness_shortest=decision.comparison.shortest,
            patterns=_patterns(difference, standard),
        )
        if self.question.brief:
            return _with_hints(report, findings)
        if difference is None or not standard.is_exact:
            return report
        from automata.finite.descriptions.describer import find_descriptions

        return replace(report, descriptions=find_descriptions(difference, standard, noun))

    def repair(self, report: Report, findings: Findings) -> Report:
        if findings.drawn:
            findings.repair = repair = find_repair(findings.machine, findings.standard)
            shown = repair.reported(findings.standard) if repair else None
            return _with_hints(replace(report, repair=shown), findings)
        if findings.broken or not report.examples:
            return report
        from automata.regex.repair.analysis import analyse

        findings.analysis = analyse(findings.machine, findings.standard, report.examples)
        return findings.analysis.added_to(report) if findings.analysis else report

    def score(self, report: Report, findings: Findings) -> Score:
        decision = findings.decision
        evidence = measures.Evidence(
            findings.machine,
            findings.broken,
            right_language=bool(decision and decision.comparison.equivalent),
            witness=report.witness,
            dfa=decision.submission_dfa if decision else None,
            difference=findings.difference,
            repair=findings.repair,
            analysis=findings.analysis,
        )
        alphabet = self.standard.reference.alphabet
        return measures.partial_credit(evidence, findings.standard, alphabet, brief=self.question.brief)


def _with_hints(report: Report, findings: Findings) -> Report:
    """Where a drawing with the wrong language goes wrong. Without a repair, less can be said."""
    if not (report.examples and findings.drawn) or "wrong_subset" in findings.broken:
        return report
    machine = findings.machine
    if any(note.code == "complement" for note in report.patterns) and is_deterministic(machine):
        return replace(report, hints=[*report.hints, swapped_hint(machine)])
    found = find_hints(machine, findings.standard, findings.repair, report.examples)
    return replace(report, hints=[*report.hints, *found])


def _difference(decision: Decision, standard: Standard) -> Difference | None:
    with suppress(OverBudget):
        return standard.difference(decision, standard.budget(DIFFERENCE_WORK))
    return None


def _patterns(difference: Difference | None, standard: Standard) -> list[Note]:
    if difference is None or not standard.is_exact:
        return []
    found = find_patterns(difference, standard.reversed_dfa)
    if standard.within is None:
        return found
    from automata.finite.descriptions.sentences import of_valid_input

    return [Note(code, of_valid_input(message)) for code, message in found]
