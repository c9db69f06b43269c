"""Partial credit: the best of a few measures of how close a wrong answer is. See docs/finite-automata.md.

Every measure depends only on the answer's language, or on its reachable part in standard order, so names,
order and padding cannot raise it. The exceptions are `_by_cut_off_states` and `_by_one_edit`.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from automata.core.errors import OverBudget
from automata.core.graphs import connected
from automata.core.words import Alphabet, show_set, split_word
from automata.finite.credit import reasons
from automata.finite.credit.mistakes import FEW_MISTAKES, find_mistakes
from automata.finite.credit.own_work import has_solution_beside, is_own_drawing, is_own_expression
from automata.finite.credit.stock import MOST_FOR_STOCK, stock_of_dfa
from automata.finite.dfa import Dfa
from automata.finite.equivalence import decide
from automata.finite.feedback.difference import Difference
from automata.finite.grading.shape import anonymous, is_deterministic, restricted, trimmed
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.finite.repair.finder import QUICK_DFA_SEARCH_WORK, CheckedRepair, find_repair
from automata.grading.score import Score, earning, for_mistakes

if TYPE_CHECKING:
    from automata.regex.repair.analysis import Analysis

MOST_FOR_WORDS = 0.8
MOST_FOR_WORDS_IF_BROKEN = {
    "incomplete": 0.7,
    "too_many_states": 0.5,
    "not_minimal": 0.5,
    "wrong_subset": 0.5,
    "nondeterministic": 0.0,
    "epsilon_move": 0.0,
}
FOR_UNCONVERTED = 0.25
"""For the right language with choices or empty moves, where converting a given machine is not the task."""
FOR_EMPTY_MOVES_GONE = 0.5
CHANCE = 2 / 3
"""The share of telling words that tossing a coin would misjudge, when half the words are in the language."""
FEWEST_STATES_FOR_ONE_EDIT = 3
FOR_WEAK_EVIDENCE = 0.3
COUNTING_WORK = 400_000
TRIVIALITY_WORK = 300_000
LARGEST_DFA = 50_000
"""In edges. A larger minimal DFA is not turned into a machine to be repaired."""


class Evidence(NamedTuple):
    """What is known about a wrong answer."""

    machine: Automaton
    broken: frozenset[str]
    """The codes of the rules that it breaks."""
    right_language: bool
    witness: str | None
    dfa: Dfa | None
    difference: Difference | None
    repair: CheckedRepair | None
    analysis: "Analysis | None"


TOO_FAR = Score(
    0.0, "too_far", "No credit: the answer needs many changes, and is not close to a correct one."
)
GIVEN = Score(0.0, "given", "No credit: the answer is what the problem starts from.")
GIVEN_LANGUAGE = Score(
    0.0, "given", "No credit: the answer accepts the same words as what the problem starts from."
)


def partial_credit(evidence: Evidence, standard: Standard, own_alphabet: Alphabet, *, brief: bool) -> Score:
    """`own_alphabet` is the problem's, without any symbols that only the answer has.

    `brief` leaves out the measures that search for a repair, so its score is never above the full one.
    """
    if "wrong_form" in evidence.broken:
        return Score(0.0, "wrong_form", "No credit: the answer is not of the form that the problem asks for.")
    if _is_given_drawing(evidence.machine, standard):
        return GIVEN
    amount = None if evidence.right_language else _trivial(evidence, standard, own_alphabet)
    if amount:
        score = Score(0.0, "trivial", f"No credit: the answer accepts {amount}.")
    elif not evidence.right_language and _has_given_language(evidence.dfa, standard):
        score = GIVEN_LANGUAGE
    else:
        score = max((TOO_FAR, *_measures(evidence, standard, brief)), key=lambda score: score.value)
    score = score if score.value else _by_one_edit(evidence, standard) or score
    if score.value > MOST_FOR_STOCK and evidence.dfa and not (evidence.right_language or amount):
        return _capped_if_stock(score, evidence, evidence.dfa, standard)
    return score


def _has_given_language(dfa: Dfa | None, standard: Standard) -> bool:
    given = standard.given_dfa
    if dfa and given and standard.valid:
        with suppress(OverBudget):
            return Difference(dfa, given, standard.budget(TRIVIALITY_WORK), standard.valid).count() == 0
    return dfa is not None and dfa == given


def _capped_if_stock(score: Score, evidence: Evidence, dfa: Dfa, standard: Standard) -> Score:
    stock = stock_of_dfa(dfa, standard.dfa)
    if stock is None:
        return score
    machine, repair, analysis = evidence.machine, evidence.repair, evidence.analysis
    if analysis and analysis.repair and analysis.mistakes == 1:
        return score if is_own_expression(machine, analysis.kept, stock, dfa) else stock.cap
    return score if repair and is_own_drawing(machine, repair, stock, dfa, standard) else stock.cap


def _trivial(evidence: Evidence, standard: Standard, alphabet: Alphabet) -> str | None:
    dfa = evidence.dfa
    if standard.within and evidence.difference:
        accepted = {ours for ours, _ in evidence.difference.cases}
        return f"{'every' if True in accepted else 'no'} valid input" if len(accepted) == 1 else None
    if dfa is None:
        accepts = evidence.machine.accepts("")
        constant = Dfa(alphabet, [[0]] * len(alphabet), [accepts])
        with suppress(OverBudget):
            decision = decide(evidence.machine, constant.to_automaton(), standard.budget(TRIVIALITY_WORK))
            dfa = constant if decision.comparison.equivalent else None
    if dfa is None:
        return None
    rows = [row for symbol, row in zip(dfa.alphabet, dfa.table, strict=True) if symbol in alphabet]
    reached = connected([0], {state: [row[state] for row in rows] for state in range(dfa.size)})
    if len({dfa.accepting[state] for state in reached}) > 1:
        return None
    over = f" over {show_set(alphabet)}" if len(rows) < len(dfa.alphabet) else ""
    return f"{'every' if dfa.accepting[0] else 'no'} word{over}"


def _is_given_drawing(machine: Automaton, standard: Standard) -> bool:
    """Under any names and padding."""
    start = standard.starting_point
    if start is None or start.expression is not None or len(machine.states) < len(start.states):
        return False
    return anonymous(trimmed(machine)) == anonymous(trimmed(start))


def _measures(evidence: Evidence, standard: Standard, brief: bool) -> Iterator[Score]:
    machine, broken, for_repair = evidence.machine, evidence.broken, TOO_FAR
    if machine.expression is None:
        repair, core = evidence.repair, trimmed(machine)
        if core is not machine:
            if repair:
                yield from _by_cut_off_states(machine, repair, standard)
            broken = frozenset(breach.problem.code for breach in standard.breaches(core))
            repair = None if brief else find_repair(core, standard)
        if repair and not (broken and _no_progress(core, repair, standard)):
            for_repair = _by_repair(core, repair, standard)
            yield for_repair
        machine = core
    # Counting words takes long for a large machine, which is just where a repair earns more.
    if for_repair.value < MOST_FOR_WORDS:
        yield from _by_words(evidence, standard, machine, broken)
    if evidence.analysis:
        yield from _by_expression_repair(evidence.analysis, standard)
    if (
        not (brief or broken)
        and evidence.dfa
        and (machine.expression is not None or not is_deterministic(machine))
    ):
        yield from _by_minimal_dfa(evidence.dfa, standard)


def _by_repair(machine: Automaton, repair: CheckedRepair, standard: Standard) -> Score:
    mistakes, size = find_mistakes(machine, repair), _size(repair, standard)
    return earning(for_mistakes(mistakes.number, size), "mistakes", reasons.for_drawing(mistakes, size))


def _by_one_edit(evidence: Evidence, standard: Standard) -> Score | None:
    """A drawing of some size that one edit makes correct earns credit, whatever language it accepts.

    Padding does not add to the size, and nor does a solution drawn beside the answer.
    """
    machine, repair = evidence.machine, evidence.repair
    if not repair or len(repair.edits) > 1 or len(machine.states) < FEWEST_STATES_FOR_ONE_EDIT:
        return None
    if len(machine.states) > len(standard.reference.states) or standard.reference.expression is not None:
        used = machine.reachable() | repair.machine.reachable()
        if len(used) < FEWEST_STATES_FOR_ONE_EDIT or has_solution_beside(machine, standard):
            return None
    return _by_repair(machine, repair, standard)


def _by_expression_repair(analysis: "Analysis", standard: Standard) -> Iterator[Score]:
    """The edits count where they are small beside what the student wrote."""
    if analysis.repair and analysis.kept >= 2 * analysis.mistakes:
        size = max(3, min(analysis.kept, standard.dfa.size if standard.dfa else analysis.kept))
        reason = reasons.for_expression(len(analysis.repair.edits), analysis.mistakes)
        yield earning(for_mistakes(analysis.mistakes, size), "mistakes", reason)


def _size(repair: CheckedRepair, standard: Standard) -> int:
    """The states that the task takes. Drawing more than the minimal DFA has does not make it larger."""
    size, reference = len(repair.machine.reachable()), standard.reference
    minimal = standard.dfa.size if standard.dfa else size
    drawn = len(reference.states) if reference.expression is None else 0
    return max(size if standard.construction else min(size, minimal), min(3, max(2, minimal, drawn)))


def _by_cut_off_states(machine: Automaton, repair: CheckedRepair, standard: Standard) -> Iterator[Score]:
    """Unreachable states count when they are work that a slip or two cut off, rather than padding.

    The repair must join them to the rest, and leave a machine of the expected size: a solution drawn beside
    an abandoned attempt is padding, unless there is no room for both. Padding can come near a missing state
    by luck, so weak evidence earns little, and only in a machine with nothing to spare.
    """
    before, after = machine.reachable(), repair.machine.reachable()
    reconnected, mistakes = after - before, find_mistakes(machine, repair).number
    if not reconnected or mistakes > FEW_MISTAKES or not reconnected.issubset(machine.states):
        return
    drawn = len(standard.reference.states) if standard.reference.expression is None else 0
    expected = len(after) if standard.construction else max(drawn, standard.dfa.size if standard.dfa else 0)
    joined = before & machine.productive() <= after and len(after) <= expected
    if len(machine.states) > drawn and (not joined or has_solution_beside(machine, standard)):
        return
    untouched = reconnected.difference(edit["states"][0] for edit in repair.edits)
    if mistakes == 1 or len(untouched) > 1:
        yield _by_repair(machine, repair, standard)
    elif len(machine.states) <= max(drawn, len(after)):
        reason = "Two corrections would join up the unreachable states and make the machine right."
        yield earning(FOR_WEAK_EVIDENCE, "mistakes", reason)


def _no_progress(machine: Automaton, repair: CheckedRepair, standard: Standard) -> bool:
    """Whether an answer that breaks a rule is no nearer to correct than what the problem starts from."""
    start, mistakes = standard.starting_point, find_mistakes(machine, repair).number
    if start is None or start.expression is not None or standard.construction or mistakes <= FEW_MISTAKES:
        return False
    if start.alphabet != machine.alphabet:
        return False
    from_start = find_repair(trimmed(start), standard)
    return bool(from_start and from_start.edits and mistakes >= find_mistakes(start, from_start).number)


def _by_minimal_dfa(dfa: Dfa, standard: Standard) -> Iterator[Score]:
    """An expression or an NFA may be many edits from correct when its language is nearly right."""
    if dfa.size * len(dfa.alphabet) <= LARGEST_DFA:
        machine = dfa.to_automaton()
        machine = restricted(machine, machine.productive() | set(machine.starts))
        if repair := find_repair(machine, standard.for_any_dfa, QUICK_DFA_SEARCH_WORK):
            mistakes, size = find_mistakes(machine, repair).number, _size(repair, standard.for_any_dfa)
            yield earning(for_mistakes(mistakes, size), "mistakes", reasons.for_language(mistakes, size))


def _by_words(
    evidence: Evidence, standard: Standard, machine: Automaton, broken: frozenset[str]
) -> Iterator[Score]:
    most = min((MOST_FOR_WORDS_IF_BROKEN[code] for code in broken), default=MOST_FOR_WORDS)
    if broken & {"not_minimal", "too_many_states"}:
        most *= _share_of_states_saved(machine, standard)
    if evidence.right_language:
        if broken & {"nondeterministic", "epsilon_move"} and standard.starting_point is None:
            most = FOR_UNCONVERTED
        elif broken == {"epsilon_move"} and standard.starting_point:
            most = FOR_EMPTY_MOVES_GONE * _share_of_empty_moves_gone(machine, standard.starting_point)
        yield earning(round(most, 2), "rules", "The answer accepts the right words, but breaks a rule.")
    elif evidence.difference and most:
        reference = evidence.difference.reference
        first = len(split_word(evidence.witness or "", reference.alphabet))
        longest = max(10, first + min(reference.size, 50) * 2)
        with suppress(OverBudget):
            share = float(evidence.difference.misjudged_share(longest, standard.budget(COUNTING_WORK)))
            value = round(most * max(0.0, 1 - share / CHANCE), 2)
            misjudged = evidence.difference.count() if standard.is_exact else None
            yield earning(value, "words", reasons.for_words(share, misjudged))


def _share_of_states_saved(machine: Automaton, standard: Standard) -> float:
    """How far the answer has come from a starting point that has too many states."""
    start, limit = standard.starting_point, standard.rules.max_states
    goal = standard.fewest_states if standard.rules.minimal else limit
    if start is None or start.expression is not None or goal is None:
        return 1.0
    if standard.rules.deterministic and not is_deterministic(start):
        return 1.0
    before = len(start.reachable())
    return min(1.0, max(0, before - len(machine.states)) / (before - goal)) if before > goal else 1.0


def _share_of_empty_moves_gone(machine: Automaton, start: Automaton) -> float:
    if start.expression is not None:
        return 0.0
    before, after = (sum(not label for _, label, _ in each.transitions) for each in (trimmed(start), machine))
    return max(0, before - after) / before if before else 0.0
