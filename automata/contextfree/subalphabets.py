"""Parts of a large alphabet over which all words can be compared as deeply as over a small one."""

from collections import defaultdict
from collections.abc import Sequence

from automata.contextfree.grammar import Form, Grammar

Symbols = tuple[int, ...]
"""Places in the alphabet, in order."""


def representatives(grammars: Sequence[Grammar]) -> Symbols:
    """The first of each group of symbols that all these grammars, over one alphabet, treat alike.

    Two symbols are alike when putting one for the other at any one place in a rule gives a rule. Each can
    then stand for the other anywhere in a word. So the first of the shortest words on which two of the
    grammars differ holds only representatives.
    """
    places: dict[str, set[tuple[int, str, Form, Form]]] = defaultdict(set)
    for number, grammar in enumerate(grammars):
        for left, right in grammar.rules:
            for place, symbol in enumerate(right):
                if symbol not in grammar.alternatives:
                    places[symbol].add((number, left, right[:place], right[place + 1 :]))
    first: dict[frozenset[tuple[int, str, Form, Form]], int] = {}
    for place, symbol in enumerate(grammars[0].alphabet):
        first.setdefault(frozenset(places[symbol]), place)
    return tuple(first.values())
