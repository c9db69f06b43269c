"""Worked steps as text."""

from collections.abc import Iterable, Sequence

from automata import Automaton
from automata.core.words import show_set, show_word
from automata.finite.steps import EliminationSteps, RefinementSteps, SubsetSteps
from automata.finite.steps.elimination import EliminationEdge
from grader.cli.terminal import printable, say


def show_construction(machine: Automaton) -> None:
    say(f"An NFA for {machine.expression}", bold=True)
    say(f"It starts in {machine.starts[0]} and accepts in {', '.join(sorted(machine.accepting))}.")
    _table([source, f"-{show_word(label)}→", target] for source, label, target in machine.transitions)
    say()


def show_subsets(steps: SubsetSteps) -> None:
    say("Subset construction", bold=True)
    for closure in steps["closures"]:
        say(f"The closure of {closure['state']} under empty moves is {show_set(closure['states'])}.")
    say("→ marks the start, * an accepting set, and (new) where a set first appears.")
    rows = [["", "set", *steps["alphabet"]]]
    for index, row in enumerate(steps["rows"]):
        marks = "→" * (index == 0) + "*" * row["accepting"]
        rows.append([marks, row["name"], *(cell["target"] + " (new)" * cell["new"] for cell in row["cells"])])
    _table(rows)
    _end(steps["truncated"])


def show_refinement(steps: RefinementSteps) -> None:
    say("Partition refinement", bold=True)
    if steps["unreachable"]:
        say(f"Left out, since no word reaches them: {', '.join(steps['unreachable'])}.")
    if steps["dead_state"]:
        say(f"Missing edges lead to a new state, {steps['dead_state']}.")
    for worked in steps["rounds"]:
        say(f"Round {worked['number']}")
        for split in worked["splits"]:
            say(
                f"  {show_word(split['word'])} is accepted from {_group(split['accepting'])} "
                f"but not from {_group(split['rejecting'])}."
            )
        say(f"  Groups: {' '.join(map(_group, worked['groups']))}")
    if not steps["truncated"]:
        say("No word splits any of these groups. Each is one state of the minimal DFA.")
    _end(steps["truncated"])


def show_elimination(steps: EliminationSteps) -> None:
    say("State elimination", bold=True)
    if steps["useless"]:
        say(f"Left out, since no accepted word passes through them: {', '.join(steps['useless'])}.")
    say(f"Add the states {steps['start']} and {steps['final']}.")
    _edges(steps["edges"])
    for removal in steps["removals"]:
        loop = f", whose loop reads {removal['loop']}" if removal["loop"] else ""
        say(f"Remove {removal['state']}{loop}.")
        _edges(edge for edge in removal["edges"] if edge["changed"])
    _end(steps["truncated"])


def _group(states: Sequence[str]) -> str:
    """Square brackets, since the states may themselves be sets."""
    return f"[{', '.join(states)}]"


def _edges(edges: Iterable[EliminationEdge]) -> None:
    _table([edge["source"], "→", edge["target"], edge["expression"]] for edge in edges)


def _table(rows: Iterable[Sequence[str]]) -> None:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        say("".join(f"  {cell:{width or 1}}" for cell, width in zip(row, widths, strict=True)).rstrip())


def _end(truncated: bool) -> None:
    if truncated:
        say("The rest is too long to show.")
    say()
