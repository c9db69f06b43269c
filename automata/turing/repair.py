"""Editing a Turing machine. A wrong run changes only if a move on it does, or one is added where it halts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from automata.core.feedback import Repair
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.grading.repair import (
    Accepting,
    Attempt,
    Edit,
    Editable,
    EditSearch,
    Fault,
    Start,
    Wording,
    machine_wording,
)
from automata.grading.report import Hint
from automata.turing.machine import ANY, SHIFTS, Move, TuringMachine
from automata.turing.reference import Expected, Reference, stages
from automata.turing.running import Runner
from automata.turing.sweep import RUNNING, SLOW_STEP, STEPS_FOR_A_UNIT, Sweeper
from automata.turing.verdict import Findings, examine, result_in, sort_of, suspects

SEARCH_WORK = 900_000
_QUICK_STEPS = 150
"""And more for a longer word."""
_BUILDING = 120
_LONG_WORDS_TESTED = 24


class Advice(NamedTuple):
    hints: list[Hint]
    marked: list[int]
    repair: Repair | None = None
    needed: Sequence[Move] = ()
    """The student's moves, perhaps with a slip, that the repaired machine takes."""


class MachineEditor(Editable[Any]):
    def __init__(self, machine: TuringMachine, reference: Reference, budget: Budget) -> None:
        super().__init__(budget)
        self.machine, self.reference = machine, reference
        marks = [Accepting(state) for state in machine.states if state in machine.accepting]
        self.parts = (*machine.moves, *marks, Start(machine.start))
        self.expected: dict[str, Expected] = {}
        """Of the words of the faults so far."""

    def build(self, parts: Sequence[Any]) -> TuringMachine:
        return replace(
            self.machine,
            start=next(part.name for part in parts if type(part) is Start),
            accepting=frozenset([part.state for part in parts if type(part) is Accepting]),
            moves=tuple([part for part in parts if type(part) is Move]),
            notices=(),
        )

    def numbered(self, answer: TuringMachine) -> Sequence[Move]:
        return answer.moves

    def edges_of(self, part: Any) -> list[tuple[str, str, str]]:
        return [(part.source, self.machine.show_label(part), part.target)] if isinstance(part, Move) else []

    def wording(self, old: Any, new: Any) -> Wording:
        return machine_wording(old, new, self.machine.show_label)

    def fault(self, sort: str, expected: Expected) -> Fault:
        self.expected[expected.word] = expected
        return Fault(sort, expected.word)

    def first_fault(self, parts: Sequence[Any], likely: Sequence[Fault] = ()) -> Fault | None:
        """To run for long counts as a fault here, since a repair that is so slow is no use."""
        reference = self.reference
        self.budget.spend(_BUILDING + 4 * len(parts))
        sweeper = Sweeper(reference.as_run(self.build(parts)), self.budget, reference.output)
        if fault := self._fault_among(sweeper, [self.expected[fault.word] for fault in likely]):
            return fault
        for longest in stages(len(reference.alphabet), reference.short.longest)[:2]:
            table = sweeper.table(longest, reference.short.wanted)
            self.budget.spend(_BUILDING)
            for number in suspects(table, reference):
                expected = reference.at(number)
                if sort := sort_of(result_in(table, number), expected, reference.must_halt):
                    return self.fault(sort, expected)
                if fault := self._fault_among(sweeper, [expected]):
                    return fault
        found = [self.expected[fault.word] for fault in self.long_words]
        members = [each for each in reference.long_words if each.in_language]
        return self._fault_among(
            sweeper, [*found, *members[: _LONG_WORDS_TESTED // 4], *reference.long_words[:_LONG_WORDS_TESTED]]
        )

    def _fault_among(self, sweeper: Sweeper, words: Sequence[Expected]) -> Fault | None:
        for expected in words:
            result = sweeper.run(expected.word, quick_steps(expected.word))
            sort = sort_of(result, expected, self.reference.must_halt)
            if sort or result.outcome == RUNNING:
                return self.fault(sort or "loops", expected)
        return None

    def places(self, parts: Sequence[Any], word: str) -> tuple[list[Move], list[tuple[str, ...]], list[str]]:
        """The moves taken on a word, latest first; where branches halt; and the states that it passes."""
        machine = self.build(parts)
        runner = Runner(machine)
        run = runner.run(self.reference.symbols(word), quick_steps(word))
        self.budget.spend(_BUILDING + run.steps * SLOW_STEP // STEPS_FOR_A_UNIT)
        met = [*runner.met.items()][::-1]
        taken = dict.fromkeys(machine.moves[index] for _, indexes in met for index in indexes)
        halts = [place for place, indexes in met if not indexes]
        return [*taken], halts, [*dict.fromkeys(place[0] for place, _ in met)]

    def variants(self, move: Move) -> Iterator[Move]:
        """With another direction, symbol to write, target or symbol to read."""
        symbols = self.machine.tape_symbols
        for tape in range(self.machine.tapes):
            yield from (move._replace(directions=_with(move.directions, tape, way)) for way in SHIFTS)
            yield from (
                move._replace(write=_with(move.write, tape, s)) for s in _from(move.read[tape], symbols)
            )
        yield from (move._replace(target=state) for state in self.machine.states)
        for tape in range(self.machine.tapes):
            yield from (move._replace(read=_with(move.read, tape, symbol)) for symbol in symbols)

    def moved_to(self, move: Move, state: str, reads: tuple[str, ...]) -> Move | None:
        """The move as it would be if one slip had kept it from applying here."""
        if move.source != state:
            return move._replace(source=state) if move.read == reads else None
        differing = [tape for tape, read in enumerate(move.read) if read not in (ANY, reads[tape])]
        return (
            move._replace(read=_with(move.read, differing[0], reads[differing[0]]))
            if len(differing) == 1
            else None
        )

    def additions(self, state: str, reads: tuple[str, ...]) -> Iterator[Move]:
        """Those that leave the tapes as they are come first, and then those that write on one."""
        machine = self.machine
        rewritten = (
            _with(reads, tape, symbol) for symbol in machine.tape_symbols for tape in range(len(reads))
        )
        for write in dict.fromkeys([reads, *rewritten]):
            for directions, target in product(
                product("RLS", repeat=len(reads)), _from(state, machine.states)
            ):
                yield Move(state, reads, write, directions, target)


def quick_steps(word: str) -> int:
    return _QUICK_STEPS + 4 * len(word) ** 2


def _with(items: tuple[str, ...], place: int, item: str) -> tuple[str, ...]:
    return (*items[:place], item, *items[place + 1 :])


def _from(first: str, items: Sequence[str]) -> list[str]:
    return [first, *(item for item in items if item != first)]


class Search(EditSearch[MachineEditor]):
    def fault_in(self, findings: Findings) -> Fault | None:
        if findings.witness:
            return self.editor.fault(findings.witness.sort, findings.witness.expected)
        left_open = [] if findings.running_on is None else [findings.running_on]
        judged = self.editor.reference.judge(left_open, SEARCH_WORK)
        return self.editor.fault("loops", judged[0]) if judged else None

    def next_edits(self, attempt: Attempt, most: int) -> Iterator[tuple[Edit, ...]]:
        if attempt.fault and len(attempt.edits) < most:
            touched = {part for edit in attempt.edits for part in edit}
            for edit in self._edits(attempt.parts, attempt.fault):
                self.editor.budget.spend(4)
                if edit.old != edit.new and not (touched - {None}) & set(edit):
                    yield *attempt.edits, edit

    def _edits(self, parts: Sequence[Any], fault: Fault) -> Iterator[Edit]:
        """The likelier slips first."""
        editor, machine = self.editor, self.editor.machine
        taken, halts, states = editor.places(parts, fault.word)
        halts = [place for place in halts if place[0] not in machine.stopping]
        for state in states:
            if Accepting(state) in parts:
                yield Edit(Accepting(state), None)
            elif fault.sort == "missed" and state not in machine.rejecting:
                yield Edit(None, Accepting(state))
        for (state, *reads), move in product(halts, machine.moves):
            if moved := editor.moved_to(move, state, tuple(reads)):
                yield Edit(move, moved)
        if fault.sort != "missed":
            yield from (Edit(move, None) for move in taken)
        yield from (Edit(move, variant) for move in taken for variant in editor.variants(move))
        for state, *reads in halts if fault.sort != "loops" else ():
            yield from (Edit(None, move) for move in editor.additions(state, tuple(reads)))
        yield from (Edit(Start(machine.start), Start(state)) for state in machine.states)
        yield from (Edit(move, move._replace(source=state)) for move in taken for state in machine.states)


def advise(findings: Findings, reference: Reference) -> Advice | None:
    assert findings.witness
    answer, word = findings.answer, findings.witness.expected.word
    editor = MachineEditor(answer, reference, Budget(min(SEARCH_WORK, reference.limits.work)))
    search = Search(editor, findings, lambda machine: examine(machine, reference))
    named = quote(reference.spell(word)) if word else "the empty word"
    if repair := search.repair:
        repair = repair._replace(edits=_joined(repair.edits))
        hints = [editor.hint(edit) for edit in repair.edits]
        if parting := _parting(answer, repair.findings.answer, reference.symbols(word), repair.edits):
            place, step = parting
            hints[place] = editor.hint(repair.edits[place], f"On {named}, it goes wrong at step {step:,}. ")
            hints[place]["step"] = step
        added = [edit.new for edit in repair.edits if edit.old is None]
        used = (repair.findings.answer.moves[index] for index in sorted(repair.findings.used))
        needed = [move for move in used if move not in added]
        return Advice(hints, editor.marked(answer, repair.edits), editor.shown(answer, repair), needed)
    if lead := search.lead():
        return Advice(
            [editor.hint(lead, f"One change would put {named} right. ")], editor.marked(answer, [lead])
        )
    return None


def _joined(edits: tuple[Edit, ...]) -> tuple[Edit, ...]:
    """To remove a move and add one for the same state and symbols is to change one move."""
    old, new = ([part for part in side if part is not None] for side in zip(*edits, strict=True))
    if len(old) == len(new) == 1 and isinstance(old[0], Move) and old[0][:2] == new[0][:2]:
        return (Edit(old[0], new[0]),)
    return edits


def _parting(
    answer: TuringMachine, repaired: TuringMachine, symbols: Sequence[str], edits: Sequence[Edit]
) -> tuple[int, int] | None:
    """The edit that first makes the run on a word differ, by its place, and the step at which it does."""
    runs = [
        Runner(machine).run(symbols, 20 * quick_steps("".join(symbols))) for machine in (answer, repaired)
    ]
    if any(run.chose for run in runs):
        return None
    ours, theirs = ([m.moves[i] for i in run.path] for m, run in zip((answer, repaired), runs, strict=True))
    for step, (old, new) in enumerate(zip([*ours, None], [*theirs, None], strict=False), 1):
        if old != new:
            blamed = [
                n for n, edit in enumerate(edits) if (old and edit.old == old) or (new and edit.new == new)
            ]
            return (blamed[0], step) if blamed else None
    return None
