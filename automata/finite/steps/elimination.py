"""State elimination, one state at a time, down to a regular expression."""

from typing import TypedDict

from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS
from automata.core.words import unused_name
from automata.finite.machine import Automaton
from automata.finite.steps.allowance import Allowance
from automata.regex.elimination import FINAL, START, Elimination
from automata.regex.tree import NOTHING


class EliminationEdge(TypedDict):
    source: str
    target: str
    expression: str
    changed: bool
    """Whether this step added the edge or changed its label."""


class Removal(TypedDict):
    state: str
    loop: str | None
    """The label of the state's edge to itself, which goes starred into each path through it."""
    edges: list[EliminationEdge]
    """All the edges that are left afterwards."""


class EliminationSteps(TypedDict):
    start: str
    final: str
    """The names of the two states that are added first."""
    useless: list[str]
    """States left out, because no accepted word passes through them."""
    edges: list[EliminationEdge]
    """Before the first removal."""
    removals: list[Removal]
    expression: str | None
    """The label of the last edge. None when `truncated`."""
    truncated: bool


def elimination_steps(machine: Automaton) -> EliminationSteps:
    useful = machine.reachable() & machine.productive()
    steps = EliminationSteps(
        start=unused_name("start", machine.states),
        final=unused_name("final", machine.states),
        useless=[state for state in machine.states if state not in useful],
        edges=[],
        removals=[],
        expression=None,
        truncated=False,
    )
    try:
        _fill(steps, machine)
    except OverBudget:
        steps["truncated"] = True
    return steps


def _fill(steps: EliminationSteps, machine: Automaton) -> None:
    elimination, allowance = Elimination(machine, DEFAULT_LIMITS), Allowance()
    names = {START: steps["start"], FINAL: steps["final"], **dict(enumerate(machine.states))}

    def edges(changed: set[tuple[int, int]]) -> list[EliminationEdge]:
        listed = []
        for here, leaving in elimination.leaving.items():
            for there, label in leaving.items():
                source, target, text = allowance.write([names[here], names[there], elimination.write(label)])
                listed.append(
                    EliminationEdge(
                        source=source, target=target, expression=text, changed=(here, there) in changed
                    )
                )
        return listed

    steps["edges"] = edges(set())
    for state in elimination.order():
        loop = elimination.leaving[state].get(state)
        changed = set(elimination.remove(state))
        steps["removals"].append(
            Removal(state=names[state], loop=elimination.write(loop) if loop else None, edges=edges(changed))
        )
    steps["expression"] = elimination.write(elimination.leaving[START].get(FINAL, NOTHING))
