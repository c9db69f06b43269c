"""Run the searches that suit an answer, and keep the smallest repair that passes the exercise.

A repair is checked like any other answer before it is kept. It is called smallest only when a search
that tries everything has ruled out every smaller number of edits. Of two equally small repairs, the
better one keeps the student's start, and then abandons fewer of their states.
"""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.feedback import Repair
from automata.finite.formalism import FORMALISM
from automata.finite.grading.shape import in_standard_order, is_deterministic, trimmed
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair import subset_roles
from automata.finite.repair.alignment import likely_roles
from automata.finite.repair.edits import edits_between
from automata.finite.repair.exact import cheapest_roles
from automata.finite.repair.merging import merge_alike
from automata.finite.repair.resemblance import likenesses
from automata.finite.repair.roles import Goal, RoleCosts, RoleMap
from automata.finite.repair.witness_search import Work, fewest_edits
from automata.grading.report import Edit

MOST_EDITS = 100
MOST_EDITS_TO_AN_NFA = 10
"""A longer repair of an NFA only rebuilds it as a DFA, which teaches nothing."""

# Budgets, in steps of work. One or two slips decide most scores, so they get the most.
PREPARATION_WORK = 300_000
SLIP_WORK = 400_000
ALIGNMENT_WORK = 150_000
DFA_SEARCH_WORK = 25_000
QUICK_DFA_SEARCH_WORK = 2_000
"""For a DFA that the student did not draw, where the smallest repair need not be proved."""
NFA_SEARCH_WORK = Work(PREPARATION_WORK, SLIP_WORK, 8_000, 3_500)
NFA_SHORTCUT_WORK = Work(PREPARATION_WORK, 100_000, 5_000, 0)
"""The same, when looking for a shortcut through nondeterminism in an answer that has none."""
RESEMBLANCE_WORK = 4_000
CHECK_WORK = 2_000_000


class CheckedRepair(NamedTuple):
    """A repair that has been checked."""

    machine: Automaton
    edits: list[Edit]
    smallest: bool = False

    def reported(self, standard: Standard) -> Repair:
        checked = standard.within.checked_up_to if standard.within else None
        return Repair(self.edits, FORMALISM.to_document(self.machine), self.smallest, checked_up_to=checked)


def find_repair(
    machine: Automaton, standard: Standard, dfa_work: int = DFA_SEARCH_WORK
) -> CheckedRepair | None:
    """The result is the same whatever the order of the machine's states and edges."""
    finder = _Finder(in_standard_order(machine), standard, dfa_work)
    rules, reference = standard.rules, standard.reference
    if standard.within and not standard.construction:
        lower_bound = finder.on_valid_input()
    elif rules.minimal and is_deterministic(machine):
        lower_bound = finder.as_minimal_dfa()
    elif rules.deterministic:
        lower_bound = finder.as_dfa()
    elif rules.max_states is not None and machine.graph.size > rules.max_states:
        finder.as_dfa()
        finder.as_usual_nfa()
        lower_bound = 1
    elif is_deterministic(machine):
        finder.as_dfa()
        expected = not rules.expressions or (reference.expression is None and not is_deterministic(reference))
        lower_bound = finder.as_nfa(NFA_SEARCH_WORK if expected else NFA_SHORTCUT_WORK)
    else:
        finder.most_edits, finder.dfa_work = MOST_EDITS_TO_AN_NFA, QUICK_DFA_SEARCH_WORK
        lower_bound = finder.as_nfa(NFA_SEARCH_WORK)
        if finder.best is None:
            finder.as_dfa()
    if finder.best is None:
        return None
    repaired, edits, _ = finder.best
    place = {state: number for number, state in enumerate(machine.states)}
    states = tuple(sorted(repaired.states, key=lambda state: place.get(state, len(place))))
    return CheckedRepair(replace(repaired, states=states), edits, len(edits) <= max(1, lower_bound))


class _Finder:
    def __init__(self, machine: Automaton, standard: Standard, dfa_work: int) -> None:
        self.machine = machine
        self.standard = standard
        self.dfa_work = dfa_work
        self.most_edits = MOST_EDITS
        self.best: CheckedRepair | None = None

    @property
    def ceiling(self) -> int:
        return len(self.best.edits) if self.best else self.most_edits + 1

    def as_nfa(self, work: Work) -> int:
        """Look among all automata. Returns a number of edits that no repair is below."""
        ceiling = self.ceiling + bool(self.best and _moves_start(self.best))
        repaired, lower_bound = fewest_edits(self.machine, self.standard, ceiling, work)
        if repaired:
            self._consider(repaired, {})
        elif self.ceiling > lower_bound:
            self.as_usual_nfa()
        return lower_bound

    def on_valid_input(self) -> int:
        """The reference's DFA is then only one of many that are right, so the wrong words lead the search."""
        rules, deterministic = self.standard.rules, is_deterministic(self.machine)
        if rules.minimal and deterministic:
            self.as_minimal_dfa()
        else:
            self.as_dfa()
        if rules.deterministic and not deterministic:
            return 0
        return self.as_nfa(NFA_SEARCH_WORK)

    def as_usual_nfa(self) -> None:
        for usual in self.standard.usual_nfas:
            with suppress(OverBudget):
                for likeness in likenesses(self.machine, usual, self.standard.budget(RESEMBLANCE_WORK)):
                    if len(likeness.starts) <= len(self.machine.starts):
                        self._consider(likeness, {})

    def as_minimal_dfa(self) -> int:
        """Merge the states that behave alike. If that is not enough, search, and merge first only where
        the search would move the start instead. Returns a number of edits that no repair is below."""
        merged, merges = merge_alike(self.machine)
        if merges:
            self.keep_if_better(CheckedRepair(merged, merges))
        if self.best:
            return len(merges)
        lower_bound = self.as_dfa()
        if merges and self.best and _moves_start(self.best):
            rest = _Finder(in_standard_order(merged), self.standard, self.dfa_work)
            rest.as_dfa()
            if (
                rest.best
                and not _moves_start(rest.best)
                and set(rest.best.machine.states) <= set(merged.states)
            ):
                self.keep_if_better(CheckedRepair(rest.best.machine, merges + rest.best.edits))
        return lower_bound

    def as_dfa(self) -> int:
        """Look among DFAs. Returns a number of edits that no repair to a DFA is below."""
        machine, standard = self.machine, self.standard
        preparation = standard.budget(PREPARATION_WORK)
        try:
            if standard.construction:
                goal, role_of = subset_roles.as_named(machine, standard.construction, preparation)
                self._consider_roles(RoleCosts(machine, goal, standard.rules, preparation), role_of)
                goal = subset_roles.reachable_sets(machine, standard.construction, preparation)
            elif standard.dfa:
                goal = Goal(standard.dfa, standard.dead)
            else:
                return 0
            if goal.dfa.size - len(machine.states) > self.most_edits:
                return 0
            costs = RoleCosts(machine, goal, standard.rules, preparation)
        except OverBudget:
            return 0

        found, lower_bound = cheapest_roles(
            costs, self.ceiling, standard.budget(self.dfa_work), standard.budget(SLIP_WORK)
        )
        for role_of in found:
            self._consider_roles(costs, role_of)
        if self.ceiling > lower_bound:
            for likely in likely_roles(costs, standard.budget(ALIGNMENT_WORK)):
                self._consider_roles(costs, likely)
        return lower_bound

    def _consider_roles(self, costs: RoleCosts, role_of: RoleMap) -> None:
        if result := costs.repaired(role_of):
            repaired, new_names = result
            if costs.may_remove and self.standard.breaches(repaired):
                repaired = trimmed(repaired)
            self._consider(repaired, new_names)

    def _consider(self, repaired: Automaton, new_names: dict[str, str]) -> None:
        self.keep_if_better(CheckedRepair(repaired, edits_between(self.machine, repaired, new_names)))

    def keep_if_better(self, repair: CheckedRepair) -> None:
        best = self.best
        better = self._rank(repair) < self._rank(best) if best else len(repair.edits) < self.ceiling
        if better and not self.standard.breaches(repair.machine):
            with suppress(OverBudget):
                if self.standard.check(repair.machine, self.standard.budget(CHECK_WORK)).equivalent:
                    self.best = repair

    def _rank(self, repair: CheckedRepair) -> tuple[int, bool, int]:
        abandoned = set(self.machine.states) - repair.machine.reachable()
        return len(repair.edits), _moves_start(repair), len(abandoned)


def _moves_start(repair: CheckedRepair) -> bool:
    return any(edit["code"] == "move_start" for edit in repair.edits)
