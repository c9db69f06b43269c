"""Thousands of words from each of two languages, tried on the other, beyond where all words can be compared.

They come from a grammar's rules, from the few-run words, and from small changes to words already known, so
their length does not depend on the size of the alphabet. Seeds are fixed, and finding nothing proves nothing.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, zip_longest
from random import Random
from typing import TYPE_CHECKING

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.grammar.batches import LONGEST_BATCHED, Batch, in_batches
from automata.grammar.sampling import (
    along_walks,
    phrases,
    surroundings,
    through_each_rule,
    where_rules_meet,
)
from automata.grammar.variations import of_few_runs, shortenings, variations

if TYPE_CHECKING:
    from automata.grammar.sides import Side

_SEED = 1
_GENERATIONS = 4
_VARIATIONS = 4_000
"""In each generation of a reference's words."""
_NEIGHBOURS = 1_500
"""Of an answer's words."""
_LONGEST_VARIED = 32
_FEW_RUNS = 4_000
"""Words with each number of runs."""
_CROSSED = 8_000
_PHRASES = 30
"""So many of its first words stand for the rules of a language expression."""
_LONGEST_SHORTENED = 48


def misjudged(answer: Side, reference: Side, checked: int) -> Iterator[str]:
    """Words in just one of the two, given that there is none up to the length `checked`."""
    work, random = answer.limits.work, Random(_SEED)
    with suppress(OverBudget):
        yield from _rejected(answer, reference.long_words, Budget(work // 5))
    known = derived(answer, work // 250, random)
    with suppress(OverBudget):
        yield from _rejected(reference, in_batches(_longer(known, checked)), Budget(work // 5))
    crossed = _until_spent(_crossed(answer, reference, Budget(work // 10), random))
    yield from _in_just_one(answer, reference, _longer(crossed, checked), Budget(work // 5))
    if (
        reference.smallest is None
    ):  # It has no rules to draw on, so its words are also sought near the answer's.
        nearby = islice(_varied(answer, known, random), _NEIGHBOURS)
        yield from _in_just_one(answer, reference, _longer(nearby, checked), Budget(work // 10))


def shortened(word: str, answer: Side, reference: Side, checked: int) -> str:
    """A word in just one of the two, made from this one by leaving out symbols for as long as that works."""
    budget = Budget(answer.limits.work // 10)
    while checked + 1 < len(word) <= _LONGEST_SHORTENED:
        candidates = (each for each in shortenings(word) if checked < len(each) < len(word))
        if (shorter := next(_in_just_one(answer, reference, candidates, budget), None)) is None:
            break
        word = shorter
    return word


def derived(side: Side, work: int, random: Random) -> list[str]:
    """Words of the language, straight from its rules or its expression."""
    if side.valid:
        own, valid = derived(side.whole, work, random), derived(side.valid, work, random)
        own = _until_spent(side.among_compared(own, (), Budget(10 * work)))
        return _in_turn(own, _accepted(side, valid, Budget(25 * work)))
    if side.smallest is None:
        return _until_spent(_generated(side, Budget(10 * work), random))
    form = side.smallest.binary
    return _in_turn(
        _until_spent(through_each_rule(form, Budget(25 * work))),
        _until_spent(where_rules_meet(form, Budget(2 * work), random)),
        _until_spent(along_walks(form, LONGEST_BATCHED, Budget(work), random)),
    )


def members(side: Side) -> list[Batch]:
    """A reference's words. They are found once for all answers, so more work goes into them."""
    work, random = side.limits.work, Random(_SEED)
    known = derived(side, work // 125, random)
    symbols = [chr(number) for number in range(len(side.alphabet))]
    runs = (islice(of_few_runs(symbols[:40], count, 8), _FEW_RUNS) for count in (2, 3))
    found = [_accepted(side, words, Budget(work // 50)) for words in runs]
    for _ in range(1 if side.smallest else _GENERATIONS):
        varied = islice(_varied(side, [*known, *chain(*found)], random), _VARIATIONS)
        found.append(_accepted(side, varied, Budget(work // 10)))
    for words in found:
        random.shuffle(words)
    return in_batches(_in_turn(known, _in_turn(*found)))


def _crossed(answer: Side, reference: Side, budget: Budget, random: Random) -> Iterator[str]:
    """What each rule of either grammar derives, put where each variable of either stands.

    These find a rule that one variable lacks, to which no word of its own grammar can lead.
    """
    forms = [side.smallest.binary for side in (answer, reference) if side.smallest]
    outer = [words for form in forms for words in surroundings(form, budget)]
    inner = [
        "",
        *map(chr, range(len(answer.alphabet))),
        *(w for form in forms for w in phrases(form, budget)),
    ]
    if reference.smallest is None:
        inner += reference.long_words[0].words[:_PHRASES] if reference.long_words else ()
    outer, inner = list(dict.fromkeys(outer)), list(dict.fromkeys(inner))
    for number in random.sample(range(len(outer) * len(inner)), min(len(outer) * len(inner), _CROSSED)):
        before, after = outer[number // len(inner)]
        yield before + inner[number % len(inner)] + after


def _generated(side: Side, budget: Budget, random: Random) -> Iterator[str]:
    """Of a language expression: its first words, and then some of each length at random."""
    for length in range(1, 7):
        with budget.at_most(budget.left // 20), suppress(OverBudget):
            yield from islice(side.generated(length, budget), 200)
    for _ in range(20):
        for length in range(1, _LONGEST_VARIED + 1):
            yield from islice(side.generated(length, budget, random), 2)


def _varied(side: Side, words: Iterable[str], random: Random) -> Iterator[str]:
    """Short words are varied more often than long ones, however few they are."""
    by_length: dict[int, list[str]] = {}
    for word in dict.fromkeys(words):
        if 0 < len(word) <= _LONGEST_VARIED:
            by_length.setdefault(len(word), []).append(word)
    seeds = [
        word for size, alike in by_length.items() for word in random.choices(alike, k=2_000 // (size + 4))
    ]
    return variations(seeds, [chr(number) for number in range(len(side.alphabet))], random)


def _rejected(side: Side, batches: Iterable[Batch], budget: Budget) -> Iterator[str]:
    for batch in batches:
        accepted = set(side.accepted(batch, budget))
        yield from (word for word in batch.words if word not in accepted)


def _accepted(side: Side, words: Iterable[str], budget: Budget) -> list[str]:
    return _until_spent(word for batch in in_batches(words) for word in side.accepted(batch, budget))


def _in_just_one(first: Side, second: Side, words: Iterable[str], budget: Budget) -> Iterator[str]:
    with suppress(OverBudget):
        for batch in in_batches(words):
            differing = set(first.accepted(batch, budget)) ^ set(second.accepted(batch, budget))
            yield from (word for word in batch.words if word in differing)


def _longer(words: Iterable[str], length: int) -> Iterator[str]:
    return (word for word in words if len(word) > length)


def _until_spent(words: Iterable[str]) -> list[str]:
    """The distinct words that come before their budget runs out."""
    found: dict[str, None] = {}
    with suppress(OverBudget):
        for word in words:
            found[word] = None
    return list(found)


def _in_turn(*lists: list[str]) -> list[str]:
    return [word for turn in zip_longest(*lists) for word in turn if word is not None]
