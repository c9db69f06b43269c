"""The forms that a grammar can be asked to have, as far as its rules show them.

`ambiguity` and `groupings` decide the two that depend on its parse trees.
"""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import NamedTuple

from automata.core.limits import Budget
from automata.core.options import clip
from automata.grammar.cleaning import generating, keeping, reachable, without_useless
from automata.grammar.deterministic import END, Lookahead
from automata.grammar.grammar import Grammar, Rule, show_rule
from automata.grammar.normal_forms import cnf_fault

_Faults = Iterator[tuple[Rule, str]]
"""Rules, each with why it breaks a form. One with no reason keeps it."""


class Breach(NamedTuple):
    form: str
    reason: str

    def sentence(self, rule: Rule) -> str:
        return f"The rule {clip(show_rule(rule), 120)} {_FORMS[self.form][0]}: {self.reason}."


def breaches(grammar: Grammar, forms: Collection[str], budget: Budget) -> dict[Rule, Breach]:
    """The rules that break one of the forms, in the grammar's order. Raises OverBudget."""
    found: dict[Rule, Breach] = {}
    for form, (_, faults) in _FORMS.items():
        for rule, reason in faults(grammar, budget) if form in forms else ():
            if reason:
                found.setdefault(rule, Breach(form, reason))
    return {rule: found[rule] for rule in grammar.rules if rule in found} if found else {}


def _each_rule(fault: Callable[[Grammar, Rule], str]) -> Callable[[Grammar, Budget], _Faults]:
    return lambda grammar, _: ((rule, fault(grammar, rule)) for rule in grammar.rules)


def _linear_fault(grammar: Grammar, rule: Rule, *, place: int) -> str:
    variables = [symbol for symbol in rule.right if symbol in grammar.alternatives]
    if len(variables) > 1:
        return f"its right side has {len(variables)} variables, and may have only one"
    if variables and rule.right[place] != variables[0]:
        return f"the variable {clip(variables[0])} must come {'last' if place else 'first'}"
    return ""


def _unit_fault(grammar: Grammar, rule: Rule) -> str:
    is_unit = len(rule.right) == 1 and rule.right[0] in grammar.alternatives
    return "its right side is a single variable" if is_unit else ""


def _empty_fault(grammar: Grammar, rule: Rule) -> str:
    """The empty word is allowed in the same way as in Chomsky normal form."""
    return "" if rule.right else cnf_fault(grammar, rule)


def _greibach_fault(grammar: Grammar, rule: Rule) -> str:
    if not rule.right:
        return _empty_fault(grammar, rule)
    if rule.right[0] in grammar.alternatives:
        return "its right side must start with a terminal"
    only_variables = all(symbol in grammar.alternatives for symbol in rule.right[1:])
    return "" if only_variables else "only variables may follow the first terminal"


def _useless_faults(grammar: Grammar, _: Budget) -> _Faults:
    productive = generating(grammar)
    reached, used = reachable(grammar), reachable(keeping(grammar, productive))
    for rule in grammar.rules:
        if barren := [symbol for symbol in (rule.left, *rule.right) if symbol not in productive]:
            yield rule, f"{clip(barren[0])} derives no word"
        elif rule.left not in reached:
            yield rule, f"{clip(rule.left)} cannot be reached from the start"
        elif rule.left not in used:
            yield rule, f"{clip(rule.left)} is reached only through rules that derive no word"


def _ll1_faults(grammar: Grammar, budget: Budget) -> _Faults:
    """No two rules of a variable may be predicted by one next symbol. Useless rules are never predicted."""
    useful = without_useless(grammar)
    lookahead = Lookahead(useful, budget)
    follow = lookahead.follow()
    predicted: dict[tuple[str, str], Rule] = {}
    for rule in useful.rules:
        if rule.right[:1] == (rule.left,):
            yield rule, "it is left-recursive"
            continue
        for symbol in sorted(lookahead.starting(rule.right, follow[rule.left])):
            if (other := predicted.setdefault((rule.left, symbol), rule)) != rule:
                when = (
                    "at the end of the word" if symbol == END else f"when the next symbol is {clip(symbol)}"
                )
                yield rule, f"{when}, a parser cannot choose between it and {clip(show_rule(other), 120)}"


_FORMS: dict[str, tuple[str, Callable[[Grammar, Budget], _Faults]]] = {
    "cnf": ("is not in Chomsky normal form", _each_rule(cnf_fault)),
    "right-linear": ("is not right-linear", _each_rule(partial(_linear_fault, place=-1))),
    "left-linear": ("is not left-linear", _each_rule(partial(_linear_fault, place=0))),
    "no-unit": ("is a unit rule", _each_rule(_unit_fault)),
    "no-empty": ("is an empty rule", _each_rule(_empty_fault)),
    "no-useless": ("is useless", _useless_faults),
    "greibach": ("is not in Greibach normal form", _each_rule(_greibach_fault)),
    "ll1": ("keeps the grammar from being LL(1)", _ll1_faults),
}
"""By name, what is said of a rule that breaks the form, and what finds such rules."""
