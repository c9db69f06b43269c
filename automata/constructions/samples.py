"""The given machines on which a construction is checked, smallest first. They are the same in every run.

States cannot be told apart by their names, so the start state is always the first.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice, product
from math import prod
from random import Random
from typing import NamedTuple

from automata.constructions.given import Case, Given
from automata.constructions.values import EMPTY, State, Value, from_text
from automata.core.words import Alphabet

SMALL = 2
_MOST_SMALL_CASES = 5_000
_SAMPLED_SMALL_CASES = 1_000
_LARGER = {3: 220, 4: 64, 5: 12, 6: 4}
"""By number of states, how many seeded cases there are."""
_LETTERS = "qpr"


class Samples(NamedTuple):
    cases: Sequence[Case]
    complete_up_to: int
    """Every case whose machines have at most so many states is among them."""
    small: int
    """How many come before the first with a machine of more than `SMALL` states."""


def states_in(case: Case) -> int:
    return sum(len(machine.states) for machine in case)


def size_of(case: Case) -> tuple[int, int]:
    """States, and then the edges of NFAs."""
    rows = (row for machine in case if not machine.is_dfa for row in machine.moves.values())
    return states_in(case), sum(len(targets) for row in rows for targets in row.values())


class _Maker:
    """Makes the machines for one of the places in a case."""

    def __init__(self, sort: str, letter: str, alphabet: Alphabet) -> None:
        self.sort, self.symbols = sort, [from_text(symbol) for symbol in alphabet]
        self.states = tuple(State(f"{letter}{number}") for number in range(max(_LARGER)))

    def _cells(self, size: int) -> list[tuple[State, Value, Sequence[Value]]]:
        """Each entry of the table of moves, with what it may hold. An empty move is never a loop."""
        states = self.states[:size]
        cells: list[tuple[State, Value, Sequence[Value]]] = []
        for state in states:
            cells += [
                (state, symbol, states if self.sort == "DFA" else _subsets(states)) for symbol in self.symbols
            ]
            if self.sort != "DFA":
                others = [other for other in states if other is not state and self.sort == "ε-NFA"]
                cells.append((state, "", _subsets(others)))
        return cells

    def count(self, size: int) -> int:
        return int(2**size * prod(len(choices) for _, _, choices in self._cells(size)))

    def every(self, size: int) -> Iterator[Given]:
        cells, states = self._cells(size), self.states[:size]
        for entries in product(*(choices for _, _, choices in cells)):
            moves: dict[State, dict[Value, Value]] = {state: {} for state in states}
            for (state, symbol, _), entry in zip(cells, entries, strict=True):
                moves[state][symbol] = entry
            for accepting in _subsets(states):
                yield Given(states, states[0], accepting, moves, self.sort == "DFA")

    def seeded(self, size: int, random: Random) -> Given:
        """Most have a path through all their states. Some have little else, so their words are long."""
        states, symbols = self.states[:size], self.symbols
        has_path, is_sparse = random.random() < 0.8, random.random() < 0.3

        def pick(options: Sequence[Value]) -> Value:
            return options[int(random.random() * len(options))]

        moves: dict[State, dict[Value, Value]] = {}
        for place, state in enumerate(states):
            near = states[: place + 1] if is_sparse else states
            if self.sort == "DFA":
                row = {symbol: pick(near) for symbol in symbols}
            else:
                row = {symbol: frozenset(q for q in near if random.random() < 1 / size) for symbol in symbols}
                row[""] = EMPTY
                if self.sort == "ε-NFA" and random.random() < 0.4:
                    row[""] = frozenset({pick(states)} - {state})
            if has_path and place + 1 < size:
                symbol, onward = pick([*symbols, ""] if self.sort == "ε-NFA" else symbols), states[place + 1]
                row[symbol] = onward if self.sort == "DFA" else row[symbol] | {onward}
            moves[state] = row
        accepting = (
            {states[-1]} if is_sparse else {q for q in states if random.random() < 0.3} | {pick(states)}
        )
        return Given(states, states[0], frozenset(accepting), moves, self.sort == "DFA")


def _subsets(states: Sequence[State]) -> list[frozenset[State]]:
    return [frozenset(some) for size in range(len(states) + 1) for some in combinations(states, size)]


@lru_cache(maxsize=16)
def samples_for(sorts: tuple[str, ...], alphabet: Alphabet) -> Samples:
    """Where the small cases are too many to try, as pairs of NFAs are, they are seeded too."""
    makers = [_Maker(sort, letter, alphabet) for sort, letter in zip(sorts, _LETTERS, strict=False)]
    random, complete = Random(0), SMALL
    while complete and (
        prod(sum(maker.count(size + 1) for size in range(complete)) for maker in makers) > _MOST_SMALL_CASES
    ):
        complete -= 1
    each = [[machine for size in range(complete) for machine in maker.every(size + 1)] for maker in makers]
    small = list(product(*each))
    if complete < SMALL:
        small += [tuple(maker.seeded(SMALL, random) for maker in makers) for _ in range(_SAMPLED_SMALL_CASES)]
    larger: list[Case] = []
    for size, number in _LARGER.items():
        for turn in range(number):
            sizes = [
                size if place == turn % len(makers) else 2 + turn // 3 % 2 for place in range(len(makers))
            ]
            larger.append(tuple(maker.seeded(n, random) for maker, n in zip(makers, sizes, strict=True)))
    return Samples([*sorted(small, key=size_of), *sorted(larger, key=size_of)], complete, len(small))


def spread(samples: Samples, small: int, larger: int) -> list[int]:
    """The places of about so many cases of each size, the smaller of the larger ones only."""
    step = (samples.small // small) | 1
    return [*range(0, samples.small, step), *range(samples.small, samples.small + 3 * larger, 3)]


def example_for(sorts: tuple[str, ...], alphabet: Alphabet) -> Case:
    """Two states each, to show a construction at work. Each symbol does something else."""
    machines = []
    for place, (sort, letter) in enumerate(zip(sorts, _LETTERS, strict=False)):
        first, second = states = tuple(islice(_Maker(sort, letter, alphabet).states, 2))
        onward = alphabet[-1 - place % len(alphabet)]
        moves: dict[State, dict[Value, Value]] = {first: {}, second: {}}
        for symbol in alphabet:
            is_onward = symbol == onward
            if sort == "DFA":
                row: list[Value] = [second, first] if is_onward else [first, second if place else first]
            else:
                row = [frozenset(states), EMPTY] if is_onward else [frozenset({first}), EMPTY]
            moves[first][from_text(symbol)], moves[second][from_text(symbol)] = row
        if sort != "DFA":
            moves[first][""], moves[second][""] = EMPTY, frozenset({first} if sort == "ε-NFA" else ())
        machines.append(Given(states, first, frozenset({second}), moves, sort == "DFA"))
    return tuple(machines)


def without_a_state(case: Case) -> Iterator[Case]:
    """Each case that is left when a state is merged into an earlier one."""
    for place, machine in enumerate(case):
        for kept, gone in combinations(machine.states, 2):
            left = [state for state in machine.states if state is not gone]
            new = dict(zip(left, machine.states, strict=False))
            new[gone] = new[kept]
            moves = {
                new[state]: {
                    symbol: new[to] if machine.is_dfa else frozenset(new[each] for each in to)
                    for symbol, to in machine.moves[state].items()
                }
                for state in left
            }
            accepting = frozenset(new[state] for state in machine.accepting - {gone})
            smaller = Given(machine.states[:-1], machine.start, accepting, moves, machine.is_dfa)
            yield (*case[:place], smaller, *case[place + 1 :])
