"""Where grading a pushdown automaton differs from grading a grammar."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.core.errors import Note, OverBudget
from automata.core.feedback import Trace
from automata.core.limits import Budget
from automata.core.options import NO_ACCEPTING
from automata.core.wording import quote
from automata.core.words import Alphabet, join_word
from automata.grading.kind import Question
from automata.grammar.grading.grader import ContextFreeGrader
from automata.grammar.grading.solutions import Worked, starting_grammar
from automata.grammar.grammar import show_form
from automata.grammar.sides import Side
from automata.pushdown.conversion import Configuration, furthest_run
from automata.pushdown.grading.details import run_data
from automata.pushdown.grading.solutions import to_machine
from automata.pushdown.machine import ACCEPT_BY, EITHER, Pushdown
from automata.pushdown.repair.machines import MachineEditor

_GOALS = {
    "final": "in an accepting state",
    "empty": "with an empty stack",
    "both": "in an accepting state with an empty stack",
}


class PushdownGrader(ContextFreeGrader):
    formalism = "pushdown"
    noun = "machine"
    verbs = ("accepts", "rejects")

    def __init__(self, question: Question[Any], accept_by: str) -> None:
        super().__init__(question, ())
        self.accept_by = accept_by

    def admit(self, handed_in: Pushdown) -> Pushdown:
        """The problem may say how a machine accepts."""
        accept_by = self.accept_by
        if accept_by == EITHER:
            accept_by = handed_in.stated_acceptance or handed_in.accept_by
        if handed_in.accept_by == accept_by:
            return handed_in
        notices = tuple(
            note for note in handed_in.notices if note.code not in (NO_ACCEPTING.code, "acceptance")
        )
        return replace(handed_in, accept_by=accept_by, notices=notices)

    def trace(
        self, answer: Pushdown, symbols: Sequence[str], missed: bool, alphabet: Alphabet, budget: Budget
    ) -> tuple[Trace, str]:
        run = furthest_run(answer, symbols, budget) if missed else answer.converted.run(symbols, budget)
        if not run:
            return {}, ""
        return {"run": run_data(run), "read": run[-1].read}, _ending(
            answer, symbols, run[-1], missed, alphabet
        )

    def editor(self, answer: Side, reference: Side, budget: Budget) -> MachineEditor:
        return MachineEditor(answer, reference, budget)

    def size_of(self, reference: Pushdown) -> int:
        return len(reference.moves) + len(reference.accepting)

    def is_the_same(self, answer: Pushdown, given: Pushdown) -> bool:
        return set(answer.moves) == set(given.moves)

    def solve(self) -> Worked | None:
        reference = self.question.reference
        if isinstance(reference, Pushdown) and self.accept_by in (EITHER, reference.accept_by):
            return Worked(reference, [])
        with suppress(OverBudget):
            if grammar := starting_grammar(self.reference, self.question.given):
                return to_machine(grammar, self.accept_by)
        return None

    def warnings(self) -> Iterator[Note]:
        reference = self.question.reference
        if not isinstance(reference, Pushdown) or self.accept_by in (EITHER, reference.accept_by):
            return
        word = self.examine(replace(reference, accept_by=self.accept_by)).witness
        if word is not None:
            own, asked = ACCEPT_BY[reference.accept_by], ACCEPT_BY[self.accept_by]
            how = f"accepts by {own}, while answers accept by {asked}"
            yield Note("other_acceptance", f"The reference {how}. The two ways differ on {quote(word)}.")


def _ending(
    machine: Pushdown, symbols: Sequence[str], last: Configuration, missed: bool, alphabet: Alphabet
) -> str:
    stack = f"{quote(show_form(last.stack))} on the stack" if last.stack else "an empty stack"
    if not missed:
        accepting = ", which is accepting," if machine.by_final_state else ""
        return f"It can end in {last.state}{accepting} with {stack}."
    if last.read == len(symbols):
        goal = _GOALS[machine.accept_by]
        return (
            f"It can read all of it, but no run then ends {goal}."
            if symbols
            else f"No run on it ends {goal}."
        )
    if not last.read:
        return f"No run reads its first symbol, {symbols[0]}."
    start = quote(join_word(symbols[: last.read], alphabet))
    stuck = f"no run reads the {symbols[last.read]} that follows"
    return f"It can read {start} and be in {last.state} with {stack}, but {stuck}."
