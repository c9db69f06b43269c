"""Matching a compact expression against many words at once.

An expression turns the places where it may begin into those where it can end. What a factor did with some
places is remembered, so matching an edited expression costs little more than the edited part.
"""

from automata.core.limits import Budget
from automata.finite.repair.samples import Samples, after_any_number
from automata.regex.repair.compact import EMPTY, FACTOR_OR_BAR, ONE_SYMBOL, SET, Legend


class Matcher:
    """For the samples as they are when it is made."""

    def __init__(self, legend: Legend, samples: Samples, budget: Budget) -> None:
        self.legend, self.samples, self.budget = legend, samples, budget
        self._before_factor: dict[str, int | None] = {}
        self._known: dict[tuple[str, int], int] = {}

    def misjudged(self, expression: str) -> int:
        samples = self.samples
        return self.run(expression, samples.starts) & samples.ends ^ samples.in_language

    def run(self, expression: str, start: int) -> int:
        ends, here, known = 0, start, self._known
        factors = FACTOR_OR_BAR.findall(expression)
        self.budget.spend(1 + len(factors) // 4)
        for factor in factors:
            if factor == "|":
                ends, here = ends | here, start
            elif here:
                after = known.get((factor, here))
                if after is None:
                    after = known[factor, here] = self._factor(factor, here)
                here = after
        return ends | here

    def _factor(self, factor: str, here: int) -> int:
        if (before := self._before(factor)) is not None:
            return (here & before) << 1
        if factor[-1] == ")":
            return self.run(factor[1:-1], here)
        if factor == EMPTY:
            return here
        body, (least, most) = factor[:-1], self.legend.repeats[factor[-1]]
        for _ in range(least):
            here, previous = self.run(body, here), here
            if here == previous:
                break
        if most is None and (before := self._before(body)) is not None:
            return after_any_number(here, before)
        reached, repeats = here, least
        while here and repeats != most:
            here = self.run(body, here) & ~reached
            reached, repeats = reached | here, repeats + 1
        return reached

    def _before(self, factor: str) -> int | None:
        """For a factor that matches one symbol, the places before such a symbol."""
        if factor not in self._before_factor:
            places = None
            if ONE_SYMBOL.fullmatch(factor):
                symbols = frozenset().union(*(self.legend.sets[member] for member in SET.findall(factor)))
                places = sum(these for symbol, these in self.samples.before.items() if symbol in symbols)
            self._before_factor[factor] = places
        return self._before_factor[factor]
