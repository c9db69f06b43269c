"""A good choice of roles, quickly, for a machine too far from correct to search exactly.

A state probably plays a role when the two agree about accepting and their neighbours probably play the
neighbouring roles. Spreading that likeness over all pairs for a few rounds (similarity flooding) suggests
a cast, and changing one state's role at a time then improves it for as long as that saves edits.
"""

from collections import Counter
from collections.abc import Iterator
from math import fsum

from automata.errors import OverBudget
from automata.grading.repair.roles import Cast, Casting
from automata.limits import Budget

ROUNDS = 6
MISFIT = 0.4
"""How much of a pair's likeness is left for each edit that the state needs in that role."""


def likely_casts(casting: Casting, budget: Budget) -> Iterator[Cast]:
    """One cast from following the edges as they are, and one from likeness where that is affordable."""
    try:
        yield _improved(casting, _as_drawn(casting), budget)
        yield _improved(casting, _by_likeness(casting, budget), budget)
    except OverBudget:
        return


def _as_drawn(casting: Casting) -> dict[int, int]:
    """Each role goes to the first state without one that the machine reaches in it."""
    cast, played, queue = {casting.starts[0]: 0}, {0}, [casting.starts[0]]
    for state in queue:
        for symbol, (target, *_) in casting.targets[state].items():
            role = casting.next_roles[cast[state]][symbol]
            if target not in cast and role not in played:
                cast[target] = role
                played.add(role)
                queue.append(target)
    return cast


def _by_likeness(casting: Casting, budget: Budget) -> dict[int, int]:
    states, roles = range(casting.size), range(casting.script.dfa.size)
    edges = [
        (state, symbol, t) for state in states for symbol, ts in casting.targets[state].items() for t in ts
    ]
    budget.spend((len(edges) + casting.size) * len(roles) * ROUNDS // 2)
    fit = [[MISFIT ** (casting.own_cost(s, role) - casting.illegal[s]) for role in roles] for s in states]
    likeness = fit
    for _ in range(ROUNDS):
        support = [[0.1] * len(roles) for _ in states]
        for state in casting.starts:
            support[state][0] += 1
        for state, symbol, target in edges:
            here, there, onward, back = likeness[state], likeness[target], support[target], support[state]
            for role, following in enumerate(casting.script.dfa.table[symbol]):
                both = here[role] * there[following]
                back[role] += there[following] + both
                onward[following] += here[role] / 2 + both
        likeness = _balanced(
            [[a * b * b for a, b in zip(*rows, strict=True)] for rows in zip(fit, support, strict=True)]
        )

    cast: dict[int, int] = {}
    played = set()
    for _, state, role in sorted((-likeness[s][role], s, role) for s in states for role in roles):
        if state not in cast and role not in played:
            cast[state] = role
            played.add(role)
    return cast


def _balanced(likeness: list[list[float]]) -> list[list[float]]:
    """Scale the roles and then the states to equal totals, so that a popular one does not draw everybody."""
    totals = [fsum(column) or 1.0 for column in zip(*likeness, strict=True)]
    rows = [[value / total for value, total in zip(row, totals, strict=True)] for row in likeness]
    return [[value / total for value in row] for row in rows for total in [fsum(row) or 1.0]]


def _improved(casting: Casting, cast: dict[int, int], budget: Budget) -> Cast:
    """Give each state in turn its cheapest role, or none, until nothing changes."""
    entering: list[list[tuple[int, int]]] = [[] for _ in range(casting.size)]
    for state, targets in enumerate(casting.targets):
        for symbol, reached in targets.items():
            for target in set(reached) - {state}:
                entering[target].append((state, symbol))
    players = Counter(cast.values())
    shareable = not casting.one_each and casting.limit is None

    def cost(state: int, role: int | None, offered: Counter[int]) -> int:
        if role is None:
            return casting.idle_cost[state]
        edits = casting.own_cost(state, role) - offered[role]
        for symbol, reached in casting.targets[state].items():
            wanted = casting.next_roles[role][symbol]
            edits += not any((role if t == state else cast.get(t)) == wanted for t in reached)
        return edits - (casting.add_cost[role] if not players[role] and role != casting.undrawn else 0)

    changed = True
    while changed:
        changed = False
        for state in range(casting.size):
            present = cast.pop(state, None)
            if present is not None:
                players[present] -= 1
            offered = Counter(
                casting.next_roles[cast[p]][symbol] for p, symbol in entering[state] if p in cast
            )
            offered[0] += state in casting.starts
            open_roles = [
                role
                for role in range(casting.script.dfa.size)
                if not players[role] or (shareable and role in offered)
            ]
            budget.spend(
                casting.script.dfa.size // 8 + (2 + len(open_roles)) * (1 + len(casting.targets[state]))
            )
            best = min([present, None, *open_roles], key=lambda role: cost(state, role, offered))
            if best is not None:
                cast[state] = best
                players[best] += 1
            changed |= best != present
    return cast
