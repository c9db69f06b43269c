"""Whether one grammar groups every word as another does.

A grouping is a parse tree without its variables: the stretches of two or more symbols that some variable
derives. Unit and empty rules make no group, so they are removed first. What is left is a tree automaton, and
inclusion between those is decidable: the subset construction runs on both at once, from the leaves up and
shortest word first. It can take exponential work, but takes little on the grammars that people write.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from automata.core.limits import Budget
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar
from automata.grammar.normal_forms import without_empty_rules, without_unit_rules
from automata.grammar.parsing import Chart, Tree

Grouping = tuple[tuple[int, int], ...]
"""Where each group starts and ends. Outer groups come first, and the whole word is one."""
_Both = tuple[frozenset[Form], frozenset[Form]]
"""For each grammar, the beginnings of right sides that match a row of subtrees."""


class Misgrouped(NamedTuple):
    symbols: Form
    ours: Grouping
    theirs: Grouping | None
    """None if the reference does not derive the word at all."""


def find_misgrouped(
    answer: Grammar, reference: Grammar, budget: Budget, members: Iterable[Sequence[str]] = ()
) -> Misgrouped | None:
    """A grouping that only the answer has, of a word of the reference where one is found. Raises OverBudget.

    A word outside the reference can hide those inside it from the search. Then the `members` are tried.
    """
    answer, reference = _only_groups(answer, budget), _only_groups(reference, budget)
    stray = None
    for symbols, ours in _only_in_first(answer, reference, budget):
        chart = Chart(reference, symbols, budget)
        if chart.accepts:
            return Misgrouped(symbols, ours, _grouping_of(chart.tree()))
        stray = stray or Misgrouped(symbols, ours, None)
    for word in members if stray else ():
        own, chart = Chart(answer, word, budget), Chart(reference, word, budget)
        if own.accepts and chart.accepts and not chart.two_trees():
            theirs = _grouping_of(chart.tree())
            for ours in map(_grouping_of, own.two_trees() or [own.tree()]):
                if ours != theirs:
                    return Misgrouped(tuple(word), ours, theirs)
    return stray


def _only_groups(grammar: Grammar, budget: Budget) -> Grammar:
    """With the same groupings, and with each right side a terminal or at least two symbols."""
    without_empty = without_empty_rules(without_useless(grammar), budget, keep_empty_word=False)
    return without_useless(without_unit_rules(without_empty, budget))


def _grouping_of(tree: Tree) -> Grouping:
    return tuple((node.start, node.end) for node in tree if node.end - node.start > 1)


class _RightSides:
    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self.lefts: dict[Form, set[Form]] = defaultdict(set)
        self.beginnings: set[Form] = set()
        for left, right in grammar.rules:
            budget.spend(1 + len(right) ** 2 // 8)
            self.lefts[right].add((left,))
            self.beginnings.update(right[:end] for end in range(1, len(right) + 1))

    def roots(self, row: Iterable[Form]) -> frozenset[Form]:
        """The variables that can stand above a whole row."""
        return frozenset(left for right in row for left in self.lefts.get(right, ()))

    def extended(self, row: frozenset[Form], subtree: frozenset[Form]) -> frozenset[Form]:
        return frozenset(self.beginnings.intersection(begun + root for begun in row for root in subtree))


def _only_in_first(first: Grammar, second: Grammar, budget: Budget) -> Iterator[tuple[Form, Grouping]]:
    """A subtree is known by the symbols that can be its root, so it is also a row of one."""
    ours, theirs = _RightSides(first, budget), _RightSides(second, budget)
    pending: list[tuple[int, Form, Grouping, bool, int, _Both]] = []
    subtrees: dict[_Both, tuple[Form, Grouping]] = {}
    rows: dict[_Both, tuple[Form, Grouping]] = {}

    def reach(state: _Both, word: Form, groups: Grouping, *, is_subtree: bool) -> None:
        budget.spend(4 + len(word) // 4)
        heappush(pending, (len(word), word, groups, is_subtree, budget.left, state))

    def join(row: _Both, subtree: _Both) -> None:
        budget.spend(3 + len(row[0]) * len(subtree[0]) + len(row[1]) * len(subtree[1]))
        if not (own := ours.extended(row[0], subtree[0])):
            return
        (head, groups), (tail, inner) = rows[row], subtrees[subtree]
        word, other = head + tail, theirs.extended(row[1], subtree[1])
        groups += tuple((start + len(head), end + len(head)) for start, end in inner)
        reach((own, other), word, groups, is_subtree=False)
        if roots := ours.roots(own):
            reach((roots, theirs.roots(other)), word, ((0, len(word)), *groups), is_subtree=True)

    for symbol in first.alphabet:
        leaf = {(symbol,)}
        reach((ours.roots(leaf) | leaf, theirs.roots(leaf) | leaf), (symbol,), (), is_subtree=True)
    while pending:
        _, word, groups, is_subtree, _, state = heappop(pending)
        if is_subtree and state not in subtrees:
            subtrees[state] = word, groups
            if (first.start,) in state[0] and (second.start,) not in state[1]:
                yield word, groups
            for row in rows:
                join(row, state)
        if state not in rows:
            rows[state] = word, groups
            for subtree in subtrees:
                join(state, subtree)
