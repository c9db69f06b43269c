"""Constructions as a formalism. The parser is loaded only when one is read."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from automata.core.document import Document
from automata.core.formalism import Formalism, Preview, Run, Target
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.respelling import Renaming, renamed_alphabet, respelt, uncertain

if TYPE_CHECKING:
    from automata.constructions.construction import Construction
    from automata.files.content import Content

_GIVEN = re.compile(r"(?im)^[^\w\n]{0,9}given [^\n=]{0,12}[DN]FAs? [^\n=]{1,12}= ?\(")
_FROM_GIVEN_STATES = re.compile(r"(?m)^[^\w\n]{0,9}Q['′’][ &]{0,9}=.{0,200}?Q_?\d?\b")
_DIGITS_AS_NUMBERS = re.compile(r"\b(?:mod|size|count|min|max)\b|[%+<>≤≥]|\|\w+\||(?m:^ *Q'.*\b[0-9])")


def _ends_a_name(before: str, after: str) -> bool:
    """As in Q1 and s_2."""
    return before[-1:].isalpha() or before.endswith(("_", "_{"))


class Constructions(Formalism["Construction"]):
    name = "construction"
    noun = "a construction"
    needed = "Hand in a text with the lines Q' = …, s' = …, A' = … and δ'(q, a) = …."
    targets = {"text": Target(".txt", lambda construction, empty_word: construction.text)}
    reading_notices = frozenset({"rule_never_applies", "symbol_as_variable"})

    def claims(self, content: "Content") -> bool:
        """Primes are not enough, since the DFA from a subset construction is often written with them."""
        return any(pattern.search(content.text or "") for pattern in (_GIVEN, _FROM_GIVEN_STATES))

    def read(self, content: "Content") -> "Construction | None":
        return None if content.text is None else self.parse(content.text, content.options)

    def parse(self, text: str, options: Options) -> "Construction":
        from automata.constructions.reading import read

        return read(text, options)

    def to_body(self, thing: "Construction") -> Mapping[str, Any]:
        """Its `lines` are in one spelling, so nothing lenient ever reads them again."""
        return {
            "text": thing.text,
            "alphabet": list(thing.alphabet),
            "given": [declared._asdict() for declared in thing.given],
            "lines": [line._asdict() for line in thing.lines],
            "names": dict(thing.names),
            "remarks": list(thing.remarks),
        }

    def from_body(self, body: Mapping[str, Any]) -> "Construction":
        from automata.constructions.construction import Construction, Line
        from automata.constructions.given import Declared

        return Construction(
            body["text"],
            tuple(body["alphabet"]),
            tuple(Declared(**declared) for declared in body["given"]),
            tuple(Line(**line) for line in body["lines"]),
            body["names"],
            tuple(body["remarks"]),
        )

    def text_of(self, document: Document) -> str:
        return str(document.body["text"])

    def renamed(self, document: Document, renaming: Renaming, limits: Limits) -> Document:
        """A letter of the alphabet is always that symbol there. A digit may also be a number or a state."""
        text = self.text_of(document)
        if any(symbol.isdigit() for symbol in renaming) and _DIGITS_AS_NUMBERS.search(text):
            raise uncertain(text)
        options = Options(renamed_alphabet(document.body["alphabet"], renaming), limits=limits)
        return self.to_document(self.parse(respelt(text, renaming, _ends_a_name), options))

    def run(self, thing: "Construction", symbols: Sequence[str], budget: Budget) -> Run:
        """Raises InputError, since it has no words of its own."""
        return Run(thing.accepts("".join(symbols)), {})

    def stated(self, reference: Document) -> Mapping[str, str]:
        given = self.from_document(reference).given
        return {"Given" if len(given) == 1 else f"Given as {each.name}": each.in_words for each in given}

    def preview(self, thing: "Construction", limits: Limits) -> Preview:
        return Preview((), (), self.stated(self.to_document(thing)))


FORMALISM = Constructions()
