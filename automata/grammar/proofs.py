"""The ways to prove that two languages are equal, when one is context-free.

With `within`, the claim is about the compared words only. A proof for all words is also one for those.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Literal, NamedTuple

from automata.bounded.bounds import stays_within
from automata.bounded.comparison import difference
from automata.bounded.exponents import bound_of
from automata.bounded.to_grammar import bound_automaton, expression_grammar
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import join_word
from automata.finite.equivalence import decide
from automata.finite.minimization import minimal_dfa
from automata.finite.operations import intersection
from automata.grammar import regular, simple, simplifying
from automata.grammar.cleaning import without_useless
from automata.grammar.counting import counting_of
from automata.grammar.grammar import Grammar
from automata.grammar.inclusion import included
from automata.grammar.intersection import intersection as restricted
from automata.grammar.local import from_both_ends, opposite
from automata.grammar.normal_forms import normalized
from automata.grammar.sides import Side
from automata.grammar.totals import keeps_count, stays_in

Proof = Literal["same", "regular", "simple", "bounded", "induction", "model"]
Grammars = Sequence[Grammar]
"""`proper` ones, all for the same language."""

_INCLUSION_SHARE = 25
_FEW_SYMBOLS = 3


class Outcome(NamedTuple):
    witness: str | None = None
    """As people write it."""
    reference_accepts: bool | None = None
    shortest: bool | None = None
    """Whether the witness is known to be the first of the shortest."""
    proof: Proof | None = None
    checked_up_to: int | None = None
    """With neither a witness nor a proof: the length up to which every word was compared."""


def proved_equal(first: Side, second: Side) -> bool:
    """With no search for a word that tells them apart. They have one alphabet."""
    with suppress(OverBudget):
        budget = Budget(first.limits.work)
        if first.holds("", budget) == second.holds("", budget):
            outcome = decided(first, second)
            return bool(outcome.proof if outcome else by_induction(first, second))
    return False


def decided(answer: Side, reference: Side) -> Outcome | None:
    """By the methods that are exact where they apply. The two are known to agree on ε.

    With neither a proof nor a witness, the languages differ. Raises OverBudget if they do so only on words
    that are too long to spell out.
    """
    for method in (_as_regular, _as_the_same, _as_bounded, _as_simple):
        if outcome := method(answer, reference):
            return outcome
    return None


def _as_regular(answer: Side, reference: Side) -> Outcome | None:
    with suppress(OverBudget):
        if reference.automaton and answer.automaton:
            budget = Budget(answer.limits.work)
            ours, theirs, valid = answer.automaton, reference.automaton, reference.valid
            if valid and valid.automaton:
                ours, theirs = intersection(ours, valid.automaton), intersection(theirs, valid.automaton)
            found = decide(ours, theirs, budget, limits=answer.limits).comparison
            if found.equivalent:
                return Outcome(proof="regular")
            if valid is None or valid.automaton:
                return Outcome(found.witness, found.reference_accepts, found.shortest)
    return None


def _pairs(answer: Side, reference: Side) -> Iterator[tuple[Grammar, Grammar]]:
    """As they were written, and then in their normal forms."""
    if answer.any_grammar and reference.any_grammar:
        yield without_useless(answer.any_grammar), without_useless(reference.any_grammar)
        yield from product(answer.normalized, reference.normalized)


def _as_the_same(answer: Side, reference: Side) -> Outcome | None:
    with suppress(OverBudget):
        budget = Budget(answer.limits.work // 10)
        for ours, theirs in _pairs(answer, reference):
            if simplifying.are_same(ours, theirs, budget):
                return Outcome(proof="same")
    return None


def _as_bounded(answer: Side, reference: Side) -> Outcome | None:
    limits, within = answer.limits, reference.within.language if reference.within else None
    ours, theirs = (side.predicate or side.smallest for side in (answer, reference))
    assert ours and theirs
    try:
        found = difference(ours, theirs, Budget(limits.work // 25), within, limits.pattern_symbols)
    except OverBudget:
        return Outcome() if not within and _leaves_the_bound(answer, reference) else None
    if found is None:
        return Outcome(proof="bounded")
    if found.word is None:
        raise OverBudget(f"The languages differ, but only on words of {found.length:,} symbols or more.")
    return Outcome(join_word(found.word, answer.alphabet), not found.in_first, found.is_first)


def _leaves_the_bound(answer: Side, reference: Side) -> bool:
    """Whether the reference is bounded, and the answer has a word beyond that bound."""
    with suppress(OverBudget):
        budget, language = Budget(answer.limits.work // 100), reference.predicate or reference.smallest
        if language and answer.smallest:
            return not stays_within(answer.smallest, bound_of(language, budget), budget)
    return False


def _as_simple(answer: Side, reference: Side) -> Outcome | None:
    with suppress(OverBudget):
        for ours, theirs in _pairs(answer, reference):
            if simple.is_simple(ours) and simple.is_simple(theirs):
                if simple.equivalent(ours, theirs, Budget(answer.limits.work // 5)):
                    return Outcome(proof="simple")
                return None if reference.within else Outcome()
    return None


def by_induction(answer: Side, reference: Side) -> bool:
    """Whether each is shown to have the other's words. The two are known to agree on ε."""
    for method in (_by_inclusions, _by_all_but_a_bounded_part):
        with suppress(OverBudget):
            if answer.for_proofs and method(answer, reference):
                return True
    return False


def _by_inclusions(answer: Side, reference: Side) -> bool:
    ours, theirs = answer.for_proofs, reference.for_proofs
    if not theirs:
        return False
    if not reference.predicate and reference.counted:
        theirs = [*reference.counted.grammars[:1], *theirs[:1]]
    return _holds_of_compared(partial(_has_words_of, reference), ours, answer) and _holds_of_compared(
        lambda grammars, budget: included(grammars, ours, budget), theirs, answer
    )


def _holds_of_compared(claim: Callable[[Grammars, Budget], bool], grammars: Grammars, side: Side) -> bool:
    """Of all the words of these grammars, or else of those that are compared."""
    work = side.limits.work // _INCLUSION_SHARE
    with suppress(OverBudget):
        if claim(grammars, Budget(work)):
            return True
    if not (side.valid and side.valid.automaton):
        return False
    budget = Budget(work)
    grammars = normalized(restricted(grammars[0], minimal_dfa(side.valid.automaton, budget), budget), budget)
    return bool(grammars) and claim(grammars, budget)


def _has_words_of(side: Side, grammars: Grammars, budget: Budget) -> bool:
    """An intersection is taken part by part, since for some sorts of language the question is decidable."""
    if not side.predicate:
        with suppress(OverBudget), budget.at_most(budget.left // 2):
            if side.counted:
                return side.counted.has_words_of(grammars[0], budget)
        return included(grammars, side.for_proofs, budget)
    parts = [side.predicate]
    for part in parts:
        if part.machine:
            holds = stays_in(grammars[0], minimal_dfa(part.machine.over(side.alphabet), budget), budget)
        elif counting := counting_of(part):
            holds = keeps_count(grammars[0], counting, budget)
        elif holds := part.structure.operation == "intersection":
            parts += part.structure.operands
        elif part is side.predicate:
            holds = included(grammars, side.for_proofs, budget)
        else:
            own = normalized(expression_grammar(part, budget).over(side.alphabet), budget)
            holds = included(grammars, own, budget)
        if not holds:
            return False
    return True


def _by_all_but_a_bounded_part(answer: Side, reference: Side) -> bool:
    """As for the complement of aⁿbⁿ: both have every word outside a* b*, and inside it they are compared."""
    budget, words = Budget(answer.limits.work // _INCLUSION_SHARE), tuple(zip(answer.alphabet))
    unordered = (word for word in product(map(chr, range(len(words))), repeat=3) if [*word] != sorted(word))
    if len(words) > _FEW_SYMBOLS or not all(reference.holds("".join(word), budget) for word in unordered):
        return False
    ordered = bound_automaton(words, answer.alphabet)
    outside = opposite(minimal_dfa(ordered, budget))
    as_written = [regular.from_automaton(outside.to_automaton()), from_both_ends(outside, budget)]
    grammars = [each for grammar in as_written for each in normalized(grammar, budget)[:1]]
    if not all(included(grammars, side.for_proofs, budget) for side in (reference, answer)):
        return False
    return difference(answer.for_proofs[0], reference.for_proofs[0], budget, ordered) is None
