"""Runs any Turing machine on one word, and proves that it loops where a configuration repeats.

A branch is photographed after 1, 2, 4, 8, … steps. It loops if it is later in the same state, and on each
tape all that the head can go on to see is as it was: in place, or shifted towards the blank end.
"""

from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple

from automata.core.words import join_word
from automata.turing.tape import ANY, BLANK, ONE_WAY, SHIFTS

if TYPE_CHECKING:
    from automata.turing.machine import TuringMachine

Outcome = Literal["accept", "reject", "loops", "running"]
UNREAD = ""
"""Stands on a tape for the part of a word that is not known yet. No move reads it."""
_TURN = 64
"""The steps that a branch takes before the next has its turn."""
_CELLS_FOR_A_STEP = 32
"""Copying a branch counts as a step for so many cells, which bounds the memory of a run."""


class Cycle(NamedTuple):
    """The moves of a run from `start` on repeat for ever."""

    start: int
    length: int
    shifts: tuple[int, ...]
    """How many cells further right each head is after each round."""


class Run(NamedTuple):
    outcome: Outcome
    """`loops` is proved never to halt, and `running` is out of steps. With choices, `loops` means that no
    branch accepts and some branch never halts."""
    output: str
    """The first tape, without its outer blanks or an end marker."""
    output_from_head: str
    """From the head up to the next blank, as JFLAP shows it."""
    state: str
    path: Sequence[int]
    """The indexes of the moves taken, on the branch that accepts or loops, or else on a longest one."""
    steps: int
    """The work done, on all branches together."""
    cycle: Cycle | None = None
    chose: bool = False
    """Whether it ever had a choice of moves."""


class _Tape:
    """`cells` are those of the word and those that the head has been on."""

    __slots__ = ("cells", "head", "origin")

    def __init__(self, cells: list[str], head: int = 0, origin: int = 0) -> None:
        self.cells, self.head, self.origin = cells, head, origin

    def copy(self) -> "_Tape":
        return _Tape(self.cells[:], self.head, self.origin)

    @property
    def position(self) -> int:
        return self.head - self.origin

    def repeats(self, old: "_Tape", low: int, high: int, one_way: bool) -> bool:
        """Since `old`, the head has been from `low` to `high`, where -1 is a bump on a one-way tape."""
        shift = self.position - old.position
        if one_way and shift and (shift < 0 or low < 0):
            return False
        first, last = (max(low, 0) if one_way else low) + old.origin, high + old.origin
        moved = self.head - old.head
        if shift > 0:
            fits = first >= 0 and len(self.cells) - len(old.cells) == moved
            return fits and self.cells[first + moved :] == old.cells[first:]
        if last >= len(old.cells) or (moved if shift else first < 0):
            return False
        first = 0 if shift else first
        return self.cells[first + moved : last + moved + 1] == old.cells[first : last + 1]


class _Branch:
    """A stretch of a run between two choices."""

    __slots__ = ("depth", "highs", "lows", "parent", "path", "photo", "state", "tapes")

    def __init__(self, state: str, tapes: list[_Tape], parent: "_Branch | None" = None) -> None:
        self.state, self.tapes, self.parent = state, tapes, parent
        self.path: list[int] = []
        self.depth: int = parent.depth + len(parent.path) if parent else 0
        self.photo: tuple[str, list[_Tape], int] = ("", [], 0)
        self.lows, self.highs = [0] * len(tapes), [0] * len(tapes)

    def lineage(self) -> Iterator["_Branch"]:
        branch: _Branch | None = self
        while branch:
            yield branch
            branch = branch.parent

    def configuration(self, one_way: bool) -> Hashable:
        """The same for two branches that have the same future."""
        parts: list[Hashable] = [self.state]
        for tape in self.tapes:
            first, last = _written(tape.cells)
            parts += [tape.head - first, tape.head if one_way else 0, tuple(tape.cells[first:last])]
        return tuple(parts)


def _written(cells: Sequence[str]) -> tuple[int, int]:
    first, last = 0, len(cells)
    while last and cells[last - 1] == BLANK:
        last -= 1
    while first < last and cells[first] == BLANK:
        first += 1
    return first, last


class Runner:
    """Remembers which moves apply where, so use one for all the words of a machine."""

    def __init__(self, machine: "TuringMachine") -> None:
        self.machine = machine
        self.one_way = machine.tape == ONE_WAY
        self.met: dict[tuple[str, ...], list[int]] = {}
        """By each state that it has been in and the symbols that it read there, the moves that apply."""

    def run(self, symbols: Sequence[str], steps: int) -> Run:
        machine = self.machine
        word = [machine.end_marker, *symbols] if machine.end_marker else [*symbols] or [BLANK]
        first = _Branch(machine.start, [_Tape(word), *(_Tape([BLANK]) for _ in range(machine.tapes - 1))])
        waiting, spent, longest = deque([first]), 0, first
        looping: tuple[_Branch, Cycle] | None = None
        forks: dict[Hashable, _Branch] = {}
        leads_to: dict[_Branch, list[tuple[_Branch, _Branch]]] = {}
        while waiting:
            branch = waiting.popleft()
            before = len(branch.path)
            choices, cycle = self._advance(branch, min(_TURN, steps - spent))
            spent += len(branch.path) - before
            if branch.depth + len(branch.path) > longest.depth + len(longest.path):
                longest = branch
            if cycle:
                looping = looping or (branch, cycle)
            elif not choices:
                if branch.state in machine.accepting_ends:
                    return self._result("accept", branch, spent)
            elif spent >= steps:
                return self._result("running", longest, spent)
            elif len(choices) == 1:
                waiting.append(branch)
            else:
                fork = forks.setdefault(branch.configuration(self.one_way), branch)
                if branch.parent:
                    leads_to.setdefault(branch.parent, []).append((fork, branch))
                cost = 1 + sum(len(tape.cells) for tape in branch.tapes) // _CELLS_FOR_A_STEP
                for choice in choices if fork is branch else ():
                    if (spent := spent + cost) > steps:
                        return self._result("running", longest, steps)
                    waiting.append(_Branch(branch.state, [tape.copy() for tape in branch.tapes], branch))
                    self._take(waiting[-1], choice)
        if looping:
            return self._result("loops", looping[0], spent, looping[1])
        return self._circle(leads_to, spent) or self._result("reject", longest, spent)

    def loops_from(self, state: str, tapes: Iterable[tuple[list[str], int]], steps: int) -> bool:
        """Whether a loop is proved within so many steps and before any choice. Each tape has its head."""
        trimmed = []
        for cells, head in tapes:
            first, last = _written(cells)
            first = 0 if self.one_way else min(first, head) if last else head
            trimmed.append(_Tape(cells[first : max(last, head + 1)], head - first))
        return self._advance(_Branch(state, trimmed), steps)[1] is not None

    def _advance(self, branch: _Branch, steps: int) -> tuple[list[int], Cycle | None]:
        """Until it halts, has a choice, loops or has taken the steps. Gives the moves that it has then."""
        tapes, path, known = branch.tapes, branch.path, self.met
        last = len(path) + steps
        while True:
            key = (branch.state, *[tape.cells[tape.head] for tape in tapes])
            if (choices := known.get(key)) is None:
                choices = known[key] = [] if UNREAD in key[1:] else self.machine.moves_on(key[0], key[1:])
            if len(choices) != 1 or len(path) >= last:
                return choices, None
            if not len(path) & (len(path) - 1):
                branch.photo = (branch.state, [tape.copy() for tape in tapes], len(path))
                branch.lows = [tape.position for tape in tapes]
                branch.highs = branch.lows[:]
            self._take(branch, choices[0])
            state, old, taken = branch.photo
            if state == branch.state:
                for tape, was, low, high in zip(tapes, old, branch.lows, branch.highs, strict=True):
                    if not tape.repeats(was, low, high, self.one_way):
                        break
                else:
                    shifts = tuple(tape.position - was.position for tape, was in zip(tapes, old, strict=True))
                    return choices, Cycle(branch.depth + taken, len(path) - taken, shifts)

    def _take(self, branch: _Branch, index: int) -> None:
        _, _, writes, directions, branch.state = self.machine.moves[index]
        branch.path.append(index)
        for number, tape in enumerate(branch.tapes):
            if writes[number] != ANY:
                tape.cells[tape.head] = writes[number]
            head = tape.head + SHIFTS[directions[number]]
            position = head - tape.origin
            if position < branch.lows[number]:
                branch.lows[number] = position
            elif position > branch.highs[number]:
                branch.highs[number] = position
            if head == len(tape.cells):
                tape.cells.append(BLANK)
            elif head < 0:
                head = 0
                if not self.one_way:
                    tape.cells.insert(0, BLANK)
                    tape.origin += 1
            tape.head = head

    def _circle(self, leads_to: dict[_Branch, list[tuple[_Branch, _Branch]]], spent: int) -> Run | None:
        """The run that comes back to a choice that it has made before, if there is one."""
        if not leads_to:
            return None
        try:
            TopologicalSorter({fork: [to for to, _ in ways] for fork, ways in leads_to.items()}).prepare()
        except CycleError as error:
            forks: list[_Branch] = error.args[1][::-1]
        else:
            return None
        ways = [next(way for to, way in leads_to[a] if to is b) for a, b in pairwise(forks)]
        moves = [index for way in ways for index in way.path]
        shifts = tuple(
            sum(
                way.tapes[n].position - fork.tapes[n].position for fork, way in zip(forks, ways, strict=False)
            )
            for n in range(self.machine.tapes)
        )
        run = self._result("loops", forks[0], spent)
        return run._replace(
            path=[*run.path, *moves], cycle=Cycle(len(run.path), len(moves), shifts), chose=True
        )

    def _result(self, outcome: Outcome, branch: _Branch, spent: int, cycle: Cycle | None = None) -> Run:
        path = [index for part in reversed([*branch.lineage()]) for index in part.path]
        if cycle:
            start = cycle.start
            # On a one-way tape, an earlier round may have been held up by the left end.
            free = not (self.one_way and any(cycle.shifts))
            while free and start and path[start - 1] == path[start - 1 + cycle.length]:
                start -= 1
            cycle = cycle._replace(start=start)
        tape = branch.tapes[0]
        whole, from_head = outputs(tape.cells, tape.head, self.machine)
        return Run(outcome, whole, from_head, branch.state, path, spent, cycle, branch.parent is not None)


def outputs(cells: Sequence[str], head: int, machine: "TuringMachine") -> tuple[str, str]:
    """The whole tape, and what stands from the head up to the next blank."""
    if machine.end_marker and machine.end_marker in cells:
        at = cells.index(machine.end_marker)
        cells, head = [*cells[:at], *cells[at + 1 :]], head - (head > at)
    first, last = _written(cells)
    rest = [*cells[head:], BLANK]
    return join_word(cells[first:last], machine.alphabet), join_word(
        rest[: rest.index(BLANK)], machine.alphabet
    )
