"""The interface of a kind of exercise. `kinds` has one instance for each.

Nothing here assumes that a reference or an answer is a finite automaton.
"""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar, cast

from automata.core.document import Document
from automata.core.errors import InputError, Note, ask_if_doubtful
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options, within_size_limit
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.formalisms import formalism_named, formalism_of, from_document, load_first, native_of, text_of
from automata.grading.report import Report
from automata.grading.settings import Setting

if TYPE_CHECKING:
    from automata.grading.pipeline import Grader

Reference = TypeVar("Reference", bound=Language)
Answer = TypeVar("Answer")


NAMED_FORMS = ("regex", "language")
"""The formalisms that an author names, because their text could pass for another's."""


class Source(NamedTuple):
    """A reference, a given or a starter as its author wrote it."""

    form: str
    """One of `NAMED_FORMS`, or `file` where the content tells the format."""
    content: bytes | str
    filename: str = ""
    stored: Document | None = None
    """What the content was written from. It stands unless the problem's alphabet or notation has changed."""

    @classmethod
    def of_native(cls, native: Mapping[str, Any]) -> "Source":
        """Without its alphabet, so that the problem's may have changed since it was stored or drawn."""
        kept = {key: value for key, value in native.items() if key != "alphabet"}
        return cls("file", json.dumps(kept, ensure_ascii=False, separators=(",", ":")))

    @classmethod
    def of_document(cls, document: Document) -> "Source":
        text = text_of(document) or cls.of_native(native_of(document)).content
        return cls(document.type if document.type in NAMED_FORMS else "file", text, stored=document)


@dataclass(frozen=True)
class Question(Generic[Reference]):
    """What the author of a problem has set."""

    reference: Reference
    """None where the kind needs none."""
    given: Reference | None = None
    """What the problem shows."""
    partial_credit: bool = True
    limits: Limits = DEFAULT_LIMITS
    infer_given: bool = True
    """With no `given`, take a reference that has yet to be converted to be what the student was shown."""
    brief: bool = False
    """Leave out the searches behind feedback and credit. The verdict is the same."""
    settings: Mapping[str, Any] = field(default_factory=dict)
    """By name, those of the kind's `settings` that are set."""
    plus: str = "union"
    """What + means in a setting that is a language."""


class Steps(NamedTuple):
    """A construction to work through."""

    construction: Literal["determinize", "minimize", "eliminate"]
    machine: Automaton


class Solution(NamedTuple):
    answer: Language | str | None
    """None when it is the result of the steps, which must then be given."""
    steps: Steps | None = None


class Table(NamedTuple):
    """What an answer comes to, for its author to check."""

    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    """An empty cell is the empty word."""
    notices: Sequence[Note] = ()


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
    needs_reference = True
    """If not, a problem needs no alphabet either, and the question's reference may be None."""
    takes_reference = True
    """If not, a reference is refused, and `references` are only for the given."""
    marked_by_staff = False
    """If so, every answer that can be read is `handed_in`, and the engine gives it no score."""
    input_template = "text"
    """The name of the template in portal/inputs/ that takes an answer."""
    result_template = "default"
    """The name of the template in portal/results/ that shows the answer with what was found in it."""
    trial_template = ""
    """If it is set, the name of the template in portal/trials/ that shows what `tried` gives."""
    solution_template = ""
    """If it is set, the name of the template in portal/solutions/ that shows `solution_details`."""
    always_shows_reference = False
    """Whether the reference is the given of every problem, because the task cannot be done without it."""
    starts_from_reference = False
    """Whether the form should offer to show the reference, because the task is to convert it."""
    left_to_convert: frozenset[str] = frozenset()
    """Besides its `failures`, the problem codes of an answer with the right language in another form."""
    withheld: Mapping[str, Withheld] = {}
    """By problem code. Any other, unless it is in `reveal.OPEN_PROBLEMS`, is withheld until `repair`."""
    settings: Sequence[Setting] = ()
    states_settings = True
    """Whether the problem's page lists them among its rules."""
    failures: Mapping[str, str] = {}
    """By problem code, what staff are told of the answers that have it."""
    details: Mapping[str, str] = {}
    """By each key that it puts in a report's `details`, the first of `reveal.LEVELS` that shows it."""
    reading_notices: frozenset[str] = frozenset()
    """The codes of its own notices that may be shown while a result is held. See `reading_notices`."""
    warm_up: tuple[str, str] | None = None
    """A reference and a wrong answer, with {0} and {1} for the symbols. A worker grades it as it starts."""

    @property
    def answer_is_drawn(self) -> bool:
        """Whether its answers can be made in the editor, which a starter then opens."""
        return self.formalism is not None and formalism_named(self.formalism).drawable

    def check_has_reference(self, has_one: bool) -> None:
        """Raises InputError."""
        if has_one and not self.takes_reference:
            raise InputError("This kind of problem has no reference. Leave it out.")
        if self.needs_reference and not has_one:
            raise InputError("The reference is missing.")

    def needs_alphabet(self, settings: Mapping[str, Any]) -> bool:
        """Whether a problem must name its alphabet, and not take it from its reference."""
        return False

    @property
    def solution_settings(self) -> list[Setting]:
        """All but the secret ones that grading does without. With no reference, those are the solution."""
        return [setting for setting in self.settings if not (setting.secret and self.needs_reference)]

    def public_settings(self, settings: Mapping[str, Any]) -> dict[str, Any]:
        """What students may know: the value of each setting that is neither secret nor blank."""
        values = {setting.name: setting.value(settings) for setting in self.settings if not setting.secret}
        return {name: value for name, value in values.items() if value not in ("", (), [])}

    def tally(self, settings: Mapping[str, Any], answers: Iterable[str]) -> list[tuple[str, int, bool]]:
        """Each option that it offers, how many of these reports' answers chose it, and if it is right."""
        return []

    def restated(self, data: bytes, before: Mapping[str, Any], after: Mapping[str, Any]) -> bytes:
        """An answer that was given under the settings `before`, in the words of those `after`.

        Raises InputError.
        """
        return data

    def holds_result(self, settings: Mapping[str, Any]) -> bool:
        """Whether a verdict all but gives the answer away, so that it waits until nobody can hand in."""
        return False

    def read_reference(self, source: Source, options: Options) -> Reference:
        """Also reads a given."""
        reference: Reference | None = _unchanged(source.stored, self.references, options)
        if reference is None:
            reference = self.parse_reference(source, options)
        self.check_reference_form(reference)
        ask_if_doubtful(reference.notices)
        return reference

    def read_starter(self, source: Source, options: Options) -> Language:
        starter: Language
        if self.formalism and self.formalism not in self.references and self.answer_is_drawn:
            starter = load_first(source.content, options._replace(filename=source.filename), [self.formalism])
        else:
            starter = self.read_reference(source, options)
        found = formalism_of(starter)
        if not found.drawable or (self.answer_is_drawn and found.name != self.formalism):
            raise InputError(f"The starter is what the editor opens with, so it cannot be {found.noun}.")
        return starter

    def read_answer(self, data: bytes | str, options: Options) -> Answer:
        within_size_limit(data, options.limits)
        answer = self.parse_answer(data, options)
        ask_if_doubtful(getattr(answer, "notices", ()))
        return answer

    def parse_reference(self, source: Source, options: Options) -> Reference:
        reference: Reference
        if source.form == "file":
            options = options._replace(filename=source.filename)
            reference = load_first(source.content, options, self.references, ask=False)
        elif source.form in self.references:
            reference = formalism_named(source.form).parse(str(source.content), options)
        else:
            raise InputError(f"This kind of problem cannot be set with {formalism_named(source.form).noun}.")
        return reference

    def check_reference_form(self, reference: Reference) -> None:
        """Raises InputError for a reference or a given that is of one of `references`, and still no use."""
        return

    def parse_answer(self, data: bytes | str, options: Options) -> Answer:
        """As its formalism reads it, or else as text. The library may give no alphabet."""
        from automata.files.text import decode

        answer: Any = (
            load_first(data, options, [self.formalism], ask=False) if self.formalism else decode(data).text
        )
        return cast(Answer, answer)

    @abstractmethod
    def grader(self, question: Question[Reference]) -> "Grader[Any, Any]":
        """Raises InputError if no answer could be correct. The command line pickles it."""

    def prepare(self, question: Question[Reference]) -> Callable[[Answer], Report]:
        """What checks and scores any number of answers."""
        return self.grader(question).grade

    def visible_faults(self, answer: Answer, given: Reference | None, options: Options) -> list[str]:
        """The rules that an answer breaks on its face, in sentences. Students see these before handing in."""
        return []

    def tabulate(self, answer: Answer, options: Options) -> Table | None:
        """What a trial shows of an answer that is of no formalism. None if it cannot be tried."""
        return None

    def tried(self, answer: Answer, given: Reference | None, options: Options) -> Mapping[str, Any]:
        """What its `trial_template` shows of an answer. Raises InputError."""
        return {}

    @abstractmethod
    def solution(self, question: Question[Reference]) -> Solution: ...

    def solution_details(self, question: Question[Reference]) -> Mapping[str, Any]:
        """The solution and its steps as plain JSON, for a kind whose page shows more than `solution` has."""
        return {}

    def warnings(self, question: Question[Reference]) -> list[Note]:
        """What looks unintended in the reference and the rules. Raises InputError as `prepare` does."""
        self.prepare(question)
        if question.reference is None:
            return []
        return formalism_of(question.reference).reference_warnings(question.reference, question.limits)

    def warnings_about_given(self, given: Reference | None) -> list[Note]:
        """What looks unintended when this is all that students are shown."""
        return []


def _unchanged(stored: Document | None, allowed: Sequence[str], options: Options) -> Any:
    """What is stored, if the options leave its meaning alone. So no lenient reader sees it again."""
    if stored is None or stored.type not in allowed or stored.body.get("plus", options.plus) != options.plus:
        return None
    thing = from_document(stored, options.limits)
    return thing if thing.alphabet == options.alphabet else None
