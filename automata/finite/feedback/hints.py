"""Where the mistakes are, without saying what to do about them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from automata.core.errors import OverBudget
from automata.core.feedback import Example
from automata.core.wording import edge_from, quote
from automata.finite.feedback.missing_state import explain_missing_state
from automata.finite.grading.rules import MOST_MARKED
from automata.finite.grading.shape import is_deterministic
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.finder import CheckedRepair
from automata.grading.report import Edit, Hint, hint

MOST_PLACES = 4
MISSING_STATE_WORK = 100_000


def find_hints(
    machine: Automaton, standard: Standard, repair: CheckedRepair | None, examples: Sequence[Example]
) -> list[Hint]:
    """For a drawn machine with the wrong language."""
    hints: list[Hint] = []
    deterministic = is_deterministic(machine)
    if deterministic and standard.dfa and not standard.within and _lacks_a_state(machine, standard, repair):
        with suppress(OverBudget):
            repaired, budget = repair.machine if repair else None, standard.budget(MISSING_STATE_WORK)
            if explanation := explain_missing_state(machine, standard.dfa, repaired, budget):
                hints.append(explanation)
    # A repair that rebuilds an NFA as a DFA touches much that is not a mistake.
    if repair and (
        repair.smallest or len(repair.edits) <= MOST_PLACES or deterministic or standard.rules.deterministic
    ):
        edits = [
            edit for edit in repair.edits if edit["code"] != "move_start" or _start_is_a_slip(machine, repair)
        ]
        places = {place["message"]: place for edit in edits for place in _place(machine, edit)}
        hints += islice(places.values(), MOST_PLACES)
    if not hints and examples and examples[0].trace["run"]:
        passed = dict.fromkeys(state for states in examples[0].trace["run"] for state in states)
        message = f"There is a mistake on the run of {quote(examples[0].word)}."
        hints.append(hint("on_run", message, islice(passed, MOST_MARKED)))
    return hints


def swapped_hint(machine: Automaton) -> Hint:
    """For a DFA that accepts the complement. Its smallest repair may move the start, but only by symmetry."""
    accepting = (state for state in machine.states if state in machine.accepting)
    return hint("check_state", "Look again at which states are accepting.", islice(accepting, MOST_MARKED))


def _start_is_a_slip(machine: Automaton, repair: CheckedRepair) -> bool:
    """Among several edits, moving the start is more often a shortcut of the search than a mistake."""
    if len(repair.edits) == 1 or len(machine.starts) > 1:
        return True
    return len(repair.edits) == 2 and machine.reachable() <= repair.machine.reachable()


def _place(machine: Automaton, edit: Edit) -> Iterator[Hint]:
    state = edit["states"][0]
    if state not in machine.states:
        return
    if edit["edges"] and edit["code"] != "remove_state":
        source, label, target = edit["edges"][0]
        message = f"Look again at the {edge_from(source, label)} to {target}."
        yield hint("check_edge", message, [], [(source, label, target)])
    elif edit["code"] == "move_start":
        yield hint("check_start", "Look again at where your machine starts.", [state])
    else:
        yield hint("check_state", f"Look again at the state {state}.", [state])


def _lacks_a_state(machine: Automaton, standard: Standard, repair: CheckedRepair | None) -> bool:
    """Whether a deterministic machine needs another state. An NFA could do without, by guessing."""
    if repair:
        return is_deterministic(repair.machine) and not repair.machine.productive().issubset(machine.states)
    return standard.rules.deterministic and len(machine.states) < (standard.fewest_states or 0)
