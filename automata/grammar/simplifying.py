"""Fewer variables for the same language, and telling when two grammars are the same but for names."""

from collections import Counter
from collections.abc import Mapping, Sequence

from automata.core.limits import Budget
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar, Rule

_LONGEST_INLINED = 12


def inlined(grammar: Grammar, budget: Budget) -> Grammar:
    """A variable that does not use itself gives way to its right sides, if it has one or is used once."""
    grammar = without_useless(grammar)
    sides = {variable: dict.fromkeys(rights) for variable, rights in grammar.alternatives.items()}
    for variable in reversed(grammar.variables[1:]):
        budget.spend(sum(map(len, sides.values())) // 2)
        own = sides[variable]
        if any(variable in right for right in own):
            continue
        users = {user: rights for user, rights in sides.items() if any(variable in right for right in rights)}
        uses = sum(right.count(variable) for rights in users.values() for right in rights)
        if len(own) > 1 and uses > 1:
            continue
        changed = {
            user: dict.fromkeys(_replaced(right, variable, body) for right in rights for body in own)
            for user, rights in users.items()
        }
        budget.spend(4 * sum(map(len, changed.values())))
        if all(len(right) <= _LONGEST_INLINED for rights in changed.values() for right in rights):
            del sides[variable]
            sides |= changed
    return grammar.with_rules(Rule(left, right) for left, rights in sides.items() for right in rights)


def _replaced(form: Form, variable: str, body: Form) -> Form:
    return tuple(symbol for old in form for symbol in (body if old == variable else (old,)))


def alike(sides: Mapping[str, Sequence[Form]], budget: Budget) -> dict[str, int]:
    """Numbers the variables so that those with one number have the same rules, apart from such variables.

    Such variables derive the same words. Classes are split until they are stable, as in minimizing a DFA. The
    numbers depend on neither the names nor the order of the variables.
    """
    classes = dict.fromkeys(sides, 0)
    while True:
        budget.spend(4 * sum(map(len, sides.values())))
        sizes, signatures = Counter(classes.values()), {}
        for variable, own in classes.items():
            rights = sides[variable] if sizes[own] > 1 else ()  # A class of one cannot be split.
            shapes = sorted({repr([classes.get(s, s) for s in right]) for right in rights})
            signatures[variable] = repr((own, shapes))
        number = {key: place for place, key in enumerate(sorted(set(signatures.values())))}
        if len(number) == len(sizes):
            return classes
        classes = {variable: number[signature] for variable, signature in signatures.items()}


def merged(grammar: Grammar, budget: Budget) -> Grammar:
    """With one variable for each class of `alike`."""
    classes, first = alike(grammar.alternatives, budget), dict[int, str]()
    name = {variable: first.setdefault(classes[variable], variable) for variable in grammar.variables}
    return grammar.with_rules(
        Rule(name[left], tuple(name.get(s, s) for s in right)) for left, right in grammar.rules
    )


def canonical(grammar: Grammar, budget: Budget) -> str:
    """Equal for two grammars that are the same once useless variables are gone and alike ones are merged."""
    return _numbered(merged(without_useless(grammar), budget), budget)


def are_same(first: Grammar, second: Grammar, budget: Budget) -> bool:
    """Whether they have one `canonical` form."""
    one, other = (merged(without_useless(grammar), budget) for grammar in (first, second))
    return len(one.rules) == len(other.rules) and _numbered(one, budget) == _numbered(other, budget)


def _numbered(grammar: Grammar, budget: Budget) -> str:
    """Its start and rules, with numbers for the variables. Stored fingerprints depend on this text."""
    classes = alike(grammar.alternatives, budget)
    rules = sorted(
        repr([classes.get(symbol, symbol) for symbol in (left, *right)]) for left, right in grammar.rules
    )
    return f"{classes[grammar.start]}: {' '.join(rules)}"
