"""Any language's words within w₁* … wₙ*, as the set of all their exponents.

A word that can be written in several ways has all of them in the set. So sets over the same words are equal
just when the languages agree there, and union, intersection and complement carry over. Recursion is bounded
by the depth of a language expression.
"""

from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from automata.bounded.arithmetic import OutOfReach, Set, Solver
from automata.bounded.bounds import (
    MOST_WORDS,
    Words,
    bound_of_grammar,
    covering,
    in_sequence,
    primitive_root,
    reader,
)
from automata.bounded.semilinear import Vector, parikh_image
from automata.bounded.sets import blocks_of, repeats
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import unused_name
from automata.finite.machine import Automaton
from automata.grammar import regular, simplifying
from automata.grammar.convertible import Convertible
from automata.grammar.from_expression import grammar_of
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.intersection import transduced
from automata.languages.counting import WORD
from automata.languages.formulas import Formula
from automata.languages.predicates import Predicate
from automata.languages.quantities import Length, Occurrences

if TYPE_CHECKING:
    from automata.grammar.sides import AnyLanguage


class Bounded(NamedTuple):
    """The language of the words w₁^k₁ … wₙ^kₙ whose exponents are in the set."""

    words: Words
    exponents: Set


def as_bounded(language: "AnyLanguage", solver: Solver, budget: Budget) -> Bounded:
    """Raises OverBudget, also if the language is not seen to be bounded."""
    language = _plain(language, budget)
    words = bound_of(language, budget)
    return Bounded(words, exponents(language, words, solver, budget))


def spelt(words: Words, point: Vector) -> Form:
    return tuple(symbol for word, times in zip(words, point, strict=True) for symbol in word * times)


def bound_of(language: "AnyLanguage", budget: Budget) -> Words:
    """Words such that the language lies within w₁* … wₙ*. Raises OverBudget, also if none are found."""
    language = _plain(language, budget)
    words = bound_of_grammar(language, budget) if isinstance(language, Grammar) else _bound(language, budget)
    if len(words) > MOST_WORDS:
        raise OutOfReach
    return words


def _bound(language: Predicate, budget: Budget) -> Words:
    operation, operands = language.structure[:2]
    if len(language.alphabet) == 1:
        return (language.alphabet,)
    if operation == "intersection":
        with suppress(OutOfReach):
            return bound_of(operands[0], budget)
        return bound_of(operands[1], budget)
    if operation == "union":
        return covering(*(bound_of(operand, budget) for operand in operands))
    if operation == "concatenation":
        return in_sequence(bound_of(operand, budget) for operand in operands)
    if operation == "reverse":
        return tuple(word[::-1] for word in reversed(bound_of(operands[0], budget)))
    if operation == "set" and all(len(block.options) == 1 for block in blocks_of(language)):
        return in_sequence([primitive_root(block.options[0])] for block in blocks_of(language))
    if language.structure.domains:
        return bound_of_grammar(grammar_of(language, budget), budget)
    raise OutOfReach


def exponents(language: "AnyLanguage", words: Words, solver: Solver, budget: Budget) -> Set:
    """Every (k₁, …, kₙ) with w₁^k₁ … wₙ^kₙ in the language, which need not be bounded. Raises OverBudget."""
    language = _plain(language, budget)
    if isinstance(language, Grammar):
        return _counted(language, words, (), solver, budget)
    points = _of_expression(language, words, solver, budget)
    foreign = [int(not set(word) <= set(language.alphabet)) for word in words]
    return points.intersect(solver.weighted(foreign).zero_set()) if any(foreign) else points


def _plain(language: "AnyLanguage", budget: Budget) -> Grammar | Predicate:
    if isinstance(language, Predicate):
        return regular.from_automaton(language.machine) if language.machine else language
    if isinstance(language, Convertible):
        return simplifying.inlined(language.to_grammar(), budget)
    return regular.from_automaton(language) if isinstance(language, Automaton) else language


def _counted(grammar: Grammar, words: Words, marks: Form, solver: Solver, budget: Budget) -> Set:
    """The counts of the marks, which may stand anywhere in a word, and then the exponents."""
    machine = reader(words, marks)
    image = parikh_image(transduced(grammar, machine, budget), machine.writes, budget)
    return solver.semilinear(image, len(machine.writes))


def _of_expression(language: Predicate, words: Words, solver: Solver, budget: Budget) -> Set:
    with suppress(OutOfReach):
        return _by_form(language, words, solver, budget)
    return _counted(grammar_of(language, budget), words, (), solver, budget)


def _by_form(language: Predicate, words: Words, solver: Solver, budget: Budget) -> Set:
    operation, operands = language.structure[:2]
    if operation in ("union", "intersection", "complement"):
        first, *rest = (exponents(operand, words, solver, budget) for operand in operands)
        if operation == "complement":
            return solver.naturals(len(words)).subtract(first)
        return (first.union(*rest) if operation == "union" else first.intersect(*rest)).coalesce()
    if operation == "condition":
        atoms = {Formula("measure", (WORD,), Length()): solver.weighted([len(word) for word in words])}
        for symbol, code in language.coding.code_of.items():
            count = solver.weighted([word.count(symbol) for word in words])
            atoms[Formula("measure", (WORD,), Occurrences(code))] = count
        return solver.where(language.structure.formulas[0], atoms, len(words))
    if operation == "reverse":
        mirrored = exponents(operands[0], tuple(word[::-1] for word in words[::-1]), solver, budget)
        names = [f"x{place}" for place in range(len(words))]
        return mirrored.apply(solver.relation(f"{{ [{', '.join(names)}] -> [{', '.join(names[::-1])}] }}"))
    if operation == "concatenation":
        with suppress(OverBudget):
            left, right = (as_bounded(operand, solver, budget) for operand in operands)
            both = Bounded(left.words + right.words, left.exponents.flat_product(right.exponents))
            return rewritten(both, words, solver, budget)
    if operation == "set" and not language.structure.domains:
        blocks = blocks_of(language)
        variables = [block.word.name for block in blocks if block.word]
        if len(set(variables)) == len(variables):
            counts = repeats(blocks, language.structure.formulas, solver)
            return _regrouped([block.options for block in blocks], counts, words, solver, budget)
    raise OutOfReach


def rewritten(language: Bounded, words: Words, solver: Solver, budget: Budget) -> Set:
    """Its exponents over other words. Its own set need not have every way to write a word."""
    return _regrouped([(word,) for word in language.words], language.exponents, words, solver, budget)


def _regrouped(blocks: list[Words], counts: Set, words: Words, solver: Solver, budget: Budget) -> Set:
    """A grammar marks each repeat of a block, so its counts relate the repeats to the exponents."""
    symbols = {symbol for options in (*blocks, words) for word in options for symbol in word}
    marks = tuple(unused_name(f"mark {place}", symbols) for place in range(len(blocks)))
    names = [unused_name(f"block {place}", symbols) for place in range(len(blocks) + 1)]
    rules = [Rule(names[-1], tuple(names[:-1]))]
    for name, mark, options in zip(names, marks, blocks, strict=False):
        rules += [Rule(name, ()), *(Rule(name, (mark, *option, name)) for option in options)]
    marked = Grammar((), (*marks, *sorted(symbols)), names[-1], ()).with_rules(rules)
    return solver.image(counts, _counted(marked, words, marks, solver, budget)).coalesce()
