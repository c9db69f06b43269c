"""An NFA that is nearly a known correct one, under other names.

Pair the states off one at a time, and give up on a pairing once it needs too many edits. This finds several
slips in a textbook machine, which are too many for the search that follows misjudged words, and a chain
that is one state too short or too long.
"""

from collections.abc import Iterator
from dataclasses import replace

from automata.core.limits import Budget
from automata.finite.grading.shape import renamed, trimmed
from automata.finite.machine import Automaton
from automata.finite.repair.edits import fresh_names

MOST_EDITS = 4
MOST_STATES = 20


def likenesses(machine: Automaton, drawing: Automaton, budget: Budget) -> Iterator[Automaton]:
    """The drawing under the machine's names, each time with fewer differences between the two."""
    surplus = len(machine.states) - len(drawing.states)
    if abs(surplus) > 1 or len(drawing.states) > MOST_STATES:
        return
    if surplus > 0:
        yield from map(trimmed, _paired_off(machine, _with_spare_state(drawing), budget))
    else:
        yield from _paired_off(_with_spare_state(machine) if surplus else machine, drawing, budget)


def _with_spare_state(machine: Automaton) -> Automaton:
    return replace(machine, states=(*machine.states, next(fresh_names(machine))))


def _paired_off(machine: Automaton, drawing: Automaton, budget: Budget) -> Iterator[Automaton]:
    ours, theirs, most = _labels(machine), _labels(drawing), MOST_EDITS
    none: frozenset[str] = frozenset()
    pending: list[tuple[tuple[str, ...], int, int, int]] = [((), 0, 0, 0)]
    while pending:
        partners, marks, lost, gained = pending.pop()
        if marks + max(lost, gained) > most:
            continue
        if len(partners) == len(machine.states):
            most = marks + max(lost, gained) - 1
            copy = renamed(drawing, dict(zip(partners, machine.states, strict=True)))
            yield replace(machine, starts=copy.starts, accepting=copy.accepting, transitions=copy.transitions)
            continue
        state, choices = machine.states[len(partners)], []
        for partner in (other for other in drawing.states if other not in partners):
            budget.spend(1 + len(partners))
            pairs = list(zip(machine.states, partners, strict=False))
            arrows = [((state, state), (partner, partner))]
            arrows += [
                arrow for p, q in pairs for arrow in (((p, state), (q, partner)), ((state, p), (partner, q)))
            ]
            labels = [(ours.get(own, none), theirs.get(other, none)) for own, other in arrows]
            flipped = (state in machine.accepting) != (partner in drawing.accepting)
            moved = state in machine.starts and partner not in drawing.starts
            choices.append(
                (
                    (*partners, partner),
                    marks + flipped + moved,
                    lost + sum(len(own - other) for own, other in labels),
                    gained + sum(len(other - own) for own, other in labels),
                )
            )
        pending += sorted(choices, key=lambda choice: -sum(choice[1:]))


def _labels(machine: Automaton) -> dict[tuple[str, str], frozenset[str]]:
    labels: dict[tuple[str, str], frozenset[str]] = {}
    for source, label, target in machine.transitions:
        labels[source, target] = labels.get((source, target), frozenset()) | {label}
    return labels
