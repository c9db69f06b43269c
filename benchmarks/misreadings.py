"""The model-written wrong answers of misreadings.yaml. The benchmark and the tests share these."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml

import automata
from automata.core.options import Options
from automata.finite.machine import Automaton
from automata.grading.kind import Source
from automata.grading.kinds import kind_named

KINDS = ("dfa", "nfa", "regex")


class Misreading(NamedTuple):
    kind: str
    language: str
    reference: Automaton
    answer: Automaton


def misreadings(kind: str) -> Iterator[Misreading]:
    for problem in yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")):
        alphabet, language = tuple(problem["alphabet"]), problem["language"]
        reference = kind_named(kind).read_reference(Source("language", language), Options(alphabet))
        for text in problem.get(kind, ()):
            answer = automata.load(text, alphabet=alphabet) if kind == "regex" else _drawing(text, alphabet)
            yield Misreading(kind, language, reference, answer)


def _drawing(text: str, alphabet: tuple[str, ...]) -> Automaton:
    arrows, _, accepting = text.partition("/")
    edges = [
        (source, symbol.strip("-"), target)
        for source, symbols, target in map(str.split, arrows.split(";"))
        for symbol in symbols
    ]
    states = list(dict.fromkeys(state for source, _, target in edges for state in (source, target)))
    return Automaton.build(
        states=states, alphabet=alphabet, starts=states[:1], accepting=accepting.split(), transitions=edges
    )
