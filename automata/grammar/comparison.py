"""Comparing two languages when one is context-free. Equivalence is undecidable, so there are three outcomes:
a word that tells them apart, a proof that none does, or how far none was found.

Short words come first, since they refute nearly every wrong answer. Then proofs are tried, then longer words:
all of them as far as that goes, all those over a few of the symbols, and chosen ones.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice, product
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.words import Alphabet, join_word, make_alphabet
from automata.finite.equivalence import decide
from automata.finite.operations import intersection
from automata.grammar import induction, long_words, simple, simplifying
from automata.grammar.cleaning import without_useless
from automata.grammar.sides import AnyLanguage, Side, WordsByLength
from automata.grammar.subalphabets import Symbols, representatives

if TYPE_CHECKING:
    from automata.languages.within import Within

Proof = Literal["same", "regular", "simple", "bounded", "induction"]

LONGEST_COMPARED = 30
_QUICK_WIDTH = 1 << 9
_SHORT_WIDTH = 1 << 12
_FULL_WIDTH = 1 << 15
_LEAST_WIDTH = 1 << 8
_MOST_PAIRS = 200


class Outcome(NamedTuple):
    witness: str | None = None
    """As people write it."""
    reference_accepts: bool | None = None
    shortest: bool | None = None
    """Whether the witness is known to be the first of the shortest."""
    proof: Proof | None = None
    checked_up_to: int | None = None
    """With neither a witness nor a proof: the length up to which every word was compared."""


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
    if outcome := _as_regular(answer, reference):
        return outcome
    if checked >= 0 and _are_the_same(answer, reference):
        return Outcome(proof="same")
    if outcome := _as_bounded(answer, reference):
        return outcome
    proof, known_to_differ = _proof(answer, reference) if checked >= 0 else (None, False)
    if proof:
        return Outcome(proof=proof)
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


def _as_regular(answer: Side, reference: Side) -> Outcome | None:
    with suppress(OverBudget):
        if reference.automaton and answer.automaton:
            budget = Budget(answer.limits.work)
            ours, theirs, valid = answer.automaton, reference.automaton, reference.valid
            if valid and valid.automaton:
                ours, theirs = intersection(ours, valid.automaton), intersection(theirs, valid.automaton)
            found = decide(ours, theirs, budget, limits=answer.limits).comparison
            if found.equivalent:
                return Outcome(proof="regular")
            if valid is None or valid.automaton:
                return Outcome(found.witness, found.reference_accepts, found.shortest)
    return None


def _are_the_same(answer: Side, reference: Side) -> bool:
    """They are known to agree on ε."""
    with suppress(OverBudget):
        if answer.compact and reference.compact:
            budget = Budget(answer.limits.work // 10)
            pairs = [(answer.compact, reference.compact), *product(answer.normalized, reference.normalized)]
            return any(simplifying.canonical(a, budget) == simplifying.canonical(b, budget) for a, b in pairs)
    return False


def _as_bounded(answer: Side, reference: Side) -> Outcome | None:
    from automata.bounded.comparison import difference

    limits, within = answer.limits, reference.within and reference.within.language
    ours, theirs = (side.predicate or side.smallest for side in (answer, reference))
    assert ours and theirs
    try:
        found = difference(ours, theirs, Budget(limits.work // 25), within, limits.pattern_symbols)
    except OverBudget:
        return None
    if found is None:
        return Outcome(proof="bounded")
    if found.word is None:
        raise OverBudget(f"The languages differ, but only on words of {found.length:,} symbols or more.")
    return Outcome(join_word(found.word, answer.alphabet), not found.in_first, found.is_first)


def _proof(answer: Side, reference: Side) -> tuple[Proof | None, bool]:
    """How they are shown to be equal, and whether they are shown to differ. They are known to agree on ε."""
    if not (answer.compact and reference.compact):
        return None, False
    work = answer.limits.work
    pairs = list(product(answer.normalized, reference.normalized))
    with suppress(OverBudget):
        for ours, theirs in [(without_useless(answer.compact), without_useless(reference.compact)), *pairs]:
            if simple.is_simple(ours) and simple.is_simple(theirs):
                equal = simple.equivalent(ours, theirs, Budget(work // 5))
                return "simple" if equal else None, not (equal or reference.within)
    for way in (pairs, [pair[::-1] for pair in pairs]):
        budget = Budget(work // 200)
        try:
            if not any(induction.included(*pair, budget) for pair in reversed(way)):
                return None, False
        except OverBudget:
            return None, False
    return "induction", False
