"""Machines, expressions and grammars to convert, drawn at random until one is a fair exercise.

Each has the stated size, its answer has the stated size, and it shows what the conversion is about. The
same seed always gives the same one.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import islice, pairwise
from random import Random
from statistics import median_low
from typing import Any, NamedTuple

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget
from automata.core.words import Alphabet, Language, has_named_symbols
from automata.finite.machine import Automaton
from automata.finite.minimization import equivalence_classes, minimal_dfa, refine
from automata.finite.subsets import as_drawn, subset_construction
from automata.grammar import cleaning
from automata.grammar.grammar import Grammar
from automata.grammar.normal_forms import chomsky_normal_form
from automata.regex import read_expression, to_expression

MOST_TRIES = 5_000
MOST_SYMBOLS = 4
_VARIABLES = "SABCDE"
_SAMPLED_FOR_A_DEFAULT = 15

Sizes = dict[str, int]


class Generator(NamedTuple):
    size: str
    """What the size of the given counts."""
    sizes: range
    usual: int
    answer_sizes: tuple[str, ...]
    """What may be stated of the answer. The first is the same in all variants, stated or not."""
    draw: Callable[[Random, int, Alphabet], Any]
    measure: Callable[[Any], Sizes | None]
    """The sizes of its answer, or None if it does not show what the exercise is about."""
    shows: str
    usual_growth: int | None = None
    """How much larger the answer is, unless that is stated. None: as in the median of a few."""


def _random_nfa(random: Random, size: int, alphabet: Alphabet, empty_moves: int) -> Automaton:
    states = [f"q{number}" for number in range(size)]
    edges = [
        (source, symbol, target)
        for source in states
        for symbol in alphabet
        for target in sorted(random.sample(states, random.choices((0, 1, 2), (2, 6, 2))[0]))
    ]
    path = random.sample(states, min(size, empty_moves + 1))
    edges += [(source, "", target) for source, target in pairwise(path)]
    accepting = random.sample(states[1:], 1 + (size > 4))
    return Automaton.build(
        states=states, alphabet=alphabet, starts=states[:1], accepting=accepting, transitions=edges
    )


def _is_trim(machine: Automaton) -> bool:
    return len(machine.reachable() & machine.productive()) == len(machine.states)


def _closure_matters(machine: Automaton) -> bool:
    """Whether whoever ignores the empty moves gets another language."""
    edges = tuple(edge for edge in machine.transitions if edge[1])
    without = Automaton(machine.states, machine.alphabet, machine.starts, machine.accepting, edges)
    return minimal_dfa(without, Budget()) != minimal_dfa(machine, Budget())


def _measure_subsets(machine: Automaton) -> Sizes | None:
    """The empty set is never reached and no sets merge, so every textbook's answer has one size."""
    dfa, subsets = subset_construction(machine.nfa, Budget())
    if 0 in subsets or len(set(equivalence_classes(dfa))) < dfa.size or not _is_trim(machine):
        return None
    branches = len({edge[:2] for edge in machine.transitions}) < len(machine.transitions)
    return {"answer_states": dfa.size} if branches and _closure_matters(machine) else None


def _measure_removal(machine: Automaton) -> Sizes | None:
    """The answer's edges are counted as in δ'(q, a) = the closure of δ(the closure of q, a)."""
    if not _is_trim(machine) or not _closure_matters(machine) or minimal_dfa(machine, Budget()).size < 3:
        return None
    nfa = machine.nfa
    edges = sum(nfa.step(closure, symbol).bit_count() for closure in nfa.closures for symbol in nfa.alphabet)
    return {"answer_edges": edges, "answer_states": len(machine.states)}


def _redundant_dfa(random: Random, size: int, alphabet: Alphabet) -> Automaton:
    """The states fall in classes, and an edge goes to any member of the class that it must."""
    classes = random.randint(min(3, size - 1), size - 1)
    class_of = [*range(classes), *(random.randrange(classes) for _ in range(size - classes))]
    random.shuffle(class_of)
    states = [f"q{number}" for number in range(size)]
    members = [[q for q, its in zip(states, class_of, strict=True) if its == c] for c in range(classes)]
    moves = {(c, symbol): random.choice(members) for c in range(classes) for symbol in alphabet}
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=states[:1],
        accepting=[q for group in random.sample(members, random.randint(1, classes // 2)) for q in group],
        transitions=[
            (state, symbol, random.choice(moves[its, symbol]))
            for state, its in zip(states, class_of, strict=True)
            for symbol in alphabet
        ],
    )


def _measure_minimization(machine: Automaton) -> Sizes | None:
    """One round of splitting is too few, and merging the states with equal rows is not enough either."""
    dfa = as_drawn(machine)
    if dfa is None or not _is_trim(machine):
        return None
    drawn = len(machine.states)
    classes = len(set(equivalence_classes(dfa)[:drawn]))
    after_one_round = len(set(refine(dfa, dfa.accepting)[:drawn]))
    rows = len(set(islice(zip(dfa.accepting, *dfa.table, strict=True), drawn)))
    return {"answer_states": classes} if after_one_round < classes < rows else None


def _measure_elimination(machine: Automaton) -> Sizes | None:
    arrows = {(source, target) for source, _, target in machine.transitions}
    has_loop = any(source == target for source, target in arrows)
    has_cycle = any(source != target and (target, source) in arrows for source, target in arrows)
    if not (has_loop and has_cycle and _is_trim(machine)):
        return None
    if (fewest := minimal_dfa(machine, Budget()).size) < len(machine.states):
        return None
    symbols = sum(character in machine.alphabet for character in to_expression(machine))
    return {"answer_symbols": symbols, "answer_states": fewest}


def _random_expression(random: Random, size: int, alphabet: Alphabet) -> Automaton:
    """Neighbours are joined until one piece is left. Each piece has how tightly it binds: 0 is a union."""
    pieces = [(random.choice(alphabet), 2) for _ in range(size)]
    while len(pieces) > 1:
        place = random.randrange(len(pieces) - 1)
        pair = pieces[place : place + 2]
        if random.random() < 0.35 and pair[0] != pair[1]:
            joined = "|".join(text for text, _ in pair), 0
        else:
            joined = "".join(text if binds else f"({text})" for text, binds in pair), 1
        pieces[place : place + 2] = [(f"({joined[0]})*", 2) if random.random() < 0.3 else joined]
    return read_expression(pieces[0][0], alphabet, find_readings=False)


def _measure_expression(machine: Automaton) -> Sizes | None:
    assert machine.written
    text = machine.written.text
    if "|" not in text or not 1 <= text.count("*") <= 2 or not set(text) >= set(machine.alphabet):
        return None
    fewest = minimal_dfa(machine, Budget()).size
    return {"answer_states": fewest} if fewest > 2 else None


def _random_grammar(random: Random, size: int, alphabet: Alphabet) -> Grammar:
    variables = [name for name in _VARIABLES + "FGHJ" if name not in alphabet][:size]

    def form(length: int) -> list[str]:
        return [random.choice(random.choice((variables, alphabet))) for _ in range(length)]

    rules = [(variables[0], form(3))]
    rules += [(variable, form(random.randint(2, 3))) for variable in variables[1:]]
    left, right = random.sample(variables, 2)
    rules += [(left, [right]), (random.choice(variables[1:]), [])]
    rules.append((random.choice(variables), [random.choice(alphabet)]))
    rules.sort(key=lambda rule: variables.index(rule[0]))
    return Grammar.build(start=variables[0], rules=rules, alphabet=alphabet)


def _measure_chomsky(grammar: Grammar) -> Sizes | None:
    used = {symbol for rule in grammar.rules for symbol in rule.right}
    if cleaning.without_useless(grammar).rules != grammar.rules or not used >= set(grammar.alphabet):
        return None
    nullable = cleaning.nullable(grammar)
    vanishes = any(len(right) > 2 and nullable.intersection(right) for _, right in grammar.rules)
    if not vanishes or cleaning.is_finite(grammar):
        return None
    return {"answer_rules": len(chomsky_normal_form(grammar, Budget()).rules)}


def _nfas(empty_moves: int) -> Callable[[Random, int, Alphabet], Automaton]:
    return lambda random, size, alphabet: _random_nfa(random, size, alphabet, empty_moves)


_SUBSETS = Generator(
    "states",
    range(3, 9),
    4,
    ("answer_states",),
    _nfas(1),
    _measure_subsets,
    "a choice between edges, and an empty move that changes the language",
    usual_growth=2,
)
GENERATORS = {
    "subset": _SUBSETS,
    "dfa": _SUBSETS,
    "minimal": Generator(
        "states",
        range(6, 17),
        7,
        ("answer_states",),
        _redundant_dfa,
        _measure_minimization,
        "states that part only in a later round, and states that merge though their edges differ",
        usual_growth=-2,
    ),
    "epsilon-free": Generator(
        "states",
        range(3, 9),
        4,
        ("answer_edges", "answer_states"),
        _nfas(2),
        _measure_removal,
        "two empty moves in a row, without which the language is another",
    ),
    "regex": Generator(
        "states",
        range(2, 7),
        3,
        ("answer_symbols", "answer_states"),
        _nfas(0),
        _measure_elimination,
        "a loop, and a cycle through two states",
    ),
    "nfa": Generator(
        "symbols",
        range(4, 16),
        6,
        ("answer_states",),
        _random_expression,
        _measure_expression,
        "a union and a star",
    ),
    "cnf": Generator(
        "variables",
        range(2, 7),
        3,
        ("answer_rules",),
        _random_grammar,
        _measure_chomsky,
        "a unit rule, and a long rule with a variable that can vanish",
    ),
}
"""By the kind of exercise."""


def generator_for(kind: str) -> Generator:
    if kind not in GENERATORS:
        raise InputError(f"A given can be generated only for the kinds {', '.join(GENERATORS)}.")
    return GENERATORS[kind]


def settled(kind: str, alphabet: Alphabet, sizes: Mapping[str, int]) -> Sizes:
    """The sizes that an author stated, with usual ones for the given and the answer where those are not.

    Raises InputError.
    """
    generator = generator_for(kind)
    if not 1 <= len(alphabet) <= MOST_SYMBOLS or has_named_symbols(alphabet):
        raise InputError(
            f"To generate a given, give an alphabet of at most {MOST_SYMBOLS} single characters."
        )
    known = (generator.size, *generator.answer_sizes)
    if strange := [name for name in sizes if name not in known]:
        raise InputError(f"This kind has no size called {strange[0]}. Its sizes are {', '.join(known)}.")
    size, held = sizes.get(generator.size, generator.usual), generator.answer_sizes[0]
    if size not in generator.sizes:
        raise InputError(f"Give from {generator.sizes[0]} to {generator.sizes[-1]} {generator.size}.")
    stated = {generator.size: size, **sizes}
    if held not in stated and generator.usual_growth:
        stated[held] = size + generator.usual_growth
    elif held not in stated:
        stated[held] = _usual_answer(kind, alphabet, tuple(stated.items()))
    return stated


@lru_cache(maxsize=32)
def _usual_answer(kind: str, alphabet: Alphabet, stated: tuple[tuple[str, int], ...]) -> int:
    drawn = islice(_fair(kind, alphabet, dict(stated), "usual"), _SAMPLED_FOR_A_DEFAULT)
    if found := [sizes[GENERATORS[kind].answer_sizes[0]] for _, sizes in drawn]:
        return median_low(found)
    raise InputError(_none_found(kind, dict(stated)))


def generate(kind: str, alphabet: Alphabet, sizes: Mapping[str, int], seed: str) -> Language:
    """With the sizes that `settled` takes. Raises InputError if none is found."""
    sizes = settled(kind, alphabet, sizes)
    for thing, _ in _fair(kind, alphabet, sizes, seed):
        return thing
    raise InputError(_none_found(kind, sizes))


def _fair(
    kind: str, alphabet: Alphabet, sizes: Mapping[str, int], seed: str
) -> Iterator[tuple[Language, Sizes]]:
    generator, random = GENERATORS[kind], Random(seed)
    for _ in range(MOST_TRIES):
        thing = generator.draw(random, sizes[generator.size], alphabet)
        try:
            measured = generator.measure(thing)
        except OverBudget:
            continue
        if measured and all(sizes.get(name, size) == size for name, size in measured.items()):
            yield thing, measured


def _none_found(kind: str, sizes: Mapping[str, int]) -> str:
    stated = " and ".join(f"{name}: {size}" for name, size in sizes.items())
    return (
        f"Of {MOST_TRIES:,} tries, none had {stated} and also {GENERATORS[kind].shows}. "
        "Change a size, or leave out that of the answer."
    )
