"""Language expressions as a formalism. One that is regular by its form is held as an automaton."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from automata.core.document import Document
from automata.core.errors import EmptyReference, InputError, Note, TwoReadings
from automata.core.feedback import Example, Repair, Trace
from automata.core.formalism import WORDS_PREVIEWED, Formalism, Preview, Run
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.options import Options
from automata.core.words import join_word, show_set
from automata.files.content import Content
from automata.finite.formalism import FORMALISM as FINITE
from automata.finite.machine import Automaton, Written
from automata.languages.detection import is_language_expression, mentioned_symbols
from automata.languages.emptiness import no_word_found, require_exact, says_it_is_empty
from automata.languages.evaluation import read_language
from automata.languages.explanation import Explainer
from automata.languages.first_words import first_words
from automata.languages.predicates import Predicate

_SAY_NOTHING = "If the empty language is meant, write just ∅."


class LanguageExpressions(Formalism[Automaton | Predicate]):
    name = "language"
    noun = "a language expression"
    targets = FINITE.targets
    distinctive = False

    def claims(self, content: Content) -> bool:
        return is_language_expression(content.source)

    def read(self, content: Content) -> Automaton | Predicate | None:
        return self.parse(content.source.strip(), content.options) if content.source else None

    def parse(self, text: str, options: Options) -> Automaton | Predicate:
        alphabet = options.alphabet or mentioned_symbols(text, options.limits)
        if not alphabet:
            raise InputError(
                "This language expression names no symbol, so it needs the alphabet. Give it too."
            )
        language = read_language(text, alphabet, options.plus, limits=options.limits)
        if options.alphabet:
            return language
        notice = Note(
            "alphabet_assumed", f"No alphabet was given, so it was taken to be {show_set(alphabet)}."
        )
        return replace(language, notices=(*language.notices, notice))

    def to_body(self, thing: Automaton | Predicate) -> Mapping[str, Any]:
        """A regular one keeps its `machine`, and is never parsed again."""
        if isinstance(thing, Predicate):
            return {"text": thing.text, "plus": thing.plus, "alphabet": list(thing.alphabet)}
        assert thing.written
        return {"text": thing.written.text, "plus": thing.written.plus, "machine": FINITE.to_body(thing)}

    def from_body(self, body: Mapping[str, Any], limits: Limits = DEFAULT_LIMITS) -> Automaton | Predicate:
        """Its author is not asked again which of two readings was meant."""
        if "machine" in body:
            return replace(FINITE.from_body(body["machine"]), written=Written(body["text"], body["plus"]))
        language = read_language(body["text"], body["alphabet"], body["plus"], limits=limits)
        return replace(language, notices=tuple(n for n in language.notices if n.code != TwoReadings.code))

    def from_document(self, document: Document, limits: Limits = DEFAULT_LIMITS) -> Automaton | Predicate:
        self.check_version(document)
        return self.from_body(document.body, limits)

    def write(self, thing: Automaton | Predicate, target: str, empty_word: str = "ε") -> str:
        """A regular one is written as its automaton."""
        if isinstance(thing, Automaton):
            return FINITE.write(thing, target, empty_word)
        raise InputError("This language is not regular by its form, so it cannot be converted.")

    def text_of(self, document: Document) -> str:
        return str(document.body["text"])

    def as_given(self, document: Document) -> Document:
        """A regular one is shown as its automaton."""
        machine = document.body.get("machine")
        return Document(FINITE.name, FINITE.version, machine) if machine else document

    def preview(self, thing: Automaton | Predicate, limits: Limits) -> Preview:
        if isinstance(thing, Automaton):
            return FINITE.preview(thing, limits)
        accepted, rejected = (first_words(thing, WORDS_PREVIEWED, limits, side) for side in (True, False))
        return Preview(accepted, rejected, {"Language": "Not regular by its form"})

    def reference_warnings(self, thing: Automaton | Predicate, limits: Limits) -> list[Note]:
        if isinstance(thing, Predicate) and no_word_found(thing, limits):
            return [
                Note("trivial_language", "No word of the reference could be found. Check that it has one.")
            ]
        return []

    def run(self, thing: Automaton | Predicate, symbols: Sequence[str], budget: Budget) -> Run:
        if isinstance(thing, Automaton):
            return FINITE.run(thing, symbols, budget)
        if self.foreign_symbol(thing, symbols) is not None:
            return Run(False, {"run": []})
        if thing.accepts(word := join_word(symbols, thing.alphabet)):
            return Run(True, {"run": []})
        why_not = Explainer(thing, thing.text, thing.plus, DEFAULT_LIMITS).why_not(word)
        return Run(False, {"run": [], "why_not": why_not})

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        return trace.get("why_not") or FINITE.show_trace(trace, symbols, alphabet)

    def check_reference(self, thing: Automaton | Predicate, limits: Limits) -> None:
        """Also raises InputError if its arithmetic cannot be done."""
        if isinstance(thing, Automaton):
            has_word = not thing.productive().isdisjoint(thing.starts)
            if thing.written and not (
                has_word or says_it_is_empty(thing.written.text, thing.alphabet, limits)
            ):
                raise EmptyReference(
                    f"The reference has no word: none meets all its conditions. {_SAY_NOTHING}"
                )
            return
        require_exact(thing, limits)
        if (search := no_word_found(thing, limits)) and search.convincing:
            raise EmptyReference(
                f"The reference seems to have no word: none of up to {search.tried_up_to:,} symbols meets "
                f"its conditions, and no longer one was found. {_SAY_NOTHING}"
            )

    def report_keys(
        self,
        answer: Automaton | Predicate,
        examples: Sequence[Example],
        marked: Sequence[int] | None,
        repair: Repair | None,
    ) -> dict[str, Any]:
        """The library may be given one as an answer. It is then graded as its automaton."""
        return FINITE.report_keys(answer, examples, marked, repair) if isinstance(answer, Automaton) else {}


FORMALISM = LanguageExpressions()
