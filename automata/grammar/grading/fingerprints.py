"""What groups answers for staff. Their replies to a group are stored by fingerprint, so none may change."""

from collections.abc import Sequence
from contextlib import suppress

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.words import split_word
from automata.grading.pipeline import fingerprint
from automata.grammar import simplifying
from automata.grammar.comparison import short_words
from automata.grammar.sides import Side


def of_language(answer: Side, witness: str | None, broken: Sequence[str]) -> str:
    """By the short words, the rules of the kind that are broken, and a witness that is not short."""
    words = [hex(ours) for _, ours, _ in short_words(answer, answer)]
    is_long = witness is not None and len(split_word(witness, answer.alphabet)) >= len(words)
    return fingerprint("language", answer.alphabet, words, sorted(broken), witness if is_long else None)


def of_grammar(answer: Side, *, as_written: bool) -> str:
    """Answers that share this have one language, so what staff decide of one holds for all.

    Normalizing can remove ambiguity, so where that matters the grammar is taken `as_written`.
    """
    assert answer.compact
    grammar = answer.compact if as_written or not answer.normalized else answer.normalized[-1]
    with suppress(OverBudget):
        return fingerprint("grammar", simplifying.canonical(grammar, Budget(answer.limits.work // 10)))
    return fingerprint("rules", grammar.start, sorted(map(tuple, grammar.rules)))
