"""A sort of thing that can be read, stored, written, drawn and run. `automata.formalisms` lists them."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice, product
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar

from automata.core.conversion import Conversion, ShowSteps
from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.errors import InputError, Note, OverBudget
from automata.core.feedback import Example, Feedback, Repair, Trace
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.options import Options, check_limit
from automata.core.respelling import Renaming, renamed_alphabet
from automata.core.wording import both_ends
from automata.core.words import Language, join_word

if TYPE_CHECKING:
    from automata.files.content import Content
    from automata.grading.settings import Setting

Thing = TypeVar("Thing", bound=Language)
Renamer = Callable[[Iterable[str]], list[str]]
"""Gives each of some symbols its new name."""

WORDS_PREVIEWED = 12
_WORDS_TRIED = 200
_LONGEST_TRIED = 30


class Run(NamedTuple):
    accepted: bool
    trace: Trace
    verdict: str = ""
    """What to say in place of "rejected", where that would mislead, such as "never halts"."""


class StillRunning(OverBudget):
    """A run that ran out of steps. It neither accepts nor rejects, but what it did so far can be shown."""

    verdict = "still running"

    def __init__(self, *faults: str, trace: Trace | None = None) -> None:
        super().__init__(*faults)
        self.trace = trace or {}


def run_to_show(run: Callable[[Sequence[str]], Run], symbols: Sequence[str]) -> Run:
    """One that is still running has that `verdict`. Raises OverBudget."""
    try:
        return run(symbols)
    except StillRunning as stopped:
        return Run(False, stopped.trace, stopped.verdict)


class Preview(NamedTuple):
    """What helps an author to see that a reference is the one meant."""

    accepted: Sequence[str]
    rejected: Sequence[str]
    facts: Mapping[str, str] = {}
    """Rows for a table, such as the size of the minimal DFA."""
    minimal: Document | None = None
    """The minimal DFA of a reference that is text, if it is small enough to show."""


class Target(NamedTuple):
    """A format that a formalism writes."""

    extension: str
    write: Callable[[Any, str], str]
    """From the thing and the symbol for the empty word. Raises InputError if the format cannot hold it."""
    purpose: str = ""
    """What follows "Download" in the editor, which offers only the targets that have one."""
    takes: Literal["thing", "drawing", "body"] = "thing"
    """What `write` is given. Those that any formalism can use are in `automata.files.targets`."""
    work_out: Callable[[Any, ShowSteps], str | None] | None = None
    """Where writing is a construction, this shows its steps, and gives the text in which they end."""


class Formalism(ABC, Generic[Thing]):
    """Each thing names its formalism in its attribute `formalism`."""

    name: str
    """The `type` of its documents. It is stored, so it never changes."""
    noun: str
    """With its article, as in "This is a grammar"."""
    version = 1
    """Of the documents that it writes."""
    drawable = False
    """Whether it has `draw`, so that it can be pictured and made in the editor."""
    proves_equality = False
    """Whether it has `proved_equal`, because answers that are equal may differ in their fingerprints."""
    targets: Mapping[str, Target] = {}
    """By name. Reports show an answer as its `text`, or else as its `json`."""
    reading_notices: frozenset[str] = frozenset()
    """The codes of its notices that may be shown while a result is held. See `grading.reading_notices`."""
    trace_keys: tuple[str, ...] = ("run",)
    """Those of a trace that `nerode run --json` prints."""
    settings: Sequence["Setting"] = ()
    """Choices that change how one is read or run. The command line and the workbench offer them."""
    sorts: tuple[str, ...] = ()
    """What the files of other programs call it, as in `Content.sort`."""
    short_names: tuple[str, ...] = ()
    """What people call it in the name of a file or the title of a problem, such as `DFA 2`."""
    label_shape = ""
    """A pattern for its edges' labels, so that a finite automaton with one is refused by name."""
    needed = "Hand in another file."
    """What to do about a file from which it reads nothing."""
    distinctive = True
    """Whether what it claims is surely its own. Other distinctive formalisms then refuse that by name."""

    @abstractmethod
    def to_body(self, thing: Thing) -> Mapping[str, Any]:
        """Plain JSON that leaves nothing to a guess."""

    @abstractmethod
    def from_body(self, body: Mapping[str, Any]) -> Thing:
        """The inverse of `to_body`."""

    @abstractmethod
    def run(self, thing: Thing, symbols: Sequence[str], budget: Budget) -> Run:
        """Raises OverBudget."""

    def foreign_symbol(self, thing: Thing, symbols: Sequence[str]) -> str | None:
        """The first symbol of a word that it cannot read at all."""
        return next((symbol for symbol in symbols if symbol not in thing.alphabet), None)

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        """In one line of text, which may be empty. This one lists the states of the trace's `run`."""
        return " ⊢ ".join(both_ends([step["state"] for step in trace.get("run") or ()]))

    @property
    def conversions(self) -> Mapping[str, Conversion]:
        """Those whose result is of this formalism, by the name of their flag in `nerode convert`."""
        return {}

    def parse(self, text: str, options: Options) -> Thing:
        """For a formalism that authors name: reads text as one, and leaves any question in the notices."""
        raise NotImplementedError

    @property
    def native_format(self) -> str:
        """The `format` of Nerode's own JSON file of it."""
        return f"nerode-{self.name}"

    def to_native(self, thing: Thing) -> Mapping[str, Any]:
        return {"format": self.native_format, **self.to_body(thing)}

    def is_called(self, sort: str) -> bool:
        return sort == self.native_format or sort in self.sorts

    def claims(self, content: "Content") -> bool:
        """Whether this is meant as one, right or wrong. It is not asked of a file that says what it holds."""
        return False

    def read_if_clean(self, data: bytes, options: Options) -> Thing | None:
        """A short cut for the commonest file, which is taken before any container is opened."""
        return None

    def read(self, content: "Content") -> Thing | None:
        """None if it has no reader for this. Raises InputError, listing every fault.

        This one reads the native file, and relies on `from_body` to check what the file says.
        """
        if content.json is None or content.sort not in ("", self.native_format):
            return None
        if content.faults:
            raise InputError(*content.faults)
        try:
            thing = self.from_body(content.json)
            drawing = self.draw(thing) if self.drawable else None
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise InputError(f"This JSON is not {self.noun} as Nerode saves it. {self.needed}") from error
        if drawing:
            check_limit(len(drawing.states), content.options.limits.states, "states")
            check_limit(len(drawing.edges), content.options.limits.edges, "edges")
        return thing

    def names_in(self, thing: Thing) -> Iterable[str]:
        """The names and symbols that its author chose."""
        if not self.drawable:
            return thing.alphabet
        drawing = self.draw(thing)
        return (*drawing.states, *drawing.alphabet, *(text for edge in drawing.edges for text in edge.label))

    def renamed(self, document: Document, renaming: Renaming, limits: Limits) -> Document:
        """The same over other symbols. Raises InputError if that cannot be done with certainty."""
        body = self.with_symbols_renamed(
            document.body, lambda symbols: [renaming.get(symbol, symbol) for symbol in symbols]
        )
        return document._replace(
            body={**body, "alphabet": list(renamed_alphabet(body["alphabet"], renaming))}
        )

    def with_symbols_renamed(self, body: Mapping[str, Any], renamed: Renamer) -> Mapping[str, Any]:
        """The body with other input symbols in its rules or moves. `renamed` sees to its `alphabet`."""
        raise InputError(f"The symbols of {self.noun} cannot be renamed.")

    def letters_in(self, document: Document) -> set[str]:
        """The small letters that already name something in it, so that no symbol may be renamed to one."""
        return set(re.findall(r"(?<![a-z])[a-z](?![a-z])", self.text_of(document)))

    def to_document(self, thing: Thing) -> Document:
        return Document(self.name, self.version, self.to_body(thing))

    def from_document(self, document: Document, limits: Limits = DEFAULT_LIMITS) -> Thing:
        """The limits matter only where a document holds text that must be evaluated."""
        self.check_version(document)
        return self.from_body(document.body)

    def check_version(self, document: Document) -> None:
        if document.version > self.version:
            raise InputError(f"This is {self.noun} that a later release of Nerode stored.")

    def text_of(self, document: Document) -> str:
        """What an author edits in place of the document. Empty where that is its native file."""
        return self.write(self.from_document(document), "text") if "text" in self.targets else ""

    def as_given(self, document: Document) -> Document:
        """What students are shown of a reference or a given."""
        return document

    def write(self, thing: Thing, target: str, empty_word: str = "ε") -> str:
        if target not in self.targets:
            offered = ", ".join(self.targets) or "nothing"
            raise InputError(f"{self.noun.capitalize()} can be written as {offered}, not as {target}.")
        chosen = self.targets[target]
        forms: dict[str, Callable[[Thing], object]] = {"drawing": self.draw, "body": self.to_native}
        text = chosen.write(forms[chosen.takes](thing) if chosen.takes in forms else thing, empty_word)
        return text if text.endswith("\n") else text + "\n"

    def draw(self, thing: Thing) -> Drawing:
        raise NotImplementedError

    def facts(self, thing: Thing) -> Mapping[str, str]:
        """Rows for a table that tells an author what was read, such as its size."""
        return {}

    def stated(self, reference: Document) -> Mapping[str, str]:
        """What students must be told of a reference in order to answer, each with a label."""
        return {}

    def proved_equal(self, first: Thing, second: Thing, limits: Limits) -> bool:
        """Whether the two are proved to do the same with every word. May raise OverBudget."""
        return False

    def check_reference(self, thing: Thing, limits: Limits) -> None:
        """Raises EmptyReference if it has no word and does not say so outright."""
        return

    def reference_warnings(self, thing: Thing, limits: Limits) -> list[Note]:
        """What looks unintended in a reference, whatever the kind of problem."""
        return []

    def preview(self, thing: Thing, limits: Limits) -> Preview:
        """This one runs the shortest words. One whose run takes too much work is on neither side."""
        sides: dict[bool, list[str]] = {True: [], False: []}
        words = (word for size in range(_LONGEST_TRIED) for word in product(thing.alphabet, repeat=size))
        for symbols in islice(words, _WORDS_TRIED):
            with suppress(OverBudget):
                run = self.run(thing, symbols, Budget(limits.work // _WORDS_TRIED))
                sides[run.accepted].append(join_word(symbols, thing.alphabet))
        return Preview(sides[True][:WORDS_PREVIEWED], sides[False][:WORDS_PREVIEWED], self.facts(thing))

    def report_keys(
        self, answer: Thing, examples: Sequence[Example], marked: Sequence[int] | None, repair: Repair | None
    ) -> dict[str, Any]:
        """What a report has for programs about such an answer, by key. `feedback_in` is the inverse."""
        shown_as = "text" if "text" in self.targets else "json"
        details: dict[str, Any] = {self.name: self.reported(answer)}
        if examples:
            details["examples"] = [{**each.as_dict(), "message": each.message} for each in examples]
        if marked is not None:
            details["marked"] = list(marked)
        if repair:
            repaired = self.from_document(repair.result)
            details["repair"] = {
                "edits": list(repair.edits),
                "text": self.write(repaired, shown_as),
                "checked_up_to": repair.checked_up_to,
                self.name: self.reported(repaired),
            }
        words = [{"word": each.word, "reference_accepts": each.in_language, "run": []} for each in examples]
        return {"answer": self.write(answer, shown_as), "counterexamples": words, "details": details}

    def reported(self, thing: Thing) -> Mapping[str, Any]:
        """What a report's details hold under the formalism's name."""
        return self.to_body(thing)

    def feedback_in(self, report: Mapping[str, Any]) -> Feedback | None:
        """From a report as programs and the database have it. None if its answer is of another formalism."""
        details = report.get("details") or {}
        if self.name not in details:
            return None
        examples = [
            Example(example["word"], example["reference_accepts"], example, example["message"])
            for example in details.get("examples", ())
        ]
        repair = None
        if found := details.get("repair"):
            result = self.reported_document(found[self.name])
            repair = Repair(found["edits"], result, checked_up_to=found["checked_up_to"])
        return Feedback(
            self.reported_document(details[self.name]), examples, details.get("marked", ()), repair
        )

    def reported_document(self, reported: Mapping[str, Any]) -> Document:
        """The inverse of `reported`."""
        return Document(self.name, self.version, reported)
