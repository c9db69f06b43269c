"""An automaton over integers, for simulation and the subset construction.

A set of states is one integer with a bit for each state, so union is `|` and a set can be a dictionary
key. Empty moves are folded in once: the start set and every move are already closed under them.
A string label becomes a path through extra states, numbered after the named ones.
"""

from collections.abc import Iterable, Iterator, Sequence

from automata.words import Alphabet, split_word


def members(subset: int) -> Iterator[int]:
    """The states in a set, lowest first."""
    while subset:
        lowest = subset & -subset
        yield lowest.bit_length() - 1
        subset ^= lowest


class Nfa:
    __slots__ = ("accepting", "alphabet", "closures", "moves", "size", "start")

    def __init__(
        self,
        states: Sequence[str],
        alphabet: Alphabet,
        starts: Iterable[str],
        accepting: Iterable[str],
        transitions: Iterable[tuple[str, str, str]],
    ) -> None:
        number = {name: i for i, name in enumerate(states)}
        size = len(states)
        empty_moves: dict[int, list[int]] = {}
        steps: list[tuple[int, str, int]] = []
        for source, label, target in transitions:
            here, there = number[source], number[target]
            if not label:
                empty_moves.setdefault(here, []).append(there)
                continue
            *leading, last = split_word(label, alphabet)
            for symbol in leading:
                steps.append((here, symbol, size))
                here, size = size, size + 1
            steps.append((here, last, there))

        self.alphabet = alphabet
        self.size = size
        self.closures = [_closure(state, empty_moves) for state in range(size)]
        self.moves = {symbol: [0] * size for symbol in alphabet}
        for here, symbol, there in steps:
            self.moves[symbol][here] |= self.closures[there]
        self.start = 0
        for name in starts:
            self.start |= self.closures[number[name]]
        self.accepting = sum(1 << number[name] for name in accepting)

    def step(self, subset: int, symbol: str) -> int:
        """Where a set of states goes on one symbol."""
        row = self.moves.get(symbol)
        reached = 0
        if row is not None:
            for state in members(subset):
                reached |= row[state]
        return reached

    def run(self, symbols: Iterable[str]) -> list[int]:
        subsets = [self.start]
        for symbol in symbols:
            subsets.append(self.step(subsets[-1], symbol))
        return subsets


def _closure(state: int, empty_moves: dict[int, list[int]]) -> int:
    reached, pending = 1 << state, [state]
    while pending:
        for target in empty_moves.get(pending.pop(), ()):
            if not reached >> target & 1:
                reached |= 1 << target
                pending.append(target)
    return reached
