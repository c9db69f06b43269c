"""A run as plain JSON, for reports, the player and the command line, and a sentence on how it ends."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from automata.core.wording import MOST_STEPS, count, quote
from automata.turing.machine import ANY, BLANK, ONE_WAY, SHIFTS, TuringMachine
from automata.turing.running import Run

MOST_PLAYED = 1_500
"""The steps of a run that a trace holds."""
_ROUNDS_SHOWN = 3
_CELLS_EACH_SIDE = 30


def trace_of(machine: TuringMachine, symbols: Sequence[str], run: Run) -> dict[str, Any]:
    """`run.moves` are numbered from 1. A loop is shown for a few rounds, and a long run is cut short."""
    path, cycle = list(run.path), run.cycle
    if cycle:
        path = path[: cycle.start] + path[cycle.start : cycle.start + cycle.length] * _ROUNDS_SHOWN
    half = MOST_STEPS // 2
    shown = range(len(path) + 1)
    wanted = {*shown[:half], *(shown[-half:] if run.outcome != "running" else ())}
    return {
        "outcome": run.outcome,
        "output": run.output,
        "output_from_head": run.output_from_head,
        "ending": ending(machine, symbols, run),
        "configurations": [
            {"step": step, "state": state, "tapes": [_around(machine, *tape) for tape in tapes]}
            for step, (state, tapes) in enumerate(islice(_replay(machine, symbols, path), max(wanted) + 1))
            if step in wanted
        ],
        "run": {
            "moves": [index + 1 for index in path[:MOST_PLAYED]],
            "whole": len(path) <= MOST_PLAYED,
            "cycle": {**cycle._asdict(), "shifts": list(cycle.shifts)} if cycle else None,
        },
    }


def _replay(
    machine: TuringMachine, symbols: Sequence[str], path: Sequence[int]
) -> Iterator[tuple[str, list[tuple[dict[int, str], int]]]]:
    """The state, and each tape's cells and head, at the start and after each step. The cells are reused."""
    word = [machine.end_marker, *symbols] if machine.end_marker else symbols
    cells: list[dict[int, str]] = [dict(enumerate(word)), *({} for _ in range(machine.tapes - 1))]
    heads = [0] * machine.tapes
    yield machine.start, list(zip(cells, heads, strict=True))
    for index in path:
        move = machine.moves[index]
        for tape, (write, direction) in enumerate(zip(move.write, move.directions, strict=True)):
            if write != ANY:
                cells[tape][heads[tape]] = write
            if heads[tape] or direction != "L" or machine.tape != ONE_WAY:
                heads[tape] += SHIFTS[direction]
        yield move.target, list(zip(cells, heads, strict=True))


def _around(machine: TuringMachine, cells: dict[int, str], head: int) -> list[str]:
    """What is written left of the head, under it and right of it."""
    gap = " " if any(len(symbol) > 1 for symbol in machine.tape_symbols) else ""
    written = [head, *(place for place, symbol in cells.items() if symbol != BLANK)]
    first, last = min(written), max(written)

    def shown(start: int, end: int) -> list[str]:
        return [machine.show_symbol(cells.get(place, BLANK)) for place in range(start, end + 1)]

    left, right = max(first, head - _CELLS_EACH_SIDE), min(last, head + _CELLS_EACH_SIDE)
    return [
        gap.join(["…"] * (left > first) + shown(left, head - 1)),
        *shown(head, head),
        gap.join(shown(head + 1, right) + ["…"] * (right < last)),
    ]


def ending(machine: TuringMachine, symbols: Sequence[str], run: Run) -> str:
    steps = f"after {count(len(run.path), 'step')}" if run.path else "at the start"
    if run.outcome == "running":
        return f"It is still running after {count(run.steps, 'step')}, and may or may not halt."
    if cycle := run.cycle:
        who = "No branch accepts. From" if run.chose else "From"
        moves = "the same move" if cycle.length == 1 else f"the same {cycle.length:,} moves"
        state = machine.moves[run.path[cycle.start]].source
        shift = next(filter(None, cycle.shifts), 0)
        further = f"{count(abs(shift), 'cell')} further {'right' if shift > 0 else 'left'} each time"
        how = further if shift else "and is back in the same configuration each time"
        repeats = f"{'one' if run.chose else 'it'} repeats {moves} for ever"
        return f"{who} step {cycle.start + 1:,} on, in {state}, {repeats}, {how}."
    if run.outcome == "accept":
        return f"{'One branch' if run.chose else 'It'} halts in {run.state} {steps}."
    who = "No branch accepts. The longest" if run.chose else "It"
    if run.state not in machine.moving:
        sort = "" if run.state in machine.rejecting else ", which is not accepting,"
        return f"{who} halts in {run.state}{sort} {steps}."
    *_, (_, tapes) = _replay(machine, symbols, run.path)
    read = ", ".join(machine.show_symbol(cells.get(head, BLANK)) for cells, head in tapes)
    return f"{who} is stuck in {run.state} {steps}, with no move that reads {quote(read)}."


def in_one_line(configuration: dict[str, Any]) -> str:
    """`ab[q1]ba`, with the state before the cell under the head."""
    state = configuration["state"]
    return " | ".join(f"{left}[{state}]{here}{right}" for left, here, right in configuration["tapes"])
