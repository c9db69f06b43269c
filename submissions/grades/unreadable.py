"""Students who handed something in to a problem, but nothing that could be read, and why it could not."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from automata.grading.report import is_question
from submissions.models import Course, Override, Problem, Result, Submission, Verdict
from submissions.people import classlist

_STRAY = re.compile(r'(?:reads|uses) (.+?)(?: in ".*")?\. The alphabet is (\{.*?\})\.')
_PLACE = re.compile(r"^(?:Line|Row) \d+[^:]{0,30}: *| See (?:line|character) \d.*", re.IGNORECASE)
_EDGE = re.compile(r"^the edge .+? → .+? (?=reads|uses|has|stands)", re.IGNORECASE)
_OUTSIDE = "Symbols outside the alphabet"
_MOST_SYMBOLS = 5


class Unreadable(NamedTuple):
    """One problem's students who have only unreadable answers."""

    problem: Problem
    latest: dict[int, int]
    """By student id, the id of their latest submission."""
    cause: str
    """The commonest cause, as a sentence for staff."""
    with_cause: int
    """How many of the students have that cause."""
    symbols: Counter[str]
    """For each symbol outside the alphabet, how many of the students used it."""


def answers(course: Course) -> QuerySet[Submission]:
    """The latest answer of each student to each problem for which all of theirs are unreadable.

    Someone to whom staff have given points is left out, and so is someone whose answer awaits a verdict.
    """
    same = {"problem": OuterRef("problem"), "student": OuterRef("student")}
    unreadable = Q(result__verdict=Verdict.INVALID)
    others = Submission.objects.filter(Q(result=None) | ~unreadable | Q(pk__gt=OuterRef("pk")), **same)
    return Submission.objects.filter(
        unreadable,
        ~Exists(others),
        ~Exists(Override.objects.filter(**same, points__isnull=False)),
        pk__in=Result.objects.filter(verdict=Verdict.INVALID).values("submission"),  # It has a small index.
        problem__assignment__course=course,
        student__in=classlist.enrolled_ids(course),
    )


def by_problem(found: QuerySet[Submission]) -> dict[int, Unreadable]:
    """By problem id, in the course's order. `found` is `answers`, perhaps filtered."""
    latest: dict[int, dict[int, int]] = defaultdict(dict)
    causes: dict[int, Counter[str]] = defaultdict(Counter)
    symbols: dict[int, Counter[str]] = defaultdict(Counter)
    rows = found.order_by("pk").values_list("pk", "problem", "student", "result__report")
    for pk, problem_id, student_id, report in rows.iterator():
        faults = _faults(report)
        latest[problem_id][student_id] = pk
        causes[problem_id].update(list(dict.fromkeys(map(_cause, faults))))
        symbols[problem_id].update(_stray_symbols(faults))
    problems = Problem.objects.filter(pk__in=latest).select_related("assignment")
    summaries = {}
    for problem in problems.order_by("assignment__position", "assignment_id", "position", "pk"):
        ((cause, count),) = causes[problem.pk].most_common(1)
        strays = symbols[problem.pk]
        if cause.startswith(_OUTSIDE):
            cause += f": {', '.join(symbol for symbol, _ in strays.most_common(_MOST_SYMBOLS))}."
        summaries[problem.pk] = Unreadable(problem, latest[problem.pk], cause, count, strays)
    return summaries


def _faults(report: Mapping[str, Any]) -> list[str]:
    faults = [note["message"] for note in report.get("problems", ())] or [report.get("summary", "")]
    return faults[:1] if is_question(report) else faults


def _cause(fault: str) -> str:
    """The fault without its place and its states, so that the same fault in two answers is one cause."""
    if stray := _STRAY.search(fault):
        return f"{_OUTSIDE} {stray[2]}"
    general = _EDGE.sub("An edge ", _PLACE.sub("", fault.partition("\n")[0]))
    return general[:1].upper() + general[1:300]


def _stray_symbols(faults: Iterable[str]) -> list[str]:
    named = (stray[1] for fault in faults if (stray := _STRAY.search(fault)))
    return list(dict.fromkeys(symbol for listed in named for symbol in listed.split(", ")))
