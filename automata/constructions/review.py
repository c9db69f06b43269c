"""Checking a reference before students meet it, and writing it out as a solution."""

from collections.abc import Mapping
from typing import Any

from automata.constructions.building import NotAMachine
from automata.constructions.checking import Checker, broken_rule
from automata.constructions.construction import LANGUAGE, PARTS
from automata.constructions.describing import whole_case
from automata.constructions.language import compare_with_language
from automata.constructions.samples import example_for, spread
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.wording import listing, quote
from automata.finite.notation.native import to_native

_FEWEST_COMPARED = 20
_INTRODUCTIONS = {
    "states": "Its states are",
    "start": "It starts in",
    "accepting": "Its accepting states are",
    "rules": "Its moves, for all states and symbols of these forms, are",
}
_BUILT = {"dfa": "a DFA", "epsilon-free": "an NFA without empty moves", "nfa": "an NFA"}


def require_usable(checker: Checker, *, thorough: bool = False) -> None:
    """Raises InputError unless the reference builds the right sort of machine from each case tried."""
    samples, given = checker.samples, checker.reference.construction.given
    budget = Budget(checker.limits.work)
    enough = samples.small + (len(samples.cases) - samples.small) // 2
    for place in range(len(samples.cases)) if thorough else spread(samples, 8, 2):
        case = samples.cases[place]
        try:
            problem = broken_rule(
                checker.build(checker.reference, case, budget, ordered=True), checker.builds
            )
            if place < enough and checker.target(place) is None:
                raise OverBudget
        except NotAMachine as error:
            problem = error.notes[0]
        except OverBudget:
            if place >= enough:
                return
            raise InputError("The reference takes too much work to apply, even to small machines.") from None
        if problem:
            raise InputError(f"The reference fails where {whole_case(given, case)}. {problem.message}")


def review(checker: Checker) -> list[Note]:
    """Raises InputError if the reference is no use, or does not build the language that it names."""
    require_usable(checker, thorough=True)
    reference, notes = checker.reference.construction, list(checker.reference.notices)
    if LANGUAGE not in reference.definitions:
        return notes
    found, compared = compare_with_language(checker)
    if found:
        does, has = ("rejects", "is") if found.in_language else ("accepts", "is not")
        raise InputError(
            f"The reference does not build {LANGUAGE}. Where {whole_case(reference.given, found.case)}, "
            f"it builds a machine that {does} {quote(found.word)}, which {has} in {LANGUAGE}."
        )
    if compared < _FEWEST_COMPARED:
        message = (
            f"{LANGUAGE} takes much work, so the reference was compared with it on only {compared} machines."
        )
        notes.append(Note("language_checked_less", message))
    return notes


def written_out(checker: Checker) -> Mapping[str, Any]:
    """The sentences of a solution, each with the lines that it leads to, and the construction at work."""
    reference, alphabet = checker.reference.construction, checker.alphabet
    given, names = reference.given, reference.names
    languages = ["L"] if len(given) == 1 else [f"L{place + 1}" for place in range(len(given))]
    machines = [
        f"{each.definition} be {'a' if each.sort == 'DFA' else 'an'} {each.sort} that accepts {language}"
        for each, language in zip(given, languages, strict=True)
    ]
    parts = ", ".join([names["states"], "Σ", names["rules"], names["start"], names["accepting"]])
    goal = "".join(f" that accepts {line.text}" for line in reference.definitions.get(LANGUAGE, ())[:1])
    sections: list[dict[str, Any]] = [
        {
            "message": f"Let {listing(machines)}. We build {_BUILT[checker.builds]} M' = ({parts}){goal}.",
            "lines": [],
        }
    ]
    if reference.remarks:
        sections.append({"message": " ".join(reference.remarks), "lines": []})
    if helpers := [line for line in reference.lines if not reference.part_of(line) and line.name != LANGUAGE]:
        sections.append({"message": "First we define", "lines": [{"text": line.text} for line in helpers]})
    for part in PARTS:
        lines = [{"text": line.text} for line in reference.lines_of(part)] or [{"text": names[part]}]
        sections.append({"message": _INTRODUCTIONS[part], "lines": lines})
    case = example_for(tuple(each.sort for each in given), alphabet)
    built = checker.reference.build(
        case, Budget(checker.limits.work), checker.limits.construction_states, ordered=True
    )
    shown = [
        {"name": each.name, "machine": to_native(machine.to_automaton(alphabet))}
        for each, machine in zip(given, case, strict=True)
    ]
    return {"sections": sections, "given": shown, "built": {"machine": to_native(built.named(alphabet))}}
