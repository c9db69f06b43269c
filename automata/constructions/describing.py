"""Given machines, and what is built from them, as sentences and as plain JSON for a page."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from automata.constructions.building import Builder, NotAMachine
from automata.constructions.checking import Checker, Failure
from automata.constructions.given import Case, Declared, Given
from automata.constructions.values import show
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.wording import count_in_words, listing
from automata.finite.machine import Automaton
from automata.finite.notation.native import to_native

_MOST_STATES_SHOWN = 200


def samples_in_words(checker: Checker, checked: int) -> str:
    """Such as "all 66 given DFAs of up to two states, and for 300 others"."""
    given, samples = checker.reference.construction.given, checker.samples
    things = {1: f"given {given[0].sort}s", 2: "pairs of given machines"}.get(
        len(given), "sets of given machines"
    )
    if not samples.complete_up_to:
        return f"{checked:,} {things}"
    complete = sum(all(len(each.states) <= samples.complete_up_to for each in case) for case in samples.cases)
    size = count_in_words(samples.complete_up_to, "state")
    return f"all {complete:,} {things} of up to {size}, and for {checked - complete:,} larger ones"


def case_in_words(given: Sequence[Declared], case: Case) -> str:
    """Such as "a given DFA with two states"."""
    sizes = [count_in_words(len(machine.states), "state") for machine in case]
    if len(case) == 1:
        return f"a given {given[0].sort} with {sizes[0]}"
    return listing([f"{declared.name} with {size}" for declared, size in zip(given, sizes, strict=True)])


def as_definition(declared: Declared, machine: Given) -> str:
    """The whole machine on one line, in the problem's own names."""
    moves = [
        f"{declared.moves}({state.name}, {show(symbol)}) = {show(target)}"
        for state in machine.states
        for symbol, target in machine.moves[state].items()
        if target
    ]
    parts = {
        declared.states: frozenset(machine.states),
        declared.start: machine.start,
        declared.accepting: machine.accepting,
    }
    return ", ".join([*(f"{name} = {show(value)}" for name, value in parts.items()), *moves])


def whole_case(given: Sequence[Declared], case: Case) -> str:
    return "; and ".join(
        f"{each.name} has {as_definition(each, its)}" for each, its in zip(given, case, strict=True)
    )


def _with_run(machine: Automaton, word: str | None) -> dict[str, Any]:
    shown: dict[str, Any] = {"machine": to_native(machine), "run": None, "accepts": None}
    if word is not None:
        shown |= {"run": [list(states) for states in machine.trace(word)], "accepts": machine.accepts(word)}
    return shown


def defeat_details(checker: Checker, answer: Builder, failure: Failure) -> dict[str, Any]:
    """The given machines and the one that is built, each with its run on the wrong word."""
    alphabet, word, built = checker.alphabet, failure.word, None
    with suppress(NotAMachine, OverBudget):
        budget = Budget(checker.limits.work // 5)
        made = answer.build(failure.case, budget, _MOST_STATES_SHOWN, ordered=True)
        built = _with_run(made.named(alphabet), word)
    given = [
        {
            "name": each.name,
            "definition": as_definition(each, its),
            **_with_run(its.to_automaton(alphabet), word),
        }
        for each, its in zip(answer.construction.given, failure.case, strict=True)
    ]
    return {"given": given, "built": built}
