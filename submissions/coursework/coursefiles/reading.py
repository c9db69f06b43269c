"""From the bytes of a course file to a checked plan. Nothing here changes a course."""

import base64
import math
import re
from collections.abc import Sequence
from functools import partial
from string import ascii_lowercase
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError

from automata import InputError
from automata.core.document import Document
from automata.core.errors import Note
from automata.core.options import clip
from automata.core.words import Alphabet
from automata.files import macros
from automata.files.text import decode
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from automata.grading.settings import BESIDE_KIND, Setting
from submissions.coursework import checks, clock, image_files, notation, parts, stems, variation
from submissions.coursework.assignments import check_times
from submissions.coursework.coursefiles import marking, schema, values, varying
from submissions.coursework.coursefiles.document import Node, parse
from submissions.coursework.coursefiles.schema import AssignmentPlan, Plan, ProblemPlan
from submissions.coursework.coursefiles.values import Section, items, mapping, text, texts, truth
from submissions.coursework.references import Built, Specification
from submissions.models import Assignment, Course, Image, Problem, Revision, Stem

MOST_BYTES = 5_000_000
MOST_PROBLEMS = 1_000
_MOST_FAULTS = 100

_TOP_KEYS = ("format", "course", "time_zone", "assignments", "images")
_ASSIGNMENT_KEYS = (*(key.name for key in schema.ASSIGNMENT), "problems")
_PROBLEM_KEYS = (
    *(key.name for key in (*schema.PROBLEM, *schema.RULES)),
    *(setting.name for setting in BESIDE_KIND),
    *("alphabet", "reference", "given", "show_reference", "starter", "must_accept", "must_reject"),
    "settings",
    *marking.KEYS,
    *varying.KEYS,
)
_STEM_KEYS = (*(key.name for key in (*schema.STEM, *schema.NOTATION)), "alphabet", "given", "parts")


def read(
    data: bytes | str,
    default_zone: str = "UTC",
    *,
    trusted: bool = False,
    runner: checks.Runner = checks.without_storing,
) -> Plan:
    """Raises InputError with every fault found, in the order of their lines, or else perhaps Pending.

    The problems of a `trusted` file are not reviewed, which saves most of the time.
    """
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is too large: the limit is {MOST_BYTES // 10**6} MB.")
    source, guess = decode(data)
    fenced = re.fullmatch(r"\s*```\w*(\n.*\n)```", source.rstrip(), re.DOTALL)  # Copied from Markdown.
    root, faults = parse(fenced[1] if fenced else source)
    version = _format(root)
    top = Section(root, "", _TOP_KEYS, faults)
    plan = Plan(top.get("time_zone", _zone, ZoneInfo(default_zone)), None, [], format=version)
    plan.runner = None if trusted else runner
    if guess:
        plan.notes.append(
            f"The file is not UTF-8 and was read as {guess}. If that is wrong, save it as UTF-8."
        )
    doubts = list(plan.notes)
    if "course" in top.nodes:
        section = Section(top.nodes["course"], "course", [key.name for key in schema.COURSE], faults)
        plan.course = section.settings(schema.COURSE, Course, plan)
        with section.at("macros"):
            macros.read(plan.course.get("macros", ""))
    elif "assignments" not in top.nodes:
        top.fault("", "The file has no assignments. List them under “assignments:”.")

    sections = [
        Section(node, _name("assignment", number, node), _ASSIGNMENT_KEYS, faults)
        for number, node in enumerate(top.get("assignments", items, []), 1)
    ]
    listed = [section.get("problems", items, []) for section in sections]
    if max(len(listed), sum(_size(node) for nodes in listed for node in nodes)) > MOST_PROBLEMS:
        raise InputError(f"The file holds too much: the limit is {MOST_PROBLEMS:,} problems.")
    for section, problems in zip(sections, listed, strict=True):
        plan.assignments.append(_assignment(section, problems, plan))
    if version < 2:
        top.needs_format("images", 2)
    elif top.get("images", mapping):
        plan.images = _images(top.nodes["images"], faults)
    if faults:
        shown = [f"Line {line}: {fault}" for line, fault in sorted(faults, key=lambda fault: fault[0])]
        more = [f"There are {len(shown) - _MOST_FAULTS:,} more faults."] * (len(shown) > _MOST_FAULTS)
        raise InputError(*doubts, *shown[:_MOST_FAULTS], *more)
    if plan.unchecked:
        raise checks.Pending
    return plan


def _format(root: Node) -> int:
    keys = root.value if isinstance(root.value, dict) else {}
    if "format" not in keys:
        raise InputError(f"This is not a course file. One starts with the line “format: {schema.FORMAT}”.")
    if "transitions" in keys:
        raise InputError("This is a single machine, not a course file. Upload it as a problem’s reference.")
    version = keys["format"]
    for number in range(1, schema.FORMAT + 1):
        if version.value in (str(number), f"{number}.0"):
            return number
    raise InputError(
        f"Line {version.line}: This version of Nerode reads formats 1 to {schema.FORMAT} only. "
        "A file in a later format needs a later version."
    )


def _images(node: Node, faults: list[tuple[int, str]]) -> dict[str, image_files.Checked]:
    section, found = Section(node, "images", list(mapping(node)), faults), {}
    for name, encoded in section.nodes.items():
        with section.at(name):
            if not Image.NAME.fullmatch(name):
                raise InputError("An image's name has only letters, digits, - and _, and ends as in .png.")
            try:
                content = base64.b64decode("".join(text(encoded).split()), validate=True)
            except ValueError as error:
                raise InputError("An image is written in base64, and this is not.") from error
            found[name] = image_files.check(content)
    return found


def _zone(node: Node) -> ZoneInfo:
    names = {name.lower(): name for name in clock.zone_names()}
    if name := names.get(text(node).strip().lower().replace(" ", "_")):
        return ZoneInfo(name)
    raise InputError(f"“{clip(text(node))}” is not a time zone such as America/Chicago or UTC.")


def _name(noun: str, number: int, node: Node) -> str:
    title = node.value.get("title") if isinstance(node.value, dict) else None
    return (
        f"“{clip(title.value)}”"
        if title and title.value and isinstance(title.value, str)
        else f"{noun} {number}"
    )


def _assignment(section: Section, problems: list[Node], plan: Plan) -> AssignmentPlan:
    settings = section.settings(schema.ASSIGNMENT, Assignment, plan)
    try:
        check_times(Assignment(**settings))
    except ValidationError as error:
        for key in schema.ASSIGNMENT:
            section.fault(key.name, *error.message_dict.get(key.attribute, ()))
    if "published" not in section.nodes:
        del settings["published"]  # An update then leaves it to the Publish button.
    planned = []
    for number, node in enumerate(problems, 1):
        place = f"{section.place}, {_name('problem', number, node)}"
        if isinstance(node.value, dict) and "parts" in node.value:
            planned += _parts(Section(node, place, _STEM_KEYS, section.faults), plan)
        elif problem := _problem(Section(node, place, _PROBLEM_KEYS, section.faults), plan):
            planned.append(problem)
    left_out = tuple(key for key in schema.ASSIGNMENT if key.name not in section.nodes)
    return AssignmentPlan(settings, planned, left_out)


def _size(problem: Node) -> int:
    """How many problems it makes."""
    listed = problem.value.get("parts") if isinstance(problem.value, dict) else None
    return max(1, len(listed.value)) if listed and isinstance(listed.value, list) else 1


def _parts(section: Section, plan: Plan) -> list[ProblemPlan]:
    if plan.format < schema.PARTS_SINCE:
        section.needs_format("parts", schema.PARTS_SINCE)
        return []
    stem: dict[str, Any] = section.settings(schema.STEM, Stem, plan) | {"given_document": None}
    if len(stem["title"]) > parts.LONGEST_STEM_TITLE:
        section.fault("title", f"With parts, a title has at most {parts.LONGEST_STEM_TITLE} characters.")
    alphabet = section.get("alphabet", _alphabet, ())
    plus = section.settings(schema.NOTATION, Revision, plan)["plus"]
    if given := section.get("given", _source):
        with section.at("given"):
            stem["given_document"] = stems.read_given(given, alphabet, plus)
    inherited = _Inherited(alphabet, plus, stem["given_document"])
    for name, field in (("statement", "statement"), ("given", "given_document")):
        if name not in section.nodes:
            del stem[field]  # An update then keeps it.
    listed, planned = section.get("parts", items, []), []
    if not 1 <= len(listed) <= Stem.MOST_PARTS:
        section.fault("parts", f"A problem has from 1 to {Stem.MOST_PARTS} parts.")
    for letter, node in zip(ascii_lowercase, listed, strict=False):
        own = Section(node, f"{section.place}, part ({letter})", _PROBLEM_KEYS, section.faults)
        if part := _problem(own, plan, inherited):
            if len(part.settings["title"]) > parts.LONGEST_NAME:
                own.fault("title", f"A part's own title has at most {parts.LONGEST_NAME} characters.")
            planned.append(part._replace(stem=stem))
    return planned


class _Inherited(NamedTuple):
    """What a part takes from its stem, unless it has its own."""

    alphabet: Alphabet
    plus: str
    given: Document | None


def _problem(section: Section, plan: Plan, stem: _Inherited | None = None) -> ProblemPlan | None:
    settings = section.settings(schema.PROBLEM, Problem, plan, needs_title=stem is None)
    rules = section.settings(schema.RULES, Revision, plan)
    for each in BESIDE_KIND:
        rules[each.name] = section.get(each.name, partial(values.setting, each), each.default)
    known = [each for each in kind_named(rules["kind"]).settings if each not in BESIDE_KIND]
    rules["settings"] = {each.name: each.default_in_course_file(plan.format) for each in known}
    if plan.format < 2:
        section.needs_format("settings", 2)
    elif section.get("settings", mapping):
        rules["settings"] = _kind_settings(section, known, rules["settings"])
    written = kind_named(rules["kind"]).marked_by_staff
    marked, rubric = marking.read(section, plan.format, settings["points"], written=written)
    alphabet = section.get("alphabet", _alphabet, ())
    if stem:
        kind = kind_named(rules["kind"])
        if not alphabet and (kind.needs_reference or kind.needs_alphabet(rules["settings"])):
            alphabet = stem.alphabet
        if "plus" not in section.nodes:
            rules["plus"] = stem.plus
    reference, given, starter = (section.get(name, _source) for name in ("reference", "given", "starter"))
    show_reference = section.get("show_reference", truth, False)
    accept, reject = (section.get(name, _words, ()) for name in ("must_accept", "must_reject"))
    if given and show_reference:
        section.fault("show_reference", "A problem shows its reference or a given machine, not both.")
    left_out = section.readable and section.nodes.get("reference", Node("", 0)).value == ""
    faults_before, varied = len(section.faults), varying.read(section, plan.format)
    if len(section.faults) > faults_before:
        return None
    if (
        reference is None
        and varied.generate is None
        and (kind_named(rules["kind"]).needs_reference or not left_out)
    ):
        if left_out:
            section.fault("", "The reference is missing.")
        return None
    try:
        built = variation.build(
            Specification(reference, alphabet, given, show_reference, starter, accept, reject, rules), varied
        )
    except ValidationError as error:
        for name, messages in error.message_dict.items():
            section.fault(name, *messages)
        return None
    if stem:
        parts.take_given(built.revision, stem.given, None)
    serious = _check(section, plan, settings["statement"], built)
    plan.notes += [f"{section.place}: {notice.message}" for notice in (*built.notices, *built.ignored)]
    settings |= {**marked, "starter_document": built.starter}
    return ProblemPlan(settings, built.revision, rubric, serious=serious, named=_named(section, known))


def _named(problem: Section, known: Sequence[Setting]) -> frozenset[str]:
    """`settings` with no value names them all."""
    names = set(problem.nodes)
    for name in ("settings", "justification"):
        if (inner := problem.nodes.get(name)) and isinstance(inner.value, dict):
            names.update(inner.value)
    if "settings" in problem.nodes and not problem.nodes["settings"].value:
        names.update(setting.name for setting in known)
    return frozenset(names)


def _check(section: Section, plan: Plan, statement: str, built: Built) -> list[Note]:
    """Review the problem and build its variants. Returns the serious warnings."""
    serious = []
    try:
        if plan.runner:
            found = checks.review_of(built.revision, built.starter, plan.runner)
            section.fault("settings" if "settings" in section.nodes else "reference", *found.faults)
            serious = found.serious
        varying.check(section, plan, statement, built.revision)
    except checks.Pending:
        plan.unchecked = True
    return serious


def _kind_settings(problem: Section, known: Sequence[Setting], defaults: dict[str, Any]) -> dict[str, Any]:
    if not known:
        problem.fault("settings", "This kind has no settings.")
        return {}
    names = [setting.name for setting in known]
    section = Section(problem.nodes["settings"], f"{problem.place}, settings", names, problem.faults)
    return {
        each.name: section.get(each.name, partial(values.setting, each), defaults[each.name])
        for each in known
    }


def _alphabet(node: Node) -> Alphabet:
    if isinstance(node.value, dict):  # Set braces, as in {a, b}, are a mapping without values to YAML.
        if any(value.value != "" for value in node.value.values()):
            raise InputError("List the symbols, as in [a, b].")
        return notation.check_alphabet(node.value)
    if isinstance(node.value, str):
        return notation.read_alphabet(node.value)
    return notation.check_alphabet(texts(node))


def _words(node: Node) -> list[str] | str:
    return node.value if isinstance(node.value, str) else texts(node)


def _source(node: Node) -> Source:
    if not isinstance(node.value, dict):
        return Source("file", text(node))
    keys = node.value
    known = ("regex", "language", *schema.MACHINE)
    if any("^" in name or "|" in name for name in keys):
        raise InputError("Put a set in single quotes, as in language: '{a^n b^n | n >= 0}'.")
    if strange := [values.unknown(name, known) for name in keys if name not in known]:
        raise InputError(*strange)
    for form in ("regex", "language"):
        if form in keys:
            if len(keys) > 1:
                raise InputError("Give just one of regex, language, or the parts of a machine.")
            return Source(form, text(keys[form]).strip())
    return Source.of_native(_machine(keys))


def _machine(keys: dict[str, Node]) -> dict[str, Any]:
    if missing := [name for name in schema.MACHINE[:-1] if name not in keys]:
        raise InputError(f"The machine lacks {' and '.join(missing)}.")

    def names(node: Node) -> list[str]:
        return texts(node) if isinstance(node.value, list) or node.value == "" else [text(node)]

    edges = items(keys["transitions"])
    if faults := [
        f"The transition on line {edge.line} is not written as [from, symbol, to]."
        for edge in edges
        if not isinstance(edge.value, list) or len(edge.value) != 3
    ]:
        raise InputError(*faults)
    layout = mapping(keys["layout"]) if "layout" in keys else {}
    return {
        "format": 1,
        **{name: names(keys[name]) for name in ("states", "start", "accepting")},
        "transitions": [texts(edge) for edge in edges],
        "layout": {state: _point(point) for state, point in layout.items()},
    }


def _point(node: Node) -> list[float]:
    try:
        point = [float(number) for number in texts(node)]
    except ValueError:
        point = []
    if len(point) != 2 or not all(map(math.isfinite, point)):
        raise InputError(f"The position on line {node.line} is not written as [x, y].")
    return point
