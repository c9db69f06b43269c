"""The conversions that give a finite automaton or its expression, with their working as text."""

from collections.abc import Mapping
from typing import Any

from automata.core.conversion import Conversion, ShowSteps
from automata.core.errors import InputError
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.finite.minimization import minimize
from automata.finite.steps import elimination_steps, refinement_steps, subset_steps, text
from automata.finite.subsets import as_drawn, determinize


def _determinized(thing: Language, settings: Mapping[str, Any], show: ShowSteps | None) -> Automaton:
    machine = _finite(thing)
    if show:
        _show_nfa(machine, show)
        show("Subset construction", text.subset_lines(subset_steps(machine)))
    return determinize(machine)


def _minimized(thing: Language, settings: Mapping[str, Any], show: ShowSteps | None) -> Automaton:
    machine = _finite(thing)
    if show:
        if as_drawn(machine) is None:
            machine = _determinized(machine, settings, show)
        else:
            _show_nfa(machine, show)
        show("Partition refinement", text.refinement_lines(refinement_steps(machine)))
    return minimize(machine)


def eliminated(machine: Automaton, show: ShowSteps) -> str | None:
    """The expression in which the steps end. None if they are cut short."""
    _show_nfa(machine, show)
    steps = elimination_steps(machine)
    show("State elimination", text.elimination_lines(steps))
    return steps["expression"]


def _finite(thing: Language) -> Automaton:
    if not isinstance(thing, Automaton):
        raise InputError("Only a finite automaton can be determinized or minimized.")
    return thing


def _show_nfa(machine: Automaton, show: ShowSteps) -> None:
    if machine.expression is not None:
        show(f"An NFA for {machine.expression}", text.machine_lines(machine))


CONVERSIONS = {
    "determinize": Conversion("Apply the subset construction.", _determinized, has_steps=True),
    "minimize": Conversion("Give the complete minimal DFA.", _minimized, has_steps=True),
}
