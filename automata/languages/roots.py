"""Exact arithmetic with one irrational root, which is enough for `ceil(k^(3/2))` and `m < 2 sqrt(n)`."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import total_ordering

from automata.core.errors import OverBudget

Rational = int | Fraction


class Inexact(OverBudget):
    def __init__(self, *faults: str) -> None:
        advice = "Round each root with floor or ceil, or use whole powers, as in m^2 < n."
        super().__init__(*faults or [f"This arithmetic on a root cannot be done exactly. {advice}"])


def root(radicand: Rational, degree: int) -> "Rational | Irrational":
    """The radicand is not negative."""
    top, bottom = (_whole_root(part, degree) for part in (radicand.numerator, radicand.denominator))
    if Fraction(top, bottom) ** degree != radicand:
        return Irrational(radicand, degree)
    return top if bottom == 1 else Fraction(top, bottom)


def _whole_root(number: int, degree: int) -> int:
    """Rounded down, by Newton's method from above."""
    if degree == 2 or not number:
        return math.isqrt(number)
    guess: int = 1 << -(-number.bit_length() // degree)
    while (better := ((degree - 1) * guess + number // guess ** (degree - 1)) // degree) < guess:
        guess = better
    return guess


@total_ordering
@dataclass(frozen=True, eq=False)
class Irrational:
    """`scale` times a root that is no fraction, plus `offset`. What needs a second root raises Inexact."""

    radicand: Rational
    degree: int
    scale: Rational = 1
    offset: Rational = 0

    def __add__(self, other: "Rational | Irrational") -> "Irrational":
        return replace(self, offset=self.offset + rational(other))

    def __mul__(self, other: "Rational | Irrational") -> "Rational | Irrational":
        factor = rational(other)
        return factor and replace(self, scale=self.scale * factor, offset=self.offset * factor)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Irrational":
        return replace(self, scale=-self.scale, offset=-self.offset)

    def __sub__(self, other: "Rational | Irrational") -> "Irrational":
        return self + -other

    def __rsub__(self, other: Rational) -> "Irrational":
        return -self + other

    def __abs__(self) -> "Irrational":
        return -self if self < 0 else self

    def __floor__(self) -> int:
        """Over a common denominator, only the multiple of the root is left to round."""
        denominator = self.scale.denominator * self.offset.denominator
        times = int(self.scale * denominator)
        below = _whole_root(math.floor(abs(times) ** self.degree * self.radicand), self.degree)
        return ((below if times > 0 else -below - 1) + int(self.offset * denominator)) // denominator

    def __ceil__(self) -> int:
        return math.floor(self) + 1

    def __lt__(self, other: "Rational | Irrational") -> bool:
        return math.floor(self - other) < 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Irrational):
            raise Inexact
        return False


def rational(number: Rational | Irrational) -> Rational:
    if isinstance(number, Irrational):
        raise Inexact
    return number
