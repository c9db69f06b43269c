"""Building and checking each variant of a revision. Nothing here writes to the database."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

from automata import InputError
from automata.core.document import Document
from automata.core.respelling import renamed_alphabet, renamed_word
from automata.grading.kind import Source
from automata.variants import hardness, parameters, renaming
from automata.variants.generators import generator_for
from submissions.coursework import references, review, variation
from submissions.coursework.references import Specification
from submissions.coursework.variation import Variation
from submissions.models import Revision, Variant

CHECKED_AT_ONCE = 12
"""The form previews this many, and leaves more to a worker."""
_GIVES_IT_AWAY = "given_is_correct"


class Choice(NamedTuple):
    """What tells one variant from the others."""

    number: int
    values: dict[str, str]
    renaming: dict[str, str]
    drawn: int = 0
    """Which of the generated givens it has."""


def choices(revision: Revision) -> list[Choice]:
    """Raises ValidationError, with its faults under `variants`."""
    varied, most = Variation.of(revision), settings.NERODE_LIMITS.variants
    drawn = range(1, varied.generate["count"] + 1) if varied.generate else [0]
    families = [(values, each) for values in parameters.combinations(varied.parameters) for each in drawn]
    try:
        renamings = _renamings(revision)[: most // len(families)] if varied.rename_symbols else [{}]
    except InputError as error:
        raise ValidationError({"variants": list(error.faults)}) from error
    if varied.rename_symbols and len(renamings) < 2:
        raise ValidationError({"variants": f"Renaming would make more than {most:,} variants, the limit."})
    every = ((values, symbols, each) for values, each in families for symbols in renamings)
    return [Choice(number, *choice) for number, choice in enumerate(every, 1)]


def _renamings(revision: Revision) -> list[dict[str, str]]:
    documents = filter(None, (revision.reference_document, revision.given_document))
    return renaming.renamings(revision.alphabet, set().union(*map(renaming.letters_in, documents)))


def draft(revision: Revision, choice: Choice, *, reviewed: bool = True) -> Variant | None:
    """Unsaved, and checked as a problem is. None if the generator found no given with this number.

    One that is not `reviewed` is only for a preview.
    Raises ValidationError, with its faults under `variants`.
    """
    varied, templates = Variation.of(revision), variation.templates_of(revision)
    variant = Variant(number=choice.number, values=choice.values, renaming=choice.renaming)
    written = variation.specification_of(revision)
    if varied.generate:
        try:
            written = variation.with_generated(written, revision.kind, varied.generate, choice.drawn)
        except InputError:
            return None
    try:
        written = variation.filled(written, templates, choice.values)
        own = plain = references.build(written).revision
        if choice.renaming:
            own = references.build(_renamed(written, plain, choice.renaming)).revision
        if reviewed:
            _review(own, revision)
        measured = hardness.hardness(revision.kind, plain.question())
    except (InputError, ValidationError) as error:
        faults = error.faults if isinstance(error, InputError) else error.messages
        raise ValidationError({"variants": [f"With {variant}: {fault}" for fault in faults]}) from error
    variant.size, variant.unit, variant.language, variant.trivial = measured
    if varied.generate:
        name = generator_for(revision.kind).answer_sizes[0]
        variant.size, variant.unit = varied.generate[name], f"{name.removeprefix('answer_')} in the answer"
    variant.family = _digest(choice.values, varied.generate and plain.reference_document)
    variant.key = _digest(variant.family, choice.renaming)
    variant.reference_document = own.reference_document
    if choice.renaming or written.show_reference or "given" in templates:
        variant.given_document = own.given_document
    variant.settings = {
        each.name: each.value(own.settings)
        for each in revision.exercise_kind.settings
        if each.name in templates["settings"] or each.value(own.settings) != each.value(plain.settings)
    }
    return variant


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]


def _renamed(written: Specification, plain: Revision, symbols: dict[str, str]) -> Specification:
    limits = settings.NERODE_LIMITS

    def source(document: Document | None) -> Source | None:
        return document and Source.of_document(renaming.renamed_document(document, symbols, limits))

    options = plain.reading_options(limits)
    renamed_settings = {
        each.name: renaming.renamed_setting(each, plain.settings[each.name], symbols, options)
        for each in plain.exercise_kind.settings
        if each.name in plain.settings
    }
    return replace(
        written,
        reference=source(plain.reference_document),
        given=None if written.show_reference else source(plain.given_document),
        alphabet=renamed_alphabet(plain.alphabet, symbols),
        must_accept=[renamed_word(word, symbols) for word in plain.must_accept],
        must_reject=[renamed_word(word, symbols) for word in plain.must_reject],
        rules={**written.rules, "settings": renamed_settings},
    )


def _review(own: Revision, first: Revision) -> None:
    """A given that is itself correct is refused, unless the author has seen that of the first variant."""
    notes = review.warnings(own)
    if faults := review.faults(notes):
        raise InputError(*faults)
    for note in notes:
        if note.code == _GIVES_IT_AWAY and all(each.code != note.code for each in review.warnings(first)):
            raise InputError(note.message)


def drafts(revision: Revision, chosen: Iterable[Choice], *, reviewed: bool = True) -> list[Variant]:
    return distinct(revision, filter(None, (draft(revision, each, reviewed=reviewed) for each in chosen)))


def distinct(revision: Revision, variants: Iterable[Variant]) -> list[Variant]:
    """Without a generated given whose language an earlier one has."""
    if Variation.of(revision).generate is None:
        return list(variants)
    first: dict[tuple[str, ...], Variant] = {}
    for variant in variants:
        first.setdefault((variant.language or variant.family, *variant.renaming.values()), variant)
    return list(first.values())


def check_all(revision: Revision) -> Revision:
    """Make an unsaved revision ready to be saved, if it has variants. Raises ValidationError."""
    if revision.variation:
        revision.drafted = drafts(revision, choices(revision))
    return revision


def spread(every: Sequence[Choice]) -> list[Choice]:
    """Those to preview, from the first to the last. Of many, only one set of symbols is shown."""
    alike = [choice for choice in every if choice.renaming == every[0].renaming]
    if len(every) > CHECKED_AT_ONCE and len(alike) > 1:
        every = alike
    steps = CHECKED_AT_ONCE - 1
    places = {round(step * (len(every) - 1) / steps) for step in range(CHECKED_AT_ONCE)}
    return [every[place] for place in sorted(places)]


def remarks(variants: Sequence[Variant]) -> list[str]:
    """For each, what stands out about it. Variants that differ only in their symbols count as one."""
    families: dict[str, Variant] = {}
    for variant in variants:
        families.setdefault(variant.family, variant)
    found = hardness.remarks([(str(each), _hardness(each)) for each in families.values()])
    by_key = {variant.key: remark for variant, remark in zip(families.values(), found, strict=True)}
    return [by_key.get(variant.key, "") for variant in variants]


def _hardness(variant: Variant) -> hardness.Hardness:
    """With another setting, such as the word to derive, one language makes another exercise."""
    language = variant.language and _digest(variant.language, variant.settings)
    return hardness.Hardness(variant.size, variant.unit, language, variant.trivial)


def warnings(variants: Sequence[Variant]) -> list[str]:
    """The first few remarks, each with its variant."""
    found = zip(variants, remarks(variants), strict=True)
    return [f"With {variant}: {remark}" for variant, remark in found if remark][:CHECKED_AT_ONCE]
