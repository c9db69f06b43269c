"""What an exercise can ask of an automaton or an expression besides its language."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from automata.core.errors import Note
from automata.core.wording import MOST_LISTED, count, edge_from, listing, quote
from automata.finite.dfa import Dfa
from automata.finite.grading.set_names import SetNames
from automata.finite.machine import Automaton, Edge
from automata.finite.minimization import equivalence_classes
from automata.grading.report import Hint, hint

MOST_MARKED = 50


class Breach(NamedTuple):
    """A broken rule, and where on the drawing it is broken."""

    problem: Note
    hint: Hint | None = None


@dataclass(frozen=True)
class Rules:
    automata: bool = True
    """Whether an answer may be an automaton."""
    expressions: bool = False
    """Whether an answer may be a regular expression."""
    deterministic: bool = False
    empty_moves: bool = True
    minimal: bool = False
    named_by_sets: bool = False
    """Whether it must follow the subset construction."""
    complete: bool = False
    max_states: int | None = None

    @property
    def visible(self) -> list[str]:
        """The codes of the rules that can be checked by looking at a drawing. The editor checks this list."""
        asked = {
            "nondeterministic": self.deterministic,
            "epsilon_move": not self.empty_moves,
            "incomplete": self.complete,
            "too_many_states": self.max_states is not None,
            "wrong_subset": self.named_by_sets,
            "not_minimal": self.minimal,
        }
        return [code for code, applies in asked.items() if applies]

    def visible_breaches(self, machine: Automaton, given: Automaton | None) -> list[Breach]:
        """One breach for each visible rule that is broken. `given` is the machine that the student is shown.

        An answer with any of these is incorrect, and none of them says anything about the reference.
        """
        return self._breaches(self.visible, machine, given)

    def form_breaches(self, machine: Automaton) -> list[Breach]:
        """Without the two visible rules that are only the first step of a longer check."""
        codes = [code for code in self.visible if code not in ("wrong_subset", "not_minimal")]
        return self._breaches(codes, machine, None)

    def _breaches(self, codes: list[str], machine: Automaton, given: Automaton | None) -> list[Breach]:
        if refusal := self.refusal_of_expression_edges(machine):
            return [Breach(Note("wrong_form", refusal))]
        if not (self.automata if machine.expression is None else self.expressions):
            return [Breach(Note("wrong_form", self._wrong_form()))]
        if machine.expression is not None:
            return []
        no_empty_moves = "A DFA has none." if self.deterministic else "None is allowed here."
        checks = {  # Generators, so only those that are asked for run.
            "nondeterministic": _choices(machine),
            "epsilon_move": _empty_moves(machine, no_empty_moves),
            "incomplete": _missing_edges(machine),
            "too_many_states": _surplus_states(machine, self.max_states or 0),
            "wrong_subset": _misnamed_states(machine, given),
            "not_minimal": _unreachable_state(machine),
        }
        return [breach for code in codes for breach in checks[code]]

    def refusal_of_expression_edges(self, machine: Automaton) -> str:
        """Empty unless the answer is a drawing with expressions on its edges, and that will not do."""
        drawn_so = machine.needs_elimination or any(
            note.code == "expression_edges" for note in machine.notices
        )
        if drawn_so and not self.expressions:
            return "An edge reads symbols, not a regular expression. Draw the states that it stands for."
        if machine.needs_elimination and not self.automata:
            return "This problem asks for one regular expression. Eliminate states until one edge is left."
        return ""

    def _wrong_form(self) -> str:
        if not self.automata:
            return "This problem asks for a regular expression, but your answer is an automaton."
        wanted = "a DFA" if self.deterministic else "an NFA"
        return f"This problem asks for {wanted}, but your answer is a regular expression."


DFA_RULES = Rules(deterministic=True, empty_moves=False)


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


def _misnamed_states(machine: Automaton, given: Automaton | None) -> Iterator[Breach]:
    """A name that can be no set of the given states, or only the set that another name has to be.

    JFLAP's captions may stand in for the names, and only the whole construction tells whether they do.
    """
    if given is None or given.expression is not None or machine.captions:
        return
    names = SetNames(given.states)
    faults: dict[str, str] = {}
    state_of: dict[int, str] = {}
    for state in machine.states:
        readings = names.readings(state)
        if not readings:
            faults[state] = f"The name {state} is not a set of the NFA's states."
        elif len(readings) == 1 and (first := state_of.setdefault(readings[0], state)) != state:
            faults[state] = f"{first} and {state} both stand for {names.show(readings[0])}."
    if faults:
        rule = "Each state is named by a set of its own, with commas inside braces."
        yield _breach("wrong_subset", list(faults.values()), rule, list(faults), [])


def _unreachable_state(machine: Automaton) -> Iterator[Breach]:
    reachable = machine.reachable()
    for state in machine.states:
        if state not in reachable:
            yield _not_minimal(f"No word reaches {state}, so a minimal DFA leaves it out.", state)
            return


def minimality_breaches(machine: Automaton) -> Iterator[Breach]:
    """The first state of a DFA that is unreachable, or that no word tells from another."""
    if unreachable := next(_unreachable_state(machine), None):
        yield unreachable
        return

    first_of_block: dict[int, str] = {}
    for state, block in zip(machine.states, equivalence_classes(_completed(machine)), strict=False):
        first = first_of_block.setdefault(block, state)
        if first != state:
            message = f"No word distinguishes {first} from {state}, so a minimal DFA has one state for both."
            yield _not_minimal(message, first, state)
            return


def _not_minimal(message: str, *states: str) -> Breach:
    question = f"Look again at {states[-1]}. Does your DFA need it?"
    return Breach(Note("not_minimal", message), hint("not_minimal", question, states[-1:]))


def _completed(machine: Automaton) -> Dfa:
    """The machine's states in their own order, and then a dead state for the edges left out."""
    number = {state: place for place, state in enumerate(machine.states)}
    dead = len(number)
    rows = {symbol: [dead] * (dead + 1) for symbol in machine.alphabet}
    for source, symbol, target in machine.transitions:
        rows[symbol][number[source]] = number[target]
    accepting = [state in machine.accepting for state in machine.states]
    return Dfa(machine.alphabet, list(rows.values()), [*accepting, False])
