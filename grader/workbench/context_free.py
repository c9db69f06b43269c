"""The tools for grammars and pushdown automata. Each raises InputError for what it cannot use."""

from collections.abc import Mapping, Sequence
from typing import Any

from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.words import typed_symbols
from automata.grammar.comparison import Reference
from automata.grammar.grading import solutions
from automata.grammar.grading.details import Data, derivation, tree_data
from automata.grammar.grammar import Grammar, show_form
from automata.grammar.normal_forms import useless_symbol_steps
from automata.grammar.parsing import Chart
from automata.grammar.sides import AnyLanguage
from automata.pushdown.conversion import RunGrammar, furthest_run
from automata.pushdown.grading.details import run_data
from automata.pushdown.grading.solutions import to_machine
from automata.pushdown.machine import Pushdown
from grader.workbench.worked import LIMITS

MOST_WORDS = 30
CONSTRUCTIONS = {
    "useless": "{} without useless symbols",
    "cnf": "{} in Chomsky normal form",
    "machine": "{} as a pushdown automaton",
    "grammar": "{} as a grammar",
}
"""Each with the heading of its result."""


def try_words(answer: Grammar | Pushdown, words: Sequence[str], alphabet: Sequence[str]) -> list[Data]:
    """For each word, whether it is accepted, with its trees or its run, or else how far it gets."""
    if len(words) > MOST_WORDS:
        raise InputError(f"Try at most {MOST_WORDS} words at a time.")
    budget, rows = Budget(LIMITS.work), []
    source = answer if isinstance(answer, Grammar) else RunGrammar(answer, budget)
    yes, no = ("✓ Derived", "✗ Not derived") if isinstance(answer, Grammar) else ("✓ Accepted", "✗ Rejected")
    for word in words:
        symbols = tuple(typed_symbols(word, answer.alphabet))
        foreign = next((symbol for symbol in symbols if symbol not in alphabet), None)
        row: Data = {"word": word, "symbols": symbols, "foreign": foreign, "accepted": False, "read": None}
        if foreign is None:
            row |= (
                _parse(source, symbols, budget)
                if isinstance(source, Grammar)
                else _run(source, symbols, budget)
            )
        rows.append(row | {"outcome": yes if row["accepted"] else no})
    return rows


def _parse(grammar: Grammar, symbols: tuple[str, ...], budget: Budget) -> Data:
    chart = Chart(grammar, symbols, budget)
    if not chart.accepts:
        return {"read": chart.viable_prefix()}
    trees = chart.two_trees() or ()
    if trees and all(drawn := [tree_data(tree) for tree in trees]):
        return {"accepted": True, "trees": drawn, "derivations": [derivation(grammar, t) for t in trees]}
    tree = chart.tree()
    return {"accepted": True, "tree": tree_data(tree), "derivation": derivation(grammar, tree)}


def _run(converted: RunGrammar, symbols: tuple[str, ...], budget: Budget) -> Data:
    def spelt(form: Sequence[str]) -> str:
        return show_form(tuple(form)) if form else ""

    accepting = converted.run(symbols, budget)
    run = run_data(accepting or furthest_run(converted.machine, symbols, budget)) or []
    steps = [(step["state"], spelt(symbols[step["read"] :]), spelt(step["stack"])) for step in run]
    return {"accepted": accepting is not None, "run": steps}


def construct(tool: str, name: str, source: Grammar | Pushdown, accept_by: str) -> dict[str, Any]:
    if isinstance(source, Pushdown) != (tool == "grammar"):
        advice = "a grammar already" if tool == "grammar" else "a pushdown automaton. Make it a grammar first"
        raise InputError(f"{name} is {advice}.")
    if isinstance(source, Pushdown):
        worked = solutions.Worked(_grammar_of(name, source), [])
    elif tool == "useless":
        worked = solutions.after_steps(source, useless_symbol_steps(source))
    elif tool == "cnf":
        worked = solutions.to_chomsky(source, Budget(LIMITS.work))
    else:
        worked = to_machine(source, accept_by)
    if isinstance(worked.answer, Grammar) and len(worked.answer.rules) > LIMITS.edges:
        raise InputError(f"The result has {len(worked.answer.rules):,} rules, and is too large to show.")
    heading = CONSTRUCTIONS[tool].format(name)
    return {"heading": heading, "result": worked.as_data(), "unchanged": worked.answer == source}


def _grammar_of(name: str, machine: Pushdown) -> Grammar:
    if not RunGrammar(machine, Budget(LIMITS.work)).grammar.rules:
        raise InputError(f"{name} accepts no word, so its grammar has no rule.")
    if grammar := solutions.grammar_of(Reference(machine, LIMITS)):
        return grammar
    raise InputError(f"The grammar for {name} is too large to show.")


def compare(languages: Mapping[str, AnyLanguage]) -> dict[str, Any]:
    first, second = languages.values()
    outcome = Reference(second, LIMITS).compare(first)
    accepts, rejects = reversed(list(languages)) if outcome.reference_accepts else languages
    return {"comparison": outcome, "accepts": accepts, "rejects": rejects}
