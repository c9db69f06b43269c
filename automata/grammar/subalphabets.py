"""Parts of a large alphabet over which all words can be compared as deeply as over a small one."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from automata.grammar.grammar import Grammar

Symbols = tuple[int, ...]
"""Places in the alphabet, in order."""


def representatives(grammars: Sequence[Grammar]) -> Symbols:
    """The first of each group of symbols that all these grammars, over one alphabet, treat alike.

    Two symbols are alike when putting one for the other at any one place in a rule gives a rule. Each can
    then stand for the other anywhere in a word. So the first of the shortest words on which two of the
    grammars differ holds only representatives.
    """
    numbers: dict[tuple[int, str], int] = {}

    def extended(number: int, symbol: str) -> int:
        """Strings of symbols are numbered, so that a long rule is not copied for each place in it."""
        return numbers.setdefault((number, symbol), len(numbers))

    places: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for which, grammar in enumerate(grammars, 1):
        for left, right in grammar.rules:
            before = accumulate(right, extended, initial=extended(-which, left))
            after = [*accumulate(reversed(right[1:]), extended, initial=-which)][::-1]
            for symbol, place in zip(right, zip(before, after, strict=False), strict=False):
                places[symbol].add(place)
    first: dict[frozenset[tuple[int, int]], int] = {}
    for number, symbol in enumerate(grammars[0].alphabet):
        first.setdefault(frozenset(places[symbol]), number)
    return tuple(first.values())
