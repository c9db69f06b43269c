"""Every small edit to a compact expression."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product
from typing import Literal, NamedTuple

from automata.regex.repair.compact import EMPTY, ONE_SYMBOL, SET, Branch, Factor, branches, groups

Code = Literal[
    "change_brackets",
    "remove_part",
    "change_repeat",
    "add_star",
    "change_symbol",
    "make_optional",
    "add_alternative",
    "insert_part",
    "change_union",
    "swap_parts",
]
"""The likeliest slips come first."""
Part = str | slice
"""Something new, or a stretch of the expression as it was."""

LONGEST_STRETCH = 4
WIDENS, NARROWS = 1, -1


class Edit(NamedTuple):
    code: Code
    start: int
    end: int
    parts: tuple[Part, ...]
    """What takes the place of `start` to `end`."""
    effect: int = 0
    """`WIDENS` if it cannot lose a word, and `NARROWS` if it cannot gain one."""
    mistakes: int = 1
    """Two where it adds, removes or moves more than one symbol's worth."""
    contrived: bool = False
    """Such as a star around a star, which often works by luck. It is the last resort."""

    def applied_to(self, expression: str) -> str:
        middle = "".join([part if isinstance(part, str) else expression[part] for part in self.parts])
        return expression[: self.start] + middle + expression[self.end :]


class Vocabulary(NamedTuple):
    """What edits may write, in compact form."""

    symbols: Sequence[str]
    any_symbol: str
    alternatives: Sequence[str]
    signs: str
    """The repeats that have a sign in the student's notation."""

    def repeated(self, unit: tuple[Part, ...], sign: str, *, bare: bool = False) -> tuple[Part, ...]:
        """`bare` says that the unit needs brackets before it can take a sign."""
        if sign == "?" and sign not in self.signs:
            return ("(", *unit, f"|{EMPTY})")
        bracketed = ("(", *unit, ")") if bare else unit
        return (*unit, *bracketed, "*") if sign == "+" and sign not in self.signs else (*bracketed, sign)


def edits_of(expression: str, vocabulary: Vocabulary) -> Iterator[Edit]:
    for group in groups(expression):
        yield from _of_group(expression, group, vocabulary)
        for branch in group:
            yield from _insertions(branch, vocabulary)
            yield from _of_neighbours(expression, branch)
            yield from _of_stretches(expression, branch, vocabulary)
            yield from _moved_brackets(expression, branch)
            for factor in branch:
                yield from _of_factor(expression, factor, vocabulary, alone=len(branch) == 1)


def _of_factor(expression: str, factor: Factor, vocabulary: Vocabulary, *, alone: bool) -> Iterator[Edit]:
    start, core, end = factor
    if end > core:
        body, present = (slice(start, end - 1),), expression[end - 1]
        yield Edit("change_repeat", start, end, body, NARROWS * (present in "*+?"))
        for sign in "*+?".replace(present, ""):
            effect = WIDENS if sign == "*" else NARROWS * (present == "*")
            yield Edit("change_repeat", start, end, vocabulary.repeated(body, sign), effect)
    if core == start + 1:
        for symbol in vocabulary.symbols:
            if symbol != expression[start]:
                yield Edit("change_symbol", start, core, (symbol,))
                if end > core or not alone:
                    yield Edit(
                        "add_alternative", start, core, ("(", slice(start, core), f"|{symbol})"), WIDENS
                    )
        if len(vocabulary.symbols) > 2:
            yield Edit("change_symbol", start, core, (vocabulary.any_symbol,))
    else:
        if end == core or expression[core - 2] not in "*+?":  # Nobody writes a**.
            yield Edit("change_brackets", start, end, (slice(start + 1, core - 1), slice(core, end)))
        if ONE_SYMBOL.fullmatch(expression, start, core):
            for member in range(start + 1, core, 2):
                yield Edit("change_symbol", start, core, (slice(member, member + 1),), NARROWS)
    mistakes = _mistakes(expression[start:end])
    if not alone:
        yield Edit("remove_part", start, end, (), NARROWS * (expression[end - 1] in "*?"), mistakes)
    elif mistakes == 1:
        yield Edit("change_symbol", start, end, (EMPTY,))


def _mistakes(part: str) -> int:
    return 1 if ONE_SYMBOL.fullmatch(part) or len(SET.findall(part)) <= 1 else 2


def _insertions(branch: Branch, vocabulary: Vocabulary) -> Iterator[Edit]:
    for place in (branch[0].start, *(factor.end for factor in branch)):
        for unit in (*vocabulary.symbols, vocabulary.any_symbol):
            yield Edit("insert_part", place, place, (unit,))
            yield Edit("insert_part", place, place, (unit, "*"), WIDENS, 1 + (unit not in vocabulary.symbols))
            yield Edit("insert_part", place, place, vocabulary.repeated((unit,), "?"), WIDENS)


def _of_neighbours(expression: str, branch: Branch) -> Iterator[Edit]:
    for left, right in pairwise(branch):
        first, second = slice(left.start, left.end), slice(right.start, right.end)
        yield Edit("change_union", left.start, right.end, (first, "|", second))
        yield Edit("change_union", left.start, right.end, ("(", first, "|", second, ")"))
        mistakes = max(_mistakes(expression[first]), _mistakes(expression[second]))
        yield Edit("swap_parts", left.start, right.end, (second, first), 0, mistakes)


def _of_stretches(expression: str, branch: Branch, vocabulary: Vocabulary) -> Iterator[Edit]:
    """Edits to factors that stand side by side."""
    for first, after in combinations(range(len(branch) + 1), 2):
        left, right, size = branch[first], branch[after - 1], after - first
        start, end = left.start, right.end
        if (size > LONGEST_STRETCH and size < len(branch)) or (size == 1 and expression[end - 1] in "*e"):
            continue
        stretch = (slice(start, end),)
        signs: dict[str, Code] = {"*": "add_star", "?": "make_optional", "+": "change_repeat"}
        for sign, code in signs.items():
            contrived = sign == "+" or ("*" in expression[start:end] and (sign == "*" or size > 1))
            yield Edit(
                code, start, end, vocabulary.repeated(stretch, sign, bare=size > 1), WIDENS, 1, contrived
            )
        if size > 1 and right.core < end:
            yield Edit(
                "change_brackets", start, end, ("(", slice(start, right.core), ")", slice(right.core, end))
            )
        if size < len(branch) and (size > 1 or right.core < end) and end - start <= 3:
            for word in vocabulary.alternatives:
                parts = ("(", *stretch, f"|{word})")
                yield Edit("add_alternative", start, end, parts, WIDENS, _mistakes(word))


def _moved_brackets(expression: str, branch: Branch) -> Iterator[Edit]:
    """One bracket of a pair, moved past a factor."""
    for left, right in pairwise(branch):
        if right.core > right.start + 1:
            parts = (slice(right.start, right.start + 1), slice(left.start, left.end))
            yield Edit("change_brackets", left.start, right.end, (*parts, slice(right.start + 1, right.end)))
        if left.core > left.start + 1:
            parts = (slice(left.start, left.core - 1), slice(right.start, right.end))
            yield Edit("change_brackets", left.start, right.end, (*parts, slice(left.core - 1, left.end)))
    for start, core, end in branch:
        inside = branches(expression, start + 1, core - 1)
        if len(inside[0]) > 1:
            cut = inside[0][0].end
            yield Edit(
                "change_brackets",
                start,
                end,
                (slice(start + 1, cut), slice(start, start + 1), slice(cut, end)),
            )
        if len(inside[-1]) > 1:
            cut = inside[-1][-1].start
            yield Edit(
                "change_brackets", start, end, (slice(start, cut), slice(core - 1, end), slice(cut, core - 1))
            )


def _of_group(expression: str, group: list[Branch], vocabulary: Vocabulary) -> Iterator[Edit]:
    start, end = group[0][0].start, group[-1][-1].end
    for word in (EMPTY, *vocabulary.alternatives):
        yield Edit("add_alternative", end, end, (f"|{word}",), WIDENS, _mistakes(word))
    if len(group) == 1:
        return
    if start == 0:
        yield Edit("add_star", start, end, ("(", slice(start, end), ")*"), WIDENS)
    for branch in group:
        first, last = branch[0].start, branch[-1].end
        span = (first, last + 1) if first == start else (first - 1, last)
        yield Edit("remove_part", *span, (), NARROWS, _mistakes(expression[first:last]))
    for left, right in pairwise(group):
        first, bar, last = left[-1].start, left[-1].end, right[0].end
        yield Edit("change_union", first, last, (slice(first, bar), slice(bar + 1, last)))
    for place, left in enumerate(group):
        for right in group[place + 1 : place + 3]:
            for opening, closing in product(left[-3:], right[:3]):
                for cut in dict.fromkeys((closing.end, closing.core)):
                    parts = ("(", slice(opening.start, cut), ")", slice(cut, closing.end))
                    yield Edit("change_brackets", opening.start, closing.end, parts)
