"""A reference with no word is nearly always a slip or a misreading, and would prove any answer with no word
correct. So it is refused, unless its author has said outright that the language is empty.
"""

from contextlib import suppress
from typing import TYPE_CHECKING

from automata.core.errors import InputError, OverBudget
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import clip
from automata.core.wording import listing
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.grading.report import Report

if TYPE_CHECKING:
    from automata.grammar.grammar import Grammar
    from automata.languages.predicates import Predicate
    from automata.pushdown.machine import Pushdown

_SAY_NOTHING = "If the empty language is meant, write just ∅."


class EmptyReference(InputError):
    """The reference has no word, and does not say so."""


def require_words(reference: Language, limits: Limits = DEFAULT_LIMITS) -> None:
    """Raises EmptyReference. Other engines are imported late, so that a finite problem never loads them."""
    if isinstance(reference, Automaton):
        _require_accepted_word(reference, limits)
        return
    from automata.languages.predicates import Predicate

    if isinstance(reference, Predicate):
        _require_found_word(reference, limits)
        return
    from automata.grammar.grammar import Grammar
    from automata.pushdown.machine import Pushdown

    if isinstance(reference, Grammar):
        _require_derivation(reference)
    elif isinstance(reference, Pushdown):
        _require_run(reference)


def not_graded() -> Report:
    """The report on any answer to a problem that was stored with such a reference."""
    summary = (
        "This answer was not graded, because the problem's reference has no word at all. "
        "That is no fault of the answer. Staff need to mend the problem and regrade it."
    )
    return Report("undecided", 0.0, summary)


def _require_accepted_word(machine: Automaton, limits: Limits) -> None:
    """Only if it was a language expression. A drawing or a regular expression shows that it has none."""
    if machine.written and machine.expression is None and machine.productive().isdisjoint(machine.starts):
        from automata.languages.emptiness import says_it_is_empty

        if not says_it_is_empty(machine.written.text, machine.alphabet, limits):
            raise EmptyReference(f"The reference has no word: none meets all its conditions. {_SAY_NOTHING}")


def _require_found_word(language: "Predicate", limits: Limits) -> None:
    """Also raises InputError if its arithmetic cannot be done."""
    from automata.languages.emptiness import no_word_found, require_exact

    require_exact(language, limits)
    if (search := no_word_found(language, limits)) and search.convincing:
        raise EmptyReference(
            f"The reference seems to have no word: none of up to {search.tried_up_to:,} symbols meets its "
            f"conditions, and no longer one was found. {_SAY_NOTHING}"
        )


def _require_derivation(grammar: "Grammar") -> None:
    from automata.grammar.cleaning import generating, reachable

    productive, start = generating(grammar), grammar.start
    if start in productive or not grammar.rules:
        return
    reached = reachable(grammar)
    ruleless = [name for name, rights in grammar.alternatives.items() if not rights and name in reached]
    if ruleless:
        cause = f"there is no rule for {clip(listing(ruleless), 120)}"
    else:
        cause = f"every derivation from {clip(start)} is left with a variable"
    raise EmptyReference(
        f"The reference derives no word: {cause}. If the empty language is meant, write just S -> ∅."
    )


def _require_run(machine: "Pushdown") -> None:
    """One that is too large to convert is let through: no answer can be compared with it."""
    with suppress(OverBudget):
        if not machine.converted.grammar.rules:
            raise EmptyReference(
                "The reference accepts no word: no run of this pushdown automaton ends in acceptance. "
                "If the empty language is meant, write the grammar S -> ∅."
            )
