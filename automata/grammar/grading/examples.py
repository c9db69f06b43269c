"""Misjudged words, each with what the student's own grammar does with it."""

from collections.abc import Sequence
from itertools import islice

from automata.core.feedback import Trace
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.core.words import Alphabet, join_word
from automata.grammar.comparison import short_words
from automata.grammar.grading.details import derivation, tree_data
from automata.grammar.grammar import Grammar
from automata.grammar.parsing import Chart
from automata.grammar.sides import Side

EACH_WAY = 3
TRACE_WORK = 200_000


def misjudged_words(answer: Side, reference: Side, witness: str, in_language: bool) -> list[tuple[str, bool]]:
    """The witness, and the next few words on both sides, each with whether it is in the language."""
    found = {witness: in_language}
    for length, ours, theirs in short_words(answer, reference):
        words = [
            (word, side)
            for side, wrong in ((True, theirs & ~ours), (False, ours & ~theirs))
            for word in islice(answer.bit_sets.representation.listed(wrong, length), EACH_WAY)
        ]
        for word, side in sorted(words):
            if list(found.values()).count(side) < EACH_WAY:
                found.setdefault(answer.spell(word), side)
    return list(found.items())


def trace(
    grammar: Grammar, symbols: Sequence[str], missed: bool, alphabet: Alphabet, budget: Budget
) -> tuple[Trace, str]:
    """How the word is derived or, with a sentence, how far the grammar gets. Raises OverBudget."""
    chart = Chart(grammar, symbols, budget)
    if missed:
        read = chart.viable_prefix()
        return {"read": read}, _how_far(grammar, symbols, read, alphabet)
    tree = chart.tree()
    return {"tree": tree_data(tree), "derivation": derivation(grammar, tree)}, ""


def _how_far(grammar: Grammar, symbols: Sequence[str], read: int, alphabet: Alphabet) -> str:
    if not grammar.binary.rules[grammar.binary.start]:
        return f"It derives no word at all: every derivation from {grammar.start} is left with a variable."
    if read == len(symbols):
        return "It derives longer words that start that way, but cannot stop there." if symbols else ""
    start, too_far = (quote(join_word(symbols[:end], alphabet)) for end in (read, read + 1))
    if not read:
        return f"No word that it derives starts with {too_far}."
    return f"It gets as far as {start}, but no word that it derives starts with {too_far}."
