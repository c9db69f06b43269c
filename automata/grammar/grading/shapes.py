"""The languages of a first course that are not regular, guessed from an answer's short words.

They are blocks of symbols whose lengths are related, counts that are related, and palindromes. A guess is
only that: whoever uses it must check it.
"""

import operator
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, groupby, islice, permutations, product

from automata.grammar.sides import Side

_EXPONENTS = "nmk"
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
_Condition = tuple[str, Callable[[Sequence[int]], bool]]
Guess = tuple[str, str]
"""A language expression, and the same as what follows "accepts exactly"."""


def fitting_shapes(side: Side, longest: int) -> Iterator[Guess]:
    """From the words up to this length, or as far as they are few."""
    words: list[str] = []
    reached = -1
    for length in range(min(longest, _LONGEST) + 1):
        found = side.bit_sets.of_length(length) or 0
        if len(words) + found.bit_count() > _MOST_WORDS:
            break
        words += side.bit_sets.representation.listed(found, length)
        reached = length
    if len(words) < 3:
        return
    if all(word == word[::-1] for word in words):
        yield from _palindromes(words)
    if all(len(symbol) == 1 and symbol.isalnum() and symbol not in _EXPONENTS for symbol in side.alphabet):
        yield from islice(_blocks(side, words, reached), _MOST_GUESSES)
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


def _blocks(side: Side, words: Sequence[str], longest: int) -> Iterator[Guess]:
    """Such as a^n b^m with n > m ≥ 1: the fewest conditions that leave just the answer's words."""
    order = max(([code for code, _ in groupby(word)] for word in words), key=len)
    if not 2 <= len(order) == len(set(order)) <= len(_EXPONENTS):
        return
    found = {tuple(map(word.count, order)) for word in words}
    if {"".join(map(operator.mul, order, sizes)) for sizes in found} != set(words):
        return
    every = [sizes for sizes in product(range(longest + 1), repeat=len(order)) if sum(sizes) <= longest]
    holding = {
        text: set(filter(test, every)) for text, test in _conditions(len(order)) if all(map(test, found))
    }
    form = " ".join(
        f"{side.alphabet[ord(code)]}^{name}" for code, name in zip(order, _EXPONENTS, strict=False)
    )
    for size in range(1, 4):
        for chosen in combinations(holding, size):
            if set.intersection(*(holding[text] for text in chosen)) == found:
                yield _as_set(form, chosen)
                return


def _as_set(form: str, conditions: Sequence[str]) -> Guess:
    """Exponents that are equal get one name."""
    text = ", ".join(conditions)
    while equal := re.search(r"\b(\w) = (\w)(?:, |$)", text):
        text = text.replace(equal[0], "", 1).replace(equal[2], equal[1])
        form = form.replace(f"^{equal[2]}", f"^{equal[1]}")
    text = text.removesuffix(", ") or "n ≥ 0"
    return f"{{{form} | {text}}}", f"the words {form} with {text.replace(', ', ' and ').replace(' * ', '')}"


def _conditions(blocks: int) -> Iterator[_Condition]:
    def related(
        holds: Callable[[int, int], bool], first: int, *others: int
    ) -> Callable[[Sequence[int]], bool]:
        return lambda sizes: holds(sizes[first], sum(sizes[other] for other in others))

    names = _EXPONENTS
    for (sign, (holds, _)), (x, y) in product(_RELATIONS.items(), permutations(range(blocks), 2)):
        yield f"{names[x]} {sign} {names[y]}", related(holds, x, y)
    for x, y, z in ((0, 1, 2), (1, 0, 2), (2, 0, 1)) if blocks == 3 else ():
        yield f"{names[x]} = {names[y]} + {names[z]}", related(operator.eq, x, y, z)
    for x in range(blocks):
        yield f"{names[x]} ≥ 1", related(lambda size, _: size >= 1, x)
        yield f"{names[x]} ≥ 2", related(lambda size, _: size >= 2, x)
