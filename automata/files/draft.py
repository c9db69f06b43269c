"""A drawing as a reader finds it, before its labels are understood and its faults are counted.

Readers only say what the file holds. What the labels mean is for each formalism to say.
"""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import copy
from typing import NamedTuple

from automata.core.drawing import Point
from automata.core.errors import Note, Reading, TwoReadings
from automata.core.options import Options, check_limit, clip
from automata.core.words import Alphabet, make_alphabet
from automata.files.names import QUOTED
from automata.files.native import FARTHEST


class DrawnEdge(NamedTuple):
    source: str
    label: str | None
    target: str
    place: str
    fields: Mapping[str, str]
    """By the file's own names, if it keeps the parts of a label apart."""


class Draft:
    """States are known by a key, which is whatever the file's edges call them."""

    def __init__(
        self, options: Options, *, start_hint: str = "Mark one state as the start.", accept_hint: str = ""
    ) -> None:
        self.options = options
        self.start_hint = start_hint
        self.accept_hint = accept_hint
        self.names: dict[str, str] = {}
        self.starts: list[str] = []
        self.accepting: list[str] = []
        self.edges: list[DrawnEdge] = []
        self.faults: list[str] = []
        self.notices: list[Note] = []
        self.alphabet: Alphabet | None = None
        """The alphabet that the file declares."""
        self.spare_symbols: list[str] = []
        """Symbols that belong to the alphabet even if no edge reads them."""
        self.exact = False
        """Whether a program wrote the labels, so that one which is a word means just that word."""
        self.from_jflap = False
        self.captions: dict[str, str] = {}
        self.layout: dict[str, Point] = {}

    def add_state(
        self, key: str, name: str | None = None, *, start: bool = False, accepting: bool = False
    ) -> None:
        if key in self.names:
            self.faults.append(f"The state {clip(name or key)} is listed twice.")
        self.names[key] = key if name is None else name
        check_limit(len(self.names), self.options.limits.states, "states")
        if start:
            self.starts.append(key)
        if accepting:
            self.accepting.append(key)

    def place(self, key: str, x: object, y: object) -> None:
        """Positions do not affect the language, so one that makes no sense is left out."""
        try:
            point = float(str(x)), float(str(y))
        except ValueError:
            return
        if all(abs(value) < FARTHEST for value in point):
            self.layout[key] = point

    def bring_into_view(self) -> None:
        """For formats whose origin is not the top left corner."""
        left, top = (min((point[axis] for point in self.layout.values()), default=0) for axis in (0, 1))
        self.layout = {key: (x - left + 80, y - top + 100) for key, (x, y) in self.layout.items()}

    def add_edge(
        self, source: str, label: str | None, target: str, place: str = "", fields: Mapping[str, str] = {}
    ) -> None:
        """`place` is where the file has the edge, such as "Line 3". None is a missing label."""
        self.edges.append(DrawnEdge(source, label, target, place, fields))
        check_limit(len(self.edges), self.options.limits.edges, "edges")

    def declare(self, symbols: Iterable[str], *, exact: bool = False) -> None:
        self.alphabet, self.exact = make_alphabet(symbols), exact
        check_limit(len(self.alphabet), self.options.limits.symbols, "symbols")

    def declare_from_comment(self, text: str) -> None:
        """Our DOT and TikZ files record their alphabet in a comment."""
        if match := re.search(rf"Nerode alphabet: (\[(?>(?:{QUOTED}(?:, )?)*)\])", text):
            with suppress(json.JSONDecodeError):
                self.declare(json.loads(match[1]), exact=True)

    def notice(self, code: str, message: str) -> None:
        self.notices.append(Note(code, message))

    def ask(self, doubt: str, *readings: Reading) -> None:
        self.notices += TwoReadings.of(doubt, *readings).notes

    def copy(self) -> "Draft":
        """For a formalism to add to, so that the next one to try the file finds it as it was."""
        other = copy(self)
        other.names, other.starts = dict(self.names), list(self.starts)
        other.faults, other.notices = list(self.faults), list(self.notices)
        return other

    def check_states(self) -> None:
        """Tells namesakes apart, and adds a fault for each mark that is missing or is on no state."""
        self._make_names_distinct()
        if not self.names:
            self.faults.append("The automaton is empty: it has no states, and so no start state.")
        elif not self.starts:
            self.faults.append(f"There is no start state. {self.start_hint}")
        for role, keys in (("start", self.starts), ("accepting", self.accepting)):
            missing = [key for key in keys if key not in self.names]
            self.faults += [f"The {role} state {clip(key)} is not one of the states." for key in missing]

    def named_layout(self) -> dict[str, Point]:
        return {self.names[key]: point for key, point in self.layout.items() if key in self.names}

    def describe(self, source: str, target: str, place: str, noun: str = "edge") -> str:
        """How a fault in an edge begins."""
        source, target = (clip(self.names.get(end, end)) for end in (source, target))
        opening = f"{place}: the" if place else "The"
        return f"{opening} {noun} {source} → {target}"

    def _make_names_distinct(self) -> None:
        taken, copies = set(self.names.values()), dict[str, int]()
        for key, name in self.names.items():
            if name in copies:
                other = name
                while other in taken:
                    copies[name] += 1
                    other = f"{name} ({copies[name]})"
                taken.add(other)
                self.names[key] = other
                self.notice(
                    "same_name", f"Two states are named {clip(name)}. One is called {clip(other)} here."
                )
            copies.setdefault(name, 1)
