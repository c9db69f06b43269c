"""What grading says about one answer. Every shape here is plain JSON.

Words are written as the student would type them, and the empty word is "". Inside a message it is ε.
States and edges carry the student's own names. Every key is always present, in a redacted report too:
what is unknown or withheld is null or an empty list.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NotRequired, TypedDict

from automata.core.errors import InputError, Note, TwoReadings
from automata.core.feedback import Example, Repair
from automata.core.words import Language
from automata.formalisms import formalism_of

Verdict = Literal["correct", "incorrect", "invalid", "undecided", "handed_in"]
ScoreBasis = Literal[
    "correct",
    "mistakes",
    "words",
    "machines",
    "rules",
    "parts",
    "too_far",
    "stock",
    "partial",
    "trivial",
    "given",
    "wrong_form",
    "all_or_nothing",
    "unscored",
]
EditCode = Literal[
    "redirect_edge",
    "add_edge",
    "remove_edge",
    "flip_accepting",
    "move_start",
    "add_state",
    "remove_state",
    "rename_state",
]


class NoteDict(TypedDict):
    code: str
    """Stable, for programs."""
    message: str
    """One or two sentences of plain text, for people."""


class Piece(TypedDict):
    text: str
    """A part of a word."""
    span: list[int]
    """The part of the report's `written` that matches it, as [start, end] in code points."""


class Counterexample(TypedDict):
    word: str
    """A word that the answer gets wrong."""
    reference_accepts: bool
    """True when the word is in the language, so the answer wrongly rejects it."""
    run: list[list[str]]
    """The states the student's machine is in before the first symbol and after each one, empty moves
    followed. An empty set means that it is stuck. The whole list is empty for a run too large to store, and
    for an answer that is no finite automaton."""
    pieces: NotRequired[list[Piece]]
    """How a regular expression matches a word that it wrongly accepts."""


class Hint(NoteDict):
    """Where to look. A hint never says what to change it to."""

    states: list[str]
    """States to mark on the student's drawing."""
    edges: list[list[str]]
    """Edges to mark on it, each [source, label, target] as in the report's `machine`, or in its details."""
    span: NotRequired[list[int]]
    """The part of the report's `written` to mark, as [start, end] in code points."""
    step: NotRequired[int]
    """The step, counted from 1, at which a Turing machine's run on the witness goes wrong."""


class Edit(TypedDict):
    code: EditCode
    """The sort of edit."""
    message: str
    """An instruction to the student."""
    states: list[str]
    """States to mark. Each is in the student's machine, the repaired one, or both."""
    edges: list[list[str]]
    """Edges that this edit takes out of the student's machine, to mark on that drawing."""
    new_edges: list[list[str]]
    """Edges that this edit puts in, to mark on the repaired drawing."""


class RepairDict(TypedDict):
    edits: list[Edit]
    """Applied in order, they give a correct answer."""
    smallest: bool
    """True only when it is proven that fewer edits cannot do it."""
    machine: dict[str, Any]
    """The repaired machine, as a native file."""


class Description(TypedDict):
    """A statement about the answer's language. It is proved, or its message says how far it was checked."""

    code: Literal["accepts_exactly", "misses", "adds"]
    """The answer's language is `language`; or it rejects every word of the reference that is in `language`;
    or it accepts every word of `language` that is outside the reference."""
    message: str
    """The statement in English."""
    language: str
    """A language expression."""
    all: bool
    """Whether it misses, or adds, no other word. True for `accepts_exactly`."""
    typeset: NotRequired[str]
    """The message with its mathematics in LaTeX, between dollar signs."""


class ExpressionEdit(NoteDict):
    span: list[int]
    """What changes, as [start, end] in code points of the report's `written` after the edits before it."""
    replacement: str
    """What takes its place."""


class ExpressionRepair(TypedDict):
    edits: list[ExpressionEdit]
    """Applied in order, they give `expression`."""
    expression: str
    """The repaired regular expression, in the answer's own notation."""


class ReportDict(TypedDict):
    verdict: Verdict
    """`invalid` is an unreadable file, and `undecided` one that takes too much work to decide. A written
    answer is `handed_in`, and has no score until staff mark it."""
    score: float
    """From 0 to 1. It is 1 only when correct, and otherwise at most 0.9."""
    summary: str
    """The one thing to read first."""
    score_reason: str
    """Why this score, in a sentence."""
    score_basis: ScoreBasis
    """The rule that set the score. Partial credit is for few `mistakes`, for `words` judged rightly, or for
    the right language with broken `rules`; `too_far` earns none; `stock` is the cap for an answer that
    could be written without reading the problem; and `partial` stands for any of those five when only the
    verdict is shown. `trivial` is accepting everything or nothing, `given` is handing back what the problem
    gave, and `unscored` goes with `invalid` and `undecided`. `parts` is credit for the parts that hold,
    and `machines` for the given machines that a construction gets right."""
    witness: str | None
    """The word that tells the answer from the reference. Null when the languages are equal."""
    reference_accepts: bool | None
    """Whether the witness is in the language."""
    witness_shortest: bool | None
    """Whether the witness is known to be the first of the shortest. Null when there is none."""
    checked_up_to: int | None
    """Null when the verdict is proved. Otherwise the length, p or j up to which everything was checked."""
    states: int | None
    """How many states the answer has. For a regular expression, those of the NFA made from it."""
    minimal_states: int | None
    """The size of the answer's complete minimal DFA. Null if it was never determinized."""
    fingerprint: str | None
    """A hash of the answer's language, to group answers that are wrong in the same way. For staff only."""
    problems: list[NoteDict]
    """Rules that the answer breaks. For an `invalid` one, each fault, with the code `unreadable`; or with
    `two_readings`, what is in doubt and then each reading."""
    notices: list[NoteDict]
    """Things worth knowing that cost nothing."""
    counterexamples: list[Counterexample]
    """The first few words wrongly accepted and wrongly rejected, shortest first. The witness leads."""
    patterns: list[NoteDict]
    """Exact statements about how the two languages differ: `only_empty_word`, `complement`, `reversed`,
    `finite_difference`, `too_much` and `too_little`."""
    descriptions: list[Description]
    """At most two statements in English of what the answer accepts, misses or adds."""
    hints: list[Hint]
    """Where the mistakes are."""
    repair: RepairDict | None
    """Edits that make the student's own machine correct. Null if it is correct or none was found."""
    expression_repair: ExpressionRepair | None
    """The same for a regular expression."""
    machine: dict[str, Any] | None
    """The answer as it was read, as a native file. Null for a regular expression or an unreadable file."""
    expression: str | None
    """The answer as it was read, when it is a regular expression."""
    written: str | None
    """The student's own text of a wrong regular expression, to which spans refer. Null if there are none."""
    answer: str | None
    """The answer as it was read, when it is neither a finite automaton nor a regular expression."""
    details: dict[str, Any]
    """What a kind has found, under keys of its own that `reveal.DETAILS` names."""


def hint(code: str, message: str, states: Iterable[str] = (), edges: Iterable[Sequence[str]] = ()) -> Hint:
    return {"code": code, "message": message, "states": list(states), "edges": [list(e) for e in edges]}


@dataclass(frozen=True)
class Report:
    """One shape for every kind. The fields that `ReportDict` has too mean the same here."""

    verdict: Verdict
    score: float
    summary: str
    answer: Language | str | None = None
    """As it was read. An argument or a list of words is its text."""
    examples: Sequence[Example] = ()
    """The witness leads."""
    marked: Sequence[int] | None = None
    """The rules or moves that the hints speak of, numbered from 1, unless the hints name them."""
    repair: Repair | None = None
    witness_shortest: bool | None = None
    checked_up_to: int | None = None
    minimal_states: int | None = None
    fingerprint: str | None = None
    problems: Sequence[Note] = ()
    notices: Sequence[Note] = ()
    patterns: Sequence[Note] = ()
    descriptions: Sequence[Description] = ()
    hints: Sequence[Hint] = ()
    written: str | None = None
    score_reason: str = "This answer has no score."
    score_basis: ScoreBasis = "unscored"
    details: Mapping[str, Any] = field(default_factory=dict)

    @property
    def witness(self) -> str | None:
        return self.examples[0].word if self.examples else None

    @property
    def reference_accepts(self) -> bool | None:
        return self.examples[0].in_language if self.examples else None

    def as_dict(self) -> ReportDict:
        """As programs and the database have it. The answer's formalism says under which keys that stands."""
        own: dict[str, Any] = {"answer": self.answer}
        if not isinstance(self.answer, str | None):
            own = formalism_of(self.answer).report_keys(self.answer, self.examples, self.marked, self.repair)
        return {
            "verdict": self.verdict,
            "score": self.score,
            "summary": self.summary,
            "score_reason": self.score_reason,
            "score_basis": self.score_basis,
            "witness": self.witness,
            "reference_accepts": self.reference_accepts,
            "witness_shortest": self.witness_shortest,
            "checked_up_to": self.checked_up_to,
            "states": own.get("states"),
            "minimal_states": self.minimal_states,
            "fingerprint": self.fingerprint,
            "problems": _notes(self.problems),
            "notices": _notes(self.notices),
            "counterexamples": own.get("counterexamples", []),
            "patterns": _notes(self.patterns),
            "descriptions": list(self.descriptions),
            "hints": list(self.hints),
            "repair": own.get("repair"),
            "expression_repair": own.get("expression_repair"),
            "machine": own.get("machine"),
            "expression": own.get("expression"),
            "written": self.written,
            "answer": own.get("answer"),
            "details": {**own.get("details", {}), **self.details},
        }


def unreadable(*faults: str) -> Report:
    return refused(InputError(*faults))


def refused(error: InputError) -> Report:
    """The report on an answer whose reading raised this."""
    return Report("invalid", 0.0, str(error), problems=error.notes)


def is_question(report: Mapping[str, Any]) -> bool:
    """Whether this report, full or redacted, asks which of two readings is meant."""
    return any(problem["code"] == TwoReadings.code for problem in report.get("problems", ()))


def _notes(notes: Iterable[Note]) -> list[NoteDict]:
    return [{"code": code, "message": message} for code, message in notes]
