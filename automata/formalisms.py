"""The registry of formalisms. Each module named here holds one, as `FORMALISM`.

Modules are named rather than imported, so that using one formalism never pays for loading the others.
"""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

from automata.core.document import Document
from automata.core.errors import InputError
from automata.core.feedback import Feedback
from automata.core.formalism import Formalism
from automata.core.words import Language

FORMALISMS = {
    "finite": "automata.finite.formalism",
    "regex": "automata.regex.formalism",
    "language": "automata.languages.formalism",
    "grammar": "automata.grammar.formalism",
    "pushdown": "automata.pushdown.formalism",
}


def formalism_named(name: str) -> Formalism[Any]:
    if name not in FORMALISMS:
        raise InputError(f'The formalism "{name}" is not one of {", ".join(FORMALISMS)}.')
    formalism: Formalism[Any] = import_module(FORMALISMS[name]).FORMALISM
    return formalism


def all_formalisms() -> Iterator[Formalism[Any]]:
    return map(formalism_named, FORMALISMS)


def formalism_of(thing: Language) -> Formalism[Any]:
    return formalism_named(thing.formalism)


def to_document(thing: Language) -> Document:
    return formalism_of(thing).to_document(thing)


def from_document(document: Document) -> Any:
    return formalism_named(document.type).from_document(document)


def feedback_in(report: Mapping[str, Any]) -> Feedback | None:
    """The answer, its examples and its repair, from a report of any release, whole or redacted.

    None if the answer could not be read, or is an argument.
    """
    return next(filter(None, (formalism.feedback_in(report) for formalism in all_formalisms())), None)
