"""Creating, changing and deleting problems, by the same checks as the dashboard's form."""

import json
from decimal import Decimal
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from django.conf import settings as django_settings
from django.core.exceptions import ValidationError
from ninja import Field, Schema, Status
from pydantic import ConfigDict, StrictBool, StrictInt

from automata.core.document import Document
from automata.core.errors import InputError, Note
from automata.grading.kind import Source
from automata.grading.kinds import DEFAULT_KIND, KINDS, kind_named
from automata.grading.settings import BESIDE_KIND
from automata.variants import parameters
from grader.api.common import Caller, Failure, Id, Text, demand, find, responses
from grader.api.coursework import router, show_problem, version_of, visible_problems
from grader.api.schemas import ProblemOut
from submissions import permissions
from submissions.coursework import checks, notation, parts, problems, variants, variation
from submissions.coursework.changes import CannotDelete
from submissions.coursework.practice import why_not_practice
from submissions.coursework.references import Specification
from submissions.coursework.variation import Variation
from submissions.locks import members_locked
from submissions.marking import rubrics
from submissions.models import Problem, Revision, User
from submissions.permissions import Right

__all__ = ["router"]

Title = Annotated[Text, Field(min_length=1, max_length=200)]
if TYPE_CHECKING:
    Kind = str
else:
    Kind = StrEnum("Kind", {name: name for name in KINDS})
_SETTINGS = ("title", "statement", "points", "reveal", "max_attempts", "is_practice")
_VERSION = "The `version` that you last read. If the problem has changed since, the answer is 409."


def _settings_by_kind() -> str:
    names = {
        kind: [f"`{setting.name}`" for setting in kind_named(kind).settings if setting not in BESIDE_KIND]
        for kind in KINDS
    }
    return " ".join(f"`{kind}` has {', '.join(own)}." for kind, own in names.items() if own)


class Written(Schema):
    model_config = ConfigDict(extra="forbid")

    form: Literal["file", "regex", "language"] = "file"
    content: Text | dict[str, Any] = Field(description="Text in any format that we read, or a native file.")

    def source(self) -> Source:
        return Source(self.form, self.content if isinstance(self.content, str) else json.dumps(self.content))


class RubricItem(Schema):
    model_config = ConfigDict(extra="forbid")

    points: Annotated[float, Field(ge=-problems.MOST_POINTS, le=problems.MOST_POINTS)]
    text: Text


class Justification(Schema):
    model_config = ConfigDict(extra="forbid")

    prompt: Text = ""
    points: Annotated[float, Field(ge=0, le=problems.MOST_POINTS)] = Field(
        description="They are among the problem's `points`. Unless those are sent too, they grow by these."
    )


class ProblemChange(Schema):
    """What is left out stays as it is. The defaults are those of a new problem."""

    model_config = ConfigDict(extra="forbid")

    title: Title = Field("Untitled", description="A new problem needs one, unless it is a part.")
    statement: Text = ""
    points: Annotated[float, Field(ge=0, le=99_999)] = 10
    reveal: Problem.Reveal = Problem.Reveal.COUNTEREXAMPLES
    stem: Id | None = Field(
        None, description="Makes it the last part of that stem. Its title then follows its letter."
    )
    max_attempts: Annotated[int, Field(ge=1, le=1_000_000)] | None = Field(
        None, description="In place of the assignment's."
    )
    is_practice: bool = Field(False, description="It then has no points, and takes no submission.")
    reference: Written | None = Field(None, description="Needed, except by `choice` and `written`.")
    alphabet: list[Text] = Field([], description="When empty, it is the reference's own.")
    given: Written | None = None
    starter: Written | None = None
    kind: Kind = Kind(DEFAULT_KIND)
    complete: bool = False
    max_states: Annotated[int, Field(ge=1, le=100_000)] | None = None
    partial_credit: bool = True
    labels: Literal["lenient", "jflap"] = "lenient"
    plus: Literal["union", "repeat"] = "union"
    settings: dict[Text, StrictBool | StrictInt | Text | list[Text] | None] = Field(
        {}, description=f"The kind's own. One left out stays, and null resets it. {_settings_by_kind()}"
    )
    must_accept: list[Text] = []
    must_reject: list[Text] = []
    variants: dict[Text, list[StrictInt | Text | list[StrictInt | Text]]] = Field(
        {}, description="Each parameter's values, as in a course file. `[[k]]` stands for one in the texts."
    )
    rename_symbols: bool = False
    generate: dict[Text, StrictInt] | None = Field(
        None, description="The sizes of a generated given and of its answer, in place of a reference."
    )
    justification: Justification | None = None
    rubric: list[RubricItem] = Field([], description="For a written answer or a justification.")


class VersionedChange(ProblemChange):
    version: Text | None = Field(None, description=_VERSION)


class SavedProblem(ProblemOut):
    warnings: list[str] = Field(
        description="What looks unintended, such as a reference that accepts nothing."
    )


def _variation(old: Revision | None, body: ProblemChange) -> Variation:
    listed = {
        names: [list(map(str, entry)) if isinstance(entry, list) else str(entry) for entry in entries]
        for names, entries in body.variants.items()
    }
    try:
        checked = parameters.checked(listed, django_settings.NERODE_LIMITS.variants)
    except InputError as error:
        raise ValidationError({"variants": error.faults}) from error
    sent = Variation(checked, body.rename_symbols, body.generate)
    former, names = Variation.of(old) if old else sent, ("variants", "rename_symbols", "generate")
    return Variation._make(
        new if name in body.model_fields_set else kept
        for name, new, kept in zip(names, sent, former, strict=True)
    )


def _specification(problem: Problem, body: ProblemChange, *, generated: bool) -> Specification:
    old, sent = problem.authors_revision if problem.pk else None, body.model_fields_set
    templates = variation.templates_of(old) if old else {"settings": {}}

    def value(name: str) -> Any:
        return getattr(body, name) if not old or name in sent else templates.get(name) or getattr(old, name)

    def stored(name: str, document: Document) -> Source:
        return Source(*templates[name]) if name in templates else Source.of_document(document)

    reference = body.reference.source() if body.reference else None
    given = body.given.source() if body.given else None
    starter = body.starter.source() if body.starter else None
    if problem.starter_document and "starter" not in sent:
        starter = Source.of_document(problem.starter_document)
    shows_reference = False
    if old and not generated:
        kind = kind_named(value("kind"))
        kept = kind.needs_reference or (kind.takes_reference and "reference" not in sent)
        if old.reference_document and kept:
            reference = reference or stored("reference", old.reference_document)
        if "given" not in sent:
            shows_reference = old.shows_reference and reference is not None and "given" not in templates
            if old.given_document not in (None, parts.shown_by_stem(problem)) and not shows_reference:
                assert old.given_document is not None
                given = stored("given", old.given_document)
    known = {setting.name for setting in kind_named(value("kind")).settings}
    settings = {
        name: kept
        for name, kept in ((old.settings if old else {}) | templates["settings"]).items()
        if name in known
    }
    beside = {setting.name: getattr(body, setting.name) for setting in BESIDE_KIND if setting.name in sent}
    settings = {name: kept for name, kept in settings.items() if name not in beside}
    settings = {name: new for name, new in (settings | body.settings).items() if new is not None}
    return Specification(
        reference,
        notation.check_alphabet(value("alphabet")) if value("alphabet") else (),
        given,
        shows_reference,
        starter,
        value("must_accept") if reference else body.must_accept,
        value("must_reject") if reference else body.must_reject,
        {name: value(name) for name in problems.GRADING_RULES} | beside | {"settings": settings},
    )


class _Checked(NamedTuple):
    problem: Problem
    revision: Revision | None
    warnings: list[Note]
    rubric: list[rubrics.Item] | None


def _check(problem: Problem, body: ProblemChange) -> _Checked:
    """Make the changes, unsaved. This is the slow part, so it is done before any lock is taken."""
    revision, ignored, old = None, list[Note](), problem.authors_revision if problem.pk else None
    if not problem.pk or body.model_fields_set - {*_SETTINGS, "version", "stem", "justification", "rubric"}:
        varied = _variation(old, body)
        specification = _specification(problem, body, generated=varied.generate is not None)
        revision, problem.starter_document, _, ignored = variation.build(specification, varied)
    found = checks.review_of(
        revision or problem.authors_revision, problem.starter_document, checks.while_waiting
    )
    if revision and found.faults:
        raise ValidationError({"settings": found.faults})
    warnings = found.notes + ignored
    for name in body.model_fields_set.intersection(_SETTINGS):
        setattr(problem, name, _points(body.points) if name == "points" else getattr(body, name))
    if body.is_practice and (reason := why_not_practice(problem)):
        raise ValidationError({"is_practice": reason})
    if "stem" in body.model_fields_set:
        problem.stem_id = body.stem
    if not problem.title and problem.stem_id is None:
        raise ValidationError({"title": "A problem needs a title, unless it is a part."})
    if faults := variation.statement_faults(problem.statement, revision or problem.authors_revision, old):
        raise ValidationError({"statement": faults})
    if revision:
        checks.draft_variants(revision, checks.while_waiting)
        warnings += [Note("variant", each) for each in variants.warnings(revision.drafted)]
    rubric = _check_marking(problem, revision or problem.authors_revision, body)
    return _Checked(problem, revision, warnings, rubric)


def _points(number: float) -> Decimal:
    return Decimal(f"{number:.2f}")


def _check_marking(problem: Problem, revision: Revision, body: ProblemChange) -> list[rubrics.Item] | None:
    """Sets the justification, unsaved. Returns the rubric, if one was sent."""
    asked, sent = body.justification, body.model_fields_set
    if asked and revision.exercise_kind.marked_by_staff:
        raise ValidationError({"justification": problems.WRITTEN_NEEDS_NO_JUSTIFICATION})
    if "justification" in sent:
        before = (problem.asks_justification and problem.marked_points) or Decimal(0)
        problem.asks_justification, problem.justification_prompt = bool(asked), asked.prompt if asked else ""
        problem.marked_points = _points(asked.points if asked else 0)
        if "points" not in sent:
            problem.points += problem.marked_points - before
    problems.share_points(problem, revision)
    if problem.automatic_points < 0 or problem.points >= problems.MOST_POINTS + 1:
        limit = f"They include the justification's, and are at most {problems.MOST_POINTS:,}."
        raise ValidationError({"points": limit})
    if "rubric" not in sent:
        return None
    if body.rubric and problem.marked_points is None:
        raise ValidationError({"rubric": "Only a written answer or a justification has a rubric."})
    rubric = [rubrics.Item(_points(item.points), item.text.strip()) for item in body.rubric]
    try:
        rubrics.check(rubric)
    except InputError as error:
        raise ValidationError({"rubric": error.faults}) from error
    return rubric


def _save(checked: _Checked, author: User) -> dict[str, object]:
    problems.save_problem(checked.problem, checked.revision, author)
    warnings = [note.message for note in checked.warnings]
    if checked.rubric is not None:
        kept = rubrics.merge(checked.problem, checked.rubric, author)
        warnings += [f"Answers have the rubric item “{text}”, so it was kept." for text in kept]
    return show_problem(checked.problem, author) | {"warnings": warnings}


def _to_change(user: User, problem_id: int, version: str | None) -> Problem:
    problem = find(visible_problems(user), problem_id)
    demand(user, Right.CONFIGURE, problem.course)
    if version not in (None, version_of(problem)):
        raise Failure(409, "stale_version", "The problem has changed since that version. Read it again.")
    return problem


@router.post("assignments/{assignment_id}/problems", response=responses({201: SavedProblem}, 403))
def create_problem(request: Caller, assignment_id: Id, body: ProblemChange) -> Status[dict[str, object]]:
    assignment = find(permissions.assignments(request.auth), assignment_id)
    demand(request.auth, Right.CONFIGURE, assignment.course)
    return Status(201, _save(_check(Problem(assignment=assignment), body), request.auth))


@router.patch("problems/{problem_id}", response=responses({200: SavedProblem}, 403, 409))
def change_problem(request: Caller, problem_id: Id, body: VersionedChange) -> dict[str, object]:
    """A change that can alter a verdict makes a revision. Old results stand until a regrade."""
    problem = _to_change(request.auth, problem_id, body.version)
    built_on, checked = version_of(problem), _check(problem, body)
    with members_locked(problem.assignment.course_id):
        now = _to_change(request.auth, problem_id, body.version)
        # What the request leaves out must stay as it is now, even if that was saved a moment ago.
        return _save(checked if version_of(now) == built_on else _check(now, body), request.auth)


@router.delete("problems/{problem_id}", response=responses({204: None}, 403, 409))
def delete_problem(request: Caller, problem_id: Id, version: str | None = None) -> Status[None]:
    """Refused once the problem has a submission or a grade, or if `version` is given and is not its own."""
    course_id = _to_change(request.auth, problem_id, version).assignment.course_id
    try:
        with members_locked(course_id):
            problems.delete_problem(_to_change(request.auth, problem_id, version), request.auth)
    except CannotDelete as error:
        raise Failure(409, "has_work", str(error)) from error
    return Status(204, None)
