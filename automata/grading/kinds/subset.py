"""`subset`: the DFA that the subset construction makes of one NFA, with each state named by its set."""

from contextlib import suppress
from dataclasses import replace

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.finite.grading.kind import FiniteKind, check_state_limit
from automata.finite.grading.rules import DFA_RULES
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.subsets import subset_construction
from automata.grading.kind import Question, Steps, Withheld


class SubsetKind(FiniteKind):
    starts_from_reference = True
    withheld = {
        "wrong_subset": Withheld(
            "repair",
            "Your machine does not follow the subset construction at every step. Check that each "
            "state is named by its set, then the start, each edge, and which states accept.",
        )
    }

    def standard(self, question: Question[Automaton]) -> Standard:
        if question.given is not None:
            question = replace(question, reference=question.reference.over(question.given.alphabet))
        return super().standard(question)

    def check_solvable(self, standard: Standard) -> None:
        assert standard.construction
        source, limits = standard.construction.source, standard.limits
        _check_source(source, standard)
        nfa = source.nfa  # Outside the `suppress`: a source too large for bit sets is the instructor's error.
        fewest = standard.fewest_states
        with suppress(OverBudget):
            _, subsets = subset_construction(nfa, Budget(limits.work), limits.subsets)
            fewest = sum(1 for subset in subsets if subset or standard.rules.complete)
        check_state_limit(standard.rules, fewest)

    def warnings_about_given(self, given: Automaton | None) -> list[Note]:
        if given is None or given.expression is not None:
            message = (
                "Students cannot see the NFA whose subsets they must name. Show the reference as the given."
            )
            return [Note("nothing_given", message)]
        if not DFA_RULES.form_breaches(given):
            message = "The given NFA is already deterministic, so every set has one state."
            return [Note("nothing_to_construct", message)]
        return []

    def steps(self, question: Question[Automaton]) -> Steps:
        return Steps("determinize", question.reference)


def _check_source(source: Automaton, standard: Standard) -> None:
    if source.expression is not None:
        raise InputError("A subset exercise needs an NFA to start from, not a regular expression.")
    if source.graph.size > len(source.states):
        raise InputError("A subset exercise needs an NFA whose edges each read at most one symbol.")
    if source is not standard.reference:
        witness = standard.decide(source, Budget(standard.limits.work)).comparison.witness
        if witness is not None:
            raise InputError(f"The given NFA and the reference disagree about the word {quote(witness)}.")


KIND = SubsetKind(
    label="Subset construction",
    asked_for="The DFA from the subset construction, each state named by its set",
    rules=replace(DFA_RULES, named_by_sets=True),
)
