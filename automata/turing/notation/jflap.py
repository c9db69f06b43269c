"""JFLAP's Turing machines, with several tapes, wildcards, variables and building blocks.

A block holds a machine of its own, and hands control back to its own edges when nothing inside matches. A
variable remembers a symbol. Both are spelt out: a state here is a path of blocks, with the values of the
variables that can still be used.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element

from automata.core.errors import InputError
from automata.core.graphs import adjacency, connected
from automata.core.options import Options, check_limit, clip
from automata.core.wording import listing
from automata.files.draft import Draft
from automata.files.jflap.reader import field
from automata.turing.machine import ANY, BLANK, ONE_WAY, SHIFTS
from automata.turing.notation import endings
from automata.turing.notation.draft import Edge, TuringDraft
from automata.turing.notation.labels import ANYTHING, BLANK_SIGNS, Action, Label, Reads

_DEEPEST = 50
_ASSIGNS = "}"
"""In `a,b}w`. Among the symbols that an action reads, `}w` stands for the variable that it sets."""

Values = tuple[tuple[str, str], ...]


class _Level(NamedTuple):
    """One machine: the whole one, or that of a block."""

    element: Element
    prefix: str
    """Of the keys of its states."""
    name: str
    outer: tuple[str, ...]
    """The keys of the blocks that it is in, innermost first."""


def read(root: Element, options: Options) -> TuringDraft:
    draft = TuringDraft(Draft(options, start_hint="In JFLAP, right-click a state and choose Initial."))
    tapes = field(root, "tapes") or "1"
    if not (tapes.isascii() and tapes.isdigit() and len(tapes) < 7 and int(tapes)):
        raise InputError(f"The number of tapes is {clip(tapes)}, which is no number of tapes.")
    draft.tapes = int(tapes)
    check_limit(draft.tapes, options.limits.tapes, "tapes")
    if (declared := root.find("alphabet")) is not None:
        draft.drawing.declare(symbol.text or "" for symbol in declared)
    if root.find("leftend") is not None:
        draft.tape = ONE_WAY
    _Blocks(root, draft).flatten()
    if variables := {s[1:] for s in draft.read_symbols() if len(s) > 1 and s[0] == _ASSIGNS}:
        _spell_out_variables(draft, variables)
    endings.mark_rejecting(draft)
    endings.remark_on_moves_never_taken(draft)
    _remark_on_symbols(draft)
    return draft


class _Blocks:
    def __init__(self, root: Element, draft: TuringDraft) -> None:
        self.draft, self.drawing = draft, draft.drawing
        self.top = root if (automaton := root.find("automaton")) is None else automaton
        self.machines = {element.tag: element for element in root.iter() if _states(element)}
        self.entries: dict[str, str] = {}
        """By the key of a block, that of the start of its machine."""
        self.outer: dict[str, tuple[str, ...]] = {}
        self.edges: dict[str, list[Edge]] = {}

    def flatten(self) -> None:
        levels = [_Level(self.top, "", "", ())]
        for level in levels:
            levels += self._add_states(level)
            for edge in level.element.findall("transition"):
                source, target = (level.prefix + field(edge, end) for end in ("from", "to"))
                self.draft.add(source, self._label(edge), target)
        for each in self.draft.edges:
            self.edges.setdefault(each.source, []).append(each)
        _remark_on_overlaps(self.draft, self.edges)
        if not self.entries:
            return
        self.draft.edges = []
        for key in self.entries:
            del self.drawing.names[key]
        self.drawing.layout.clear()
        self.drawing.starts[:] = map(self._entered, self.drawing.starts)
        for key in self.drawing.names:
            for label, target in self._moves_from(key):
                self.draft.add(key, label, self._entered(target))
        message = "Building blocks were spelt out. Each of their states is named after its block."
        self.drawing.notice("blocks", message)

    def _add_states(self, level: _Level) -> Iterator[_Level]:
        """Gives the levels inside it. An accepting block is never entered, since the machine stops there."""
        drawing = self.drawing
        for state in _states(level.element):
            key = level.prefix + state.get("id", "").strip()
            if key in drawing.names:
                drawing.faults.append(f"The id {clip(state.get('id', ''))} is given twice.")
            self.draft.state(key)
            drawing.names[key] = name = level.name + (state.get("name") or f"q{state.get('id', '')}")
            drawing.place(key, field(state, "x"), field(state, "y"))
            self.outer[key] = level.outer
            start, accepting = (state.find(mark) is not None for mark in ("initial", "final"))
            if level.outer and start:
                self.entries[level.outer[0]] = key
            elif not level.outer:
                drawing.starts += [key] * start
                drawing.accepting += [key] * accepting
            inner = self._inner_machine(level, field(state, "tag").lower())
            if inner is not None and key not in drawing.accepting:
                if len(level.outer) >= _DEEPEST:
                    raise InputError(f"The blocks hold each other, or are more than {_DEEPEST} deep.")
                if all(each.find("initial") is None for each in _states(inner)):
                    drawing.faults.append(f"The block {clip(name)} has no start state.")
                yield _Level(inner, f"{key}/", f"{name}.", (key, *level.outer))

    def _inner_machine(self, level: _Level, tag: str) -> Element | None:
        """The one beside the block, or else one of that name anywhere. None if it is empty."""
        own = next((element for element in level.element if element.tag == tag), None)
        inner = self.machines.get(tag) if own is None else own
        return inner if inner is not None and _states(inner) else None

    def _entered(self, key: str) -> str:
        while key in self.entries:
            key = self.entries[key]
        return key

    def _moves_from(self, key: str) -> Iterator[tuple[Label, str]]:
        """Its own, and those of the blocks around it for the symbols that are left. Blocks have one tape."""
        left = ANYTHING
        for source in (key, *self.outer[key]):
            edges = self.edges.get(source, ())
            for _, (first, *others), target, _ in edges:
                if (reads := _both(first.reads, left)).negated or _plain(reads):
                    yield (first._replace(reads=reads), *others), target
            for edge in edges:
                reads = edge.label[0].reads
                left = _both(Reads(_plain(reads), not reads.negated), left)

    def _label(self, edge: Element) -> Label:
        parts = {(part.tag, part.get("tape", "1")): part.text or "" for part in edge}
        actions = []
        for tape in map(str, range(1, (self.draft.tapes or 1) + 1)):
            read, write, way = (parts.get((tag, tape), "") for tag in ("read", "write", "move"))
            if edge.get("block") == "true":
                write, way = ANY, "S"
            if (way := way.strip().upper() or "R") not in SHIFTS:
                self.drawing.faults.append(f"A move goes {clip(way)}, which is not L, R or S.")
            actions.append(Action(self._reads(read), None if write == ANY else write or BLANK, way))
        return tuple(actions)

    def _reads(self, read: str) -> Reads:
        if read == ANY:
            return ANYTHING
        if read.startswith("!"):
            return Reads((read[1:] or BLANK,), negated=True)
        if len(read) < 2 or read in self.draft.alphabet:
            return Reads((read or BLANK,))
        listed, _, variable = read.partition(_ASSIGNS)
        symbols = [symbol.strip() or BLANK for symbol in listed.split(",")]
        if any(len(symbol) > 1 for symbol in symbols):
            self.drawing.faults.append(f"A move reads {clip(read)}, but a head sees one symbol.")
        return Reads((*symbols, *([_ASSIGNS + variable.strip()] if variable else ())))


def _states(element: Element) -> list[Element]:
    return [child for child in element if child.tag in ("state", "block")]


def _plain(reads: Reads) -> tuple[str, ...]:
    return tuple(symbol for symbol in reads.symbols if len(symbol) == 1 or symbol[0] != _ASSIGNS)


def _both(first: Reads, second: Reads) -> Reads:
    """What both match. The first keeps its variable."""
    if first.negated and second.negated:
        return Reads(tuple(dict.fromkeys(first.symbols + second.symbols)), negated=True)
    listed, other = (second, first) if first.negated else (first, second)
    dropped = {symbol for symbol in _plain(listed) if (symbol in other.symbols) == other.negated}
    return Reads(tuple(symbol for symbol in listed.symbols if symbol not in dropped))


def _spell_out_variables(draft: TuringDraft, variables: set[str]) -> None:
    drawing, edges = draft.drawing, draft.edges
    check_limit(len(variables), draft.options.limits.tapes, "variables")
    live = {variable: _where_live(variable, edges) for variable in variables}
    leaving: dict[str, list[Edge]] = {}
    for edge in edges:
        leaving.setdefault(edge.source, []).append(edge)
    names, draft.edges = dict(drawing.names), []
    pending: list[tuple[str, Values]] = [(key, ()) for key in names]
    keys = {state: state[0] for state in pending}
    for source, values in pending:
        for _, label, target, _ in leaving.get(source, ()):
            for plain, after in _with_values(label, dict(values)):
                kept = tuple(sorted(pair for pair in after.items() if target in live[pair[0]]))
                kept = kept if target in names and target not in drawing.accepting else ()
                if kept and (target, kept) not in keys:
                    shown = ", ".join(f"{variable}={value}" for variable, value in kept)
                    keys[target, kept] = key = draft.state(f"{target} {shown}")
                    drawing.names[key] = f"{names[target]} ({shown})"
                    pending.append((target, kept))
                draft.add(keys[source, values], plain, keys.get((target, kept), target))
    # A state that is only ever entered with a value has no use without one.
    reached = connected(drawing.starts, adjacency((edge.source, edge.target) for edge in draft.edges))
    idle = {source for source, values in keys if values and source not in reached}
    draft.edges = [edge for edge in draft.edges if idle.isdisjoint((edge.source, edge.target))]
    drawing.names = {key: name for key, name in drawing.names.items() if key not in idle}
    message = f"A state that needs the variable {listing(sorted(variables))} has a copy for each value."
    drawing.notice("variables", message)


def _where_live(variable: str, edges: list[Edge]) -> set[str]:
    """The states from which it can be used before it is set again."""
    keeping = [e for e in edges if not any(_ASSIGNS + variable in a.reads.symbols for a in e.label)]
    using = [e.source for e in keeping if any(variable in (a.write, *a.reads.symbols) for a in e.label)]
    return connected(using, adjacency((edge.target, edge.source) for edge in keeping))


def _with_values(label: Label, values: Mapping[str, str]) -> Iterator[tuple[Label, dict[str, str]]]:
    """For each symbol that the label can read into a variable, the plain label and the values after it."""

    def choices(action: Action) -> list[tuple[Reads, dict[str, str]]]:
        symbols = tuple(values.get(symbol, symbol) for symbol in _plain(action.reads))
        if len(symbols) == len(action.reads.symbols):
            return [(Reads(symbols, action.reads.negated), {})]
        return [(Reads((symbol,)), {action.reads.symbols[-1][1:]: symbol}) for symbol in symbols]

    for chosen in product(*map(choices, label)):
        after = {**values, **{variable: symbol for _, new in chosen for variable, symbol in new.items()}}
        actions = zip(chosen, label, strict=True)
        yield (
            tuple(Action(reads, after.get(a.write or "", a.write), a.direction) for (reads, _), a in actions),
            after,
        )


def _remark_on_overlaps(draft: TuringDraft, edges: Mapping[str, list[Edge]]) -> None:
    for source, leaving in edges.items():
        reads = [edge.label[0].reads for edge in leaving if len(edge.label) == 1]
        wild = next((each for each in reads if each.negated), None)
        others = (_both(each, wild) for each in reads if each is not wild) if wild else ()
        if any(each.negated or each.symbols for each in others):
            state = clip(draft.drawing.names.get(source, source))
            message = f"In {state}, a wildcard matches a symbol that another move reads. Both moves apply."
            draft.drawing.notice("wildcard", message)
            return


def _remark_on_symbols(draft: TuringDraft) -> None:
    """A blank typed as in a textbook is never seen."""
    never_there = draft.read_symbols() - draft.new_symbols() - {BLANK, *draft.alphabet}
    if typed := sorted(never_there & {*BLANK_SIGNS, "B", " ", "λ", "ε"}):
        shown = "a space" if typed[0] == " " else typed[0]
        message = f"In JFLAP, {shown} is an ordinary symbol. For the blank, leave the field empty."
        draft.drawing.notice("blank", message)
