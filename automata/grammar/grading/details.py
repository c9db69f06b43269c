"""Grammars, trees and derivations as the plain JSON that pages show. docs/report.md has the shapes.

Rules are numbered from 1, in the order in which they were written.
"""

from typing import Any

from automata.grammar.grammar import Grammar, show_form, show_rule
from automata.grammar.parsing import Tree

Data = dict[str, Any]

MOST_NODES = 400
LARGEST_RUN = 4_000
"""In steps and the symbols that they show, together."""


def grammar_data(grammar: Grammar) -> Data:
    return {
        "start": grammar.start,
        "variables": list(grammar.variables),
        "alphabet": list(grammar.alphabet),
        "rules": [
            {"number": number, "left": rule.left, "right": list(rule.right), "text": show_rule(rule)}
            for number, rule in enumerate(grammar.rules, 1)
        ],
    }


def tree_data(tree: Tree) -> list[Data] | None:
    if len(tree) > MOST_NODES:
        return None
    return [node._asdict() | {"rule": None if node.rule is None else node.rule + 1} for node in tree]


def derivation(grammar: Grammar, tree: Tree) -> list[str] | None:
    """The leftmost one. A tree's variables are in the order in which that expands them."""
    forms, done, rest = [grammar.start], list[str](), [grammar.start]
    for node in tree:
        rest.pop()
        if node.rule is None:
            done.append(node.symbol)
        else:
            rest += reversed(grammar.rules[node.rule].right)
            forms.append(show_form((*done, *reversed(rest))))
            if len(forms) * len(forms[-1]) > LARGEST_RUN:
                return None
    return forms
