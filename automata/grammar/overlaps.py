"""Proving a grammar unambiguous one variable at a time, after Brabrand, Giegerich and Møller.

A word has two trees only if some variable has two rules with a common word, or a rule that can split a word
in two places. Each asks whether two languages meet, and they do not if their words differ in some count.
For a bounded grammar the counts can be made to determine the word, so there the answer is exact.
"""

from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from typing import Any

from automata.bounded.arithmetic import solver
from automata.bounded.bounds import bound_of_grammar
from automata.bounded.semilinear import parikh_image
from automata.bounded.to_grammar import bound_automaton
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.finite.minimization import minimal_dfa
from automata.grammar.cleaning import without_useless
from automata.grammar.deterministic import END, Lookahead, is_lr1
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.intersection import Transducer, transduced

_View = Callable[[Any, str, int, bool], tuple[Hashable, Hashable]]
"""From a memory, a symbol, its part of the word and whether it starts that part, to the next memory and what
is counted, if anything. The memory starts as 0."""
_BEFORE, _SHARED, _AFTER = range(3)
_SHARE = 4


def is_unambiguous(grammar: Grammar, budget: Budget) -> bool:
    """True only if it is proved. Raises OverBudget."""
    grammar = without_useless(grammar)
    checker, proved = _Checker(grammar, budget), set[str]()
    for variable in grammar.variables:
        if variable in proved:
            continue
        below = without_useless(grammar.with_rules(grammar.rules, variable))
        budget.spend(4 * len(grammar.rules))
        if _is_deterministic(below, budget) or _is_deterministic(below.mirrored, budget):
            proved.update(below.variables)
        elif not checker.has_no_overlap(variable):
            return False
    return True


def _is_deterministic(grammar: Grammar, budget: Budget) -> bool:
    with suppress(OverBudget), budget.at_most(budget.left // _SHARE):
        return is_lr1(grammar, budget)
    return False


class _Checker:
    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self.grammar, self.budget = grammar, budget
        self.forwards, self.backwards = Lookahead(grammar, budget), Lookahead(grammar.mirrored, budget)
        taken = {*grammar.alphabet, *grammar.variables}
        self.start, self.cut = unused_name("start", taken), unused_name("cut", taken)

    def has_no_overlap(self, variable: str) -> bool:
        rights = self.grammar.alternatives[variable]
        splits = ((right[place], right[place + 1 :]) for right in rights for place in range(len(right)))
        return all(self._differ(*pair) for pair in combinations(rights, 2)) and all(
            self._split_once(*split) for split in splits
        )

    def _differ(self, one: Form, other: Form) -> bool:
        """Whether the two forms have no word in common."""
        self.budget.spend(len(one) + len(other))
        for lookahead in (self.backwards, self.forwards):
            one, other = one[::-1], other[::-1]
            while one and one[:1] == other[:1] and one[0] not in self.grammar.alternatives:
                one, other = one[1:], other[1:]
            ours, theirs = (lookahead.starting(form, frozenset([END])) for form in (one, other))
            if ours.isdisjoint(theirs):
                return True
        return self._counts_differ((one, None), (other, None))

    def _split_once(self, first: str, rest: Form) -> bool:
        """Whether no word xsy, with s not empty, can be cut into the two both before s and after it."""
        variables = self.grammar.alternatives
        if first not in variables or not any(symbol in variables for symbol in rest):
            return True
        form = (first, self.cut, *rest)
        return self._counts_differ((form, _SHARED), (form, _AFTER))

    def _counts_differ(self, *languages: tuple[Form, int | None]) -> bool:
        """Each is a form, with the part of the word before which its cut stands, if it has one."""
        for view in self._views:
            with suppress(OverBudget), self.budget.at_most(self.budget.left // 2):
                one, other = (self._viewed(form, cut_before, view) for form, cut_before in languages)
                counted = sorted({*one.alphabet, *other.alphabet})
                images = [parikh_image(each, counted, self.budget) for each in (one, other)]
                self.budget.spend(200 * sum(map(len, images)))
                with solver() as arithmetic:
                    ours, theirs = (arithmetic.semilinear(image, len(counted)) for image in images)
                    are_disjoint = ours.is_disjoint(theirs)
                if are_disjoint:
                    return True
        return False

    @cached_property
    def _views(self) -> list[_View]:
        """Ways to count, any of which may tell two languages apart."""
        with suppress(OverBudget), self.budget.at_most(self.budget.left // _SHARE):
            bound = bound_automaton(bound_of_grammar(self.grammar, self.budget), self.grammar.alphabet)
            dfa = minimal_dfa(bound, self.budget)
            rows = dict(zip(dfa.alphabet, dfa.table, strict=True))
            return [lambda state, symbol, part, _: (rows[symbol][state], (part, state, symbol))]
        return [
            lambda last, symbol, part, starts: (symbol, (part, last, symbol) if starts else None),
            lambda _, symbol, part, __: (0, (part, symbol)),
            lambda last, symbol, part, _: (symbol, (part, last, symbol)),
        ]

    def _viewed(self, form: Form, cut_before: int | None, view: _View) -> Grammar:
        """A grammar that has a terminal for each thing that is counted in the form's words."""

        def moves(state: tuple[Hashable, int, bool], symbol: str) -> list[tuple[Form, Hashable]]:
            memory, part, is_empty = state
            is_complete = not (is_empty and part == _SHARED)
            may_end = cut_before is not None and part < _AFTER and is_complete
            if symbol == self.cut:
                return [((), (memory, part + 1, True))] if may_end and part + 1 == cut_before else []
            choices = [(part, is_empty), *([(part + 1, True)] if may_end and part + 1 != cut_before else [])]
            seen = ((each, view(memory, symbol, each, starts)) for each, starts in choices)
            return [(() if item is None else (repr(item),), (new, each, False)) for each, (new, item) in seen]

        def accepts(state: tuple[Hashable, int, bool]) -> bool:
            return state[1:] != (_SHARED, True)

        alphabet, rules = (*self.grammar.alphabet, self.cut), [Rule(self.start, form), *self.grammar.rules]
        whole = Grammar((), alphabet, self.start, ()).with_rules(rules)
        return transduced(whole, Transducer((0, _BEFORE, True), moves, accepts, ()), self.budget)
