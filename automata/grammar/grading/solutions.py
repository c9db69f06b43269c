"""A correct answer to show, with the construction that leads to it."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import chain, count
from string import ascii_uppercase
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.formalisms import formalism_of
from automata.grammar import simplifying
from automata.grammar.cleaning import without_useless
from automata.grammar.comparison import Reference
from automata.grammar.convertible import ContextFree
from automata.grammar.grading.details import Data, grammar_data
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.normal_forms import Step, chomsky_steps
from automata.grammar.transformations import steps_to_forms

MOST_RULES = 300
"""A construction that passes through a larger grammar is no use to a reader."""


class Worked(NamedTuple):
    answer: ContextFree
    steps: list[Data]

    def as_data(self) -> Data:
        formalism = formalism_of(self.answer)
        shown = {
            "text": formalism.write(self.answer, "text"),
            formalism.name: formalism.reported(self.answer),
        }
        return {**shown, "steps": self.steps}


def candidates(reference: Reference, given: object, forms: Collection[str]) -> Iterator[Worked]:
    """Grammars for the language that may have these forms, best first. Raises OverBudget."""
    own = grammar_of(reference)
    start = starting_grammar(reference, given) if forms else None
    for grammar in filter(None, dict.fromkeys([start, own])):
        with suppress(OverBudget):
            steps = steps_to_forms(grammar, forms, Budget(reference.limits.work // 10))
            if not steps or len(steps[-1].grammar.rules) <= MOST_RULES:
                yield after_steps(grammar, steps)


def starting_grammar(reference: Reference, given: object) -> Grammar | None:
    """What a conversion starts from: the given, if it has the reference's language. Raises OverBudget."""
    if isinstance(given, Grammar) and reference.compare(given).witness is None:
        return given
    return grammar_of(reference)


def grammar_of(reference: Reference) -> Grammar | None:
    if isinstance(reference.language, Grammar):
        return reference.language
    if not reference.side.any_grammar:
        return None
    budget = Budget(reference.limits.work // 10)
    grammar = simplifying.merged(without_useless(reference.side.any_grammar), budget)
    grammar = simplifying.inlined(grammar, budget)
    return _lettered(grammar) if 0 < len(grammar.rules) <= MOST_RULES else None


def _lettered(grammar: Grammar) -> Grammar:
    """With the variables that a conversion made up called S, A, B and so on."""
    letters = chain("S", ascii_uppercase.replace("S", ""), (f"V{number}" for number in count(1)))
    unused = (letter for letter in letters if letter not in grammar.alphabet)
    names = dict(zip(grammar.variables, unused, strict=False))
    rules = (Rule(names[left], tuple(names.get(s, s) for s in right)) for left, right in grammar.rules)
    return grammar.with_rules(rules, names[grammar.start])


def first_step(grammar: Grammar) -> Data:
    return {
        "title": "Start from this grammar",
        "explanation": "",
        "grammar": grammar_data(grammar),
        "new": [],
    }


def to_chomsky(grammar: Grammar, budget: Budget) -> Worked:
    return after_steps(grammar, chomsky_steps(grammar, budget))


def after_steps(grammar: Grammar, steps: list[Step]) -> Worked:
    shown = [first_step(grammar)] if steps else []
    for title, explanation, after in steps:
        before = set(grammar.rules)
        new = [number for number, rule in enumerate(after.rules, 1) if rule not in before]
        shown.append({"title": title, "explanation": explanation, "grammar": grammar_data(after), "new": new})
        grammar = after
    return Worked(grammar, shown if all(len(step.grammar.rules) <= MOST_RULES for step in steps) else [])
