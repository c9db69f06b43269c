"""Arithmetic and conditions as trees, and as functions of the values of their variables.

Numbers are exact: `n / 2` is a fraction when n is odd, and `n^(1/2)` may be an `Irrational`. Whoever builds a
formula keeps it within `MAX_DEPTH`, so these functions may recurse.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from automata.core.errors import OverBudget
from automata.languages.ready_made import RELATIONS
from automata.languages.roots import Irrational, Rational, rational, root

MAX_DEPTH = 60
BUDGET = "budget"
"""Among the values, the `Budget` that membership in another language is charged to."""
WHOLE_WORD = "word"
"""Among the values, the word that is being tested."""

_MAX_BITS = 10_000
_MAX_FACTORIAL = 1_000
_MAX_DEGREE = 100
_MAX_PRIME_BITS = 500
_COSTS = {"^": 10, "/": 10, "factorial": 20, "gcd": 10, "binom": 20, "nextprime": 50}
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)

Number = Rational | Irrational
Values = Mapping[str, Any]
Function = Callable[[Values], Any]


class Undefined(ArithmeticError):
    """Such as a division by zero. A comparison with no value is false."""


class TooLarge(OverBudget):
    def __init__(self, *faults: str) -> None:
        super().__init__(*faults or ["A number here grows too large to work out."])


class Formula(NamedTuple):
    """A `constant` or `variable` has only a value. So has a `measure` (a `Quantity`) of its one operand, a
    word, and an `in` (the language). Any other operator is in `_OPERATIONS`, or is `and` or `or`."""

    operator: str
    operands: tuple["Formula", ...] = ()
    value: Any = None


def constant(value: Rational | str) -> Formula:
    return Formula("constant", value=value)


def variable(name: str) -> Formula:
    return Formula("variable", value=name)


def length_name(word_variable: str) -> str:
    """The number variable that stands for the length of a word variable."""
    return f"|{word_variable}|"


def combine(name: str, *operands: Formula) -> Formula:
    """Arithmetic on constants is done at once."""
    formula = Formula(name, operands)
    if name in _ARITHMETIC and all(operand.operator == "constant" for operand in operands):
        with suppress(Undefined):
            if not isinstance(value := function(formula)({}), Irrational):
                return constant(_bounded(whole_if_possible(value)))
    return formula


def parts(formula: Formula) -> Iterator[Formula]:
    pending = [formula]
    while pending:
        yield (part := pending.pop())
        pending += reversed(part.operands)


def variables(formula: Formula) -> list[str]:
    """In order of first appearance."""
    return list(dict.fromkeys(part.value for part in parts(formula) if part.operator == "variable"))


def cost(formula: Formula) -> int:
    """The steps of work to charge for finding its value once."""
    return sum(_COSTS.get(part.operator, 1) for part in parts(formula))


def conjuncts(formula: Formula) -> list[Formula]:
    if formula.operator != "and":
        return [formula]
    return [conjunct for operand in formula.operands for conjunct in conjuncts(operand)]


def substitute(formula: Formula, replacement: Callable[[Formula], Formula | None]) -> Formula:
    """`replacement` gives None for a part that stays."""
    if (replaced := replacement(formula)) is not None:
        return replaced
    operands = tuple(substitute(operand, replacement) for operand in formula.operands)
    if formula.operator in _ARITHMETIC:
        return combine(formula.operator, *operands)
    return formula._replace(operands=operands)


def whole_if_possible(number: Rational) -> Rational:
    return number.numerator if number.denominator == 1 else number


def natural(number: Number) -> int:
    if isinstance(number, Irrational) or number < 0 or number.denominator != 1:
        raise Undefined
    return number.numerator


def _bounded(number: Rational) -> Rational:
    if number.numerator.bit_length() + number.denominator.bit_length() > _MAX_BITS:
        raise TooLarge
    return number


def _multiply(left: Number, right: Number) -> Number:
    product = left * right
    if isinstance(product, Irrational):
        _bounded(product.scale * (product.offset or 1))
        return product
    return _bounded(product)


def _divide(left: Number, right: Number) -> Number:
    if not right:
        raise Undefined
    quotient = _multiply(left, 1 / Fraction(rational(right)))
    return quotient if isinstance(quotient, Irrational) else whole_if_possible(quotient)


def _remainder(left: Number, right: Number) -> Number:
    if not right:
        raise Undefined
    if isinstance(left, Irrational) or isinstance(right, Irrational):
        return left - _multiply(right, math.floor(_divide(left, right)))
    return left % right


def _power(base: Number, exponent: Number) -> Number:
    base, exponent = rational(base), rational(exponent)
    times, degree = abs(exponent.numerator), exponent.denominator
    bits = (max(abs(base.numerator), base.denominator).bit_length() - 1) * times
    if bits > _MAX_BITS or degree > _MAX_DEGREE:
        raise TooLarge
    raised = _bounded(base**times)
    if exponent < 0:
        raised = rational(_divide(1, raised))
    if degree == 1:
        return raised
    if raised < 0 and degree % 2 == 0:
        raise Undefined
    return root(raised, degree) if raised >= 0 else -root(-raised, degree)


def _factorial(number: Number) -> int:
    if number > _MAX_FACTORIAL:
        raise TooLarge
    return math.factorial(natural(number))


def _binomial(total: Number, chosen: Number) -> int:
    n, k = natural(total), natural(chosen)
    if min(k, n - k) * n.bit_length() > _MAX_BITS:
        raise TooLarge
    return math.comb(n, k)


def is_prime(number: Number) -> bool:
    """Miller and Rabin's test, which these bases make exact below 10^24."""
    if isinstance(number, Irrational) or number < 2 or number.denominator != 1:
        return False
    n = number.numerator
    for prime in _SMALL_PRIMES:
        if n % prime == 0:
            return n == prime
    if n.bit_length() > _MAX_PRIME_BITS:
        raise TooLarge
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    for base in _SMALL_PRIMES if n > _SMALL_PRIMES[-1] ** 2 else ():
        x = pow(base, (n - 1) >> twos, n)
        if x != 1 and all(pow(x, 1 << step, n) != n - 1 for step in range(twos)):
            return False
    return True


def _next_prime(number: Number) -> int:
    if number > 10**9:
        raise TooLarge
    return next(filter(is_prime, count(max(2, math.floor(number) + 1))))


def _is_power(number: Number, base: Number) -> bool:
    power: Rational = 1
    while power < number and base > 1:
        power = _bounded(power * rational(base))
    return power == number or number == base


_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": _multiply,
    "/": _divide,
    "%": _remainder,
    "^": _power,
    "abs": abs,
    "floor": math.floor,
    "ceil": math.ceil,
    "factorial": _factorial,
    "min": min,
    "max": max,
    "gcd": lambda left, right: math.gcd(natural(abs(left)), natural(abs(right))),
    "binom": _binomial,
    "nextprime": _next_prime,
}
_TESTS: dict[str, Callable[..., Any]] = {
    **RELATIONS,
    "prime": is_prime,
    "square": lambda number: math.isqrt(natural(number)) ** 2 == number,
    "power_of": _is_power,
}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    **_ARITHMETIC,
    **_TESTS,
    "not": operator.not_,
    "join": operator.add,
    "reverse": lambda word: word[::-1],
}


def function(formula: Formula) -> Function:
    """The formula as nested closures, which is several times as fast as walking the tree each time."""
    name, value = formula.operator, formula.value
    if name == "constant":
        return lambda _: value
    if name == "variable":
        return operator.itemgetter(value)
    first, *rest = map(function, formula.operands)
    if name == "measure":
        return lambda values: value.measure(first(values), values[BUDGET])
    if name == "in":
        return lambda values: value.holds(first(values), values[BUDGET])
    operation = _OPERATIONS.get(name, bool)
    second = rest[0] if rest else first
    if name == "and":
        return lambda values: first(values) and second(values)
    if name == "or":
        return lambda values: first(values) or second(values)
    if name not in _TESTS:
        if rest:
            return lambda values: operation(first(values), second(values))
        return lambda values: operation(first(values))

    def test(values: Values) -> Any:
        try:
            return operation(first(values), second(values)) if rest else operation(first(values))
        except Undefined:
            return False

    return test
