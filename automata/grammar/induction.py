"""Proving that every word of one grammar is a word of another, by induction on the length of the word.

A claim says that every word of some form of the first grammar is derived by some symbol of the second. It
follows if the symbol derives the form itself, where a proper part of the form may be covered by a claim,
since that part's word is shorter. It also follows if it does for each way to expand one variable of the form.

Claims are guessed from short words. Those that do not follow are dropped until the rest follow from each
other, and then they all hold. Neither grammar has empty or unit rules, so each part has a word of its own.

Where that is not enough, the second grammar first gets more rules, each proved in the same way from its own.
"""

from collections.abc import Sequence
from itertools import product
from math import prod

from automata.core.bit_sets import members
from automata.core.limits import Budget
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.words import BitSets, WordTable

_EXPANSIONS = 3
_LONGEST_FORM = 16
_LONGEST_CLAIM = 4
_MOST_PAIRED = 8
_MOST_OF_A_SHAPE = 30
_GUESS_WIDTH = 4_000


def included(first: Grammar, second: Grammar, budget: Budget) -> bool:
    """True only if it is proved. Both are `proper` and have one alphabet. Raises OverBudget."""
    if not first.rules:
        return True
    forms = [*((variable,) for variable in first.variables), *_short_forms(first)]
    words = _words_of(first, forms, budget)

    def by_claims(target: Grammar, expansions: int) -> bool:
        goal = (first.start,), 1 << target.binary.start
        guesses = _guesses(words, target, budget)
        return any(_holding(first, target, guesses, n, budget, goal) for n in range(1, expansions + 1))

    return by_claims(second, 1) or by_claims(_with_lemmas(second, _short_forms(first), budget), _EXPANSIONS)


def _short_forms(grammar: Grammar) -> list[Form]:
    """The short right sides that have a variable, and the pairs of variables."""
    rights = (right for _, right in grammar.rules if 1 < len(right) <= _LONGEST_CLAIM)
    pairs = product(grammar.variables, repeat=2) if len(grammar.variables) <= _MOST_PAIRED else ()
    return list(dict.fromkeys([*(r for r in rights if any(s in grammar.alternatives for s in r)), *pairs]))


def _with_lemmas(grammar: Grammar, shapes: Sequence[Form], budget: Budget) -> Grammar:
    """With rules that are proved to add no word, such as S → SS. They are shaped like the other grammar's."""
    forms: dict[Form, None] = {}
    for shape in shapes:
        options = [(symbol,) if symbol in grammar.alphabet else grammar.variables for symbol in shape]
        if prod(map(len, options)) <= _MOST_OF_A_SHAPE:
            forms |= dict.fromkeys(product(*options))
    words = _words_of(grammar, [*((variable,) for variable in grammar.variables), *forms], budget)
    richer = grammar
    for _ in range(2):  # One lemma may need another.
        names = richer.binary.names
        claims = _holding(grammar, richer, _guesses(words, richer, budget), _EXPANSIONS - 1, budget)
        lemmas = (
            Rule(names[s], form) for form in forms for s in members(claims.get(form, 0)) if s < len(names)
        )
        richer = richer.with_rules([*richer.rules, *lemmas])
    return richer


def _holding(
    first: Grammar,
    second: Grammar,
    claims: dict[Form, int],
    expansions: int,
    budget: Budget,
    goal: tuple[Form, int] | None = None,
) -> dict[Form, int]:
    """The most claims that follow from each other. None of them, as soon as the goal is not among them."""
    while not goal or claims.get(goal[0], 0) & goal[1]:
        prover = _Prover(first, second, claims, budget)
        following = {form: prover.follow(form, symbols, expansions) for form, symbols in claims.items()}
        if following == claims:
            return claims
        claims = following
    return {}


def _guessing_lengths(grammar: Grammar) -> list[int]:
    return [length for length in range(1, 8) if len(grammar.alphabet) ** length <= _GUESS_WIDTH]


def _words_of(grammar: Grammar, forms: Sequence[Form], budget: Budget) -> dict[Form, dict[int, int]]:
    """For each form, its short words by length."""
    sets, lengths = BitSets(len(grammar.alphabet), budget), _guessing_lengths(grammar)
    table = WordTable(grammar.binary, sets)
    table.of_length(len(lengths))
    known: dict[Form, dict[int, int]] = {(): {0: 1}}
    for form in forms:
        for end in range(1, len(form) + 1):
            if form[:end] not in known:
                longer, symbol = known.setdefault(form[:end], {}), grammar.binary.number[form[end - 1]]
                for size, heads in known[form[: end - 1]].items():
                    for more in lengths[: len(lengths) - size]:
                        if tails := table.by_length[more].get(symbol):
                            joined = sets.join(heads, size, tails, more)
                            longer[size + more] = longer.get(size + more, 0) | joined
    return {form: known[form] for form in forms}


def _guesses(words: dict[Form, dict[int, int]], second: Grammar, budget: Budget) -> dict[Form, int]:
    """For each form, the symbols that have all its short words."""
    table = WordTable(second.binary, BitSets(len(second.alphabet), budget))
    table.of_length(len(_guessing_lengths(second)))
    claims = {}
    for form, by_length in words.items():
        fitting: Sequence[int] = range(second.binary.terminals, second.binary.size)
        budget.spend(len(fitting))
        for size, own in by_length.items():
            theirs = table.by_length[size]
            fitting = [symbol for symbol in fitting if own & theirs.get(symbol, 0) == own]
        if fitting:
            claims[form] = sum(1 << symbol for symbol in fitting)
    return claims


class _Prover:
    """Sets of the second grammar's symbols are bit sets. Recursion is bounded by the constants above."""

    def __init__(self, first: Grammar, second: Grammar, claims: dict[Form, int], budget: Budget) -> None:
        self.sides, self.claims, self.budget = first.alternatives, claims, budget
        self.pairs = second.binary.pairs
        self.derived: dict[Form, int] = {}
        for terminal, name in enumerate(second.alphabet):
            self.derived[name,] = sum(
                {1 << symbol for symbol in (terminal, *second.binary.units.get(terminal, ()))}
            )
        self.joined: dict[tuple[int, int], int] = {}

    def follow(self, form: Form, symbols: int, expansions: int) -> int:
        """Those of the symbols for which the claim about this form follows."""
        if not symbols or len(form) > _LONGEST_FORM:
            return 0
        self.budget.spend(2)
        proved = symbols & self._deriving(form)
        for place, symbol in enumerate(form if expansions else ()):
            if symbol in self.sides:
                for_each = symbols & ~proved
                for right in self.sides[symbol]:
                    for_each = self.follow(form[:place] + right + form[place + 1 :], for_each, expansions - 1)
                proved |= for_each
        return proved

    def _deriving(self, form: Form) -> int:
        """The symbols that derive the form, given the claims about its proper parts."""
        if form not in self.derived:
            self.budget.spend(2 * len(form))
            symbols = 0
            for cut in range(1, len(form)):
                if heads := self._covering(form[:cut]):
                    symbols |= self._join(heads, self._covering(form[cut:]))
            self.derived[form] = symbols
        return self.derived[form]

    def _covering(self, part: Form) -> int:
        return self._deriving(part) | self.claims.get(part, 0)

    def _join(self, heads: int, tails: int) -> int:
        if (heads, tails) not in self.joined:
            self.budget.spend(len(self.pairs) // 4)
            lefts = {left for left, first, second in self.pairs if heads >> first & 1 and tails >> second & 1}
            self.joined[heads, tails] = sum(1 << left for left in lefts)
        return self.joined[heads, tails]
