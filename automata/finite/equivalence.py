"""Whether two machines accept the same language and, if not, the first shortest word that shows it.

Minimize both. In canonical numbering isomorphism is equality, and when they differ a search of the
product finds the word. A machine whose DFA is too large is compared without it, in `congruence`,
and if that runs out too, `probing` looks for a witness that need not be the shortest.

Comparing without DFAs is usually the quicker way for NFAs, so it is tried briefly first wherever that can
save building one.
"""

from contextlib import suppress
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget, Limits
from automata.core.words import join_word, word_to
from automata.finite.congruence import Union, first_difference
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.probing import any_difference
from automata.finite.subsets import as_drawn, complete_dfa

BRIEF_WORK = 20_000
MOST_STATES_TRIED_BRIEFLY = 500
LARGE_DFA = 200
"""In states. From here on, building an NFA's DFA takes far longer than a brief try without it."""


class Comparison(NamedTuple):
    equivalent: bool
    witness: str | None = None
    reference_accepts: bool | None = None
    shortest: bool = True
    """Whether the witness is known to be the first of the shortest."""


class Decision(NamedTuple):
    """The two minimal DFAs are over the union of the alphabets. Each is None if it was too large to build."""

    comparison: Comparison
    submission_dfa: Dfa | None
    reference_dfa: Dfa | None


EQUIVALENT = Comparison(True)


def compare(submission: Automaton, reference: Automaton) -> Comparison:
    """Compare over the union of the two alphabets. Raises OverBudget when that is too hard.

    The answer is that of `decide`. The minimal DFAs are not asked for, so any DFAs will do.
    """
    submission = submission.over(reference.alphabet)
    reference = reference.over(submission.alphabet)
    ours = as_drawn(submission)
    theirs = ours and as_drawn(reference)
    if not (ours and theirs):
        if comparison := compare_briefly(submission, reference, Budget(BRIEF_WORK)):
            return comparison
        try:
            ours = complete_dfa(submission, submission.budget(), _most_subsets(submission, DEFAULT_LIMITS))
            theirs = complete_dfa(reference, reference.budget(), _most_subsets(reference, DEFAULT_LIMITS))
        except OverBudget:
            return _compare_without_dfas(submission, reference, Budget())
    return compare_minimal(ours, theirs, Budget((ours.size + theirs.size) * len(ours.alphabet)))


def _most_subsets(machine: Automaton, limits: Limits) -> int:
    return limits.subsets + len(machine.states)


def affordable_dfa(machine: Automaton, budget: Budget, limits: Limits = DEFAULT_LIMITS) -> Dfa | None:
    """The minimal DFA, or None if it takes too many subsets or more than a third of the budget."""
    third = budget.left // 3
    share = Budget(third)
    try:
        return minimal_dfa(machine, share, _most_subsets(machine, limits))
    except OverBudget:
        return None
    finally:
        budget.left -= third - max(0, share.left)


def decide(
    submission: Automaton,
    reference: Automaton,
    budget: Budget,
    *,
    reference_dfa: Dfa | None = None,
    reference_explodes: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Decision:
    """Raises OverBudget when the answer cannot be had within the budget.

    To compile a reference once for many submissions, call `dfa = affordable_dfa(reference, Budget())` and
    pass `reference_dfa=dfa, reference_explodes=dfa is None`.
    """
    submission = submission.over(reference.alphabet)
    reference = reference.over(submission.alphabet)
    theirs = reference_dfa
    if not reference_explodes and (theirs is None or theirs.alphabet != reference.alphabet):
        theirs = affordable_dfa(reference, budget, limits)
    if theirs and theirs.size >= LARGE_DFA:
        with budget.at_most(brief_work(budget)):
            if compare_briefly(submission, reference, budget) == EQUIVALENT:
                return Decision(EQUIVALENT, theirs, theirs)
    ours = affordable_dfa(submission, budget, limits)
    if ours and theirs:
        return Decision(compare_minimal(ours, theirs, budget), ours, theirs)
    comparison = _compare_without_dfas(submission, reference, budget)
    if comparison.equivalent:
        # One language has one minimal DFA.
        ours = theirs = ours or theirs
    return Decision(comparison, ours, theirs)


def brief_work(budget: Budget) -> int:
    """The steps that a brief try is worth, when the whole comparison has this budget."""
    return min(BRIEF_WORK, budget.left // 100)


def compare_briefly(submission: Automaton, reference: Automaton, budget: Budget) -> Comparison | None:
    """For machines over one alphabet, without DFAs, and without the preparation that hard pairs need.

    None if that does not settle it.
    """
    if len(submission.states) + len(reference.states) <= MOST_STATES_TRIED_BRIEFLY:
        with suppress(OverBudget):
            both = Union(submission.nfa, reference.nfa, budget)
            return _shown_by(both.search(budget, up_to_congruence=True), reference)
    return None


def _compare_without_dfas(submission: Automaton, reference: Automaton, budget: Budget) -> Comparison:
    ours, theirs, last_try = submission.nfa, reference.nfa, Budget(budget.left // 10)
    try:
        symbols = first_difference(ours, theirs, budget)
    except OverBudget:
        return compare_by_probing(submission, reference, last_try)
    return _shown_by(symbols, reference)


def _shown_by(symbols: list[str] | None, reference: Automaton) -> Comparison:
    if symbols is None:
        return EQUIVALENT
    witness = join_word(symbols, reference.alphabet)
    return Comparison(False, witness, bool(reference.nfa.run(symbols)[-1] & reference.nfa.accepting))


def compare_by_probing(submission: Automaton, reference: Automaton, budget: Budget) -> Comparison:
    """For machines over one alphabet. Raises OverBudget unless it comes upon a witness."""
    witness = join_word(any_difference(submission, reference, budget), reference.alphabet)
    return Comparison(False, witness, reference.accepts(witness), shortest=False)


def compare_minimal(submission: Dfa, reference: Dfa, budget: Budget) -> Comparison:
    """Search the product breadth first, as Hopcroft and Karp do. The DFAs need not be minimal.

    The two states of each pair met are put in one class, and a pair within a class is skipped: a word
    that tells it apart also tells an earlier pair apart. So there are fewer pairs than states in all.
    """
    if submission == reference:
        return EQUIVALENT
    we_accept, they_accept = submission.accepting, reference.accepting
    if we_accept[0] != they_accept[0]:
        return Comparison(False, "", they_accept[0])
    offset = len(we_accept)
    parent = list(range(offset + len(they_accept)))
    parent[offset] = 0
    columns = list(zip(reference.alphabet, submission.table, reference.table, strict=True))
    pairs = [(0, 0)]
    came_from = [(0, "")]
    for index, (our_state, their_state) in enumerate(pairs):
        budget.spend(len(columns))
        for symbol, our_row, their_row in columns:
            ours, theirs = our_row[our_state], their_row[their_state]
            if we_accept[ours] != they_accept[theirs]:
                word = join_word([*word_to(index, came_from), symbol], reference.alphabet)
                return Comparison(False, word, they_accept[theirs])
            our_class, their_class = _root(parent, ours), _root(parent, offset + theirs)
            if our_class != their_class:
                parent[their_class] = our_class
                pairs.append((ours, theirs))
                came_from.append((index, symbol))
    return EQUIVALENT


def _root(parent: list[int], state: int) -> int:
    """The state that stands for a class. The path to it is halved on the way."""
    while parent[state] != state:
        parent[state] = parent[parent[state]]
        state = parent[state]
    return state
