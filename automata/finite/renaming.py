"""Whether two DFAs are one drawing under other names, and which name goes with which."""

from automata.core.errors import InputError
from automata.finite.machine import Automaton


def isomorphism(left: Automaton, right: Automaton) -> dict[str, str] | None:
    """The renaming that turns the reachable part of one DFA into that of the other, or None.

    Start must go to start, and the edges then leave no choice. An edge missing from one machine must be
    missing from the other; to compare languages and not drawings, minimize first.
    """
    our_moves, their_moves = _moves(left), _moves(right)
    pairs = [(left.starts[0], right.starts[0])]
    renaming = dict(pairs)
    for ours, theirs in pairs:
        if (ours in left.accepting) != (theirs in right.accepting):
            return None
        if our_moves[ours].keys() != their_moves[theirs].keys():
            return None
        for symbol, target in our_moves[ours].items():
            partner = their_moves[theirs][symbol]
            if target not in renaming:
                renaming[target] = partner
                pairs.append((target, partner))
            elif renaming[target] != partner:
                return None
    return renaming if len(set(renaming.values())) == len(renaming) else None


def _moves(machine: Automaton) -> dict[str, dict[str, str]]:
    moves: dict[str, dict[str, str]] = {state: {} for state in machine.states}
    symbols = set(machine.alphabet)
    for source, label, target in machine.transitions:
        if label not in symbols or moves[source].setdefault(label, target) != target:
            raise InputError(f"Isomorphism is checked between DFAs, and {source} is not deterministic.")
    if len(machine.starts) > 1:
        raise InputError("Isomorphism is checked between DFAs, and a DFA has one start state.")
    return moves
