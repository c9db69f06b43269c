"""The workbench's tools for grammars."""

from collections.abc import Callable, Sequence, Set
from typing import Any

from automata.core.errors import InputError
from automata.core.formalism import Run
from automata.core.limits import Budget
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.grammar.comparison import Reference
from automata.grammar.convertible import ContextFree
from automata.grammar.grading import solutions
from automata.grammar.grading.details import derivation, tree_data
from automata.grammar.grading.kind import ContextFreeKind
from automata.grammar.grammar import Grammar
from automata.grammar.normal_forms import useless_symbol_steps
from automata.grammar.parsing import Chart
from automata.grammar.sides import AnyLanguage
from automata.languages.predicates import Predicate
from grader.formalisms.tools import Comparer, Construction, Difference, Job, Tool, Tools
from grader.workbench.limits import LIMITS
from submissions.models import Revision


def with_steps(job: Job, worked: solutions.Worked) -> dict[str, Any]:
    if isinstance(worked.answer, Grammar) and len(worked.answer.rules) > LIMITS.edges:
        raise InputError(f"The result has {len(worked.answer.rules):,} rules, and is too large to show.")
    details = worked.as_data()
    return {
        "template": "grammar/_worked.html",
        "details": details,
        "unchanged": worked.answer == job.thing,
        "result": details["text"],
    }


def _can_compare(*both: Language) -> bool:
    known = all(isinstance(each, ContextFree | Automaton | Predicate) for each in both)
    return known and any(isinstance(each, ContextFree) for each in both)


def _compare(first: AnyLanguage, second: AnyLanguage) -> Difference:
    outcome = Reference(second, LIMITS).compare(first)
    if outcome.proof:
        return Difference(shown={"proof_template": "grammar/_proof.html", "proof": outcome.proof})
    return Difference(outcome.witness, outcome.checked_up_to, bool(outcome.shortest))


class ContextFreeTools(Tools):
    def helping(self, revision: Revision) -> Set[Tool]:
        known = isinstance(revision.exercise_kind, ContextFreeKind)
        return {Tool.CONVERT_GRAMMARS, Tool.COMPARE_GRAMMARS} if known else super().helping(revision)


class GrammarTools(ContextFreeTools):
    constructions = (
        Construction(
            key="useless",
            button="Remove useless symbols",
            heading="{} without useless symbols",
            tab="grammars",
            takes=("grammar",),
            counts_as=Tool.CONVERT_GRAMMARS,
            work=lambda job: with_steps(
                job, solutions.after_steps(job.thing, useless_symbol_steps(job.thing))
            ),
        ),
        Construction(
            key="cnf",
            button="Chomsky normal form",
            heading="{} in Chomsky normal form",
            tab="grammars",
            takes=("grammar",),
            counts_as=Tool.CONVERT_GRAMMARS,
            work=lambda job: with_steps(job, solutions.to_chomsky(job.thing, Budget(LIMITS.work))),
        ),
    )
    comparer = Comparer(_can_compare, Tool.COMPARE_GRAMMARS, _compare)
    using_needs = (Tool.USE_GRAMMAR,)
    verdicts = ("Derived", "Not derived")

    def helping(self, revision: Revision) -> Set[Tool]:
        """Running a word shows its derivations, which answers a problem that asks for one."""
        return {Tool.USE_GRAMMAR} if revision.exercise_kind.formalism is None else super().helping(revision)

    def runner(self, thing: Grammar, budget: Budget) -> Callable[[Sequence[str]], Run]:
        """A word that has two parse `trees` is shown with both."""
        run = super().runner(thing, budget)

        def with_both_trees(symbols: Sequence[str]) -> Run:
            chart = Chart(thing, symbols, budget)
            trees = chart.two_trees() if chart.accepts else None
            if trees and all(drawn := [tree_data(tree) for tree in trees]):
                return Run(True, {"trees": drawn, "derivations": [derivation(thing, tree) for tree in trees]})
            return run(symbols)

        return with_both_trees


TOOLS = GrammarTools()
