"""The language of a bounded grammar, as a few families of words. It depends on nothing but the grammar.

Each linear set of exponents proposes a family with a variable for each period, and each convex part of the
whole set proposes one with conditions. The shortest families that cover the language are kept.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, combinations
from math import gcd
from operator import sub
from typing import NamedTuple

from automata.bounded.arithmetic import OutOfReach, Set, Solver, solver
from automata.bounded.bounds import Words, reader
from automata.bounded.comparison import difference
from automata.bounded.exponents import Bounded, bound_of, rewritten
from automata.bounded.families import Condition, Family, Sum, Writer, tidy
from automata.bounded.semilinear import Linear, Vector, parikh_image
from automata.core.limits import Budget
from automata.core.wording import MOST_LISTED
from automata.grammar.grammar import Grammar
from automata.grammar.intersection import transduced
from automata.languages import read_language

_OPERATIONS = 1_000_000
_MOST_PROPOSED = 24
_MOST_COMBINED = 8
_MOST_FAMILIES = 4
_MOST_VARIABLES = 4
_LONGEST_NAME = 220


class Name(NamedTuple):
    expression: str
    english: str
    """What follows "generates"."""
    typeset: str
    """The same, with its mathematics in LaTeX between dollar signs."""


class _Proposal(NamedTuple):
    family: Family
    points: Set
    size: int
    """Of its text."""


def name_of(grammar: Grammar, budget: Budget) -> Name:
    """The expression is read back and proved to have the grammar's language.

    Raises InputError if the language is not seen to be bounded, or no short name is found.
    """
    words, writer = bound_of(grammar, budget), Writer(grammar.alphabet)
    machine = reader(words, ())
    image = parikh_image(transduced(grammar, machine, budget), machine.writes, budget)
    if not image:
        return Name("nothing", "no word", "no word")
    if len(image) > _MOST_PROPOSED:
        raise OutOfReach
    with solver(_OPERATIONS) as arithmetic:
        families = _Namer(words, writer, arithmetic, budget).cover(image)
    name = Name(writer.expression(families), writer.english(families), writer.english(families, latex=True))
    infinite = sum(bool(each.variables) for each in families)
    if (
        len(name.english) > _LONGEST_NAME
        or infinite > _MOST_FAMILIES
        or len(families) - infinite > MOST_LISTED
    ):
        raise OutOfReach
    if difference(grammar, read_language(name.expression, grammar.alphabet), budget):
        raise OutOfReach
    return name


def _union(sets: Sequence[Set]) -> Set:
    return reduce(lambda one, other: one.union(other), sets)


class _Namer:
    def __init__(self, words: Words, writer: Writer, arithmetic: Solver, budget: Budget) -> None:
        self.words, self.writer, self.arithmetic, self.budget = words, writer, arithmetic, budget
        self.size = len(words)
        self.naturals = arithmetic.naturals(self.size)

    def cover(self, image: Sequence[Linear]) -> list[Family]:
        """One or two families if they will do, and otherwise all but those that the rest make needless."""
        whole = self.arithmetic.semilinear(image, self.size).coalesce()
        proposals = self._proposals(image, whole)

        def covers(some: Sequence[_Proposal]) -> bool:
            return bool(some) and bool(whole.is_subset(_union([each.points for each in some]).coalesce()))

        infinite = [each for each in proposals if each.family.variables][:_MOST_COMBINED]
        few = chain(combinations(proposals, 1), combinations(infinite, 2))
        kept = next(filter(covers, sorted(few, key=lambda some: sum(each.size + 20 for each in some))), None)
        if kept is None:
            kept = tuple(proposals)
            if not covers(kept):
                raise OutOfReach
            needed = 0
            for needless in sorted(proposals, key=lambda each: (bool(each.family.variables), -each.size)):
                if covers(rest := tuple(each for each in kept if each is not needless)):
                    kept = rest
                elif needless.family.variables:
                    needed += 1
                if needed > _MOST_FAMILIES:
                    raise OutOfReach
        return [each.family for each in kept]

    def _proposals(self, image: Sequence[Linear], whole: Set) -> list[_Proposal]:
        """The shortest first, each with every way to write its words."""
        found = {}
        can_be_listed = sum(not each.periods for each in image) <= MOST_LISTED
        for family, points in chain(self._by_conditions(whole), self._by_periods(image, whole)):
            if can_be_listed and family.variables and points.is_bounded():
                continue
            in_the_word = family._replace(conditions=()).variables
            if len(in_the_word) == len(family.variables) <= min(_MOST_VARIABLES, len(self.writer.letters)):
                found[self.writer.english([family])] = family, points
        symbols = [symbol for word in self.words for symbol in set(word)]
        proposals = []
        for text in sorted(found, key=lambda text: (len(text), text))[:_MOST_PROPOSED]:
            family, points = found[text]
            if len(set(symbols)) < len(symbols):
                points = rewritten(Bounded(self.words, points), self.words, self.arithmetic, self.budget)
            proposals.append(_Proposal(family, points, len(text)))
        return proposals

    def _by_periods(self, image: Sequence[Linear], whole: Set) -> Iterator[tuple[Family, Set]]:
        """Each linear set and one with the periods of all, started earlier where that adds no word."""
        periods = sorted({period for each in image for period in each.periods})
        widest = Linear(min((each.base for each in image), key=sum), tuple(periods))
        for base, own in dict.fromkeys([*image, widest]):
            start = base
            for period in own:
                earlier = tuple(map(sub, start, period))
                if min(earlier) >= 0 and self._linear(earlier, own).is_subset(whole):
                    start = earlier
            if (points := self._linear(start, own)).is_subset(whole):
                yield tidy(self.words, list(zip(*sorted(own, reverse=True), start, strict=True))), points

    def _linear(self, base: Vector, periods: tuple[Vector, ...]) -> Set:
        return self.arithmetic.semilinear([Linear(base, periods)], self.size)

    def _by_conditions(self, whole: Set) -> Iterator[tuple[Family, Set]]:
        """Each convex part, and the hull of the whole if it lacks just an equation, as n ≠ m does."""
        for part in whole.get_basic_sets()[:_MOST_PROPOSED]:
            conditions = self._conditions_of(part)
            if self._where(conditions).is_subset(whole):
                for needless in [each for each in conditions if each.sign == "≥"]:
                    rest = [each for each in conditions if each != needless]
                    conditions = rest if self._where(rest).is_subset(whole) else conditions
                yield self._solved(conditions), self._where(conditions)
        if whole.n_basic_set() < 2:
            return
        hull = self._conditions_of(whole.remove_divs().polyhedral_hull())
        if (missing := self._where(hull).subtract(whole)).is_empty():
            yield self._solved(hull), whole
            return
        for equation, _ in self._conditions_of(missing.affine_hull()):
            conditions = [*hull, Condition(equation, "≠")]
            if self._where(conditions).is_equal(whole):
                yield self._solved(conditions), whole

    def _conditions_of(self, part: Set) -> list[Condition]:
        """Of one of isl's convex sets, without those on remainders."""
        kind, found = self.arithmetic.isl.dim_type.set, []
        for each in part.remove_divs().get_constraints():
            values = [*(each.get_coefficient_val(kind, i) for i in range(self.size)), each.get_constant_val()]
            found.append(
                Condition(tuple(int(v.to_str()) for v in values), "=" if each.is_equality() else "≥")
            )
        return found

    def _where(self, conditions: Sequence[Condition]) -> Set:
        points = self.naturals
        for weights, sign in conditions:
            term = self.arithmetic.weighted(weights[:-1], weights[-1])
            holding = {"≥": term.nonneg_set, "=": term.zero_set, "≠": term.non_zero_set}[sign]
            points = points.intersect(holding())
        return points

    def _solved(self, conditions: list[Condition]) -> Family:
        """Each equation is solved for an exponent where it can be, and what the rest imply is left out."""
        exponents = [tuple(int(place == own) for place in range(self.size + 1)) for own in range(self.size)]
        while solvable := [
            (sum(weight * each.sum[place] > 0 for weight in each.sum[:-1]), -place, each.sum)
            for each in conditions
            for place in range(self.size)
            if each.sign == "=" and abs(each.sum[place]) == 1
        ]:
            _, backwards, equation = min(solvable)
            exponents = [_without(-backwards, equation, each) for each in exponents]
            conditions = [Condition(_without(-backwards, equation, each), sign) for each, sign in conditions]
        conditions = [*conditions, *(Condition(exponent, "≥") for exponent in exponents)]
        kept = list(dict.fromkeys(_reduced(each) for each in conditions if any(each.sum[:-1])))
        for condition in sorted(kept, key=lambda each: -sum(map(abs, each.sum))):
            rest = [each for each in kept if each != condition]
            if self._where(rest).is_subset(self._where([condition])):
                kept = rest
        return tidy(self.words, exponents, kept)


def _reduced(condition: Condition) -> Condition:
    """Among whole numbers, 2n − 1 ≥ 0 is n − 1 ≥ 0."""
    divisor = gcd(*condition.sum[:-1]) if condition.sign == "≥" else gcd(*condition.sum)
    return condition._replace(sum=tuple(weight // divisor for weight in condition.sum))


def _without(place: int, equation: Sum, weights: Sum) -> Sum:
    """An equal sum that lacks this variable, whose weight in the equation is 1 or −1."""
    times = weights[place] * equation[place]
    return tuple(weight - times * other for weight, other in zip(weights, equation, strict=True))
