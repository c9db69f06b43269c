"""Which variables derive a word, derive ε, or can be reached, and the grammar without the useless ones.

Each takes time linear in the size of the grammar.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, TypeVar

from automata.core.graphs import adjacency, components, connected

if TYPE_CHECKING:
    from automata.grammar.grammar import Grammar, Rule

Symbol = TypeVar("Symbol", bound=Hashable)


def deriving(rules: Sequence[tuple[Symbol, Sequence[Symbol]]], given: Iterable[Symbol] = ()) -> set[Symbol]:
    """The given symbols, and the variables that derive a string of them."""
    missing = [len(right) for _, right in rules]
    uses: dict[Symbol, list[int]] = defaultdict(list)
    for number, (_, right) in enumerate(rules):
        for symbol in right:
            uses[symbol].append(number)
    found: set[Symbol] = set()
    pending = [*given, *(left for left, right in rules if not right)]
    for symbol in pending:
        if symbol not in found:
            found.add(symbol)
            for number in uses[symbol]:
                missing[number] -= 1
                if not missing[number]:
                    pending.append(rules[number][0])
    return found


def nullable(grammar: Grammar) -> set[str]:
    return deriving(grammar.rules)


def generating(grammar: Grammar) -> set[str]:
    """The terminals, and the variables that derive some word."""
    return deriving(grammar.rules, grammar.alphabet)


def reachable(grammar: Grammar) -> set[str]:
    return _reached_from(grammar.start, grammar.rules)


def _reached_from(start: str, rules: Iterable[Rule]) -> set[str]:
    uses: dict[str, list[str]] = defaultdict(list)
    for left, right in rules:
        uses[left] += right
    return connected([start], uses)


def keeping(grammar: Grammar, symbols: Collection[str]) -> Grammar:
    """With only the rules that use no other symbol."""
    return grammar.with_rules(
        r for r in grammar.rules if r.left in symbols and all(s in symbols for s in r.right)
    )


def without_useless(grammar: Grammar) -> Grammar:
    """The order matters: removing what derives no word can cut other variables off from the start."""
    productive = generating(grammar)
    rules = [rule for rule in grammar.rules if productive.issuperset(rule.right)]
    reached = _reached_from(grammar.start, rules)
    return grammar.with_rules([rule for rule in rules if rule.left in reached])


def is_finite(grammar: Grammar) -> bool:
    """Whether no useful variable derives itself beside something that has a terminal."""
    form = grammar.binary
    uses = [
        (left, symbol) for left, rules in enumerate(form.rules) for rule in rules for symbol in rule.right
    ]
    with_terminal = connected(range(form.terminals), adjacency((symbol, left) for left, symbol in uses))
    component = {symbol: place for place, each in enumerate(components(adjacency(uses))) for symbol in each}
    return not any(
        component[left] == component.get(again) and beside in with_terminal
        for left, first, second in form.pairs
        for again, beside in ((first, second), (second, first))
    )
