"""The pumping lemma's argument for context-free languages: for every p, a word w of the language with at
least p symbols, such that some exponent takes each split w = uvxyz with |vxy| ≤ p and |vy| ≥ 1 out of it.

There are about |w|p³/6 splits, but moving v or y by one symbol changes nothing when the symbol that it loses
is the one that it gains. So v and y are moved towards each other, and then together, as far as that allows.
"""

from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from automata.arguments.bounds import bound, is_far_enough
from automata.arguments.choices import PumpingProof
from automata.arguments.membership import ListingMembership, Membership
from automata.arguments.pumping import first_too_short, gaps_to_close, word_with_fault
from automata.arguments.reading import Family, example_word
from automata.arguments.slips import any_passes, near_words
from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.languages.formulas import TooLarge, variables
from automata.languages.long_words import LONGEST_STRING, Word, joined, power
from automata.languages.predicates import Predicate

USUAL_BOUND = 16
EXPONENTS_IN_A_ROW = 40
_USUAL_EXPONENTS = (2, 0, *range(3, EXPONENTS_IN_A_ROW + 1))
_FAR_LENGTHS = (19, 24, 41, 60)
_SHORT_PART = 2
_SMALL_P = 5


class Answer(NamedTuple):
    word: Family
    letter: str
    """What the answer calls p."""
    largest_constant: int
    notices: tuple[Note, ...] = ()


class Split(NamedTuple):
    """Of a coded word."""

    u: str
    v: str
    x: str
    y: str
    z: str

    def pumped(self, k: int) -> Word:
        """Raises TooLong."""
        u, v, x, y, z = self
        if len(u) + len(x) + len(z) + k * (len(v) + len(y)) <= LONGEST_STRING:
            return f"{u}{v * k}{x}{y * k}{z}"
        return joined([u, power(v, k), x, power(y, k), z])


class Failure(NamedTuple):
    code: str
    """`not_in_language`, `too_short` or `split_survives`."""
    p: int
    word: Word | None
    """None if an exponent in it is no natural number."""
    split: Split | None = None


class Outcome(NamedTuple):
    failure: Failure | None
    """That with the smallest p."""
    checked_up_to: int
    holds_from: int | None = None
    """If the argument fails only for a few small p, the least p from which it held."""
    stopped: OverBudget | None = None

    @property
    def has_failed(self) -> bool:
        return self.failure is not None


def read_answer(text: str, alphabet: Alphabet, limits: Limits) -> Answer:
    example = f"Write one line, such as w = {example_word(alphabet, 'p')}."
    proof = PumpingProof(text, example, alphabet, limits, parts="uvxyz")
    word = proof.word()
    return Answer(word, proof.letter, proof.reading.largest_constant, proof.notices)


def check(answer: Answer, language: Predicate, limits: Limits) -> Outcome:
    largest = max(answer.largest_constant, language.largest_constant)
    last, words = max(USUAL_BOUND, largest + 4), ListingMembership(language, limits, limits.work)
    if not variables(answer.word.size):
        last = 1  # The same word for every p: it is sure to be too short, if nothing else.
    failures: list[Failure] = []
    reached, stopped = 0, None
    try:
        for p in range(1, last + 1):
            failure = _failure_at(answer, p, words)
            failures += [failure] if failure else []
            reached = p
            if failure and p > _SMALL_P:
                return Outcome(failures[0], reached)
    except OverBudget as error:
        stopped = error
    if far := _far_failure(answer, reached, largest, language, limits):
        return Outcome([*failures, far][0], reached)
    if not failures:
        return Outcome(None, reached, stopped=stopped)
    is_nearly_right = is_far_enough(reached, max(largest, 2 * failures[-1].p - 1))
    return Outcome(failures[0], reached, failures[-1].p + 1 if is_nearly_right else None)


def _far_failure(
    answer: Answer, reached: int, largest: int, language: Predicate, limits: Limits
) -> Failure | None:
    """Past the bound: the word itself for each p, and for a few p the splits with a short v and y."""
    if short := first_too_short(answer.word, answer.letter, bound(largest), Budget(limits.work // 5)):
        return Failure(short.code, short.p, short.word)
    words = ListingMembership(language, limits, limits.work // 5)
    far = {*_FAR_LENGTHS, largest + 1, bound(largest)}
    with suppress(OverBudget):
        for p in range(reached + 1, max(far) + 1):
            if failure := _failure_at(answer, p, words, longest=_SHORT_PART if p in far else 0):
                return failure
    return None


def _failure_at(answer: Answer, p: int, words: Membership, longest: int | None = None) -> Failure | None:
    word, fault = word_with_fault(answer.word, answer.letter, p, words)
    if fault:
        return Failure(fault, p, word)
    if longest == 0:
        return None
    for split in splits(answer.word.word({answer.letter: p}), p, words.budget, longest or p):
        if defeating_exponent(answer, p, split, words) is None:
            return Failure("split_survives", p, word, split)
    return None


def splits(word: str, p: int, budget: Budget, longest: int) -> Iterator[Split]:
    """At least one of those that always pump to the same word. `longest` bounds each of v and y."""
    sizes, end = range(1, min(p, longest) + 1), len(word)
    budget.spend(end * len(sizes) // 4)
    stuck = {size: [at for at in range(end - size) if word[at] != word[at + size]] for size in sizes}

    def split(start: int, v: int, x: int, y: int) -> Split:
        budget.spend(4 + end // 256)
        v_end = start + v
        x_end = v_end + x
        y_end = x_end + y
        return Split(word[:start], word[start:v_end], word[v_end:x_end], word[x_end:y_end], word[y_end:])

    for v in sizes:
        yield from (split(start, v, 0, 0) for start in (*stuck[v], end - v) if start >= 0)
    for v in sizes:
        for y in (size for size in sizes if v + size <= min(p, end)):
            side_by_side = {*stuck[v], *(at - v for at in stuck[y]), end - v - y}
            yield from (split(start, v, 0, y) for start in sorted(side_by_side) if 0 <= start <= end - v - y)
            changes = stuck[y]
            budget.spend(len(stuck[v]) * p // 8)
            for start in stuck[v]:
                # x ends with one of the changes, and leaves room for y within p symbols.
                for last in changes[bisect_left(changes, start + v) : bisect_left(changes, start + p - y)]:
                    yield split(start, v, last + 1 - start - v, y)


def defeating_exponent(answer: Answer, p: int, split: Split, words: Membership) -> int | None:
    """None if every exponent that is tried stays in the language. Raises OverBudget."""
    for k in _USUAL_EXPONENTS:
        if not words.holds(split.pumped(k)):
            return k
    untested = None
    for k in _likely_exponents(answer, p, split):
        try:
            if not words.holds(split.pumped(k)):
                return k
        except TooLarge as error:
            untested = error
    if untested and p > _SMALL_P:
        raise untested
    return None


def _likely_exponents(answer: Answer, p: int, split: Split) -> list[int]:
    """That for primes, and those that make one block of the word as long as another, or add p! symbols."""
    gaps, v, y = gaps_to_close(answer.word, answer.letter, p), len(split.v), len(split.y)
    steps = {v, y, v + y, abs(v - y)} - {0}
    found = {1 + times * gap // step for gap in gaps for step in steps for times in (1, 2, 3)}
    return sorted(k for k in {*found, sum(map(len, split)) + 1} if k > EXPONENTS_IN_A_ROW)


def is_one_slip_off(answer: Answer, language: Predicate, limits: Limits) -> bool:
    """Whether one change to w makes the argument pass."""
    words = Membership(language, limits, limits.work // 10)
    changed = (answer._replace(word=word) for word in near_words(answer.word, language, [answer.letter]))
    likely = (other for other in changed if not any(_failure_at(other, p, words) for p in range(1, _SMALL_P)))
    return any_passes(likely, check, language, limits)
