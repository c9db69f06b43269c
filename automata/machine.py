"""The automaton as its author wrote it: names, positions, empty moves and string labels."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType

from automata.errors import InputError, Note
from automata.nfa import Nfa, members
from automata.words import Alphabet, has_named_symbols, join_word, make_alphabet, show_set, split_word

Edge = tuple[str, str, str]
"""Source, label, target. The label is a word: empty for an empty move, and usually one symbol."""

Wildcard = tuple[str, str]
"""Source and target of an edge that reads any symbol added to the alphabet later."""

Point = tuple[float, float]


@dataclass(frozen=True)
class Automaton:
    """An immutable finite automaton. Make one with `Automaton.build`, which validates it."""

    states: tuple[str, ...]
    alphabet: Alphabet
    starts: tuple[str, ...]
    accepting: frozenset[str]
    transitions: tuple[Edge, ...]
    layout: Mapping[str, Point] = field(default_factory=dict, compare=False)
    """Centres of states in pixels, y growing downwards. Any state may be missing."""
    notices: tuple[Note, ...] = field(default=(), compare=False)
    """What the reader had to interpret."""
    expression: str | None = field(default=None, compare=False)
    """The regular expression this was made from, as parsed. Its states are then ours, not the author's."""
    wildcards: tuple[Wildcard, ...] = field(default=(), compare=False)
    """Where an expression read without an alphabet had Σ, which grows with the alphabet."""

    @classmethod
    def build(
        cls,
        *,
        states: Iterable[str],
        alphabet: Iterable[str],
        starts: Iterable[str],
        accepting: Iterable[str],
        transitions: Iterable[Edge],
        layout: Mapping[str, Point] | None = None,
        notices: Iterable[Note] = (),
        expression: str | None = None,
    ) -> "Automaton":
        """Raises InputError listing every fault. An edge given twice is kept once."""
        machine = cls(
            tuple(states),
            make_alphabet(alphabet),
            tuple(dict.fromkeys(starts)),
            frozenset(accepting),
            tuple(dict.fromkeys(transitions)),
            MappingProxyType(dict(layout or {})),
            tuple(notices),
            expression,
        )
        faults = machine._faults()
        if faults:
            raise InputError(*faults)
        return machine

    def _faults(self) -> list[str]:
        known, symbols = set(self.states), set(self.alphabet)
        faults = []
        if len(known) < len(self.states):
            faults += [f"The state {s} is listed twice." for s, n in Counter(self.states).items() if n > 1]
        if not self.starts:
            faults.append("There is no start state. Mark one state as the start.")
        faults += [f"The start state {s} is not one of the states." for s in self.starts if s not in known]
        faults += [
            f"The accepting state {s} is not one of the states." for s in sorted(self.accepting - known)
        ]
        for source, label, target in self.transitions:
            if source not in known or target not in known:
                missing = target if source in known else source
                faults.append(f"The edge {source} → {target} uses {missing}, which is not one of the states.")
            if label and label not in symbols:
                foreign = [s for s in split_word(label, self.alphabet) or [label] if s not in symbols]
                if foreign:
                    faults.append(
                        f"The edge {source} → {target} reads {foreign[0]}. "
                        f"The alphabet is {show_set(self.alphabet)}."
                    )
        return faults

    @cached_property
    def nfa(self) -> Nfa:
        """The same machine over integers. State i there is `states[i]` here."""
        return Nfa(self.states, self.alphabet, self.starts, self.accepting, self.transitions)

    def accepts(self, word: str) -> bool:
        """A word with a symbol outside the alphabet is rejected."""
        return bool(self._run(word)[-1] & self.nfa.accepting)

    def trace(self, word: str) -> list[tuple[str, ...]]:
        """The states the machine is in before the first symbol and after each one, empty moves followed.

        A run that is part-way along a string label is in none of the named states.
        """
        named = len(self.states)
        return [tuple(self.states[i] for i in members(subset) if i < named) for subset in self._run(word)]

    def _run(self, word: str) -> list[int]:
        if not set(word) <= set(self.alphabet):
            word = unicodedata.normalize("NFC", word)
        return self.nfa.run(split_word(word, self.alphabet))

    def over(self, symbols: Iterable[str]) -> "Automaton":
        """The same machine, with these symbols added to its alphabet."""
        alphabet = make_alphabet((*self.alphabet, *symbols))
        if alphabet == self.alphabet:
            return self
        edges = self.transitions
        if has_named_symbols(alphabet) and not has_named_symbols(self.alphabet):
            edges = tuple((source, join_word(label, alphabet), target) for source, label, target in edges)
        added = [symbol for symbol in alphabet if symbol not in self.alphabet]
        edges += tuple((source, symbol, target) for source, target in self.wildcards for symbol in added)
        return replace(self, alphabet=alphabet, transitions=edges)

    def reachable(self) -> set[str]:
        """The states that some word leads to."""
        return _connected(self.starts, ((source, target) for source, _, target in self.transitions))

    def productive(self) -> set[str]:
        """The states from which some word is accepted."""
        return _connected(self.accepting, ((target, source) for source, _, target in self.transitions))


def _connected(origins: Iterable[str], arrows: Iterable[tuple[str, str]]) -> set[str]:
    following: dict[str, list[str]] = {}
    for source, target in arrows:
        following.setdefault(source, []).append(target)
    found = set(origins)
    pending = list(found)
    while pending:
        for target in following.get(pending.pop(), ()):
            if target not in found:
                found.add(target)
                pending.append(target)
    return found
