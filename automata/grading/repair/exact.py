"""The cheapest choice of roles, by best-first search.

Walk the student's machine from its start beside the minimal DFA. At an edge into a state that has no
role yet there are two choices: keep the edge, which gives that state its role, or pay one edit to point it
elsewhere. When the walk ends with a role unplayed, give it to any idle state, or add a state, and walk on.
Every repair is reached this way. Partial choices wait in one queue for each lower bound on their cost, so
the first to finish is the cheapest, and a search that is cut short still proves a lower bound.
"""

from collections import defaultdict
from typing import NamedTuple

from automata.grading.repair.roles import Cast, Casting
from automata.limits import Budget

FEW_EDITS = 2


class Finding(NamedTuple):
    cast: Cast | None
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
    """How many of the players have had all their edges followed."""
    edge: int
    """How many edges of the next player have."""
    added: frozenset[int]
    """Roles that new states play."""
    refused: frozenset[tuple[int, int]]
    """A state may not take a role that an edge was redirected to avoid giving it."""


def cheapest_cast(casting: Casting, ceiling: int, budget: Budget, slips_budget: Budget) -> Finding:
    """The cheapest cast below `ceiling`. The search for one or two slips has an allowance of its own."""
    search = _Search(casting, ceiling)
    for bound in range(ceiling):
        waiting = search.waiting[bound]
        allowance = slips_budget if bound <= FEW_EDITS else budget
        while waiting:
            search.work = 0
            cast = search.advance(waiting.pop(), bound)
            if cast is not None:
                return Finding(cast, bound)
            if search.work > allowance.left:
                return Finding(None, bound)
            allowance.spend(search.work)
    return Finding(None, ceiling)


class _Search:
    def __init__(self, casting: Casting, ceiling: int) -> None:
        self.casting = casting
        self.ceiling = ceiling
        self.work = 0
        self.edges = [list(targets.items()) for targets in casting.targets]
        self.required = frozenset(casting.required)
        self.cheapest_added = min(casting.add_cost[role] for role in casting.required)
        self.certain = [min(pair) for pair in zip(casting.illegal, casting.idle_cost, strict=True)]
        """What each state costs whatever becomes of it. This much is paid at the outset."""
        self.removals_unpaid = casting.must_remove and not any(self.certain)
        self.waiting: defaultdict[int, list[_Partial]] = defaultdict(list)

        cost = sum(self.certain) + len(casting.starts) - 1
        nothing = _Partial(cost, [], 0, None, 0, 0, frozenset(), frozenset())
        unplayed = len(self.required)
        refused = frozenset((state, 0) for state in casting.starts)
        self._offer(nothing._replace(cost=cost + 1, refused=refused), 0, unplayed)
        for state in casting.starts:
            self._offer(
                nothing._replace(cost=cost + self._price(state, 0), chosen=(state, 0)), 1, unplayed - 1
            )

    def _price(self, state: int, role: int) -> int:
        return self.casting.own_cost(state, role) - self.certain[state]

    def _bound(self, cost: int, players: int, added: int, unplayed: int) -> int:
        """Roles beyond what the idle states can take need new states. In a minimal DFA, idle states beyond
        what the roles can take (one more for the dead state) need removing."""
        casting = self.casting
        short = max(0, unplayed - (casting.size - players))
        if casting.limit is not None and not casting.fits(players + unplayed - short, added + short):
            return self.ceiling
        if self.removals_unpaid:
            cost += max(0, casting.size - players - unplayed - 1)
        return cost + short * self.cheapest_added

    def _offer(self, partial: _Partial, players: int, unplayed: int, floor: int = 0) -> None:
        self.work += 2
        bound = self._bound(partial.cost, players, len(partial.added), unplayed)
        if bound < self.ceiling:
            self.waiting[max(bound, floor)].append(partial)

    def advance(self, partial: _Partial, bound: int) -> Cast | None:
        """Walk on for as long as the cost stays within the bound, queueing each other choice."""
        cost, earlier, known, chosen, walked, edge, added, refused = partial
        order = earlier[:known]
        if chosen:
            order.append(chosen)
        cast = dict(order)
        played = {*cast.values(), *added}
        unplayed = len(self.required - played)
        casting = self.casting
        self.work += 4 + (len(order) + len(self.required)) // 8
        slack = bound - self._bound(cost, len(order), len(added), unplayed)

        while walked < len(order) and slack >= 0:
            state, role = order[walked]
            if edge == len(self.edges[state]):
                walked, edge = walked + 1, 0
                continue
            symbol, targets = self.edges[state][edge]
            edge += 1
            self.work += 1
            wanted = casting.next_roles[role][symbol]
            if wanted in map(cast.get, targets):
                continue
            idle = [t for t in targets if t not in cast and (t, wanted) not in refused]
            if not idle or (casting.one_each and wanted in played):
                cost, slack = cost + 1, slack - 1
                continue

            known, left = len(order), unplayed - (wanted in self.required and wanted not in played)
            self.work += 4
            if cost + 1 < self.ceiling:
                refusing = refused.union((target, wanted) for target in idle)
                cut = _Partial(cost + 1, order, known, None, walked, edge, added, refusing)
                self._offer(cut, known, unplayed, bound)
            for other in idle[1:]:
                price = cost + self._price(other, wanted)
                kept = _Partial(price, order, known, (other, wanted), walked, edge, added, refused)
                self._offer(kept, known + 1, left, bound)
            order.append((idle[0], wanted))
            cast[idle[0]] = wanted
            played.add(wanted)
            cost, unplayed = cost + self._price(idle[0], wanted), left
            slack = bound - self._bound(cost, len(order), len(added), unplayed)

        here = _Partial(cost, order, len(order), None, walked, edge, added, refused)
        if slack < 0:
            self._offer(here, len(order), unplayed, bound)
        elif unplayed:
            role = min(self.required - played)
            new_state = here._replace(cost=cost + casting.add_cost[role], added=added | {role})
            self._offer(new_state, len(order), unplayed - 1, bound)
            self._offer_to_idle(role, here, cast, unplayed - 1, bound)
        elif (total := cost + self._idle_cost(cast, len(added))) <= bound:
            return cast
        else:
            self.waiting[total].append(here)
            if casting.undrawn is not None and casting.undrawn not in played and self._cuts_to_dead(cast):
                self._offer_to_idle(casting.undrawn, here, cast, 0, bound)
        return None

    def _cuts_to_dead(self, cast: Cast) -> bool:
        """Whether some edge has to go. Pointing it at a dead state costs the same, and saves removing one."""
        casting = self.casting
        return casting.must_remove and any(
            casting.next_roles[role][symbol] == casting.undrawn
            for state, role in cast.items()
            for symbol in casting.targets[state]
        )

    def _offer_to_idle(self, role: int, here: _Partial, cast: Cast, unplayed: int, bound: int) -> None:
        cost, order, known, _, walked, edge, added, refused = here
        self.work += self.casting.size // 8
        for state in reversed(range(self.casting.size)):
            if state not in cast and (state, role) not in refused:
                price = cost + self._price(state, role)
                partial = _Partial(price, order, known, (state, role), walked, edge, added, refused)
                self.work += 1 + len(self.edges[state]) // 4
                self._offer(partial, known + 1, unplayed, bound)

    def _idle_cost(self, cast: Cast, added: int) -> int:
        """What the states left without a role cost beyond what was paid at the outset."""
        casting = self.casting
        idle = [state for state in range(casting.size) if state not in cast]
        surplus = 0 if casting.limit is None else casting.size + added - casting.limit
        paid = sum(self.certain[state] for state in idle)
        return max(surplus, sum(casting.idle_cost[state] for state in idle)) - paid
