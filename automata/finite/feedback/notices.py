"""Things about the student's own drawing that are worth knowing and cost nothing."""

from automata.core.errors import Note
from automata.core.options import NO_ACCEPTING
from automata.core.wording import listing
from automata.finite.grading.rules import Rules
from automata.finite.machine import Automaton


def find_notices(machine: Automaton, rules: Rules) -> list[Note]:
    notices = [notice for notice in machine.notices if notice.code != NO_ACCEPTING.code]
    if machine.expression is not None:
        return notices
    reachable = machine.reachable()
    unreachable = [state for state in machine.states if state not in reachable]
    # In a `minimal` exercise, finding the unreachable states is part of the task.
    if unreachable and not rules.minimal:
        notices.append(Note("unreachable_state", f"No word reaches {listing(unreachable)} from the start."))
    if not machine.accepting:
        # The reader's own message also says how its format marks one.
        message = dict(machine.notices).get(NO_ACCEPTING.code, NO_ACCEPTING.message)
        notices.append(Note("no_accepting_state", message))
    elif not machine.accepting & reachable:
        message = "No accepting state can be reached from the start, so every word is rejected."
        notices.append(Note("no_accepting_state", message))
    return notices
