"""What an author should see of a reference, and what looks unintended in a problem."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from automata.core.errors import Note, OverBudget
from automata.core.formalism import WORDS_PREVIEWED, Preview
from automata.core.limits import Limits
from automata.core.wording import listing
from automata.formalisms import formalism_of
from automata.grammar.cleaning import without_useless
from automata.grammar.comparison import full_length, short_words
from automata.grammar.convertible import ContextFree
from automata.grammar.grading.grader import ContextFreeGrader
from automata.grammar.grammar import Grammar
from automata.grammar.sides import Side

_LONGEST_PREVIEWED = 60
_SHORT_CHECK = 6


def preview(reference: ContextFree, limits: Limits) -> Preview:
    facts = formalism_of(reference).facts(reference)
    with suppress(OverBudget):
        side = Side(reference, reference.alphabet, limits)
        accepted, rejected = (
            [side.spell(word) for word in islice(words, WORDS_PREVIEWED)]
            for words in (_accepted(side), _rejected(side))
        )
        return Preview(accepted, rejected, facts)
    return Preview([], [], facts)


def _accepted(side: Side) -> Iterator[str]:
    for length in range(_LONGEST_PREVIEWED):
        yield from sorted(side.string_sets.of_length(length) or ())


def _rejected(side: Side) -> Iterator[str]:
    for length, words, _ in short_words(side, side):
        everything = (1 << len(side.alphabet) ** length) - 1
        yield from side.bit_sets.representation.listed(everything ^ words, length)


def review(grader: ContextFreeGrader) -> Iterator[Note]:
    reference, given, side = grader.question.reference, grader.question.given, grader.reference.side
    yield from reference.notices
    if side.grammar and not without_useless(side.grammar).rules:
        yield Note("trivial_language", "The reference has no word at all.")
    elif isinstance(reference, Grammar):
        useful = without_useless(reference).variables
        if useless := [variable for variable in reference.variables if variable not in useful]:
            message = f"In the reference, no derivation of a word uses {listing(useless)}."
            yield Note("useless_variables", message)
    if side.grammar:
        used = {symbol for _, right in without_useless(side.grammar).rules for symbol in right}
        if used and (unused := [symbol for symbol in side.alphabet if symbol not in used]):
            yield Note("unused_symbols", f"No word of the reference has {listing(unused)}.")
    if (bound := _comparable_length(side)) < _SHORT_CHECK:
        message = (
            f"With this alphabet and reference, every word can be compared only up to length {bound}. "
            "Beyond that, a verdict may rest on sample words."
        )
        yield Note("short_check", message)
    yield from grader.warnings()
    if isinstance(given, ContextFree) and grader.grade(given).verdict == "correct":
        yield Note("given_is_correct", "What the problem shows is itself a correct answer.")


def _comparable_length(side: Side) -> int:
    """As far as `_SHORT_CHECK`."""
    for length in range(_SHORT_CHECK + 1):
        as_bits = side.bit_sets.of_length(length) if length <= full_length(len(side.alphabet)) else None
        if as_bits is None and side.string_sets.of_length(length) is None:
            return length - 1
    return _SHORT_CHECK
