"""The languages of a first course that are not regular, guessed from an answer's short words.

They are counts that are related, and palindromes. A guess is only that: whoever uses it must check it.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, permutations, product

from automata.grammar.sides import Side

_MOST_WORDS = 300
_MOST_GUESSES = 2
_LONGEST = 10
_RELATIONS: dict[str, tuple[Callable[[int, int], bool], str]] = {
    "=": (operator.eq, "as many {0} as {1}"),
    "≥": (operator.ge, "at least as many {0} as {1}"),
    ">": (operator.gt, "more {0} than {1}"),
    "≠": (operator.ne, "different numbers of {0} and {1}"),
    "= 1 +": (lambda x, y: x == y + 1, "exactly one more of the {0} than of the {1}"),
    "= 2 *": (lambda x, y: x == 2 * y, "twice as many {0} as {1}"),
}
Guess = tuple[str, str]
"""A language expression, and the same as what follows "accepts exactly"."""


def fitting_shapes(side: Side, longest: int) -> Iterator[Guess]:
    """From the words up to this length, or as far as they are few."""
    words: list[str] = []
    for length in range(min(longest, _LONGEST) + 1):
        found = side.bit_sets.of_length(length) or 0
        if len(words) + found.bit_count() > _MOST_WORDS:
            break
        words += side.bit_sets.representation.listed(found, length)
    if len(words) < 3:
        return
    if all(word == word[::-1] for word in words):
        yield from _palindromes(words)
    if all(len(symbol) == 1 and symbol.isalnum() for symbol in side.alphabet):
        yield from islice(_counts(side, words), _MOST_GUESSES)


def _palindromes(words: Sequence[str]) -> Iterator[Guess]:
    parities = {len(word) % 2 for word in words}
    if parities == {1}:
        yield "palindrome and odd(length)", "the palindromes of odd length"
        return
    expression, english = ("palindrome", "the palindromes")
    if parities == {0}:
        expression, english = "palindrome and even(length)", "the palindromes of even length"
    if shortest := len(words[0]):
        expression, english = (
            f"{expression} and length >= {shortest}",
            f"{english} that have {shortest} or more symbols",
        )
    yield expression, english


def _counts(side: Side, words: Sequence[str]) -> Iterator[Guess]:
    """Only where the symbols come in more than one order."""
    if all(word == "".join(sorted(word)) for word in words):
        return
    for (sign, (holds, english)), (x, y) in product(
        _RELATIONS.items(), permutations(range(len(side.alphabet)), 2)
    ):
        if all(holds(word.count(chr(x)), word.count(chr(y))) for word in words):
            first, second = side.alphabet[x], side.alphabet[y]
            expression, phrase = (
                f"count({first}) {sign} count({second})",
                english.format(f"{first}'s", f"{second}'s"),
            )
            if holds(0, 0) and words[0]:
                yield f"{expression} and length >= 1", f"the words that are not empty and have {phrase}"
            else:
                yield expression, f"the words that have {phrase}"
