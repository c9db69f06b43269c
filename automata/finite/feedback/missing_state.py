"""Why a DFA needs another state, in the manner of Myhill and Nerode.

Two words that lead to one state are treated alike whatever follows them. If some ending puts one in the
language and not the other, they need different states. A word that leads to no state is rejected whatever
follows it, so if some ending puts it in the language, it needs a state.
"""

from collections.abc import Iterator
from typing import NamedTuple

from automata.core.limits import Budget
from automata.core.wording import quote
from automata.core.words import join_word
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.grading.report import Hint, hint

Word = tuple[str, ...]


class _Visit(NamedTuple):
    word: Word
    role: int
    """The state of the reference that the word leads to."""


def explain_missing_state(
    machine: Automaton, reference: Dfa, repaired: Automaton | None, budget: Budget
) -> Hint | None:
    """The best explanation is about a word that leads to a new state in the repaired machine."""
    added = repaired.productive().difference(machine.states) if repaired else set()
    fallback = None
    for state, visits in _conflicts(machine, reference, budget):
        if len(visits) > 1:
            fallback = fallback or (state, visits)
        if repaired and added:
            budget.spend(sum(10 + len(word) for word, _ in visits))
            ends = (repaired.trace(join_word(word, reference.alphabet))[-1] for word, _ in visits)
            if any(map(added.intersection, ends)):
                return _explain(state, visits, reference, budget)
        elif fallback:
            break
    return _explain(*fallback, reference, budget) if fallback else None


def _conflicts(machine: Automaton, reference: Dfa, budget: Budget) -> Iterator[tuple[str, list[_Visit]]]:
    """A state with two words that lead to it in different roles, or with one that gets stuck there."""
    targets = {(source, symbol): target for source, symbol, target in machine.transitions}
    queue = [(machine.starts[0], _Visit((), 0))]
    seen = {(machine.starts[0], 0)}
    first: dict[str, _Visit] = {}
    for state, visit in queue:
        budget.spend(len(reference.alphabet) * (1 + len(visit.word) // 16))
        if first.setdefault(state, visit) != visit:
            yield state, [first[state], visit]
        for symbol, row in zip(reference.alphabet, reference.table, strict=True):
            target, onward = (
                targets.get((state, symbol)),
                _Visit((*visit.word, symbol), row[visit.role]),
            )
            if target is None:
                yield state, [onward]
            elif (target, onward.role) not in seen:
                seen.add((target, onward.role))
                queue.append((target, onward))


def _explain(state: str, visits: list[_Visit], reference: Dfa, budget: Budget) -> Hint:
    def show(word: Word) -> str:
        return quote(join_word(word, reference.alphabet))

    ending, verdicts = _distinguishing_suffix(reference, tuple(role for _, role in visits), budget)
    longer = {accepted: show(word + ending) for (word, _), accepted in zip(visits, verdicts, strict=True)}
    words = [show(word) for word, _ in visits]
    if len(words) == 1:
        message = (
            f"Your machine is stuck in {state} at the last symbol of {words[0]}. "
            f"But {longer[True]} is in the language, so {words[0]} needs a state to lead to."
        )
    else:
        message = (
            f"{words[0]} and {words[1]} both lead to {state}, but {longer[True]} is in the language and "
            f"{longer[False]} is not, so they need different states."
        )
    return hint("missing_state", message, [state])


def _distinguishing_suffix(dfa: Dfa, roles: tuple[int, ...], budget: Budget) -> tuple[Word, list[bool]]:
    """The first shortest word that exactly one of these states accepts, and which of them does."""
    endings: dict[tuple[int, ...], Word] = {roles: ()}
    queue = [roles]
    for reached in queue:
        verdicts = [dfa.accepting[role] for role in reached]
        if sum(verdicts) == 1:
            break
        budget.spend(len(dfa.table) * (1 + len(endings[reached]) // 16))
        for symbol, row in zip(dfa.alphabet, dfa.table, strict=True):
            if (following := tuple(row[role] for role in reached)) not in endings:
                endings[following] = (*endings[reached], symbol)
                queue.append(following)
    return endings[reached], verdicts
