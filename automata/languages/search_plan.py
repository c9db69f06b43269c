"""The steps in which `matching.Search` gives values to the variables of a set, worked out once for each set.

A step says what bounds its variable, and which factors and conditions can be checked once it has a value.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from automata.core.errors import InputError
from automata.languages import patterns
from automata.languages.formulas import (
    Formula,
    Function,
    function,
    length_name,
    natural,
    variables,
)
from automata.languages.growth import never_falls
from automata.languages.long_words import (
    Word,
    leading_repeats,
    length_of,
    power,
    symbols_in,
)
from automata.languages.patterns import Choice, Factor, Group, Pattern, WordVariable

MAX_VARIABLES = 16

Assignment = dict[str, Any]
Matcher = Callable[[Word, int, Assignment], int | None]
"""From a word and a position in it, to where a factor that starts there ends. It reads the word variables."""


class _Run(NamedTuple):
    """A factor of plain symbols, whose exponent is at most the number of repeats that the word has there."""

    base: str
    repeats: re.Pattern[str]
    exponent: Function
    after_leftovers: set[str] | None
    """The symbols that can follow if it leaves some repeats to later factors. None if any can."""

    def in_word(self, word: Word, position: int) -> tuple[int, bool]:
        """The number of repeats, and whether it must take them all."""
        if isinstance(word, str):
            found = self.repeats.match(word, position)
            times = (found.end() - position) // len(self.base) if found else 0
        else:
            times = leading_repeats(self.base, word[position:])
        if not self.after_leftovers:
            return times, self.after_leftovers is not None
        end = position + times * len(self.base)
        return times, not symbols_in(word[end : end + 1]) <= self.after_leftovers


class Step(NamedTuple):
    """Giving one variable its value. The first step has no variable."""

    name: str
    factors: Sequence[tuple[Matcher, Function]]
    """Those that are then known, each with its length."""
    checks: Sequence[Function]
    """The conditions on numbers that can then be checked."""
    rising: Function | None = None
    """Rises with the variable, and must not pass the target: the length of the rest of the pattern, or one
    side of an equation. Later variables are 0 in it."""
    target: Function | None = None
    """The equation's other side."""
    exact: bool = False
    """Whether `rising` has no later variable, so that it must meet its target."""
    may_fall: bool = False
    """Whether some factors may get shorter as the variable rises. `rising` then has only the others."""
    run: _Run | None = None


def _matcher(factor: Factor) -> Matcher:
    base, exponent = factor.base, function(factor.exponent)
    inner = [_matcher(part) for part in base.factors] if isinstance(base, Group) else []

    def match(word: Word, start: int, values: Assignment) -> int | None:
        times = natural(exponent(values))
        if not times:
            return start
        if isinstance(base, Choice):
            return start + times if symbols_in(word[start : start + times]) <= {*base.codes} else None
        if isinstance(base, WordVariable):
            direction = -1 if base.backwards else 1
            here = word[start : start + values[length_name(base.name)]]
            unit = values.setdefault(base.name, here[::direction])[::direction]
        elif isinstance(base, Group):
            end: int | None = start
            for part in inner:
                end = None if end is None else part(word, end, values)
            if end is None:
                return None
            unit = word[start:end]
        else:
            unit = base
        stop = start + length_of(unit) * times
        if stop > length_of(word):
            return None
        if isinstance(word, str):
            return stop if not unit or word.startswith(unit * times, start) else None
        return stop if word[start:stop] == power(unit, times) else None

    return match


def plan(
    pattern: Pattern, on_numbers: Sequence[Formula], conditions: Sequence[Formula], symbols: set[str]
) -> list[Step]:
    needs = [variables(patterns.length([factor])) for factor in pattern]
    in_pattern = list(dict.fromkeys(name for names in needs for name in names))
    others = dict.fromkeys(name for c in conditions for name in variables(c) if name not in symbols)
    hidden = [name for name in others if name not in in_pattern]
    if len(in_pattern) + len(hidden) > MAX_VARIABLES:
        raise InputError(f"This set has more than {MAX_VARIABLES} variables.")
    steps: list[Step] = []
    known: set[str] = set()
    done, unchecked = 0, list(on_numbers)
    for name in ["", *in_pattern, *hidden]:
        step = Step(name, (), ())
        if name in hidden:
            step = _by_equation(step, on_numbers, known)
        elif name:
            step = _by_length(step, pattern[done:], known)
        known.add(name)
        first = done
        while done < len(pattern) and known.issuperset(needs[done]):
            done += 1
        ready = [condition for condition in unchecked if known.issuperset(variables(condition))]
        unchecked = [condition for condition in unchecked if condition not in ready]
        factors = [(_matcher(factor), function(patterns.length([factor]))) for factor in pattern[first:done]]
        steps.append(step._replace(factors=factors, checks=[function(condition) for condition in ready]))
    return steps


def _by_length(step: Step, rest: Pattern, known: set[str]) -> Step:
    size = patterns.length(rest)
    if never_falls(size):
        step = step._replace(rising=function(size), exact=set(variables(size)) - known == {step.name})
    else:
        at_least = patterns.length([factor for factor in rest if never_falls(patterns.length([factor]))])
        step = step._replace(
            rising=function(at_least) if step.name in variables(at_least) else None, may_fall=True
        )
    base, exponent = rest[0]
    if (
        base
        and isinstance(base, str)
        and set(variables(exponent)) - known == {step.name}
        and never_falls(exponent)
    ):
        repeats = re.compile(f"(?:{re.escape(base)})*")
        step = step._replace(
            run=_Run(base, repeats, function(exponent), _once_started_with(rest[1:], base[0]))
        )
    return step


def _once_started_with(pattern: Pattern, code: str) -> set[str] | None:
    """The symbols that can be in a word of the pattern that starts with this one. None if any can."""
    for place, (base, exponent) in enumerate(pattern):
        if not isinstance(base, str) or base.startswith(code):
            bases = [base for base, _ in pattern[place:] if isinstance(base, str)]
            return set("".join(bases)) if len(bases) == len(pattern) - place else None
        if base and exponent == patterns.ONCE:
            break
    return set()


def _by_equation(step: Step, conditions: Sequence[Formula], known: set[str]) -> Step:
    """A variable that is not in the pattern must be bounded by an equation, as k is in `n = 2^k`."""
    for condition in conditions:
        if condition.operator in ("=", "=="):
            for side, other in (condition.operands, condition.operands[::-1]):
                unknown = set(variables(side)) - known
                if step.name in unknown and never_falls(side) and known.issuperset(variables(other)):
                    return step._replace(
                        rising=function(side), target=function(other), exact=len(unknown) == 1
                    )
    raise InputError(
        f"{step.name} is not in the word before the bar, and no equation such as n = 2{step.name} settles it."
    )
