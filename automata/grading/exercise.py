"""One exercise: a reference and its rules, prepared once and used for any number of answers.

The verdict comes first and has the whole allowance of work. Each piece of feedback then has a smaller one
of its own, and is left out when that runs dry, so feedback never changes a verdict.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from automata.equivalence import Decision
from automata.errors import InputError, Note, OverBudget
from automata.formats import load
from automata.grading import score
from automata.grading.counterexamples import describe, find_counterexamples
from automata.grading.difference import Difference
from automata.grading.hints import find_hints
from automata.grading.notices import find_notices
from automata.grading.patterns import find_patterns
from automata.grading.repair.finder import find_repair
from automata.grading.report import Report
from automata.grading.review import prepare
from automata.grading.rules import KINDS, Breach
from automata.grading.standard import Standard
from automata.limits import DEFAULT_LIMITS, Budget, Limits
from automata.machine import Automaton

__all__ = ["KINDS", "Exercise", "grade"]

DIFFERENCE_WORK = 300_000
UNDECIDED = (
    "This answer takes more work to check than the limit allows, so it is neither right nor wrong yet."
)


class Exercise:
    """Raises InputError for an unknown kind, or a reference that no answer could match under these rules.

    `complete` applies to the kinds that ask for a DFA, and `max_states` to answers that are automata.
    `given` is the machine or expression that the problem shows.
    """

    def __init__(
        self,
        reference: Automaton,
        kind: str = "any",
        *,
        complete: bool = False,
        max_states: int | None = None,
        given: Automaton | None = None,
        partial_credit: bool = True,
        limits: Limits = DEFAULT_LIMITS,
    ) -> None:
        self.reference = reference
        self.kind = kind
        self.partial_credit = partial_credit
        self.limits = limits
        self._standard = prepare(reference, kind, complete, max_states, given, limits)

    def grade_file(
        self,
        data: bytes | str,
        filename: str | None = None,
        *,
        alphabet: Iterable[str] | None = None,
        labels: str = "lenient",
        plus: str = "union",
    ) -> Report:
        """Read and grade. What cannot be read is `invalid`, with the cause."""
        try:
            machine = load(data, filename, alphabet, labels, plus, limits=self.limits)
        except InputError as error:
            faults = tuple(Note("unreadable", fault) for fault in error.faults)
            return Report("invalid", 0.0, str(error), problems=faults)
        return self.grade(machine)

    def grade(self, submission: Automaton) -> Report:
        try:
            standard = self._standard.over(submission)
            machine = submission.over(standard.reference.alphabet)
        except InputError as error:
            return Report("invalid", 0.0, str(error), problems=[Note("unreadable", str(error))])
        if standard.construction:
            machine = standard.construction.with_captions_in_names(machine)
        notices = find_notices(machine, standard.rules)
        report = Report("undecided", 0.0, UNDECIDED, notices=notices, machine=machine)
        breaches = standard.breaches(machine)
        decision = None
        with suppress(OverBudget):
            decision = standard.decide(machine, Budget(self.limits.work))
        if decision and (dfa := decision.submission_dfa):
            report = replace(report, minimal_states=dfa.size, fingerprint=dfa.fingerprint())
        if breaches or (decision and not decision.comparison.equivalent):
            return self._incorrect(report, machine, standard, breaches, decision)
        if decision:
            return _scored(replace(report, verdict="correct", summary="Correct."), score.FULL_MARKS)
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
        mend = find_repair(machine, standard) if drawn else None
        hints = [breach.hint for breach in breaches if breach.hint]
        report = replace(
            report, verdict="incorrect", problems=problems, repair=mend.as_dict() if mend else None
        )

        difference = None
        if decision and not decision.comparison.equivalent:
            comparison, difference = decision.comparison, _difference(decision, standard)
            examples = find_counterexamples(machine, comparison, difference)
            if drawn and "wrong_subset" not in broken:
                hints += find_hints(machine, standard, mend, examples)
            report = replace(
                report,
                summary=describe(machine, examples[0]),
                witness=comparison.witness,
                reference_accepts=comparison.reference_accepts,
                witness_shortest=comparison.shortest,
                counterexamples=examples,
                patterns=find_patterns(difference, standard.reversed_dfa) if difference else (),
            )
        else:
            report = replace(report, summary=problems[0].message)
        report = replace(report, hints=hints)

        if not self.partial_credit:
            return _scored(report, score.ALL_OR_NOTHING)
        right_language = bool(decision and decision.comparison.equivalent)
        dfa = decision.submission_dfa if decision else None
        evidence = score.Evidence(machine, broken, right_language, report.witness, dfa, difference, mend)
        return _scored(report, score.partial_credit(evidence, standard, self._standard.reference.alphabet))


def _difference(decision: Decision, standard: Standard) -> Difference | None:
    if decision.submission_dfa and decision.reference_dfa:
        with suppress(OverBudget):
            return Difference(
                decision.submission_dfa, decision.reference_dfa, standard.budget(DIFFERENCE_WORK)
            )
    return None


def _scored(report: Report, result: score.Score) -> Report:
    return replace(report, score=result.value, score_basis=result.basis, score_reason=result.reason)


def grade(
    submission: Automaton | bytes | str,
    reference: Automaton | bytes | str,
    kind: str = "any",
    *,
    complete: bool = False,
    max_states: int | None = None,
    given: Automaton | bytes | str | None = None,
    partial_credit: bool = True,
    limits: Limits = DEFAULT_LIMITS,
) -> Report:
    """Grade one answer. Bytes and text are read as by `load`.

    An unreadable submission gets an `invalid` report. An unusable reference raises InputError.
    """

    def read(source: Automaton | bytes | str) -> Automaton:
        return source if isinstance(source, Automaton) else load(source, limits=limits)

    exercise = Exercise(
        read(reference),
        kind,
        complete=complete,
        max_states=max_states,
        given=None if given is None else read(given),
        partial_credit=partial_credit,
        limits=limits,
    )
    return (
        exercise.grade(submission) if isinstance(submission, Automaton) else exercise.grade_file(submission)
    )
