"""A course or an assignment as a file. It has no ids and no date of export, so git sees only real changes."""

import base64
import json
import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

import yaml
from django.db.models import Prefetch

from automata.core.document import Document
from automata.formalisms import native_of, text_of
from automata.grading.kind import NAMED_FORMS
from automata.grading.settings import BESIDE_KIND
from submissions.coursework import clock, parts, stems
from submissions.coursework.coursefiles import marking, schema, varying
from submissions.coursework.notation import write_word
from submissions.models import Assignment, Course, Image, Problem

_HEADER = "# A Nerode course file. It holds the solutions, so keep it from students.\n"


class _Prose(str):
    """Written as a block, where nothing needs quoting."""


class _Dumper(yaml.SafeDumper):
    # Control characters are written by number, as the reader takes \a or \t before letters to be LaTeX.
    ESCAPE_REPLACEMENTS = {'"': '"', "\\": "\\"}  # type: ignore[misc]

    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def text(self, value: str) -> yaml.Node:
        style = "|" if isinstance(value, _Prose) or "\n" in value else None
        if re.search("[\x85\u2028\u2029]", value):  # YAML would take these for ends of lines.
            style = '"'
        return self.represent_scalar("tag:yaml.org,2002:str", str(value), style)

    def row(self, value: tuple[object, ...]) -> yaml.Node:
        return self.represent_sequence("tag:yaml.org,2002:seq", value, flow_style=True)


_Dumper.add_representer(str, _Dumper.text)
_Dumper.add_representer(_Prose, _Dumper.text)
_Dumper.add_representer(tuple, _Dumper.row)


def write(course: Course, only: Assignment | None = None) -> str:
    """In the earliest format that can hold it, so that a course's file changes only when the course does."""
    zone = ZoneInfo(course.time_zone)
    chosen = course.assignments.filter(pk=only.pk) if only else course.assignments.all()
    assignments = list(
        chosen.prefetch_related(Prefetch("problems", Problem.objects.select_related("revision", "stem")))
    )
    images = course.images.all()
    if only:
        statements = [problem.statement for problem in assignments[0].problems.all()]
        statements += only.stems.values_list("statement", flat=True)
        images = images.filter(name__in=Image.named_in(assignments[0].description, *statements))
    rows: list[tuple[object, Iterable[schema.Key]]] = [
        (assignment, schema.ASSIGNMENT) for assignment in assignments
    ]
    every = [problem for assignment in assignments for problem in assignment.problems.all()]
    rows += [(problem, schema.PROBLEM) for problem in every]
    version = _format_needed(rows if only else [(course, schema.COURSE), *rows])
    if any(problem.marked_points is not None for problem in every):
        version = max(version, marking.FORMAT)
    if any(problem.stem_id or not problem.authors_revision.reference_document for problem in every):
        version = max(version, schema.PARTS_SINCE)
    if any(problem.authors_revision.variation for problem in every):
        version = max(version, varying.FORMAT)
    document = {
        "format": version,
        **({} if only else {"course": _settings(course, schema.in_format(schema.COURSE, version), zone)}),
        "time_zone": zone.key,
        "assignments": [
            {
                **_settings(assignment, schema.in_format(schema.ASSIGNMENT, version), zone),
                "problems": [
                    _group(group, zone, version) for group in parts.groups(list(assignment.problems.all()))
                ],
            }
            for assignment in assignments
        ],
    }
    if images:
        document["images"] = {
            image.name: _Prose(base64.encodebytes(image.content).decode()) for image in images
        }
    return _HEADER + yaml.dump(document, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=10**9)


def _format_needed(rows: Iterable[tuple[object, Iterable[schema.Key]]]) -> int:
    used = [key.since for row, keys in rows for key in keys if getattr(row, key.attribute) != key.before]
    return max([schema.EARLIEST_WRITTEN, *used])


def _settings(row: object, keys: Iterable[schema.Key], zone: ZoneInfo) -> dict[str, object]:
    written = {}
    for key in keys:
        value = getattr(row, key.attribute)
        if value == key.default and not key.always_written:
            continue
        if isinstance(value, datetime):
            value = _time(value, zone)
        elif isinstance(value, Decimal):
            value = _number(float(value))
        elif key.name in ("description", "statement", "macros"):
            value = _Prose(value.rstrip() + "\n")
        written[key.name] = value
    return written


def _number(value: float) -> float:
    return int(value) if value == int(value) else value


def _time(when: datetime, zone: ZoneInfo) -> str:
    """On the course's clock, with the offset only where the clock alone would mean another moment."""
    shown = clock.wall_clock(when, zone)
    if clock.moment(shown, zone) != when:
        shown = when.astimezone(zone)
    return shown.isoformat(" ", "auto" if when.second or when.microsecond else "minutes")


def _group(group: list[Problem], zone: ZoneInfo, version: int) -> dict[str, object]:
    """A whole problem, or a stem with its parts."""
    listed = [_problem(problem, zone, version) for problem in group]
    if (stem := group[0].stem) is None:
        return listed[0]
    written = _settings(stem, schema.STEM, zone)
    if given := stem.given_document:
        written |= {"alphabet": stems.alphabet_of(stem), "given": _document(given)}
        if (plus := given.body.get("plus", "union")) != "union":
            written["plus"] = plus
    for part, own in zip(group, listed, strict=True):
        own["title"] = part.part_name
        if not part.part_name:
            del own["title"]
        if part.authors_revision.given_document == given:
            own.pop("given", None)
        if "plus" in written:
            own["plus"] = part.authors_revision.plus
    return written | {"parts": listed}


def _problem(problem: Problem, zone: ZoneInfo, version: int) -> dict[str, object]:
    revision = problem.authors_revision
    written = _settings(problem, schema.PROBLEM, zone)
    settings = {
        setting.name: value
        for setting in revision.exercise_kind.settings
        if (value := setting.value(revision.settings)) != setting.default_in_course_file(version)
    }
    rules = _settings(revision, schema.RULES, zone)
    rules |= {each.name: settings.pop(each.name) for each in BESIDE_KIND if each.name in settings}
    written |= {name: rules[name] for name in sorted(rules, key=schema.RULES_IN_ORDER.index)}
    if revision.alphabet:
        written["alphabet"] = tuple(revision.alphabet)
    if revision.reference_document:
        written["reference"] = _document(revision.reference_document)
    if revision.shows_reference:
        written["show_reference"] = True
    elif revision.given_document:
        written["given"] = _document(revision.given_document)
    if settings:
        written["settings"] = settings
    if problem.starter_document:
        written["starter"] = _document(problem.starter_document)
    for name in ("must_accept", "must_reject"):
        if words := getattr(revision, name):
            written[name] = tuple(write_word(word, revision.alphabet) for word in words)
    return varying.written_into(written, revision) | marking.write(problem)


def _document(document: Document) -> object:
    if document.type == schema.MACHINE_TYPE:
        return _machine(document.body)
    text = text_of(document) or json.dumps(native_of(document), ensure_ascii=False)
    return {document.type: text} if document.type in NAMED_FORMS else text


def _machine(native: Mapping[str, Any]) -> dict[str, object]:
    start, empty_move = native["start"], "" if "ε" in "".join(native["alphabet"]) else "ε"
    written: dict[str, object] = {
        "states": tuple(native["states"]),
        "start": start if isinstance(start, str) else tuple(start),
        "accepting": tuple(native["accepting"]),
        "transitions": [
            (source, label or empty_move, target) for source, label, target in native["transitions"]
        ],
    }
    if layout := native.get("layout"):
        written["layout"] = {state: tuple(map(_number, point)) for state, point in layout.items()}
    return written
