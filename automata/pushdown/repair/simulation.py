"""A quick simulation of a machine, to sift edits. It gives up on deep stacks, so it may miss a run.

No verdict rests on it. Stacks are strings with a character for each symbol, and the top first.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping

from automata.core.limits import Budget
from automata.pushdown.machine import Move

Situation = tuple[Hashable, str]
"""A state and a stack."""
Situations = frozenset[Situation]
Transition = tuple[tuple[Hashable, str], tuple[str, str, Hashable]]
"""A state and the one symbol or none that it reads; then what it pops and pushes, and its target."""

_MOST_SITUATIONS = 80
_MOST_GROWTH = 6
"""How much deeper the stack may get between two symbols."""


def transitions(move: Move, symbols: Mapping[str, str], stack_symbols: Mapping[str, str]) -> list[Transition]:
    """A move that reads several symbols goes through states of its own."""
    pop, push = ("".join(stack_symbols[symbol] for symbol in stack) for stack in (move.pop, move.push))
    reads = [symbols[symbol] for symbol in move.read] or [""]
    states: list[Hashable] = [move.source, *((move, place) for place in range(1, len(reads))), move.target]
    return [
        ((states[place], read), (pop * (not place), push * (not place), states[place + 1]))
        for place, read in enumerate(reads)
    ]


class Simulation:
    """The subset construction, made only as far as it is asked for."""

    def __init__(self, steps: Iterable[Transition], start: Situation, budget: Budget) -> None:
        self.budget = budget
        self.steps: dict[tuple[Hashable, str], list[tuple[str, str, Hashable]]] = defaultdict(list)
        for key, step in steps:
            self.steps[key].append(step)
        self.gave_up = False
        self.start = self._closure([start])
        self._after: dict[tuple[Situations, str], Situations] = {}

    def after(self, situations: Situations, symbol: str) -> Situations:
        if (situations, symbol) not in self._after:
            self.budget.spend(len(situations))
            self._after[situations, symbol] = self._closure(
                [
                    (target, push + stack[len(pop) :])
                    for state, stack in situations
                    for pop, push, target in self.steps.get((state, symbol), ())
                    if stack.startswith(pop)
                ]
            )
        return self._after[situations, symbol]

    def along(self, word: str) -> list[Situations]:
        """Before the first symbol and after each."""
        run = [self.start]
        for symbol in word:
            run.append(self.after(run[-1], symbol) if run[-1] else run[-1])
        return run

    def _closure(self, pending: list[Situation]) -> Situations:
        seen, work = set(pending), 10
        deepest = max((len(stack) for _, stack in pending), default=0) + _MOST_GROWTH
        for state, stack in pending:
            steps = self.steps.get((state, ""), ())
            work += 2 + 2 * len(steps)
            for pop, push, target in steps:
                if stack.startswith(pop) and (new := (target, push + stack[len(pop) :])) not in seen:
                    if len(new[1]) > deepest or len(seen) >= _MOST_SITUATIONS:
                        self.gave_up = True
                    else:
                        seen.add(new)
                        pending.append(new)
        self.budget.spend(work)
        return frozenset(seen)
