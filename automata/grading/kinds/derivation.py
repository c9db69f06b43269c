"""`derivation`: derive a word in a given grammar, or derive one in two ways to show ambiguity.

The registry loads every kind to list their labels, so the engine is imported only when this one is used.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError, Note
from automata.core.options import Options
from automata.grading.kind import Kind, Question, Solution, Withheld
from automata.grading.settings import Setting

if TYPE_CHECKING:
    from automata.grammar.derivations.grader import DerivationGrader

WORD = Setting("word", "Word to derive", "", "Write eps for the empty word. Blank: the student chooses one.")
ORDER = Setting(
    "order",
    "Order of the steps",
    "any",
    choices={"any": "Any", "leftmost": "Leftmost", "rightmost": "Rightmost"},
)
HOW_MANY = Setting(
    "derivations",
    "Number of derivations",
    1,
    "2 asks for two parse trees of one word, to show ambiguity.",
    most=2,
)
_NO_SOLUTION = "No word was found for which this problem can be solved."


class DerivationKind(Kind[Any, str]):
    label = "Derivation"
    asked_for = "A derivation in the given grammar"
    references = ("grammar",)
    input_template = result_template = trial_template = solution_template = "derivation"
    always_shows_reference = True
    settings = (WORD, ORDER, HOW_MANY)
    details = {"derivations": "verdict"}
    failures = {
        "bad_step": "A step follows no rule",
        "wrong_word": "The derivation does not end in the word",
        "wrong_order": "A step replaces the wrong variable",
        "same_tree": "There are not two parse trees",
    }
    withheld = dict.fromkeys(failures, Withheld("verdict"))
    """The grammar is given, so each says only what students can see for themselves."""
    reading_notices = frozenset({"ignored"})

    def grader(self, question: Question[Any]) -> "DerivationGrader":
        from automata.grammar.derivations.grader import DerivationGrader

        return DerivationGrader(question, *(setting.value(question.settings) for setting in self.settings))

    def visible_faults(self, answer: str, given: Any, options: Options) -> list[str]:
        return list(self.tried(answer, given, options)["faults_in_steps"])

    def tried(self, answer: str, given: Any, options: Options) -> Mapping[str, Any]:
        """The steps so far with their tree, and the rules that could be used next."""
        from automata.grammar.derivations.details import choices_data, derivations_data
        from automata.grammar.derivations.reading import read_derivations
        from automata.grammar.derivations.steps import StepChecker

        checker = StepChecker(given, ORDER.value(options.settings))
        derivations, notices = read_derivations(answer, given, options.limits)
        written = [checker.check(forms) for forms in derivations[: HOW_MANY.most]]
        last = written[-1]
        is_finished = not last.fault and not checker.variables_in(last.forms[-1])
        return {
            "derivations": derivations_data(checker, written),
            "choices": [] if last.fault else choices_data(checker, last.forms[-1]),
            "needs_another": is_finished and len(written) < HOW_MANY.value(options.settings),
            "faults_in_steps": [checked.fault.message for checked in written if checked.fault],
            "notices": notices,
        }

    def warnings(self, question: Question[Any]) -> list[Note]:
        grader, notes = self.grader(question), list(question.reference.notices)
        if not grader.solution:
            notes.append(Note("no_model_answer", f"{_NO_SOLUTION} Give a word, to show that there is one."))
        if grader.word is None and grader.how_many == 1:
            notes.append(Note("any_word", "No word is set, so a derivation of any word is correct."))
        return notes

    def solution(self, question: Question[Any]) -> Solution:
        return Solution(self.solution_details(question).get("text", _NO_SOLUTION))

    def solution_details(self, question: Question[Any]) -> Mapping[str, Any]:
        from automata.grammar.derivations.details import derivations_data

        with suppress(InputError):
            grader = self.grader(question)
            if solution := grader.solution:
                return {
                    "text": "\n".join(grader.checker.text(checked.forms) for checked in solution),
                    "derivations": derivations_data(grader.checker, solution),
                }
        return {}


KIND = DerivationKind()
