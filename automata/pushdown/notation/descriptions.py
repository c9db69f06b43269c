"""States that a typed pushdown automaton describes in words, as in `q: matches each b`."""

import re
from typing import NamedTuple

from automata.files.names import strip_marks
from automata.files.typed.declarations import items
from automata.pushdown.notation.declarations import declared_role
from automata.pushdown.notation.moves import read_moves

DESCRIBED = re.compile(
    r"(?:[Ss]tate )?([\w']{1,20})(?: ?[:=]| -+| is| ?(?=\()) ?((?=.*[A-Za-z]{3})[^>→/={]{3,300})"
)
NEXT_DESCRIPTION = re.compile(r"(?:[,;.]|,? and) (?=[A-Za-z]_?[\dA-Za-z]?(?::| is) )")


class Described(NamedTuple):
    """A line such as `q: matches each b`, which is about a state if the moves have one of that name."""

    number: int
    text: str
    name: str
    words: str
    may_be_title: bool


def description(text: str) -> re.Match[str] | None:
    """`start: first` and `accept: final state` are declarations, even if a state has that name."""
    described = DESCRIBED.fullmatch(text)
    if not described or read_moves(text) or re.search(r"\([^()]*,[^()]*,", text):
        return None
    name, words = described.groups()
    is_phrase = " " in words or words.startswith("(")
    return described if declared_role(name, words) is None or (len(name) < 4 and is_phrase) else None


def described_states(value: str) -> list[str]:
    """In `p (start), q (pushing) and r (accepting)`, the remarks that mark a state stay with it."""
    if '"' in value or not re.search(r"\w ?\([a-z]{3}", value):
        return items(value)
    described = re.findall(r"(?!and\b)([^\s,(){}]++)(?: ?(\([^()]*\)))?", value.replace(" and ", ", "))
    return [
        f"{name} {remark}" if strip_marks(f"{name} {remark}").name == name else name
        for name, remark in described
    ]
