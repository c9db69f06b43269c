"""Which variable a typed grammar starts from, when it does not say."""

from collections.abc import Sequence

from automata.core.graphs import adjacency, connected
from automata.grammar.grammar import Rule

START_NAMES = ("S", "S0", "S_0", "S₀", "S'", "S′", "<S>", "<s>", "<start>", "Start", "start")


def likely_starts(rules: Sequence[Rule], first: str) -> list[str]:
    """The variable to start from, and after it any other that is as likely to be meant.

    Books start from the variable of the `first` rule. But people also write the parts before the whole, or
    sort their rules, so a variable's name and what it leads to count as well.
    """
    alternatives: dict[str, set[tuple[str, ...]]] = {first: set()}
    for left, right in rules:
        alternatives.setdefault(left, set()).add(right)
    edges = [(left, symbol) for left, right in rules for symbol in right if symbol in alternatives]
    uses, users = adjacency(edges), adjacency((symbol, left) for left, symbol in edges)
    below, above = set(connected([first], uses)), set(connected([first], users))
    named = [name for name in START_NAMES if name in alternatives and name != first]
    over = [name for name in alternatives if name in above and name not in below]

    if first in START_NAMES:
        rivals = [name for name in named if name in over] or _leading_to_all(over, edges, len(alternatives))
    elif wholes := [name for name in named if name in over]:
        return wholes[:1]
    else:
        # A statement S inside a program, which S does not lead back to, is no start.
        rivals = [name for name in named if name in above or name not in below] or _tops(over, edges)
    same = ({(first,)}, alternatives[first])
    return [first, *[name for name in rivals if alternatives[name] not in same][:1]]


def _tops(over: list[str], edges: list[tuple[str, str]]) -> list[str]:
    """One of these that no other leads to, unless it leads back. It takes one pass over the rules."""
    uses, seen, top = adjacency(edges), set[str](), []
    for name in reversed(over):
        if name not in seen:
            top, waiting = [name], [name]
            seen.add(name)
            while waiting:
                fresh = set(uses.get(waiting.pop(), ())) - seen
                seen |= fresh
                waiting += fresh
    return top


def _leading_to_all(over: list[str], edges: list[tuple[str, str]], variables: int) -> list[str]:
    return [top for top in _tops(over, edges) if len(connected([top], adjacency(edges))) == variables]
