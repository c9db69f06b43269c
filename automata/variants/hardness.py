"""How hard a variant is, by the size of its answer, and which variants stand out from the rest."""

from collections.abc import Sequence
from contextlib import suppress
from statistics import median
from typing import Any, NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.subsets import subset_construction
from automata.formalisms import formalism_of
from automata.grading.kind import Question
from automata.grading.pipeline import fingerprint


class Hardness(NamedTuple):
    size: int | None = None
    unit: str = ""
    """What the size counts, as in "states in the minimal DFA"."""
    language: str = ""
    """Equal for variants with one language: proved of a regular one, and of another by its first words."""
    trivial: bool = False


def hardness(kind: str, question: Question[Any]) -> Hardness:
    reference, limits = question.reference, question.limits
    if reference is None:
        return Hardness()
    if isinstance(reference, Automaton):
        with suppress(OverBudget):
            dfa = minimal_dfa(reference, Budget(limits.work), limits.subsets)
            size, unit = dfa.size, "states in the minimal DFA"
            if kind == "subset":
                _, subsets = subset_construction(reference.nfa, Budget(limits.work), limits.subsets)
                size, unit = len(subsets), "sets of states"
            return Hardness(size, unit, dfa.fingerprint(), trivial=dfa.size == 1)
        return Hardness()
    formalism = formalism_of(reference)
    preview = formalism.preview(reference, limits)
    words = list(preview.accepted)
    language = fingerprint(reference.alphabet, words, list(preview.rejected)) if words else ""
    if formalism.name == "grammar":
        return Hardness(len(reference.rules), "rules in the reference", language, trivial=not words)
    if formalism.drawable:
        return Hardness(len(formalism.draw(reference).states), "states in the reference", language)
    if shortest := next(filter(None, words), ""):
        return Hardness(len(shortest), "symbols in the shortest word", language, trivial=not preview.rejected)
    return Hardness()


def remarks(variants: Sequence[tuple[str, Hardness]]) -> list[str]:
    """For each variant, which comes with its name, what stands out about it. Most get an empty text."""
    sizes = [each.size for _, each in variants if each.size]
    usual = median(sizes) if sizes else 0
    first_with: dict[str, str] = {}
    found = []
    for name, each in variants:
        twin = first_with.setdefault(each.language, name) if each.language else name
        if each.trivial:
            found.append("Trivial: its language has every word, or none.")
        elif twin != name:
            found.append(f"The same language as {twin}.")
        elif each.size and each.size >= max(2 * usual, usual + 4):
            found.append(f"Much harder: {each.size:,} {each.unit}, where {usual:g} is usual.")
        elif each.size and 3 * each.size <= usual:
            found.append(f"Much easier: {each.size:,} {each.unit}, where {usual:g} is usual.")
        else:
            found.append("")
    return found
