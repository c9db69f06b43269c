"""Minimizing the student's own DFA: drop what no word reaches, and merge what is alike."""

from dataclasses import replace

from automata.finite.grading.shape import restricted, trimmed
from automata.finite.machine import Automaton
from automata.finite.minimization import equivalence_classes
from automata.finite.subsets import as_drawn
from automata.grading.report import Edit


def merge_alike(machine: Automaton) -> tuple[Automaton, list[Edit]]:
    """For a DFA in standard order. Each group keeps its first state, so the start stays where it is."""
    core = trimmed(machine)
    dfa = as_drawn(core)
    assert dfa is not None and core.states[0] == core.starts[0]
    first_of_block: dict[int, str] = {}
    kept_for = {
        state: first_of_block.setdefault(block, state)
        for state, block in zip(core.states, equivalence_classes(dfa), strict=False)
    }
    kept = set(kept_for.values())
    entering: dict[str, list[list[str]]] = {state: [] for state in core.states}
    for source, label, target in core.transitions:
        if source in kept:
            entering[target].append([source, label, target])

    edits = [
        _removal(f"Remove the state {state}, which no word reaches.", [state], [])
        for state in machine.states
        if state not in kept_for
    ]
    for state, other in kept_for.items():
        if state != other:
            message = f"Merge {other} and {state}: no word tells them apart, so {other} can stand for both."
            edits.append(_removal(message, [state, other], entering[state]))
    edges = tuple((source, label, kept_for[target]) for source, label, target in core.transitions)
    return restricted(replace(core, transitions=edges), kept), edits


def _removal(message: str, states: list[str], entering: list[list[str]]) -> Edit:
    return {
        "code": "remove_state",
        "message": message,
        "states": states,
        "edges": entering,
        "new_edges": [[source, label, states[-1]] for source, label, _ in entering],
    }
