"""What each button of the workbench does. Every tool raises InputError for what it cannot use."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from automata import Automaton, InputError
from automata.core.limits import Budget
from automata.core.words import has_named_symbols, make_alphabet, split_word
from automata.finite.equivalence import decide
from grader.workbench import worked
from grader.workbench.worked import LIMITS

MOST_SYMBOLS = 1_000
_MOST_CHARACTERS_IN_A_RUN = 1_500

CONSTRUCTIONS = ("determinize", "minimize", "expression")


class Run(NamedTuple):
    accepted: bool
    steps: Sequence[tuple[str, Sequence[str]]]
    """Each symbol with the states after it, from no symbol on. Empty for an expression or a long run."""
    foreign: str | None
    """The first symbol that is not in the machine's alphabet."""


def run(machine: Automaton, word: str) -> Run:
    symbols = split_word(word, machine.alphabet)
    foreign = next((symbol for symbol in symbols if symbol not in machine.alphabet), None)
    if machine.expression is not None or foreign is not None:
        return Run(machine.accepts(word), (), foreign)
    trace = machine.trace(word)
    brief = sum(len(name) + 1 for states in trace for name in states) <= _MOST_CHARACTERS_IN_A_RUN
    steps = list(zip(["", *symbols], trace, strict=True)) if brief else []
    return Run(not machine.accepting.isdisjoint(trace[-1]), steps, None)


def run_words(machines: Mapping[str, Automaton], typed: str) -> dict[str, Any]:
    alphabet = make_alphabet(symbol for machine in machines.values() for symbol in machine.alphabet)
    together = [machine.over(alphabet) for machine in machines.values()]
    return {
        "rows": [
            (word, [run(machine, word) for machine in together]) for word in typed_words(typed, alphabet)
        ]
    }


def typed_words(typed: str, alphabet: Sequence[str]) -> list[str]:
    """Commas, semicolons and spaces part words, unless the alphabet needs them. Nothing is the empty word."""
    if len(typed) > MOST_SYMBOLS:
        raise InputError(f"The words are too long: the limit is {MOST_SYMBOLS:,} characters in all.")
    breaks = [mark for mark in (",", ";", " ") if mark not in alphabet]
    if has_named_symbols(alphabet) and " " in breaks:
        breaks.remove(" ")
    typed = unicodedata.normalize("NFC", typed)
    words = [word if " " in alphabet else word.strip() for word in re.split("|".join([*breaks, "\n"]), typed)]
    empty = {"ε", "λ", "\\e"} - set(alphabet)
    return list(dict.fromkeys("" if word in empty else word for word in words if word)) or [""]


def construct(tool: str, machine: Automaton, empty_word: str) -> dict[str, Any]:
    if tool == "expression":
        sections = worked.eliminating(machine, empty_word)
    else:
        sections = worked.minimizing(machine) if tool == "minimize" else worked.determinizing(machine)
    return {"sections": sections, "result": sections[-1].result}


def compare(machines: Mapping[str, Automaton]) -> dict[str, Any]:
    first, second = machines.values()
    (equivalent, witness, second_accepts, _), dfa, _ = decide(
        first, second, Budget(LIMITS.work), limits=LIMITS
    )
    if equivalent or witness is None:
        return {"equivalent": True, "minimal": dfa and worked.shown_dfa(dfa)}
    accepts, rejects = reversed(list(machines)) if second_accepts else machines
    runs = [run(first.over(second.alphabet), witness), run(second.over(first.alphabet), witness)]
    return {"witness": witness, "accepts": accepts, "rejects": rejects, "rows": [(witness, runs)]}
