"""The automaton as its author wrote it: names, positions, empty moves and string labels."""

import unicodedata
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

from automata.core.drawing import Drawing, LabelledEdge, Point
from automata.core.errors import InputError, Note
from automata.core.graphs import adjacency, connected
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import Alphabet, has_named_symbols, join_word, make_alphabet, show_set, split_word
from automata.finite.graph import Graph
from automata.finite.nfa import Nfa

Edge = tuple[str, str, str]
"""Source, label, target. The label is a word: empty for an empty move, and usually one symbol."""

Wildcard = tuple[str, str]
"""Source and target of an edge that reads any symbol added to the alphabet later."""

NO_LAYOUT: Mapping[str, Point] = MappingProxyType({})


class Written(NamedTuple):
    """The text that a machine was made from, as its author typed it."""

    text: str
    plus: str = "union"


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
    captions: tuple[tuple[str, str], ...] = field(default=(), compare=False)
    """States, each with the text written beside it. JFLAP puts the set of a subset construction there."""
    bends: Mapping[tuple[str, str], float] = field(default_factory=dict, compare=False)
    """As `Drawing.bends`."""
    written: Written | None = field(default=None, compare=False)
    """A regular expression if `expression` is set, and otherwise a language expression."""
    needs_elimination: bool = field(default=False, compare=False)
    """Whether `expression` is our work, from a drawing that has expressions on several edges."""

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
        string_labels: bool = True,
    ) -> "Automaton":
        """Raises InputError listing every fault. An edge given twice is kept once.

        Without `string_labels`, a label of several symbols is a fault too.
        """
        machine = cls(
            tuple(states),
            make_alphabet(alphabet),
            tuple(dict.fromkeys(starts)),
            frozenset(accepting),
            tuple(dict.fromkeys(transitions)),
            MappingProxyType(dict(layout)) if layout else NO_LAYOUT,
            tuple(notices),
            expression,
        )
        if not machine._plainly_valid() and (faults := machine._faults(string_labels)):
            raise InputError(*faults)
        return machine

    def _plainly_valid(self) -> bool:
        """A quick check that nearly every machine passes. It leaves string labels to `_faults`."""
        known, labels = set(self.states), {"", *self.alphabet}
        for source, label, target in self.transitions:
            if source not in known or label not in labels or target not in known:
                return False
        return (
            len(known) == len(self.states)
            and bool(self.starts)
            and known.issuperset(self.starts)
            and known >= self.accepting
        )

    def _faults(self, string_labels: bool) -> list[str]:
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
            if label != "" and label not in symbols:
                word = split_word(label, self.alphabet) if string_labels else ()
                foreign = [s for s in word or [label] if s not in symbols]
                if foreign:
                    faults.append(
                        f"The edge {source} → {target} reads {foreign[0]}. "
                        f"The alphabet is {show_set(self.alphabet)}."
                    )
        return faults

    def __getstate__(self) -> dict[str, object]:
        """For copying and pickling: the fields without the caches, and the layout as a plain dictionary."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__} | {
            "layout": dict(self.layout)
        }

    @cached_property
    def graph(self) -> Graph:
        """The same machine over integers. State i there is `states[i]` here."""
        return Graph(self.states, self.alphabet, self.starts, self.accepting, self.transitions)

    @cached_property
    def nfa(self) -> Nfa:
        """The graph as bit sets. Raises OverBudget for a machine too large for them."""
        return Nfa(self.graph)

    @cached_property
    def drawing(self) -> Drawing:
        edges = tuple(LabelledEdge(source, (label,), target) for source, label, target in self.transitions)
        return Drawing(
            self.states,
            self.starts,
            self.accepting,
            edges,
            self.alphabet,
            layout=self.layout,
            bends=self.bends,
        )

    @property
    def formalism(self) -> str:
        """What its author wrote."""
        if self.expression is not None:
            return "regex"
        return "language" if self.written else "finite"

    def budget(self) -> Budget:
        """The usual allowance of work, and on top of it enough for a DFA of this size."""
        return Budget(DEFAULT_LIMITS.work + 8 * (2 * len(self.states) + len(self.transitions)))

    def accepts(self, word: str) -> bool:
        """A word with a symbol outside the alphabet is rejected."""
        return not self.graph.accepting.isdisjoint(deque(self._run(word), maxlen=1)[0])

    def trace(self, word: str) -> list[tuple[str, ...]]:
        """The states the machine is in before the first symbol and after each one, empty moves followed.

        A run that is part-way along a string label is in none of the named states.
        """
        named = len(self.states)
        return [tuple(self.states[i] for i in sorted(current) if i < named) for current in self._run(word)]

    def _run(self, word: str) -> Iterator[set[int]]:
        if not word.isascii() and not set(word) <= set(self.alphabet):
            word = unicodedata.normalize("NFC", word)
        return self.graph.run(split_word(word, self.alphabet))

    def over(self, symbols: Iterable[str]) -> "Automaton":
        """The same machine, with these symbols added to its alphabet."""
        if symbols == self.alphabet:
            return self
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
        return connected(self.starts, adjacency((source, target) for source, _, target in self.transitions))

    def productive(self) -> set[str]:
        """The states from which some word is accepted."""
        return connected(
            self.accepting, adjacency((target, source) for source, _, target in self.transitions)
        )
