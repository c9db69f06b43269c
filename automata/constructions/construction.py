"""A construction as it was read: what it is given, and its lines, each parsed."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from automata.constructions.given import Declared
from automata.constructions.syntax import Misplaced, Node, parse
from automata.core.errors import InputError, Note
from automata.core.options import clip
from automata.core.words import Alphabet

PARTS = ("states", "start", "accepting", "rules")
LANGUAGE = "L'"
NO_WORDS = "A construction accepts no words of its own. It builds a machine from a given one."

_USUAL_NAMES = {
    "states": ("Q", "K"),
    "start": ("s", "q0", "s0", "start", "S"),
    "accepting": ("A", "F"),
    "rules": ("δ", "Δ"),
}


class Line(NamedTuple):
    number: int
    text: str
    """In the signs of `syntax`."""

    @property
    def statement(self) -> Node:
        with self.locating():
            return parse(self.text)

    @property
    def head(self) -> Node:
        return self.statement.parts[0]

    @property
    def body(self) -> Node:
        return self.statement.parts[1]

    @property
    def guard(self) -> Node | None:
        return next(iter(self.statement.parts[2:]), None)

    @property
    def name(self) -> str:
        """Of what it defines."""
        match = re.match(r"\w+'*", self.text)
        return match[0] if match else ""

    def fault(self, message: str) -> InputError:
        return InputError(f"Line {self.number}: {message}")

    @contextmanager
    def locating(self) -> Iterator[None]:
        try:
            yield
        except Misplaced as fault:
            quoted = clip(self.text[fault.start : fault.end])
            raise InputError(f'Line {self.number}, at "{quoted}": {fault.message}') from None


@dataclass(frozen=True)
class Construction:
    text: str
    """As its author wrote it."""
    alphabet: Alphabet
    given: tuple[Declared, ...]
    """Empty in an answer, which takes them from the problem, and in a single automaton."""
    lines: tuple[Line, ...]
    names: Mapping[str, str]
    """By each of `PARTS`, what its author calls it."""
    remarks: tuple[str, ...] = ()
    notices: tuple[Note, ...] = field(default=(), compare=False)
    formalism = "construction"

    def accepts(self, word: str) -> bool:
        raise InputError(NO_WORDS)

    def part_of(self, line: Line) -> str | None:
        """None for a line that defines something else."""
        return next((part for part, name in self.names.items() if name == line.name), None)

    def lines_of(self, part: str) -> list[Line]:
        return [line for line in self.lines if line.name == self.names[part]]

    @cached_property
    def definitions(self) -> Mapping[str, list[Line]]:
        found: dict[str, list[Line]] = {}
        for line in self.lines:
            found.setdefault(line.name, []).append(line)
        return found


def names_of_parts(lines: Iterable[Line], prime: str, given: Iterable[Declared]) -> dict[str, str]:
    """The first usual name that a line defines, or failing that, the first that a line mentions."""
    lines = list(lines)
    defined = {line.name for line in lines}
    mentioned = {word for line in lines for word in re.findall(r"\w+'*", line.text)}
    own = [dict(zip(PARTS, (g.states, g.start, g.accepting, g.moves), strict=True)) for g in given]
    names = {}
    for part, usual in _USUAL_NAMES.items():
        likely = [name + prime for name in (*usual, *(each[part] for each in own))]
        names[part] = next(
            (name for known in (defined, mentioned) for name in likely if name in known), likely[0]
        )
    return names
