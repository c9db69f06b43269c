"""Equivalence of simple deterministic grammars, which is decidable: Korenjak and Hopcroft's algorithm.

In such a grammar each rule starts with a terminal, and no two rules of a variable start with the same one.
If Aα and Bβ are equivalent and A's shortest word w is no longer than B's, then B is equivalent to Aγ, where γ
is what is left of B after w, and α is equivalent to γβ. That leaves one equation for each pair of variables,
and each is checked symbol by symbol.
"""

from automata.core.limits import Budget
from automata.grammar.grammar import Grammar

_Symbol = tuple[int, str]
"""Which grammar it is from, or -1 for a terminal, and its name."""
_Form = tuple[_Symbol, ...]


def is_simple(grammar: Grammar) -> bool:
    starts = [
        (left, right[0]) for left, right in grammar.rules if right and right[0] not in grammar.alternatives
    ]
    return len(set(starts)) == len(grammar.rules) > 0


def equivalent(first: Grammar, second: Grammar, budget: Budget) -> bool:
    """Both are simple, and have no useless variable. Raises OverBudget."""
    after: dict[_Symbol, dict[str, _Form]] = {}
    for side, grammar in enumerate((first, second)):
        after |= {(-1, terminal): {terminal: ()} for terminal in grammar.alphabet}
        for variable, (terminal, *others) in grammar.rules:
            form = tuple((side if symbol in grammar.alternatives else -1, symbol) for symbol in others)
            after.setdefault((side, variable), {})[terminal] = form
    shortest = _shortest_words(after, budget)

    def rest_after(form: _Form, word: tuple[str, ...]) -> _Form | None:
        for terminal in word:
            budget.spend(1 + len(form) // 16)
            if not form or terminal not in after[form[0]]:
                return None
            form = after[form[0]][terminal] + form[1:]
        return form

    equations: dict[tuple[_Symbol, _Symbol], _Form] = {}
    goals: list[tuple[_Form, _Form]] = [(((0, first.start),), ((1, second.start),))]
    seen = set(goals)
    while goals:
        left, right = goals.pop()
        budget.spend(4 + (len(left) + len(right)) // 8)
        if left == right:
            continue
        if not left or not right:
            return False
        if len(shortest[left[0]]) > len(shortest[right[0]]):
            left, right = right, left
        a, b, new = left[0], right[0], []
        if (a, b) not in equations:
            rest = rest_after((b,), shortest[a])
            if rest is None or after[a].keys() != after[b].keys():
                return False
            equations[a, b] = rest
            new = [(after[a][terminal] + rest, after[b][terminal]) for terminal in after[a]]
        new = [goal for goal in (*new, (left[1:], equations[a, b] + right[1:])) if goal not in seen]
        if any(
            sum(len(shortest[s]) for s in one) != sum(len(shortest[s]) for s in other) for one, other in new
        ):
            return False
        seen.update(new)
        goals += new
    return True


def _shortest_words(after: dict[_Symbol, dict[str, _Form]], budget: Budget) -> dict[_Symbol, tuple[str, ...]]:
    shortest: dict[_Symbol, tuple[str, ...]] = {}
    changed = True
    while changed:
        changed = False
        for symbol, rules in after.items():
            for terminal, rest in rules.items():
                if all(part in shortest for part in rest):
                    budget.spend(1 + sum(len(shortest[part]) for part in rest))
                    word = (terminal, *(letter for part in rest for letter in shortest[part]))
                    if symbol not in shortest or len(word) < len(shortest[symbol]):
                        shortest[symbol], changed = word, True
    return shortest
