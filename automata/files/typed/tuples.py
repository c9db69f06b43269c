"""A definition such as `G = (V, Σ, R, S)`, in any brackets, alone or in a sentence."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from automata.files.markup import Line
from automata.files.names import split_outside

_OPENING = re.compile(r"([^→>|=({⟨<]{0,120}=? *)([({⟨<])")
_CLOSERS = dict(zip("({⟨<", ")}⟩>", strict=True))
_MOST_LINES = 100
_LONGEST = 20_000


class Definition(NamedTuple):
    parts: list[str]
    rest: str
    """What follows, without the words that lead from the tuple to the next declaration."""


def find_tuple(line: str, sizes: Collection[int]) -> Definition | None:
    """None unless the line's first bracket opens a tuple with one of these numbers of parts."""
    if len(line) > _LONGEST or not (opening := _OPENING.match(line)):
        return None
    end = _end(line, opening)
    parts = split_outside(line[opening.end() : end], ",") if end > 0 else []
    if len(parts) not in sizes or not all(parts) or re.search("[→>(]", parts[0][:1] + parts[0].split("{")[0]):
        return None
    sets = sum(part.startswith("{") for part in parts)
    is_plain = 0 < sets < len(parts) or "Σ" in parts
    if not is_plain and (opening[2] == "{" or not opening[1].rstrip().endswith(("=", ":", " is"))):
        return None
    rest = line[end + 1 :].lstrip(" ,.:;")
    return Definition(parts, re.sub(r"\A(?:[a-z]{2,}[,:]? ){1,12}(?=\S{1,4} ?(?:=|-+>|→))", "", rest))


def _end(line: str, opening: re.Match[str]) -> int:
    """Where the tuple closes. Brackets may be symbols too, so if they do not pair up, it is at the last."""
    opener, depth = opening[2], 0
    for place in range(opening.start(2), len(line) if opener != "<" else 0):
        depth += (line[place] == opener) - (line[place] == _CLOSERS[opener])
        if not depth:
            return place
    return line.rfind(_CLOSERS[opener])


def with_whole_tuples(lines: list[Line], sizes: Collection[int]) -> Iterator[Line]:
    """The first tuple that is left open on its line is joined with the lines down to its end."""
    for first, (number, text) in enumerate(lines[:_MOST_LINES]):
        opening = _OPENING.match(text)
        if not opening or "=" not in opening[1] or opening[2] not in "(⟨":
            continue
        opener, depth = opening[2], 0
        for last, (_, below) in enumerate(lines[first : first + _MOST_LINES], first):
            depth += below.count(opener) - below.count(_CLOSERS[opener])
            if depth <= 0:
                whole = "  ".join(text for _, text in lines[first : last + 1])
                if last > first and find_tuple(whole, sizes):
                    return iter([*lines[:first], (number, whole), *lines[last + 1 :]])
                break
    return iter(lines)
