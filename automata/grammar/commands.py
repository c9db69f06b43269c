"""The conversions that give a grammar, with their working as text."""

from collections.abc import Iterator, Mapping
from typing import Any

from automata.core.conversion import Conversion, ShowSteps
from automata.core.errors import InputError
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.formalisms import formalism_of
from automata.grammar.comparison import Reference
from automata.grammar.convertible import Convertible
from automata.grammar.grading.solutions import grammar_of
from automata.grammar.grammar import Grammar, show_form
from automata.grammar.normal_forms import chomsky_steps
from automata.grammar.regular import from_automaton


def as_grammar(thing: Language) -> Grammar:
    """Raises InputError."""
    if isinstance(thing, Grammar):
        return thing
    if isinstance(thing, Automaton):
        return from_automaton(thing)
    if isinstance(thing, Convertible):
        return grammar_of(Reference(thing, DEFAULT_LIMITS)) or thing.to_grammar()
    raise InputError(f"This is {formalism_of(thing).noun} for which Nerode cannot find a grammar.")


def _in_chomsky_form(thing: Language, settings: Mapping[str, Any], show: ShowSteps | None) -> Grammar:
    grammar = as_grammar(thing)
    steps = chomsky_steps(grammar, Budget())
    if show:
        remark = "" if steps else "It is in Chomsky normal form already."
        show("Start from this grammar", _lines(remark, grammar))
        for title, explanation, after in steps:
            show(title, _lines(explanation, after))
    return steps[-1].grammar if steps else grammar


def _lines(explanation: str, grammar: Grammar) -> Iterator[str]:
    if explanation:
        yield explanation
    for left, rights in grammar.alternatives.items():
        if rights:
            yield f"  {left} → {' | '.join(map(show_form, rights))}"


CONVERSIONS = {
    "grammar": Conversion("Give a grammar for the same language.", lambda thing, *_: as_grammar(thing)),
    "cnf": Conversion("Give a grammar in Chomsky normal form.", _in_chomsky_form, has_steps=True),
}
