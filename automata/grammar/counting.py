"""Languages that one running total decides, such as the words with more a's than b's, and their grammars."""

from math import gcd
from typing import NamedTuple

from automata.core.limits import Budget
from automata.core.words import Alphabet
from automata.grammar.grammar import Form, Grammar
from automata.grammar.intersection import Transducer, transduced
from automata.languages import formulas
from automata.languages.counting import WORD
from automata.languages.formulas import Formula, constant
from automata.languages.growth import linear
from automata.languages.predicates import Predicate
from automata.languages.quantities import Length, Occurrences
from automata.languages.ready_made import RELATIONS

FARTHEST = 12
"""Stands for every total from there on, as its negative does."""
TOTALS = frozenset(range(-FARTHEST, FARTHEST + 1))
_HEAVIEST = 6


class Counting(NamedTuple):
    """The words whose symbols' weights add up to one of the totals."""

    alphabet: Alphabet
    weights: tuple[int, ...]
    totals: frozenset[int]
    never_negative: bool = False
    """Whether no prefix may have a negative total."""

    def negated(self) -> "Counting":
        """The same language, unless it is `never_negative`."""
        return Counting(self.alphabet, tuple(-w for w in self.weights), frozenset(-t for t in self.totals))


def counting_of(language: Predicate) -> Counting | None:
    """If the expression's form shows that it is one. Recursion is bounded by its depth."""
    operation, operands = language.structure[:2]
    if operation == "condition":
        return _of_condition(language.structure.formulas[0], language)
    if operation not in ("complement", "every_prefix", "union", "intersection"):
        return None
    parts = [part for part in map(counting_of, operands) if part]
    if len(parts) < len(operands):
        return None
    first, *rest = sorted(parts, key=lambda part: not part.never_negative)
    if operation == "complement":
        return None if first.never_negative else first._replace(totals=TOTALS - first.totals)
    if operation == "every_prefix":
        ways = () if first.never_negative else (first, first.negated())
        rising = (way for way in ways if way.totals == frozenset(range(FARTHEST + 1)))
        return next((way._replace(never_negative=True) for way in rising), None)
    other = rest[0] if rest[0].weights == first.weights or rest[0].never_negative else rest[0].negated()
    if other.weights != first.weights or (operation == "union" and first.never_negative):
        return None
    totals = first.totals | other.totals if operation == "union" else first.totals & other.totals
    return first._replace(totals=totals)


def _of_condition(condition: Formula, language: Predicate) -> Counting | None:
    """A comparison of two sums of counts, or of the size of one with a number."""
    if condition.operator not in RELATIONS:
        return None
    (left, right), holds = condition.operands, RELATIONS[condition.operator]
    by_size = left.operator == "abs" and isinstance(right.value, int)
    form = linear(left.operands[0] if by_size else Formula("-", _without_halves(left, right)))
    counts = [Formula("measure", (WORD,), Occurrences(code)) for code in language.coding.codes]
    length = Formula("measure", (WORD,), Length())
    if not form or not set(form.coefficients) <= {length, *counts}:
        return None
    weights = [form.coefficients.get(count, 0) + form.coefficients.get(length, 0) for count in counts]
    unit, bound = gcd(*weights), right.value if by_size else 0
    if not unit or max(map(abs, weights)) > unit * _HEAVIEST or abs(form.offset) + abs(bound) >= FARTHEST:
        return None
    values = {total: unit * total + form.offset for total in TOTALS}
    totals = (total for total, value in values.items() if holds(abs(value) if by_size else value, bound))
    return Counting(language.alphabet, tuple(weight // unit for weight in weights), frozenset(totals))


def _without_halves(left: Formula, right: Formula) -> tuple[Formula, Formula]:
    """`x == y / 2` is `2x == y`."""
    if right.operator == "/" and isinstance(by := right.operands[1].value, int) and by > 0:
        return formulas.combine("*", constant(by), left), right.operands[0]
    return left, right


def grammar_of_counting(language: Counting, budget: Budget) -> Grammar:
    """Unambiguous. It is written for steps up and down, which are then gathered into symbols.

    Z returns to its level, U does so without going below it, and D without going above. So a walk that ends
    at 2 is Z + U + U. A step up is by one, and a step down by `fall`. Raises OverBudget.
    """
    if language.totals == {0} and not language.never_negative and sum(language.weights) > 0:
        language = language.negated()
    ends_below = not language.never_negative and min(language.totals, default=0) < 0
    fall = 1 if ends_below else gcd(*(weight for weight in language.weights if weight < 0)) or 1
    rules = [("U", "+U" * fall + "-U"), ("D", "-D" + "+D" * fall), ("P", "+UP"), ("M", "-DM")]
    rules += [("Z", "+U" * above + "-" + "D+" * (fall - above) + "Z") for above in range(fall + 1)]
    rules += [(variable, "") for variable in "UDZPM"] + [(variable, f"0{variable}") for variable in "UDZ"]
    for sign, step, onwards in ((1, "+U", "P"), (-1, "-D", "M")):
        level = "U" if language.never_negative else "Z"
        distances = range(sign < 0, 0 if language.never_negative and sign < 0 else FARTHEST + 1)
        for distance in (each for each in distances if sign * each in language.totals):
            if all(sign * farther in language.totals for farther in range(distance, FARTHEST + 1)):
                rules.append(("S", level + step * distance + onwards))
                break
            rules.append(("S", level + step * distance))
    walks = Grammar.build(start="S", rules=rules, alphabet="+-0")
    steps = ["+" * weight + "-" * (-weight // fall) or "0" for weight in language.weights]

    def moves(owed: str, step: str) -> list[tuple[Form, str]]:
        if owed:
            return [((), owed[1:])] if owed[0] == step else []
        pairs = zip(language.alphabet, steps, strict=True)
        return [((symbol,), own[1:]) for symbol, own in pairs if own[0] == step]

    return transduced(walks, Transducer("", moves, lambda owed: not owed, language.alphabet), budget)
