"""A set such as `{a^i b^j c^k | i + j == k}` as blocks, and the numbers of times that they are repeated."""

from typing import NamedTuple

from automata.bounded.arithmetic import OutOfReach, Set, Solver
from automata.grammar.grammar import Form
from automata.languages import formulas
from automata.languages.formulas import Formula, length_name, variable
from automata.languages.patterns import ONCE, Choice, Factor, Group, WordVariable
from automata.languages.predicates import Predicate

_LONGEST_BLOCK = 200


class Block(NamedTuple):
    options: tuple[Form, ...]
    """Each repeat is any one of these."""
    exponent: Formula
    word: WordVariable | None = None
    """The word variable that it stands for, whose symbols are its repeats."""


def blocks_of(language: Predicate) -> list[Block]:
    """Of a language whose structure is a `set`. Raises OutOfReach."""
    symbol_of, blocks = language.coding.symbol_of, []
    for base, exponent in language.structure.pattern:
        if isinstance(base, WordVariable) and exponent == ONCE:
            blocks.append(Block(tuple(zip(language.alphabet)), variable(length_name(base.name)), base))
        elif isinstance(base, Choice):
            blocks.append(Block(tuple((symbol_of[code],) for code in base.codes), exponent))
        else:
            blocks.append(Block((tuple(symbol_of[code] for code in _spelt(Factor(base))),), exponent))
    return blocks


def _spelt(factor: Factor) -> str:
    base, times = factor.base, factor.exponent.value
    unit = "".join(map(_spelt, base.factors)) if isinstance(base, Group) else base
    if not (isinstance(unit, str) and isinstance(times, int) and 0 <= times * len(unit) <= _LONGEST_BLOCK):
        raise OutOfReach
    return unit * times


def repeats(blocks: list[Block], conditions: tuple[Formula, ...], solver: Solver) -> Set:
    """With a coordinate for each block. The domains of word variables are left out. Raises OutOfReach."""
    every = (*(block.exponent for block in blocks), *conditions)
    words = {block.word.name for block in blocks if block.word}
    names = list(dict.fromkeys(name for formula in every for name in formulas.variables(formula)))
    if formulas.WHOLE_WORD in names or words.intersection(names):
        raise OutOfReach
    counts = [variable(f"block {place}") for place in range(len(blocks))]
    size = len(names) + len(counts)
    atoms = dict(zip([*map(variable, names), *counts], solver.coordinates(size), strict=True))
    equations = (Formula("==", (count, block.exponent)) for count, block in zip(counts, blocks, strict=True))
    points = solver.naturals(size)
    for condition in (*conditions, *equations):
        points = points.intersect(solver.where(condition, atoms, size))
    return solver.without_first(points, len(names)).coalesce()
