"""From a regular expression to an NFA with empty moves, in time proportional to the result.

This is Thompson's construction worked from the outside in. Start with one edge labelled by the whole
expression, and keep replacing an edge by the parts of its label until only symbols are left. No part
adds an edge into its source or out of its target, so the choices of a union can share both.
"""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise

from automata.core.errors import InputError, Note, OverBudget, Reading, TwoReadings
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.words import Alphabet, make_alphabet, show_set
from automata.finite.equivalence import decide
from automata.finite.machine import Automaton, Edge, Wildcard, Written
from automata.regex.cursor import Doubt, Rewriting
from automata.regex.doubts import find_doubts, notices_about_plus
from automata.regex.parser import parse
from automata.regex.printer import write_expression
from automata.regex.scanner import scan
from automata.regex.source import point_at
from automata.regex.tree import EMPTY, Node

PLUS_MEANINGS = ("union", "repeat")
EDGES_PER_STATE = 10
_MOST_DOUBTS = 4
_WORK_OF_A_COMPARISON = 100_000
_LONGEST_REWRITTEN = 200


def read_expression(
    text: str,
    alphabet: Iterable[str] | None = None,
    plus: str = "union",
    *,
    limits: Limits = DEFAULT_LIMITS,
    find_readings: bool = True,
) -> Automaton:
    """An NFA for the expression, whose `expression` is the tidy text of what was read.

    With `find_readings`, a second likely reading leaves its question in the notices, for `ask_if_doubtful`.
    """
    if plus not in PLUS_MEANINGS:
        raise InputError(f'plus is "union" or "repeat", not "{plus}".')
    if len(text.removesuffix("\n")) > limits.regex_characters:
        raise InputError(
            f"The expression has {len(text):,} characters. The limit is {limits.regex_characters:,}."
        )
    text = unicodedata.normalize("NFC", text)
    declared = None if alphabet is None else make_alphabet(alphabet)
    scanned = scan(text, declared, plus, limits)
    tree = parse(text, scanned.tokens, limits)

    symbols = make_alphabet(scanned.used) if declared is None else declared
    builder = Builder(symbols, limits)
    builder.expand(tree)
    notices = [*scanned.notices.values(), *notices_about_plus(scanned)]
    if builder.wildcards and declared is None:
        message = f"No alphabet was given, so Σ is {show_set(symbols)} and any symbol it is compared over."
        notices.append(Note("open_alphabet", message))
    machine = Automaton.build(
        states=builder.states,
        alphabet=symbols,
        starts=builder.states[:1],
        accepting=builder.states[1:2],
        transitions=builder.edges,
        notices=notices,
        expression=write_expression(tree, symbols),
    )
    wildcards = tuple(dict.fromkeys(builder.wildcards)) if declared is None else ()
    machine = replace(machine, wildcards=wildcards, written=Written(text, plus))
    read = partial(read_expression, alphabet=declared, plus=plus, limits=limits, find_readings=False)
    for doubt in islice(find_doubts(scanned), _MOST_DOUBTS) if find_readings else ():
        if question := _question(text, doubt, machine, read):
            return replace(machine, notices=(*question, *machine.notices))
    return machine


def _question(text: str, doubt: Doubt, machine: Automaton, read: Callable[[str], Automaton]) -> list[Note]:
    """Nothing if the other reading is no expression, or is shown to have the same language."""
    try:
        other = read(doubt.other.of(text))
        if decide(machine, other, Budget(_WORK_OF_A_COMPARISON)).comparison.equivalent:
            return []
    except OverBudget:
        pass
    except InputError:
        return []
    readings = [Reading(way.meaning, _remedy(text, way)) for way in (doubt.other, doubt.taken)]
    return TwoReadings.of(doubt.question, *readings).notes


def _remedy(text: str, way: Rewriting) -> str:
    """The whole expression written anew, or if that is long, the first change to make."""
    whole = way.of(text)
    if len(whole) <= _LONGEST_REWRITTEN and "\n" not in whole:
        return f"write {whole}"
    (start, end), spelling = min(way.changes.items())
    change = f"write {spelling} for" if spelling else "remove"
    return point_at(text, start, f"{change} {text[start:end].strip()} wherever you mean that.")


class Builder:
    """The NFA so far. Its first state is the start and its second accepts."""

    def __init__(self, alphabet: Alphabet, limits: Limits) -> None:
        self.alphabet = alphabet
        self.limits = limits
        self.states = ["q0", "q1"]
        self.edges: list[Edge] = []
        self.wildcards: list[Wildcard] = []
        self.pending: list[tuple[str, Node, str]] = []

    def expand(self, tree: Node) -> None:
        self.pending.append(("q0", tree, "q1"))
        most_edges = EDGES_PER_STATE * self.limits.regex_states
        expanded = 0
        while self.pending:
            self._replace(*self.pending.pop())
            expanded += 1
            if max(expanded, len(self.edges)) > most_edges:
                raise _too_large(most_edges, "edges")

    def _replace(self, source: str, node: Node, target: str) -> None:
        if node.kind == "empty":
            self.edges.append((source, "", target))
        elif node.kind == "one_of":
            self.edges += [(source, symbol, target) for symbol in node.symbols]
        elif node.kind == "none_of":
            excluded = frozenset(node.symbols)
            self.edges += [(source, symbol, target) for symbol in self.alphabet if symbol not in excluded]
            self.wildcards.append((source, target))
        elif node.kind == "union":
            self.pending += [(source, part, target) for part in reversed(node.parts)]
        elif node.kind == "sequence":
            self._chain([source, *self._new_states(len(node.parts) - 1), target], node.parts)
        elif node.kind == "repeat":
            self._repeat(source, node, target)

    def _repeat(self, source: str, node: Node, target: str) -> None:
        (part,) = node.parts
        if node.most is None and node.least == 0:
            (loop,) = self._new_states(1)
            self._chain([source, loop, loop, target], [EMPTY, part, EMPTY])
        elif node.most is None:
            stops = self._new_states(node.least + 1)
            self._chain([source, *stops, target], [EMPTY, *[part] * node.least, EMPTY])
            self.edges.append((stops[-1], "", stops[-2]))
        elif node.most == 0:
            self.edges.append((source, "", target))
        else:
            stops = [source, *self._new_states(node.most - 1), target]
            self._chain(stops, [part] * node.most)
            self.edges += [(stop, "", target) for stop in stops[node.least : -1]]

    def _chain(self, stops: Sequence[str], parts: Sequence[Node]) -> None:
        links = [(here, part, there) for (here, there), part in zip(pairwise(stops), parts, strict=True)]
        self.pending += reversed(links)

    def _new_states(self, count: int) -> list[str]:
        first = len(self.states)
        if first + count > self.limits.regex_states:
            raise _too_large(self.limits.regex_states, "states")
        self.states += [f"q{number}" for number in range(first, first + count)]
        return self.states[first:]


def _too_large(limit: int, what: str) -> InputError:
    return InputError(
        f"With its repeats written out, the expression needs more than the limit of {limit:,} {what}."
    )
