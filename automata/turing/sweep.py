"""Runs a machine on every word up to a length at once.

The cell after the known part of the input holds `UNREAD`. One run serves all the words with that prefix until
the head reads this cell, and it is then copied for each way in which the word could go on.

For speed, symbols are numbers, all tapes are interleaved in one list, and a state is a row that gives the
next row. Rows are filled in as they are needed. Loops are proved by `Runner`, once a run has grown long.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from automata.core.limits import Budget
from automata.turing.machine import ANY, BLANK, ONE_WAY, SHIFTS, TuringMachine
from automata.turing.running import UNREAD, Runner, outputs
from automata.turing.settings import FROM_HEAD, WHOLE
from automata.turing.words import extensions, word_count

REJECT, LOOPS, RUNNING, ACCEPT = range(4)
"""Of the outcomes of a word's branches, the greatest is the word's."""
OUTCOMES = {"reject": REJECT, "loops": LOOPS, "running": RUNNING, "accept": ACCEPT}

WANTED, LEADS_ON = 1, 2
"""The bits that say of a word that it is to be run, and that it or an extension of it is."""

STEPS_FOR_A_UNIT = 4
"""Of a budget. A step of `Runner` is far slower than one here."""
SLOW_STEP = 32
_FORK = 24
_FIRST_PATIENCE = 192
_LEAST_PROBE = 96
_MOST_FRUITLESS_PROBES = 12
_MOST_CHOICES = 100
"""On one prefix. Past that, its words are left to be run one by one."""
_MARGIN = 3
_BLANK, _UNREAD, _EDGE = range(3)
_STATE = -1
"""Where a row has its state's name."""
_HALTS = ()
_AT_LEAST = [bytes(max(outcome, old) for old in range(256)) for outcome in range(4)]

Row = Any
"""By what is read: what to write, how far to move and the next row; or `_HALTS`; or None."""
Heads = tuple[int, ...]
Stride = Callable[[Row, list[int], Heads, int], tuple[Row, Heads, int, Any]]
"""Takes at most so many steps. Gives where it is, how many it took, and the last entry that it looked up."""


class Table(NamedTuple):
    outcomes: bytearray
    """By the number of each word. `RUNNING` may only mean that the word needs a run of its own."""
    outputs: dict[int, str]
    """Of the accepted words, if they are asked for."""


class Result(NamedTuple):
    outcome: int
    output: str | None
    steps: int


def _stride_on_one(row: Row, cells: list[int], heads: Heads, most: int) -> tuple[Row, Heads, int, Any]:
    (head,) = heads
    for taken in range(most):
        if not (entry := row[cells[head]]):
            return row, (head,), taken, entry
        cells[head], shift, row = entry
        head += shift
    return row, (head,), most, None


def _stride_on_two(row: Row, cells: list[int], heads: Heads, most: int) -> tuple[Row, Heads, int, Any]:
    one, other = heads
    for taken in range(most):
        if not (entry := row.get((cells[one], cells[other]))):
            return row, (one, other), taken, entry
        cells[one], cells[other], shift, other_shift, row = entry
        one += shift
        other += other_shift
    return row, (one, other), most, None


def _stride_on_any(row: Row, cells: list[int], heads: Heads, most: int) -> tuple[Row, Heads, int, Any]:
    for taken in range(most):
        if not (entry := row.get(tuple([cells[head] for head in heads]))):
            return row, heads, taken, entry
        row, heads = _take(entry, cells, heads)
    return row, heads, most, None


def _take(entry: tuple[Any, ...], cells: list[int], heads: Heads) -> tuple[Row, Heads]:
    moved = []
    for tape, head in enumerate(heads):
        cells[head] = entry[tape]
        moved.append(head + entry[len(heads) + tape])
    return entry[-1], tuple(moved)


class Sweeper:
    """Its methods raise OverBudget. `output` is `WHOLE` or `FROM_HEAD` where the tape matters."""

    def __init__(self, machine: TuringMachine, budget: Budget, output: str | None = None) -> None:
        self.machine, self.budget, self.output = machine, budget, output
        self.used: set[int] = set()
        """The indexes of the moves that some run has taken."""
        self._runner = Runner(machine)
        self._symbols = [BLANK, UNREAD, BLANK, *machine.tape_symbols[1:]]
        self._codes = {symbol: code for code, symbol in enumerate(self._symbols)} | {BLANK: _BLANK}
        self._inputs = [self._codes[symbol] for symbol in machine.alphabet]
        self._rows: dict[str, Row] = {}
        self._stride: Stride = {1: _stride_on_one, 2: _stride_on_two}.get(machine.tapes, _stride_on_any)
        self._choices: dict[tuple[str, Heads], list[tuple[Any, ...]]] = {}
        self._patience = _FIRST_PATIENCE
        """The steps after which a loop is first looked for. It grows with the runs that halt."""
        self._fruitless = 0

    def table(self, longest: int, wanted: bytes | None = None) -> Table:
        """The outcome of a word that is not `wanted` means nothing."""
        count = word_count(len(self._inputs), longest)
        table = Table(bytearray(count), {})
        self._fruitless = 0
        self._explore(self._tapes([_UNREAD] if count > 1 else [], longest), table, wanted, None)
        return table

    def run(self, word: str, steps: int) -> Result:
        """One word, in which the symbol numbered s is `chr(s)`."""
        table = Table(bytearray(1), {})
        cells = self._tapes([self._inputs[ord(code)] for code in word], len(word))
        self._fruitless = 0
        taken, chose = self._explore(cells, table, None, steps)
        if table.outcomes[0] != RUNNING or not chose:
            return Result(table.outcomes[0], table.outputs.get(0), taken)
        run = self._runner.run([self.machine.alphabet[ord(code)] for code in word], steps)
        self.budget.spend(run.steps * SLOW_STEP // STEPS_FOR_A_UNIT)
        self.used.update(run.path)
        output = {WHOLE: run.output, FROM_HEAD: run.output_from_head}.get(self.output or "")
        return Result(OUTCOMES[run.outcome], output if run.outcome == "accept" else None, run.steps)

    def _tapes(self, word: list[int], room: int) -> tuple[list[int], Heads]:
        machine, tapes = self.machine, self.machine.tapes
        first = [self._codes[machine.end_marker], *word] if machine.end_marker else word
        left = 0 if machine.tape == ONE_WAY else _MARGIN
        cells = [_EDGE] * tapes + [_BLANK] * (tapes * (left + room + _MARGIN)) + [_EDGE] * tapes
        start = tapes * (1 + left)
        cells[start : start + tapes * len(first) : tapes] = first
        return cells, tuple(range(start, start + tapes))

    def _explore(
        self, start: tuple[list[int], Heads], table: Table, wanted: bytes | None, limit: int | None
    ) -> tuple[int, bool]:
        """Fills in the table. Gives the steps of all branches, and whether there was a choice."""
        outcomes, count, width = table.outcomes, len(table.outcomes), len(self._inputs)
        stride, accepting, tapes = self._stride, self.machine.accepting_ends, self.machine.tapes
        inputs, first_full = [*enumerate(self._inputs, 1)], (count - 1) // (width or 1)
        seen: dict[tuple[int, bool], set[Any]] = {}
        work, allowed = 0, self.budget.left * STEPS_FOR_A_UNIT
        steps = 0
        # A word's number, whether it may go on, a configuration, the steps so far, and the choices so far.
        pending: list[Any] = [(0, count > 1, self._row(self.machine.start), *start, 0, ())]
        while pending and work <= allowed:
            number, is_open, row, cells, heads, spent, above = pending.pop()
            probe_at, outcome = self._patience, None
            while True:
                row, heads, taken, entry = stride(row, cells, heads, max(0, probe_at - spent))
                spent += taken
                steps += taken
                work += taken * tapes + _FORK
                if entry is not None:
                    outcome = ACCEPT if row[_STATE] in accepting else REJECT
                    if spent > self._patience:
                        self._patience = 2 * spent
                    break
                if cells[heads[0]] == _UNREAD and self._moves_from(row):
                    break
                if spent >= probe_at:
                    if self._fruitless < _MOST_FRUITLESS_PROBES:
                        probe = max(_LEAST_PROBE, probe_at // SLOW_STEP)
                        if self._loops(row, cells, heads, probe):
                            outcome = LOOPS
                            work += _LEAST_PROBE * SLOW_STEP // 4
                            break
                        work += probe * SLOW_STEP
                    most = limit or self._patience * (4 if self._fruitless < _MOST_FRUITLESS_PROBES else 1)
                    if spent >= most:
                        outcome = RUNNING
                        self._fruitless += 1
                        break
                    probe_at = min(4 * spent, most + 1)
                    continue
                heads, choices = self._prepare(row, cells, heads)
                if len(choices) < 2:
                    continue
                known = seen.setdefault((number, is_open), set())
                place = (row[_STATE], heads, tuple(cells))
                work += len(cells) + 4 * _FORK
                if self.output or len(known) > _MOST_CHOICES:
                    outcome = RUNNING
                elif place in known:
                    outcome = LOOPS if place in above else REJECT
                else:
                    known.add(place)
                    for choice in choices:
                        next_row, moved = _take(choice, copy := cells[:], heads)
                        pending.append((number, is_open, next_row, copy, moved, spent + 1, (*above, place)))
                    outcome = REJECT
                break
            if outcome is None or (is_open and outcome == ACCEPT and self.output):
                at = cells.index(_UNREAD) if outcome else heads[0]
                for offset, code in inputs:
                    longer = width * number + offset
                    if wanted is None or wanted[longer]:
                        copy = cells[:]
                        copy[at] = code
                        if goes_on := longer < first_full:
                            copy[at + tapes] = _UNREAD
                        pending.append((longer, goes_on, row, copy, heads, spent, ()))
                if wanted is None or wanted[number] & WANTED:
                    cells[at] = _BLANK
                    pending.append((number, False, row, cells, heads, spent, ()))
            elif outcome and is_open:
                for part in extensions(number, width, count):
                    outcomes[part] = outcomes[part].translate(_AT_LEAST[outcome])
            elif outcome > outcomes[number]:
                outcomes[number] = outcome
                if self.output and outcome == ACCEPT:
                    table.outputs[number] = self._output(cells, heads)
                    work += 2 * _FORK
        self.budget.spend(-(-work // STEPS_FOR_A_UNIT))
        return steps, bool(seen)

    def _row(self, state: str) -> Row:
        if (row := self._rows.get(state)) is None:
            row = [*[None] * len(self._symbols), state] if self.machine.tapes == 1 else {_STATE: state}
            self._rows[state] = row
        return row

    def _moves_from(self, row: Row) -> bool:
        return row[_STATE] in self.machine.moving

    def _prepare(self, row: Row, cells: list[int], heads: Heads) -> tuple[Heads, Sequence[tuple[Any, ...]]]:
        """Makes room at an end of a tape, or else fills in the row and gives the choices."""
        machine, tapes, state = self.machine, len(heads), row[_STATE]
        codes = tuple([cells[head] for head in heads])
        if _EDGE in codes:
            room = [_BLANK] * len(cells)
            if max(heads) >= len(cells) - tapes:
                cells[-tapes:-tapes] = room
            elif machine.tape == ONE_WAY:
                heads = tuple(head + tapes * (head < tapes) for head in heads)
            else:
                cells[tapes:tapes] = room
                heads = tuple(head + len(room) for head in heads)
            return heads, ()
        if (choices := self._choices.get((state, codes))) is None:
            self.budget.spend(_FORK)
            indexes = machine.moves_on(state, tuple([self._symbols[code] for code in codes]))
            self.used.update(indexes)
            choices = self._choices[state, codes] = [self._entry(index, codes) for index in indexes]
            if len(choices) < 2:
                row[codes[0] if tapes == 1 else codes] = choices[0] if choices else _HALTS
        return heads, choices

    def _entry(self, index: int, codes: Heads) -> tuple[Any, ...]:
        _, _, writes, directions, target = self.machine.moves[index]
        written = [old if new == ANY else self._codes[new] for old, new in zip(codes, writes, strict=True)]
        return *written, *[SHIFTS[way] * len(codes) for way in directions], self._row(target)

    def _tape(self, cells: list[int], heads: Heads, tape: int) -> tuple[list[str], int]:
        """With its head. That of a one-way tape, if it has just left the first cell, is put back."""
        symbols, tapes = self._symbols, len(heads)
        left = self.machine.tape == ONE_WAY
        return [symbols[code] for code in cells[tape + tapes * left :: tapes]], max(
            0, heads[tape] // tapes - left
        )

    def _loops(self, row: Row, cells: list[int], heads: Heads, steps: int) -> bool:
        tapes = (self._tape(cells, heads, tape) for tape in range(len(heads)))
        return self._runner.loops_from(row[_STATE], tapes, steps)

    def _output(self, cells: list[int], heads: Heads) -> str:
        return outputs(*self._tape(cells, heads, 0), self.machine)[self.output == FROM_HEAD]
