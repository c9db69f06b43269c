"""Giving a machine the test for the bottom of the stack. It can take several edits, but it is one slip."""

from collections.abc import Iterator
from itertools import combinations

from automata.grading.repair import Accepting, Edit, Start
from automata.pushdown.machine import Move, Pushdown

_MOST_PAIRED = 6


def with_bottom_tested(
    machine: Pushdown, new_marker: str, new_start: str, new_end: str
) -> Iterator[tuple[Edit, ...]]:
    """Ways to mark the bottom, each with the places at which the marker could be looked for."""
    for marker, marking in _markers(machine, new_marker, new_start):
        if marking and marker != new_marker:
            yield marking
        for testing in _tests(machine, marker, new_end):
            yield *marking, *testing


def _markers(machine: Pushdown, new_marker: str, new_start: str) -> Iterator[tuple[str, tuple[Edit, ...]]]:
    """One that the machine has at the bottom, one that it looks for but never pushes, or a new one."""
    opening = [move for move in machine.moves if move.source == machine.start and not move.read]
    at_bottom = [*machine.stack[-1:], *(move.push[-1] for move in opening if move.push)]
    yield from ((marker, ()) for marker in dict.fromkeys(at_bottom))
    if not machine.stack:
        pushed = {symbol for move in machine.moves for symbol in move.push}
        for marker in [*(symbol for symbol in machine.stack_symbols if symbol not in pushed), new_marker]:
            push = Move(new_start, (), (), (marker,), machine.start)
            yield marker, (Edit(None, push), Edit(Start(machine.start), Start(new_start)))


def _tests(machine: Pushdown, marker: str, new_end: str) -> Iterator[tuple[Edit, ...]]:
    """On moves that do not look at the stack, or else on the way to a new accepting state."""

    def tested(move: Move) -> Edit:
        last = move.target in machine.accepting and all(
            other.source != move.target for other in machine.moves
        )
        return Edit(move, move._replace(pop=(marker,), push=move.push if last else (*move.push, marker)))

    heedless = [move for move in machine.moves if not move.pop and marker not in move.push]
    if entering := [move for move in heedless if move.target in machine.accepting]:
        yield tuple(map(tested, entering))
    yield from ((tested(move),) for move in heedless)
    accepting = [state for state in machine.states if state in machine.accepting]
    ending = [Edit(None, Move(state, (), (marker,), (), new_end)) for state in accepting]
    if accepting and machine.by_final_state:
        yield *ending, *(Edit(Accepting(state), None) for state in accepting), Edit(None, Accepting(new_end))
    onward = [move for move in heedless if move.source != move.target][:_MOST_PAIRED]
    yield from (tuple(map(tested, pair)) for pair in combinations(onward, 2))
