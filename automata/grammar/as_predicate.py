"""A grammar or a machine behind the interface of a language expression, for lists of words."""

from collections.abc import Iterator
from random import Random

from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.grammar.convertible import ContextFree
from automata.grammar.parsing import Chart
from automata.grammar.sides import Side
from automata.languages.long_words import Word, spelt
from automata.languages.predicates import Predicate, coding_of


def as_predicate(language: ContextFree, limits: Limits) -> Predicate:
    """Raises OverBudget if a machine's grammar is too large to make."""
    side, coding = Side(language, language.alphabet, limits), coding_of(language.alphabet)
    grammar, by_length = side.compact, side.more_string_sets(limits.work // 5)
    assert grammar is not None

    def chart(word: Word, budget: Budget) -> Chart:
        return Chart(grammar, [coding.symbol_of[code] for code in spelt(word)], budget)

    def generate(length: int, budget: Budget, random: Random | None) -> Iterator[str]:
        if (words := by_length.of_length(length)) is None:
            raise OverBudget("Listing the words of this language takes more work than the limit allows.")
        return (coding.encode(side.symbols(word)) for word in words)

    return Predicate(
        language.alphabet,
        lambda word, budget: chart(word, budget).accepts,
        generate,
        viable_prefix=lambda word, budget: chart(word, budget).viable_prefix(),
        notices=language.notices,
        remake=(as_predicate, (language, limits)),
    )
