"""The interface of a kind of exercise. `kinds` has one instance for each.

Nothing here assumes that a reference or an answer is a finite automaton.
"""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from automata.core.errors import InputError, Note, ask_if_doubtful
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options, within_size_limit
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.grading.report import Report
from automata.grading.settings import Setting

Reference = TypeVar("Reference", bound=Language)
Answer = TypeVar("Answer")


class Source(NamedTuple):
    """A reference or a given as its author wrote it. The format of a `file` is told from its content."""

    form: Literal["file", "regex", "language"]
    content: bytes | str
    filename: str = ""

    @classmethod
    def of_native(cls, native: Mapping[str, Any]) -> "Source":
        """Without its alphabet, so that the problem's may have changed since it was stored or drawn."""
        kept = {key: value for key, value in native.items() if key != "alphabet"}
        return cls("file", json.dumps(kept, ensure_ascii=False, separators=(",", ":")))


class Stored(NamedTuple):
    """A reference or a given as a database or an exported autograder keeps it.

    A drawing has only a `machine`, a regular expression has a `text` too, and anything else only a `text`.
    """

    machine: Mapping[str, Any]
    """A native file, or empty."""
    text: str = ""
    language: str = ""
    """The language expression that a reference was written as. The service fills it in, after `store`."""

    def source(self) -> Source:
        """The `Source` that is read as this."""
        if self.language:
            return Source("language", self.language)
        if not self.text:
            return Source.of_native(self.machine)
        return Source("regex" if self.machine else "file", self.text)


@dataclass(frozen=True)
class Question(Generic[Reference]):
    """What the author of a problem has set. A kind ignores the rules that mean nothing to it."""

    reference: Reference
    given: Reference | None = None
    """What the problem shows."""
    complete: bool = False
    max_states: int | None = None
    partial_credit: bool = True
    limits: Limits = DEFAULT_LIMITS
    infer_given: bool = True
    """With no `given`, take a reference that has yet to be converted to be what the student was shown."""
    brief: bool = False
    """Leave out the searches behind feedback and credit. The verdict is the same."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    """By name, those of the kind's `settings` that are set."""


class Preview(NamedTuple):
    """What helps an author to see that a reference is the one meant."""

    accepted: Sequence[str]
    rejected: Sequence[str]
    facts: Mapping[str, str] = {}
    """Rows for a table, such as the size of the minimal DFA."""
    minimal: Mapping[str, Any] | None = None
    """The minimal DFA as a native file, if it is small enough to show."""


class Steps(NamedTuple):
    """A construction to work through."""

    construction: Literal["determinize", "minimize", "eliminate"]
    machine: Automaton


class Solution(NamedTuple):
    answer: Automaton | str | None
    """None when it is the result of the steps, which must then be given."""
    steps: Steps | None = None


class Withheld(NamedTuple):
    """How a problem code's own message is kept from students, where it gives something away."""

    until: str
    """The first of `reveal.LEVELS` that shows the message."""
    stand_in: str = ""
    """What the levels below it show."""


class Kind(ABC, Generic[Reference, Answer]):
    """Methods that read raise InputError, written for whoever wrote the input.

    `read_reference` and `read_answer` raise TwoReadings for the question that parsing left in the notices.
    """

    label: str
    """In an instructor's lists and forms."""
    asked_for: str
    """What students are told to hand in."""
    formalism: str | None = None
    """The name of its answers' formalism. None where an answer is no language, as an argument is."""
    references: tuple[str, ...] = ("finite", "regex", "language")
    """The formalisms in which its reference and its given may be written."""
    input_template = "text"
    """The name of the template in portal/inputs/ that takes an answer."""
    result_template = "default"
    """The name of the template in portal/results/ that shows the answer with what was found in it."""
    starts_from_reference = False
    """Whether the form should offer to show the reference, because the task is to convert it."""
    withheld: Mapping[str, Withheld] = {}
    """By problem code. Any other, unless it is in `reveal.OPEN_PROBLEMS`, is withheld until `repair`."""
    settings: Sequence[Setting] = ()
    failures: Mapping[str, str] = {}
    """By problem code, what staff are told of the answers that have it."""

    @property
    def editor(self) -> Mapping[str, bool] | None:
        """The settings of the drawing editor. None if an answer cannot be drawn."""
        return None

    @property
    def optional_rules(self) -> frozenset[str]:
        """Which of `complete`, `max_states`, `labels` and `starter` bear on its answers."""
        return frozenset()

    def read_reference(self, source: Source, options: Options) -> Reference:
        """Also reads a given and a starter."""
        if source.form == "file":
            within_size_limit(source.content, options.limits)
        reference = self.parse_reference(source, options)
        ask_if_doubtful(reference.notices)
        return reference

    def read_answer(self, data: bytes | str, options: Options) -> Answer:
        within_size_limit(data, options.limits)
        answer = self.parse_answer(data, options)
        ask_if_doubtful(getattr(answer, "notices", ()))
        return answer

    def as_starter(self, machine: Reference) -> Mapping[str, Any]:
        """The native file that the editor opens with."""
        stored = self.store(machine)
        if stored.text:
            what = "an expression" if stored.machine else "anything but a finite automaton"
            raise InputError(f"The starter is what the editor opens with, so it cannot be {what}.")
        return stored.machine

    @abstractmethod
    def parse_reference(self, source: Source, options: Options) -> Reference: ...

    @abstractmethod
    def parse_answer(self, data: bytes | str, options: Options) -> Answer:
        """The library and the command line may give no alphabet."""

    @abstractmethod
    def store(self, reference: Reference) -> Stored: ...

    @abstractmethod
    def restore(self, stored: Stored, options: Options) -> Reference:
        """The inverse of `store`. The options hold the problem's alphabet."""

    @abstractmethod
    def prepare(self, question: Question[Reference]) -> Callable[[Answer], Report]:
        """What checks and scores any number of answers. Raises InputError if none could be correct.

        The command line pickles it for its other processes, so it cannot be a local function.
        """

    @abstractmethod
    def preview(self, reference: Reference, limits: Limits) -> Preview: ...

    @abstractmethod
    def solution(self, question: Question[Reference]) -> Solution: ...

    def solution_details(self, question: Question[Reference]) -> Mapping[str, Any]:
        """The solution and its steps as plain JSON, for a kind whose page shows more than `solution` has."""
        return {}

    def warnings(self, question: Question[Reference]) -> list[Note]:
        """What looks unintended in the reference and the rules. Raises InputError as `prepare` does."""
        self.prepare(question)
        if question.complete or question.max_states is not None:
            return [Note("ignored_rule", "Completeness and the state limit do not apply to this kind.")]
        return []

    def warnings_about_given(self, given: Reference | None) -> list[Note]:
        """What looks unintended when this is all that students are shown."""
        return []
