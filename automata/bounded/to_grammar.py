"""A grammar for any language expression that is bounded or has a bounded complement, if one can be found."""

from itertools import pairwise

from automata.bounded.arithmetic import solver
from automata.bounded.bounds import Words
from automata.bounded.exponents import bound_of, exponents
from automata.bounded.sets import Block
from automata.bounded.stratified import stratified
from automata.core.limits import Budget
from automata.core.words import Alphabet, join_word
from automata.finite import operations
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.grammar import regular
from automata.grammar.from_expression import assembled, grammar_of, grammar_of_blocks
from automata.grammar.grammar import Grammar
from automata.languages.patterns import ONCE
from automata.languages.predicates import Predicate


def expression_grammar(language: Predicate, budget: Budget) -> Grammar:
    """By its form where that will do, and otherwise by its exponents. Raises OverBudget."""
    return grammar_of(language, budget, _by_exponents)


def _by_exponents(language: Predicate, budget: Budget) -> Grammar:
    is_complement, alphabet = language.structure.operation == "complement", language.alphabet
    words = bound_of(language.structure.operands[0] if is_complement else language, budget)
    with solver() as arithmetic:
        sets = stratified(exponents(language, words, arithmetic, budget), len(words), arithmetic, budget)
    inside = grammar_of_blocks(alphabet, [Block((word,), ONCE) for word in words], sets, budget)
    if not is_complement:
        return inside
    outside = minimal_dfa(operations.complement(bound_automaton(words, alphabet)), budget).to_automaton()
    return assembled(alphabet, [[inside], [regular.from_automaton(outside)]])


def bound_automaton(words: Words, alphabet: Alphabet) -> Automaton:
    """For w₁* … wₙ*."""
    states = tuple(map(str, range(len(words) + 1)))
    loops = [(state, join_word(word, alphabet), state) for state, word in zip(states, words, strict=False)]
    onwards = [(state, "", following) for state, following in pairwise(states)]
    return Automaton(states, alphabet, states[:1], frozenset(states), (*loops, *onwards))
