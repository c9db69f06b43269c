"""The constructions as sections of a page, shared by the workbench and by released solutions."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from automata import Automaton
from automata.core.document import Document
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import show_set, unused_name
from automata.drawing.lettering import LONGEST_NAME
from automata.finite.dfa import Dfa
from automata.finite.formalism import FORMALISM
from automata.finite.minimization import minimal_dfa
from automata.finite.notation.native import to_native
from automata.finite.steps import SubsetSteps, elimination_steps, refinement_steps, subset_steps
from automata.finite.subsets import as_drawn
from grader.formalisms.finite.stages import stages
from grader.workbench.limits import LIMITS

MOST_CELLS = 4_000
MOST_ROWS = 64


class Shown(NamedTuple):
    """A machine or an expression as a page shows it. With neither, it is too large to show."""

    states: int = 0
    native: Mapping[str, Any] | None = None
    expression: str | None = None

    @property
    def document(self) -> Document | None:
        return FORMALISM.reported_document(self.native) if self.native else None

    @property
    def text(self) -> str:
        """What reads back as the same thing."""
        return json.dumps(self.native) if self.native else self.expression or ""


@dataclass(frozen=True)
class Section:
    template: str
    source: Shown | None
    """None when it is the result of the section before."""
    result: Shown | None
    """None when the construction was cut short."""
    steps: Mapping[str, Any] = field(default_factory=dict)


def shown(machine: Automaton) -> Shown:
    return drawn(machine) if machine.expression is None else Shown(expression=machine.expression)


def drawn(machine: Automaton) -> Shown:
    """As a machine, even if it was made from an expression."""
    size = len(machine.states)
    cells = max(size * min(len(machine.alphabet), 16), len(machine.transitions))
    characters = sum(len(part) for edge in machine.transitions for part in edge)
    fits = cells <= MOST_CELLS and characters <= LIMITS.file_bytes
    return Shown(size, to_native(machine) if fits else None)


def shown_dfa(dfa: Dfa) -> Shown:
    return drawn(dfa.to_automaton()) if dfa.size * len(dfa.alphabet) <= MOST_CELLS else Shown(dfa.size)


def determinizing(machine: Automaton) -> list[Section]:
    return [_subsets(machine, renamed=False)[0]]


def minimizing(machine: Automaton) -> list[Section]:
    if as_drawn(machine) is not None:
        return [_refinement(machine, drawn(machine))]
    section, dfa = _subsets(machine, renamed=True)
    return [section, _refinement(dfa, None) if dfa else _without_steps(machine, None)]


def eliminating(machine: Automaton, empty_word: str = "ε") -> list[Section]:
    steps = elimination_steps(machine)
    result = None if steps["expression"] is None else Shown(expression=steps["expression"])
    listed = stages(steps, empty_word)
    details = {**steps, "stages": listed, "left_out": len(steps["removals"]) + 1 - len(listed)}
    return [Section("finite/_elimination.html", drawn(machine), result, details)]


def _subsets(machine: Automaton, *, renamed: bool) -> tuple[Section, Automaton | None]:
    """Sets get short names when more steps follow, or when they would not fit in a drawing."""
    steps = subset_steps(machine)
    rows = steps["rows"]
    renamed = not steps["truncated"] and (renamed or any(len(row["name"]) > LONGEST_NAME for row in rows))
    names = {row["name"]: f"D{number}" for number, row in enumerate(rows) if renamed}
    dfa = None if steps["truncated"] else _subset_dfa(steps, names)
    details = {
        **steps,
        "rows": [
            {
                **row,
                "short": names.get(row["name"]),
                "cells": [{**cell, "short": names.get(cell["target"])} for cell in row["cells"]],
            }
            for row in rows[:MOST_ROWS]
        ],
        "left_out": len(rows[MOST_ROWS:]),
        "expression": machine.expression,
    }
    return Section("finite/_subsets.html", drawn(machine), drawn(dfa) if dfa else None, details), dfa


def _subset_dfa(steps: SubsetSteps, names: Mapping[str, str]) -> Automaton:
    def name(subset: str) -> str:
        return names.get(subset, subset)

    rows = steps["rows"]
    return Automaton.build(
        states=(name(row["name"]) for row in rows),
        alphabet=steps["alphabet"],
        starts=[name(rows[0]["name"])],
        accepting=(name(row["name"]) for row in rows if row["accepting"]),
        transitions=((name(r["name"]), c["symbol"], name(c["target"])) for r in rows for c in r["cells"]),
    )


def _refinement(dfa: Automaton, source: Shown | None) -> Section:
    steps = refinement_steps(dfa)
    if steps["truncated"]:
        return _without_steps(dfa, source)
    merged = _merge(dfa, steps["rounds"][-1]["groups"], steps["dead_state"])
    return Section("finite/_refinement.html", source, drawn(merged), steps)


def _without_steps(machine: Automaton, source: Shown | None) -> Section:
    try:
        result = shown_dfa(minimal_dfa(machine, Budget(LIMITS.work), LIMITS.subsets))
    except OverBudget:
        result = None
    return Section("finite/_refinement.html", source, result, {"truncated": True})


def _merge(dfa: Automaton, groups: Iterable[Sequence[str]], dead: str | None) -> Automaton:
    """One state for each group, named after its members so that the drawing matches the last round."""
    merged: dict[str | None, str] = {}
    firsts: dict[str, str] = {}
    for group in groups:
        name = unused_name(group[0] if len(group) == 1 else show_set(group), firsts)
        firsts[name] = group[0]
        merged.update(dict.fromkeys(group, name))
    target = {(source, symbol): to for source, symbol, to in dfa.transitions}
    return Automaton.build(
        states=firsts,
        alphabet=dfa.alphabet,
        starts=[merged[dfa.starts[0]]],
        accepting=(name for name, first in firsts.items() if first in dfa.accepting),
        transitions=(
            (name, symbol, merged[target.get((first, symbol), dead)])
            for name, first in firsts.items()
            for symbol in dfa.alphabet
        ),
    )
