"""The cheapest choice of roles, by best-first search.

Walk the student's machine from its start beside the minimal DFA. At an edge into a state that has no
role yet there are two choices: keep the edge, which gives that state its role, or pay one edit to point it
elsewhere. When the walk ends with a role unfilled, give it to any idle state, or add a state, and walk on.
Every repair is reached this way. Partial choices wait in one queue for each lower bound on their cost, so
the first to finish is the cheapest, and a search that is cut short still proves a lower bound. Within one
bound, those that keep the student's start go first.
"""

from collections import defaultdict
from typing import NamedTuple

from automata.core.limits import Budget
from automata.finite.repair.roles import RoleCosts, RoleMap

FEW_EDITS = 2
MOST_TIES = 4
TIES_WORK = 500


class Finding(NamedTuple):
    cheapest: list[RoleMap]
    """Equally cheap choices, if any was found."""
    lower_bound: int
    """No repair has fewer edits than this."""


class _Partial(NamedTuple):
    cost: int
    earlier: list[tuple[int, int]]
    """States and their roles in the order chosen. The list is shared, and only `known` of them count."""
    known: int
    chosen: tuple[int, int] | None
    """One more state and its role."""
    walked: int
    """How many of the assigned states have had all their edges followed."""
    edge: int
    """How many edges of the next one have."""
    added: frozenset[int]
    """Roles that new states fill."""
    refused: frozenset[tuple[int, int]]
    """States, each with a role that it may not take here: the choice that keeps the edge covers that."""


def cheapest_roles(costs: RoleCosts, ceiling: int, budget: Budget, few_edits_budget: Budget) -> Finding:
    """The cheapest choice below `ceiling`. The search for one or two edits has a budget of its own."""
    search = _Search(costs, ceiling)
    for bound in range(ceiling):
        spending = few_edits_budget if bound <= FEW_EDITS else budget
        for moved in (False, True):
            waiting = search.waiting[bound, moved]
            while waiting:
                search.work = 0
                role_of = search.advance(waiting.pop(), bound)
                if role_of is not None:
                    return Finding(search.ties(role_of, waiting, bound), bound)
                if search.work > spending.left:
                    return Finding([], bound)
                spending.spend(search.work)
    return Finding([], ceiling)


class _Search:
    def __init__(self, costs: RoleCosts, ceiling: int) -> None:
        self.costs = costs
        self.ceiling = ceiling
        self.work = 0
        self.edges = [list(targets.items()) for targets in costs.targets]
        self.required = frozenset(costs.required)
        self.cheapest_added = min(costs.add_cost[role] for role in costs.required)
        self.certain = [min(pair) for pair in zip(costs.illegal, costs.idle_cost, strict=True)]
        """What each state costs whatever becomes of it. This much is paid at the outset."""
        self.removals_unpaid = costs.must_remove and not any(self.certain)
        self.waiting: defaultdict[tuple[int, bool], list[_Partial]] = defaultdict(list)
        """By lower bound, and by whether the start is moved."""

        cost = sum(self.certain) + len(costs.starts) - 1
        nothing = _Partial(cost, [], 0, None, 0, 0, frozenset(), frozenset())
        unfilled = len(self.required)
        refused = frozenset((state, 0) for state in costs.starts)
        self._push(nothing._replace(cost=cost + 1, refused=refused), 0, unfilled)
        for state in costs.starts:
            self._push(
                nothing._replace(cost=cost + self._extra_cost(state, 0), chosen=(state, 0)), 1, unfilled - 1
            )

    def ties(self, first: RoleMap, waiting: list[_Partial], bound: int) -> list[RoleMap]:
        """If the first choice leaves a state idle, a short look for others that cost the same."""
        found, self.work = [first], 0
        while (
            waiting and len(found[-1]) < self.costs.size and len(found) < MOST_TIES and self.work < TIES_WORK
        ):
            if (role_of := self.advance(waiting.pop(), bound)) is not None:
                found.append(role_of)
        return found

    def _wait(self, partial: _Partial, bound: int) -> None:
        self.waiting[bound, (self.costs.starts[0], 0) in partial.refused].append(partial)

    def _extra_cost(self, state: int, role: int) -> int:
        return self.costs.own_cost(state, role) - self.certain[state]

    def _bound(self, cost: int, assigned: int, added: int, unfilled: int) -> int:
        """Roles beyond what the idle states can take need new states. In a minimal DFA, idle states beyond
        what the roles can take (one more for the dead state) need removing."""
        costs = self.costs
        short = max(0, unfilled - (costs.size - assigned))
        if costs.limit is not None and not costs.fits(assigned + unfilled - short, added + short):
            return self.ceiling
        if self.removals_unpaid:
            cost += max(0, costs.size - assigned - unfilled - 1)
        return cost + short * self.cheapest_added

    def _push(self, partial: _Partial, assigned: int, unfilled: int, floor: int = 0) -> None:
        self.work += 2
        bound = self._bound(partial.cost, assigned, len(partial.added), unfilled)
        if bound < self.ceiling:
            self._wait(partial, max(bound, floor))

    def advance(self, partial: _Partial, bound: int) -> RoleMap | None:
        """Walk on for as long as the cost stays within the bound, queueing each other choice."""
        cost, earlier, known, chosen, walked, edge, added, refused = partial
        order = earlier[:known]
        if chosen:
            order.append(chosen)
        role_of = dict(order)
        filled = {*role_of.values(), *added}
        unfilled = len(self.required - filled)
        costs = self.costs
        self.work += 4 + (len(order) + len(self.required)) // 8
        slack = bound - self._bound(cost, len(order), len(added), unfilled)

        while walked < len(order) and slack >= 0:
            state, role = order[walked]
            if edge == len(self.edges[state]):
                walked, edge = walked + 1, 0
                continue
            symbol, targets = self.edges[state][edge]
            edge += 1
            self.work += 1
            wanted = costs.next_roles[role][symbol]
            if wanted in map(role_of.get, targets):
                continue
            idle = [t for t in targets if t not in role_of and (t, wanted) not in refused]
            if not idle or (costs.one_each and wanted in filled):
                cost, slack = cost + 1, slack - 1
                continue

            known, left = len(order), unfilled - (wanted in self.required and wanted not in filled)
            self.work += 4
            if cost + 1 < self.ceiling:
                refusing = refused.union((target, wanted) for target in idle)
                cut = _Partial(cost + 1, order, known, None, walked, edge, added, refusing)
                self._push(cut, known, unfilled, bound)
            for other in idle[1:]:
                price = cost + self._extra_cost(other, wanted)
                kept = _Partial(price, order, known, (other, wanted), walked, edge, added, refused)
                self._push(kept, known + 1, left, bound)
            order.append((idle[0], wanted))
            role_of[idle[0]] = wanted
            filled.add(wanted)
            cost, unfilled = cost + self._extra_cost(idle[0], wanted), left
            slack = bound - self._bound(cost, len(order), len(added), unfilled)

        here = _Partial(cost, order, len(order), None, walked, edge, added, refused)
        if slack < 0:
            self._push(here, len(order), unfilled, bound)
        elif unfilled:
            role = min(self.required - filled)
            new_state = here._replace(cost=cost + costs.add_cost[role], added=added | {role})
            self._push(new_state, len(order), unfilled - 1, bound)
            self._push_idle_states(role, here, role_of, unfilled - 1, bound)
        elif (total := cost + self._idle_cost(role_of, len(added))) <= bound:
            return role_of
        else:
            self._wait(here, total)
            if costs.undrawn is not None and costs.undrawn not in filled and self._cuts_to_dead(role_of):
                self._push_idle_states(costs.undrawn, here, role_of, 0, bound)
        return None

    def _cuts_to_dead(self, role_of: RoleMap) -> bool:
        """Whether some edge has to go. Pointing it at a dead state costs the same, and saves removing one."""
        costs = self.costs
        return costs.must_remove and any(
            costs.next_roles[role][symbol] == costs.undrawn
            for state, role in role_of.items()
            for symbol in costs.targets[state]
        )

    def _push_idle_states(
        self, role: int, here: _Partial, role_of: RoleMap, unfilled: int, bound: int
    ) -> None:
        cost, order, known, _, walked, edge, added, refused = here
        self.work += self.costs.size // 8
        for state in reversed(range(self.costs.size)):
            if state not in role_of and (state, role) not in refused:
                price = cost + self._extra_cost(state, role)
                partial = _Partial(price, order, known, (state, role), walked, edge, added, refused)
                self.work += 1 + len(self.edges[state]) // 4
                self._push(partial, known + 1, unfilled, bound)

    def _idle_cost(self, role_of: RoleMap, added: int) -> int:
        """What the states left without a role cost beyond what was paid at the outset."""
        costs = self.costs
        idle = [state for state in range(costs.size) if state not in role_of]
        surplus = 0 if costs.limit is None else costs.size + added - costs.limit
        paid = sum(self.certain[state] for state in idle)
        return max(surplus, sum(costs.idle_cost[state] for state in idle)) - paid
