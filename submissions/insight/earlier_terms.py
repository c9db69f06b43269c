"""What Similarity needs from the database beyond a class's results: equal files, and other terms' answers.

Answers are found by what they are and not by their problem, whose title may have changed between terms.
"""

import hashlib
from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet
from django.db.models.functions import Length

from submissions.models import Course, LmsPerson, Membership, Submission
from submissions.people.students import REAL_STUDENT

_SHORTEST_FILE = 80
_EDITORS_FILE = "drawing.json"
"""Its bytes say no more than its positions do, and those are compared anyway."""


class EarlierAnswer(NamedTuple):
    submission_id: int
    student_id: int
    course_id: int
    received_at: datetime | None
    """None for a file of a bulk upload, whose time is not the student's."""
    now_known_as: frozenset[int]
    """The students of this course who are the same person."""


class Archive(NamedTuple):
    files: dict[int, str]
    """By submission of this course, a digest of its bytes, if any other has the same."""
    answers: dict[str, list[EarlierAnswer]]
    """By the digest of a file, a layout hash or a machine hash."""
    drawings: int = 0
    """How many drawings of other terms each of this term's could resemble by chance."""


def archive(course: Course, problem_ids: Collection[int], others: QuerySet[Course]) -> Archive:
    """`others` are the courses whose work the viewer may see."""
    other_ids = list(others.exclude(pk=course.pk).values_list("pk", flat=True))
    ours = Submission.objects.filter(problem__in=problem_ids).order_by()
    our_files = ours.alias(size=Length("content")).filter(size__gte=_SHORTEST_FILE)
    our_files = our_files.exclude(filename=_EDITORS_FILE)
    students = Membership.objects.filter(REAL_STUDENT, course__in=other_ids)
    theirs = Submission.objects.filter(problem__assignment__course__in=other_ids).reverse()
    same_file = theirs.filter(content__in=our_files.values("content"))
    repeated = our_files.values("content").annotate(students=Count("student", distinct=True))
    shared = Q(content__in=repeated.filter(students__gt=1).values("content"))
    shared |= Q(content__in=same_file.values("content"))
    files = {pk: _digest(data) for pk, data in our_files.filter(shared).values_list("pk", "content")}
    if not other_ids:
        return Archive(files, {})

    same_person = _same_people(course, students)
    answers: dict[str, list[EarlierAnswer]] = defaultdict(list)

    def add(rows: QuerySet[Submission], column: str) -> None:
        columns = (column, "pk", "student", "problem__assignment__course", "received_at", "channel")
        for key, pk, student_id, course_id, received_at, channel in rows.values_list(*columns):
            if (known_as := same_person.get((course_id, student_id))) is not None:
                time = None if channel == Submission.Channel.BULK else received_at
                found = EarlierAnswer(pk, student_id, course_id, time, known_as)
                answers[key if isinstance(key, str) else _digest(key)].append(found)

    add(same_file, "content")
    for column in ("result__layout_hash", "result__machine_hash"):
        add(theirs.filter(**{f"{column}__in": ours.exclude(**{column: ""}).values(column)}), column)
    drawn = theirs.filter(result__layout_hash__gt="").order_by().values("student", "problem").distinct()
    return Archive(files, dict(answers), drawn.count())


def _digest(content: bytes | memoryview) -> str:
    return hashlib.sha256(content).hexdigest()


def _same_people(course: Course, earlier: QuerySet[Membership]) -> dict[tuple[int, int], frozenset[int]]:
    """By course and account, who each student is in this course: by account, roster or LMS identity."""
    ours: dict[tuple[str, object], set[int]] = defaultdict(set)
    for (_, user_id), marks in _identifiers(course.memberships.all()).items():
        for mark in marks:
            ours[mark].add(user_id)
    return {
        member: frozenset(user_id for mark in marks for user_id in ours.get(mark, ()))
        for member, marks in _identifiers(earlier).items()
    }


def _identifiers(members: QuerySet[Membership]) -> dict[tuple[int, int], set[tuple[str, object]]]:
    found: dict[tuple[int, int], set[tuple[str, object]]] = {}
    for course_id, user_id, number, email in members.values_list("course", "user", "student_number", "email"):
        marks = {("account", user_id), ("number", number), ("email", email.casefold())}
        found[course_id, user_id] = {mark for mark in marks if mark[1]}
    known = LmsPerson.objects.filter(membership__in=members)
    for course_id, user_id, identity in known.values_list(
        "membership__course", "membership__user", "identity"
    ):
        found[course_id, user_id].add(("lms", identity))
    return found
