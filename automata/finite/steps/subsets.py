"""The table of the subset construction, row by row in the order it is filled in by hand."""

from typing import TypedDict

from automata.core.bit_sets import members
from automata.core.errors import OverBudget
from automata.finite.machine import Automaton
from automata.finite.steps.allowance import Allowance
from automata.finite.subsets import SubsetNamer


class Closure(TypedDict):
    state: str
    states: list[str]


class Cell(TypedDict):
    symbol: str
    moved: list[str]
    """Where the edges on the symbol lead, before empty moves are followed."""
    states: list[str]
    target: str
    """The name of the row for `states`."""
    new: bool
    """Whether this is where that set first appears."""


class Row(TypedDict):
    name: str
    states: list[str]
    accepting: bool
    cells: list[Cell]


class SubsetSteps(TypedDict):
    alphabet: list[str]
    closures: list[Closure]
    """Of the states from which an empty move leads on."""
    rows: list[Row]
    """The first is the start."""
    truncated: bool


def subset_steps(machine: Automaton) -> SubsetSteps:
    steps = SubsetSteps(alphabet=list(machine.alphabet), closures=[], rows=[], truncated=False)
    try:
        _fill(steps, machine)
    except OverBudget:
        steps["truncated"] = True
    return steps


def _fill(steps: SubsetSteps, machine: Automaton) -> None:
    nfa, namer, allowance = machine.nfa, SubsetNamer(machine), Allowance()
    for state, closure in zip(machine.states, nfa.closures, strict=False):
        if closure.bit_count() > 1:
            steps["closures"].append(Closure(state=state, states=allowance.write(namer.members(closure))))
    subsets, seen = [nfa.start], {nfa.start}
    namer.name(nfa.start)
    for subset in subsets:
        cells = []
        for symbol in machine.alphabet:
            edges = machine.graph.targets(symbol)
            moved = {target for state in members(subset) for target in edges.get(state, ())}
            allowance.spend(subset.bit_count())
            target = nfa.step(subset, symbol)
            cells.append(
                Cell(
                    symbol=symbol,
                    moved=allowance.write(namer.states[state] for state in sorted(moved)),
                    states=allowance.write(namer.members(target)),
                    target=namer.name(target),
                    new=target not in seen,
                )
            )
            if target not in seen:
                seen.add(target)
                subsets.append(target)
        states = allowance.write(namer.members(subset))
        accepting = bool(subset & nfa.accepting)
        steps["rows"].append(Row(name=namer.name(subset), states=states, accepting=accepting, cells=cells))
