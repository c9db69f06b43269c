"""What an answer is checked against: the reference's language over one alphabet, and the problem's rules."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget, Limits
from automata.finite.dfa import Dfa
from automata.finite.equivalence import Comparison, Decision, affordable_dfa, compare_by_probing, decide
from automata.finite.grading.construction import Construction
from automata.finite.grading.rules import DFA_RULES, Breach, Rules, minimality_breaches
from automata.finite.grading.shape import is_deterministic, trimmed
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.operations import reverse

REVERSAL_WORK = 50_000
PROBING_WORK = 20_000
CONVERSIONS = frozenset({"nondeterministic", "epsilon_move", "not_minimal", "wrong_subset"})


@dataclass(frozen=True)
class Standard:
    """Nothing here depends on any answer, so one of these serves them all."""

    reference: Automaton
    rules: Rules
    given: Automaton | None
    limits: Limits
    dfa: Dfa | None
    """The reference's minimal DFA, unless it is too large to build."""
    infer_given: bool = True

    @classmethod
    def prepare(
        cls, reference: Automaton, rules: Rules, given: Automaton | None, limits: Limits
    ) -> "Standard":
        for language in (reference, given):
            _check_regular(language)
        dfa = affordable_dfa(reference, Budget(limits.work), limits)
        return cls(reference, rules, given and given.over(reference.alphabet), limits, dfa)

    def over(self, machine: Automaton) -> "Standard":
        """The same standard, widened to any other symbols that this machine has."""
        reference = self.reference.over(machine.alphabet)
        if reference is self.reference:
            return self
        wider = Standard.prepare(reference, self.rules, self.given, self.limits)
        return replace(wider, infer_given=self.infer_given)

    def budget(self, steps: int) -> Budget:
        """A budget for one piece of feedback, apart from the verdict's and never above it."""
        return Budget(min(steps, self.limits.work))

    def decide(self, machine: Automaton, budget: Budget) -> Decision:
        dfa = self.dfa
        return decide(
            machine,
            self.reference,
            budget,
            reference_dfa=dfa,
            reference_explodes=dfa is None,
            limits=self.limits,
        )

    def check(self, candidate: Automaton, budget: Budget) -> Comparison:
        """For a possible repair. If the reference's DFA is too large, a repair's is not worth attempting."""
        if self.dfa:
            return self.decide(candidate, budget).comparison
        with suppress(OverBudget), budget.at_most(min(PROBING_WORK, budget.left // 10)):
            return compare_by_probing(candidate, self.reference, budget)
        limits = self.limits._replace(subsets=0)
        return decide(candidate, self.reference, budget, reference_explodes=True, limits=limits).comparison

    def breaches(self, machine: Automaton) -> list[Breach]:
        breaches = self.rules.form_breaches(machine)
        drawn = machine.expression is None
        if self.construction and drawn and is_deterministic(machine):
            breaches += self.construction.breaches(machine)
        if self.rules.minimal and drawn and is_deterministic(machine):
            breaches += minimality_breaches(machine)
        return breaches

    @cached_property
    def construction(self) -> Construction | None:
        """For a `subset` exercise, that of the NFA which the student is shown."""
        if not self.rules.named_by_sets:
            return None
        return Construction(self.given if self.given and self.given.expression is None else self.reference)

    @cached_property
    def starting_point(self) -> Automaton | None:
        """What the problem gives. A reference that has yet to be converted may be taken to be that."""
        if self.given is not None or not self.infer_given:
            return self.given
        unconverted = any(breach.problem.code in CONVERSIONS for breach in self.breaches(self.reference))
        return self.reference if unconverted else None

    @cached_property
    def given_dfa(self) -> Dfa | None:
        return affordable_dfa(self.given, Budget(self.limits.work), self.limits) if self.given else None

    @cached_property
    def for_any_dfa(self) -> "Standard":
        """The same language with no rule but determinism."""
        return replace(self, rules=DFA_RULES, given=None)

    @cached_property
    def dead(self) -> int | None:
        """The state of `dfa` from which nothing is accepted, if there is one."""
        dfa = self.dfa
        if dfa is None:
            return None
        rejecting = (state for state, accepts in enumerate(dfa.accepting) if not accepts)
        return next((state for state in rejecting if all(row[state] == state for row in dfa.table)), None)

    @cached_property
    def fewest_states(self) -> int | None:
        """The size of the smallest DFA for the language, with a dead state only if the rules need one."""
        if self.dfa is None:
            return None
        return max(1, self.dfa.size - (self.dead is not None and not self.rules.complete))

    @cached_property
    def reversed_dfa(self) -> Dfa | None:
        """The minimal DFA of the reference's words written backwards, where that is cheap."""
        with suppress(OverBudget):
            return minimal_dfa(reverse(self.reference), self.budget(REVERSAL_WORK))
        return None

    @cached_property
    def usual_nfas(self) -> list[Automaton]:
        """Correct NFAs that a student may have had in mind.

        One is the instructor's drawing. The other is deterministic when read backwards, as the textbook's
        NFA for "ends in 011" is, and does not depend on how the reference was written.
        """
        reference, backwards = self.reference, self.reversed_dfa
        usual = [] if reference.expression is not None or is_deterministic(reference) else [reference]
        if backwards and backwards.edges <= REVERSAL_WORK:
            usual.append(trimmed(reverse(backwards.to_automaton())))
        return usual


def _check_regular(language: object) -> None:
    """The library's caller may pass whatever `read_language` returned."""
    if language is not None and not isinstance(language, Automaton):
        from automata.languages.evaluation import not_regular
        from automata.languages.predicates import Predicate

        if isinstance(language, Predicate):
            raise not_regular(language)
        raise InputError("This kind of exercise needs an automaton or a regular expression as its reference.")
