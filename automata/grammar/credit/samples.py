"""How well an answer judges words, for partial credit.

On a large alphabet all words can be counted only up to a length at which most languages have hardly begun,
and on a small one most mistakes touch few of the short words. So each problem has test words: some of its
language, spread over many lengths, and near misses made from them. They are the same for every answer.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from statistics import fmean
from typing import NamedTuple
from weakref import WeakKeyDictionary

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.grammar.batches import in_batches
from automata.grammar.comparison import short_words
from automata.grammar.sides import Side

_SEED = 1
_LONGEST_DRAWN = 40
_LENGTHS = 16
_SPAN_OF_LENGTHS = 24
_WORDS_OF_A_LENGTH = 6
_LEAST_NEAR_MISSES = 40
_TRIES_FOR_A_NEAR_MISS = 6
_LONGEST_COUNTED = 16
_JUDGING_WORK = 1_500_000


class Samples(NamedTuple):
    """Shortest first. In a word, the symbol numbered s is `chr(s)`."""

    members: list[str]
    near_misses: list[str]


class Tally(NamedTuple):
    missed: int
    members: int
    accepted: int
    """Of the near misses."""
    near_misses: int
    surplus: float
    """The share of the answer's short words that are outside the language, averaged over their lengths."""

    @property
    def accepted_share(self) -> float:
        return self.accepted / self.near_misses if self.near_misses else 0.0

    @property
    def merit(self) -> float:
        """From 1 for no mistake to 0 for an answer that accepts near misses as readily as members."""
        return max(0.0, 1 - self.missed / self.members - max(self.accepted_share, self.surplus))


_known: WeakKeyDictionary[Side, Samples] = WeakKeyDictionary()


def samples_of(reference: Side) -> Samples:
    """They are drawn once for as long as the reference is kept."""
    if reference not in _known:
        _known[reference] = _draw(reference)
    return _known[reference]


def _draw(reference: Side) -> Samples:
    lengths = sorted({len(word) for word in reference.draw(range(_LONGEST_DRAWN + 1))})[:_LENGTHS]
    lengths = [length for length in lengths if length <= lengths[0] + _SPAN_OF_LENGTHS]
    members = reference.draw(lengths * _WORDS_OF_A_LENGTH)
    found: set[str] = set()
    wanted, random = max(len(members), _LEAST_NEAR_MISSES), Random(_SEED)
    budget = Budget(min(_JUDGING_WORK, reference.limits.work))
    with suppress(OverBudget):
        valid = reference.valid.draw(lengths * _WORDS_OF_A_LENGTH) if reference.valid else ()
        found.update(islice((word for word in valid if not reference.holds(word, budget)), wanted // 2))
        for _ in range(wanted * _TRIES_FOR_A_NEAR_MISS if members else 0):
            word = _disturbed(members, len(reference.alphabet), random)
            if word not in found and reference.compares(word, budget) and not reference.holds(word, budget):
                found.add(word)
                if len(found) == wanted:
                    break
    return Samples(members, sorted(found, key=lambda word: (len(word), word)))


def _disturbed(members: Sequence[str], symbols: int, random: Random) -> str:
    """A member with a symbol dropped, put in, replaced or moved, or with its end taken from another."""
    word, other = random.choice(members), random.choice(members)
    first, second = sorted(random.randint(0, len(word)) for _ in range(2))
    symbol = chr(random.randrange(symbols))
    head, middle, tail = word[:first], word[first:second], word[second:]
    return random.choice(
        [
            head + middle[1:] + tail,
            head + symbol + middle + tail,
            head + symbol + middle[1:] + tail,
            head + middle[1:] + middle[:1] + tail,
            head + middle + other[random.randint(0, len(other)) :],
        ]
    )


def tally(answer: Side, reference: Side) -> Tally | None:
    """A very large answer is tried on the shorter words only. None if that leaves no word of the language."""
    members, near_misses = samples_of(reference)
    words = [*members, *near_misses]
    budget = Budget(min(_JUDGING_WORK, answer.limits.work))
    tried: set[str] = set()
    accepted: set[str] = set()
    with suppress(OverBudget):
        for batch in in_batches(words):
            accepted |= set(answer.accepted(batch, budget))
            tried.update(batch.words)
        for word in words:
            if word not in tried:
                if answer.holds(word, budget):
                    accepted.add(word)
                tried.add(word)
    inside, outside = tried.intersection(members), tried.intersection(near_misses)
    if not inside:
        return None
    shares = list(_surplus_by_length(answer, reference))
    return Tally(
        len(inside - accepted), len(inside), len(outside & accepted), len(outside), fmean(shares or [0.0])
    )


def _surplus_by_length(answer: Side, reference: Side) -> Iterator[float]:
    """Near misses would not show words that are nothing like those of the language."""
    counted = 0
    for length, ours, theirs in short_words(answer, reference):
        counted = length + 1
        if ours:
            yield (ours & ~theirs).bit_count() / ours.bit_count()
    for length in range(counted, _LONGEST_COUNTED + 1):
        accepted, wanted = (side.string_sets.of_length(length) for side in (answer, reference))
        if accepted is None or wanted is None:
            return
        if accepted:
            yield len(accepted - wanted) / len(accepted)
