"""From a pushdown automaton to a grammar, and from a parse tree back to a run.

It is the textbook's construction, with a variable [p,q] for the words that lead from p to q and leave the
stack as it was. Each move is first cut into steps that read, pop one symbol or push one. Variables are made
only as they turn out to be reachable and to derive a word, which leaves few of the possible pairs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.parsing import Chart

if TYPE_CHECKING:
    from automata.pushdown.machine import Pushdown, Stack


class Configuration(NamedTuple):
    move: int | None
    """The number of the move that led here. None at the start."""
    state: str
    read: int
    """How many symbols have been read."""
    stack: Stack


class _Step(NamedTuple):
    """Part of a move. The first part reads, and has the move's number."""

    target: int
    read: tuple[str, ...] = ()
    move: int | None = None


_Part = str | _Step
"""Of the right side of a rule: a variable, or a step that stands for what it reads."""


class RunGrammar:
    """The grammar of a machine's language, which gives the run behind a parse tree. Raises OverBudget."""

    def __init__(self, machine: Pushdown, budget: Budget) -> None:
        self.machine, self.budget = machine, budget
        self._neutral: dict[int, list[_Step]] = defaultdict(list)
        self._pushes: dict[int, list[tuple[str, _Step]]] = defaultdict(list)
        self._pops: dict[int, dict[str, list[_Step]]] = defaultdict(lambda: defaultdict(list))
        self._states = len(machine.states) + 1
        self._parts: dict[Rule, tuple[_Part, ...]] = {}
        number = {state: place for place, state in enumerate(machine.states)}
        entry = len(machine.states)
        self._add_steps(entry, (), machine.stack, _Step(number[machine.start]))
        for place, move in enumerate(machine.moves):
            whole = _Step(number[move.target], move.read, place)
            self._add_steps(number[move.source], move.pop, move.push, whole)
        reached = self._saturate(entry)
        start = unused_name(f"[{entry},…]", machine.alphabet)
        ends = {number[state] for state in (machine.accepting if machine.by_final_state else machine.states)}
        if machine.by_empty_stack:
            for state in reached[entry]:
                if state in ends:
                    self._rule(start, self._pair(entry, state))
        else:
            self._accept_with_any_stack(reached, ends)
        empty = Grammar((start,), machine.alphabet, start, ())
        self.grammar = without_useless(empty.with_rules(self._parts))
        del self._neutral, self._pushes, self._pops

    def _add_steps(self, source: int, pop: Stack, push: Stack, whole: _Step) -> None:
        """Cuts a move, which is `whole` apart from the stack, into steps that pop or push one symbol."""
        actions = [
            *((True, symbol) for symbol in pop),
            *((False, symbol) for symbol in reversed(push)),
        ]
        between = range(self._states, self._states + max(0, len(actions) - 1))
        self._states += len(between)
        states = [source, *between, whole.target]
        if not actions:
            self._neutral[source].append(whole)
        for place, (pops, symbol) in enumerate(actions):
            step = whole._replace(target=states[place + 1]) if place == 0 else _Step(states[place + 1])
            if pops:
                self._pops[states[place]][symbol].append(step)
            else:
                self._pushes[states[place]].append((symbol, step))

    def _pair(self, entry: int, state: int | str) -> str:
        return unused_name(f"[{entry},{state}]", self.machine.alphabet)

    def _rule(self, left: str, *parts: _Part) -> None:
        self.budget.spend(24)
        right = tuple(
            symbol for part in parts for symbol in ((part,) if isinstance(part, str) else part.read)
        )
        self._parts.setdefault(Rule(left, right), parts)

    def _saturate(self, first: int) -> dict[int, list[int]]:
        """For the first state and each state that a push leads to, the states reached with the same stack."""
        reached: dict[int, list[int]] = defaultdict(list)
        callers: dict[int, list[tuple[int, int, str, _Step]]] = defaultdict(list)
        seen: set[tuple[int, int]] = set()
        pending: list[tuple[int, int]] = []

        def add(entry: int, state: int, *parts: _Part) -> None:
            self._rule(self._pair(entry, state), *parts)
            if (entry, state) not in seen:
                seen.add((entry, state))
                pending.append((entry, state))

        def leave(entry: int, before: int, symbol: str, push: _Step, inner: int) -> None:
            self.budget.spend(1)
            for pop in self._pops[inner].get(symbol, ()):
                add(entry, pop.target, self._pair(entry, before), push, self._pair(push.target, inner), pop)

        add(first, first)
        for entry, state in pending:
            reached[entry].append(state)
            for step in self._neutral[state]:
                add(entry, step.target, self._pair(entry, state), step)
            for caller in list(callers[entry]):
                leave(*caller, state)
            for symbol, push in self._pushes[state]:
                callers[push.target].append((entry, state, symbol, push))
                add(push.target, push.target)
                for inner in reached[push.target]:
                    leave(entry, state, symbol, push, inner)
        return reached

    def _accept_with_any_stack(self, reached: dict[int, list[int]], accepting: set[int]) -> None:
        """[p,…] derives the words that lead from p to acceptance, and pop nothing that was there before."""
        for entry, states in reached.items():
            left = self._pair(entry, "…")
            for state in states:
                if state in accepting:
                    self._rule(left, self._pair(entry, state))
                for _, push in self._pushes[state]:
                    self._rule(left, self._pair(entry, state), push, self._pair(push.target, "…"))

    def run(self, symbols: Sequence[str], budget: Budget) -> list[Configuration] | None:
        """An accepting run, or None if there is none."""
        chart = Chart(self.grammar, symbols, budget)
        if not chart.accepts:
            return None
        rules = iter(node.rule for node in chart.tree() if node.rule is not None)
        run = [Configuration(None, self.machine.start, 0, self.machine.stack)]
        pending: list[_Part] = [self.grammar.start]
        while pending:
            part = pending.pop()
            if isinstance(part, str):
                pending += reversed(self._parts[self.grammar.rules[next(rules)]])
            elif part.move is not None:
                move, last = self.machine.moves[part.move], run[-1]
                budget.spend(len(last.stack) // 8)
                stack = move.push + last.stack[len(move.pop) :]
                run.append(Configuration(part.move, move.target, last.read + len(move.read), stack))
        return run


def furthest_run(machine: Pushdown, symbols: Sequence[str], budget: Budget) -> list[Configuration]:
    """A run that reads as much of the word as any does, whether or not it accepts."""
    anywhere = RunGrammar(replace(machine, accepting=frozenset(machine.states), accept_by="final"), budget)
    chart = Chart(anywhere.grammar, symbols, budget)
    read = max(0, chart.ends[0].get(anywhere.grammar.binary.start, 0).bit_length() - 1)
    return anywhere.run(symbols[:read], budget) or []
