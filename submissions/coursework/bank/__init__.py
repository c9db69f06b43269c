"""Ready-made problems. Each YAML file here is an ordinary course file with one assignment, its topic.

The files are numbered in the order of a course.
"""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.db import transaction
from django.utils.text import slugify

from automata.grading.settings import checked, gathered
from automata.variants import parameters
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.schema import ProblemPlan
from submissions.coursework.empty_word import respell
from submissions.coursework.problems import copy_revision, save_problem, usual_notation
from submissions.coursework.remembered import last_chosen
from submissions.coursework.variants import check_all
from submissions.coursework.variation import Variation
from submissions.models import Assignment, Problem, Revision, Stem, User


class Entry(NamedTuple):
    key: str
    topic: str
    plan: ProblemPlan

    @property
    def problem(self) -> Problem:
        """A fresh copy, unsaved and in no assignment, with a revision that is unsaved too."""
        return Problem(**self.plan.settings, revision=copy_revision(self.plan.revision))

    @property
    def statement(self) -> str:
        """That of its first variant, to go with the reference."""
        first = parameters.combinations(Variation.of(self.plan.revision).parameters)[0]
        return parameters.fill(self.plan.settings["statement"], first)

    def written_with(self, empty_word: str) -> Problem:
        """As `problem`, with that sign in a model answer."""
        problem = self.problem
        problem.authors_revision.settings = _respelt_settings(self.plan.revision, empty_word)
        return problem


def _respelt_settings(revision: Revision, empty_word: str) -> dict[str, object]:
    return {
        name: respell(value, empty_word) if isinstance(value, str) else value
        for name, value in revision.settings.items()
    }


@cache
def entries() -> dict[str, Entry]:
    """By key, in the order of a course."""
    found = {}
    for file in sorted(Path(__file__).parent.glob("*.yaml")):
        (topic,) = read(file.read_bytes(), trusted=True).assignments
        for plan in topic.problems:
            key = slugify(plan.settings["title"])
            found[key] = Entry(key, topic.settings["title"], plan)
    return found


@transaction.atomic
def add(
    assignment: Assignment, chosen: Iterable[Entry], author: User | None, stem: Stem | None = None
) -> list[Problem]:
    """Copy these to the end of the assignment, or of the stem's parts. They can be edited like any other."""
    notation, added = usual_notation(assignment.course), []
    for _, _, plan in chosen:
        settings = _respelt_settings(plan.revision, assignment.course.empty_word)
        known = plan.revision.exercise_kind.settings
        settings |= {each.name: last_chosen(assignment.course, each) for each in known if each.remembered}
        settings = checked(known, gathered(known, settings, notation)[0])
        revision = copy_revision(plan.revision, plus=notation["plus"], settings=settings)
        check_all(revision)
        added.append(
            save_problem(Problem(assignment=assignment, stem=stem, **plan.settings), revision, author)
        )
    return added
