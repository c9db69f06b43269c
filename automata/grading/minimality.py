"""The rule of a `minimal` exercise: every state is reachable, and some word tells any two apart."""

from collections.abc import Iterator

from automata.dfa import Dfa
from automata.errors import Note
from automata.grading.report import hint
from automata.grading.rules import Breach
from automata.machine import Automaton
from automata.minimization import equivalence_classes


def minimality_breaches(machine: Automaton) -> Iterator[Breach]:
    """The first reason why a deterministic machine is not minimal. The dead state may be drawn or not."""
    reachable = machine.reachable()
    for state in machine.states:
        if state not in reachable:
            yield _breach(f"No word reaches {state}, so a minimal DFA leaves it out.", state)
            return

    first_of_block: dict[int, str] = {}
    for state, block in zip(machine.states, equivalence_classes(_completed(machine)), strict=False):
        twin = first_of_block.setdefault(block, state)
        if twin != state:
            message = f"No word distinguishes {twin} from {state}, so a minimal DFA has one state for both."
            yield _breach(message, twin, state)
            return


def _breach(message: str, *states: str) -> Breach:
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
