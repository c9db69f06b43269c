"""What an answer is checked against: the reference's language over one alphabet, and the problem's rules."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import split_word
from automata.finite.dfa import Dfa
from automata.finite.equivalence import (
    EQUIVALENT,
    MOST_STATES_TRIED_BRIEFLY,
    Comparison,
    Decision,
    affordable_dfa,
    brief_work,
    compare_briefly,
    compare_by_probing,
    decide,
)
from automata.finite.feedback.difference import Difference
from automata.finite.grading.construction import Construction
from automata.finite.grading.rules import DFA_RULES, Breach, Rules, minimality_breaches
from automata.finite.grading.shape import is_deterministic, trimmed
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.operations import reverse
from automata.finite.repair.samples import Word, sample_words
from automata.finite.subsets import TooManySubsets, subset_construction

if TYPE_CHECKING:
    from automata.languages.within import Within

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
    within: "Within | None" = None
    """The only words that are compared."""

    @classmethod
    def prepare(
        cls,
        reference: Automaton,
        rules: Rules,
        given: Automaton | None,
        limits: Limits,
        within: "Within | None" = None,
    ) -> "Standard":
        for language in (reference, given):
            _check_regular(language)
        dfa = affordable_dfa(reference, Budget(limits.work), limits)
        if within and dfa is None:
            raise InputError("The reference's DFA is too large to be compared on the valid input alone.")
        return cls(reference, rules, given and given.over(reference.alphabet), limits, dfa, within=within)

    def over(self, machine: Automaton) -> "Standard":
        """The same standard, widened to any other symbols that this machine has."""
        reference = self.reference.over(machine.alphabet)
        if reference is self.reference:
            return self
        wider = Standard.prepare(reference, self.rules, self.given, self.limits, self.within)
        return replace(wider, infer_given=self.infer_given)

    def budget(self, steps: int) -> Budget:
        """A budget for one piece of feedback, apart from the verdict's and never above it."""
        return Budget(min(steps, self.limits.work))

    def decide(self, machine: Automaton, budget: Budget) -> Decision:
        """The DFAs are of the whole languages, even where only some words are compared."""
        dfa = self.dfa
        if dfa is None and self._is_plainly_right(machine, budget) and self.every_dfa_is_too_large:
            return Decision(EQUIVALENT, None, None)
        decision = decide(
            machine,
            self.reference,
            budget,
            reference_dfa=dfa,
            reference_explodes=dfa is None,
            limits=self.limits,
        )
        witness = decision.comparison.witness
        if self.within is None or witness is None:
            return decision
        if self.within.has(split_word(witness, self.reference.alphabet), budget):
            return decision
        wrong = self.difference(decision, budget).first_words(1)
        comparison = Comparison(True)
        if wrong:
            word, in_language = wrong[0]
            listed = self.within.checked_up_to
            shortest = listed is None or len(split_word(word, self.reference.alphabet)) <= listed
            comparison = Comparison(False, word, in_language, shortest)
        return decision._replace(comparison=comparison)

    def _is_plainly_right(self, machine: Automaton, budget: Budget) -> bool:
        if machine.alphabet != self.reference.alphabet:
            return False
        return compare_briefly(machine, self.reference, Budget(brief_work(budget))) == EQUIVALENT

    @cached_property
    def every_dfa_is_too_large(self) -> bool:
        """Whether the language's minimal DFA is known to have more states than an answer may have subsets.

        A reference may explode though its language has a small DFA. But the subsets of a reversed DFA are
        the states of the minimal one (Brzozowski), so no right answer has fewer.
        """
        if self.reversed_dfa is None:
            return False
        most = self.limits.subsets + MOST_STATES_TRIED_BRIEFLY
        try:
            subset_construction(reverse(self.reversed_dfa.to_automaton()).nfa, Budget(self.limits.work), most)
        except OverBudget as error:
            return isinstance(error, TooManySubsets)
        return False

    def difference(self, decision: Decision, budget: Budget) -> Difference:
        """Raises OverBudget, also where one of the DFAs was too large to build."""
        _, ours, theirs = decision
        if ours is None or theirs is None:
            raise OverBudget("This machine takes more work to analyse than the limit allows.")
        return Difference(ours, theirs, budget, self.within.dfa_over(ours.alphabet) if self.within else None)

    def checked_up_to(self, dfa: Dfa | None) -> int | None:
        """For a right answer with this minimal DFA. None if it is proved."""
        return self.within.checked_up_to if self.within and dfa != self.dfa else None

    @cached_property
    def valid(self) -> Dfa | None:
        """The DFA of the words that are compared, unless all are."""
        return self.within.dfa_over(self.reference.alphabet) if self.within else None

    @property
    def is_exact(self) -> bool:
        """Whether what a `Difference` says holds of all the words that count."""
        return self.within is None or self.within.checked_up_to is None

    def samples(self) -> dict[Word, bool]:
        """Words to try a possible repair on, each with whether it is in the language."""
        words = sample_words(self.dfa)
        if self.within is None or self.dfa is None:
            return words
        listed = sorted({*words, *sample_words(self.valid)}, key=lambda word: (len(word), word))
        return {word: self.dfa.accepts(word) for word in listed if self.within.dfa.accepts(word)}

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
        """The size of the smallest DFA for the language, with a dead state only if the rules need one.

        None where only some words are compared, since a smaller DFA may then do.
        """
        if self.dfa is None or self.within:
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
