"""Putting a plan into a course: all of it in one transaction, or none."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from automata import InputError
from automata.core.options import clip
from automata.files import macros
from submissions import audit
from submissions.coursework import (
    assignments,
    changes,
    clock,
    courses,
    images,
    parts,
    problems,
    stems,
)
from submissions.coursework.coursefiles import pairing, schema
from submissions.coursework.coursefiles.keeping import Keeper
from submissions.coursework.coursefiles.schema import AssignmentPlan, Plan, ProblemPlan
from submissions.coursework.practice import why_not_practice
from submissions.locks import lock_members
from submissions.marking import rubrics
from submissions.models import Assignment, Course, Problem, Stem, User
from submissions.work import regrades

MOST_DAYS = 20_000
_ADDITIONS = (
    "course.created",
    "assignment.created",
    "problem.created",
    "problem.rubric_created",
    "image.added",
)

_Titled = TypeVar("_Titled", Assignment, Problem, Stem)
_Ordered = TypeVar("_Ordered", Assignment, Problem)


@dataclass(frozen=True)
class Options:
    update: bool = False
    """Change the assignments and problems that have the same titles, instead of adding more."""
    drafts: bool = False
    """Publish nothing, whatever the file says."""
    shift_days: int = 0
    first_due: date | None = None
    """Move every date so that the first due time falls on this day."""
    title: str = ""
    term: str | None = None
    """Both are for a new course, in place of the file's."""
    dry_run: bool = False


class Outcome(NamedTuple):
    course: Course
    changes: list[str]
    """In the words of the audit log."""
    notes: list[str]
    to_regrade: list[Problem]
    replaces: bool
    """Whether it changes anything that the course had, rather than only adding to it."""
    last_edit: int
    """The id in the audit log of the last change to the course's content before this import."""
    saved: bool = False


def import_plan(
    plan: Plan,
    course: Course | None,
    actor: User | None,
    options: Options,
    approve: Callable[[Outcome], bool] = lambda _: True,
) -> Outcome:
    """With no course, one is made with `actor` as its instructor. On InputError nothing has changed.

    `approve` sees the outcome under the lock, and nothing is saved unless it agrees.
    """
    notes = [*plan.notes, *warnings(plan)]
    days = _days(plan, options)
    with transaction.atomic():
        if course is None:
            course, last = _new_course(plan, actor, options), 0
        else:
            lock_members(course.pk)
            last = course.audit.values_list("pk", flat=True).first() or 0
            if options.update and plan.course:
                courses.change_course(course, actor, **plan.course, time_zone=plan.zone.key)
        for name, image in plan.images.items():
            images.store(course, actor, name, image, replace=options.update)
        notes += _macros_lacking(plan, course)
        importer = _Importer(course, actor, options, notes, plan.format)
        unmatched = list(course.assignments.all()) if options.update else []
        placed = []
        for planned in plan.assignments:
            title = planned.settings["title"]
            try:
                settings = {name: _shifted(value, days, plan) for name, value in planned.settings.items()}
                placed.append(
                    importer.assignment(planned._replace(settings=settings), _take(unmatched, title))
                )
            except ValidationError as error:
                raise InputError(
                    *(f"{fault} (In “{title}”{', once moved' if days else ''}.)" for fault in error.messages)
                ) from error
        if options.update and plan.course:
            importer.order(placed, course.assignments.all(), "the assignments")
        done = list(course.audit.filter(pk__gt=last).order_by("pk"))
        earlier = course.audit.filter(pk__lte=last, action__regex=r"^(course|assignment|problem|image)\.")
        outcome = Outcome(
            course,
            [entry.description for entry in done],
            notes,
            importer.to_regrade,
            replaces=options.update and not all(entry.action in _ADDITIONS for entry in done),
            last_edit=earlier.values_list("pk", flat=True).first() or 0,
        )
        saved = not options.dry_run and approve(outcome)
        transaction.set_rollback(not saved)
    return outcome._replace(saved=saved)


def warnings(plan: Plan) -> list[str]:
    return [
        f"“{assignment.settings['title']}”, “{(problem.stem or problem.settings)['title']}”: {note.message}"
        for assignment in plan.assignments
        for problem in assignment.problems
        for note in problem.serious
    ]


def _macros_lacking(plan: Plan, course: Course) -> list[str]:
    """Adding to a course leaves its settings alone, but the statements may need the file's macros."""
    theirs, ours = macros.read((plan.course or {}).get("macros", "")), macros.read(course.macros)
    if lacking := [name for name in theirs if name not in ours]:
        return [f"The file defines macros that the course lacks: {', '.join(lacking)}. Add them in Settings."]
    return []


def _days(plan: Plan, options: Options) -> int:
    if options.first_due is None:
        days = options.shift_days
    elif dues := [due for assignment in plan.assignments if (due := assignment.settings["due_at"])]:
        days = (options.first_due - min(dues).astimezone(plan.zone).date()).days
    else:
        raise InputError("No assignment has a due time, so there is no first one to move.")
    if abs(days) > MOST_DAYS:
        raise InputError(f"Dates can move by at most {MOST_DAYS:,} days.")
    return days


def _shifted(value: Any, days: int, plan: Plan) -> Any:
    return clock.shift(value, days, plan.zone) if isinstance(value, datetime) else value


def _new_course(plan: Plan, instructor: User | None, options: Options) -> Course:
    assert instructor is not None
    settings = {**(plan.course or {}), "time_zone": plan.zone.key}
    if options.title:
        settings["title"] = options.title
    if options.term is not None:
        settings["term"] = options.term
    if "title" not in settings:
        raise InputError("The file holds assignments but no course. Give the new course a title.")
    return courses.create_course(instructor, **settings)


def _take(rows: list[_Titled], title: str) -> _Titled | None:
    """The first with this title, so that several with one title pair off in order."""
    index = next((index for index, row in enumerate(rows) if _plain(row.title) == _plain(title)), None)
    return None if index is None else rows.pop(index)


def _plain(title: str) -> list[str]:
    """Titles that look the same are the same."""
    return unicodedata.normalize("NFKC", title).split()


class _Importer:
    def __init__(
        self, course: Course, actor: User | None, options: Options, notes: list[str], version: int
    ) -> None:
        self.course, self.actor, self.options, self.notes = course, actor, options, notes
        self.unsaid = schema.before_format(schema.ASSIGNMENT, version)
        self.keeper = Keeper(version, notes)
        self.to_regrade: list[Problem] = []

    def assignment(self, planned: AssignmentPlan, assignment: Assignment | None) -> Assignment:
        settings = dict((self.keeper.assignment(planned, assignment) if assignment else planned).settings)
        if self.options.drafts and settings.get("published"):
            del settings["published"]
        if assignment:
            assignments.change_assignment(assignment, self.actor, **settings)
        else:
            if self.course.assignments.filter(title=settings["title"]).exists():
                self.notes.append(
                    f"The course now has more than one assignment called “{settings['title']}”."
                )
            assignment = assignments.create_assignment(self.course, self.actor, **settings, **self.unsaid)
        if assignment.solutions_at and assignment.solutions_at < timezone.now():
            seen = "students can see them" if assignment.published else "change it before you publish"
            self.notes.append(f"The time for the solutions of “{assignment}” has passed: {seen}.")

        before, placed = list(assignment.problems.all()), []
        for written, problem in self._paired(planned, assignment):
            wanted = self.keeper.problem(written, problem) if problem.pk else written
            if wanted.settings.get("is_practice") and (reason := why_not_practice(problem)):
                raise ValidationError(f"“{problem}” cannot be for practice. {reason}")
            changes.apply(self.course, problem, wanted.settings)
            revision = problems.copy_revision(wanted.revision)
            placed.append(problems.save_problem(problem, revision, self.actor))
            if problem.marked_points is not None and wanted.rubric is not None:
                self.notes += [
                    f"The rubric item “{clip(text)}” of “{problem}” is not in the file. "
                    "Answers have it, so it was kept."
                    for text in rubrics.merge(problem, wanted.rubric, self.actor)
                ]
            if (revision.pk or problem.stem_id) and regrades.outdated(problem).exists():
                self.to_regrade.append(problem)
        self.notes += [
            f"“{problem}” in “{assignment}” is not in the file, and was kept."
            for problem in before
            if problem not in placed
        ]
        self.order(placed, assignment.problems.all(), f"the problems of “{assignment}”")
        if any(problem.stem_id for problem in (*before, *placed)):
            parts.settle(assignment)
        return assignment

    def _paired(
        self, planned: AssignmentPlan, assignment: Assignment
    ) -> Iterator[tuple[ProblemPlan, Problem]]:
        """Each with the problem that it changes, or a new one. A stem is saved before its parts come."""
        whole, unmatched = list(assignment.problems.filter(stem=None)), list(assignment.stems.order_by("pk"))
        for _, following in groupby(planned.problems, lambda wanted: id(wanted.stem or wanted)):
            group = list(following)
            if (shared := group[0].stem) is None:
                yield group[0], _take(whole, group[0].settings["title"]) or Problem(assignment=assignment)
                continue
            stem = _take(unmatched, shared["title"]) or Stem(assignment=assignment)
            changes.apply(self.course, stem, shared)
            stored = list(stems.save_stem(stem, self.actor).parts.select_related("revision"))
            for wanted, part in zip(group, pairing.paired(group, stored), strict=True):
                yield wanted, part or Problem(assignment=assignment, stem=stem)

    def order(self, placed: list[_Ordered], everything: Iterable[_Ordered], what: str) -> None:
        """What the file names takes the file's order, in the places that it held. The rest stays put."""
        rows, following = list(everything), iter(placed)
        wanted = [next(following) if row in placed else row for row in rows]
        if wanted != rows:
            changes.arrange(wanted)
            audit.log(self.course, self.actor, "course.reordered", f"Reordered {what}.")
