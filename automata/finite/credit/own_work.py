"""Telling work that a slip or two has left with a stock language from a stock answer, or from padding.

Such work has more in it than the stock language needs. `dfa` is the minimal DFA of the answer's language.
"""

from contextlib import suppress
from dataclasses import replace

from automata.core.errors import OverBudget
from automata.core.graphs import adjacency, connected
from automata.finite.credit.mistakes import FEW_MISTAKES, find_mistakes
from automata.finite.credit.stock import Stock, live_states, longest_word
from automata.finite.dfa import Dfa
from automata.finite.grading.shape import trimmed
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.finder import CheckedRepair, find_repair

COMPARING_WORK = 300_000


def is_own_expression(expression: Automaton, symbols: int, stock: Stock, dfa: Dfa) -> bool:
    """For one with a single mistake, and so many symbols.

    A list has no brackets. Any other stock expression has each symbol once for each state, and once more.
    """
    if stock.yields_to_a_slip:
        return True
    if longest_word(dfa) is not None:
        return "(" in (expression.expression or "")
    used = {label for _, label, _ in expression.transitions if label}
    return symbols > len(used) * (len(live_states(dfa)) + 1)


def is_own_drawing(
    machine: Automaton, repair: CheckedRepair, stock: Stock, dfa: Dfa, standard: Standard
) -> bool:
    """As it is drawn, or without its unreachable states."""
    if not _is_padded(machine, repair, standard) and _shows_work(machine, repair, stock, dfa, standard):
        return True
    core = trimmed(machine)
    of_core = None if core is machine else find_repair(core, standard)
    return of_core is not None and _shows_work(core, of_core, stock, dfa, standard)


def _shows_work(
    machine: Automaton, repair: CheckedRepair, stock: Stock, dfa: Dfa, standard: Standard
) -> bool:
    """In a subset construction, the names of the states show that the problem was read."""
    mistakes = find_mistakes(machine, repair).number
    if mistakes == 1 and (stock.yields_to_a_slip or (standard.construction and len(machine.states) > 1)):
        return True
    return mistakes <= FEW_MISTAKES and _has_spare_states(machine, repair.machine, dfa)


def _is_padded(machine: Automaton, repair: CheckedRepair, standard: Standard) -> bool:
    """Whether it has unreachable states that are not just work which a slip has cut off."""
    if len(machine.reachable()) == len(machine.states):
        return False
    left_out = set(machine.states) - repair.machine.reachable()
    if standard.reference.expression is None and len(machine.states) <= len(standard.reference.states):
        return bool(left_out)
    return bool(left_out) or has_solution_beside(machine, standard)


def _has_spare_states(machine: Automaton, repaired: Automaton, dfa: Dfa) -> bool:
    """Whether the repair uses states that the drawing's own language has no need of, traps apart."""
    leading_on = {source for source, _, target in machine.transitions if source != target}
    traps = set(machine.states) - leading_on - machine.accepting
    used = (repaired.reachable() & repaired.productive() & set(machine.states)) - traps
    if not used <= machine.reachable() & machine.productive():
        return True
    return longest_word(dfa) is None and len(used) > len(live_states(dfa))


def has_solution_beside(machine: Automaton, standard: Standard) -> bool:
    """Whether a whole correct machine stands apart from all that the start reaches."""
    backwards = adjacency((target, source) for source, _, target in machine.transitions)
    attached = connected(machine.reachable(), backwards)
    budget = standard.budget(COMPARING_WORK)
    with suppress(OverBudget):
        for state in machine.states:
            if state not in attached:
                budget.spend(len(machine.states) + len(machine.transitions))
                if standard.check(replace(machine, starts=(state,)), budget).equivalent:
                    return True
    return False
