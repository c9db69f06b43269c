"""Proving that every word of one language is in another, but perhaps for the empty word.

A language may be known by several grammars, and a proof may succeed with one and fail with another.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.grammar import induction, simulation
from automata.grammar.cleaning import keeping, without_useless
from automata.grammar.grammar import Grammar
from automata.grammar.subalphabets import representatives

_REACHES = ((1, 0), (1, 1), (2, 1), (3, 1), (4, 1), (5, 2))
"""The depths and growths with which a simulation is tried, cheapest first."""
_SHARE = 6
"""No one attempt takes more than this part of the work."""


def included(firsts: Sequence[Grammar], seconds: Sequence[Grammar], budget: Budget) -> bool:
    """Each side has `proper` grammars for one language, all over one alphabet."""
    pairs = [_without_alike_terminals(*pair) for pair in product(firsts, seconds)]
    ways = [*pairs, *((first.mirrored, second.mirrored) for first, second in pairs)]
    share = budget.left // _SHARE
    for depth, growth in _REACHES:
        for way in list(ways):
            try:
                with budget.at_most(share):
                    if simulation.included(*way, depth, growth, budget):
                        return True
            except OverBudget:
                ways.remove(way)
        if (depth, growth) == _REACHES[1]:
            with suppress(OverBudget), budget.at_most(share):
                if any(induction.included(*pair, budget) for pair in pairs):
                    return True
    return False


def _without_alike_terminals(first: Grammar, second: Grammar) -> tuple[Grammar, Grammar]:
    """Terminals that can stand for each other in both are treated as one."""
    kept = [first.alphabet[place] for place in representatives([first, second])]
    one, other = (without_useless(keeping(each, {*kept, *each.variables})) for each in (first, second))
    return one, other
