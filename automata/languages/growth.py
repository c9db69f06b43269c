"""What the form of a formula shows about its values: that they rise, are linear, or repeat."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from automata.languages.formulas import Formula, parts
from automata.languages.ready_made import RELATIONS

_ATOMS = ("variable", "measure")


class Cycle(NamedTuple):
    """From `threshold` on, a condition is the same for any two values that differ by `period`."""

    threshold: int = 0
    period: int = 1

    @property
    def size(self) -> int:
        return self.threshold + self.period

    def reduce(self, number: int) -> int:
        """As much of a growing number as the condition needs."""
        return number if number < self.size else self.threshold + (number - self.threshold) % self.period


def common_cycle(cycles: Iterable[Cycle]) -> Cycle:
    thresholds, periods = zip(Cycle(), *cycles, strict=True)
    return Cycle(max(thresholds), math.lcm(*periods))


def cycle(condition: Formula) -> Cycle | None:
    """One that holds for each variable and measure. None unless a finite memory plainly decides it."""
    if condition.operator in ("and", "or", "not"):
        cycles = [cycle(operand) for operand in condition.operands]
        return None if None in cycles else common_cycle(filter(None, cycles))
    if condition.operator == "prime" or condition.operator in RELATIONS:
        size = _size(Formula("-", condition.operands) if condition.operands[1:] else condition.operands[0])
        if size and not (size.sign and condition.operator == "prime"):
            return Cycle(size.slack + 1 if size.sign else 0, size.period)
    return None


class _Size(NamedTuple):
    """A number is `sign` times a polynomial with no negative coefficient, plus at most `slack` either way.

    That addition depends only on the variables modulo `period`.
    """

    sign: int
    slack: int
    period: int = 1


def _size(formula: Formula) -> _Size | None:
    name = formula.operator
    if name in _ATOMS:
        return _Size(1, 0)
    if name == "constant":
        return None if isinstance(formula.value, str) else _Size(0, math.ceil(abs(formula.value)))
    if name == "%":
        modulus, period = _whole(formula.operands[1]), _period(formula.operands[0])
        return _Size(0, abs(modulus), math.lcm(modulus, period)) if modulus and period else None
    sizes = [size for operand in formula.operands if (size := _size(operand))]
    if not sizes or len(sizes) < len(formula.operands):
        return None
    left, right, period = sizes[0], sizes[-1], math.lcm(*(size.period for size in sizes))
    if name == "abs":
        return left._replace(sign=abs(left.sign))
    if name in ("+", "-"):
        added = right.sign if name == "+" else -right.sign
        return None if left.sign * added < 0 else _Size(left.sign or added, left.slack + right.slack, period)
    if name == "*":
        for size, other in ((left, formula.operands[1]), (right, formula.operands[0])):
            if (factor := _whole(other)) is not None:
                return _Size(size.sign * ((factor > 0) - (factor < 0)), size.slack * abs(factor), period)
        if not (left.sign or right.sign) or not (left.slack or right.slack):
            return _Size(left.sign * right.sign, left.slack * right.slack, period)
    if name == "^" and left == _Size(1, 0) and (_whole(formula.operands[1]) or 0) > 0:
        return left
    return None


def _period(formula: Formula) -> int | None:
    """For a polynomial with whole coefficients in variables and remainders, the period of the remainders."""
    name = formula.operator
    if name in _ATOMS or _whole(formula) is not None:
        return 1
    if name == "%":
        size = _size(formula)
        return size.period if size else None
    if name in ("+", "-", "*") or (name == "^" and (_whole(formula.operands[1]) or 0) > 0):
        periods = [_period(operand) or 0 for operand in formula.operands]
        return math.lcm(*periods) or None
    return None


def _whole(formula: Formula) -> int | None:
    return formula.value if formula.operator == "constant" and isinstance(formula.value, int) else None


class Linear(NamedTuple):
    coefficients: dict[Formula, int]
    """By variable or measure. None is zero."""
    offset: int = 0

    def times(self, factor: int) -> "Linear":
        scaled = {atom: factor * coefficient for atom, coefficient in self.coefficients.items() if factor}
        return Linear(scaled, factor * self.offset)


def linear(formula: Formula) -> Linear | None:
    """None unless it is a sum of whole multiples."""
    if formula.operator in _ATOMS:
        return Linear({formula: 1})
    if (number := _whole(formula)) is not None:
        return Linear({}, number)
    if formula.operator not in ("+", "-", "*"):
        return None
    left, right = map(linear, formula.operands)
    if left is None or right is None:
        return None
    if formula.operator == "*":
        if left.coefficients and right.coefficients:
            return None
        return left.times(right.offset) if left.coefficients else right.times(left.offset)
    right = right.times(1 if formula.operator == "+" else -1)
    atoms = left.coefficients | right.coefficients
    sums = {atom: left.coefficients.get(atom, 0) + right.coefficients.get(atom, 0) for atom in atoms}
    return Linear({atom: total for atom, total in sums.items() if total}, left.offset + right.offset)


def never_falls(formula: Formula) -> bool:
    """Whether it has a value for all natural numbers, and none falls when a variable rises."""
    name, operands = formula.operator, formula.operands
    if name in ("+", "min", "max", "floor", "ceil"):
        return all(map(never_falls, operands))
    if name == "-":
        return never_falls(operands[0]) and operands[1].operator == "constant"
    if name in ("*", "/") and operands[1].operator == "constant" and operands[1].value > 0:
        return never_falls(operands[0])
    if name == "^" and operands[1].operator == "constant" and operands[1].value > 0:
        return _natural_and_never_falls(operands[0])
    if name == "*" and operands[0].operator == "constant" and operands[0].value >= 0:
        return never_falls(operands[1])
    return name == "constant" or _natural_and_never_falls(formula)


def _natural_and_never_falls(formula: Formula) -> bool:
    name, operands = formula.operator, formula.operands
    if name == "constant":
        return isinstance(formula.value, int) and formula.value >= 0
    if name == "^" and not (_whole(operands[0]) or operands[1].operator == "constant"):
        return False  # 0^0 is more than 0^1.
    return name in ("variable", "+", "*", "^", "factorial") and all(map(_natural_and_never_falls, operands))


def first_that(passes: Callable[[int], bool], bound: int) -> int:
    """The least number that passes, or else the bound, given that every number above it passes too.

    Doubling first keeps the values small.
    """
    low, high = 0, 1
    while high < bound and not passes(high):
        low, high = high + 1, 2 * high
    high = min(high, bound)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle + 1, high)
    return low


def largest_constant(formulas: Iterable[Formula]) -> int:
    values = (part.value for formula in formulas for part in parts(formula) if part.operator == "constant")
    return max((math.ceil(abs(value)) for value in values if not isinstance(value, str)), default=0)
