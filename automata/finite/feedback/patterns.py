"""Exact statements about how a wrong language differs from the right one."""

from automata.core.errors import Note
from automata.core.wording import MOST_LISTED, listing, quote
from automata.finite.dfa import Dfa
from automata.finite.feedback.difference import Difference

LARGEST_COUNT = 10**12


def find_patterns(difference: Difference, reversed_reference: Dfa | None) -> list[Note]:
    """Every pattern that holds, the most informative first."""
    patterns = []
    if all(ours != theirs for ours, theirs in difference.cases):
        message = (
            "Accepting and rejecting are swapped: your answer accepts exactly the words outside the language."
        )
        patterns.append(Note("complement", message))
    if difference.answer == reversed_reference:
        message = "Your answer describes the reversed language: it accepts the right words written backwards."
        patterns.append(Note("reversed", message))
    if number := difference.count():
        patterns.append(_finite(difference, number))
    if not difference.accepts_too_little:
        message = "Your answer accepts too much: every word in the language, but others as well."
        patterns.append(Note("too_much", message))
    if not difference.accepts_too_much:
        message = "Your answer accepts too little: only words in the language, but not all of them."
        patterns.append(Note("too_little", message))
    return patterns


def _finite(difference: Difference, number: int) -> Note:
    words = [word for word, _ in difference.first_words(MOST_LISTED)]
    if words == [""]:
        return Note(
            "only_empty_word", "Only the empty word is wrong. Your answer is right on all the others."
        )
    if number > LARGEST_COUNT:
        return Note("finite_difference", "Your answer is right on every word that is long enough.")
    exceptions = listing([quote(word) for word in words], number)
    return Note("finite_difference", f"Your answer is right on every word except {exceptions}.")
