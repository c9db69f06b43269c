"""Recognising that a grammar's words are those of a regular language with a certain running total.

So it is with equal counts, balanced brackets, arithmetic expressions and the dangling else. Whether another
grammar stays within such a language can be decided, and the language has a plain unambiguous grammar.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, permutations, product
from math import gcd
from typing import NamedTuple

from automata.bounded.arithmetic import solver
from automata.bounded.semilinear import parikh_image
from automata.core.limits import Budget
from automata.core.words import Alphabet, unused_name
from automata.finite.dfa import Dfa
from automata.grammar.cleaning import without_useless
from automata.grammar.counting import FARTHEST, TOTALS, Counting, grammar_of_counting
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.inclusion import included
from automata.grammar.intersection import Transducer, intersection, transduced
from automata.grammar.local import local_language, opposite
from automata.grammar.normal_forms import normalized
from automata.grammar.words import StringSets, WordTable
from automata.languages.ready_made import RELATIONS

_WEIGHTS = (1, -1, 0, 2, -2, 3, -3)
_FEW_SYMBOLS = 3
_MOST_SAMPLES = 600
_LONGEST_SAMPLE = 12
_LIKELY_TOTALS = [
    frozenset(total for total in TOTALS if RELATIONS[relation](total, bound))
    for bound in (0, 1, -1, 2, -2)
    for relation in ("==", ">=", "!=")
]


class Counted(NamedTuple):
    """The words of the DFA that have the total."""

    counting: Counting
    dfa: Dfa
    grammars: list[Grammar]
    """`proper` and unambiguous, which makes their words the easiest to find in another grammar."""

    def has_words_of(self, grammar: Grammar, budget: Budget) -> bool:
        return stays_in(grammar, self.dfa, budget) and keeps_count(grammar, self.counting, budget)


def as_counted(grammars: Sequence[Grammar], budget: Budget) -> Counted | None:
    """Of `proper` grammars for one language. It is guessed, and then proved. Raises OverBudget."""
    dfa = local_language(grammars[0], budget)
    samples = _samples(grammars[0], dfa, budget)
    for counting in () if all(samples.values()) else _candidates(dfa.alphabet):
        if _fits(counting, samples, budget) and keeps_count(grammars[0], counting, budget):
            own = normalized(intersection(grammar_of_counting(counting, budget), dfa, budget), budget)[::-1]
            return Counted(counting, dfa, own) if included(own, grammars, budget) else None
    return None


def stays_in(grammar: Grammar, dfa: Dfa, budget: Budget) -> bool:
    """They have one alphabet. Raises OverBudget."""
    return not intersection(grammar, opposite(dfa), budget).rules


def keeps_count(grammar: Grammar, counting: Counting, budget: Budget) -> bool:
    """Whether each of the grammar's words is in that language. Raises OverBudget."""
    grammar = without_useless(grammar)
    if not {s for _, right in grammar.rules for s in right} <= {*counting.alphabet, *grammar.variables}:
        return False
    if counting.never_negative:
        rising = Counting(counting.alphabet, counting.weights, frozenset(range(FARTHEST + 1)))
        if not keeps_count(_prefixes(grammar), rising, budget):
            return False
    signs = {FARTHEST: ">=", -FARTHEST: "<="}
    allowed = " or ".join(f"x {signs.get(total, '=')} {total}" for total in sorted(counting.totals))
    weight_of = dict(zip(counting.alphabet, counting.weights, strict=True))
    steps = {symbol: tuple("+" * weight + "-" * -weight) for symbol, weight in weight_of.items()}
    as_steps = Transducer(0, lambda _, symbol: [(steps[symbol], 0)], lambda _: True, ("+", "-"))
    image = parikh_image(transduced(grammar, as_steps, budget), "+-", budget)
    with solver() as arithmetic:
        totals = arithmetic.sums(arithmetic.semilinear(image, 2), (1, -1))
        return bool(totals.is_subset(arithmetic.read(f"{{ [x] : {allowed or 'false'} }}")))


def _prefixes(grammar: Grammar) -> Grammar:
    """Of a grammar with no useless variable."""
    taken = {*grammar.variables, *grammar.alphabet}
    cut = {variable: unused_name(f"<{place}", taken) for place, variable in enumerate(grammar.variables)}
    rules = [Rule(name, ()) for name in cut.values() if grammar.rules]
    for left, right in grammar.rules:
        rules += [Rule(cut[left], (*right[:place], cut.get(s, s))) for place, s in enumerate(right)]
    return grammar.with_rules([*rules, *grammar.rules], cut[grammar.start])


def _samples(grammar: Grammar, dfa: Dfa, budget: Budget) -> dict[str, bool]:
    """The DFA's short words, and whether the grammar has each."""
    table = WordTable(grammar.binary, StringSets(len(dfa.alphabet), budget))
    live = [accepts or any(row[q] != q for row in dfa.table) for q, accepts in enumerate(dfa.accepting)]
    samples, paths = dict[str, bool](), [("", 0)]
    for length in range(1, _LONGEST_SAMPLE + 1):
        budget.spend(len(paths) * len(dfa.table))
        longer = ((word + chr(s), row[state]) for word, state in paths for s, row in enumerate(dfa.table))
        paths = [(word, state) for word, state in longer if live[state]]
        if len(samples) + len(paths) > _MOST_SAMPLES:
            break
        samples |= {word: word in table.of_length(length) for word, state in paths if dfa.accepting[state]}
    return samples


def _candidates(alphabet: Alphabet) -> Iterator[Counting]:
    """With more than a few symbols, one opens and one closes."""
    size = len(alphabet)
    pairs = (tuple((s == up) - (s == down) for s in range(size)) for up, down in permutations(range(size), 2))
    for weights in product(_WEIGHTS, repeat=size) if size <= _FEW_SYMBOLS else pairs:
        if min(weights) < 0 < max(weights) and gcd(*weights) == 1:
            yield from (Counting(alphabet, weights, totals) for totals in _LIKELY_TOTALS)
            yield from (Counting(alphabet, weights, totals, True) for totals in _LIKELY_TOTALS[:5])


def _fits(counting: Counting, samples: dict[str, bool], budget: Budget) -> bool:
    for word, is_member in samples.items():
        budget.spend(2)
        running = list(accumulate(counting.weights[ord(code)] for code in word))
        has_total = max(-FARTHEST, min(FARTHEST, running[-1])) in counting.totals
        if is_member != (has_total and not (counting.never_negative and min(running) < 0)):
            return False
    return True
