"""Checking a problem before any student meets it."""

from collections.abc import Iterator
from contextlib import suppress

from automata.errors import InputError, Note, OverBudget
from automata.grading.construction import Construction
from automata.grading.rules import DFA_KINDS, KINDS, Rules
from automata.grading.standard import Standard
from automata.grading.wording import count, quote
from automata.limits import DEFAULT_LIMITS, Budget, Limits
from automata.machine import Automaton
from automata.subsets import subset_construction

AS_AN_ANSWER = {
    "nondeterministic": "The reference is not deterministic, as an answer must be.",
    "epsilon_move": "The reference has empty moves, which an answer may not.",
    "incomplete": "The reference is not complete, as an answer must be.",
    "not_minimal": "The reference is not minimal, as an answer must be.",
    "too_many_states": "The reference has more states than an answer may.",
}


def prepare(
    reference: Automaton,
    kind: str,
    complete: bool,
    max_states: int | None,
    given: Automaton | None,
    limits: Limits,
) -> Standard:
    """Raises InputError, written for the instructor, when no answer could be graded as correct."""
    if kind not in KINDS:
        raise InputError(f'The kind "{kind}" is not one of {", ".join(KINDS)}.')
    if max_states is not None and max_states < 1:
        raise InputError("The state limit must be at least 1.")
    if given is not None:
        reference = reference.over(given.alphabet) if kind == "subset" else reference
    standard = Standard.prepare(
        reference, Rules(kind, complete and kind in DFA_KINDS, max_states), given, limits
    )

    fewest = standard.fewest_states if standard.rules.deterministic else None
    if standard.construction:
        _check_source(standard.construction, standard)
        with suppress(OverBudget):
            _, subsets = subset_construction(
                standard.construction.source.nfa, Budget(limits.work), limits.subsets
            )
            fewest = sum(1 for subset in subsets if subset or complete)
    if max_states is not None and fewest is not None and fewest > max_states:
        raise InputError(
            f"No answer can be correct: it takes {fewest:,} states, and the limit is {max_states:,}."
        )
    return standard


def _check_source(construction: Construction, standard: Standard) -> None:
    source = construction.source
    if source.expression is not None:
        raise InputError("A subset exercise needs an NFA to start from, not a regular expression.")
    if source.graph.size > len(source.states):
        raise InputError("A subset exercise needs an NFA whose edges each read at most one symbol.")
    if source is not standard.reference:
        witness = standard.decide(source, Budget(standard.limits.work)).comparison.witness
        if witness is not None:
            raise InputError(f"The given NFA and the reference disagree about the word {quote(witness)}.")
    # Building the sets now makes a source that is too large for them the instructor's error.
    _ = source.nfa


def review_reference(
    reference: Automaton,
    kind: str = "any",
    *,
    complete: bool = False,
    max_states: int | None = None,
    given: Automaton | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> list[Note]:
    """What an author should know about a problem, with the arguments of `Exercise`.

    The code `unusable` means that `Exercise` refuses it. The rest are warnings: a rule that the
    reference itself breaks (under that rule's code), `trivial_language`, `too_large`, `ignored_rule` and
    `given_is_correct`.
    """
    try:
        standard = prepare(reference, kind, complete, max_states, given, limits)
    except InputError as error:
        return [Note("unusable", fault) for fault in error.faults]
    notes = [*_own_breaches(standard), *_language_warnings(standard)]
    if complete and not standard.rules.complete:
        notes.append(Note("ignored_rule", "Completeness is checked only in the kinds that ask for a DFA."))
    if max_states is not None and kind in ("any", "regex"):
        notes.append(Note("ignored_rule", "The state limit does not apply to a regular expression."))
    if given is not None and not standard.breaches(given := given.over(reference.alphabet)):
        with suppress(OverBudget):
            if standard.decide(given, Budget(limits.work)).comparison.equivalent:
                notes.append(Note("given_is_correct", "What the problem shows is itself a correct answer."))
    return notes


def _own_breaches(standard: Standard) -> Iterator[Note]:
    """The reference of a subset exercise is its question, and any exercise's may be of another form."""
    if standard.construction:
        return
    for (code, _), _ in standard.breaches(standard.reference):
        if code in AS_AN_ANSWER:
            message = AS_AN_ANSWER[code]
            if code != "incomplete" and code != "too_many_states" and standard.given is None:
                message += " It counts as what the problem starts from, so handing it in earns nothing."
            yield Note(code, message)


def _language_warnings(standard: Standard) -> Iterator[Note]:
    dfa, rules = standard.dfa, standard.rules
    if dfa is None:
        message = "The reference's DFA is too large to build. Verdicts stay exact, but feedback is brief."
        yield Note("too_large", message)
    elif dfa.size == 1:
        yield Note("trivial_language", f"The reference accepts {'every' if dfa.accepting[0] else 'no'} word.")
    elif rules.deterministic and (standard.fewest_states or 0) > standard.limits.states:
        message = f"A DFA for this language has {count(dfa.size, 'state')}, more than a file may hold."
        yield Note("too_large", message)
