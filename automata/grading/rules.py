"""What each kind of exercise asks of an answer besides its language."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from automata.errors import Note
from automata.grading.report import Hint, hint
from automata.grading.wording import MOST_LISTED, count, edge_from, listing, quote
from automata.machine import Automaton, Edge

KINDS = ("any", "dfa", "nfa", "epsilon-free", "regex", "minimal", "subset")
DFA_KINDS = ("dfa", "minimal", "subset")
MOST_MARKED = 50


class Breach(NamedTuple):
    """A broken rule, and where on the drawing it is broken."""

    problem: Note
    hint: Hint | None = None


@dataclass(frozen=True)
class Rules:
    kind: str
    complete: bool
    max_states: int | None

    @property
    def deterministic(self) -> bool:
        return self.kind in DFA_KINDS

    @property
    def empty_moves(self) -> bool:
        return not self.deterministic and self.kind != "epsilon-free"

    def form_breaches(self, machine: Automaton) -> list[Breach]:
        """The rules that can be checked by looking at the drawing, one breach for each."""
        if (machine.expression is None) == (self.kind == "regex") and self.kind != "any":
            return [Breach(Note("wrong_form", self._wrong_form()))]
        if machine.expression is not None:
            return []
        breaches: list[Breach] = []
        if self.deterministic:
            breaches += _choices(machine)
        if not self.empty_moves:
            breaches += _empty_moves(
                machine, "A DFA has none." if self.deterministic else "None is allowed here."
            )
        if self.complete:
            breaches += _missing_edges(machine)
        if self.max_states is not None:
            breaches += _surplus_states(machine, self.max_states)
        return breaches

    def _wrong_form(self) -> str:
        if self.kind == "regex":
            return "This problem asks for a regular expression, but your answer is an automaton."
        wanted = "a DFA" if self.deterministic else "an NFA"
        return f"This problem asks for {wanted}, but your answer is a regular expression."


def _breach(code: str, faults: list[str], rule: str, states: list[str], edges: list[Edge]) -> Breach:
    """The first fault in full, the rule, and how many more there are."""
    message = f"{faults[0]} {rule}"
    if len(faults) > 1:
        message += f" This rule is broken in {count(len(faults) - 1, 'more place')}."
    marked = list(dict.fromkeys(states))[:MOST_MARKED]
    return Breach(Note(code, message), hint(code, faults[0], marked, edges[:MOST_MARKED]))


def _choices(machine: Automaton) -> Iterator[Breach]:
    targets: dict[tuple[str, str], list[str]] = {}
    for source, label, target in machine.transitions:
        targets.setdefault((source, label), []).append(target)
    symbols = set(machine.alphabet)
    faults: list[tuple[str, str]] = []
    states: list[str] = []
    edges: list[Edge] = []
    if len(machine.starts) > 1:
        faults.append((f"{listing(machine.starts)} are each marked as the start.", "A DFA has one start."))
        states += machine.starts
    for (source, label), reached in targets.items():
        if label and label not in symbols:
            faults.append(
                (f"The {edge_from(source, label)} reads several symbols.", "A DFA reads one at a time.")
            )
        elif label and len(reached) > 1:
            number = "two" if len(reached) == 2 else f"{len(reached):,}"
            faults.append(
                (f"{source} has {number} edges on {label} (to {listing(reached)}).", "A DFA has one.")
            )
        else:
            continue
        states.append(source)
        edges += [(source, label, target) for target in reached]
    if faults:
        yield _breach("nondeterministic", [fault for fault, _ in faults], faults[0][1], states, edges)


def _empty_moves(machine: Automaton, rule: str) -> Iterator[Breach]:
    edges = [edge for edge in machine.transitions if not edge[1]]
    if edges:
        faults = [f"{source} has an empty move (to {target})." for source, _, target in edges]
        yield _breach("epsilon_move", faults, rule, [], edges)


def _missing_edges(machine: Automaton) -> Iterator[Breach]:
    read: dict[str, set[str]] = {state: set() for state in machine.states}
    for source, label, _ in machine.transitions:
        read[source].add(label)
    symbols = set(machine.alphabet)
    lacking = [state for state, labels in read.items() if not labels >= symbols]
    if lacking:
        unread = sorted(symbols - read[lacking[0]])
        message = (
            f"{lacking[0]} has no edge on {listing([quote(s) for s in unread[:MOST_LISTED]], len(unread))}."
        )
        rule = "This problem asks for a complete DFA, with an edge on every symbol from every state."
        yield _breach("incomplete", [message, *lacking[1:]], rule, lacking, [])


def _surplus_states(machine: Automaton, limit: int) -> Iterator[Breach]:
    """An edge that reads a string stands for a path, so the states along it count too."""
    size = machine.graph.size
    if size > limit:
        hidden = ", counting those inside edges that read several symbols" * (size > len(machine.states))
        message = f"Your machine has {count(size, 'state')}{hidden}. This problem allows at most {limit:,}."
        yield Breach(Note("too_many_states", message))
