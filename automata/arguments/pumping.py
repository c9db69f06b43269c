"""The pumping lemma's argument: for every p, a word w of the language with at least p symbols, and for every
split w = xyz with |xy| ≤ p and |y| ≥ 1, an exponent k that takes x yᵏ z out of the language.

There are about p²/2 splits, but most pump to the same word: moving y one symbol to the right changes nothing
when the symbol that it loses is the one that it gains. So a word that starts with 0ᵖ takes p tests.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from math import factorial
from typing import NamedTuple

from automata.arguments.bounds import bound, far_lengths, is_nearly_right, small, values
from automata.arguments.choices import PumpingProof
from automata.arguments.membership import Membership
from automata.arguments.reading import Family, example_word
from automata.arguments.slips import any_passes, near_words
from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.words import Alphabet
from automata.languages.formulas import Formula, TooLarge, Undefined, cost, function, natural, variables
from automata.languages.growth import linear
from automata.languages.long_words import Word, joined, length_of, power, spelt
from automata.languages.predicates import Predicate

_EXPONENTS_TRIED = (0, *range(2, 10))
_SMALL_P = 7
_WORK_FOR_A_FAR_P = 20_000

_Split = tuple[int, int]
"""The lengths of x and y."""


class Pumping(NamedTuple):
    word: Family
    exponent: Formula
    exponent_text: str
    letter: str
    """What the answer calls p."""
    largest_constant: int
    notices: tuple[Note, ...] = ()

    @property
    def text(self) -> str:
        return f"w = {self.word.text}\nk = {self.exponent_text}"

    def word_at(self, p: int) -> str:
        return self.word.word({self.letter: p})

    def exponent_at(self, p: int, start: int, size: int) -> int:
        """Raises Undefined."""
        whole = self.word.length({self.letter: p})
        return natural(function(self.exponent)({self.letter: p, **_lengths(whole, start, size)}))

    def leading_symbol(self) -> str:
        """The coded symbol of which the word begins with at least p, if its first factor shows that."""
        base, exponent = self.word.pattern[0]
        form = linear(exponent)
        grows = form and form.offset >= 0 and sum(form.coefficients.values()) > 0
        return base if grows and isinstance(base, str) and len(base) == 1 else ""


class Failure(NamedTuple):
    """The words are coded."""

    code: str
    """`not_in_language`, `too_short` or `split_survives`."""
    p: int
    word: Word | None
    """None if an exponent in it is no natural number."""
    split: _Split | None = None
    k: int | None = None
    """None if it is no natural number."""

    def parts(self) -> tuple[Word, Word, Word]:
        assert self.word is not None and self.split
        start, end = self.split[0], sum(self.split)
        return self.word[:start], self.word[start:end], self.word[end:]

    def pumped(self) -> Word:
        assert self.word is not None and self.split
        return pumped(self.word, *self.split, self.k or 0)


class Outcome(NamedTuple):
    failures: list[Failure]
    """For each code, that with the smallest p, in the order of the argument's steps."""
    checked_up_to: int
    holds_from: int | None = None
    """If the argument fails only for a few small p, the least p from which it held."""
    stopped: OverBudget | None = None
    """Why the check ended before its bound."""
    proved: bool = False
    """Whether it holds for every p."""

    @property
    def has_failed(self) -> bool:
        return bool(self.failures)


def _lengths(whole: int, start: int, size: int) -> dict[str, int]:
    return {"|w|": whole, "|s|": whole, "|x|": start, "|y|": size, "|z|": whole - start - size}


def read_pumping(text: str, alphabet: Alphabet, limits: Limits) -> Pumping:
    example = f"Write two lines, such as w = {example_word(alphabet, 'p')} and k = 3."
    proof = PumpingProof(text, example, alphabet, limits)
    word, exponent = proof.word(), proof.exponent()
    k = proof.taken["k"].value.text
    return Pumping(word, exponent, k, proof.letter, proof.reading.largest_constant, proof.notices)


def decide(answer: Pumping, language: Predicate, limits: Limits) -> Outcome:
    """An argument that passes the check is then proved or refuted, if linear arithmetic can say."""
    outcome = check(answer, language, limits)
    if outcome.failures:
        return outcome
    from automata.arguments.proofs import unpumped

    words = Membership(language, limits, limits.work // 5)
    with suppress(OverBudget):
        doubts = unpumped(answer.word.pattern, answer.exponent, answer.letter, language)
        for p, split in doubts:
            if failure := _failure_at(answer, p, words, [split]):
                return outcome._replace(failures=[failure])
        return outcome._replace(proved=not doubts)
    return outcome


def check(answer: Pumping, language: Predicate, limits: Limits) -> Outcome:
    largest = max(answer.largest_constant, language.largest_constant)
    chosen, few = values(largest), small(largest)
    words = Membership(language, limits, limits.work)
    first: dict[str, Failure] = {}
    failing: list[int] = []
    reached, stopped = 0, None
    if short := first_too_short(answer.word, answer.letter, bound(largest), Budget(limits.work // 5)):
        first[short.code], failing = short, [short.p]
        if short.p > few or not variables(answer.word.size):
            chosen = sorted({*values(0), few + 1})
    try:
        for p in chosen:
            if failure := _failure_at(answer, p, words):
                first.setdefault(failure.code, failure)
                failing.append(p)
            reached += p == reached + 1
            if failure and p > few:
                break
    except OverBudget as error:
        stopped = error
    nearly = failing and is_nearly_right(max(failing), largest, reached if stopped else None)
    if (nearly or not failing) and (
        failure := _far_failure(answer, far_lengths(largest, reached), language, limits)
    ):
        first.setdefault(failure.code, failure)
        nearly = False
    holds_from = max(failing) + 1 if nearly else None
    ordered = [first[code] for code in ("not_in_language", "too_short", "split_survives") if code in first]
    return Outcome(ordered, reached, holds_from, stopped)


def first_too_short(word: Family, letter: str, last: int, budget: Budget) -> Failure | None:
    """Lengths are cheap, so a word of constant length is found out however long it is."""
    lengths: Iterable[int] = range(1, min(last, word.limit + 1) + 1)
    if word.size.operator == "constant" and isinstance(word.size.value, int):
        lengths = [max(0, word.size.value) + 1]
    for p in lengths:
        try:
            budget.spend(word.cost)
            if word.length({letter: p}) < p:
                return Failure("too_short", p, word.at({letter: p}))
        except Undefined:
            continue
        except OverBudget:
            return None
    return None


def _far_failure(
    answer: Pumping, lengths: Iterable[int], language: Predicate, limits: Limits
) -> Failure | None:
    """For each of these p, only the splits with the shortest and the longest y are tried."""
    words = Membership(language, limits, limits.work // 20)
    for p in lengths:
        few = [(0, 1), (p - 1, 1), (0, 2), (0, p - 1), (1, p - 1), (0, p)]
        with suppress(OverBudget), words.budget.at_most(_WORK_FOR_A_FAR_P):
            if p > 2 and words.budget.left and (failure := _failure_at(answer, p, words, few)):
                return failure
    return None


def word_with_fault(family: Family, letter: str, p: int, words: Membership) -> tuple[Word | None, str]:
    """The word for this p, if it has one, and the code of what makes it unfit for either lemma, or ""."""
    words.budget.spend(family.cost)
    try:
        word = family.at({letter: p})
    except Undefined:
        return None, "not_in_language"
    if not words.holds(word):
        return word, "not_in_language"
    return word, "too_short" if length_of(word) < p else ""


def _failure_at(answer: Pumping, p: int, words: Membership, only: Iterable[_Split] = ()) -> Failure | None:
    """Of the splits that survive, it has the one with the shortest y, and then the shortest x."""
    word, fault = word_with_fault(answer.word, answer.letter, p, words)
    if word is None or fault:
        return Failure(fault, p, word)
    whole = length_of(word)
    exponent, steps = function(answer.exponent), cost(answer.exponent)
    every = bool({"|x|", "|z|"} & {*variables(answer.exponent)})
    for start, size in only or _paid_splits(word, p, words.budget, every=every):
        words.budget.spend(steps)
        try:
            k = natural(exponent({answer.letter: p, **_lengths(whole, start, size)}))
        except Undefined:
            return Failure("split_survives", p, word, (start, size))
        if words.holds(pumped(word, start, size, k)):
            return Failure("split_survives", p, word, (start, size), k)
    return None


def _paid_splits(word: Word, p: int, budget: Budget, *, every: bool = False) -> Iterator[_Split]:
    budget.spend(p * p // 256)
    return splits(spelt(word[:p], p), p, every=every)


def splits(word: str, p: int, *, every: bool = False) -> Iterator[_Split]:
    """Unless `every` is set, one of those that always pump to the same word."""
    for size in range(1, p + 1):
        yield 0, size
        if every or word[: p - size] != word[size:p]:
            starts = range(1, p - size + 1)
            yield from (
                (start, size) for start in starts if every or word[start - 1] != word[start - 1 + size]
            )


def pumped(word: Word, start: int, size: int, k: int) -> Word:
    """Raises TooLong."""
    return joined([word[:start], power(word[start : start + size], k), word[start + size :]])


def hardest_split(word: Word, p: int, language: Predicate, limits: Limits) -> _Split:
    """One that as few small exponents as possible take out of the language."""
    words = Membership(language, limits, limits.work // 25)

    def escapes(split: _Split) -> int:
        return sum(not words.holds(pumped(word, *split, k)) for k in _EXPONENTS_TRIED)

    return min(_paid_splits(word, p, words.budget), key=lambda split: (escapes(split), -split[1]))


def pumps_nothing(answer: Pumping) -> bool:
    """Whether k is 1 for every split with a small p, however it is written."""
    try:
        return all(
            answer.exponent_at(p, start, size) == 1
            for p in range(2, _SMALL_P)
            for size in range(1, p + 1)
            for start in (0, p - size)
        )
    except (Undefined, TooLarge):
        return False


def other_exponents_would_do(answer: Pumping, language: Predicate, limits: Limits, up_to: int) -> bool:
    """Whether for each small p, and for this one, some exponent is found that defeats each split."""
    words = Membership(language, limits, limits.work // 10)
    largest = max(answer.largest_constant, language.largest_constant)
    try:
        for p in dict.fromkeys([*range(1, _SMALL_P + 1), up_to]):
            word = answer.word.at({answer.letter: p})
            for split in _paid_splits(word, p, words.budget):
                exponents = chain(_EXPONENTS_TRIED, _likely_exponents(answer, p, split, largest))
                if all(words.holds(pumped(word, *split, k)) for k in exponents):
                    return False
    except TooLarge:
        return p >= _SMALL_P - 1
    except (OverBudget, Undefined):
        return False
    return True


def _likely_exponents(answer: Pumping, p: int, split: _Split, largest_constant: int) -> Iterator[int]:
    """The answer's own give or take one, that for primes, and those that close a gap or add p! symbols."""
    with suppress(Undefined):
        k = answer.exponent_at(p, *split)
        yield from (k + 1, max(0, k - 1))
    yield answer.word.length({answer.letter: p}) + 1
    gaps = gaps_to_close(answer.word, answer.letter, p)
    for times in range(1, min(largest_constant, _EXPONENTS_TRIED[-1]) + 2):
        yield from (1 + times * gap // split[1] for gap in gaps)


def gaps_to_close(word: Family, letter: str, p: int) -> list[int]:
    """How many symbols pumping may have to add: the difference of two of the word's exponents, or p!."""
    exponents = word.exponents({letter: p})
    return sorted({abs(one - other) for one in exponents for other in exponents} | {factorial(p)})


def word_is_one_slip_off(answer: Pumping, language: Predicate, limits: Limits) -> bool:
    """Whether one change to w makes the argument pass."""
    words = Membership(language, limits, limits.work // 25)
    changed = (answer._replace(word=word) for word in near_words(answer.word, language, [answer.letter]))
    likely = (other for other in changed if not any(_failure_at(other, p, words) for p in range(1, _SMALL_P)))
    return any_passes(likely, check, language, limits)
