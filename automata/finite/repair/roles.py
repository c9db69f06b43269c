"""Repairing a DFA, seen as giving each of its states a role: one state of the minimal DFA.

In a correct DFA every reachable state has a role. It accepts when its role does, and each of its edges leads
to a state whose role is the one that the minimal DFA goes to. So a choice of roles settles the repair. Flip
the states and redirect the edges that do not fit, and add a state for each role that is unfilled. A state
with no role is idle, and ends up unreachable. The smallest repair is the cheapest choice of roles, which
`exact` searches for and `alignment` estimates.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from automata.core.limits import Budget
from automata.finite.dfa import Dfa
from automata.finite.grading.rules import Rules
from automata.finite.grading.shape import renamed
from automata.finite.machine import Automaton
from automata.finite.repair.edits import fresh_names

RoleMap = Mapping[int, int]
"""The role of each state that has one."""


class Goal(NamedTuple):
    """The DFA whose states are the roles."""

    dfa: Dfa
    dead: int | None
    """The role that a missing edge stands for, if there is one."""
    names: Sequence[str] = ()
    """What the state in each role must be called, where the rules say."""
    named_for: Mapping[str, Sequence[int]] = {}
    """The roles that each state's present name already fits."""


class RoleCosts:
    """The cost in edits of every choice of roles, for one machine and one goal."""

    def __init__(self, machine: Automaton, goal: Goal, rules: Rules, budget: Budget) -> None:
        dfa, symbols = goal.dfa, {symbol: place for place, symbol in enumerate(machine.alphabet)}
        budget.spend((len(machine.states) + dfa.size) * (1 + len(symbols)))
        number = {state: place for place, state in enumerate(machine.states)}
        self.machine, self.goal, self.complete = machine, goal, rules.complete
        self.size = len(number)
        self.next_roles = [[row[role] for row in dfa.table] for role in range(dfa.size)]
        self.undrawn = None if rules.complete else goal.dead
        """The role that needs no state, because edges to it may be left out."""
        self.required = [role for role in range(dfa.size) if role != self.undrawn or role == 0]
        self.add_cost = [1 + sum(role != self.undrawn for role in roles) for roles in self.next_roles]

        self.limit = rules.max_states
        self.one_each = rules.minimal or rules.named_by_sets
        self.must_remove = rules.minimal
        self.may_remove = self.one_each or (self.limit is not None and self.size > self.limit)

        self.starts = [number[state] for state in machine.starts]
        self.targets: list[dict[int, list[int]]] = [{} for _ in number]
        """For each state, where its edges on each symbol go."""
        self.illegal = [0] * self.size
        """The edits that each state needs whatever its role, to obey the rules for a DFA."""
        for source, label, target in machine.transitions:
            self.illegal[number[source]] += 1
            if label in symbols:
                self.targets[number[source]].setdefault(symbols[label], []).append(number[target])
        for state, targets in enumerate(self.targets):
            self.illegal[state] += (len(symbols) - len(targets)) * rules.complete - len(targets)
        self.idle_cost = [
            1 if self.must_remove else min(edits, 1) if self.may_remove else edits for edits in self.illegal
        ]
        """The least that a state with no role costs."""
        self._own_costs: dict[tuple[int, int], int] = {}

    def own_cost(self, state: int, role: int) -> int:
        """The edits that a state needs in this role, apart from where its present edges point."""
        cost = self._own_costs.get((state, role))
        if cost is None:
            name, following = self.machine.states[state], self.next_roles[role]
            cost = self.illegal[state] + ((name in self.machine.accepting) != self.goal.dfa.accepting[role])
            if not self.complete:
                present = sum(following[symbol] != self.undrawn for symbol in self.targets[state])
                cost += self.add_cost[role] - 1 - present
            if self.goal.names:
                cost += role not in self.goal.named_for[name]
            self._own_costs[state, role] = cost
        return cost

    def fits(self, assigned: int, added: int) -> bool:
        """Whether the state limit leaves room for so many."""
        return self.limit is None or (assigned if self.may_remove else self.size) + added <= self.limit

    def repaired(self, role_of: RoleMap) -> tuple[Automaton, dict[str, str]] | None:
        """The machine with every state made to fit its role, and the new names. Idle states remain.

        None if a name that the rules call for is taken by an idle state.
        """
        goal, machine = self.goal, self.machine
        new_names = {
            machine.states[state]: goal.names[role]
            for state, role in sorted(role_of.items())
            if goal.names and role not in goal.named_for[machine.states[state]]
        }
        machine = renamed(machine, new_names) if new_names else machine
        states, roles, fresh = list(machine.states), dict(role_of), fresh_names(machine)
        state_with = {role: state for state, role in reversed(list(role_of.items()))}
        for role in self._needed(role_of):
            if role not in state_with:
                state_with[role] = len(states)
                roles[len(states)] = role
                states.append(goal.names[role] if goal.names else next(fresh))
        if len(set(states)) < len(states):
            return None

        def choose(present: Sequence[int], role: int, optional: bool) -> int | None:
            kept = next((target for target in present if roles.get(target) == role), None)
            return kept if kept is not None or (optional and role not in state_with) else state_with[role]

        edges = []
        for state, name in enumerate(states):
            targets = self.targets[state] if state < self.size else {}
            for place, symbol in enumerate(machine.alphabet):
                present = targets.get(place, [])
                if state in roles:
                    role = self.next_roles[roles[state]][place]
                    optional = role == self.undrawn
                    target = None if optional and not present else choose(present, role, optional)
                else:
                    target = present[0] if present else state if self.complete else None
                if target is not None:
                    edges.append((name, symbol, states[target]))
        accepting = frozenset(
            name
            for state, name in enumerate(states)
            if (goal.dfa.accepting[roles[state]] if state in roles else name in machine.accepting)
        )
        start = next((state for state in self.starts if roles.get(state) == 0), state_with[0])
        fitted = replace(
            machine,
            states=tuple(states),
            starts=(states[start],),
            accepting=accepting,
            transitions=tuple(edges),
        )
        return fitted, new_names

    def _needed(self, role_of: RoleMap) -> list[int]:
        """The roles that the start and the assigned states lead to."""
        roles = list(dict.fromkeys([0, *role_of.values()]))
        seen = {*roles, self.undrawn}
        for role in roles:
            for following in self.next_roles[role]:
                if following not in seen:
                    seen.add(following)
                    roles.append(following)
        return roles
