"""A machine that never goes back is a finite automaton, so what it does with every word can be decided."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from automata.core.limits import Budget
from automata.finite.dfa import Dfa
from automata.turing.machine import ANY, TuringMachine
from automata.turing.running import Runner
from automata.turing.sweep import ACCEPT, LOOPS, OUTCOMES, REJECT, RUNNING


class Reader(NamedTuple):
    """Something that reads a word once, with finitely many memories."""

    start: Hashable
    step: Callable[[Any, int], Hashable]
    """On the symbol with this number."""
    outcome: Callable[[Any], int]
    """If the word ends here."""


def reader_of_dfa(dfa: Dfa) -> Reader:
    return Reader(
        0, lambda state, code: dfa.table[code][state], lambda q: ACCEPT if dfa.accepting[q] else REJECT
    )


def reader_of(machine: TuringMachine, budget: Budget) -> Reader | None:
    """None unless it has one tape, and moves left only to halt. It and its functions raise OverBudget.

    A memory is the states in which branches enter the next cell, and the outcome of those that have ended.
    """
    live = [move for move in machine.moves if move.source in machine.moving]
    if machine.tapes > 1 or any(move.directions == ("L",) and move.target in machine.moving for move in live):
        return None
    on_blanks: dict[str, int] = {}

    def cross(states: frozenset[str], ended: int, symbol: str) -> Hashable:
        pending, onward = [(state, symbol) for state in states], set()
        stays: dict[tuple[str, str], set[tuple[str, str]]] = {}
        while pending:
            state, read = here = pending.pop()
            if here in stays:
                continue
            stays[here], moves = set(), [machine.moves[index] for index in machine.moves_on(state, (read,))]
            budget.spend(8 + 4 * len(moves))
            if not moves and state in machine.accepting_ends:
                return frozenset(), ACCEPT
            for _, _, (write,), (direction,), target in moves:
                if direction == "R":
                    onward.add(target)
                else:
                    stays[here].add((target, read if write == ANY else write))
            pending += stays[here]
        try:
            TopologicalSorter(stays).prepare()
        except CycleError:
            ended = max(ended, LOOPS)
        return frozenset(onward), ended

    def at_the_end(state: str) -> int:
        if state not in on_blanks:
            run = Runner(replace(machine, start=state, end_marker="")).run((), 8 * len(live) + 8)
            budget.spend(len(live) + 8 * run.steps)
            on_blanks[state] = OUTCOMES[run.outcome]
        return on_blanks[state]

    first = frozenset([machine.start])
    return Reader(
        cross(first, REJECT, machine.end_marker) if machine.end_marker else (first, REJECT),
        lambda memory, code: cross(memory[0], memory[1], machine.alphabet[code]),
        lambda memory: max([memory[1], *map(at_the_end, memory[0])]),
    )


def first_difference(
    answer: Reader, reference: Reader, valid: Reader | None, symbols: int, must_halt: bool, budget: Budget
) -> str | None:
    """The first valid word that the answer gets wrong, or that is not settled. Raises OverBudget."""
    readers = [answer, reference, *([valid] if valid else [])]
    start = tuple(reader.start for reader in readers)
    reached, seen = [(start, "")], {start}
    for memories, word in reached:
        budget.spend(8 * symbols + len(word) // 8)
        ours, theirs, *counts = (reader.outcome(m) for reader, m in zip(readers, memories, strict=True))
        wrong = (ours == ACCEPT) != (theirs == ACCEPT) or (must_halt and ours == LOOPS)
        if REJECT not in counts and (wrong or RUNNING in (ours, theirs)):
            return word
        for code in range(symbols):
            following = tuple(reader.step(m, code) for reader, m in zip(readers, memories, strict=True))
            if following not in seen:
                seen.add(following)
                reached.append((following, word + chr(code)))
    return None
