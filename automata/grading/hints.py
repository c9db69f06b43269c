"""Where the mistakes are, without saying what to do about them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from automata.dfa import Dfa
from automata.errors import OverBudget
from automata.grading.repair.finder import Mend
from automata.grading.report import Counterexample, Edit, Hint, hint
from automata.grading.rules import MOST_MARKED
from automata.grading.shape import is_deterministic
from automata.grading.standard import Standard
from automata.grading.wording import edge_from, quote
from automata.limits import Budget
from automata.machine import Automaton
from automata.words import join_word

MOST_PLACES = 4
MISSING_STATE_WORK = 100_000

Word = tuple[int, ...]


def find_hints(
    machine: Automaton, standard: Standard, mend: Mend | None, examples: Sequence[Counterexample]
) -> list[Hint]:
    """For a drawn machine with the wrong language."""
    hints: list[Hint] = []
    deterministic = is_deterministic(machine)
    if deterministic and standard.dfa and _lacks_a_state(machine, standard, mend):
        with suppress(OverBudget):
            hints += islice(
                _missing_state(machine, standard.dfa, mend, standard.budget(MISSING_STATE_WORK)), 1
            )
    # A repair that rebuilds an NFA as a DFA touches much that is not a mistake.
    if mend and (mend.smallest or deterministic or standard.rules.deterministic):
        places = {place["message"]: place for edit in mend.edits for place in _place(machine, edit)}
        hints += islice(places.values(), MOST_PLACES)
    if not hints and examples and examples[0]["run"]:
        passed = dict.fromkeys(state for states in examples[0]["run"] for state in states)
        message = f"There is a mistake on the run of {quote(examples[0]['word'])}."
        hints.append(hint("on_run", message, islice(passed, MOST_MARKED)))
    return hints


def _place(machine: Automaton, edit: Edit) -> Iterator[Hint]:
    state = edit["states"][0]
    if state not in machine.states:
        return
    if edit["edges"]:
        source, label, target = edit["edges"][0]
        message = f"Look again at the {edge_from(source, label)} to {target}."
        yield hint("check_edge", message, [], [(source, label, target)])
    elif edit["code"] == "move_start":
        yield hint("check_start", "Look again at where your machine starts.", [state])
    else:
        yield hint("check_state", f"Look again at {state}.", [state])


def _lacks_a_state(machine: Automaton, standard: Standard, mend: Mend | None) -> bool:
    """Whether the machine has too few states for a DFA, and is to stay one."""
    too_few = len(machine.states) < (standard.for_any_dfa.fewest_states or 0)
    if standard.rules.deterministic or not too_few:
        return too_few or bool(mend and _added(mend))
    return standard.rules.kind == "any" and (mend is None or bool(_added(mend)))


def _added(mend: Mend) -> set[str]:
    added = {edit["states"][0] for edit in mend.edits if edit["code"] == "add_state"}
    return added & mend.machine.productive() if added else added


def _missing_state(machine: Automaton, reference: Dfa, mend: Mend | None, budget: Budget) -> Iterator[Hint]:
    """Two words that lead to one state although some ending tells them apart (Myhill and Nerode).

    The best pair has a word that leads to a new state in the repaired machine.
    """
    added = _added(mend) if mend else set()
    fallback = None
    for state, first, second in _clashes(machine, reference, budget):
        fallback = fallback or (state, first, second)
        budget.spend(20 + len(first) + len(second))
        words = [_spell(word, reference) for word in (first, second)]
        if not mend or not added or any(added.intersection(mend.machine.trace(word)[-1]) for word in words):
            yield _explain(state, first, second, reference, budget)
    if fallback:
        yield _explain(*fallback, reference, budget)


def _clashes(machine: Automaton, reference: Dfa, budget: Budget) -> Iterator[tuple[str, Word, Word]]:
    """A state, its first word, and a word that the reference treats differently."""
    targets = {(source, symbol): target for source, symbol, target in machine.transitions}
    queue: list[tuple[str, int, Word]] = [(machine.starts[0], 0, ())]
    seen = {(machine.starts[0], 0)}
    first: dict[str, Word] = {}
    for state, role, word in queue:
        budget.spend(len(reference.alphabet) * (1 + len(word) // 16))
        if first.setdefault(state, word) != word:
            yield state, first[state], word
        for place, symbol in enumerate(reference.alphabet):
            target = targets.get((state, symbol))
            if target is not None and (pair := (target, reference.table[place][role])) not in seen:
                seen.add(pair)
                queue.append((*pair, (*word, place)))


def _explain(state: str, first: Word, second: Word, reference: Dfa, budget: Budget) -> Hint:
    ending = _telling_ending(reference, _after(reference, first), _after(reference, second), budget)
    inside, outside = first + ending, second + ending
    if not reference.accepting[_after(reference, inside)]:
        inside, outside = outside, inside
    one, other, accepted, rejected = (
        quote(_spell(word, reference)) for word in (first, second, inside, outside)
    )
    message = (
        f"{one} and {other} both lead to {state}, but {accepted} is in the language and {rejected} is not, "
        "so they need different states."
    )
    return hint("missing_state", message, [state])


def _telling_ending(dfa: Dfa, one: int, other: int, budget: Budget) -> Word:
    """The first shortest word that one of two states of a minimal DFA accepts and the other does not."""
    endings: dict[tuple[int, int], Word] = {(one, other): ()}
    queue = [(one, other)]
    for pair in queue:
        if dfa.accepting[pair[0]] != dfa.accepting[pair[1]]:
            break
        budget.spend(len(dfa.table) * (1 + len(endings[pair]) // 16))
        for place, row in enumerate(dfa.table):
            if (following := (row[pair[0]], row[pair[1]])) not in endings:
                endings[following] = (*endings[pair], place)
                queue.append(following)
    return endings[pair]


def _after(dfa: Dfa, word: Word) -> int:
    state = 0
    for place in word:
        state = dfa.table[place][state]
    return state


def _spell(word: Word, dfa: Dfa) -> str:
    return join_word((dfa.alphabet[place] for place in word), dfa.alphabet)
