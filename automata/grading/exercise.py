"""One exercise: a reference and its rules, prepared once and used for any number of answers."""

from automata.equivalence import compare_minimal
from automata.errors import InputError, Note, OverBudget
from automata.formats import load
from automata.grading.report import Report
from automata.limits import DEFAULT_LIMITS, Budget, Limits
from automata.machine import Automaton
from automata.minimization import minimal_dfa
from automata.words import show_word

KINDS = ("any", "dfa", "nfa", "epsilon-free", "regex", "minimal", "subset")


class Exercise:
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
        self.complete = complete
        self.max_states = max_states
        self.given = given
        self.partial_credit = partial_credit
        self.limits = limits

    def grade_file(
        self,
        data: bytes | str,
        filename: str | None = None,
        *,
        alphabet: tuple[str, ...] | None = None,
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
        machine = submission.over(self.reference.alphabet)
        budget = Budget(self.limits.work)
        try:
            minimal = minimal_dfa(machine, budget)
            comparison = compare_minimal(
                minimal, minimal_dfa(self.reference.over(machine.alphabet), budget), budget
            )
        except OverBudget as error:
            return Report("undecided", 0.0, str(error), machine=machine)
        return Report(
            "correct" if comparison.equivalent else "incorrect",
            float(comparison.equivalent),
            "Correct." if comparison.witness is None else f"Wrong on {show_word(comparison.witness)}.",
            comparison.witness,
            comparison.reference_accepts,
            minimal.size,
            minimal.fingerprint(),
            notices=machine.notices,
            machine=machine,
        )


def grade(submission: Automaton, reference: Automaton, kind: str = "any") -> Report:
    return Exercise(reference, kind).grade(submission)
