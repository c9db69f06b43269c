"""Editing a pushdown automaton: a move is added, removed or changed by one slip, or a state is marked."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from automata.core.bit_sets import members
from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.grading.repair import Accepting, Edit, Fault, Start, Wording, machine_wording
from automata.grammar.comparison import longest_within, short_words
from automata.grammar.parsing import Chart
from automata.grammar.repair.editor import Editor, one_slip_from
from automata.grammar.sides import Side
from automata.grammar.words import BitSets
from automata.pushdown.conversion import RunGrammar
from automata.pushdown.machine import Move, Pushdown, Stack, show_label
from automata.pushdown.repair.bottom import with_bottom_tested
from automata.pushdown.repair.simulation import Simulation, Situations, Transition, transitions

_LONGEST_TESTED = 8
_MOST_WORDS_OF_A_LENGTH = 729
_QUICK_LENGTH = 6


MachinePart = Move | Accepting | Start


class MachineEditor(Editor[Any]):
    def __init__(self, answer: Side, reference: Side, budget: Budget) -> None:
        super().__init__(answer, reference, budget)
        assert isinstance(answer.language, Pushdown)
        self.machine = machine = answer.language
        self.by_state = machine.by_final_state
        marks = [Accepting(state) for state in machine.states if state in machine.accepting and self.by_state]
        self.parts = (*machine.moves, *marks, Start(machine.start))
        self.stack_symbols = machine.stack_symbols
        self.codes = {symbol: chr(number) for number, symbol in enumerate(answer.alphabet)}
        self.new_marker = unused_name("$", {*self.stack_symbols})
        self.stack_codes = {s: chr(number) for number, s in enumerate([*self.stack_symbols, self.new_marker])}
        self.sets = BitSets(len(answer.alphabet), budget)
        longest = min(_LONGEST_TESTED, longest_within(_MOST_WORDS_OF_A_LENGTH, len(answer.alphabet)))
        self.expected = [words for _, words, _ in short_words(reference, reference)][: longest + 1]
        self.long_words += self.later_faults(len(self.expected))
        self._transitions: dict[Move, list[Transition]] = {}

    def build(self, parts: Sequence[MachinePart]) -> Pushdown:
        accepting = frozenset(part.state for part in parts if isinstance(part, Accepting))
        moves = tuple(part for part in parts if isinstance(part, Move))
        ends = (state for move in moves for state in (move.source, move.target))
        states = tuple(dict.fromkeys([*self.machine.states, *ends]))
        return replace(
            self.machine,
            states=states,
            layout=self.machine.layout if states == self.machine.states else {},
            alphabet=self.answer.alphabet,
            start=next(part.name for part in parts if isinstance(part, Start)),
            accepting=accepting if self.by_state else self.machine.accepting,
            moves=moves,
            notices=(),
        )

    def by_itself(self, budget: Budget) -> "MachineEditor":
        return MachineEditor(self.answer, self.answer, budget)

    def numbered(self, answer: Pushdown) -> Sequence[Move]:
        return answer.moves

    def edges_of(self, part: MachinePart | None) -> list[tuple[str, str, str]]:
        return [(part.source, show_label(part), part.target)] if isinstance(part, Move) else []

    def counts(self, parts: Sequence[MachinePart]) -> bool:
        loops = (part for part in parts if isinstance(part, Move) and part.source == part.target)
        return any(len(move.push) > len(move.pop) and (move.read or not move.pop) for move in loops)

    def _simulation(self, parts: Sequence[MachinePart]) -> Simulation:
        self.budget.spend(30 + 3 * len(parts))
        steps: list[Transition] = []
        start = self.machine.start
        for part in parts:
            if isinstance(part, Move):
                if part not in self._transitions:
                    self._transitions[part] = transitions(part, self.codes, self.stack_codes)
                steps += self._transitions[part]
            elif isinstance(part, Start):
                start = part.name
        return Simulation(
            steps, (start, "".join(map(self.stack_codes.__getitem__, self.machine.stack))), self.budget
        )

    def _accepts(self, parts: Sequence[MachinePart], situations: Situations) -> bool:
        if self.by_state:
            ended = (state for state, stack in situations if not (stack and self.machine.by_empty_stack))
            return any((state, True) in parts for state in ended)
        return any(not stack and isinstance(state, str) for state, stack in situations)

    def _words(self, parts: Sequence[MachinePart], simulation: Simulation) -> Iterator[int]:
        """The bit sets of each length. Words that lead to the same situations are followed together."""
        reached: dict[Situations, list[int]] = {simulation.start: [0]}
        while True:
            yield sum(
                1 << n for now, numbers in reached.items() if self._accepts(parts, now) for n in numbers
            )
            longer: dict[Situations, list[int]] = defaultdict(list)
            for (now, numbers), code in product(reached.items(), range(self.sets.symbols)):
                self.budget.spend(6 + len(numbers) // 2)
                if after := simulation.after(now, chr(code)):
                    longer[after] += [number * self.sets.symbols + code for number in numbers]
            reached = longer

    def first_fault(self, parts: Sequence[MachinePart], likely: Sequence[Fault] = ()) -> Fault | None:
        simulation = self._simulation(parts)

        def has(fault: Fault) -> bool:
            return self._accepts(parts, simulation.along(fault.word)[-1]) == (fault.sort == "extra")

        if still_there := next(filter(has, likely), None):
            return still_there
        for length, (expected, words) in enumerate(
            zip(self.expected, self._words(parts, simulation), strict=False)
        ):
            if wrong := (words ^ expected) & self.reference.compared(length):
                fault = Fault(
                    "missed" if expected >> next(members(wrong)) & 1 else "extra",
                    next(self.sets.listed(wrong, length)),
                )
                further = not likely or fault.progress > likely[0].progress
                if (
                    fault.sort == "missed"
                    and simulation.gave_up
                    and further
                    and self._run_grammar_accepts(parts, fault.word)
                ):
                    return None
                return fault
        return next(filter(has, self.long_words), None)

    def _run_grammar_accepts(self, parts: Sequence[MachinePart], word: str) -> bool:
        return Chart(self._converted(parts).grammar, self.answer.symbols(word), self.budget).accepts

    def _converted(self, parts: Sequence[MachinePart]) -> RunGrammar:
        self.budget.spend(300 * len(parts))
        return RunGrammar(self.build(parts), self.budget)

    def first_extra(self, parts: Sequence[MachinePart]) -> Fault | None:
        found = self._words(parts, self._simulation(parts))
        for length, (expected, words) in enumerate(
            zip(self.expected[: _QUICK_LENGTH + 1], found, strict=False)
        ):
            if extra := words & ~expected & self.reference.compared(length):
                return Fault("extra", next(self.sets.listed(extra, length)))
        return None

    def suspects(self, parts: Sequence[MachinePart], fault: Fault) -> Iterable[MachinePart]:
        converted = self._converted(parts)
        run = converted.run(self.answer.symbols(fault.word), self.budget) or []
        moves = [converted.machine.moves[step.move] for step in reversed(run) if step.move is not None]
        return dict.fromkeys([*(Accepting(step.state) for step in run[-1:] if self.by_state), *moves])

    def remedies(self, parts: Sequence[MachinePart], word: str) -> "_MoveRemedies":
        return _MoveRemedies(self, word, self._simulation(parts).along(word))

    def variants(self, part: MachinePart) -> Iterator[Move]:
        if not isinstance(part, Move):
            return
        yield from (part._replace(push=push) for push in one_slip_from(part.push, self.stack_symbols))
        yield from (part._replace(target=state) for state in self.machine.states)
        pops = one_slip_from(part.pop, self.stack_symbols)
        yield from (part._replace(pop=pop) for pop in pops if len(pop) <= max(1, len(part.pop)))
        symbols = self.reference.language.alphabet
        reads = one_slip_from(part.read, symbols)
        yield from (part._replace(read=read) for read in reads if len(read) <= max(1, len(part.read)))
        yield from (part._replace(source=state) for state in self.machine.states)
        yield part._replace(pop=part.push, push=part.pop)

    def other_starts(self) -> Iterator[tuple[Start, Start]]:
        start = self.machine.start
        return ((Start(start), Start(other)) for other in self.machine.states if other != start)

    def bottom_tests(self) -> Iterator[tuple[Edit, ...]]:
        new_start, new_end = (unused_name(name, {*self.machine.states}) for name in ("begin", "end"))
        return with_bottom_tested(self.machine, self.new_marker, new_start, new_end)

    def weight(self, part: MachinePart) -> int:
        return int(not isinstance(part, Start))

    def wording(self, old: MachinePart | None, new: MachinePart | None) -> Wording:
        return machine_wording(old, new, show_label)


class _MoveRemedies:
    """The first new move of a run starts where the machine can already be."""

    def __init__(self, editor: MachineEditor, word: str, run: Sequence[Situations]) -> None:
        self.editor, self.symbols = editor, tuple(editor.answer.symbols(word))
        self.places: dict[str, dict[tuple[int, Stack], None]] = defaultdict(dict)
        """By state, how much has been read and what is on top of the stack, the furthest first."""
        stack_symbols = list(editor.stack_codes)
        deepest = 1 + max((len(move.pop) for move in editor.machine.moves), default=0)
        for read, situations in reversed(list(enumerate(run))):
            editor.budget.spend(6 * len(situations))
            for state, stack in sorted(
                (state, stack) for state, stack in situations if isinstance(state, str)
            ):
                self.places[state][read, tuple(stack_symbols[ord(c)] for c in stack[:deepest])] = None

    def admits(self, new: Move, instead_of: Move | None) -> bool:
        places = self.places.get(new.source, ())
        self.editor.budget.spend(6 + len(places))
        return any(
            top[: len(new.pop)] == new.pop and self.symbols[read : read + len(new.read)] == new.read
            for read, top in places
        )

    def additions(self) -> Iterator[Move | Accepting]:
        """Moves of a shape that the machine has already come first."""
        editor, machine = self.editor, self.editor.machine
        beginnings = {
            (state, self.symbols[read : read + reads], top[:pops]): None
            for state, places in self.places.items()
            for read, top in places
            for reads, pops in ((1, 1), (0, 1), (1, 0), (0, 0))
        }
        if editor.by_state:
            ended = (s for s, places in self.places.items() if any(n == len(self.symbols) for n, _ in places))
            yield from map(Accepting, ended)
        shapes = {(len(move.pop), len(move.push)) for move in machine.moves}
        for familiar in (True, False):
            for state, read, pop in beginnings:
                singles = [(symbol,) for symbol in editor.stack_symbols]
                pushes = dict.fromkeys([(), pop, *(single + pop for single in singles), *singles])
                pushes |= dict.fromkeys(move.push for move in machine.moves if pop and move.pop == pop)
                pushes |= dict.fromkeys(2 * single + pop for single in singles)
                editor.budget.spend(2 * len(pushes))
                for push in pushes:
                    if ((len(pop), len(push)) in shapes) == familiar:
                        yield from (Move(state, read, pop, push, target) for target in machine.states)
