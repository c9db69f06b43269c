"""Regular languages around a grammar, and grammars that are made from them."""

from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.finite.dfa import Dfa
from automata.finite.minimization import equivalence_classes, quotient
from automata.grammar.deterministic import Lookahead
from automata.grammar.grammar import Grammar, Rule


def local_language(grammar: Grammar, budget: Budget) -> Dfa:
    """The words that start and end as the grammar's can, and in which any two neighbours can be neighbours.

    The grammar is `proper`. Raises OverBudget.
    """
    first, last = (Lookahead(each, budget).first for each in (grammar, grammar.mirrored))
    following = {symbol: set[str]() for symbol in grammar.alphabet}
    for _, right in grammar.rules:
        for place in range(1, len(right)):
            budget.spend(len(last[right[place - 1]]))
            for symbol in last[right[place - 1]]:
                following[symbol] |= first[right[place]]
    allowed = [first[grammar.start], *following.values(), set[str]()]
    table = [
        [place if symbol in here else len(allowed) - 1 for here in allowed]
        for place, symbol in enumerate(grammar.alphabet, 1)
    ]
    dfa = Dfa(grammar.alphabet, table, [False, *(s in last[grammar.start] for s in grammar.alphabet), False])
    return quotient(dfa, equivalence_classes(dfa))


def opposite(dfa: Dfa) -> Dfa:
    return dfa._replace(accepting=[not accepts for accepts in dfa.accepting])


def from_both_ends(dfa: Dfa, budget: Budget) -> Grammar:
    """A grammar that writes the first and last symbol of a word together. Raises OverBudget."""
    budget.spend(dfa.size * dfa.edges * len(dfa.alphabet))
    states, rows = range(dfa.size), list(zip(dfa.alphabet, dfa.table, strict=True))

    def between(source: int, target: int) -> str:
        return unused_name(f"[{source} {target}]", dfa.alphabet)

    start = unused_name("S", dfa.alphabet)
    rules = [Rule(start, (between(0, state),)) for state in states if dfa.accepting[state]]
    for source in states:
        rules.append(Rule(between(source, source), ()))
        for first, row in rows:
            rules.append(Rule(between(source, row[source]), (first,)))
            rules += [
                Rule(between(source, other[state]), (first, between(row[source], state), last))
                for last, other in rows
                for state in states
            ]
    return Grammar((start,), dfa.alphabet, start, ()).with_rules(rules)
