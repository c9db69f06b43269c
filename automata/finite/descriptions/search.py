"""Formulas that fit an answer on the short words, best first. None of this is proved yet."""

from collections.abc import Iterator, Sequence
from functools import reduce
from heapq import nsmallest
from itertools import combinations
from operator import and_
from typing import Literal, NamedTuple

from automata.finite.descriptions.catalogue import Catalogue, Entry
from automata.finite.descriptions.conditions import EVERYTHING, Formula
from automata.finite.descriptions.simplifying import simplified

MOST_COST = 14
MOST_COST_OF_A_FAMILY = 10
MOST_PAIRED = 60
MOST_IN_TRIPLES = 18
MOST_CANDIDATES = 8

# What a statement about misjudged words gains, against its cost.
FOR_ALL = 3.0
FOR_SHARE = 4.0
FOR_FIRST = 2.0

Connective = Literal["and", "or"]


class Candidate(NamedTuple):
    rank: float
    """Lower is better."""
    formula: Formula


def exact_formulas(catalogue: Catalogue, answer: int) -> list[Candidate]:
    """One, two or three conditions that hold of just the words that the answer accepts."""
    found = [_candidate([entry]) for entry in catalogue.entries if entry.signature == answer]
    everything = catalogue.words.all
    # By De Morgan's laws, a search for "or" is one for "and" among the complements.
    flips: dict[Connective, int] = {"and": 0, "or": everything}
    for connective, flip in flips.items():
        goal = answer ^ flip
        wider = [
            (signature, entry)
            for entry in catalogue.entries
            if (signature := entry.signature ^ flip) & goal == goal and signature not in (goal, everything)
        ]
        if reduce(and_, (signature for signature, _ in wider), everything) != goal:
            continue
        pairs = combinations(wider[:MOST_PAIRED], 2)
        found += [_candidate([a, b], connective) for (x, a), (y, b) in pairs if x & y == goal]
        if not found:
            triples = combinations(wider[:MOST_IN_TRIPLES], 3)
            found += [
                _candidate([a, b, c], connective) for (x, a), (y, b), (z, c) in triples if x & y & z == goal
            ]
    best = nsmallest(MOST_CANDIDATES, (candidate for candidate in found if candidate.rank <= MOST_COST))
    return [Candidate(rank, simplified(formula)) for rank, formula in best]


def changed_formulas(catalogue: Catalogue, stated: Formula, answer: int) -> Iterator[Formula]:
    """The instructor's formula with the other connective, or with one condition dropped or replaced."""
    words, conditions = catalogue.words, stated.conditions
    swapped = Formula(conditions, "or" if stated.connective == "and" else "and")
    if words.of_formula(swapped) == answer:
        yield swapped
    flip = 0 if stated.connective == "and" else words.all
    for place in range(len(conditions)):
        others = conditions[:place] + conditions[place + 1 :]
        rest = reduce(and_, (words.of_condition(other) ^ flip for other in others), words.all)
        if others and rest == answer ^ flip:
            yield stated._replace(conditions=others)
            continue
        fitting = [e.condition for e in catalogue.entries if (e.signature ^ flip) & rest == answer ^ flip]
        for condition in sorted(fitting, key=lambda c: c[:2] != conditions[place][:2])[:1]:
            yield stated._replace(conditions=(*others[:place], condition, *others[place:]))


def families(catalogue: Catalogue, wrong: int, right: int, *, in_pairs: bool) -> list[Candidate]:
    """Formulas that hold of some of the `wrong` words and of none of the `right` ones.

    One that holds of only some of them must go on holding of long words, or it would say no more than the
    counterexamples do.
    """
    first, total = wrong & -wrong, wrong.bit_count()
    long_words = sum(catalogue.words.of_length[-3:])
    found: list[tuple[float, tuple[Entry, ...], Connective]] = []

    def consider(covered: int, entries: tuple[Entry, ...], connective: Connective = "and") -> None:
        cost = sum(entry.cost for entry in entries) + len(entries) - 1
        if covered == wrong or (
            covered & long_words and covered & covered - 1 and cost <= MOST_COST_OF_A_FAMILY
        ):
            gain = FOR_SHARE * covered.bit_count() / total + FOR_FIRST * bool(covered & first)
            found.append((cost - gain - FOR_ALL * (covered == wrong), entries, connective))

    relevant = [entry for entry in catalogue.entries if entry.signature & wrong]
    narrow = [entry for entry in relevant if not entry.signature & right]
    for entry in narrow:
        consider(entry.signature & wrong, (entry,))
    if in_pairs and not any(entry.signature & wrong == wrong for entry in narrow):
        for a, b in combinations(narrow[:MOST_PAIRED], 2):
            if (a.signature | b.signature) & wrong == wrong:
                consider(wrong, (a, b), "or")
        wide = [entry for entry in relevant if entry.signature & right and entry.condition != EVERYTHING]
        covering = [entry for entry in wide if entry.signature & wrong == wrong][: MOST_PAIRED // 2]
        partial = [entry for entry in wide if entry.signature & wrong != wrong]
        pool = [(entry.signature & right, entry) for entry in covering + partial[: MOST_PAIRED * (not found)]]
        for (x, a), (y, b) in combinations(pool, 2):
            if not x & y:
                consider(a.signature & b.signature & wrong, (a, b))
    best = nsmallest(MOST_CANDIDATES, found)
    return [
        Candidate(rank, simplified(_candidate(entries, connective).formula))
        for rank, entries, connective in best
    ]


def _candidate(entries: Sequence[Entry], connective: Connective = "and") -> Candidate:
    """With the conditions in the order in which one reads a word."""
    order = {"starts_with": 0, "from_left": 1, "from_right": 3, "ends_with": 4, "word": 5, "length": 6}
    conditions = sorted((entry.condition for entry in entries), key=lambda c: (order.get(c.test, 2), c))
    cost = sum(entry.cost for entry in entries) + len(entries) - 1
    return Candidate(cost, Formula(tuple(conditions), connective))
