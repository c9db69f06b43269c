"""How a problem varies, as its author wrote it. The form, the API and course files share this.

A revision with variants holds the first of them, with its symbols as written. Its `variation` has the
parameters, and the texts that have marks such as `[[k]]`. `variants` builds all the others from that.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

from automata import InputError
from automata.core.words import Alphabet
from automata.formalisms import to_document
from automata.grading.kind import Source
from automata.grading.kinds import DEFAULT_KIND, kind_named
from automata.grading.settings import BESIDE_KIND, Setting
from automata.variants import generators, parameters
from automata.variants.parameters import Parameters, fill, marks_in
from submissions.coursework import references
from submissions.coursework.problems import GRADING_RULES
from submissions.coursework.references import Built, Specification
from submissions.models import Revision

USUAL_COUNT = 50
_SOURCES = ("reference", "given")
_EXAMPLES = ("must_accept", "must_reject")


class Variation(NamedTuple):
    parameters: Parameters = {}
    rename_symbols: bool = False
    generate: Mapping[str, int] | None = None
    """The sizes, and perhaps a `count` and a `seed`."""

    @property
    def varies(self) -> bool:
        return bool(self.parameters or self.rename_symbols or self.generate is not None)

    @classmethod
    def of(cls, revision: Revision) -> "Variation":
        return cls(*(revision.variation[name] for name in cls._fields)) if revision.variation else cls()


def build(specification: Specification, variation: Variation) -> Built:
    """As `references.build`. Faults of the variation are under `variants` and `generate`."""
    if not variation.varies:
        return references.build(specification)
    if variation.generate is not None:
        kind = specification.rules.get("kind", DEFAULT_KIND)
        try:
            variation = variation._replace(generate=_settled(specification, variation))
            specification = with_generated(specification, kind, variation.generate or {}, 1)
        except InputError as error:
            raise ValidationError({"generate": list(error.faults)}) from error
    templates = _templates(specification, parameters.names_in(variation.parameters))
    try:
        specification = filled(specification, templates, parameters.combinations(variation.parameters)[0])
    except InputError as error:
        raise ValidationError({"variants": list(error.faults)}) from error
    built = references.build(specification)
    built.revision.variation = {**variation._asdict(), "templates": templates}
    return built


def _settled(specification: Specification, variation: Variation) -> dict[str, int]:
    if variation.parameters or specification.reference or specification.given:
        raise InputError("A generated problem has no parameters, reference or given. Leave them out.")
    if specification.must_accept or specification.must_reject:
        raise InputError("Each generated given has its own language, so leave out the words to check.")
    sizes, most = dict(variation.generate or {}), settings.NERODE_LIMITS.variants
    count, seed = sizes.pop("count", min(USUAL_COUNT, most)), sizes.pop("seed", 1)
    if not 1 <= count <= most:
        raise InputError(f"The count of variants is from 1 to {most:,}, which is the limit.")
    kind = specification.rules.get("kind", DEFAULT_KIND)
    sizes = generators.settled(kind, _ordered(specification.alphabet), sizes)
    return {**dict(sorted(sizes.items(), reverse=True)), "count": count, "seed": seed}


def _ordered(alphabet: Alphabet) -> Alphabet:
    return tuple(sorted(alphabet))


def with_generated(
    specification: Specification, kind: str, generate: Mapping[str, int], number: int
) -> Specification:
    """Raises InputError."""
    sizes = {name: size for name, size in generate.items() if name not in ("count", "seed")}
    seed = f"{generate['seed']} {number}"
    given = to_document(generators.generate(kind, _ordered(specification.alphabet), sizes, seed))
    return replace(specification, reference=Source.of_document(given), given=None, show_reference=True)


def _texts(value: object) -> Iterator[str]:
    listed = value if isinstance(value, list | tuple) else [value]
    return (each for each in listed if isinstance(each, str))


def _used(value: object, names: list[str]) -> set[str]:
    marks = (mark for text in _texts(value) for mark in marks_in(text))
    return {name for mark in marks if (name := parameters.parameter_in(mark, names))}


def _templates(specification: Specification, names: list[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name in _SOURCES:
        if source := getattr(specification, name):
            text = source.content
            text = text if isinstance(text, str) else text.decode("utf-8-sig", errors="replace")
            if _used(text, names):
                found[name] = [source.form, text]
    for name in _EXAMPLES:
        if _used(words := getattr(specification, name), names):
            found[name] = "\n".join(word or "ε" for word in _texts(words)).replace("\r", "").strip()
    rules = specification.rules
    written = {each.name: rules.get(each.name) for each in BESIDE_KIND} | dict(rules.get("settings", {}))
    found["settings"] = {
        setting.name: list(value) if isinstance(value, tuple) else value
        for setting in kind_named(rules.get("kind", DEFAULT_KIND)).settings
        if _used(value := written.get(setting.name), names)
    }
    return found


def filled(
    specification: Specification, templates: Mapping[str, Any], values: Mapping[str, str]
) -> Specification:
    """Raises InputError."""

    def text_or_list(template: Any) -> Any:
        return fill(template, values) if isinstance(template, str) else [fill(t, values) for t in template]

    changed: dict[str, Any] = {name: text_or_list(templates[name]) for name in _EXAMPLES if name in templates}
    for name in _SOURCES:
        if name in templates:
            form, text = templates[name]
            changed[name] = Source(form, fill(text, values))
    rules = {name: value for name, value in specification.rules.items() if name not in templates["settings"]}
    rules["settings"] = dict(rules.get("settings", {})) | {
        setting.name: _typed(setting, text_or_list(templates["settings"][setting.name]))
        for setting in kind_named(rules.get("kind", DEFAULT_KIND)).settings
        if setting.name in templates["settings"]
    }
    return replace(specification, rules=rules, **changed)


def _typed(setting: Setting, value: Any) -> Any:
    if isinstance(value, str) and setting.is_number and value.isdecimal():
        return int(value)
    if isinstance(value, str) and isinstance(setting.default, bool):
        return {"true": True, "false": False}.get(value.lower(), value)
    return value


def templates_of(revision: Revision) -> dict[str, Any]:
    return dict(revision.variation["templates"]) if revision.variation else {"settings": {}}


def specification_of(revision: Revision) -> Specification:
    """What its author wrote, with any marks still in it."""
    templates, generated = templates_of(revision), Variation.of(revision).generate is not None
    shown = revision.shows_reference and "given" not in templates
    reference, given = (
        Source(*templates[name]) if name in templates else document and Source.of_document(document)
        for name, document in zip(
            _SOURCES, (revision.reference_document, revision.given_document), strict=True
        )
    )
    return Specification(
        None if generated else reference,
        tuple(revision.alphabet),
        None if shown else given,
        shown and not generated,
        must_accept=templates.get("must_accept") or revision.must_accept,
        must_reject=templates.get("must_reject") or revision.must_reject,
        rules={name: getattr(revision, name) for name in GRADING_RULES}
        | {"settings": revision.settings | templates["settings"]},
    )


def statement_faults(statement: str, revision: Revision, former: Revision | None = None) -> list[str]:
    """Why students could not be given this statement. `former` is the revision that is being replaced."""
    listed = Variation.of(revision).parameters
    names = parameters.names_in(listed)
    gone = parameters.names_in(Variation.of(former).parameters) if former else []
    faults = [
        f"The statement has [[{mark}]], and there is no such parameter."
        for mark in dict.fromkeys(marks_in(statement))
        if not parameters.parameter_in(mark, names)
        and ((names and mark.isidentifier()) or parameters.parameter_in(mark, gone))
    ]
    try:
        marked = "".join(f"[[{mark}]]" for mark in set(marks_in(statement)))
        for values in parameters.combinations(listed):
            fill(marked, values)
    except InputError as error:
        faults += error.faults
    templates = templates_of(revision)
    seen = [statement, *templates.get("given", ())]
    seen += templates.get("reference", ()) if revision.shows_reference else ()
    for name in revision.public_settings:
        seen += _texts(templates["settings"].get(name))
    told = _used(seen, names)
    return faults + [
        f"Students are never told the value of {group}. Write [[{group.split(', ')[0]}]] in the statement."
        for group, rows in listed.items()
        if len(rows) > 1 and told.isdisjoint(group.split(", "))
    ]
