"""Knuth's test for LR(1) grammars. One that passes can be parsed without a choice, so it is unambiguous.

An item is a rule with a dot in it, and has the terminals that may follow the rule. A state is the items that
can hold after some input. The grammar passes if in no state the next terminal allows two actions.
"""

from collections import defaultdict

from automata.core.limits import Budget
from automata.grammar.cleaning import nullable, without_useless
from automata.grammar.grammar import Form, Grammar

END = ""
"""Follows the word, and is the left side of the rule that is added above the start."""
_Item = tuple[str, Form, int]
_Items = dict[_Item, frozenset[str]]


def is_lr1(grammar: Grammar, budget: Budget) -> bool:
    """Raises OverBudget."""
    parser = Lookahead(without_useless(grammar), budget)
    pending: list[_Items] = [{(END, (grammar.start,), 0): frozenset([END])}]
    seen = set()
    for kernel in pending:
        after: dict[str, _Items] = defaultdict(dict)
        reducing: list[str] = []
        for (left, right, dot), following in parser.closure(kernel).items():
            if dot == len(right):
                reducing += following
            else:
                after[right[dot]][left, right, dot + 1] = following
        if len(set(reducing)) < len(reducing) or not after.keys().isdisjoint(reducing):
            return False
        for items in after.values():
            if (key := frozenset(items.items())) not in seen:
                seen.add(key)
                pending.append(items)
    return True


class Lookahead:
    """Which terminals can come next: the sets FIRST and FOLLOW, and the closure of a set of items."""

    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self.alternatives, self.vanishing, self.budget = grammar.alternatives, nullable(grammar), budget
        self.grammar = grammar
        self.first = {symbol: frozenset([symbol]) for symbol in grammar.alphabet}
        self.first |= dict.fromkeys(grammar.variables, frozenset())
        changed = True
        while changed:
            changed = False
            for left, right in grammar.rules:
                more = self.starting(right, frozenset()) | self.first[left]
                changed |= more != self.first[left]
                self.first[left] = more

    def starting(self, form: Form, following: frozenset[str]) -> frozenset[str]:
        """The terminals that can come first in the form, with one of these behind it."""
        found: frozenset[str] = frozenset()
        for symbol in form:
            self.budget.spend(2 + len(found) // 8)
            found |= self.first[symbol]
            if symbol not in self.vanishing:
                return found
        return found | following

    def follow(self) -> dict[str, frozenset[str]]:
        """By variable, the terminals that can come right after it, and `END` if it can come last."""
        follow = dict.fromkeys(self.grammar.variables, frozenset[str]())
        follow[self.grammar.start], changed = frozenset([END]), True
        while changed:
            changed = False
            for left, right in self.grammar.rules:
                after = follow[left]
                for symbol in reversed(right):
                    if symbol in follow and not after <= follow[symbol]:
                        follow[symbol], changed = follow[symbol] | after, True
                    after = self.starting((symbol,), after)
        return follow

    def closure(self, kernel: _Items) -> _Items:
        items, pending = dict(kernel), list(kernel)
        for item in pending:
            _, right, dot = item
            if dot < len(right) and right[dot] in self.alternatives:
                following = self.starting(right[dot + 1 :], items[item])
                for alternative in self.alternatives[right[dot]]:
                    self.budget.spend(4 + len(following) // 8)
                    new = right[dot], alternative, 0
                    if not following <= items.get(new, frozenset()):
                        items[new] = following | items.get(new, frozenset())
                        pending.append(new)
        return items
