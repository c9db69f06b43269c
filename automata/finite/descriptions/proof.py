"""What is true of a formula on all words, from the product of its DFAs with the answer and the reference."""

from functools import cache, lru_cache
from typing import NamedTuple

from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import Alphabet
from automata.finite.descriptions.conditions import Formula
from automata.finite.dfa import Dfa
from automata.finite.feedback.difference import Difference
from automata.finite.minimization import minimal_dfa
from automata.languages import read_regular_language

CONDITION_WORK = 100_000


class Case(NamedTuple):
    """What happens to one word."""

    accepted: bool
    in_language: bool
    fits: bool


def cases(difference: Difference, formula: Formula, budget: Budget) -> set[Case]:
    """The cases of which a compared word is an example. Raises InputError if that is too much work."""
    alphabet = difference.reference.alphabet
    dfas = [_dfa(condition.expression(alphabet), alphabet) for condition in formula.conditions]
    combine = all if formula.connective == "and" else any

    @cache
    def formula_at(states: tuple[int, ...]) -> tuple[bool, list[tuple[int, ...]]]:
        """Whether the formula holds with its DFAs in these states, and where each symbol takes them."""
        places = list(zip(dfas, states, strict=True))
        moves = [[row[state] for row in dfa.table] for dfa, state in places]
        return combine(dfa.accepting[state] for dfa, state in places), list(zip(*moves, strict=True))

    start = (0, (0,) * len(dfas))
    queue, seen, found = [start], {start}, set()
    for pair, states in queue:
        budget.spend(len(alphabet) * (1 + len(dfas)))
        fits, moves = formula_at(states)
        if difference.compared[pair]:
            found.add((difference.verdicts[pair], fits))
        for onward in zip(difference.following[pair], moves, strict=True):
            if onward not in seen:
                seen.add(onward)
                queue.append(onward)
    return {Case(*verdicts, fits) for verdicts, fits in found}


@lru_cache(maxsize=2_048)
def _dfa(expression: str, alphabet: Alphabet) -> Dfa:
    """Read from the very text that the report will hold."""
    machine = read_regular_language(expression, alphabet, limits=DEFAULT_LIMITS._replace(work=CONDITION_WORK))
    return minimal_dfa(machine, Budget(CONDITION_WORK))
