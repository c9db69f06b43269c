"""Running typed words on a machine, an expression or a grammar, for the workbench and for trials."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from automata.core.document import Document
from automata.core.errors import InputError
from automata.core.feedback import Example
from automata.core.formalism import Run, run_to_show
from automata.core.limits import Budget
from automata.core.words import Language, has_named_symbols, typed_symbols
from automata.formalisms import formalism_of, to_document
from grader.formalisms.tools import tools_of
from grader.workbench.limits import LIMITS

MOST_CHARACTERS = 1_000


class Tried(NamedTuple):
    """What one of the things does with one word."""

    name: str
    document: Document
    example: Example
    accepted: bool
    verdict: str
    foreign: str | None
    """The first symbol that is not in its alphabet. It then has no run."""
    brief: bool
    halts: bool
    """If not, it neither accepts nor rejects."""


def typed_words(typed: str, alphabet: Sequence[str]) -> list[str]:
    """Commas, semicolons and spaces part words, unless the alphabet needs them. Nothing is the empty word."""
    if len(typed) > MOST_CHARACTERS:
        raise InputError(f"The words are too long: the limit is {MOST_CHARACTERS:,} characters in all.")
    breaks = [mark for mark in (",", ";", " ") if mark not in alphabet]
    if has_named_symbols(alphabet) and " " in breaks:
        breaks.remove(" ")
    typed = unicodedata.normalize("NFC", typed)
    words = [word if " " in alphabet else word.strip() for word in re.split("|".join([*breaks, "\n"]), typed)]
    empty = {"ε", "λ", "\\e"} - set(alphabet)
    return list(dict.fromkeys("" if word in empty else word for word in words if word)) or [""]


def try_words(
    things: Mapping[str, Language], words: Sequence[str], alphabet: Sequence[str]
) -> list[tuple[str, tuple[Tried, ...]]]:
    """Each word, with what each of the things does with it. The alphabet holds the symbols of them all."""
    columns = [_tried_on(name, thing, words, alphabet) for name, thing in things.items()]
    return list(zip(words, zip(*columns, strict=True), strict=True))


def _tried_on(name: str, thing: Language, words: Sequence[str], alphabet: Sequence[str]) -> list[Tried]:
    tools, document = tools_of(thing.formalism), to_document(thing)
    if len(words) > tools.most_words:
        raise InputError(f"Try at most {tools.most_words:,} words at a time.")
    run, column = tools.runner(thing, Budget(LIMITS.work)), []
    for word in words:
        symbols = typed_symbols(word, alphabet)
        unknown = (symbol for symbol in symbols if symbol not in alphabet)
        foreign = next(unknown, formalism_of(thing).foreign_symbol(thing, symbols))
        accepted, trace, other = run_to_show(run, symbols) if foreign is None else Run(False, {})
        example = Example(word, accepted, {**trace, "symbols": symbols})
        verdict = other.capitalize() or tools.verdicts[0 if accepted else 1]
        column.append(Tried(name, document, example, accepted, verdict, foreign, tools.brief_runs, not other))
    return column
