"""The roles in a `subset` exercise: sets of the NFA's states, each with the name that it must have."""

from collections.abc import Iterable

from automata.core.limits import Budget
from automata.finite.dfa import Dfa
from automata.finite.grading.construction import Construction
from automata.finite.machine import Automaton
from automata.finite.repair.roles import Goal, RoleMap

READING_WORK = 10
"""For each character of a name."""


def reachable_sets(machine: Automaton, construction: Construction, budget: Budget) -> Goal:
    return _goal(machine, construction, (), budget)


def as_named(machine: Automaton, construction: Construction, budget: Budget) -> tuple[Goal, RoleMap]:
    """Give each state the set that its name says, the unreachable ones too."""
    budget.spend(sum(map(len, machine.states)) * READING_WORK)
    written = [subset for state in machine.states for subset in construction.names.readings(state)[:1]]
    goal = _goal(machine, construction, written, budget)
    state_with = {min(roles): place for place, roles in enumerate(goal.named_for.values()) if roles}
    return goal, {place: role for role, place in state_with.items()}


def _goal(machine: Automaton, construction: Construction, others: Iterable[int], budget: Budget) -> Goal:
    """The sets that the start, or any of the others, leads to."""
    nfa, names = construction.source.nfa, construction.names
    subsets = list(dict.fromkeys([nfa.start, *others]))
    role = {subset: place for place, subset in enumerate(subsets)}
    for subset in subsets:
        budget.spend((4 + len(machine.alphabet)) * (1 + subset.bit_count()))
        for target in (nfa.step(subset, symbol) for symbol in machine.alphabet):
            if role.setdefault(target, len(subsets)) == len(subsets):
                subsets.append(target)
    table = [[role[nfa.step(subset, symbol)] for subset in subsets] for symbol in machine.alphabet]
    return Goal(
        Dfa(machine.alphabet, table, [bool(subset & nfa.accepting) for subset in subsets]),
        role.get(0),
        [names.show(subset) for subset in subsets],
        {state: [role[s] for s in names.readings(state) if s in role] for state in machine.states},
    )
