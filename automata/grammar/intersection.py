"""The product of a grammar and a finite machine: Bar-Hillel's construction.

A variable of the product derives what a variable of the grammar derives on the way from one state to another.
As in Earley's parser, one is made only when it can be reached and has a word.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

from automata.core.limits import Budget
from automata.core.words import Alphabet, unused_name
from automata.finite.dfa import Dfa
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar, Rule

_Goal = tuple[str, Hashable]
"""A variable, and the state that it starts in."""


class Transducer(NamedTuple):
    """A finite machine that writes as it reads. It need not be deterministic."""

    start: Hashable
    moves: Callable[[Any, str], Iterable[tuple[Form, Hashable]]]
    """From a state and a symbol, each choice of what to write and where to go."""
    accepts: Callable[[Any], bool]
    writes: Alphabet
    """Any other symbol that it writes joins these, and must not start with a square bracket."""


def transduced(grammar: Grammar, machine: Transducer, budget: Budget) -> Grammar:
    """For what the machine writes as it accepts the grammar's words. Raises OverBudget."""
    sides, taken = grammar.alternatives, set(machine.writes)
    names: dict[_Goal, dict[Hashable, str]] = {}
    waiting: dict[_Goal, list[tuple[_Goal, Form, Form]]] = defaultdict(list)
    pending: list[tuple[_Goal, Form, Form, Hashable]] = []
    """A rule of a goal, with its new right side so far, what is left of the old one, and the state."""
    rules: list[Rule] = []

    def ends_of(goal: _Goal) -> dict[Hashable, str]:
        if goal not in names:
            names[goal] = {}
            pending.extend((goal, (), right, goal[1]) for right in sides[goal[0]])
        return names[goal]

    whole = ends_of((grammar.start, machine.start))
    for goal, done, rest, state in pending:
        budget.spend(4 + (len(done) + len(rest)) // 8)
        if not rest:
            if state not in names[goal]:
                name = names[goal][state] = unused_name(f"[{len(rules)}]", taken)
                pending += [(user, (*before, name), after, state) for user, before, after in waiting[goal]]
                budget.spend(len(waiting[goal]))
            rules.append(Rule(names[goal][state], done))
        elif rest[0] in sides:
            waiting[rest[0], state].append((goal, done, rest[1:]))
            ends = ends_of((rest[0], state))
            pending += [(goal, (*done, name), rest[1:], end) for end, name in ends.items()]
            budget.spend(len(ends))
        else:
            pending += [(goal, done + out, rest[1:], end) for out, end in machine.moves(state, rest[0])]
    start = unused_name("[]", taken)
    first = [Rule(start, (name,)) for end, name in whole.items() if machine.accepts(end)]
    variables = {rule.left for rule in rules}
    others = sorted({symbol for _, right in rules for symbol in right} - variables - taken)
    return without_useless(
        Grammar((start,), (*machine.writes, *others), start, ()).with_rules([*first, *rules])
    )


def intersection(grammar: Grammar, dfa: Dfa, budget: Budget) -> Grammar:
    """Raises OverBudget."""
    rows = dict(zip(dfa.alphabet, dfa.table, strict=True))

    def moves(state: int, symbol: str) -> list[tuple[Form, int]]:
        return [((symbol,), rows[symbol][state])] if symbol in rows else []

    return transduced(grammar, Transducer(0, moves, dfa.accepting.__getitem__, grammar.alphabet), budget)
