"""What an author should see of a reference, and what looks unintended in a problem."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from automata.core.errors import Note, OverBudget
from automata.core.limits import Limits
from automata.core.wording import count, listing, quote
from automata.grading.any_reference import WORDS_PREVIEWED
from automata.grading.kind import Preview
from automata.grammar.cleaning import without_useless
from automata.grammar.comparison import full_length, short_words
from automata.grammar.grading.details import Answer
from automata.grammar.grading.grader import ContextFreeGrader
from automata.grammar.grammar import Grammar
from automata.grammar.sides import Side
from automata.pushdown.machine import ACCEPT_BY, EITHER, Pushdown

_LONGEST_PREVIEWED = 60
_SHORT_CHECK = 6


def preview(reference: Answer, limits: Limits) -> Preview:
    if isinstance(reference, Grammar):
        sizes = count(len(reference.variables), "variable"), count(len(reference.rules), "rule")
        facts = {"Grammar": ", ".join(sizes)}
    else:
        sizes = count(len(reference.states), "state"), count(len(reference.moves), "move")
        facts = {
            "Pushdown automaton": ", ".join(sizes),
            "Accepts by": ACCEPT_BY[reference.accept_by].capitalize(),
        }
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
    if isinstance(reference, Pushdown) and grader.form == "pushdown":
        yield from _about_acceptance(grader, reference)
    if isinstance(given, Answer) and grader.grade(given).verdict == "correct":
        yield Note("given_is_correct", "What the problem shows is itself a correct answer.")


def _comparable_length(side: Side) -> int:
    """As far as `_SHORT_CHECK`."""
    for length in range(_SHORT_CHECK + 1):
        as_bits = side.bit_sets.of_length(length) if length <= full_length(len(side.alphabet)) else None
        if as_bits is None and side.string_sets.of_length(length) is None:
            return length - 1
    return _SHORT_CHECK


def _about_acceptance(grader: ContextFreeGrader, reference: Pushdown) -> Iterator[Note]:
    if grader.accept_by in (EITHER, reference.accept_by):
        return
    word = grader.examine(replace(reference, accept_by=grader.accept_by)).witness
    if word is not None:
        own, asked = ACCEPT_BY[reference.accept_by], ACCEPT_BY[grader.accept_by]
        how = f"accepts by {own}, while answers accept by {asked}"
        yield Note("other_acceptance", f"The reference {how}. The two ways differ on {quote(word)}.")
