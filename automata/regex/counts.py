"""Reading how often something repeats: powers, and counts in braces."""

import re
import unicodedata

from automata.regex.cursor import SPACES, Cursor
from automata.regex.tree import Node

COUNT = re.compile(r"\{\s*(?=,?\s*[0-9])([0-9]*)\s*(?:(,)\s*([0-9]*)\s*)?\}")
RAISED_SIGN = re.compile(r"([{(]\s*)?(?:(\+)|[*∗⋆]|\\ast|\\star)(?(1)\s*[})])")
DIGITS = re.compile(r"[0-9]+")


def scan_power(cursor: Cursor) -> None:
    cursor.match(SPACES)
    if sign := cursor.match(RAISED_SIGN):
        cursor.emit_meaning("plus" if sign[2] else "star")
    elif count := cursor.match(COUNT):
        _count(cursor, count)
    elif digits := cursor.match(DIGITS):
        first, rest = digits[0][0], digits[0][1:]
        if rest and (cursor.alphabet is None or cursor.declared.issuperset(rest)):
            raise cursor.error(
                f"It is not clear where this power ends. Write ^{{{digits[0][:20]}}}, "
                f"or ^{{{first}}}{rest[:20]} if only the {first} is raised."
            )
        emit_repeat(cursor, digits[0], digits[0])
    else:
        raise cursor.error("After ^ comes *, + or a number. A regular expression has no variable powers.")


def scan_count(cursor: Cursor, *, writes_sets: bool) -> bool:
    """Whether the brace just passed starts a count, as in `a{2,3}`, and not a set, as in `{0,1}*`.

    Over {0, 1}, `1{0,1}` could be either. It is a set if it is starred or the expression has other sets.
    """
    count = COUNT.match(cursor.text, cursor.start, cursor.end)
    if not count or not cursor.tokens or cursor.tokens[-1].kind not in ("atom", "close", "repeat"):
        return False
    numbers = [count[1], count[3]] if count[2] else [count[1]]
    digits = frozenset("01") if cursor.alphabet is None else cursor.declared
    if all(number and (number in digits or digits.issuperset(number)) for number in numbers):
        padded = any(len(number) > 1 and number[0] == "0" for number in numbers)
        descending = (len(numbers[0]), numbers[0]) > (len(numbers[-1]), numbers[-1])
        if padded or descending or (count[2] and cursor.text.startswith(("*", "∗", "^"), count.end())):
            return False
        reading = "a set, not as a number of repeats" if writes_sets else "a number of repeats, not as a set"
        cursor.notice("count_or_set", f"{count[0]} was read as {reading}.")
        if writes_sets:
            return False
        if count[2] or count[1] in ("0", "1"):
            cursor.set_like_counts.append(count)
    cursor.position = count.end()
    _count(cursor, count)
    return True


def _count(cursor: Cursor, count: re.Match[str]) -> None:
    emit_repeat(cursor, count[1] or "0", count[3] if count[2] else count[1])


def emit_repeat(cursor: Cursor, least: str, most: str) -> None:
    low, high = _number(cursor, least), _number(cursor, most) if most else None
    if high is not None and high < low:
        raise cursor.error(f"This asks for at least {low} repeats and at most {high}.")
    cursor.emit("repeat", Node("repeat", least=low, most=high))


def _number(cursor: Cursor, digits: str) -> int:
    if len(digits) > 12:
        raise cursor.error(f"This repeat needs more than the limit of {cursor.limits.regex_states:,} states.")
    return int(unicodedata.normalize("NFKC", digits))
