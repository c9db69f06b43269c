"""Proving that every word of one grammar is a word of another, by running the second's parser on the first.

The parser is a nondeterministic machine with a stack and one state. For a variable of the first grammar and
some tops of the stack, a summary says what each top can have become after one of the variable's words.
Summaries are added until every rule leads to a known one, so by induction on derivations every word has one.

There are finitely many, because a run is dropped if it looks below the top or leaves too much in its place.
Dropping runs can lose a proof, but never make one. For the same reason only the least summaries are kept.
"""

from collections import defaultdict
from heapq import heappop, heappush
from itertools import count

from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget
from automata.grammar.grammar import Form, Grammar

_Symbol = str | tuple[str, str]
"""A pair is what is left of a variable once its left corner, the second, has been read."""
_Stack = tuple[_Symbol, ...]
_Runs = frozenset[tuple[_Stack, _Stack]]
"""Each a top of the stack, and what it has become."""
_Goal = tuple[str, frozenset[_Stack]]
_Item = tuple[_Goal, Form, _Runs]
"""What is left of one of the goal's rules, and the runs so far."""


class Parser:
    """Left-corner parsing of a `proper` grammar. Each move reads a terminal, even with left recursion."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._corners = adjacency((left, right[0]) for left, right in grammar.rules)
        self._rests: dict[str, dict[str, list[_Stack]]] = {}
        self._moves: dict[tuple[_Symbol, str], list[_Stack]] = {}

    def moves(self, top: _Symbol, terminal: str, budget: Budget) -> list[_Stack]:
        """What can replace the top symbol as the terminal is read."""
        if (top, terminal) not in self._moves:
            if isinstance(top, tuple):
                rests = self._rests_of(top[0], budget)[top[1]]
                found = [new + rest[1:] for rest in rests for new in self.moves(rest[0], terminal, budget)]
            elif top in self.grammar.alternatives:
                found = self._rests_of(top, budget).get(terminal, [])
            else:
                found = [()] if top == terminal else []
            budget.spend(1 + len(found))
            self._moves[top, terminal] = found
        return self._moves[top, terminal]

    def _rests_of(self, variable: str, budget: Budget) -> dict[str, list[_Stack]]:
        """By left corner, what may follow it to complete the variable."""
        if variable not in self._rests:
            budget.spend(len(self.grammar.rules))
            below = connected([variable], self._corners)
            rules = [rule for rule in self.grammar.rules if rule.left in below]
            rests: dict[str, list[_Stack]] = {right[0]: [] for _, right in rules}
            for left, right in rules:
                if left == variable:
                    rests[right[0]].append(right[1:])
                if left in rests:
                    rests[right[0]].append((*right[1:], (variable, left)))
            self._rests[variable] = rests
        return self._rests[variable]


def included(first: Grammar, second: Grammar, depth: int, growth: int, budget: Budget) -> bool:
    """True only if it is proved. Both are `proper`. Raises OverBudget.

    A top has `depth` symbols, and a variable's word may leave `growth` more than that.
    """
    return _Search(first, Parser(second), depth, depth + growth, budget).succeeds()


class _Search:
    def __init__(self, grammar: Grammar, parser: Parser, depth: int, longest: int, budget: Budget) -> None:
        self.grammar, self.parser, self.budget = grammar, parser, budget
        self.depth, self.longest = depth, longest
        self.least: dict[tuple[_Goal, Form], list[_Runs]] = defaultdict(list)
        self.summaries: dict[_Goal, dict[_Runs, dict[_Stack, list[_Stack]]]] = {}
        self.waiting: dict[_Goal, list[_Item]] = defaultdict(list)
        self.pending: list[tuple[int, int, _Item]] = []
        self.order = count()

    def succeeds(self) -> bool:
        start: _Stack = (self.parser.grammar.start,)
        whole = self._open(self.grammar.start, frozenset([start]))
        while self.pending:
            *_, item = heappop(self.pending)
            goal, rest, runs = item
            if not runs or (goal == whole and not rest and (start, ()) not in runs):
                return False
            if not self._is_least(item):
                continue
            if rest:
                self._call(item)
            else:
                self._summarize(goal, runs)
        return True

    def _open(self, variable: str, tops: frozenset[_Stack]) -> _Goal:
        goal = variable, tops
        if goal not in self.summaries:
            self.summaries[goal] = {}
            for right in self.grammar.alternatives[variable]:
                self._add(goal, right, {(top, top) for top in tops})
        return goal

    def _add(self, goal: _Goal, rest: Form, runs: set[tuple[_Stack, _Stack]]) -> None:
        """Reads the terminals that come next, and keeps the item unless one with fewer runs is known."""
        moves, budget = self.parser.moves, self.budget
        while rest and rest[0] not in self.grammar.alternatives:
            budget.spend(1 + len(runs))
            terminal, rest = rest[0], rest[1:]
            runs = {(top, new + s[1:]) for top, s in runs if s for new in moves(s[0], terminal, budget)}
        kept = frozenset(run for run in runs if (run[1] if rest else len(run[1]) <= self.longest))
        known = self.least[goal, rest]
        budget.spend(5 + len(runs) + len(known) // 2)
        if not any(other <= kept for other in known):
            known[:] = [*(other for other in known if not kept <= other), kept]
            heappush(self.pending, (len(kept), next(self.order), (goal, rest, kept)))

    def _is_least(self, item: _Item) -> bool:
        return item[2] in self.least[item[:2]]

    def _call(self, item: _Item) -> None:
        called = self._open(item[1][0], frozenset(stack[: self.depth] for _, stack in item[2]))
        self.waiting[called].append(item)
        for runs, summary in self.summaries[called].items():
            self.budget.spend(1)
            if self._is_least((called, (), runs)):
                self._resume(item, summary)

    def _summarize(self, goal: _Goal, runs: _Runs) -> None:
        summary = self.summaries[goal][runs] = {}
        for top, stack in runs:
            summary.setdefault(top, []).append(stack)
        self.budget.spend(len(self.waiting[goal]))
        self.waiting[goal] = list(filter(self._is_least, self.waiting[goal]))
        for item in self.waiting[goal]:
            self._resume(item, summary)

    def _resume(self, item: _Item, summary: dict[_Stack, list[_Stack]]) -> None:
        (goal, rest, runs), depth = item, self.depth
        self.budget.spend(len(runs))
        after = {(top, new + stack[depth:]) for top, stack in runs for new in summary.get(stack[:depth], ())}
        self._add(goal, rest[1:], after)
