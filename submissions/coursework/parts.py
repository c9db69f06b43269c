"""What makes a problem a part: its place beside the others, its title, and its stem's given.

A part's title is stored whole, as in `1(a)`, so whatever lists, exports or matches problems needs no more.
"""

import re
from collections.abc import Iterable
from string import ascii_lowercase

from django.core.exceptions import ValidationError

from automata.core.document import Document
from automata.formalisms import from_document
from submissions.coursework import changes, review
from submissions.models import Assignment, Problem, Revision, Stem

LONGEST_STEM_TITLE = 100
LONGEST_NAME = 95


def _label(stem: Stem, letter: str) -> str:
    return f"{stem.title}{'' if stem.title[-1].isdecimal() else ' '}({letter})"


def _title(stem: Stem, place: int, name: str) -> str:
    return f"{_label(stem, ascii_lowercase[place])} {name}".strip()


def entitle(problem: Problem) -> None:
    """Take what was given as a part's title to be its name, and put its label in front. Nothing is saved.

    Raises ValidationError if the stem has no room for it.
    """
    if problem.stem_id is None:
        problem.part_name = ""
        return
    if (stem := problem.assignment.stems.filter(pk=problem.stem_id).first()) is None:
        raise ValidationError({"stem": "This assignment has no such stem."})
    problem.stem = stem
    siblings = list(stem.parts.values_list("pk", flat=True))
    place = siblings.index(problem.pk) if problem.pk in siblings else len(siblings)
    if place >= Stem.MOST_PARTS:
        raise ValidationError({"stem": f"“{stem}” already has {Stem.MOST_PARTS} parts, which is the limit."})
    name = re.sub(rf"^(?:{re.escape(stem.title)} ?)?\([a-z]\)(?: +|$)", "", problem.title)
    if len(name) > LONGEST_NAME:
        raise ValidationError({"title": f"A part's own title has at most {LONGEST_NAME} characters."})
    problem.part_name, problem.title = name, _title(stem, place, name)


def groups(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Each whole problem alone, and each stem's parts together at the place of the first."""
    found: dict[tuple[str, int], list[Problem]] = {}
    for problem in problems:
        key = ("stem", problem.stem_id) if problem.stem_id else ("problem", problem.pk)
        found.setdefault(key, []).append(problem)
    return list(found.values())


def _listed(assignment: Assignment) -> list[Problem]:
    return list(Problem.objects.filter(assignment=assignment).select_related("stem"))


def settle(assignment: Assignment, grouped: list[list[Problem]] | None = None) -> None:
    """Put the parts of each stem together, and letter them in their order. It needs the course's lock."""
    grouped = grouped or groups(_listed(assignment))
    for group in grouped:
        for place, part in enumerate(group):
            if part.stem and part.title != (title := _title(part.stem, place, part.part_name)):
                Problem.objects.filter(pk=part.pk).update(title=title)
    if grouped:
        changes.arrange([problem for group in grouped for problem in group])


def move(problem: Problem, step: int, *, with_stem: bool = False) -> bool:
    """A part moves among its siblings, unless they all move. False if it is already at the end."""
    grouped = groups(_listed(problem.assignment))
    own = next(group for group in grouped if problem in group)
    among_siblings = problem.stem_id and not with_stem
    moved = changes.shift(own, problem, step) if among_siblings else changes.shift(grouped, own, step)
    settle(problem.assignment, grouped)
    return moved


def shown_by_stem(problem: Problem) -> Document | None:
    return problem.stem.given_document if problem.stem else None


def take_given(revision: Revision, shown: Document | None, formerly: Document | None) -> None:
    """An unsaved revision with no given of its own takes what its stem has `shown`, if it can use that.

    So handing back the stem's machine earns no more than handing back a problem's own.
    """
    if revision.given_document not in (None, formerly) or revision.given_document == shown:
        return
    revision.given_document, kind = None, revision.exercise_kind
    if not shown or not kind.needs_reference or shown.type not in kind.references:
        return
    if list(from_document(shown).alphabet) == revision.alphabet and review.suits(revision, shown):
        revision.given_document = shown
