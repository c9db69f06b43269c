"""Putting a grammar into the forms of `forms`, step by step as in the lecture.

Not every language has a grammar of every form, so whoever asks must check the result.
"""

from collections.abc import Collection
from itertools import takewhile

from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.finite.minimization import minimal_dfa
from automata.grammar import regular
from automata.grammar.cleaning import nullable, reachable, without_useless
from automata.grammar.forms import breaches
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.normal_forms import (
    Step,
    empty_rule_step,
    unit_rule_step,
    useless_symbol_steps,
    with_new_start,
    with_terminals_alone,
)

_Sides = dict[str, list[Form]]


def steps_to_forms(grammar: Grammar, forms: Collection[str], budget: Budget) -> list[Step]:
    """Only the steps that change the grammar. Raises OverBudget."""
    steps: list[Step] = []

    def current() -> Grammar:
        return steps[-1].grammar if steps else grammar

    def breaks(form: str, *needed_by: str) -> bool:
        return any(each in forms for each in (form, *needed_by)) and bool(breaches(current(), [form], budget))

    def take(title: str, explanation: str, after: Grammar | None) -> None:
        if after and set(after.rules) != set(current().rules):
            steps.append(Step(title, explanation, after))

    if breaks("right-linear"):
        explanation = "Each state of a DFA for the language becomes a variable, and each edge a rule."
        take("Go through a finite automaton", explanation, _right_linear(current(), budget))
    if breaks("left-linear"):
        explanation = "Write a right-linear grammar for the reversed language, and reverse each right side."
        backwards = _right_linear(current().mirrored, budget)
        take("Go through a finite automaton", explanation, backwards and backwards.mirrored)
    if breaks("no-empty", "greibach"):
        if current().start in nullable(current()):
            explanation = "The empty word is in the language, so it needs a start that is on no right side."
            take("Add a new start variable", explanation, with_new_start(current()))
        take(*empty_rule_step(current(), budget))
    if breaks("no-unit", "greibach"):
        take(*unit_rule_step(current(), budget))
    if breaks("greibach"):
        steps += useless_symbol_steps(current())
        explanation = "A → Aα | β becomes A → β | βA′, with A′ → α | αA′."
        after = _without_left_recursion(current(), budget, empty_rules=False)
        take("Remove the left recursion", explanation, after)
        explanation = "A variable at the front of a right side is replaced by each of its own right sides."
        take("Start each rule with a terminal", explanation, _with_terminals_first(current(), budget))
        explanation = "A terminal that is not first on its right side gets a variable of its own."
        take("Set the other terminals apart", explanation, with_terminals_alone(current(), spared=1))
    if breaks("ll1"):
        explanation = "A → Aα | β becomes A → βA′, with A′ → αA′ | ε."
        after = _without_left_recursion(current(), budget, empty_rules=True)
        take("Remove the left recursion", explanation, after)
        explanation = "A → αβ | αγ becomes A → αA′, with A′ → β | γ, so that the choice is made later."
        take("Factor out common beginnings", explanation, _left_factored(current(), budget))
    return steps + useless_symbol_steps(current()) if steps or "no-useless" in forms else steps


def _right_linear(grammar: Grammar, budget: Budget) -> Grammar | None:
    machine = regular.to_automaton(grammar, budget)
    if machine is None:
        return None
    return regular.from_automaton(minimal_dfa(machine, budget).to_automaton())


def _with_sides(grammar: Grammar, sides: _Sides) -> Grammar:
    return grammar.with_rules(Rule(left, right) for left, rights in sides.items() for right in rights)


def _primed(variable: str, sides: _Sides, grammar: Grammar) -> str:
    return unused_name(variable, {*sides, *grammar.alphabet})


def _expanded(rights: list[Form], variables: Collection[str], sides: _Sides, budget: Budget) -> list[Form]:
    """With each of these variables replaced by its right sides, for as long as one of them comes first."""
    done, pending = [], rights[::-1]
    while pending:
        right = pending.pop()
        budget.spend(10 + len(right))
        if right and right[0] in variables:
            pending += [front + right[1:] for front in reversed(sides[right[0]])]
        else:
            done.append(right)
    return list(dict.fromkeys(done))


def _without_left_recursion(grammar: Grammar, budget: Budget, *, empty_rules: bool) -> Grammar:
    """Paull's algorithm, which substitutes only those earlier variables that lead back to this one."""
    sides = dict(grammar.alternatives)
    fronts = grammar.with_rules(Rule(left, right[:1]) for left, right in grammar.rules)
    circling: dict[str, set[str]] = {}
    for variable in grammar.variables:
        budget.spend(4 * len(grammar.rules))
        below = reachable(fronts.with_rules(fronts.rules, variable))
        earlier = [other for other, led_to in circling.items() if variable in led_to and other in below]
        rights, circling[variable] = _expanded(sides[variable], earlier, sides, budget), below
        sides[variable] = [right for right in rights if right[:1] != (variable,)]
        if tails := [right[1:] for right in rights if right[:1] == (variable,) and right[1:]]:
            new, bases = _primed(variable, sides, grammar), sides[variable]
            sides[variable] = [*([] if empty_rules else bases), *((*base, new) for base in bases)]
            sides[new] = [*((*tail, new) for tail in tails), *([()] if empty_rules else tails)]
    return _with_sides(grammar, sides)


def _with_terminals_first(grammar: Grammar, budget: Budget) -> Grammar:
    sides = grammar.alternatives
    expanded = {variable: _expanded(rights, sides, sides, budget) for variable, rights in sides.items()}
    return without_useless(_with_sides(grammar, expanded))


def _left_factored(grammar: Grammar, budget: Budget) -> Grammar:
    sides, pending = dict(grammar.alternatives), list(grammar.variables)
    for variable in pending:
        by_front: dict[Form, list[Form]] = {}
        for right in sides[variable]:
            budget.spend(len(sides) + len(right))
            by_front.setdefault(right[:1], []).append(right)
        sides[variable] = []
        for rights in by_front.values():
            if len(rights) == 1:
                sides[variable] += rights
                continue
            shared = len([*takewhile(lambda column: len(set(column)) == 1, zip(*rights, strict=False))])
            new = _primed(variable, sides, grammar)
            sides[variable].append((*rights[0][:shared], new))
            sides[new] = [right[shared:] for right in rights]
            pending.append(new)
    return _with_sides(grammar, sides)
