"""Setting problems and revising them."""

import json
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.template.defaultfilters import pluralize

from automata.core.words import Language
from automata.formalisms import as_given, as_written, formalism_of, to_document
from automata.grading.kinds import DEFAULT_KIND
from automata.grading.settings import LABELS, checked
from submissions import audit
from submissions.coursework import changes, parts, review
from submissions.coursework.remembered import last_chosen
from submissions.grades import calculation
from submissions.locks import lock_members
from submissions.models import (
    Course,
    GradeEvent,
    Membership,
    Override,
    Problem,
    Revision,
    Role,
    Submission,
    User,
    Variant,
    dealing,
)
from submissions.work.evaluation import build_exercise

JUSTIFICATION = ("asks_justification", "justification_prompt", "marked_points")
SETTINGS = (
    "title",
    "statement",
    "points",
    "reveal",
    "starter_document",
    *JUSTIFICATION,
    "max_attempts",
    "is_practice",
    "stem_id",
    "part_name",
)
"""What a problem can change without a revision."""
GRADING_RULES = ("kind", "partial_credit", "plus")
"""The fields of a revision that say how an answer is read and graded."""
RULES = (*GRADING_RULES, "settings", "must_accept", "must_reject")
"""What a revision holds besides its machines and their alphabet."""
CONTENTS = ("alphabet", "reference_document", "given_document", *RULES, "variation")
MOST_POINTS = 99_999
WRITTEN_NEEDS_NO_JUSTIFICATION = "A written answer is its own justification. Ask for it in the statement."


def draft_revision(
    reference: Language | None, given: Language | None = None, kind: str = DEFAULT_KIND, **rules: Any
) -> Revision:
    """An unsaved revision. Raises InputError when nothing could be graded against it."""
    revision = Revision(kind=kind, **{"alphabet": []} | rules)
    if reference is not None:
        formalism_of(reference).check_reference(reference, settings.NERODE_LIMITS)
        revision.alphabet, revision.reference_document = list(reference.alphabet), to_document(reference)
    revision.settings = checked(revision.exercise_kind.settings, revision.settings)
    if given is None and revision.exercise_kind.always_shows_reference:
        given = reference
    if given is not None:
        revision.given_document = as_given(to_document(given))
    build_exercise(revision)
    return revision


def differences(old: Revision, new: Revision) -> list[str]:
    """What the new revision changes, as phrases. Machines are compared as their author wrote them."""

    def contents(revision: Revision) -> dict[str, object]:
        return {
            "reference": revision.reference_document and as_written(revision.reference_document),
            "given": revision.given_document and as_written(revision.given_document),
            **{name: getattr(revision, name) for name in ("alphabet", *RULES) if name != "settings"},
        }

    before, course = contents(old), old.problem.course
    phrases = [
        changes.describe(course, name, before[name], value)
        for name, value in contents(new).items()
        if value != before[name]
    ]
    if json.dumps(old.variation) != json.dumps(new.variation):
        phrases.append("the variants")
    known = {setting.name: setting for revision in (old, new) for setting in revision.exercise_kind.settings}
    return phrases + [
        changes.describe_setting(course, setting, setting.value(old.settings), setting.value(new.settings))
        for setting in known.values()
        if old.settings.get(setting.name) != new.settings.get(setting.name)
    ]


@transaction.atomic
def save_problem(problem: Problem, revision: Revision | None, author: User | None) -> Problem:
    """Create or change a problem. A new one needs a revision, and goes last in its assignment.

    A revision that differs from the current one is saved, and comes into force for new answers. A part's
    `title` is taken as its name. Raises ValidationError if its stem has no room for it.
    """
    course = problem.course
    lock_members(course.pk)
    share_points(problem, revision or Problem.objects.get(pk=problem.pk).authors_revision)
    if problem.pk is None:
        problem.position = problem.position or changes.next_position(problem.assignment.problems.all())
        parts.entitle(problem)
        problem.save()
        assert revision is not None
        parts.take_given(revision, parts.shown_by_stem(problem), None)
        _make_current(problem, revision, 1)
        _keep_review(problem)
        if problem.stem_id:
            parts.settle(problem.assignment)
        description = f"Created the problem “{problem}” in “{problem.assignment}”."
        audit.log(course, author, "problem.created", description)
        return problem

    stored = Problem.objects.select_related("revision").get(pk=problem.pk)
    problem.revision = stored.revision
    if stored.stem_id and problem.stem_id and problem.title == stored.title:
        problem.title = stored.part_name
    parts.entitle(problem)
    if revision or problem.stem_id != stored.stem_id:
        revision = revision or copy_revision(stored.authors_revision)
        parts.take_given(revision, parts.shown_by_stem(problem), parts.shown_by_stem(stored))
    edited = changes.apply(course, stored, {name: getattr(problem, name) for name in SETTINGS})
    problem.save(update_fields=list(edited))
    if "stem_id" in edited:
        if problem.stem_id and Problem.objects.filter(stem=problem.stem_id).count() > 1:
            last = changes.next_position(problem.assignment.problems.all())
            Problem.objects.filter(pk=problem.pk).update(position=last)
        parts.settle(problem.assignment)
    if edited.keys() & {"points", "asks_justification", "marked_points"}:
        calculation.refresh(problem)
    if edited:
        audit.log(course, author, "problem.edited", f"Edited “{problem}”: {'; '.join(edited.values())}.")
    if revision and (revised := differences(stored.authors_revision, revision)):
        _make_current(problem, revision, stored.authors_revision.number + 1)
        if problem.holds_result != stored.holds_result:
            calculation.refresh(problem)  # Another attempt may count now.
        description = f"Made revision {revision.number} of “{problem}”, changing {'; '.join(revised)}."
        audit.log(course, author, "problem.revised", description)
    _keep_review(problem)
    return problem


def _keep_review(problem: Problem) -> None:
    """Its review was stored for a draft, and would otherwise expire."""
    problem.review_digest = review.digest_of(problem)
    problem.save(update_fields=["review_digest"])


def share_points(problem: Problem, revision: Revision) -> None:
    """Staff give all the points of a written answer, and of any other only those of its justification.

    A practice problem has none. A written answer cannot be one, since nobody would read it.
    """
    problem.is_practice = problem.is_practice and not revision.exercise_kind.marked_by_staff
    if problem.is_practice:
        problem.points, problem.asks_justification = Decimal(0), False
    if revision.exercise_kind.marked_by_staff:
        problem.asks_justification, problem.marked_points = False, problem.points
    elif not problem.asks_justification:
        problem.marked_points = None
    if not problem.asks_justification:
        problem.justification_prompt = ""


def _make_current(problem: Problem, revision: Revision, number: int) -> None:
    revision.problem, revision.number = problem, number
    revision.save()
    problem.revision, problem.holds_result = revision, revision.exercise_kind.holds_result(revision.settings)
    problem.save(update_fields=["revision", "holds_result"])
    if revision.variation:
        assert revision.drafted, "Its variants must be checked first."
        variants = Variant.objects.bulk_create(
            Variant(revision=revision, **{name: getattr(each, name) for name in Variant.CONTENTS})
            for each in revision.drafted
        )
        dealing.carry_over(problem, variants)


def copy_revision(revision: Revision, **rules: Any) -> Revision:
    """An unsaved revision with the same machines and variants, and the same rules except for those given."""
    copied = Revision(**{name: getattr(revision, name) for name in CONTENTS} | rules)
    copied.drafted = list(revision.variants.all()) if revision.pk and revision.variation else revision.drafted
    return copied


def usual_notation(course: Course) -> dict[str, Any]:
    """How the course last chose to read + and JFLAP's labels. A course tends to keep to one way."""
    latest = Revision.objects.filter(problem__assignment__course=course).order_by("-pk")
    return {
        "plus": latest.values_list("plus", flat=True).first() or "union",
        "labels": last_chosen(course, LABELS),
    }


@transaction.atomic
def move_problem(problem: Problem, actor: User, step: int, *, with_stem: bool = False) -> None:
    """A part moves among the others of its stem, or `with_stem` they all move."""
    lock_members(problem.assignment.course_id)
    if parts.move(problem, step, with_stem=with_stem):
        audit.log(problem.course, actor, "problem.moved", f"Moved “{problem}” in “{problem.assignment}”.")


def work_in(problems: QuerySet[Problem]) -> str:
    """A sentence on the students' work or grades that they hold. Empty if there is none.

    What staff handed in while they were students is work. Only students' answers have grade events.
    """
    handed_in = Submission.including_withdrawn.filter(problem__in=problems)
    by_staff = Membership.objects.filter(
        course=OuterRef("problem__assignment__course"), user=OuterRef("student")
    ).exclude(role=Role.STUDENT)
    as_student = GradeEvent.objects.filter(problem=OuterRef("problem"), student=OuterRef("student"))
    if count := handed_in.filter(~Exists(by_staff) | Exists(as_student)).count():
        return f"It holds {count:,} submission{pluralize(count)}."
    if Override.objects.filter(problem__in=problems).exists():
        return "It holds a grade or comment that staff gave."
    return ""


def clear_for_deletion(problems: QuerySet[Problem], advice: str) -> None:
    """Delete staff's practice answers. Raises CannotDelete if there is any student's work or grade."""
    if work := work_in(problems):
        raise changes.CannotDelete(f"{work} {advice}")
    Submission.including_withdrawn.filter(problem__in=problems).delete()


@transaction.atomic
def delete_problem(problem: Problem, actor: User) -> None:
    """Raises CannotDelete if it has any student's submission or grade."""
    lock_members(problem.assignment.course_id)
    clear_for_deletion(Problem.objects.filter(pk=problem.pk), "To stop it counting, set its points to 0.")
    description = f"Deleted the problem “{problem}” from “{problem.assignment}”."
    audit.log(problem.course, actor, "problem.deleted", description)
    problem.delete()
    if problem.stem_id:
        parts.settle(problem.assignment)
