"""From what an instructor wrote to a problem's machines and rules. The form and course files share this."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

from automata import InputError
from automata.core.document import Document
from automata.core.errors import Note
from automata.core.examples import check_examples
from automata.core.options import Options
from automata.core.words import Alphabet, Language, read_word
from automata.formalisms import to_document
from automata.grading.kind import Source
from automata.grading.kinds import DEFAULT_KIND, kind_named
from automata.grading.settings import LABELS, WITHIN, checked, gathered
from automata.grading.within import read_within
from submissions.coursework.notation import split_words
from submissions.coursework.problems import GRADING_RULES, draft_revision
from submissions.models import Revision

MOST_EXAMPLES = 1_000


class Built(NamedTuple):
    revision: Revision
    """Unsaved."""
    starter: Document | None
    notices: list[Note]
    """What the readers had to interpret."""
    ignored: list[Note]
    """About rules that were set, and mean nothing to the kind."""


@dataclass
class Specification:
    reference: Source | None
    alphabet: Alphabet = ()
    """When empty, it is the reference's own."""
    given: Source | None = None
    show_reference: bool = False
    starter: Source | None = None
    must_accept: Sequence[str] | str = ()
    """A list of words, or a text that lists them."""
    must_reject: Sequence[str] | str = ()
    rules: Mapping[str, Any] = field(default_factory=dict)
    """Other fields of `Revision`, and the settings in `BESIDE_KIND`."""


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
    faults, written = _Faults(), specification.rules
    kind = kind_named(written.get("kind", DEFAULT_KIND))
    rules = {name: written[name] for name in GRADING_RULES if name in written}
    rules["settings"], ignored = gathered(kind.settings, written.get("settings", {}), written)
    with faults.of("settings"):
        checked(kind.settings, rules["settings"])
    with faults.of("reference"):
        kind.check_has_reference(specification.reference is not None)
    if faults:
        raise ValidationError(faults)
    options = Options(
        specification.alphabet or None,
        LABELS.value({**written, **rules["settings"]}),
        rules.get("plus", "union"),
        settings.NERODE_LIMITS,
        settings=rules["settings"],
    )
    parts: dict[str, Language] = {}
    readers = {"reference": kind.read_reference, "given": kind.read_reference, "starter": kind.read_starter}
    for name, read in readers.items():
        if source := getattr(specification, name):
            with faults.of(name):
                parts[name] = read(source, options)
                options = options._replace(alphabet=options.alphabet or parts[name].alphabet or None)
    if specification.reference and "reference" not in parts:
        raise ValidationError(faults)

    reference = parts.get("reference")
    if reference is None and specification.show_reference:
        faults["given"] = ["There is no reference to show."]
    if kind.needs_alphabet(rules["settings"]) and not specification.alphabet:
        faults["alphabet"] = ["Give the alphabet, over which students write their witness."]
    if reference is not None and not reference.alphabet:
        faults["alphabet"] = ["The reference uses no symbol. Give the alphabet."]
    examples: dict[str, Any] = {}
    for name in ("must_accept", "must_reject"):
        with faults.of(name):
            examples[name] = _examples(reference, getattr(specification, name), name == "must_accept")
    if reference is not None and (valid := WITHIN.value(rules["settings"]).strip()):
        with faults.of("settings"):
            read_within(valid, reference.alphabet, options.plus, options.limits)
        if "settings" in faults:
            raise ValidationError(faults)
    with faults.of("kind"):
        revision = draft_revision(
            reference,
            reference if specification.show_reference else parts.get("given"),
            alphabet=list(specification.alphabet),
            **examples,
            **rules,
        )
    if faults:
        raise ValidationError(faults)
    notices = [notice for part in parts.values() for notice in part.notices]
    starter = to_document(parts["starter"]) if "starter" in parts else None
    return Built(revision, starter, notices, ignored)


def _examples(reference: Language | None, listed: Sequence[str] | str, accepted: bool) -> list[str]:
    if reference is None:
        if listed:
            raise InputError("There is no reference to check these words against.")
        return []
    words = split_words(listed, reference.alphabet) if isinstance(listed, str) else listed
    if len(words) > MOST_EXAMPLES or sum(map(len, words)) > 20 * MOST_EXAMPLES:
        raise InputError(
            f"The limit is {MOST_EXAMPLES:,} words, with {20 * MOST_EXAMPLES:,} characters in all."
        )
    if faults := check_examples(reference, **{"accept" if accepted else "reject": words}):
        raise InputError(*faults)
    return list(dict.fromkeys(read_word(word, reference.alphabet) for word in words))
