"""A sort of thing that can be read, stored, written, drawn and run. `automata.formalisms` lists them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.errors import InputError
from automata.core.feedback import Example, Feedback, Repair, Trace
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.words import Language

Thing = TypeVar("Thing", bound=Language)


class Run(NamedTuple):
    accepted: bool
    trace: Trace


class Target(NamedTuple):
    """A format that a formalism writes."""

    extension: str
    write: Callable[[Any, str], str]
    """From the thing and the symbol for the empty word. Raises InputError if the format cannot hold it."""
    purpose: str = ""
    """What follows "Download" in the editor, which offers only the targets that have one."""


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
    targets: Mapping[str, Target] = {}
    """By name. Reports show an answer as its `text`."""

    @abstractmethod
    def load(self, data: bytes | str, options: Options) -> Thing:
        """Reads what a person typed or a tool saved. Raises InputError, listing every fault."""

    @abstractmethod
    def to_body(self, thing: Thing) -> Mapping[str, Any]:
        """Plain JSON that leaves nothing to a guess."""

    @abstractmethod
    def from_body(self, body: Mapping[str, Any]) -> Thing:
        """The inverse of `to_body`."""

    @abstractmethod
    def run(self, thing: Thing, symbols: Sequence[str], budget: Budget) -> Run:
        """Raises OverBudget."""

    def to_document(self, thing: Thing) -> Document:
        return Document(self.name, self.version, self.to_body(thing))

    def from_document(self, document: Document) -> Thing:
        if document.version > self.version:
            raise InputError(f"This is {self.noun} that a later release of Nerode stored.")
        return self.from_body(document.body)

    def write(self, thing: Thing, target: str, empty_word: str = "ε") -> str:
        if target not in self.targets:
            offered = ", ".join(self.targets) or "nothing"
            raise InputError(f"{self.noun.capitalize()} can be written as {offered}, not as {target}.")
        text = self.targets[target].write(thing, empty_word)
        return text if text.endswith("\n") else text + "\n"

    def draw(self, thing: Thing) -> Drawing:
        raise NotImplementedError

    def facts(self, thing: Thing) -> Mapping[str, str]:
        """Rows for a table that tells an author what was read, such as its size."""
        return {}

    def check_reference(self, thing: Thing, limits: Limits) -> None:
        """Raises EmptyReference if it has no word and does not say so outright."""
        return

    def report_keys(
        self, answer: Thing, examples: Sequence[Example], marked: Sequence[int] | None, repair: Repair | None
    ) -> dict[str, Any]:
        """What a report has for programs about such an answer, by key. `feedback_in` is the inverse."""
        details: dict[str, Any] = {self.name: self.reported(answer)}
        if examples:
            details["examples"] = [{**each.as_dict(), "message": each.message} for each in examples]
        if marked is not None:
            details["marked"] = list(marked)
        if repair:
            repaired = self.from_document(repair.result)
            details["repair"] = {
                "edits": list(repair.edits),
                "text": self.write(repaired, "text"),
                "checked_up_to": repair.checked_up_to,
                self.name: self.reported(repaired),
            }
        words = [{"word": each.word, "reference_accepts": each.in_language, "run": []} for each in examples]
        return {"answer": self.write(answer, "text"), "counterexamples": words, "details": details}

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
