"""The setting `within`: how it is read, and what its author is warned of."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any

from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.words import Alphabet, join_word
from automata.formalisms import CONTEXT_FREE, load_first
from automata.grading.settings import WITHIN

if TYPE_CHECKING:
    from automata.grading.kind import Question
    from automata.languages.predicates import Predicate
    from automata.languages.within import Within

_WORDS_REVIEWED = 300
_LONGEST_REVIEWED = 40


def within_of(question: "Question[Any]") -> "Within | None":
    """None where all words are compared. Raises InputError."""
    text = WITHIN.value(question.settings).strip()
    return read_within(text, question.reference.alphabet, question.plus, question.limits) if text else None


@lru_cache(maxsize=32)
def read_within(text: str, alphabet: Alphabet, plus: str, limits: Limits) -> "Within":
    """A language expression, a regular expression, an automaton or a grammar. Raises InputError."""
    from automata.languages.within import Within

    options = Options(alphabet, plus=plus, limits=limits)
    try:
        language = load_first(text, options, ("finite", "regex", "language", *CONTEXT_FREE))
        return Within(language, predicate_of(language, limits), limits)
    except InputError as error:
        raise InputError(*(f"The valid input (within) is no use. {each}" for each in error.faults)) from None


def predicate_of(language: Any, limits: Limits) -> "Predicate":
    """Raises OverBudget if a machine's grammar is too large to make."""
    if language.formalism in CONTEXT_FREE:
        from automata.grammar.as_predicate import as_predicate as from_rules

        return from_rules(language, limits)
    from automata.languages.predicates import as_predicate

    return as_predicate(language)


def within_warnings(question: "Question[Any]") -> Iterator[Note]:
    """Whether the reference seems to say the same of all valid input."""
    if (within := within_of(question)) is None:
        return
    reference, budget = question.reference, Budget(question.limits.work // 10)
    words = (word for length in range(_LONGEST_REVIEWED + 1) for word in within.words(length, budget))
    verdicts = set()
    with suppress(OverBudget):
        for word in islice(words, _WORDS_REVIEWED):
            verdicts.add(reference.accepts(join_word(word, reference.alphabet)))
            if len(verdicts) > 1:
                return
    if verdicts:
        does = "accepts" if True in verdicts else "rejects"
        message = f"The reference {does} all the shortest valid inputs, and no other input is compared."
        yield Note("trivial_within", message)
