"""`choice`: one or several options, and perhaps a witness that is graded as an answer of another kind.

Whether an answer can be read, and how it is shown back, never depend on which options are right. So nothing
leaks while its result is held.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from automata.core.chosen import Chosen, option_named, plain, read_choice, rewordings
from automata.core.errors import InputError, Note
from automata.core.options import Options, clip
from automata.core.wording import listing
from automata.files.text import decode
from automata.formalisms import FORMALISMS, formalism_of
from automata.grading.exercise import Exercise
from automata.grading.kind import Kind, Question, Solution, Withheld
from automata.grading.kinds import KINDS, kind_named
from automata.grading.pipeline import Grader, fingerprint
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT, redact
from automata.grading.score import MOST_CREDIT, Score
from automata.grading.settings import LONGEST_TEXT, Setting, Value, checked

MOST_OPTIONS = 50
_LONGEST_LINES = 2_000
_NO_WITNESS = ("epsilon-free", "minimal", "subset", "cnf", "unambiguous", "construction", "choice", "written")
"""These kinds ask for a special form of another's answer, or for no example at all."""


class Lines(Setting):
    """A list with no `choices`, of any lines of text."""

    def value(self, settings: Mapping[str, Any]) -> tuple[str, ...]:
        """One text stands for the list of its lines. Raises InputError."""
        value = settings.get(self.name, ())
        listed = value.splitlines() if isinstance(value, str) else value
        if not isinstance(listed, list | tuple) or not all(isinstance(each, str) for each in listed):
            raise InputError(f"The setting {self.name} must be a list of texts.")
        if sum(map(len, listed)) > LONGEST_TEXT or len(listed) > 4 * MOST_OPTIONS:
            raise InputError(
                f"The setting {self.name} has at most {MOST_OPTIONS} lines and {LONGEST_TEXT:,} characters."
            )
        return tuple(filter(None, (" ".join(each.split()) for each in listed)))

    def in_words(self, value: Value) -> str:
        return " · ".join(value) if isinstance(value, tuple) else str(value)


OPTIONS = Lines("options", "Options", (), "One a line, with LaTeX between $ signs.")
ANSWER = Lines("answer", "Right options", (), "One a line, as written above.", secret=True)
SEVERAL = Setting(
    "several", "Let students tick several", False, "They always can if more than one option is right."
)
INSTANT = Setting(
    "instant",
    "Show the result at once",
    False,
    "For practice. Otherwise there is one attempt, and its result waits until nobody can hand in.",
)
WITNESS_FOR = Lines(
    "witness_for", "Options that need a witness", (), "One a line, as in “False, and here is a word”."
)
WITNESS = Setting(
    "witness",
    "The witness is graded as",
    "word",
    "Against the reference, which is needed only if a right option needs a witness.",
    choices={name: kind_named(name).label for name in KINDS if name not in _NO_WITNESS},
)
WITNESS_SETTINGS = Lines(
    "witness_settings", "Settings of the witness", (), "One a line, such as “shortest: true”.", secret=True
)


def _named(setting: Setting, settings: Mapping[str, Any]) -> list[str]:
    """The options that this setting lists. Raises InputError."""
    options, named = OPTIONS.value(settings), set()
    for text in setting.value(settings):
        if (option := option_named(text, options)) is None:
            raise InputError(f'"{clip(text)}", in the setting {setting.name}, is not one of the options.')
        named.add(option)
    return [option for option in options if option in named]


def _witness_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    known = kind_named(WITNESS.value(settings)).settings
    typed = (line.partition(":") for line in WITNESS_SETTINGS.value(settings))
    values: dict[str, Any] = {name.strip(): value.strip() for name, _, value in typed}
    for setting in (setting for setting in known if setting.name in values):
        text = values[setting.name]
        if isinstance(setting.default, bool):
            values[setting.name] = {"true": True, "false": False}.get(text.lower(), text)
        elif setting.is_number and text.isdecimal() and len(text) < 9:
            values[setting.name] = int(text)
        elif setting.is_list:
            values[setting.name] = text.strip("[]").replace(",", " ").split()
    return checked(known, values)


def _the_right_options(right: Sequence[str]) -> str:
    quoted = listing([f'"{option}"' for option in right])
    return f"The right {'options are' if right[1:] else 'option is'} {quoted}."


class ChoiceGrader(Grader[tuple[Chosen, Any], float]):
    """An answer comes with its witness as that was read. The finding is the share of the credit."""

    has_costly_feedback = False

    def __init__(self, question: Question[Any]) -> None:
        super().__init__(question)
        settings = question.settings
        self.options: Sequence[str] = OPTIONS.value(settings)
        if not 2 <= len(self.options) <= MOST_OPTIONS:
            raise InputError(f"A choice has from 2 to {MOST_OPTIONS} options.")
        if len(set(map(plain, self.options))) < len(self.options):
            raise InputError("Two of the options are the same.")
        self.right, self.needy = _named(ANSWER, settings), _named(WITNESS_FOR, settings)
        if not self.right:
            raise InputError('Say which options are right. If none is, add one such as "None of these".')
        self.several = SEVERAL.value(settings) or len(self.right) > 1
        self.witnesses = self._witness_exercise()

    def _witness_exercise(self) -> Exercise | None:
        """None if no right option needs a witness."""
        name, reference = WITNESS.value(self.question.settings), self.question.reference
        settings = _witness_settings(self.question.settings)
        if not set(self.right).intersection(self.needy):
            return None
        if reference is None:
            raise InputError("A right option needs a witness, so give the reference to grade that against.")
        if reference.formalism not in kind_named(name).references:
            raise InputError(f"Such a witness cannot be graded against {formalism_of(reference).noun}.")
        return Exercise(kind=name, **vars(replace(self.question, settings=settings, infer_given=False)))

    def decide(self, answer: tuple[Chosen, Any]) -> tuple[Report, float]:
        chosen, witness = answer
        shown: dict[str, Any] = {"answer": str(chosen), "notices": getattr(witness, "notices", ())}
        problems, share, identity = self._faults(chosen.options), self._share(chosen.options), None
        if self.witnesses and set(chosen.options).intersection(self.right, self.needy):
            graded = self.witnesses.grade(witness)
            if graded.verdict == "undecided":
                return Report("undecided", 0.0, graded.summary, **shown), 0.0
            if graded.verdict == "correct":
                shown["checked_up_to"] = graded.checked_up_to
            else:
                why = redact(graded.as_dict(), "counterexamples")["summary"]
                problems.append(Note("wrong_witness", f"Your witness does not hold. {why}"))
                share *= graded.score
            identity = graded.fingerprint or (graded.verdict != "correct" and chosen.witness)
        shown["fingerprint"] = fingerprint(chosen.options, identity)
        if not problems:
            return Report("correct", 0.0, "Correct.", **shown), 1.0
        return Report("incorrect", 0.0, problems[0].message, problems=problems, **shown), share

    def _faults(self, chosen: Sequence[str]) -> list[Note]:
        if set(chosen) == set(self.right):
            return []
        return [Note("wrong_options", _the_right_options(self.right))]

    def _share(self, chosen: Sequence[str]) -> float:
        """The share of the right options that are ticked, less that of the wrong ones. All of them give 0."""
        hits, wrong = len(set(chosen).intersection(self.right)), len(self.options) - len(self.right)
        if len(chosen) > 1 and not self.several:
            return 0.0
        return max(0.0, hits / len(self.right) - (len(chosen) - hits) / max(1, wrong))

    def score(self, report: Report, share: float) -> Score:
        if report.problems[0].code == "wrong_witness":
            reason = "The option is right, so the score is that of its witness."
        elif self.several:
            reason = "Right options earn credit and wrong ones lose it, so ticking everything earns nothing."
        else:
            reason = "Only the right option, chosen alone, earns credit."
        return Score(min(MOST_CREDIT, round(share, 2)), "parts", reason)


class ChoiceKind(Kind[Any, tuple[Chosen, Any]]):
    label = "A choice among options"
    asked_for = "Your choice"
    input_template = result_template = solution_template = "choice"
    references = tuple(FORMALISMS)
    needs_reference = False
    settings = (OPTIONS, ANSWER, SEVERAL, INSTANT, WITNESS_FOR, WITNESS, WITNESS_SETTINGS)
    states_settings = False
    failures = {"wrong_options": "The wrong options", "wrong_witness": "A witness that does not hold"}
    withheld = {
        "wrong_options": Withheld("repair", NOT_CORRECT),
        "wrong_witness": Withheld("counterexamples", NOT_CORRECT),
    }

    def holds_result(self, settings: Mapping[str, Any]) -> bool:
        return not INSTANT.value(settings)

    def needs_alphabet(self, settings: Mapping[str, Any]) -> bool:
        """Students see it, so it must not be there only when the witness's option is right."""
        return bool(WITNESS_FOR.value(settings))

    def parse_answer(self, data: bytes | str, options: Options) -> tuple[Chosen, Any]:
        settings = options.settings
        text = decode(data).text
        if text.count("\n") > _LONGEST_LINES:
            raise InputError(f"The answer has too many lines: the limit is {_LONGEST_LINES:,}.")
        chosen = read_choice(text, OPTIONS.value(settings), _named(WITNESS_FOR, settings))
        if not chosen.witness:
            return chosen, None
        kind = kind_named(WITNESS.value(settings))
        options = options._replace(filename="", settings=_witness_settings(settings))
        witness = kind.read_answer(chosen.witness, options)
        if options.alphabet:
            kind.tabulate(witness, options)  # Some kinds find only here that they cannot read it.
        return chosen, witness

    def restated(self, data: bytes, before: Mapping[str, Any], after: Mapping[str, Any]) -> bytes:
        options = OPTIONS.value(before)
        chosen = read_choice(decode(data).text, options, _named(WITNESS_FOR, before))
        reworded = rewordings(options, OPTIONS.value(after))
        return str(
            chosen._replace(options=tuple(reworded.get(each, each) for each in chosen.options))
        ).encode()

    def grader(self, question: Question[Any]) -> ChoiceGrader:
        return ChoiceGrader(question)

    def public_settings(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        return super().public_settings(settings) | {
            "several": SEVERAL.value(settings) or len(_named(ANSWER, settings)) > 1,
            "witness_for": _named(WITNESS_FOR, settings),
        }

    def tally(self, settings: Mapping[str, Any], answers: Iterable[str]) -> list[tuple[str, int, bool]]:
        options, needy, right = (
            OPTIONS.value(settings),
            _named(WITNESS_FOR, settings),
            _named(ANSWER, settings),
        )
        chosen: list[str] = []
        for answer in answers:
            with suppress(InputError):  # It was given when the options were others.
                chosen += read_choice(answer, options, needy).options
        return [(option, chosen.count(option), option in right) for option in options]

    def warnings(self, question: Question[Any]) -> list[Note]:
        grader = ChoiceGrader(question)
        if len(grader.right) == len(grader.options):
            message = "Every option is right, so ticking everything earns full marks. Add a wrong one."
            return [Note("trivial_language", message)]
        if question.reference is not None and not grader.needy:
            return [Note("ignored_rule", "No option needs a witness, so the reference is not used.")]
        return []

    def solution(self, question: Question[Any]) -> Solution:
        grader = ChoiceGrader(question)
        witness = grader.witnesses and grader.witnesses.kind.solution(grader.witnesses.question).answer
        said = [_the_right_options(grader.right), *([witness] if isinstance(witness, str) else [])]
        return Solution("\n\n".join(said))


KIND = ChoiceKind()
