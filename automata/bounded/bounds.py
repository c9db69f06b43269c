"""Words w₁ … wₙ such that a grammar stays within w₁* … wₙ*.

If there are any, then all that a variable derives to the left of itself are powers of one word, and so is all
to the right (Ginsburg and Spanier). That gives a guess, which is then checked against the grammar.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import cache, reduce

from automata.bounded.arithmetic import OutOfReach
from automata.bounded.semilinear import recursive_groups
from automata.core.limits import Budget
from automata.grammar.cleaning import without_useless
from automata.grammar.grammar import Form, Grammar
from automata.grammar.intersection import Transducer, transduced

Words = tuple[Form, ...]
"""None is empty."""
_Place = tuple[int, int]
"""A word's number, and how much of it has been read."""

MOST_WORDS = 10
_MOST_GUESSED = 40
_LONGEST_EXAMPLE = 100


def reader(words: Words, passing: Sequence[str] = ()) -> Transducer:
    """Accepts w₁* … wₙ*, and writes the number of each word that it starts. It copies what is `passing`."""

    def moves(state: _Place, symbol: str) -> list[tuple[Form, _Place]]:
        if symbol in passing:
            return [((symbol,), state)]
        number, read = state
        return [
            (() if read else (str(each),), (each, (read + 1) % len(words[each])))
            for each in ([number] if read else range(number, len(words)))
            if words[each][read] == symbol
        ]

    return Transducer((0, 0), moves, lambda state: not state[1], (*passing, *map(str, range(len(words)))))


def stays_within(grammar: Grammar, words: Words, budget: Budget) -> bool:
    """Raises OverBudget."""
    inside = reader(words)

    @cache
    def after(states: frozenset[Hashable], symbol: str) -> frozenset[Hashable]:
        return frozenset(end for state in states for _, end in inside.moves(state, symbol))

    def moves(states: frozenset[Hashable], symbol: str) -> list[tuple[Form, frozenset[Hashable]]]:
        budget.spend(len(states) * len(words) // 4)
        return [((), after(states, symbol))]

    outside = Transducer(frozenset([inside.start]), moves, lambda states: all(r for _, r in states), ())
    return not transduced(grammar, outside, budget).rules


def bound_of_grammar(grammar: Grammar, budget: Budget) -> Words:
    """None of the words can be left out. Raises OverBudget, also if the language is not bounded."""
    grammar = without_useless(grammar)
    words = _guess(grammar, budget)
    if not stays_within(grammar, words, budget):
        raise OutOfReach
    for place in reversed(range(len(words))):
        if stays_within(grammar, fewer := words[:place] + words[place + 1 :], budget):
            words = fewer
    if len(words) > MOST_WORDS:
        raise OutOfReach
    return words


def in_sequence(bounds: Iterable[Iterable[Form]]) -> Words:
    """A bound for a concatenation."""
    words: list[Form] = []
    for word in (word for bound in bounds for word in bound if word):
        if words[-1:] != [word]:
            words.append(word)
    if len(words) > _MOST_GUESSED:
        raise OutOfReach
    return tuple(words)


def covering(first: Words, second: Words) -> Words:
    """A bound for a union: a shortest sequence that has both in order."""
    row = [second[:end] for end in range(len(second) + 1)]
    for word in first:
        above, row = row, [(*row[0], word)]
        for place, other in enumerate(second):
            longer = min((*above[place + 1], word), (*row[-1], other), key=len)
            row.append((*above[place], word) if word == other else longer)
    return in_sequence([row[-1]])


def primitive_root(word: Form) -> Form:
    """The shortest word of which it is a power."""
    sizes = (size for size in range(1, len(word)) if len(word) % size == 0)
    return next((word[:size] for size in sizes if word[size:] == word[:-size]), word)


def _guess(grammar: Grammar, budget: Budget) -> Words:
    bounds: dict[str, Words] = {terminal: ((terminal,),) for terminal in grammar.alphabet}
    examples = _examples(grammar, budget)
    for group in recursive_groups(grammar):
        rights = [right for variable in group for right in grammar.alternatives[variable]]
        members = set(group)
        exits = {in_sequence(bounds[s] for s in right) for right in rights if members.isdisjoint(right)}
        budget.spend(sum(len(each) ** 2 for each in exits))
        middle: Words = reduce(covering, sorted(exits), ())
        for variable in group:
            left, right = (_repeated(grammar, variable, members, examples, way, budget) for way in (1, -1))
            partly = (zip(left[:-1]), middle, zip(right[1:])) if len(group) > 1 else (middle,)
            bounds[variable] = in_sequence([[left], *partly, [right]])
    return bounds[grammar.start]


def _examples(grammar: Grammar, budget: Budget) -> dict[str, Form]:
    """A word of each symbol, which is empty only if it has no other. A long one is cut down to its root."""
    found: dict[str, Form] = {terminal: (terminal,) for terminal in grammar.alphabet}
    changed = True
    while changed:
        changed = False
        budget.spend(len(grammar.rules))
        for left, right in grammar.rules:
            if not found.get(left) and all(symbol in found for symbol in right):
                budget.spend(sum(len(found[symbol]) for symbol in right) // 8)
                word = tuple(letter for symbol in right for letter in found[symbol])
                word = primitive_root(word)[:_LONGEST_EXAMPLE] if len(word) > _LONGEST_EXAMPLE else word
                changed |= found.get(left) != word
                found[left] = word
    return found


def _repeated(
    grammar: Grammar, variable: str, group: set[str], examples: dict[str, Form], way: int, budget: Budget
) -> Form:
    """The root of a word that the variable derives to the left of itself, or with `way` -1 to the right."""
    pending: list[tuple[str, Form]] = [(variable, ())]
    seen = {(variable, False)}
    for current, beside in pending:
        for right in grammar.alternatives[current]:
            word = beside
            for symbol in right[::way]:
                budget.spend(1 + len(word) // 16)
                if symbol == variable and word:
                    return primitive_root(word[::way])
                if symbol in group and (symbol, bool(word)) not in seen:
                    seen.add((symbol, bool(word)))
                    pending.append((symbol, word))
                word += examples[symbol][::way]
    return ()
