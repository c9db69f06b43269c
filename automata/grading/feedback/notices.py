"""Things about the student's own drawing that are worth knowing and cost nothing."""

from automata.errors import Note
from automata.grading.finite.rules import Rules
from automata.grading.wording import listing
from automata.machine import Automaton


def find_notices(machine: Automaton, rules: Rules) -> list[Note]:
    notices = list(machine.notices)
    if machine.expression is not None:
        return notices
    reachable = machine.reachable()
    unreachable = [state for state in machine.states if state not in reachable]
    # In a `minimal` exercise, finding the unreachable states is part of the task.
    if unreachable and not rules.minimal:
        notices.append(Note("unreachable_state", f"No word reaches {listing(unreachable)} from the start."))
    if not machine.accepting:
        notices.append(Note("no_accepting_state", "No state is accepting, so every word is rejected."))
    elif not machine.accepting & reachable:
        message = "No accepting state can be reached from the start, so every word is rejected."
        notices.append(Note("no_accepting_state", message))
    return notices
