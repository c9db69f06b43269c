"""Comparing two languages when one is context-free. Equivalence is undecidable, so there are three outcomes:
a word that tells them apart, a proof that none does, or how far none was found.

Short words come first, since they refute nearly every wrong answer. Then proofs are tried, then longer words:
all of them as far as that goes, all those over a few of the symbols, and chosen ones.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice
from typing import TYPE_CHECKING, Any

from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.words import Alphabet, make_alphabet
from automata.grammar import long_words
from automata.grammar.proofs import Outcome as Outcome
from automata.grammar.proofs import by_induction, decided
from automata.grammar.sides import AnyLanguage, Side, WordsByLength
from automata.grammar.subalphabets import Symbols, representatives

if TYPE_CHECKING:
    from automata.languages.within import Within

LONGEST_COMPARED = 30
_QUICK_WIDTH = 1 << 9
_SHORT_WIDTH = 1 << 12
_FULL_WIDTH = 1 << 15
_LEAST_WIDTH = 1 << 8
_MOST_PAIRS = 200


def longest_within(width: int, symbols: int) -> int:
    """The greatest length at which there are at most this many words."""
    return max(length for length in range(LONGEST_COMPARED + 1) if symbols**length <= width)


def full_length(symbols: int) -> int:
    """How far all words are compared, however many of them the languages have."""
    return longest_within(_FULL_WIDTH, symbols) + (symbols == 3)


def least_length(symbols: int) -> int:
    """A check that stops before this means too little."""
    return min(longest_within(_LEAST_WIDTH, symbols), LONGEST_COMPARED // 2)


def short_words(first: Side, second: Side) -> Iterator[tuple[int, int, int]]:
    """Each length at which the words cost little, with the bit sets of both. On two symbols, up to 12."""
    for length in range(longest_within(_SHORT_WIDTH, len(first.alphabet)) + 1):
        ours, theirs = first.bit_sets.of_length(length), second.bit_sets.of_length(length)
        if ours is None or theirs is None:
            return
        yield length, ours, theirs


class Reference:
    """Prepared once, and compared with any number of answers."""

    def __init__(
        self, language: AnyLanguage, limits: Limits = DEFAULT_LIMITS, within: "Within | None" = None
    ) -> None:
        self.language, self.limits, self.within = language, limits, within
        self.side = Side(language, language.alphabet, limits, within)

    def sides(self, answer: AnyLanguage) -> tuple[Side, Side]:
        """The answer's and the reference's, over the symbols of both."""
        alphabet: Alphabet = make_alphabet([*answer.alphabet, *self.language.alphabet])
        own = self.side
        if alphabet != own.alphabet:
            own = Side(self.language, alphabet, self.limits, self.within)
        return Side(answer, alphabet, self.limits, self.within), own

    def compare(self, answer: AnyLanguage) -> Outcome:
        return compare(*self.sides(answer))


def compare(answer: Side, reference: Side) -> Outcome:
    """Raises OverBudget if too little could be compared for that to mean anything."""
    symbols, work = len(answer.alphabet), answer.limits.work
    quick = longest_within(_QUICK_WIDTH, symbols)
    word, checked = _first_difference(answer.bit_sets, reference.bit_sets, 0, min(quick, 9))
    if word is not None:
        return _refuted(word, answer, reference, shortest=True)
    outcome = decided(answer, reference) if checked >= 0 else None
    if outcome and (outcome.proof or outcome.witness is not None):
        return outcome
    known_to_differ, short = outcome is not None, longest_within(_SHORT_WIDTH, symbols)
    word, checked = _first_difference(answer.bit_sets, reference.bit_sets, checked + 1, short)
    if word is not None:
        return _refuted(word, answer, reference, shortest=True)
    if checked >= 0 and not known_to_differ and by_induction(answer, reference):
        return Outcome(proof="induction")
    word, checked = _first_difference(answer.bit_sets, reference.bit_sets, checked + 1, full_length(symbols))
    if word is None:
        word, checked = _first_difference(
            answer.string_sets, reference.string_sets, checked + 1, LONGEST_COMPARED
        )
    grammars = [side.smallest for side in (answer, reference) if side.smallest]
    groups = representatives(grammars) if grammars and not reference.within else tuple(range(symbols))
    if word is None and len(groups) < symbols and len(grammars) == 2:
        ours, theirs = answer.bit_sets_over(groups), reference.bit_sets_over(groups)
        word, checked = _first_difference(ours, theirs, checked + 1, full_length(len(groups)))
    if word is not None:
        return _refuted(word, answer, reference, shortest=True)
    sample = next(_longer_differences(answer, reference, groups, checked), None)
    if sample is not None or known_to_differ:
        deeper = (side.more_string_sets(work // 10) for side in (answer, reference))
        word, _ = _first_difference(next(deeper), next(deeper), checked + 1, len(sample or "") or 500)
        if word is not None or sample is not None:
            return _refuted(word or sample or "", answer, reference, shortest=word is not None)
        raise OverBudget(
            "The languages differ, but finding a word that shows it takes more work than the limit."
        )
    if checked < least_length(symbols):
        raise OverBudget("Comparing this answer's words takes more work than the limit allows.")
    return Outcome(checked_up_to=checked)


def _first_difference(
    ours: WordsByLength[Any], theirs: WordsByLength[Any], first: int, last: int
) -> tuple[str | None, int]:
    """The first word of these lengths in just one of the two, and the length up to which there is none."""
    for length in range(first, last + 1):
        expected = theirs.of_length(length)
        found = None if expected is None else ours.of_length(length)
        if found is None:
            return None, length - 1
        if found != expected:
            return next(ours.representation.listed(found ^ expected, length)), length - 1
    return None, max(last, first - 1)


def _refuted(word: str, answer: Side, reference: Side, *, shortest: bool) -> Outcome:
    return Outcome(answer.spell(word), reference.holds(word, Budget(answer.limits.work)), shortest)


def _longer_differences(answer: Side, reference: Side, groups: Symbols, checked: int) -> Iterator[str]:
    """Words in just one of the two. A shorter one may exist."""
    parts = distinct_pairs(groups, answer, reference) if checked < full_length(2) and len(groups) > 2 else []
    if len(groups) < len(answer.alphabet) and not (answer.compact and reference.compact):
        parts.insert(0, groups)
    yield from _over_each(parts, answer, reference, checked)
    for word in long_words.misjudged(answer, reference, checked):
        yield long_words.shortened(word, answer, reference, checked)
    for word in _misjudged_samples(answer, reference, checked, Budget(answer.limits.work // 2)):
        yield long_words.shortened(word, answer, reference, checked)


def distinct_pairs(symbols: Symbols, *sides: Side) -> list[Symbols]:
    """The pairs of these symbols, but only the first of those over which the sides are built alike."""
    first: dict[object, Symbols] = {}
    budget = Budget(sides[0].limits.work // 25)
    with suppress(OverBudget):
        for pair in islice(combinations(symbols, 2), _MOST_PAIRS):
            first.setdefault(tuple(side.outline_over(pair, budget) for side in sides), pair)
    return list(first.values())


def _over_each(parts: list[Symbols], answer: Side, reference: Side, checked: int) -> Iterator[str]:
    """All words over each of these parts of the alphabet, a length at a time for all the parts together.

    The reference keeps its words for the next answer, so it may take more work. Each answer is charged for
    that work all the same, since a verdict must not depend on the answers before it.
    """
    work = answer.limits.work
    budgets = Budget(work // 25), Budget(work // 4)
    with suppress(OverBudget):
        for length in range(LONGEST_COMPARED + 1):
            for part in (part for part in parts if length <= full_length(len(part)) > checked):
                sets = answer.bit_sets_over(part), reference.bit_sets_over(part)
                word, reached = _first_difference(*sets, length, length)
                if word is not None:
                    yield word
                for words, budget in zip(sets, budgets, strict=True):
                    budget.spend(words.costs[length] if reached == length else 0)


def _misjudged_samples(answer: Side, reference: Side, checked: int, budget: Budget) -> Iterator[str]:
    tests = [
        (word, other)
        for side, other in ((answer, reference), (reference, answer))
        for word in dict.fromkeys([*side.samples, *side.deep_words(other.depth)])
    ]
    with suppress(OverBudget):
        for word, other in sorted(tests, key=lambda test: (len(test[0]), test[0])):
            if len(word) > checked and not other.holds(word, budget):
                yield word
