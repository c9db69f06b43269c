"""Equivalence of two NFAs without their DFAs: bisimulation up to congruence (Bonchi and Pous, 2013).

Run both subset constructions side by side, breadth first, looking for a pair of sets of which only one
accepts. A pair need not be followed if it can be put together from earlier pairs by union and
transitivity: any word that tells it apart also tells one of those apart. The earlier pair was reached by
an earlier word, so skipping never loses the first of the shortest witnesses.
"""

from collections.abc import Sequence
from contextlib import suppress

from automata.core.bit_sets import members
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import word_to
from automata.finite.nfa import BITS_PER_STEP, Nfa, image

Pair = tuple[int, int]
Row = Sequence[int]

STEPS_PER_PAIR = 16
"""What remembering a pair costs at least. With a charge for wide sets, a step buys about 24 bytes."""

RULES_PER_STEP = 3


def first_difference(left: Nfa, right: Nfa, budget: Budget) -> list[str] | None:
    """The symbols of the first shortest word that just one accepts, or None if there is no such word."""
    both = Union(left, right, budget)
    with suppress(OverBudget), budget.at_most(budget.left // 2):
        with suppress(OverBudget), budget.at_most(budget.left // 2):
            both.add_similar_states(budget)
        return both.search(budget, up_to_congruence=True)
    # Checking for congruence takes longer with each pair. Where it skips few, going without reaches further.
    return both.search(budget, up_to_congruence=False)


class Union:
    """Two NFAs over one alphabet as one, with the states of the right numbered after those of the left."""

    def __init__(self, left: Nfa, right: Nfa, budget: Budget) -> None:
        self.size = left.size + right.size
        self.width = 1 + self.size // BITS_PER_STEP
        self.starts = (left.start, right.start << left.size)
        self.accepting = left.accepting | right.accepting << left.size
        self.moves: dict[str, Row] = {}
        """Of the symbols that act alike in both machines, only the first."""
        seen = set()
        for symbol in left.alphabet:
            ours, theirs = left.moves[symbol], right.moves[symbol]
            if (id(ours), id(theirs)) not in seen:
                seen.add((id(ours), id(theirs)))
                budget.spend(self.size + (right.size - theirs.count(0)) * (self.size // 192))
                self.moves[symbol] = ours + [targets << left.size for targets in theirs]

    def add_similar_states(self, budget: Budget) -> None:
        """Let every set also hold the states that its members simulate. That changes no set's language.

        Copies of a state then always occur together, which settles a renamed machine at once.
        """
        below = self._simulated(budget)
        budget.spend(self.width * sum(targets.bit_count() for row in self.moves.values() for targets in row))
        self.moves = {
            symbol: [image(targets, below) for targets in row] for symbol, row in self.moves.items()
        }
        self.starts = (image(self.starts[0], below), image(self.starts[1], below))

    def _simulated(self, budget: Budget) -> list[int]:
        """For each state, those whose every move and acceptance it can match. Assume all, then strike out."""
        budget.spend(self.size * self.size // 8)
        everything = (1 << self.size) - 1
        rejecting = everything & ~self.accepting
        below = [everything if self.accepting >> state & 1 else rejecting for state in range(self.size)]
        changed = True
        while changed:
            changed = False
            for state in reversed(range(self.size)):
                for row in self.moves.values():
                    budget.spend(self.width * (1 + row[state].bit_count() + below[state].bit_count()))
                    unmatched = ~image(row[state], below)
                    for other in members(below[state]):
                        if row[other] & unmatched:
                            below[state] ^= 1 << other
                            changed = True
        return below

    def search(self, budget: Budget, *, up_to_congruence: bool) -> list[str] | None:
        pairs: list[Pair] = []
        came_from: list[tuple[int, str]] = []
        seen: set[bytes] = set()
        key_length = self.size // 4 + 1

        def is_new(ours: int, theirs: int) -> bool:
            # Integers that differ by a shift of 61 bits have one hash, which would make the set slow.
            key = (ours << self.size | theirs).to_bytes(key_length)
            if ours == theirs or key in seen:
                return False
            seen.add(key)
            budget.spend(STEPS_PER_PAIR + self.size // 48)
            return not (
                up_to_congruence
                and self._grows_to(ours, theirs, pairs, budget)
                and self._grows_to(theirs, ours, pairs, budget)
            )

        if self._disagree(*self.starts):
            return []
        if is_new(*self.starts):
            pairs.append(self.starts)
            came_from.append((0, ""))
        for index, (ours, theirs) in enumerate(pairs):
            budget.spend(len(self.moves) * self.width * (4 + ours.bit_count() + theirs.bit_count()))
            for symbol, row in self.moves.items():
                pair = image(ours, row), image(theirs, row)
                if self._disagree(*pair):
                    return [*word_to(index, came_from), symbol]
                if is_new(*pair):
                    pairs.append(pair)
                    came_from.append((index, symbol))
        return None

    def _disagree(self, ours: int, theirs: int) -> bool:
        return bool(ours & self.accepting) != bool(theirs & self.accepting)

    def _grows_to(self, subset: int, goal: int, rules: list[Pair], budget: Budget) -> bool:
        """Whether `subset` comes to cover `goal`, taking in both sets of each pair of which it covers one."""
        while goal | subset != subset:
            budget.spend(1 + self.width * len(rules) // RULES_PER_STEP)
            unused = []
            for rule in rules:
                ours, theirs = rule
                if ours | subset == subset or theirs | subset == subset:
                    subset |= ours | theirs
                else:
                    unused.append(rule)
            if len(unused) == len(rules):
                return False
            rules = unused
        return True
