"""Worked steps as lines of text."""

from collections.abc import Iterable, Iterator, Sequence

from automata.core.words import show_set, show_word
from automata.finite.machine import Automaton
from automata.finite.steps import EliminationSteps, RefinementSteps, SubsetSteps
from automata.finite.steps.elimination import EliminationEdge

_CUT_SHORT = "The rest is too long to show."


def machine_lines(machine: Automaton) -> Iterator[str]:
    yield f"It starts in {machine.starts[0]} and accepts in {', '.join(sorted(machine.accepting))}."
    yield from _table(
        [source, f"-{show_word(label)}→", target] for source, label, target in machine.transitions
    )


def subset_lines(steps: SubsetSteps) -> Iterator[str]:
    for closure in steps["closures"]:
        yield f"The closure of {closure['state']} under empty moves is {show_set(closure['states'])}."
    yield "→ marks the start, * an accepting set, and (new) where a set first appears."
    rows = [["", "set", *steps["alphabet"]]]
    for index, row in enumerate(steps["rows"]):
        marks = ("→" if index == 0 else "") + ("*" if row["accepting"] else "")
        cells = (f"{cell['target']} (new)" if cell["new"] else cell["target"] for cell in row["cells"])
        rows.append([marks, row["name"], *cells])
    yield from _table(rows)
    if steps["truncated"]:
        yield _CUT_SHORT


def refinement_lines(steps: RefinementSteps) -> Iterator[str]:
    if steps["unreachable"]:
        yield f"Left out, since no word reaches them: {', '.join(steps['unreachable'])}."
    if steps["dead_state"]:
        yield f"Missing edges lead to a new state, {steps['dead_state']}."
    for worked in steps["rounds"]:
        yield f"Round {worked['number']}"
        for split in worked["splits"]:
            yield (
                f"  {show_word(split['word'])} is accepted from {_group(split['accepting'])} "
                f"but not from {_group(split['rejecting'])}."
            )
        yield f"  Groups: {' '.join(map(_group, worked['groups']))}"
    if steps["truncated"]:
        yield _CUT_SHORT
    else:
        yield "No word splits any of these groups. Each is one state of the minimal DFA."


def elimination_lines(steps: EliminationSteps) -> Iterator[str]:
    if steps["useless"]:
        yield f"Left out, since no accepted word passes through them: {', '.join(steps['useless'])}."
    yield f"Add the states {steps['start']} and {steps['final']}."
    yield from _edges(steps["edges"])
    for removal in steps["removals"]:
        loop = f", whose loop reads {removal['loop']}" if removal["loop"] else ""
        yield f"Remove {removal['state']}{loop}."
        yield from _edges(edge for edge in removal["edges"] if edge["changed"])
    if steps["truncated"]:
        yield _CUT_SHORT


def _group(states: Sequence[str]) -> str:
    """Square brackets, since the states may themselves be sets."""
    return f"[{', '.join(states)}]"


def _edges(edges: Iterable[EliminationEdge]) -> Iterator[str]:
    return _table([[edge["source"], "→", edge["target"], edge["expression"]] for edge in edges])


def _table(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    cells = list(rows)
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        yield "".join(f"  {cell:{width or 1}}" for cell, width in zip(row, widths, strict=True)).rstrip()
