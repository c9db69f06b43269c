"""Chomsky normal form, step by step as in the lecture.

Long rules are split before empty rules are removed. In the other order a rule with n variables that can
vanish becomes 2ⁿ rules.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, product
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget
from automata.core.words import show_set, unused_name
from automata.grammar.cleaning import generating, keeping, nullable, reachable, without_useless
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.simplifying import inlined, merged


class Step(NamedTuple):
    title: str
    explanation: str
    grammar: Grammar
    """After the step."""


def cnf_fault(grammar: Grammar, rule: Rule) -> str:
    """Why this rule breaks Chomsky normal form, or nothing."""
    variables = [symbol in grammar.alternatives for symbol in rule.right]
    if variables in ([False], [True, True]):
        return ""
    if not rule.right:
        if rule.left != grammar.start:
            return "only the start variable may have an empty rule"
        used = any(grammar.start in right for _, right in grammar.rules)
        return "the start variable may have an empty rule only if it is on no right side" if used else ""
    if len(variables) > 2:
        return f"its right side has {len(variables)} symbols"
    return "its right side is a single variable" if len(variables) == 1 else "a terminal must stand alone"


def _new_names(grammar: Grammar, stem: str) -> Iterator[str]:
    taken = {*grammar.variables, *grammar.alphabet}
    return (name for number in count(1) if (name := f"{stem}{number}") not in taken)


def with_new_start(grammar: Grammar) -> Grammar:
    if not any(grammar.start in right for _, right in grammar.rules):
        return grammar
    start = unused_name("S0", {*grammar.variables, *grammar.alphabet})
    return grammar.with_rules([Rule(start, (grammar.start,)), *grammar.rules], start)


def with_terminals_alone(grammar: Grammar, spared: int = 0) -> Grammar:
    """So many symbols at the front of each right side are `spared`."""
    used = {s for _, right in grammar.rules if right[1:] for s in right[spared:]} - set(grammar.variables)
    names = dict(zip(sorted(used), _new_names(grammar, "T"), strict=False))
    rules = [
        Rule(left, (*right[:spared], *(names.get(s, s) for s in right[spared:])) if right[1:] else right)
        for left, right in grammar.rules
    ]
    return grammar.with_rules([*rules, *(Rule(name, (terminal,)) for terminal, name in names.items())])


def with_short_rules(grammar: Grammar, longest: int = 2) -> Grammar:
    names, rules = _new_names(grammar, "X"), []
    rests: dict[Form, str] = {}
    for left, right in grammar.rules:
        while len(right) > longest:
            if (rest := right[-longest:]) not in rests:
                rests[rest] = next(names)
            right = (*right[:-longest], rests[rest])
        rules.append(Rule(left, right))
    return grammar.with_rules([*rules, *(Rule(name, rest) for rest, name in rests.items())])


def without_empty_rules(grammar: Grammar, budget: Budget, *, keep_empty_word: bool = True) -> Grammar:
    """Each rule is written with and without each variable that can vanish."""
    vanishing, rules = nullable(grammar), []
    for left, right in grammar.rules:
        budget.spend((1 + len(right)) << sum(symbol in vanishing for symbol in right))
        for choice in product(*(((s,), ()) if s in vanishing else ((s,),) for s in right)):
            rules.append(Rule(left, sum(choice, ())))
    empty_word = [Rule(grammar.start, ())] if keep_empty_word and grammar.start in vanishing else []
    return grammar.with_rules([*(rule for rule in rules if rule.right), *empty_word])


def without_unit_rules(grammar: Grammar, budget: Budget) -> Grammar:
    """A variable takes over the other rules of each variable that it reaches by unit rules."""

    def is_unit(right: Form) -> bool:
        return len(right) == 1 and right[0] in grammar.alternatives

    units = adjacency((left, right[0]) for left, right in grammar.rules if is_unit(right))
    place = {variable: number for number, variable in enumerate(grammar.variables)}
    rules = []
    for left in grammar.variables:
        for reached in [left, *sorted(connected([left], units) - {left}, key=place.__getitem__)]:
            budget.spend(4 * len(grammar.alternatives[reached]) + 1)
            rules += [Rule(left, right) for right in grammar.alternatives[reached] if not is_unit(right)]
    return grammar.with_rules(rules)


def useless_symbol_steps(grammar: Grammar) -> list[Step]:
    """Only the steps that change the grammar."""
    steps = []
    for title, reason, useful in (
        ("Remove the variables that derive no word", "derive no word", generating),
        ("Remove the variables that cannot be reached", "cannot be reached from the start", reachable),
    ):
        kept = useful(grammar)
        gone = show_set(variable for variable in grammar.variables if variable not in kept)
        if (after := keeping(grammar, kept)).rules != grammar.rules:
            steps.append(
                Step(title, f"The variables {gone} {reason}. Their rules go, and those that use them.", after)
            )
        grammar = after
    return steps


def empty_rule_step(grammar: Grammar, budget: Budget) -> Step:
    vanishing = nullable(grammar)
    explanation = (
        f"The variables {show_set(v for v in grammar.variables if v in vanishing)} derive ε. Each rule is "
        "written with and without each of them, and only the start variable may keep an empty rule."
    )
    return Step("Remove the empty rules", explanation, without_empty_rules(grammar, budget))


def unit_rule_step(grammar: Grammar, budget: Budget) -> Step:
    explanation = "A variable takes over the other rules of each variable that it reaches by unit rules."
    return Step("Remove the unit rules", explanation, without_unit_rules(grammar, budget))


def chomsky_steps(grammar: Grammar, budget: Budget) -> list[Step]:
    """Only the steps that change the grammar, so none if it is clean and in the form already."""
    steps = useless_symbol_steps(grammar)

    def current() -> Grammar:
        return steps[-1].grammar if steps else grammar

    def take(title: str, explanation: str, after: Grammar) -> None:
        if set(after.rules) != set(current().rules):
            steps.append(Step(title, explanation, after))

    if not any(cnf_fault(current(), rule) for rule in current().rules):
        return steps
    take(
        "Add a new start variable",
        "The start variable must not be on a right side.",
        with_new_start(current()),
    )
    explanation = "A terminal that is not alone on its right side gets a variable of its own."
    take("Set the terminals apart", explanation, with_terminals_alone(current()))
    explanation = "A right side of more than two symbols becomes a chain of rules with two each."
    take("Split the long rules", explanation, with_short_rules(current()))
    take(*empty_rule_step(current(), budget))
    take(*unit_rule_step(current(), budget))
    return steps + useless_symbol_steps(current())


def chomsky_normal_form(grammar: Grammar, budget: Budget) -> Grammar:
    steps = chomsky_steps(grammar, budget)
    return steps[-1].grammar if steps else grammar


def proper(grammar: Grammar, budget: Budget) -> Grammar:
    """For the language less ε: with no empty rule, no unit rule and no useless variable."""
    shortened = with_short_rules(without_useless(grammar), 8)
    without_empty = without_useless(without_empty_rules(shortened, budget, keep_empty_word=False))
    return without_useless(without_unit_rules(without_empty, budget))


def normalized(grammar: Grammar, budget: Budget) -> list[Grammar]:
    """`proper` grammars for the language less ε: as it was written, and with fewer variables.

    Those that take too much work are left out.
    """
    forms: list[Grammar] = []
    with suppress(OverBudget):
        forms.append(merged(proper(grammar, budget), budget))
        fewer = inlined(merged(without_useless(grammar), budget), budget)
        fewer = inlined(merged(proper(fewer, budget), budget), budget)
        forms += [fewer] if set(fewer.rules) != set(forms[0].rules) else []
    return forms
