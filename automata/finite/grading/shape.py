"""The shape of a drawing, apart from its names, its order and what its start cannot reach.

Searches with a limited budget find different things in a different order. Running them on a machine
in standard order makes the score the same however the student named and listed the states.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

from automata.finite.machine import Automaton

REFINEMENT_WORK = 200_000


def is_deterministic(machine: Automaton) -> bool:
    """One start, one symbol an edge, and no choice. Edges may be left out."""
    symbols = set(machine.alphabet)
    steps = {(source, label) for source, label, _ in machine.transitions if label in symbols}
    return len(machine.starts) == 1 and len(steps) == len(machine.transitions)


def restricted(machine: Automaton, kept: Collection[str]) -> Automaton:
    """The machine with only these states."""
    if len(kept) == len(machine.states):
        return machine
    return replace(
        machine,
        states=tuple(state for state in machine.states if state in kept),
        accepting=machine.accepting.intersection(kept),
        transitions=tuple(edge for edge in machine.transitions if edge[0] in kept and edge[2] in kept),
        layout={state: point for state, point in machine.layout.items() if state in kept},
    )


def trimmed(machine: Automaton) -> Automaton:
    return restricted(machine, machine.reachable())


def renamed(machine: Automaton, names: Mapping[str, str]) -> Automaton:
    """States that `names` does not mention keep theirs."""
    new = {state: names.get(state, state) for state in machine.states}
    return replace(
        machine,
        states=tuple(new.values()),
        starts=tuple(new[state] for state in machine.starts),
        accepting=frozenset(new[state] for state in machine.accepting),
        transitions=tuple((new[source], label, new[target]) for source, label, target in machine.transitions),
        layout={new[state]: point for state, point in machine.layout.items() if state in new},
    )


def in_standard_order(machine: Automaton) -> Automaton:
    """The same machine with its states and edges listed breadth first, ties broken by structure."""
    colour = _colours(machine)
    leaving: dict[str, list[tuple[str, int, str]]] = {state: [] for state in machine.states}
    for source, label, target in machine.transitions:
        leaving[source].append((label, colour[target], target))

    place: dict[str, int] = {}
    for root in sorted(machine.states, key=lambda state: (state not in machine.starts, colour[state])):
        queue = [] if root in place else [root]
        place.setdefault(root, len(place))
        for state in queue:
            for _, _, target in sorted(leaving[state]):
                if target not in place:
                    place[target] = len(place)
                    queue.append(target)
    return replace(
        machine,
        states=tuple(place),
        starts=tuple(sorted(machine.starts, key=place.__getitem__)),
        transitions=tuple(sorted(machine.transitions, key=lambda e: (place[e[0]], e[1], place[e[2]]))),
    )


def anonymous(machine: Automaton) -> Automaton:
    """Two machines for which this is equal are one drawing under different names."""
    ordered = in_standard_order(machine)
    return renamed(ordered, {state: str(place) for place, state in enumerate(ordered.states)})


def _colours(machine: Automaton) -> dict[str, int]:
    """Colour refinement: states keep one colour for as long as their surroundings look alike."""
    colour = {state: 2 * (state in machine.starts) + (state in machine.accepting) for state in machine.states}
    if is_deterministic(machine) and len(machine.reachable()) == len(machine.states):
        return colour
    for _ in range(1 + REFINEMENT_WORK // (len(machine.states) + len(machine.transitions))):
        around: dict[str, list[tuple[bool, str, int]]] = {state: [] for state in machine.states}
        for source, label, target in machine.transitions:
            around[source].append((True, label, -1 if source == target else colour[target]))
            around[target].append((False, label, colour[source]))
        looks = {state: (colour[state], *sorted(edges)) for state, edges in around.items()}
        rank = {look: place for place, look in enumerate(sorted(set(looks.values())))}
        settled = len(rank) in (len(set(colour.values())), len(colour))
        colour = {state: rank[look] for state, look in looks.items()}
        if settled:
            break
    return colour
