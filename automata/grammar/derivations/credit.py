"""Partial credit for derivations: for being one slip from right, or for the steps that lead to the word."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.grading.score import MOST_CREDIT, Score, earning, for_mistakes
from automata.grammar.derivations.reading import Derivation
from automata.grammar.derivations.steps import Checked, StepChecker
from automata.grammar.grammar import Form, Rule
from automata.grammar.parsing import Chart
from automata.grammar.repair.editor import one_slip_from

LEAST_SIZE = 3
FOR_A_NEAR_WORD = 0.5
OUT_OF_ORDER = 0.5
"""What a step counts for that is right but for its order."""
_WORK = 500_000


def partial_credit(
    checker: StepChecker,
    written: Sequence[Checked],
    word: Form | None,
    asked_for: int,
    is_right: Callable[[Sequence[Derivation]], bool],
) -> Score:
    """With no `word`, each derivation is measured against the word that it ends in."""
    budget, share = Budget(_WORK), 0.0
    with suppress(OverBudget), budget.at_most(_WORK // 2):
        if size := _size_after_one_slip(checker, written, is_right, budget):
            reason = "One line is wrong, missing or needless, and the rest is right."
            return earning(for_mistakes(1, max(LEAST_SIZE, size)), "parts", reason)
    with suppress(OverBudget):
        for checked in written:
            target = checked.forms[-1] if word is None else word
            share = max(share, _share_done(checker, checked.forms, target, asked_for, budget))
    value = round(MOST_CREDIT * share**2 / asked_for, 2)
    if (
        asked_for == 1
        and value < FOR_A_NEAR_WORD
        and word
        and _derives_a_near_word(checker, written[0], word)
    ):
        return earning(
            FOR_A_NEAR_WORD, "parts", "Every step is right, and the word is one slip from the one asked for."
        )
    goal = "a derivation of the word" if asked_for == 1 else "one derivation of a word that has two trees"
    if not value:
        return Score(0.0, "parts", f"No credit: too few of the steps belong to {goal}.")
    return earning(value, "parts", f"The right steps come to {share:.0%} of {goal}.")


def _size_after_one_slip(
    checker: StepChecker,
    written: Sequence[Checked],
    is_right: Callable[[Sequence[Derivation]], bool],
    budget: Budget,
) -> int | None:
    """How many steps the mended derivation has. It must have shown some work: `S ⇒ word` is no slip."""
    whole = [checked.forms for checked in written]
    cost = sum(len(form) + 10 for forms in whole for form in forms)
    for place, checked in enumerate(written):
        for mended in _one_line_changed(checker, checked) if len(checked.forms) > 2 else ():
            budget.spend(cost)
            if is_right([*whole[:place], mended, *whole[place + 1 :]]):
                return len(mended) - 1
    return None


def _one_line_changed(checker: StepChecker, checked: Checked) -> Iterator[Derivation]:
    """At the first bad form or just before it. In a derivation with none, at its end."""
    forms = checked.forms
    bad = len(forms) if checked.bad is None else checked.bad
    for place in range(max(0, bad - 1), bad + 1):
        if checked.bad is not None:
            yield forms[:place] + forms[place + 1 :]
        for form in checker.successors(forms[place - 1]) if place else [(checker.grammar.start,)]:
            yield (*forms[:place], form, *forms[place:])
            yield (*forms[:place], form, *forms[place + 1 :])


def _share_done(
    checker: StepChecker, forms: Derivation, word: Form, trees_needed: int, budget: Budget
) -> float:
    """A step counts if it can still lead to the word, and a rule no more often than a tree uses it."""
    grammar = checker.grammar
    chart = Chart(grammar, word, budget)
    if not chart.accepts or len(trees := chart.two_trees() or [chart.tree()]) < trees_needed:
        return 0.0
    uses = [Counter(grammar.rules[node.rule] for node in tree if node.rule is not None) for tree in trees]
    allowed, done = uses[0] | uses[-1] | Counter(grammar.rules), 0.0
    steps = dict.fromkeys(pairwise(forms))
    for before, after in steps:
        readings = checker.readings(before, after)
        if readings and allowed[readings[0].rule] and _leads_to(checker, after, word, budget):
            allowed[readings[0].rule] -= 1
            done += 1 if {each.place for each in readings}.intersection(checker.due(before)) else OUT_OF_ORDER
    needed = min(used.total() for used in uses)
    return done / max(needed, len(steps))


def _leads_to(checker: StepChecker, form: Form, word: Form, budget: Budget) -> bool:
    grammar = checker.grammar
    budget.spend(20 * (len(grammar.rules) + len(form)))
    start = unused_name("start", {*grammar.variables, *grammar.alphabet})
    return Chart(grammar.with_rules([Rule(start, form), *grammar.rules], start), word, budget).accepts


def _derives_a_near_word(checker: StepChecker, checked: Checked, word: Form) -> bool:
    reached = checked.forms[-1]
    if checked.fault or checker.variables_in(reached) or len(checked.steps) < 2 or not 3 <= len(word) <= 100:
        return False
    return reached in one_slip_from(word, sorted(set(reached)))
