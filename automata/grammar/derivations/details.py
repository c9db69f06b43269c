"""Derivations as the plain JSON that pages show. docs/report.md has the shapes."""

from collections.abc import Sequence

from automata.grammar.derivations.steps import Checked, Nodes, Replacement, StepChecker, differing_trees
from automata.grammar.grading.details import MOST_NODES, Data
from automata.grammar.grammar import Form, Rule, show_rule

_MOST_CHOICES = 400


def derivations_data(checker: StepChecker, derivations: Sequence[Checked]) -> list[Data]:
    return [
        {"steps": _rows(checker, checked), "tree": _tree_data(checker, tree) if checked.bad != 0 else None}
        for checked, tree in zip(derivations, differing_trees(derivations), strict=True)
    ]


def _rows(checker: StepChecker, checked: Checked) -> list[Data]:
    rules = ["", *(show_rule(readings[0].rule) for readings in checked.steps)]
    return [
        {
            "text": checker.show(form),
            "rule": {"text": rules[number]} if 0 < number < len(rules) else None,
            "status": "bad" if number == checked.bad else "good" if number < len(rules) else "unchecked",
        }
        for number, form in enumerate(checked.forms)
    ]


def _tree_data(checker: StepChecker, tree: Nodes) -> list[Data] | None:
    if len(tree) > MOST_NODES:
        return None
    numbers = {rule: number for number, rule in enumerate(checker.grammar.rules, 1)}
    variables = checker.grammar.alternatives
    return [
        {
            "symbol": symbol,
            "depth": depth,
            "rule": rule and numbers[rule],
            "open": not rule and symbol in variables,
        }
        for symbol, depth, rule in tree
    ]


def choices_data(checker: StepChecker, form: Form) -> list[Data]:
    """Each symbol with its rules, and the form that each gives. Nothing if there are none, or too many."""
    rules = [
        [Rule(symbol, right) for right in checker.grammar.alternatives.get(symbol, ())] for symbol in form
    ]
    if not 0 < sum(map(len, rules)) <= _MOST_CHOICES or len(form) > _MOST_CHOICES:
        return []
    return [
        {
            "symbol": symbol,
            "rules": [
                {
                    "text": show_rule(rule),
                    "gives": {"text": checker.show(Replacement(place, rule).applied_to(form))},
                }
                for rule in rules[place]
            ],
        }
        for place, symbol in enumerate(form)
    ]
