"""The registry of formalisms. Each module named here holds one, as `FORMALISM`.

Modules are named rather than imported, so that using one formalism never pays for loading the others.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from automata.core.document import Document
from automata.core.drawing import Drawing
from automata.core.errors import InputError, OtherFormalism
from automata.core.feedback import Feedback
from automata.core.formalism import Formalism
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options, within_size_limit
from automata.core.words import Language
from automata.files.messages import presentable, reading_notices

if TYPE_CHECKING:
    from automata.files.content import Content
    from automata.grading.settings import Setting

FORMALISMS = {
    "finite": "automata.finite.formalism",
    "regex": "automata.regex.formalism",
    "language": "automata.languages.formalism",
    "grammar": "automata.grammar.formalism",
    "pushdown": "automata.pushdown.formalism",
    "turing": "automata.turing.formalism",
    "construction": "automata.constructions.formalism",
}
CONTEXT_FREE = ("grammar", "pushdown")


def formalism_named(name: str) -> Formalism[Any]:
    if name not in FORMALISMS:
        raise InputError(f'The formalism "{name}" is not one of {", ".join(FORMALISMS)}.')
    return _formalism_in(FORMALISMS[name])


@cache
def _formalism_in(module: str) -> Formalism[Any]:
    formalism: Formalism[Any] = import_module(module).FORMALISM
    return formalism


def all_formalisms() -> Iterator[Formalism[Any]]:
    return map(formalism_named, FORMALISMS)


def formalisms_settings() -> list["Setting"]:
    return [setting for formalism in all_formalisms() for setting in formalism.settings]


def formalism_of(thing: Language) -> Formalism[Any]:
    return formalism_named(thing.formalism)


def formalism_of_sort(sort: str) -> Formalism[Any] | None:
    """The one that a file means by this word for what it holds."""
    return next((formalism for formalism in all_formalisms() if formalism.is_called(sort)), None)


def machine_labelled(label: str) -> str | None:
    """The noun of the formalism whose `label_shape` this has. Later formalisms are asked first."""
    asked = reversed(list(all_formalisms()))
    return next(
        (each.noun for each in asked if each.label_shape and re.fullmatch(each.label_shape, label)), None
    )


def load_first(
    data: bytes | str,
    options: Options,
    names: Sequence[str],
    otherwise: Sequence[str] = (),
    *,
    ask: bool = True,
) -> Any:
    """Reads a file as whichever of the named formalisms claims it. A `str` is the content, never a path.

    If none does, those in `otherwise`, or else the first named, try in turn, and the first one's refusal
    stands. Raises InputError, listing every fault. Text with two likely readings raises TwoReadings, and
    with `ask=False` that question is among the notices.
    """
    unclaimed = otherwise or names[:1]
    raw = within_size_limit(data, options.limits)
    formalism = formalism_named(unclaimed[0])
    try:
        if (thing := formalism.read_if_clean(raw, options)) is None:
            from automata.files.opening import open_file

            content = open_file(data, options)
            read = _read_guessed if content.guessed_encoding else _read_first
            formalism, thing = read(content, names, unclaimed)
    except InputError as error:
        error.args = error.faults = tuple(presentable(error.faults))
        raise
    notices = reading_notices(thing.notices, "".join(formalism.names_in(thing)), ask=ask)
    return replace(thing, notices=notices) if notices else thing


def _read_guessed(
    content: "Content", names: Sequence[str], unclaimed: Sequence[str]
) -> tuple[Formalism[Any], Any]:
    """As `_read_first`, with what there is to say about an encoding that was guessed."""
    from automata.files import guessed

    try:
        formalism, thing = _read_first(content, names, unclaimed)
    except InputError as error:
        error.faults += (guessed.hint(content),)
        raise
    states = formalism.draw(thing).states if formalism.drawable else ()
    notes = guessed.notes(content, list(formalism.names_in(thing)), states, thing.notices)
    return formalism, replace(thing, notices=(*thing.notices, *notes))


def _read_first(
    content: "Content", names: Sequence[str], unclaimed: Sequence[str]
) -> tuple[Formalism[Any], Any]:
    claimant = _claimant(content, names)
    refusals = []
    for formalism in [claimant] if claimant and claimant.name in names else map(formalism_named, unclaimed):
        try:
            is_anothers = formalism.distinctive and claimant not in (None, formalism)
            if not is_anothers and (thing := formalism.read(content)) is not None:
                return formalism, thing
            refusals.append(_refusal(content, formalism, claimant))
        except InputError as error:
            refusals.append(error)
    raise refusals[0]


def _claimant(content: "Content", names: Sequence[str]) -> Formalism[Any] | None:
    """Later formalisms are asked before earlier ones, since their text may also pass for that of those."""
    named = [formalism_named(name) for name in names]
    asked = [formalism for formalism in named if not formalism.distinctive]
    if len(asked) < len(named):
        asked += [formalism for formalism in all_formalisms() if formalism.distinctive][::-1]
    for formalism in asked:
        # Text that is past one formalism's limits may still be another's.
        with suppress(InputError):
            if _claims(formalism, content):
                return formalism
    return None


def _claims(formalism: Formalism[Any], content: "Content") -> bool:
    if content.sort:
        return formalism.distinctive and formalism.is_called(content.sort)
    return formalism.claims(content)


def _refusal(content: "Content", formalism: Formalism[Any], claimant: Formalism[Any] | None) -> InputError:
    if claimant and claimant is not formalism:
        return OtherFormalism(f"This is {claimant.noun}. {formalism.needed}", formalism=claimant.name)
    if content.refusal and not content.what:
        return content.refusal
    return InputError(f"This is {content.what}. {formalism.needed}")


def to_document(thing: Language) -> Document:
    return formalism_of(thing).to_document(thing)


def from_document(document: Document, limits: Limits = DEFAULT_LIMITS) -> Any:
    return formalism_named(document.type).from_document(document, limits)


def drawing_of(document: Document) -> Drawing | None:
    """None if its formalism is not drawn."""
    formalism = formalism_named(document.type)
    return formalism.draw(formalism.from_document(document)) if formalism.drawable else None


def text_of(document: Document) -> str:
    return formalism_named(document.type).text_of(document)


def native_of(document: Document) -> dict[str, Any]:
    """As a file, which says what it holds."""
    return {"format": formalism_named(document.type).native_format, **document.body}


def as_written(document: Document) -> str | Mapping[str, Any]:
    """Its text, or else its native file."""
    return text_of(document) or native_of(document)


def as_given(document: Document) -> Document:
    return formalism_named(document.type).as_given(document)


def stated_of(reference: Document | None) -> Mapping[str, str]:
    return formalism_named(reference.type).stated(reference) if reference else {}


def feedback_in(report: Mapping[str, Any]) -> Feedback | None:
    """The answer, its examples and its repair, from a report of any release, whole or redacted.

    None if the answer could not be read, or is an argument.
    """
    return next(filter(None, (formalism.feedback_in(report) for formalism in all_formalisms())), None)
