"""What looks unintended in a problem about a regular language."""

from collections.abc import Iterator
from contextlib import suppress

from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget
from automata.core.wording import count
from automata.finite.grading.standard import Standard
from automata.finite.machine import Automaton
from automata.grading.kind import Question

AS_AN_ANSWER = {
    "nondeterministic": "The reference is not deterministic, as an answer must be.",
    "epsilon_move": "The reference has empty moves, which an answer may not.",
    "incomplete": "The reference is not complete, as an answer must be.",
    "not_minimal": "The reference is not minimal, as an answer must be.",
    "too_many_states": "The reference has more states than an answer may.",
}


def review(question: Question[Automaton], standard: Standard) -> list[Note]:
    """The codes: a rule that the reference itself breaks, `trivial_language`, `too_large`, `ignored_rule`
    and `given_is_correct`."""
    notes = [*_own_breaches(standard, question.infer_given), *_language_warnings(standard)]
    if standard.rules.max_states is not None and standard.rules.expressions:
        notes.append(Note("ignored_rule", "The state limit does not apply to a regular expression."))
    if standard.within and standard.rules.named_by_sets:
        message = (
            "The construction is checked on every edge, so the valid input only chooses the words shown."
        )
        notes.append(Note("ignored_rule", message))
    if standard.within and standard.rules.minimal:
        message = (
            "Many minimal DFAs agree on the valid input, and they differ in size. Any of them is correct. "
            "Set a state limit to ask for a small one."
        )
        notes.append(Note("many_minimal", message))
    given = standard.given
    if given is not None and not standard.breaches(given):
        with suppress(OverBudget):
            if standard.decide(given, Budget(standard.limits.work)).comparison.equivalent:
                notes.append(Note("given_is_correct", "What the problem shows is itself a correct answer."))
    return notes


def _own_breaches(standard: Standard, infer_given: bool) -> Iterator[Note]:
    """Not for a subset exercise, whose reference is the NFA to convert. Another form is no fault either."""
    if standard.construction:
        return
    for (code, _), _ in standard.breaches(standard.reference):
        if code in AS_AN_ANSWER:
            message = AS_AN_ANSWER[code]
            if code not in ("incomplete", "too_many_states") and standard.given is None and infer_given:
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
