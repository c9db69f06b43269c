"""A machine's grammar by the other textbook construction, with a variable for the words that lead from p to
q while they take X off the stack.

`RunGrammar` has a variable for each two states, counting those inside a move that pushes several symbols.
That is quadratic for a machine that follows a grammar, for which this one is about the grammar's own size.
Variables are made only as they turn out to be reachable and to derive a word.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from typing import TYPE_CHECKING, NamedTuple

from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar, Rule

if TYPE_CHECKING:
    from automata.pushdown.machine import Pushdown

_BOTTOM = None
"""Lies beneath the machine's own stack."""
_END = None
"""The state after acceptance, in which the rest of the stack is popped."""
_Symbols = tuple[str | None, ...]
_Goal = tuple[Hashable, _Symbols]
"""A state, and the symbols that are to be taken off the stack from there."""


class _Waiting(NamedTuple):
    """A rule of `goal` that has got as far as `right`, and will then have `rest` to take off."""

    goal: _Goal
    right: Form
    rest: _Symbols


def by_triples(machine: Pushdown, budget: Budget) -> Grammar:
    """Raises OverBudget."""
    steps = _popping_one(machine, budget)
    names: dict[tuple[_Goal, Hashable], str] = {}
    ends: dict[_Goal, list[Hashable]] = {}
    waiting: dict[_Goal, list[_Waiting]] = defaultdict(list)
    rules: list[Rule] = []
    pending: list[tuple[_Waiting, Hashable]] = []
    """Each with the state that it has reached."""

    def open_goal(goal: _Goal) -> None:
        (state, symbols), ends[goal] = goal, []
        if len(symbols) > 1:
            pending.append((_Waiting(goal, (), symbols), state))
        else:
            pending.extend((_Waiting(goal, read, push), to) for read, push, to in steps[state, symbols[0]])

    def resume(rule: _Waiting, goal: _Goal, end: Hashable) -> None:
        pending.append((rule._replace(right=(*rule.right, names[goal, end])), end))

    whole = machine.start, (*machine.stack, _BOTTOM)
    open_goal(whole)
    for rule, state in pending:
        budget.spend(8)
        if rule.rest:
            splits = (state, rule.rest) == rule.goal and len(rule.rest) > 1 and not rule.right
            taken = 1 if splits else len(rule.rest)
            goal, rule = (state, rule.rest[:taken]), rule._replace(rest=rule.rest[taken:])
            if goal not in ends:
                open_goal(goal)
            waiting[goal].append(rule)
            for end in ends[goal]:
                resume(rule, goal, end)
            continue
        if (rule.goal, state) not in names:
            names[rule.goal, state] = unused_name(f"[{len(names)}]", machine.alphabet)
            ends[rule.goal].append(state)
            for other in waiting[rule.goal]:
                resume(other, rule.goal, state)
        rules.append(Rule(names[rule.goal, state], rule.right))
    start = names.get((whole, _END)) or unused_name("[]", machine.alphabet)
    return without_useless(Grammar((start,), machine.alphabet, start, ()).with_rules(rules))


def _popping_one(
    machine: Pushdown, budget: Budget
) -> dict[tuple[Hashable, str | None], list[tuple[Form, _Symbols, Hashable]]]:
    """By state and top symbol, what is read and pushed and the next state, in a machine of the same language
    that pops exactly one symbol in each move, and accepts by popping the bottom into the end."""
    steps: dict[tuple[Hashable, str | None], list[tuple[Form, _Symbols, Hashable]]] = defaultdict(list)
    every = (*machine.stack_symbols, _BOTTOM)
    for number, (source, read, pop, push, target) in enumerate(machine.moves):
        budget.spend(len(pop or every))
        for top in () if pop else every:
            steps[source, top].append((read, (*push, top), target))
        states = [source, *((number, place) for place in range(1, len(pop))), target]
        for place, top in enumerate(pop):
            is_last = place == len(pop) - 1
            steps[states[place], top].append((read, push, target) if is_last else ((), (), states[place + 1]))
    for state in (*machine.states, _END):
        if state is _END or state in machine.accepting or not machine.by_final_state:
            for top in (_BOTTOM,) if machine.by_empty_stack else every:
                steps[state, top].append(((), (), _END))
    return steps
