"""The base of every kind whose reference may be a language expression that is not regular."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from automata.core.errors import InputError, Note, OverBudget, TwoReadings
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.words import show_set
from automata.files.text import decode
from automata.finite.grading.reference import load_with
from automata.finite.machine import Automaton, Written
from automata.finite.notation.native import from_native, to_native
from automata.grading.kind import Answer, Kind, Preview, Question, Source, Stored
from automata.languages import read_language, sample_words
from automata.languages.detection import is_language_expression, mentioned_symbols
from automata.languages.emptiness import no_word_found
from automata.languages.predicates import Predicate, any_words
from automata.regex import read_expression

WORDS_PREVIEWED = 12
_LONGEST_PREVIEWED = 150


class AnyReferenceKind(Kind[Any, Answer]):
    """Here a reference is an `Automaton` or a `Predicate`. A subclass may take more."""

    def parse_reference(self, source: Source, options: Options) -> Any:
        if source.form == "regex":
            return read_expression(str(source.content), options.alphabet, options.plus, limits=options.limits)
        if text := language_expression(source):
            return _read_language(text, options)
        return load_with(source.content, options._replace(filename=source.filename))

    def store(self, reference: Any) -> Stored:
        if isinstance(reference, Predicate):
            return Stored({}, reference.text)
        return Stored(to_native(reference), reference.expression or "")

    def restore(self, stored: Stored, options: Options) -> Any:
        if not stored.machine:
            language = _read_language(stored.language or stored.text, options)
            return replace(language, notices=tuple(n for n in language.notices if n.code != TwoReadings.code))
        written = Written(stored.language, options.plus) if stored.language else None
        return replace(from_native(stored.machine), expression=stored.text or None, written=written)

    def warnings(self, question: Question[Any]) -> list[Note]:
        notes, reference = super().warnings(question), question.reference
        if isinstance(reference, Predicate) and no_word_found(reference, question.limits):
            message = "No word of the reference could be found. Check that it has one."
            notes.append(Note("trivial_language", message))
        return notes

    def preview(self, reference: Any, limits: Limits) -> Preview:
        if isinstance(reference, Automaton):
            return Preview(*sample_words(reference, WORDS_PREVIEWED), {"Language": "Regular"})
        accepted, rejected = (first_words(reference, WORDS_PREVIEWED, limits, side) for side in (True, False))
        return Preview(accepted, rejected, {"Language": "Not regular by its form"})


def language_expression(source: Source) -> str:
    """The source's text if it is a language expression, and otherwise nothing."""
    if source.form == "language":
        return str(source.content) or " "
    with suppress(InputError):
        if source.form == "file" and is_language_expression(text := decode(source.content).text):
            return text.strip()
    return ""


def _read_language(text: str, options: Options) -> Automaton | Predicate:
    alphabet = options.alphabet or mentioned_symbols(text, options.limits)
    if not alphabet:
        raise InputError("This language expression names no symbol, so it needs the alphabet. Give it too.")
    language = read_language(text, alphabet, options.plus, limits=options.limits)
    if options.alphabet:
        return language
    notice = Note("alphabet_assumed", f"No alphabet was given, so it was taken to be {show_set(alphabet)}.")
    return replace(language, notices=(*language.notices, notice))


def first_words(language: Predicate, count: int, limits: Limits, inside: bool = True) -> list[str]:
    """The first in the language or outside it. Fewer if no more are found with little work."""
    if language.machine:
        return sample_words(language.machine, count)[not inside]
    found: list[str] = []
    budget, codes = Budget(limits.work // 25), language.coding.codes
    with suppress(OverBudget):
        for length in range(_LONGEST_PREVIEWED):
            if len(found) >= count:
                break
            if inside:
                found += language.words(length, budget)
            else:
                outside = (
                    word for word in any_words(codes, length, budget) if not language.holds(word, budget)
                )
                found += map(language.coding.decode, islice(outside, count))
    return found[:count]
