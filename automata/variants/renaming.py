"""The same exercise over other symbols.

Machines and grammars are renamed by their structure. Text is renamed by its spelling, and since a 0 may be
a symbol or a number, the result is then compared with the original.
"""

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, islice, product
from random import Random
from typing import Any

from automata.core.document import Document
from automata.core.errors import InputError
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.respelling import Renaming, renamed_alphabet, renamed_word, respelt, uncertain
from automata.core.words import has_named_symbols
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.formalisms import (
    CONTEXT_FREE,
    feedback_in,
    formalism_named,
    from_document,
    load_first,
    native_of,
    text_of,
    to_document,
)
from automata.grading.kind import NAMED_FORMS
from automata.grading.settings import Setting

MOST_RENAMINGS = 12
_LETTERS = "abcdfghrt"
"""Not those that pass for ε or a digit, or that usually name a word, a number or a state."""
_WORDS_COMPARED = 400
_CHECKED_BY_GRADING = ("model_answer", "word")
_BEFORE_A_NUMBER = re.compile(r"(?:\^[{(]?|(?<![-=])>|[=<≥≤≠%]|mod|[a-z] ?[-+*]) ?$")


def renamings(alphabet: Sequence[str], taken: Collection[str] = ()) -> list[dict[str, str]]:
    """Onto letters that are neither in the alphabet nor `taken`. Raises InputError if there is none."""
    symbols = [symbol for symbol in alphabet if symbol.isalnum()]
    if not symbols or has_named_symbols(alphabet):
        raise InputError("Only symbols that are single letters or digits can be renamed.")
    choices = list(combinations(_LETTERS, len(symbols)))
    Random(0).shuffle(choices)
    unused = (letters for letters in choices if not set(letters) & {*alphabet, *taken})
    found = [dict(zip(symbols, letters, strict=True)) for letters in islice(unused, MOST_RENAMINGS)]
    if len(found) < 2:
        raise InputError("The problem uses so many letters that too few are left to rename its symbols.")
    return found


def letters_in(document: Document) -> set[str]:
    """Those that already name something in it, such as a variable or a symbol of the tape."""
    return formalism_named(document.type).letters_in(document)


def explanation(renaming: Renaming) -> str:
    """In Markdown, to follow a statement. Prose is never rewritten, since its “a” may be an article."""
    pairs = [f"`{new}` in place of `{old}`" for old, new in renaming.items()]
    listed = " and ".join(filter(None, (", ".join(pairs[:-1]), pairs[-1])))
    return f"**Your symbols.** Throughout this problem, use {listed}."


def renamed_document(document: Document, renaming: Renaming, limits: Limits) -> Document:
    """Raises InputError if it cannot be done with certainty."""
    if document.type in NAMED_FORMS:
        return _renamed_language(document, renaming, limits)
    return formalism_named(document.type).renamed(document, renaming, limits)


def renamed_setting(setting: Setting, value: Any, renaming: Renaming, options: Options) -> Any:
    """`options` have the original alphabet. A list of options is prose, and stays. Raises InputError."""
    if not isinstance(value, str) or setting.choices or setting.is_list or not value:
        return value
    if setting.is_language:
        language = to_document(load_first(value, options, ("finite", "regex", "language", *CONTEXT_FREE)))
        renamed = renamed_document(language, renaming, options.limits)
        return text_of(renamed) or json.dumps(native_of(renamed))
    if setting.name in _CHECKED_BY_GRADING or not any(symbol.isdigit() for symbol in renaming):
        return respelt(value, renaming, _is_number)
    if respelt(value, renaming, _is_exponent) == value:
        return value
    raise uncertain(value)


def _renamed_language(document: Document, renaming: Renaming, limits: Limits) -> Document:
    original, formalism = from_document(document, limits), formalism_named(document.type)
    alphabet = renamed_alphabet(original.alphabet, renaming)
    options = Options(alphabet, plus=document.body.get("plus", "union"), limits=limits)
    machine = document.body.get("machine")
    expected = machine and renamed_document(Document("finite", 1, machine), renaming, limits)
    text = text_of(document)
    for spelling in dict.fromkeys(respelt(text, renaming, rule) for rule in (_is_number, _is_exponent)):
        with suppress(InputError):
            candidate = formalism.parse(spelling, options)
            if expected and isinstance(candidate, Automaton):
                both = (candidate, from_document(expected))
                same = len({minimal_dfa(each, Budget(limits.work)).fingerprint() for each in both}) == 1
            else:
                words = islice(_words(original.alphabet), _WORDS_COMPARED)
                same = all(original.accepts(w) == candidate.accepts(renamed_word(w, renaming)) for w in words)
            if same:
                return to_document(candidate)
    if not expected:
        raise uncertain(text)
    return expected


def _words(alphabet: Sequence[str]) -> Iterator[str]:
    return ("".join(word) for length in range(40) for word in product(alphabet, repeat=length))


def _is_exponent(before: str, after: str) -> bool:
    return before.endswith(("^", "^{", "^("))


def _is_number(before: str, after: str) -> bool:
    return _is_exponent(before, after) or (bool(_BEFORE_A_NUMBER.search(before)) and after not in ("^", "*"))


def original_fingerprint(report: Mapping[str, Any], renaming: Renaming, limits: Limits) -> str | None:
    """What a finite automaton's or an expression's fingerprint would be over the symbols before renaming."""
    feedback = feedback_in(report) if report.get("minimal_states") else None
    back = {new: old for old, new in renaming.items()}
    with suppress(InputError):
        if feedback and feedback.answer.type in ("finite", "regex"):
            if (body := feedback.answer.body.get("machine", feedback.answer.body)) and "transitions" in body:
                machine = from_document(renamed_document(Document("finite", 1, body), back, limits))
            else:
                options = Options(renamed_alphabet(tuple(back), {}), limits=limits)
                written = formalism_named("regex").parse(text_of(feedback.answer), options)
                native = Document("finite", 1, formalism_named("finite").to_body(written))
                machine = from_document(renamed_document(native, back, limits))
            return minimal_dfa(machine, Budget(limits.work), limits.subsets).fingerprint()
    return None
