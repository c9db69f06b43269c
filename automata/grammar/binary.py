"""The compact form that the algorithms work on: symbols are numbers, and no right side is longer than two.

Unlike Chomsky normal form it keeps empty and unit rules, so it is linear in the size of the grammar and its
trees match the grammar's one to one. What those rules do is gathered in `nullable` and `units`.
"""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from automata.grammar.cleaning import deriving, without_useless

if TYPE_CHECKING:
    from automata.grammar.grammar import Grammar


class ShortRule(NamedTuple):
    right: tuple[int, ...]
    origin: int | None
    """The number of the grammar's rule that this begins. None for the rest of a long rule."""


class BinaryForm:
    """The terminals come first, in the order of the alphabet, and then the start. No symbol is useless."""

    def __init__(self, grammar: Grammar) -> None:
        useful = without_useless(grammar)
        self.terminals = self.start = len(grammar.alphabet)
        self.names = [*grammar.alphabet, *useful.variables]
        """Of the grammar's own symbols. Each later number stands for the rest of a long rule."""
        self.number = {name: number for number, name in enumerate(self.names)}
        self.rules: list[list[ShortRule]] = [[] for _ in self.names]
        origin = {rule: number for number, rule in enumerate(grammar.rules)}
        rests: dict[tuple[int, ...], int] = {}
        for rule in useful.rules:
            right = [self.number[symbol] for symbol in rule.right]
            while len(right) > 2:
                rest = tuple(right[-2:])
                if rest not in rests:
                    rests[rest] = len(self.rules)
                    self.rules.append([ShortRule(rest, None)])
                right[-2:] = [rests[rest]]
            self.rules[self.number[rule.left]].append(ShortRule(tuple(right), origin[rule]))
        every = [(left, rule.right) for left, rules in enumerate(self.rules) for rule in rules]
        self.size = len(self.rules)
        self.nullable = deriving(every)
        self.pairs = [(left, right[0], right[1]) for left, right in every if len(right) == 2]
        self.starting: dict[int, list[tuple[int, int]]] = defaultdict(list)
        """By first symbol of a pair, the left side and the second symbol."""
        self.units: dict[int, list[int]] = defaultdict(list)
        """By symbol, the variables that derive just it in one step, apart from what can vanish."""
        for left, symbols in every:
            for place, symbol in enumerate(symbols):
                if self.nullable.issuperset(symbols[:place] + symbols[place + 1 :]):
                    self.units[symbol].append(left)
        for left, first, second in self.pairs:
            self.starting[first].append((left, second))
