"""What a report shows on the answer itself, in one shape for every formalism."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from automata.core.document import Document

Trace = Mapping[str, Any]
"""What a machine or a grammar does with one word, as plain JSON under keys of its formalism's own."""


class Example(NamedTuple):
    """A word that the answer gets wrong."""

    word: str
    in_language: bool
    trace: Trace = {}
    message: str = ""
    """What the answer does with it, in a sentence or two. Empty where only the summary says so."""

    @property
    def heading(self) -> str:
        """Under which it is listed. A trace may have its own, where the word is not simply misjudged."""
        return self.trace.get("heading") or ("Wrongly rejected" if self.in_language else "Wrongly accepted")

    def as_dict(self) -> dict[str, Any]:
        return {"word": self.word, "reference_accepts": self.in_language, **self.trace}


def other_faults(report: Mapping[str, Any]) -> dict[str, str]:
    """The heading of each of a report's words that is wrong in another way than being misjudged."""
    examples = (report.get("details") or {}).get("examples", ())
    return {example["word"]: example["heading"] for example in examples if example.get("heading")}


class Repair(NamedTuple):
    edits: Sequence[Mapping[str, Any]]
    """Applied in order, they give `result`. Each has a `code` and a `message`, and says what it touches."""
    result: Document
    smallest: bool = False
    """True only when it is proved that fewer edits cannot do it."""
    checked_up_to: int | None = None
    """None when the result is proved correct."""


class Feedback(NamedTuple):
    answer: Document
    examples: Sequence[Example] = ()
    """The witness leads."""
    marked: Sequence[int] = ()
    """The edges or rules that the hints speak of, numbered from 1."""
    repair: Repair | None = None
