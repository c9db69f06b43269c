"""A good choice of roles, quickly, for a machine too far from correct to search exactly.

A state probably has a role when the two agree about accepting and their neighbours probably have the
neighbouring roles. Spreading that likeness over all pairs for a few rounds (similarity flooding) suggests
a choice, and changing one state's role at a time then improves it for as long as that saves edits.
"""

from collections import Counter
from collections.abc import Iterator
from math import fsum

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.finite.repair.roles import RoleCosts, RoleMap

ROUNDS = 6
MISFIT = 0.4
"""How much of a pair's likeness is left for each edit that the state needs in that role."""


def likely_roles(costs: RoleCosts, budget: Budget) -> Iterator[RoleMap]:
    """One choice from following the edges as they are, and one from likeness where that is affordable."""
    try:
        yield _improved(costs, _as_drawn(costs), budget)
        yield _improved(costs, _by_likeness(costs, budget), budget)
    except OverBudget:
        return


def _as_drawn(costs: RoleCosts) -> dict[int, int]:
    """Each role goes to the first state without one that the machine reaches in it."""
    role_of, filled, queue = {costs.starts[0]: 0}, {0}, [costs.starts[0]]
    for state in queue:
        for symbol, (target, *_) in costs.targets[state].items():
            role = costs.next_roles[role_of[state]][symbol]
            if target not in role_of and role not in filled:
                role_of[target] = role
                filled.add(role)
                queue.append(target)
    return role_of


def _by_likeness(costs: RoleCosts, budget: Budget) -> dict[int, int]:
    states, roles = range(costs.size), range(costs.goal.dfa.size)
    edges = [
        (state, symbol, t) for state in states for symbol, ts in costs.targets[state].items() for t in ts
    ]
    budget.spend((len(edges) + costs.size) * len(roles) * ROUNDS // 2)
    fit = [[MISFIT ** (costs.own_cost(s, role) - costs.illegal[s]) for role in roles] for s in states]
    likeness = fit
    for _ in range(ROUNDS):
        support = [[0.1] * len(roles) for _ in states]
        for state in costs.starts:
            support[state][0] += 1
        for state, symbol, target in edges:
            here, there, onward, back = likeness[state], likeness[target], support[target], support[state]
            for role, following in enumerate(costs.goal.dfa.table[symbol]):
                both = here[role] * there[following]
                back[role] += there[following] + both
                onward[following] += here[role] / 2 + both
        likeness = _balanced(
            [[a * b * b for a, b in zip(*rows, strict=True)] for rows in zip(fit, support, strict=True)]
        )

    role_of: dict[int, int] = {}
    filled = set()
    for _, state, role in sorted((-likeness[s][role], s, role) for s in states for role in roles):
        if state not in role_of and role not in filled:
            role_of[state] = role
            filled.add(role)
    return role_of


def _balanced(likeness: list[list[float]]) -> list[list[float]]:
    """Scale the roles and then the states to equal totals, so that no role attracts every state."""
    totals = [fsum(column) or 1.0 for column in zip(*likeness, strict=True)]
    rows = [[value / total for value, total in zip(row, totals, strict=True)] for row in likeness]
    return [[value / total for value in row] for row in rows for total in [fsum(row) or 1.0]]


def _improved(costs: RoleCosts, role_of: dict[int, int], budget: Budget) -> RoleMap:
    """Give each state in turn its cheapest role, or none, until nothing changes."""
    entering: list[list[tuple[int, int]]] = [[] for _ in range(costs.size)]
    for state, targets in enumerate(costs.targets):
        for symbol, reached in targets.items():
            for target in set(reached) - {state}:
                entering[target].append((state, symbol))
    assigned = Counter(role_of.values())
    shareable = not costs.one_each and costs.limit is None

    def cost(state: int, role: int | None, offered: Counter[int]) -> int:
        if role is None:
            return costs.idle_cost[state]
        edits = costs.own_cost(state, role) - offered[role]
        for symbol, reached in costs.targets[state].items():
            wanted = costs.next_roles[role][symbol]
            edits += not any((role if t == state else role_of.get(t)) == wanted for t in reached)
        return edits - (costs.add_cost[role] if not assigned[role] and role != costs.undrawn else 0)

    changed = True
    while changed:
        changed = False
        for state in range(costs.size):
            present = role_of.pop(state, None)
            if present is not None:
                assigned[present] -= 1
            offered = Counter(
                costs.next_roles[role_of[p]][symbol] for p, symbol in entering[state] if p in role_of
            )
            offered[0] += state in costs.starts
            open_roles = [
                role
                for role in range(costs.goal.dfa.size)
                if not assigned[role] or (shareable and role in offered)
            ]
            budget.spend(costs.goal.dfa.size // 8 + (2 + len(open_roles)) * (1 + len(costs.targets[state])))
            best = min([present, None, *open_roles], key=lambda role: cost(state, role, offered))
            if best is not None:
                role_of[state] = best
                assigned[best] += 1
            changed |= best != present
    return role_of
