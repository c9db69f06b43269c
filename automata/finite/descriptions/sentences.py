"""The messages of descriptions."""

from automata.core.words import Alphabet
from automata.finite.descriptions.conditions import EVERYTHING, Formula
from automata.finite.descriptions.english import VERBS, amount, the_words

CHECKED = " This was checked on every word up to length "
"""Begins the last sentence of a description that is not proved."""
_OF_VALID_INPUT = "Of the valid inputs: "
_NOTHING_ELSE = ", and nothing else is wrong."
_ENDINGS = (_NOTHING_ELSE, ", and no others.", ", among others.")
_TESTS = VERBS | {"from_left": "from the start", "from_right": "from the end"}


def of_valid_input(message: str) -> str:
    """For a statement that may not hold of the words that a problem leaves out."""
    return _OF_VALID_INPUT + message


def accepts_exactly(noun: str, formula: Formula, alphabet: Alphabet) -> str:
    if formula.conditions[0].test == "everything":
        return f"Your {noun} accepts {'every' if formula.conditions[0] == EVERYTHING else 'no'} word."
    return f"Your {noun} accepts exactly {the_words(formula, alphabet)}."


def misses(formula: Formula, alphabet: Alphabet, *, every: bool, other_side: bool) -> str:
    """`every` missed word fits the formula. `other_side` says that words are also wrongly accepted."""
    words = the_words(formula, alphabet, " of the language")
    if formula.conditions == (EVERYTHING,):
        return f"You miss all {words}."
    return f"You miss {words}{_ending(every, other_side)}"


def adds(formula: Formula, alphabet: Alphabet, *, every: bool, other_side: bool, all_outside: bool) -> str:
    """With `all_outside`, no word that fits the formula is in the language."""
    if formula.conditions == (EVERYTHING,):
        return "You accept all the words outside the language."
    words = the_words(formula, alphabet)
    if all_outside:
        return f"You wrongly accept {words}{_ending(every, other_side)}"
    ending = _NOTHING_ELSE if every and not other_side else "."
    return f"You accept {words} even when they are not in the language{ending}"


def _ending(every: bool, other_side: bool) -> str:
    return _ENDINGS[other_side if every else 2]


def contrast(answer: Formula, stated: Formula) -> str | None:
    """What was misread, where that is one amount, verb or connective. It never gives a whole condition."""
    if answer.conditions == stated.conditions:
        return f"You took '{answer.connective}', where the problem says '{stated.connective}'."
    if len(answer.conditions) != len(stated.conditions):
        return None
    ours, theirs = next(
        pair for pair in zip(answer.conditions, stated.conditions, strict=True) if pair[0] != pair[1]
    )
    if ours.word != theirs.word or ours == theirs.opposite():
        return None
    if ours.test == theirs.test and ours.test in ("count", "length"):
        return f"You counted '{amount(ours)}', where the problem says '{amount(theirs)}'."
    if ours._replace(test=theirs.test) == theirs and ours.test in _TESTS and theirs.test in _TESTS:
        verb = "checked" if ours.test in VERBS else "counted"
        return f"You {verb} '{_TESTS[ours.test]}', where the problem says '{_TESTS[theirs.test]}'."
    return None
