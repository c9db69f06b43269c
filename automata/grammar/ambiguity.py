"""The first of the shortest words that have two parse trees.

For a grammar that is regular by its form this is decided, on its automaton. In general it is undecidable, so
the search goes length by length, and then among long words. In the shortest such word, some variable derives
a part in two ways that differ at once: by two rules, or by one rule split in two places. So it is enough to
see where the sets of words that make up a variable's words overlap, and then to carry those words upwards.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, Generic, NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import join_word
from automata.finite.two_paths import word_with_two_paths
from automata.grammar.batches import Places
from automata.grammar.comparison import LONGEST_COMPARED, full_length, least_length, longest_within
from automata.grammar.deterministic import is_lr1
from automata.grammar.grammar import Grammar
from automata.grammar.overlaps import is_unambiguous
from automata.grammar.parsing import Chart
from automata.grammar.sides import Side
from automata.grammar.words import BitSets, Representation, StringSets, Words, WordTable

_WIDTH_BEFORE_PROOF = 1 << 9


class Ambiguity(NamedTuple):
    """With neither a word nor a length, the grammar is proved to be unambiguous."""

    word: str | None = None
    """As people write it."""
    checked_up_to: int | None = None


def find_ambiguity(side: Side) -> Ambiguity:
    """Of a grammar. Raises OverBudget if too little could be checked for that to mean anything."""
    side = side.whole  # Ambiguity is a fault of the grammar, whichever words are compared.
    grammar, symbols, work = side.grammar, len(side.alphabet), side.limits.work
    assert grammar
    with suppress(OverBudget):
        if is_lr1(grammar, Budget(work // 50)):
            return Ambiguity()
    with suppress(OverBudget):
        if side.automaton:
            found = word_with_two_paths(side.automaton, Budget(work))
            return Ambiguity(None if found is None else join_word(found, side.alphabet))
    short = longest_within(_WIDTH_BEFORE_PROOF, symbols)
    checked = -1
    searches: list[tuple[Representation[Any], int]] = [
        (BitSets(symbols, Budget(work // 2)), full_length(symbols)),
        (StringSets(symbols, Budget(work // 100)), LONGEST_COMPARED),
    ]
    for sets, longest in searches:
        ambiguous = AmbiguousWords(WordTable(grammar.binary, sets))
        with suppress(OverBudget):
            for length in range(checked + 1, longest + 1):
                if words := ambiguous.of_length(length):
                    return Ambiguity(side.spell(next(sets.listed(words, length))))
                checked = length
                if length == short and _is_proved_unambiguous(grammar, Budget(work // 25)):
                    return Ambiguity()
    with suppress(OverBudget):
        for word in _long_words_with_two_trees(side, grammar, Budget(work // 2)):
            return Ambiguity(side.spell(word))
    if checked < least_length(symbols):
        raise OverBudget("Looking for ambiguity takes more work than the limit allows.")
    return Ambiguity(checked_up_to=checked)


def _is_proved_unambiguous(grammar: Grammar, budget: Budget) -> bool:
    with suppress(OverBudget):
        return is_unambiguous(grammar, budget)
    return False


def _long_words_with_two_trees(side: Side, grammar: Grammar, budget: Budget) -> Iterator[str]:
    with budget.at_most(budget.left // 2), suppress(OverBudget):
        for batch in side.long_words:
            places = Places(batch, len(side.alphabet), budget)
            ambiguous = AmbiguousWords(WordTable(grammar.binary, places))
            for length in batch.starts:
                yield from places.listed(ambiguous.of_length(length), length)
    for word in (*side.samples, *side.deep_words(side.depth)):
        if Chart(grammar, side.symbols(word), budget).two_trees():
            yield word


class AmbiguousWords(Generic[Words]):
    """Beside a table of all words, those with more than one tree. Raises OverBudget."""

    def __init__(self, table: WordTable[Words]) -> None:
        self.table: WordTable[Words] = table
        self.by_length: list[dict[int, Words]] = []

    def of_length(self, length: int) -> Words:
        while len(self.by_length) <= length:
            self._extend()
        return self.by_length[length].get(self.table.form.start, self.table.representation.empty)

    def _extend(self) -> None:
        table, length = self.table, len(self.by_length)
        form, sets = table.form, table.representation
        table.of_length(length)
        twice: dict[int, Words] = {}
        for symbol in table.by_length[length]:
            seen = repeated = sets.empty
            for words, ambiguous in self._ways(symbol, length):
                repeated |= seen & words | ambiguous
                seen |= words
                sets.charge(seen)
            if repeated:
                twice[symbol] = repeated
        pending = list(twice)
        for symbol in pending:
            for left in form.units.get(symbol, ()):
                more = twice.get(left, sets.empty) | twice[symbol]
                sets.charge(more)
                if more != twice.get(left):
                    twice[left] = more
                    pending.append(left)
        self.by_length.append(twice)

    def _ways(self, symbol: int, length: int) -> Iterator[tuple[Words, Words]]:
        """For each rule and split, its words, and those of them that are ambiguous in a shorter part."""
        sets, once = self.table.representation, self.table.by_length
        for right, _ in self.table.form.rules[symbol]:
            if len(right) < 2:
                whole = once[length].get(right[0]) if right else length == 0 and sets.of([""], 0)
                yield whole or sets.empty, sets.empty
                continue
            for size in range(length + 1):
                heads, tails = once[size].get(right[0]), once[length - size].get(right[1])
                if not (heads and tails):
                    continue
                ambiguous = sets.empty
                if size < length and (doubled := self.by_length[size].get(right[0])):
                    ambiguous |= sets.join(doubled, size, tails, length - size)
                if size > 0 and (doubled := self.by_length[length - size].get(right[1])):
                    ambiguous |= sets.join(heads, size, doubled, length - size)
                yield sets.join(heads, size, tails, length - size), ambiguous
