"""From what an instructor wrote to a problem's machines and rules. The form and course files share this."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

import automata
from automata import Automaton, InputError
from automata.errors import Note
from automata.formats.native import to_native
from automata.languages import check_examples, read_language
from automata.regex import read_expression
from automata.words import Alphabet, read_word
from submissions.coursework.notation import split_words
from submissions.coursework.problems import draft_revision
from submissions.models import Revision

MOST_EXAMPLES = 1_000


class Source(NamedTuple):
    """One machine as it was given. A `file` is in any format that a student could hand in."""

    form: Literal["file", "regex", "language"]
    content: bytes | str
    filename: str = ""

    @classmethod
    def of_native(cls, native: Mapping[str, Any]) -> "Source":
        """Without its alphabet, so that the problem's may have changed since it was stored or drawn."""
        kept = {key: value for key, value in native.items() if key != "alphabet"}
        return cls("file", json.dumps(kept, ensure_ascii=False, separators=(",", ":")))


class Built(NamedTuple):
    revision: Revision
    """Unsaved."""
    starter: dict[str, Any] | None
    notices: list[Note]
    """What the readers had to interpret."""


@dataclass
class Specification:
    reference: Source
    alphabet: Alphabet = ()
    """When empty, it is the reference's own."""
    given: Source | None = None
    show_reference: bool = False
    starter: Source | None = None
    must_accept: Sequence[str] | str = ()
    """A list of words, or a text that lists them."""
    must_reject: Sequence[str] | str = ()
    rules: Mapping[str, Any] = field(default_factory=dict)
    """Other fields of `Revision`."""


class _Faults(dict[str, list[str]]):
    @contextmanager
    def of(self, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.setdefault(name, []).extend(error.faults)


def build(specification: Specification) -> Built:
    """Raises ValidationError with every fault, each under the name of the part that it is in.

    A fault of the rules taken together is under `kind`.
    """
    faults, alphabet = _Faults(), specification.alphabet
    machines: dict[str, Automaton] = {}
    for name in ("reference", "given", "starter"):
        if source := getattr(specification, name):
            with faults.of(name):
                machines[name] = _read(source, alphabet, specification.rules)
                alphabet = alphabet or machines[name].alphabet
    if "starter" in machines and machines["starter"].expression is not None:
        faults["starter"] = ["The starter is what the editor opens with, so it cannot be an expression."]
    if "reference" not in machines:
        raise ValidationError(faults)

    reference = machines["reference"]
    if not reference.alphabet:
        faults["alphabet"] = ["The reference uses no symbol. Give the alphabet."]
    examples = {}
    for name in ("must_accept", "must_reject"):
        with faults.of(name):
            examples[name] = _examples(reference, getattr(specification, name), name == "must_accept")
    with faults.of("kind"):
        revision = draft_revision(
            reference,
            reference if specification.show_reference else machines.get("given"),
            reference_language=_language(specification.reference),
            **examples,
            **specification.rules,
        )
    if faults:
        raise ValidationError(faults)
    starter = to_native(machines["starter"]) if "starter" in machines else None
    return Built(revision, starter, [notice for machine in machines.values() for notice in machine.notices])


def _language(source: Source) -> str:
    return str(source.content) if source.form == "language" else ""


def _read(source: Source, alphabet: Alphabet, rules: Mapping[str, Any]) -> Automaton:
    plus, limits = rules.get("plus", "union"), settings.NERODE_LIMITS
    if source.form == "language":
        if not alphabet:
            raise InputError("A language expression needs the alphabet. Give it too.")
        return read_language(str(source.content), alphabet, plus, limits=limits)
    if source.form == "regex":
        return read_expression(str(source.content), alphabet or None, plus, limits=limits)
    labels = rules.get("labels", "lenient")
    return automata.load(
        source.content, source.filename or None, alphabet or None, labels, plus, limits=limits
    )


def _examples(reference: Automaton, listed: Sequence[str] | str, accepted: bool) -> list[str]:
    words = split_words(listed, reference.alphabet) if isinstance(listed, str) else listed
    if len(words) > MOST_EXAMPLES or sum(map(len, words)) > 20 * MOST_EXAMPLES:
        raise InputError(
            f"The limit is {MOST_EXAMPLES:,} words, with {20 * MOST_EXAMPLES:,} characters in all."
        )
    if faults := check_examples(reference, **{"accept" if accepted else "reject": words}):
        raise InputError(*faults)
    return list(dict.fromkeys(read_word(word, reference.alphabet) for word in words))


def shows_reference(revision: Revision) -> bool:
    return (revision.given, revision.given_expression) == (revision.reference, revision.reference_expression)
