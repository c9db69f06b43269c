"""Grammars whose form shows that their language is regular, and their automata.

That is so when each set of variables that derive each other is right-linear or left-linear among itself,
which takes in every right- or left-linear grammar and every grammar without recursion. A right-linear set
gets a copy of its states for each state that follows it, and a left-linear one for each state that it
follows. The automaton's accepting paths match the grammar's parse trees one to one.
"""

from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget
from automata.core.words import split_word, unused_name
from automata.finite.machine import Automaton, Edge
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar, Rule


def from_automaton(machine: Automaton) -> Grammar:
    """A right-linear grammar, with a variable for each state."""
    names = {state: unused_name(f"Q{place}", machine.alphabet) for place, state in enumerate(machine.states)}
    start = names[machine.starts[0]] if len(machine.starts) == 1 else unused_name("S", machine.alphabet)
    rules = [Rule(start, (names[state],)) for state in machine.starts if names[state] != start]
    for source, label, target in machine.transitions:
        rules.append(Rule(names[source], (*split_word(label, machine.alphabet), names[target])))
    rules += [Rule(names[state], ()) for state in machine.states if state in machine.accepting]
    order = {name: place for place, name in enumerate([start, *names.values()]) if name != start}
    rules.sort(key=lambda rule: order.get(rule.left, 0))
    return without_useless(Grammar((start,), machine.alphabet, start, ()).with_rules(rules))


def to_automaton(grammar: Grammar, budget: Budget) -> Automaton | None:
    """None if the grammar has another form. Raises OverBudget."""
    grammar = without_useless(grammar)
    uses = adjacency((left, s) for left, right in grammar.rules for s in right if s in grammar.alternatives)
    budget.spend(len(grammar.variables) * len(grammar.rules) // 8)
    below = {variable: connected([variable], uses) for variable in grammar.variables}
    mutual = {v: [u for u in grammar.variables if u in below[v] and v in below[u]] for v in grammar.variables}
    left_linear = all(below.keys().isdisjoint(right[1:]) for _, right in grammar.rules)
    right_linear = {}
    for variable, group in mutual.items():
        sides = [right for member in group for right in grammar.alternatives[member]]
        right_linear[variable] = not left_linear and all(set(group).isdisjoint(right[:-1]) for right in sides)
        if not right_linear[variable] and not all(set(group).isdisjoint(right[1:]) for right in sides):
            return None

    states, edges = ["0", "1"], dict[Edge, None]()
    pending: list[tuple[str, Form, str]] = [("0", (grammar.start,), "1")]
    copies: dict[tuple[str, str], dict[str, str]] = {}

    def new_state() -> str:
        budget.spend(12)
        states.append(str(len(states)))
        return states[-1]

    while pending:
        source, form, target = pending.pop()
        budget.spend(4)
        if len(form) > 1:
            places = [source, *(new_state() for _ in form[1:]), target]
            pending += [(places[n], (symbol,), places[n + 1]) for n, symbol in enumerate(form)]
        elif not form or form[0] not in mutual:
            edges[source, "".join(form), target] = None
        else:
            (variable,) = form
            key = mutual[variable][0], target if right_linear[variable] else source
            rules = []
            if key not in copies:
                copies[key] = {member: new_state() for member in mutual[variable]}
                rules = [
                    (p, right) for member, p in copies[key].items() for right in grammar.alternatives[member]
                ]
            copy = copies[key]
            if right_linear[variable]:
                edges[source, "", copy[variable]] = None
                pending += [
                    (p, r[:-1], copy[r[-1]]) if r and r[-1] in copy else (p, r, target) for p, r in rules
                ]
            else:
                edges[copy[variable], "", target] = None
                pending += [
                    (copy[r[0]], r[1:], q) if r and r[0] in copy else (source, r, q) for q, r in rules
                ]
    return Automaton(tuple(states), grammar.alphabet, ("0",), frozenset("1"), tuple(edges))
