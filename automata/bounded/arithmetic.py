"""Linear arithmetic over the integers, by isl. No other module imports islpy, and this one only when asked.

Sets belong to the `solver()` that made them. To keep one, keep `str(set)`, which `Solver.read` reads back.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import reduce
from math import lcm
from typing import Any, TypeAlias

from automata.bounded.semilinear import Linear, Vector
from automata.core.errors import OverBudget
from automata.languages.formulas import Formula
from automata.languages.ready_made import RELATIONS

Set: TypeAlias = Any
"""An `islpy.Set` of points whose coordinates have no names."""
Term: TypeAlias = Any
"""An `islpy.PwAff`: a function from points to integers, linear in pieces."""

OPERATIONS = 400_000
_LARGEST_NUMBER = 10**12
"""isl counts an operation as one however long its numbers are."""
_BINARY = {"+": "add", "-": "sub", "min": "min", "max": "max"}


class OutOfReach(OverBudget):
    """The question is not one of linear arithmetic. As with too much work, nothing is known."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults or ["This cannot be put as linear arithmetic."])


@contextmanager
def solver(operations: int = OPERATIONS) -> Iterator["Solver"]:
    """Raises OverBudget after so many of isl's own operations, and where islpy is not installed."""
    try:
        import islpy
    except ImportError:
        raise OutOfReach from None
    context = islpy.Context()
    context.set_max_operations(operations)
    try:
        try:
            yield Solver(islpy, context)
        finally:
            # Once the operations are used up every call fails, though some only by returning None. This one
            # shows that none did, and otherwise replaces whatever error came of that.
            islpy.Set.read_from_str(context, "{ [x] : x > 0 }")
    except islpy.Error as error:
        raise OverBudget("This arithmetic takes more work than the limit allows.") from error


class Solver:
    def __init__(self, isl: Any, context: Any) -> None:
        self.isl, self.context = isl, context
        self._parsed: dict[tuple[type, str], Any] = {}

    def _parse(self, sort: Any, text: str) -> Any:
        """Parsing is slow, and the same few texts recur. No operation changes an object, so it is shared."""
        if (sort, text) not in self._parsed:
            self._parsed[sort, text] = sort.read_from_str(self.context, text)
        return self._parsed[sort, text]

    def read(self, text: str) -> Set:
        return self._parse(self.isl.Set, text)

    def relation(self, text: str) -> Any:
        return self._parse(self.isl.Map, text)

    def naturals(self, size: int) -> Set:
        return self.read(
            f"{{ {_point(size)} : {' and '.join(f'x{i} >= 0' for i in range(size)) or 'true'} }}"
        )

    def semilinear(self, sets: Sequence[Linear], size: int) -> Set:
        found = self.read(f"{{ {_point(size)} : false }}")
        for base, periods in sets:
            sums = (_sum([period[place] for period in periods], base[place]) for place in range(size))
            image = self.relation(f"{{ {_point(len(periods))} -> [{', '.join(sums)}] }}")
            found = found.union(self.naturals(len(periods)).apply(image))
        return found

    def weighted(self, weights: Sequence[int], offset: int = 0) -> Term:
        """The sum of a point's coordinates, each times its weight."""
        text = f"{{ {_point(len(weights))} -> [({_sum(weights, offset)})] }}"
        return self._parse(self.isl.PwAff, text)

    def coordinates(self, size: int) -> list[Term]:
        return [self.weighted([int(place == own) for place in range(size)]) for own in range(size)]

    def _fraction(self, formula: Formula, atoms: Mapping[Formula, Term], size: int) -> tuple[Term, int]:
        """Its numerator and denominator, since isl compares terms rightly only if their values are whole."""
        name, operands = formula.operator, formula.operands
        if name == "constant" and isinstance(formula.value, int | Fraction):
            return self.weighted([0] * size, formula.value.numerator), formula.value.denominator
        if name in ("variable", "measure") and formula in atoms:
            return atoms[formula], 1
        if name == "*" and operands[0].operator == "constant":
            operands = operands[::-1]
        if name in ("*", "/", "%") and isinstance(by := operands[1].value, int | Fraction):
            top, bottom = self._fraction(operands[0], atoms, size)
            if name == "%" and by > 0 and isinstance(by, int):
                return top.mod_val(self._number(by * bottom)), bottom
            if name == "*" or (name == "/" and by):
                factor = Fraction(by) if name == "*" else 1 / Fraction(by)
                return top.scale_val(self._number(factor.numerator)), bottom * factor.denominator
        if name not in (*_BINARY, "abs", "floor", "ceil"):
            raise OutOfReach
        (first, *rest), bottom = self._over_one_denominator(operands, atoms, size)
        if name in ("floor", "ceil"):
            return getattr(first.scale_down_val(self._number(bottom)), name)(), 1
        return first.max(first.neg()) if name == "abs" else getattr(first, _BINARY[name])(*rest), bottom

    def _over_one_denominator(
        self, formulas: Sequence[Formula], atoms: Mapping[Formula, Term], size: int
    ) -> tuple[list[Term], int]:
        fractions = [self._fraction(formula, atoms, size) for formula in formulas]
        common = lcm(*(bottom for _, bottom in fractions))
        return [top.scale_val(self._number(common // bottom)) for top, bottom in fractions], common

    def where(self, condition: Formula, atoms: Mapping[Formula, Term], size: int) -> Set:
        """The points of natural numbers, of this size, at which it holds. Raises OutOfReach.

        `atoms` has the term for each variable or measure.
        """
        name, everything = condition.operator, self.naturals(size)
        if name in ("and", "or", "not"):
            first, *rest = (self.where(operand, atoms, size) for operand in condition.operands)
            if name == "not":
                return everything.subtract(first)
            return first.intersect(*rest) if name == "and" else first.union(*rest)
        if name not in RELATIONS:
            raise OutOfReach
        (left, right), _ = self._over_one_denominator(condition.operands, atoms, size)
        cases = (((0, 1), left.lt_set), ((0, 0), left.eq_set), ((1, 0), left.gt_set))
        holding = [make(right) for example, make in cases if RELATIONS[name](*example)]
        return everything.intersect(reduce(lambda one, other: one.union(other), holding)).coalesce()

    def image(self, points: Set, relation: Set) -> Set:
        """The rest of each point of the relation that starts with one of these points."""
        size, kind = points.dim(self.isl.dim_type.set), self.isl.dim_type
        pairs = self.isl.Map.from_range(relation).move_dims(kind.in_, 0, kind.out, 0, size)
        return points.apply(pairs)

    def without_first(self, points: Set, count: int) -> Set:
        """The points for which the first coordinates can be chosen, without those."""
        return points.project_out(self.isl.dim_type.set, 0, count)

    def first(self, points: Set) -> Vector:
        """In lexicographic order, of a set of natural numbers that is not empty."""
        return self._vector(points.lexmin().sample_point())

    def in_box(self, points: Set, ranges: Sequence[tuple[int, int]]) -> list[Vector]:
        """Those whose coordinates lie between these least and greatest values, in no order."""
        limits = " and ".join(f"{low} <= x{place} <= {high}" for place, (low, high) in enumerate(ranges))
        found: list[Any] = []
        inside = points.intersect(self.read(f"{{ {_point(len(ranges))} : {limits} }}"))
        inside.foreach_point(found.append)
        return [self._vector(point) for point in found]

    def _vector(self, point: Any) -> Vector:
        kind = self.isl.dim_type.set
        size = point.get_space().dim(kind)
        return tuple(int(point.get_coordinate_val(kind, place).to_str()) for place in range(size))

    def sums(self, points: Set, weights: Sequence[int]) -> Set:
        """The weighted sums of the points, as a set with one coordinate."""
        return points.apply(self.relation(f"{{ {_point(len(weights))} -> [{_sum(weights, 0)}] }}"))

    def lightest(self, points: Set, weights: Sequence[int]) -> Set:
        """Those with the least weighted sum, of a set of natural numbers that is not empty."""
        (least,) = self.first(self.sums(points, weights))
        return points.intersect(self.weighted(weights, -least).zero_set())

    def listed(self, points: Set) -> Iterator[Vector]:
        """In lexicographic order, of a finite set of natural numbers."""
        while not points.is_empty():
            yield (point := self.first(points))
            points = points.subtract(self.semilinear([Linear(point)], len(point)))

    def _number(self, number: int) -> Any:
        _check(number)
        return self._parse(self.isl.Val, str(number))


def _check(*numbers: int) -> None:
    if any(abs(number) > _LARGEST_NUMBER for number in numbers):
        raise OutOfReach


def _point(size: int) -> str:
    return f"[{', '.join(f'x{place}' for place in range(size))}]"


def _sum(weights: Sequence[int], offset: int) -> str:
    _check(offset, *weights)
    terms = (f" {'-' if w < 0 else '+'} {abs(w)}x{place}" for place, w in enumerate(weights) if w)
    return f"{offset}{''.join(terms)}"
