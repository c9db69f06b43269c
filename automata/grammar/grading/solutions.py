"""A correct answer to show, with the construction that leads to it."""

from contextlib import suppress
from itertools import chain, count
from string import ascii_uppercase
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.grammar import simplifying
from automata.grammar.cleaning import without_useless
from automata.grammar.comparison import Reference
from automata.grammar.grading.details import Answer, Data, as_data, grammar_data, pushdown_data
from automata.grammar.grading.grader import ContextFreeGrader
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.normal_forms import Step, chomsky_steps
from automata.grammar.notation import write_text
from automata.pushdown.conversion import to_pushdown
from automata.pushdown.machine import EITHER, Pushdown

MOST_RULES = 300
"""A construction that passes through a larger grammar is no use to a reader."""


class Worked(NamedTuple):
    answer: Answer
    steps: list[Data]

    def as_data(self) -> Data:
        return {"text": write_text(self.answer), **as_data(self.answer), "steps": self.steps}


def solve(grader: ContextFreeGrader) -> Worked | None:
    """From the reference, or from the given if that has the same language. None if neither will do."""
    reference = grader.question.reference
    if (
        grader.form == "pushdown"
        and isinstance(reference, Pushdown)
        and grader.accept_by in (EITHER, reference.accept_by)
    ):
        return Worked(reference, [])
    with suppress(OverBudget):
        if grader.form in ("cnf", "pushdown") and (grammar := _given(grader) or grammar_of(grader.reference)):
            if grader.form == "pushdown":
                return to_machine(grammar, grader.accept_by)
            return to_chomsky(grammar, Budget(grader.question.limits.work // 10))
        grammar = grammar_of(grader.reference)
        if grammar and (grader.form == "grammar" or grader.examine(grammar).correct):
            return Worked(grammar, [])
    return None


def _given(grader: ContextFreeGrader) -> Grammar | None:
    given = grader.question.given
    return given if isinstance(given, Grammar) and grader.reference.compare(given).witness is None else None


def grammar_of(reference: Reference) -> Grammar | None:
    if isinstance(reference.language, Grammar):
        return reference.language
    if not reference.side.compact:
        return None
    budget = Budget(reference.limits.work // 10)
    grammar = simplifying.merged(without_useless(reference.side.compact), budget)
    grammar = simplifying.inlined(grammar, budget)
    return _lettered(grammar) if 0 < len(grammar.rules) <= MOST_RULES else None


def _lettered(grammar: Grammar) -> Grammar:
    """With the variables that a conversion made up called S, A, B and so on."""
    letters = chain("S", ascii_uppercase.replace("S", ""), (f"V{number}" for number in count(1)))
    unused = (letter for letter in letters if letter not in grammar.alphabet)
    names = dict(zip(grammar.variables, unused, strict=False))
    rules = (Rule(names[left], tuple(names.get(s, s) for s in right)) for left, right in grammar.rules)
    return grammar.with_rules(rules, names[grammar.start])


def _start(grammar: Grammar) -> Data:
    return {
        "title": "Start from this grammar",
        "explanation": "",
        "grammar": grammar_data(grammar),
        "new": [],
    }


def to_chomsky(grammar: Grammar, budget: Budget) -> Worked:
    return after_steps(grammar, chomsky_steps(grammar, budget))


def after_steps(grammar: Grammar, steps: list[Step]) -> Worked:
    shown = [_start(grammar)] if steps else []
    for title, explanation, after in steps:
        before = set(grammar.rules)
        new = [number for number, rule in enumerate(after.rules, 1) if rule not in before]
        shown.append({"title": title, "explanation": explanation, "grammar": grammar_data(after), "new": new})
        grammar = after
    return Worked(grammar, shown if all(len(step.grammar.rules) <= MOST_RULES for step in steps) else [])


def to_machine(grammar: Grammar, accept_by: str) -> Worked:
    machine = to_pushdown(grammar, accept_by)
    data, rules, bottom = pushdown_data(machine), len(grammar.rules), machine.stack[0]
    stages = (
        (
            1,
            "Push the start variable",
            f"The stack holds what is still to be derived, above {bottom}. At first that is {grammar.start}.",
        ),
        (
            rules,
            "Expand a variable",
            "For each rule, a move replaces its left side on top by its right side.",
        ),
        (
            len(grammar.alphabet),
            "Match a terminal",
            "A terminal on top is popped when it is the next symbol.",
        ),
        (1, "Accept", f"When {bottom} is on top again, the derivation is complete."),
    )
    steps, made = [_start(grammar)], 0
    for moves, title, explanation in stages:
        new = list(range(made + 1, made + moves + 1))
        made += moves
        so_far = data | {"moves": data["moves"][:made]}
        steps.append({"title": title, "explanation": explanation, "pushdown": so_far, "new": new})
    return Worked(machine, steps if rules <= MOST_RULES else [])
