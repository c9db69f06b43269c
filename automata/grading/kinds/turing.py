"""`turing`: a Turing machine for a language, or one that leaves on its tape what the reference does."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError, Note
from automata.core.options import Options
from automata.formalisms import CONTEXT_FREE
from automata.grading.kind import Kind, Question, Solution, Source, Withheld
from automata.grading.settings import WITHIN
from automata.grading.within import within_warnings
from automata.grammar.grading.kind import MODEL_ANSWER, NO_SOLUTION
from automata.turing.machine import TuringMachine
from automata.turing.settings import MUST_HALT, OUTPUT, TAPE, TAPES, too_many_tapes

if TYPE_CHECKING:
    from automata.turing.grader import TuringGrader


class TuringKind(Kind[Any, TuringMachine]):
    formalism = "turing"
    label = "Turing machine"
    asked_for = "A Turing machine"
    references = (*Kind.references, *CONTEXT_FREE, "turing")
    settings = (TAPE, MUST_HALT, OUTPUT, TAPES, WITHIN, MODEL_ANSWER)
    withheld = {
        "does_not_halt": Withheld("counterexamples", "Your machine does not halt on every input."),
        "wrong_output": Withheld("counterexamples", "Your machine leaves the wrong output on some input."),
    }
    failures = {"does_not_halt": "Does not halt", "wrong_output": "Leaves the wrong output"}

    def read_reference(self, source: Source, options: Options) -> Any:
        """A machine is kept with the problem's tape, so that it is shown and run as it is graded."""
        reference = super().read_reference(source, options)
        if isinstance(reference, TuringMachine):
            return replace(reference, tape=TAPE.value(options.settings))
        return reference

    def parse_answer(self, data: bytes | str, options: Options) -> TuringMachine:
        """On the problem's tape, whatever the file says, so that a trial runs as grading does."""
        return replace(super().parse_answer(data, options), tape=TAPE.value(options.settings))

    def visible_faults(self, answer: TuringMachine, given: Any, options: Options) -> list[str]:
        return too_many_tapes(answer, TAPES.value(options.settings))

    def grader(self, question: Question[Any]) -> "TuringGrader":
        from automata.turing.grader import TuringGrader

        return TuringGrader(question)

    def warnings(self, question: Question[Any]) -> list[Note]:
        """A model answer that does not pass makes the problem unusable: it or the reference is wrong."""
        notes = [*super().warnings(question), *self.grader(replace(question, brief=True)).warnings()]
        notes += within_warnings(question) if not question.settings.get(OUTPUT.name) else ()
        if self._model(question) is None:
            message = "The reference is no Turing machine. Add a model answer, to have a solution to show."
            notes.append(Note("no_model_answer", message))
        return notes

    def solution(self, question: Question[Any]) -> Solution:
        try:
            return Solution(self._model(question) or NO_SOLUTION)
        except InputError:
            return Solution(NO_SOLUTION)

    def _model(self, question: Question[Any]) -> TuringMachine | None:
        """Raises InputError for a model answer that cannot be read or does not pass."""
        text, reference = MODEL_ANSWER.value(question.settings), question.reference
        if not text.strip():
            if not isinstance(reference, TuringMachine):
                return None
            return replace(reference, tape=question.settings.get(TAPE.name, reference.tape))
        grader = self.grader(replace(question, brief=True))
        options = Options(question.reference.alphabet, limits=question.limits, settings=question.settings)
        try:
            model = grader.admit(self.read_answer(text, options))
        except InputError as error:
            raise InputError(*(f"The model answer cannot be read. {each}" for each in error.faults)) from None
        if (report := grader.grade(model)).verdict != "correct":
            raise InputError(f"The model answer does not pass. {report.summary}")
        return model


KIND = TuringKind()
