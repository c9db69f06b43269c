"""Words such as `0^p 1^(2p+1)`, and the values of their variables for which they are in a language."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache, reduce
from itertools import groupby
from typing import NamedTuple

from automata.bounded.arithmetic import OutOfReach, Set, Solver, solver
from automata.bounded.bounds import MOST_WORDS, primitive_root
from automata.bounded.exponents import exponents
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.languages.formulas import Formula, combine, constant, variable
from automata.languages.patterns import ONCE, Group, Pattern
from automata.languages.predicates import Predicate

ZERO = constant(0)
_LONGEST_SPELT_OUT = 12
_MOST_SHAPES = 24
_WORK_FOR_A_SHAPE = 60_000


class Power(NamedTuple):
    base: str
    """A coded word."""
    exponent: Formula = ONCE


def powers_of(pattern: Pattern) -> list[Power]:
    """Without groups. Raises OutOfReach if one has a variable both inside it and in its exponent."""
    found: list[Power] = []
    for base, exponent in pattern:
        if isinstance(base, str):
            found.append(Power(base, exponent))
        elif isinstance(base, Group):
            found += repeated(powers_of(base.factors), exponent)
        else:
            raise OutOfReach
    return found


def repeated(word: Sequence[Power], times: Formula) -> list[Power]:
    """Raises OutOfReach unless the word is fixed, or is repeated a few times."""
    if all(map(_is_short, word)):
        return [Power("".join(base * exponent.value for base, exponent in word), times)]
    if times.operator == "constant" and times.value in range(1, MOST_WORDS):
        return [*word] * int(times.value)
    raise OutOfReach


def _is_short(power: Power) -> bool:
    base, exponent = power
    is_whole = exponent.operator == "constant" and isinstance(exponent.value, int)
    return is_whole and (exponent == ONCE or 0 <= len(base) * exponent.value <= _LONGEST_SPELT_OUT)


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(lambda left, right: combine("+", left, right), terms, ZERO)


def length(word: Iterable[Power]) -> Formula:
    return total(combine("*", exponent, constant(len(base))) for base, exponent in word)


def merged(word: Iterable[Power]) -> list[Power]:
    """The same word wherever its exponents are natural numbers, with neighbours of one base as one power."""
    rooted = []
    for base, exponent in word:
        if base and exponent != ZERO:
            root = "".join(primitive_root(tuple(base)))
            rooted.append(Power(root, combine("*", exponent, constant(len(base) // len(root)))))
    runs = groupby(rooted, lambda power: power.base)
    return [Power(base, total(power.exponent for power in run)) for base, run in runs]


@lru_cache(maxsize=512)
def _exponents_in(language: Predicate, bases: tuple[str, ...]) -> str | None:
    """It has its own allowance, so that a verdict does not depend on which answers came before."""
    words = tuple(tuple(language.coding.symbol_of[code] for code in base) for base in bases)
    try:
        with solver() as arithmetic:
            return str(exponents(language, words, arithmetic, Budget(_WORK_FOR_A_SHAPE)))
    except OverBudget:
        return None


class Space:
    """Sets of values of some variables, which are natural numbers. Any method may raise OverBudget."""

    def __init__(self, names: Sequence[str], language: Predicate, arithmetic: Solver) -> None:
        self.names, self.language, self.arithmetic = names, language, arithmetic
        self._coordinates = cache(arithmetic.coordinates)
        self._shapes: set[tuple[str, ...]] = set()

    def where(self, *conditions: Formula, before: Sequence[str] = ()) -> Set:
        """Where they all hold. Each point starts with the values of the variables `before`, if any."""
        names = [*before, *self.names]
        atoms = dict(zip(map(variable, names), self._coordinates(len(names)), strict=True))
        points = self.arithmetic.naturals(len(names))
        for condition in conditions:
            points = points.intersect(self.arithmetic.where(condition, atoms, len(names)))
        return points

    def natural(self, *numbers: Formula) -> Set:
        """Where they are all natural numbers."""
        whole = (Formula("==", (Formula("floor", (number,)), number)) for number in numbers)
        return self.where(*whole, *(Formula(">=", (number, ZERO)) for number in numbers))

    def members(self, word: Iterable[Power]) -> Set:
        """Where the word is in the language. It is exact only where its exponents are natural numbers."""
        powers: list[Power] = []
        for is_fixed, run in groupby(merged(word), _is_short):
            stretch = list(run)
            powers += merged(repeated(stretch, ONCE)) if is_fixed else stretch
        powers = powers or [Power(self.language.coding.codes[0], ZERO)]
        bases = tuple(base for base, _ in powers)
        self._shapes.add(bases)
        if len(self._shapes) > _MOST_SHAPES or len(bases) > MOST_WORDS:
            raise OutOfReach
        if (text := _exponents_in(self.language, bases)) is None:
            raise OutOfReach
        names = [f"exponent {place}" for place in range(len(powers))]
        equations = (
            Formula("==", (variable(name), power.exponent)) for name, power in zip(names, powers, strict=True)
        )
        return self.arithmetic.image(self.arithmetic.read(text), self.where(*equations, before=names))

    def first(self, points: Set) -> dict[str, int]:
        """Of a set that is not empty: with the least value of the first variable, then of the second."""
        return dict(zip(self.names, self.arithmetic.first(points), strict=True))
