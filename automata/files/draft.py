"""A machine as a reader finds it, before its labels are understood and its faults are counted.

Readers only say what the file holds. The rules that all formats share live here: the limits, the
alphabet, states that share a name, and one refusal that lists every fault.
"""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from automata.core.drawing import Point
from automata.core.errors import InputError, Note, Reading, TwoReadings
from automata.core.options import NO_ACCEPTING, Options, check_limit, clip
from automata.core.words import Alphabet, has_named_symbols, make_alphabet, show_set
from automata.files.labels import LabelError, LabelReader, Word, jflap_words, names_every_symbol
from automata.files.names import QUOTED
from automata.finite.machine import Automaton, Edge
from automata.finite.notation.native import FARTHEST


class _Drawn(NamedTuple):
    source: str
    label: str | None
    target: str
    place: str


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
        self.edges: list[_Drawn] = []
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
        self._layout: dict[str, Point] = {}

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
            self._layout[key] = point

    def bring_into_view(self) -> None:
        """For formats whose origin is not the top left corner."""
        left, top = (min((point[axis] for point in self._layout.values()), default=0) for axis in (0, 1))
        self._layout = {key: (x - left + 80, y - top + 100) for key, (x, y) in self._layout.items()}

    def add_edge(self, source: str, label: str | None, target: str, place: str = "") -> None:
        """`place` is where the file has the edge, such as "Line 3". None is a missing label."""
        self.edges.append(_Drawn(source, label, target, place))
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

    def finish(self) -> Automaton:
        """Raises InputError listing every fault."""
        self._make_names_distinct()
        self._check_states()
        binding = self.alphabet if self.options.alphabet is None else self.options.alphabet
        edges = self._read_edges(binding)
        if self.faults:
            raise InputError(*self.faults)
        limits, names = self.options.limits, self.names
        if not self.accepting and self.accept_hint:
            self.notice(NO_ACCEPTING.code, f"{NO_ACCEPTING.message} {self.accept_hint}")
        if extra := sorted(set(self.alphabet or ()) - set(binding or ())):
            self.notice(
                "unused_symbols", f"The file's alphabet also has {show_set(extra)}, which no edge reads."
            )
        if binding is None:
            binding = make_alphabet({s for _, word, _ in edges for s in word}.union(self.spare_symbols))
            check_limit(len(binding), limits.symbols, "symbols")
        inner_states = sum(len(word) - 1 for _, word, _ in edges if word)
        check_limit(len(names) + inner_states, limits.states, "states, counting the steps inside long labels")
        # An edge calls a state by a short key in the file, but by its whole name wherever we write it.
        spelt_out = sum(len(names[p]) + len(names[q]) + sum(map(len, word)) for p, word, q in edges)
        check_limit(spelt_out, 5 * limits.file_bytes, "characters in the names on its edges")
        space = " " if has_named_symbols(binding) else ""
        transitions: list[Edge] = [(names[p], space.join(word), names[q]) for p, word, q in edges]
        machine = Automaton.build(
            states=names.values(),
            alphabet=binding,
            starts=[names[key] for key in self.starts],
            accepting=[names[key] for key in self.accepting],
            transitions=transitions,
            layout={names[key]: point for key, point in self._layout.items() if key in names},
            notices=dict.fromkeys(self.notices),
        )
        captions = tuple((names[key], text) for key, text in self.captions.items() if text and key in names)
        return replace(machine, captions=captions) if captions else machine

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

    def _check_states(self) -> None:
        if not self.names:
            self.faults.append("The automaton is empty: it has no states, and so no start state.")
        elif not self.starts:
            self.faults.append(f"There is no start state. {self.start_hint}")
        for role, keys in (("start", self.starts), ("accepting", self.accepting)):
            missing = [key for key in keys if key not in self.names]
            self.faults += [f"The {role} state {clip(key)} is not one of the states." for key in missing]

    def _read_edges(self, alphabet: Alphabet | None) -> list[tuple[str, Word, str]]:
        limits = self.options.limits
        labels = list(dict.fromkeys(edge.label for edge in self.edges if edge.label is not None))
        reader = LabelReader(alphabet, labels, limits.symbols)
        readings: dict[str, list[Word] | LabelError] = {}
        used: set[str] = set()
        total = 0
        # Without an alphabet, Σ depends on all the other labels, so it is read last.
        for label in sorted(labels, key=names_every_symbol):
            if alphabet is None and not reader.everything and names_every_symbol(label):
                reader.everything = sorted(used)
            try:
                readings[label] = words = self._read_label(label, reader)
            except LabelError as error:
                readings[label] = error
            else:
                total += len(words)
                check_limit(total, limits.edges, "edges")
                used.update(*words)
        self.notices += [Note("label_reading", f"The label {clip(doubt, 200)}") for doubt in reader.doubts]

        edges: list[tuple[str, Word, str]] = []
        for edge in self.edges:
            for end in dict.fromkeys((edge.source, edge.target)):
                if end not in self.names:
                    self._edge_fault(edge, f"uses {clip(end)}, which is not one of the states.")
            if edge.label is None:
                self._edge_fault(edge, "has no label. Give it a symbol, or ε for the empty move.")
            elif isinstance(reading := readings[edge.label], LabelError):
                self._edge_fault(edge, str(reading))
            else:
                edges += [(edge.source, word, edge.target) for word in reading]
                check_limit(len(edges), limits.edges, "edges")
        return edges

    def _read_label(self, label: str, reader: LabelReader) -> list[Word]:
        if self.exact and (word := self._declared_word(label)) is not None:
            if not reader.named and self.alphabet and has_named_symbols(self.alphabet):
                word = tuple("".join(word))
            reader.check(word, label)
            return [word]
        if not self.from_jflap:
            words = reader.read(label)
            if label.isspace() and words == [()]:
                self.notice("blank_label", "A label that is only a space was read as the empty move.")
            return words
        strict = jflap_words(label, reader.limit) if not reader.named else [tuple(label.split())]
        if self.options.labels == "jflap":
            for word in strict:
                reader.check(word, label)
            return strict
        words = reader.read(label)
        if set(words) != set(strict):
            self.notice(
                "label_reading",
                f'The label "{clip(label)}" was read as {_describe(words)}. '
                f"JFLAP itself reads it as {_describe(strict)}.",
            )
        return words

    def _declared_word(self, label: str) -> Word | None:
        symbols = self.alphabet or ()
        word = tuple(label.split() if has_named_symbols(symbols) else label)
        return word if set(word) <= set(symbols) else None

    def _edge_fault(self, edge: _Drawn, fault: str) -> None:
        source, target = (clip(self.names.get(end, end)) for end in (edge.source, edge.target))
        opening = f"{edge.place}: the" if edge.place else "The"
        self.faults.append(f"{opening} edge {source} → {target} {fault}")


def _describe(words: list[Word]) -> str:
    if len(words) != 1:
        return clip(" or ".join("".join(word) or "the empty move" for word in words), 120) or "no edge"
    if len(words[0]) > 1:
        return f"{len(words[0])} symbols in a row"
    return f'the symbol "{words[0][0]}"' if words[0] else "the empty move"
