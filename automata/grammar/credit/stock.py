"""Whether a grammar or a machine is a stock answer. `finite.credit.stock` says what that means.

Equality is undecidable, so the answer and the stock language are compared on short words and on samples.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.finite.credit.stock import Stock, regular_stock, stock_list
from automata.finite.dfa import Dfa
from automata.grammar.cleaning import is_finite, without_useless
from automata.grammar.comparison import short_words
from automata.grammar.grammar import Grammar
from automata.grammar.sides import Side

_COMPARING_WORK = 400_000
_LONG_WORD = 24
_START = "start of a stock grammar"
_PAIRED = {
    "some {x}'s and then as many {y}'s": ("xSy", ""),
    "{x} and {y} nested like brackets": ("xSyS", ""),
}
"""The right sides of a grammar with the one variable S."""


def stock_of(answer: Side, reference: Side) -> Stock | None:
    """The answer has some word."""
    answer = answer.whole
    assert answer.compact
    if is_finite(answer.compact):
        longest = max(map(len, answer.samples), default=0)
        return stock_list(longest, reference_is_finite=seems_finite(reference))
    budget = Budget(_COMPARING_WORK)
    with suppress(OverBudget):
        for stock, side in _candidates(answer, reference):
            if _agree_but_for_empty_word(answer, side, budget):
                return None if _agree_but_for_empty_word(answer, reference.whole, budget) else stock
    return None


def seems_finite(side: Side) -> bool:
    """A language expression is taken to be finite if no long word of it is found."""
    if side.valid and seems_finite(side.valid):
        return True
    return is_finite(side.compact) if side.compact else max(map(len, side.samples), default=0) < _LONG_WORD


def _candidates(answer: Side, reference: Side) -> Iterator[tuple[Stock, Side]]:
    assert answer.compact
    written = {symbol for _, right in without_useless(answer.compact).rules for symbol in right}
    used = [symbol for symbol in answer.alphabet if symbol in written]
    for stock, dfa in regular_stock(answer.alphabet, used):
        if all(accepts(dfa, word) for word in answer.samples if word):
            yield stock, Side(dfa.to_automaton(), answer.alphabet, answer.limits)
    for stock, rights in _stock_grammars(used, reference):
        grammar = Grammar.build(start=_START, rules=[(_START, right) for right in rights])
        yield stock, Side(grammar, answer.alphabet, answer.limits)


def _stock_grammars(used: Sequence[str], reference: Side) -> Iterator[tuple[Stock, list[list[str]]]]:
    """Where the problem is about palindromes, an answer with the wrong ones shows that it was read."""
    for x, y in permutations(used) if len(used) == 2 else ():
        symbols = {"x": x, "y": y, "S": _START}
        for name, rights in _PAIRED.items():
            yield (
                Stock(name.format(x=x, y=y), regular=False),
                [[*map(symbols.__getitem__, r)] for r in rights],
            )
    if any(word != word[::-1] for word in reference.samples):
        even = [[], *([symbol, _START, symbol] for symbol in used)]
        yield Stock("palindromes of even length", regular=False), even
        yield Stock("palindromes", regular=False), [*even, *([symbol] for symbol in used)]


def accepts(dfa: Dfa, word: str) -> bool:
    state = 0
    for code in word:
        state = dfa.table[ord(code)][state]
    return dfa.accepting[state]


def _agree_but_for_empty_word(first: Side, second: Side, budget: Budget) -> bool:
    return all(ours == theirs for length, ours, theirs in short_words(first, second) if length) and all(
        other.holds(word, budget)
        for side, other in ((first, second), (second, first))
        for word in side.samples
        if word
    )
