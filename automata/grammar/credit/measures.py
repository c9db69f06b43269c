"""Partial credit: by the mistakes that a repair corrects, or by words. docs/grammars.md has a table."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.wording import count, count_in_words, listing
from automata.finite.credit import reasons
from automata.finite.credit.measures import FOR_UNCONVERTED, GIVEN, MOST_FOR_WORDS, TOO_FAR
from automata.finite.credit.stock import MOST_FOR_STOCK
from automata.grading.score import Score, earning, for_mistakes
from automata.grammar.cleaning import is_finite, without_useless
from automata.grammar.comparison import short_words
from automata.grammar.convertible import ContextFree
from automata.grammar.credit.samples import Tally, tally
from automata.grammar.credit.stock import seems_finite, stock_of
from automata.grammar.grading.verdict import Findings
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.repair.advice import Mistakes, idle_weight
from automata.grammar.sides import Side

MOST_FOR_NORMALIZING = 0.6
WORDS_EXPONENT = 1.25
LEAST_FOR_STRUCTURE = {1: 0.5, 2: 0.3}
"""By the number of mistakes, for a grammar that misses nearly every word until the repair adds a variable."""
LEAST_SIZE = 3
USUAL_SIZE = 8
"""The most parts that a problem is taken to need when its reference is of another sort than its answers."""
LEAST_IDLE_SYMBOLS = 2
LEAST_IDLE_SYMBOLS_FOR_NO_WORD = 3
"""Fewer, as in S → aS, are what a grammar for no word has anyway."""
_SORTS_OF_RULE = 4
_FAULTS = {
    "add_rule": ("rule", "missing"),
    "remove_rule": ("rule", "wrong"),
    "change_rule": ("rule", "wrong"),
    "add_move": ("move", "missing"),
    "remove_move": ("move", "wrong"),
    "change_move": ("move", "wrong"),
    "flip_accepting": ("state", "wrong about accepting"),
}
_SINGLE_FAULTS = {
    "move_start": "the start is wrong",
    "test_bottom": "the test for the bottom of the stack is missing",
}


class Task(NamedTuple):
    given: ContextFree | None
    """What the student starts from."""
    edits: int | None
    """How many make that correct, if a repair was found."""
    size: int
    """The most rules, or moves and accepting states, that it is taken to need."""
    broken: Sequence[Rule]
    """The rules of the given that break the form."""


def partial_credit(findings: Findings, mistakes: Mistakes | None, task: Task) -> Score:
    """It never falls when `mistakes` become known, so a brief report's score is never above the full one."""
    sides = findings.sides if findings.witness is not None else None
    found = tally(*sides) if sides else None
    by_mistakes = _by_mistakes(findings, mistakes, found, task) if mistakes else TOO_FAR
    by_words = _by_words(findings, found, task) if findings.outcome else TOO_FAR
    score = max(TOO_FAR, by_words, by_mistakes, key=lambda score: score.value)
    if sides is None:
        return score
    slip = mistakes if mistakes and len(mistakes.codes) == 1 and by_mistakes.value else None
    if nothing := _without_credit_for_words(*sides, found, task):
        excused = slip and (nothing is GIVEN or _has_own_work(sides[0], slip, regular=True))
        return by_mistakes if excused else nothing
    if score.value > MOST_FOR_STOCK and (stock := stock_of(*sides)):
        excused = slip and (stock.yields_to_a_slip or _has_own_work(sides[0], slip, regular=stock.regular))
        return by_mistakes if excused else stock.cap
    return score


def _has_own_work(answer: Side, mistakes: Mistakes, *, regular: bool) -> bool:
    """Whether it is good work that one slip has left with a stock language.

    It then has parts that the slip has made idle. Or it counts on its stack, which a `regular` language does
    not call for. Or it has finitely many words, but does not list them.
    """
    if not isinstance(answer.language, Grammar):
        return (regular and mistakes.editor.counts(mistakes.own_parts)) or idle_weight(answer, mistakes) > 0
    assert answer.grammar
    grammar = answer.grammar
    if not without_useless(grammar).rules:
        return idle_weight(answer, mistakes) >= LEAST_IDLE_SYMBOLS_FOR_NO_WORD
    if is_finite(grammar) and _is_more_than_a_list(grammar):
        return True
    return idle_weight(answer, mistakes) >= LEAST_IDLE_SYMBOLS


def _is_more_than_a_list(grammar: Grammar) -> bool:
    """Whether some rule puts a variable that has a choice beside another symbol."""
    useful = without_useless(grammar)
    choosing = {variable for variable, rights in useful.alternatives.items() if len(rights) > 1}
    return any(len(right) > 1 and not choosing.isdisjoint(right) for _, right in useful.rules)


def _without_credit_for_words(answer: Side, reference: Side, found: Tally | None, task: Task) -> Score | None:
    assert answer.compact
    if not without_useless(answer.compact).rules:
        return Score(0.0, "trivial", "No credit: the answer accepts no word.")
    sizes = [(ours.bit_count(), answer.compared(n).bit_count()) for n, ours, _ in short_words(answer, answer)]
    rejects_a_test_word = found and (found.missed or found.accepted < found.near_misses)
    if sizes and all(accepted == every for accepted, every in sizes) and not rejects_a_test_word:
        word = "valid input" if answer.within else "word"
        return Score(
            0.0, "trivial", f"No credit: the answer accepts every {word} up to length {len(sizes) - 1}."
        )
    if is_finite(answer.compact) and not seems_finite(reference):
        return Score(
            0.0, "too_far", "No credit: the answer only lists some words, and the language has more."
        )
    with suppress(OverBudget):
        if task.given and set(task.given.alphabet) <= set(answer.alphabet):
            given = Side(task.given, answer.alphabet, answer.limits, answer.within)
            pairs = [(ours, theirs) for _, ours, theirs in short_words(answer, given)]
            differs = any(theirs != wanted for _, theirs, wanted in short_words(given, reference))
            if differs and all(ours == theirs for ours, theirs in pairs):
                return GIVEN
    return None


def _by_mistakes(findings: Findings, mistakes: Mistakes, found: Tally | None, task: Task) -> Score:
    """The edits count where they are small beside what the student wrote, and fewer than the given needs."""
    is_small = (
        mistakes.written <= 2 * mistakes.kept
        if len(mistakes.codes) == 1
        else mistakes.written < mistakes.kept
    )
    if not is_small or (task.edits is not None and len(mistakes.codes) >= task.edits):
        return TOO_FAR
    size = max(LEAST_SIZE, min(mistakes.needed, task.size))
    noun = "grammar" if isinstance(findings.answer, Grammar) else "machine"
    reason = f"{name_mistakes(mistakes.codes)}, in a {noun} that is otherwise right."
    value = for_mistakes(len(mistakes.codes), size)
    # One rule such as S → SS completes grammars of any quality, so there the words decide.
    if mistakes.adds_structure and found and found.missed:
        least = LEAST_FOR_STRUCTURE[len(mistakes.codes)]
        value = round(least + (value - least) * found.merit**2, 2)
        reason += (
            f" As it is, it misses {found.missed} of {count(found.members, 'test word')} in the language."
        )
    return earning(value, "mistakes", reason)


def name_mistakes(codes: Sequence[str]) -> str:
    """The start of a sentence on the edits of a repair, such as "One move is wrong"."""
    faults = Counter(_FAULTS[code] for code in codes if code in _FAULTS)
    phrases = [_SINGLE_FAULTS[code] for code in codes if code in _SINGLE_FAULTS]
    phrases += [
        f"{count_in_words(n, noun)} {'is' if n == 1 else 'are'} {how}" for (noun, how), n in faults.items()
    ]
    return listing(phrases).capitalize()


def _by_words(findings: Findings, found: Tally | None, task: Task) -> Score:
    most, shortfall = MOST_FOR_WORDS, ""
    unconverted = 0.0 if task.given else FOR_UNCONVERTED
    if any(breach.form == "cnf" for breach in findings.broken.values()):
        before = _sorts_left(task.given, task.broken) if isinstance(task.given, Grammar) else 0
        assert isinstance(findings.answer, Grammar)
        left = _sorts_left(findings.answer, findings.broken) / (before or _SORTS_OF_RULE)
        most, shortfall = MOST_FOR_NORMALIZING * max(0.0, 1 - left), "is not yet in Chomsky normal form"
    elif findings.misgrouped:
        most, shortfall = unconverted, "does not group words as intended"
    elif findings.broken:
        most, shortfall = unconverted, "is not yet of the form that is asked for"
        if task.broken:
            most = MOST_FOR_NORMALIZING * max(0.0, 1 - len(findings.broken) / len(task.broken))
    elif findings.ambiguous_word is not None:
        most, shortfall = unconverted, "is ambiguous"
    if findings.witness is None:
        reason = f"No word was found that the grammar gets wrong, but it {shortfall}."
        return earning(round(most, 2), "rules", reason)
    if found is None:
        return TOO_FAR
    reason = about_words(found) + (f" It also {shortfall}." if shortfall else "")
    return earning(round(most * found.merit**WORDS_EXPONENT, 2), "words", reason)


def about_words(found: Tally) -> str:
    missed = (
        f"The answer misses {found.missed or 'none'} of {count(found.members, 'test word')} in the language"
    )
    if found.surplus > found.accepted_share:
        share = reasons.as_fraction(found.surplus)
        return f"{missed}. Length by length, {share} of the short words that it accepts are not in it."
    if not found.near_misses:
        return f"{missed}."
    return f"{missed}, and accepts {found.accepted or 'none'} of {found.near_misses} just outside it."


def _sorts_left(grammar: Grammar, broken: Iterable[Rule]) -> int:
    """How many of the steps to Chomsky normal form are still to take. There is one for each sort of rule."""

    def sorts(rule: Rule) -> Iterator[str]:
        yield ("empty", "unit", "terminal", "long")[min(len(rule.right), 3)]
        if len(rule.right) > 1 and not all(symbol in grammar.alternatives for symbol in rule.right):
            yield "terminal"

    return len({sort for rule in broken for sort in sorts(rule)})
