"""The conversion that gives a pushdown automaton."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from automata.core.conversion import Conversion, ShowSteps
from automata.core.words import Language
from automata.grammar.commands import as_grammar
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.machine import Pushdown


def _as_machine(thing: Language, settings: Mapping[str, Any], show: ShowSteps | None) -> Pushdown:
    if isinstance(thing, Pushdown):
        return thing
    grammar = as_grammar(thing)
    return replace(to_pushdown(grammar, settings.get("accept_by", "final")), alphabet=grammar.alphabet)


CONVERSIONS = {"pushdown": Conversion("Give a pushdown automaton for the same language.", _as_machine)}
