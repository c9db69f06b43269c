"""Whether two machines accept the same language and, if not, the first shortest word that shows it."""

from typing import NamedTuple

from automata.dfa import Dfa
from automata.limits import Budget
from automata.machine import Automaton
from automata.minimization import minimal_dfa
from automata.words import join_word


class Comparison(NamedTuple):
    equivalent: bool
    witness: str | None = None
    reference_accepts: bool | None = None
    shortest: bool = True
    """Whether the witness is known to be the first of the shortest."""


def compare(submission: Automaton, reference: Automaton) -> Comparison:
    """Compare over the union of the two alphabets. Raises OverBudget when that is too hard."""
    budget = Budget()
    return compare_minimal(
        minimal_dfa(submission.over(reference.alphabet), budget),
        minimal_dfa(reference.over(submission.alphabet), budget),
        budget,
    )


def compare_minimal(submission: Dfa, reference: Dfa, budget: Budget) -> Comparison:
    """In canonical numbering isomorphism is equality. Otherwise search the product breadth first."""
    if submission == reference:
        return Comparison(True)
    pairs = [(0, 0)]
    came_from: dict[tuple[int, int], tuple[tuple[int, int], str] | None] = {(0, 0): None}
    for pair in pairs:
        ours, theirs = pair
        if submission.accepting[ours] != reference.accepting[theirs]:
            symbols = []
            while step := came_from[pair]:
                pair, symbol = step
                symbols.append(symbol)
            word = join_word(reversed(symbols), reference.alphabet)
            return Comparison(False, word, reference.accepting[theirs])
        budget.spend(len(reference.alphabet))
        for symbol, our_row, their_row in zip(
            reference.alphabet, submission.table, reference.table, strict=True
        ):
            target = (our_row[ours], their_row[theirs])
            if target not in came_from:
                came_from[target] = (pair, symbol)
                pairs.append(target)
    return Comparison(True)
