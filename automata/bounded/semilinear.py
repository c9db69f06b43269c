"""How often each symbol occurs in the words of a grammar: Parikh's theorem.

The counts are a finite union of linear sets. Order does not matter to them, so the grammar is a system of
equations in an algebra where concatenation commutes. Each group of variables that derive each other is solved
by Newton's method, which there is exact after as many rounds as the group has variables (Esparza, Kiefer and
Luttenberger), and after one if no rule has two of them.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add, sub
from typing import NamedTuple

from automata.core.graphs import components
from automata.core.limits import Budget
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar

Vector = tuple[int, ...]
_MOST_STEPS = 60
"""In a search that only makes a set simpler."""


class Linear(NamedTuple):
    """The base plus any number of each period."""

    base: Vector
    periods: tuple[Vector, ...] = ()


Semilinear = tuple[Linear, ...]


def parikh_image(grammar: Grammar, symbols: Sequence[str], budget: Budget) -> Semilinear:
    """With a place for each of these symbols. Others are not counted. Raises OverBudget."""
    grammar, algebra = without_useless(grammar), _Algebra(len(symbols), budget)
    known: dict[str, Semilinear] = {
        terminal: (Linear(tuple(int(terminal == symbol) for symbol in symbols)),)
        for terminal in grammar.alphabet
    }
    groups = recursive_groups(grammar)
    group_of = {variable: place for place, group in enumerate(groups) for variable in group}
    used = (s for left, right in grammar.rules for s in right if group_of.get(s) != group_of[left])
    used_outside = {grammar.start, *used}
    for group in groups:
        sides = {variable: grammar.alternatives[variable] for variable in group}
        is_linear = all(sum(s in sides for s in right) <= 1 for rights in sides.values() for right in rights)
        known |= dict.fromkeys(group, ())
        known |= {
            variable: algebra.union(*(algebra.product(known[s] for s in right) for right in rights))
            for variable, rights in sides.items()
        }
        wanted = used_outside.intersection(group) if is_linear else set(group)
        for _ in range(1 if is_linear else len(group) + 1):
            closer = _newton_round(sides, wanted, known, algebra)
            if all(closer[variable] == known[variable] for variable in wanted):
                break
            known |= closer
    return known[grammar.start]


def recursive_groups(grammar: Grammar) -> list[list[str]]:
    """The groups of variables that derive each other, each after all those that it uses."""
    number = {variable: place for place, variable in enumerate(grammar.variables)}
    uses = {
        place: [place, *(number[s] for right in grammar.alternatives[variable] for s in right if s in number)]
        for variable, place in number.items()
    }
    return [[grammar.variables[place] for place in sorted(group)] for group in components(uses)]


def _newton_round(
    sides: dict[str, list[Form]], wanted: set[str], known: dict[str, Semilinear], algebra: "_Algebra"
) -> dict[str, Semilinear]:
    """Solves the equations in which all but one variable of each rule have what is known of them so far."""
    rows: dict[str, dict[str | None, Semilinear]] = {variable: {None: known[variable]} for variable in sides}
    for variable, row in rows.items():
        for right in sides[variable]:
            for place in (place for place, symbol in enumerate(right) if symbol in sides):
                beside = algebra.product(known[s] for s in right[:place] + right[place + 1 :])
                row[right[place]] = algebra.union(row.get(right[place], ()), beside)
    wanted_first = sorted(rows, key=lambda variable: variable not in wanted)
    for variable in reversed(wanted_first):
        loop = algebra.star(rows[variable].pop(variable, ()))
        own = rows[variable] = {key: algebra.product([loop, each]) for key, each in rows[variable].items()}
        if variable not in wanted:
            del rows[variable]
        algebra.budget.spend(len(rows))
        for row in rows.values():
            if factor := row.pop(variable, ()):
                for key, each in own.items():
                    row[key] = algebra.union(row.get(key, ()), algebra.product([factor, each]))
    return {variable: row[None] for variable, row in rows.items()}


def is_sum(vector: Vector, periods: Sequence[Vector], budget: Budget) -> bool:
    """Whether a short search finds that it is a sum of these periods."""
    pending, seen = [vector] if min(vector, default=0) >= 0 else [], {vector}
    while pending and len(seen) < _MOST_STEPS:
        if not any(rest := pending.pop()):
            return True
        budget.spend(1 + len(periods))
        for period in periods:
            if min(less := tuple(map(sub, rest, period))) >= 0 and less not in seen:
                seen.add(less)
                pending.append(less)
    return False


class _Algebra:
    """Each operation is exact. In its result, and so in its operands, no two linear sets can be joined."""

    def __init__(self, size: int, budget: Budget) -> None:
        self.budget, self.zero = budget, (0,) * size
        self.one: Semilinear = (Linear(self.zero),)

    def union(self, *sets: Semilinear) -> Semilinear:
        """Two linear sets of one operand are not compared again."""
        operand_of = {each: place for place, some in enumerate(sets) for each in some}
        pending = sorted(operand_of, key=lambda s: (-sum(s.base), s))
        kept: list[Linear] = []
        while pending:
            new = pending.pop()
            own = operand_of.get(new)
            others = [old for old in kept if own is None or operand_of.get(old) != own]
            self.budget.spend(2 + 2 * len(others) + (len(kept) - len(others)) // 8)
            for old in others:
                if joined := self._joined(old, new) or self._joined(new, old):
                    if joined != old:
                        kept.remove(old)
                        pending.append(joined)
                    break
            else:
                kept.append(new)
        return tuple(sorted(kept))

    def product(self, factors: Iterable[Semilinear]) -> Semilinear:
        return reduce(self._times, factors, self.one)

    def star(self, repeated: Semilinear) -> Semilinear:
        return self.product(
            self.union(self.one, (self._linear(base, [base, *periods]),)) for base, periods in repeated
        )

    def _times(self, first: Semilinear, second: Semilinear) -> Semilinear:
        if self.one in (first, second):
            return second if first == self.one else first
        self.budget.spend(4 * len(first) * len(second))
        for single, moved in ((first, second), (second, first)):
            if len(single) == 1 and not single[0].periods:
                shift = single[0].base
                return tuple(Linear(tuple(map(add, base, shift)), periods) for base, periods in moved)
        sums = (
            self._linear(tuple(map(add, one.base, other.base)), one.periods + other.periods)
            for one in first
            for other in second
        )
        return self.union(*((each,) for each in sums))

    def _linear(self, base: Vector, periods: Iterable[Vector]) -> Linear:
        needed: list[Vector] = []
        for period in sorted(set(periods), key=lambda period: (sum(period), period)):
            if not is_sum(period, needed, self.budget):
                needed.append(period)
        return Linear(base, tuple(needed))

    def _joined(self, first: Linear, second: Linear) -> Linear | None:
        """Their union, if the second lies in the first, or is the first with one more period, used."""
        step = tuple(map(sub, second.base, first.base))
        if min(step, default=0) < 0:
            return None
        if all(p in first.periods or is_sum(p, first.periods, self.budget) for p in (step, *second.periods)):
            return first
        if step in second.periods:
            wider = self._linear(first.base, [*first.periods, step])
            return wider if wider.periods == second.periods else None
        return None
