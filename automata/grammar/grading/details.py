"""Grammars, machines, trees and runs as the plain JSON that pages show. docs/context-free.md has the shapes.

Rules and moves are numbered from 1, in the order in which they were written.
"""

from collections.abc import Sequence
from typing import Any

from automata.grammar.grammar import Grammar, show_form, show_rule
from automata.grammar.parsing import Tree
from automata.pushdown.conversion import Configuration
from automata.pushdown.machine import Pushdown, show_label

Answer = Grammar | Pushdown
Data = dict[str, Any]

MOST_NODES = 400
LARGEST_RUN = 4_000
"""In configurations and stack symbols together."""


def as_data(answer: Answer) -> Data:
    """Under the key `grammar` or `pushdown`."""
    if isinstance(answer, Grammar):
        return {"grammar": grammar_data(answer)}
    return {"pushdown": pushdown_data(answer)}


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


def pushdown_data(machine: Pushdown) -> Data:
    return {
        "states": list(machine.states),
        "alphabet": list(machine.alphabet),
        "start": machine.start,
        "accepting": [state for state in machine.states if state in machine.accepting],
        "stack": list(machine.stack),
        "accept_by": machine.accept_by,
        "moves": [
            {
                "number": number,
                "source": move.source,
                "read": list(move.read),
                "pop": list(move.pop),
                "push": list(move.push),
                "target": move.target,
                "label": show_label(move),
            }
            for number, move in enumerate(machine.moves, 1)
        ],
        "layout": {state: list(point) for state, point in machine.layout.items()},
        "bends": [[*arrow, amount] for arrow, amount in machine.bends.items()],
    }


def tree_data(tree: Tree) -> list[Data] | None:
    if len(tree) > MOST_NODES:
        return None
    return [node._asdict() | {"rule": None if node.rule is None else node.rule + 1} for node in tree]


def run_data(run: Sequence[Configuration]) -> list[Data] | None:
    if sum(1 + len(step.stack) for step in run) > LARGEST_RUN:
        return None
    return [
        {"move": None if move is None else move + 1, "state": state, "read": read, "stack": list(stack)}
        for move, state, read, stack in run
    ]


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
