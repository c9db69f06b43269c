"""Membership and enumeration for a set such as `{a^i b^j c^k | i + j == k}`.

Both are one backtracking search for values of the number variables, and for the lengths of the word
variables, that give the pattern a certain length. It takes the variables from left to right, compares each
factor with the word as soon as its length is known, and solves for the last variable by bisection. So the
usual sets cost a few steps a word. The search is as deep as there are variables, which is at most
`search_plan.MAX_VARIABLES`.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from random import Random
from typing import Any

from automata.core.limits import Budget
from automata.languages import patterns
from automata.languages.formulas import (
    BUDGET,
    WHOLE_WORD,
    Formula,
    Function,
    Number,
    TooLarge,
    Undefined,
    function,
    length_name,
    natural,
    parts,
    variables,
)
from automata.languages.growth import first_that, largest_constant
from automata.languages.long_words import (
    LongWord,
    TooLong,
    Word,
    joined,
    length_of,
    power,
    spelt,
    work_for,
)
from automata.languages.patterns import Choice, Factor, Pattern
from automata.languages.predicates import Predicate, any_words
from automata.languages.search_plan import Assignment, Step, plan

_FEW_BISECTIONS = 16
_MOST_TAKEN_AWAY = 10**6
_SMALL_PRIME = 3
"""A set that asks for primes counts as having this number in it, or no prime would be tried for ε."""
_SLOWEST_ROOT = 8
"""An exponent that rises as slowly as this root of its variable is still followed to the word's length."""


class Search:
    """`domains` has the language of each word variable that is not free. Raises InputError."""

    def __init__(
        self, pattern: Pattern, conditions: Sequence[Formula], domains: Mapping[str, Predicate], codes: str
    ) -> None:
        self.pattern, self.domains, self.codes = pattern, domains, codes
        self.words = patterns.word_variables(pattern)
        sizes = [len(domain.machine.states) for domain in domains.values() if domain.machine]
        formulas = [patterns.length(pattern), *conditions]
        has_primes = any(part.operator == "prime" for formula in formulas for part in parts(formula))
        self.constant = max([largest_constant(formulas), *sizes])
        self._reach = max(self.constant, _SMALL_PRIME if has_primes else 0) + 1
        symbols = {*self.words, WHOLE_WORD}
        on_words = [condition for condition in conditions if symbols & set(variables(condition))]
        self.word_checks = [function(condition) for condition in on_words]
        self.steps = plan(pattern, [c for c in conditions if c not in on_words], conditions, symbols)
        self.pieces = [_piece(factor) for factor in pattern]
        self._taken_away = {
            step.name: _largest_power(patterns.length(pattern), step.name, self.constant + 1)
            for step in self.steps[1:]
            if step.may_fall
        }
        self.definitions = _definitions(conditions, symbols)

    def holds(self, word: Word, budget: Budget) -> bool:
        budget.spend(4 + work_for(word, 64))
        for values in self._assignments(0, 0, self._start(budget), length_of(word), word, None):
            values[WHOLE_WORD] = word
            known = [name for name in self.domains if name in values]
            allowed = all(self.domains[name].holds(values[name], budget) for name in known)
            if allowed and any(map(self._word_conditions_hold, self._with_words(values, None))):
                return True
        return False

    def generate(self, length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        for numbers in self._assignments(0, 0, self._start(budget), length, None, random):
            for tries, values in enumerate(self._with_words(numbers, random)):
                if random and tries > 20:
                    break
                for word in self._spelt(values, length, random):
                    budget.spend(4 + length // 64)
                    if self._word_conditions_hold({**values, WHOLE_WORD: word}):
                        yield word

    def guess(self, budget: Budget, random: Random) -> Word:
        """The word for random numbers up to a little above the set's own, set to fit such as `n = m^2`."""
        values, least = self._start(budget), random.choice([0, self.constant, 2 * self.constant])
        values |= {step.name: random.choice([0, least, least]) + random.randrange(4) for step in self.steps}
        for name, definition in random.sample(self.definitions, len(self.definitions)):
            values[name] = natural(definition(values))
        for name in self.words:
            values[name] = power(random.choice(self.codes), values[length_name(name)])
        budget.spend(len(self.steps) + len(self.pieces))
        return joined(
            power(random.choice(choice.codes), natural(piece(values))) if choice else piece(values)
            for piece, choice in self.pieces
        )

    def _start(self, budget: Budget) -> Assignment:
        return {BUDGET: budget, **{step.name: 0 for step in self.steps}}

    def _word_conditions_hold(self, values: Assignment) -> bool:
        return all(check(values) for check in self.word_checks)

    def _assignments(
        self,
        index: int,
        position: int,
        before: Assignment,
        length: int,
        word: Word | None,
        random: Random | None,
    ) -> Iterator[Assignment]:
        step = self.steps[index]
        candidates = self._candidates(step, position, dict(before), length, word) if index else range(1)
        before[BUDGET].spend(8)
        if random and len(candidates) > 1:
            start = random.randrange(len(candidates))
            order: Sequence[range] = candidates[start:], candidates[:start]
        else:
            order = (candidates,)
        each_factor = 1 + (length // 512 if word is None else work_for(word, 512))
        for candidate in (candidate for part in order for candidate in part):
            before[BUDGET].spend(3 + len(step.factors) * each_factor)
            values = {**before, step.name: candidate}
            end = _advance(step, position, values, length, word)
            if end is not None and index + 1 < len(self.steps):
                yield from self._assignments(index + 1, end, values, length, word, random)
            elif end == length:
                yield values

    def _candidates(
        self, step: Step, position: int, values: Assignment, length: int, word: Word | None
    ) -> range:
        """Where nothing bounds a variable, it ranges to the word's length times the set's largest number."""
        rising, exact = step.rising, step.exact
        target: Number = length - position
        if step.target:
            try:
                target = step.target(values)
            except Undefined:
                return range(0)
        elif step.run and word is not None and not exact:
            rising, (target, exact) = step.run.exponent, step.run.in_word(word, position)
        bound = (max(length, math.floor(target)) + 1) * self._reach
        bound += self._taken_away.get(step.name, 0)
        if rising is None:
            return range(bound + 1)
        at = partial(_value_at, rising, values, step.name)
        if isinstance(word, LongWord):
            at = partial(_charged, at, values[BUDGET])
        end = _first_above(at, target, bound + 1)
        if end > bound and at(further := (bound + 2) ** _SLOWEST_ROOT) > at(bound):
            end = first_that(lambda value: at(value) > target, further)
        if not exact or not end:
            return range(end)
        if at(end - 1) != target:
            return range(0)
        unique = end == 1 or at(end - 2) != target
        return range(end - 1 if unique else first_that(lambda value: at(value) >= target, end), end)

    def _with_words(self, values: Assignment, random: Random | None) -> Iterator[Assignment]:
        """With each choice of the word variables that have only a length so far."""
        name = next((name for name in self.words if name not in values), None)
        if name is None:
            yield values
            return
        size, budget = values[length_name(name)], values[BUDGET]
        domain = self.domains.get(name)
        for word in (
            domain.coded_words(size, budget, random)
            if domain
            else any_words(self.codes, size, budget, random)
        ):
            yield from self._with_words({**values, name: word}, random)

    def _spelt(self, values: Assignment, length: int, random: Random | None) -> list[str]:
        words, budget = [""], values[BUDGET]
        try:
            for piece, choice in self.pieces:
                if choice is None:
                    options = [spelt(piece(values), length)]
                else:
                    every = any_words(choice.codes, natural(piece(values)), budget, random)
                    options = [next(every)] if random else list(every)
                budget.spend(len(words) * len(options))
                words = [head + tail for head in words for tail in options]
        except Undefined:
            return []
        return words


def _piece(factor: Factor) -> tuple[Function, Choice | None]:
    """What spells the factor, or for a choice what gives its length."""
    if isinstance(factor.base, Choice):
        return function(factor.exponent), factor.base
    return patterns.speller((factor,)), None


def _largest_power(size: Formula, name: str, value: int) -> int:
    """Of the other variables at this value. In `a^(n - 2^m)`, n must be tried that much further."""
    largest = 0
    for part in parts(size):
        if part.operator in ("^", "factorial", "*") and name not in (names := variables(part)):
            with suppress(Undefined, TooLarge):
                largest = max(largest, math.ceil(function(part)(dict.fromkeys(names, value))))
    return min(largest, _MOST_TAKEN_AWAY)


def _definitions(conditions: Sequence[Formula], symbols: set[str]) -> list[tuple[str, Function]]:
    """Each number variable that stands alone on one side of an equation, with the other side."""
    equations = [
        c.operands for c in conditions if c.operator in ("=", "==") and symbols.isdisjoint(variables(c))
    ]
    sides = [*equations, *(equation[::-1] for equation in equations)]
    return [(side.value, function(other)) for side, other in sides if side.operator == "variable"]


def _advance(step: Step, position: int, values: Assignment, length: int, word: Word | None) -> int | None:
    """The position after the step's factors. None if they do not fit, or a condition fails."""
    for match, size in step.factors:
        try:
            end = position + natural(size(values))
            if end > length or (word is not None and match(word, position, values) != end):
                return None
        except TooLong:
            raise
        except (Undefined, TooLarge):
            return None
        position = end
    return position if all(check(values) for check in step.checks) else None


def _value_at(rising: Function, values: Assignment, name: str, value: int) -> Any:
    values[name] = value
    try:
        return rising(values)
    except TooLarge:
        return float("inf")


def _charged(at: Callable[[int], Any], budget: Budget, value: int) -> Any:
    budget.spend(1)
    return at(value)


def _first_above(at: Callable[[int], Any], target: Number, bound: int) -> int:
    """Most exponents are linear, so for a large target the answer is first sought on that line."""
    if isinstance(target, int) and target > _FEW_BISECTIONS:
        start, slope = at(0), at(1) - at(0)
        if isinstance(slope, int) and slope > 0 and isinstance(start, int) and at(2) == start + 2 * slope:
            last = (target - start) // slope
            if 0 <= last < bound and at(last) <= target < at(last + 1):
                return last + 1
    return first_that(lambda value: at(value) > target, bound)
