"""Parsing by the table of Cocke, Younger and Kasami, which copes with any grammar.

For each symbol and each position, the places where it can end are the bits of one integer, so a word of
length n takes at most n² steps a rule. Empty rules and cycles are dealt with by `BinaryForm.units`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from automata.core.bit_sets import members
from automata.core.limits import Budget
from automata.grammar.binary import ShortRule

if TYPE_CHECKING:
    from automata.grammar.grammar import Grammar


class Node(NamedTuple):
    """A tree is a list of these in preorder. A variable that derives ε by an empty rule has no children."""

    symbol: str
    depth: int
    start: int
    end: int
    """It derives the symbols of the word from `start` to before `end`."""
    rule: int | None
    """The number of the rule that was used, in the grammar's `rules`. None for a terminal."""


Tree = list[Node]
_Span = tuple[int, int, int]
"""A symbol, and where it starts and ends."""
_Step = tuple[ShortRule, tuple[_Span, ...]]


class Chart:
    """Which symbols derive which parts of one word. Raises OverBudget, as do its methods."""

    def __init__(self, grammar: Grammar, symbols: Sequence[str], budget: Budget) -> None:
        self.form, self.budget, self.length = grammar.binary, budget, len(symbols)
        numbers = (self.form.number.get(symbol, self.form.size) for symbol in symbols)
        self.word = [number if number < self.form.terminals else -1 for number in numbers]
        self.ends: list[dict[int, int]] = [{} for _ in range(self.length + 1)]
        """By position and symbol, where the symbol can end after deriving at least one terminal."""
        self._steps: dict[_Span, _Step] = {}
        for start in reversed(range(self.length)):
            self._fill(start)
        self.accepts = self.derives((self.form.start, 0, self.length))

    def _fill(self, start: int) -> None:
        ends, here, units, starting = self.ends, self.ends[start], self.form.units, self.form.starting
        pending, work = {self.word[start]: 2 << start}, 0
        while pending:
            symbol, mask = pending.popitem()
            new = mask & ~here.get(symbol, 0)
            if not new:
                continue
            here[symbol] = here.get(symbol, 0) | new
            for left in units.get(symbol, ()):
                pending[left] = pending.get(left, 0) | new
            pairs = starting.get(symbol, ())
            for middle in members(new) if pairs else ():
                after = ends[middle]
                for left, second in pairs:
                    if second in after:
                        pending[left] = pending.get(left, 0) | after[second]
            work += 2 + new.bit_count() * len(pairs) // 2
        self.budget.spend(work * (1 + self.length // 2_000))

    def derives(self, span: _Span) -> bool:
        symbol, start, end = span
        return (
            symbol in self.form.nullable if start == end else bool(self.ends[start].get(symbol, 0) >> end & 1)
        )

    def tree(self) -> Tree:
        """A parse tree of a word that is accepted. No variable in it derives just itself."""
        return self._tree((), None)

    def two_trees(self) -> tuple[Tree, Tree] | None:
        """None if the word has only one. Any other tree must part from the first at one of its nodes."""
        pending: list[tuple[_Span, tuple[int, ...]]] = [((self.form.start, 0, self.length), ())]
        for span, path in pending:
            if span[0] >= self.form.terminals:
                usual = self._step(span)
                if other := next((step for step in self._options(span) if step != usual), None):
                    return self.tree(), self._tree(path, other)
                pending += [(child, (*path, place)) for place, child in enumerate(usual[1])]
        return None

    def _tree(self, path: tuple[int, ...], instead: _Step | None) -> Tree:
        """`instead` is taken at the end of `path`, which lists the child to follow from each node."""
        names, nodes = self.form.names, []
        pending = [((self.form.start, 0, self.length), 0, 0 if instead else None)]
        while pending:
            span, depth, followed = pending.pop()
            self.budget.spend(4)
            if span[0] < self.form.terminals:
                nodes.append(Node(names[span[0]], depth, *span[1:], None))
                continue
            rule, children = instead if instead and followed == len(path) else self._step(span)
            if rule.origin is not None:
                nodes.append(Node(names[span[0]], depth, *span[1:], rule.origin))
            for place in reversed(range(len(children))):
                on_path = followed is not None and path[followed : followed + 1] == (place,)
                further = followed + 1 if on_path and followed is not None else None
                pending.append((children[place], depth + (rule.origin is not None), further))
        return nodes

    def _options(self, span: _Span) -> Iterator[_Step]:
        symbol, start, end = span
        for rule in self.form.rules[symbol]:
            self.budget.spend(1)
            if len(rule.right) < 2:
                children = tuple((child, start, end) for child in rule.right)
                if self.derives(children[0]) if children else start == end:
                    yield rule, children
                continue
            first, second = rule.right
            middles = self.ends[start].get(first, 0) | (first in self.form.nullable) << start
            for middle in members(middles & (2 << end) - 1):
                self.budget.spend(1)
                if self.derives((second, middle, end)):
                    yield rule, ((first, start, middle), (second, middle, end))

    def _step(self, span: _Span) -> _Step:
        """A variable gets a step only after its children over the same stretch, so none is circular."""
        waiting = {span: list(self._options(span))} if span not in self._steps else {}
        while span not in self._steps:
            for current, options in list(waiting.items()):
                self.budget.spend(len(options))
                for step in options:
                    same = [c for c in step[1] if c[1:] == span[1:] and c[0] >= self.form.terminals]
                    if all(child in self._steps for child in same):
                        self._steps.setdefault(current, step)
                        break
                    waiting |= {child: list(self._options(child)) for child in same if child not in waiting}
        return self._steps[span]

    def viable_prefix(self) -> int:
        """The length of the longest prefix of the word with which some word of the language starts."""
        low, high = 0, self.length
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if self._can_start_with(middle) else (low, middle - 1)
        return low

    def _can_start_with(self, length: int) -> bool:
        """By symbol, `begins` has the positions from which the rest of the prefix begins one of its words."""
        form = self.form
        begins = dict.fromkeys(range(-1, form.size), 0)
        for start in reversed(range(length)):
            self.budget.spend(len(form.pairs))
            here: Mapping[int, int] = self.ends[start]
            pending = [left for left, first, second in form.pairs if here.get(first, 0) & begins[second]]
            pending += [self.word[start]] if start == length - 1 else []
            for symbol in pending:
                if not begins[symbol] >> start & 1:
                    begins[symbol] |= 1 << start
                    pending += [
                        *form.units.get(symbol, ()),
                        *(left for left, _ in form.starting.get(symbol, ())),
                    ]
        return bool(begins[form.start] & 1)
