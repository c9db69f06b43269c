"""Whether a language expression has a word. With no automaton that is undecidable, so a word is sought."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.languages.formulas import Undefined, parts
from automata.languages.growth import linear
from automata.languages.long_words import Word, joined, power
from automata.languages.notation import source_of
from automata.languages.predicates import Predicate
from automata.languages.roots import Inexact
from automata.languages.syntax import parse_language

_LONGEST_IN_ORDER = 2_000
_SURELY_SHORT = 6
_LONGEST_FOR_ROOTS = 12
_GUESSES = 1_000
_WORK_FOR_A_GUESS = 2_000
_SEED = 1


class NoWordFound(NamedTuple):
    tried_up_to: int
    """The length up to which every word was tried."""
    convincing: bool
    """Whether that is well past the expression's numbers."""


def says_it_is_empty(text: str, alphabet: Alphabet, limits: Limits) -> bool:
    """As `nothing`, `∅`, `{}`, `regex("∅")` and `not everything` do."""
    root = parse_language(source_of(text, set("".join(alphabet))), limits)
    inner = root.operands[0] if len(root.operands) == 1 else root
    if root.text in ("not", "complement"):
        return inner.text == "everything" or (inner.text == "star" and inner.operands[0].text == "Σ")
    return (inner if root.text == "regex" else root).text.strip() in ("nothing", "∅")


def no_word_found(language: Predicate, limits: Limits) -> NoWordFound | None:
    """None if a word is found in order of length, or among long ones made with the expression's numbers."""
    length, budget = 0, Budget(limits.work // 25)
    try:
        for length in range(_LONGEST_IN_ORDER):
            if any(True for _ in language.coded_words(length, budget)):
                return None
    except OverBudget:
        length -= 1
    budget, random = Budget(limits.work // 10), Random(_SEED)
    for _ in range(_GUESSES):
        with suppress(OverBudget, Undefined), budget.at_most(_WORK_FOR_A_GUESS):
            if any(language.holds(word, budget) for word in _guesses(language, budget, random)):
                return None
        if not budget.left:
            break
    return NoWordFound(length, length >= max(_SURELY_SHORT, 2 * language.largest_constant + 2))


def require_exact(language: Predicate, limits: Limits) -> None:
    """Raises Inexact if the roots in the expression keep some short word from being tested."""
    exponents = (
        part.operands[1] for number in language.numbers for part in parts(number) if part.operator == "^"
    )
    if all(linear(exponent) for exponent in exponents):
        return
    budget = Budget(limits.work // 100)
    try:
        for length in range(_LONGEST_FOR_ROOTS + 1):
            list(language.coded_words(length, budget))
    except Inexact:
        raise
    except OverBudget:
        pass


def _guesses(language: Predicate, budget: Budget, random: Random) -> Iterator[Word]:
    """One of a few runs, the same before its mirror image, and one from a set."""
    codes, largest = language.coding.codes, language.largest_constant
    size = random.randint(1, largest + 1)
    sizes = [0, 1, 2, largest, largest + 1, size, size, size, size * largest, size**2, size + largest]
    order = random.choice([codes, random.choices(codes, k=random.randint(1, 4))])
    word = joined(power(code, random.choice(sizes)) for code in order)
    word = random.choice([word, power("".join(order), size)])
    yield from (word, word + word[::-1])
    if language.guesses:
        yield (word := random.choice(language.guesses)(budget, random))
        yield word[::-1]
