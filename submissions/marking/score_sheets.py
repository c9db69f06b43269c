"""Scores that were given elsewhere, from a CSV file or a workbook with a row for each student."""

import re
from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from automata import InputError
from automata.core.options import clip
from automata.files.tables.sheets import Row
from submissions import audit
from submissions.grades import calculation
from submissions.grades.overrides import show_points
from submissions.locks import lock_members
from submissions.marking import marks, points
from submissions.models import Mark, Problem, Submission, User
from submissions.people import classlist
from submissions.people.roster.files import tables_in

ANSWER = "answer"
_WHO = {
    ANSWER: (ANSWER,),
    "email": ("email", "emailaddress", "mail"),
    "student_number": ("studentnumber", "sid", "studentid", "idnumber", "sisuserid"),
    "username": ("username", "login", "sisloginid"),
}
_SCORE = ("score", "points", "mark", "marks", "totalscore", "grade")
_COMMENT = ("comment", "comments", "feedback")
_NUMBER = re.compile(r"[0-9]{1,5}(?:[.,][0-9]*)?|[.,][0-9]+")
_MOST_FAULTS = _MOST_TITLE_ROWS = 20


class Change(NamedTuple):
    line: int
    who: str
    """As the file names them."""
    writing_id: int
    before: Decimal | None
    score: Decimal
    comment_before: str
    comment: str


class Sheet(NamedTuple):
    changes: list[Change]
    left_out: list[str]
    """Why each of the rows that cannot be used is left out."""


class _Columns(NamedTuple):
    who: dict[str, int]
    score: int
    comment: int | None


def _table(data: bytes) -> tuple[_Columns, list[Row]]:
    """The rows under the first that names the columns. A remark in brackets is no part of a name."""
    for rows in tables_in(data).by_title.values():
        for place, row in enumerate(rows[:_MOST_TITLE_ROWS]):
            headings = [re.sub(r"\(.*|[^a-z]", "", cell.lower()) for cell in row.cells]
            who = {key: at for key, names in _WHO.items() if (at := _place(headings, names)) is not None}
            if who and (score := _place(headings, _SCORE)) is not None:
                return _Columns(who, score, _place(headings, _COMMENT)), rows[place + 1 :]
    raise InputError("A row must name the columns: Score, and Answer, Email, Student number or Username.")


def _place(headings: list[str], names: tuple[str, ...]) -> int | None:
    name = next((name for name in names if name in headings), None)
    if name and headings.count(name) > 1:
        raise InputError(f"Several columns are called {name}. Leave only the one to import.")
    return headings.index(name) if name else None


def read(problem: Problem, data: bytes) -> Sheet:
    """What the file would change. A blank score changes nothing. Raises InputError."""
    (who, score_at, comment_at), rows = _table(data)
    students = classlist.students(problem.course)
    latest = points.latest(problem, students)
    known = defaultdict(set)
    for pk, student in students.items():
        for key in _WHO.keys() - {ANSWER}:
            known[key, getattr(student, key).casefold()].add(pk)
        known["username", student.lms_login.casefold()].add(pk)
    for pk, answer in latest.items():
        known[ANSWER, str(answer.submission_id)].add(pk)
    comments = dict(Mark.objects.filter(writing__problem=problem).values_list("writing", "comment"))

    sheet, faults, seen = Sheet([], []), [], dict[int, int]()
    for line, cells in rows:
        row = defaultdict(str, enumerate(cell.strip() for cell in cells))
        if not row[score_at]:
            continue
        names = {key: row[place] for key, place in who.items() if row[place]}
        matches = [known[key, name.casefold()] for key, name in names.items()]
        found = set.intersection(*filter(None, matches)) if any(matches) else set()
        name = clip(next(reversed(names.values()), "This row"))
        if ANSWER in names and not known[ANSWER, names[ANSWER]]:
            sheet.left_out.append(f"Line {line}: answer {clip(names[ANSWER])} is nobody's latest one here.")
        elif len(found) != 1:
            sheet.left_out.append(f"Line {line}: {name} is not exactly one student of this course.")
        elif (student_id := found.pop()) not in latest:
            sheet.left_out.append(f"Line {line}: {name} handed in nothing to mark. Use an override.")
        elif seen.setdefault(student_id, line) != line:
            faults.append(f"Line {line}: {name} is on line {seen[student_id]} too.")
        elif (score := _score(row[score_at], problem)) is None:
            limit = show_points(problem.marked_points)
            faults.append(f"Line {line}: “{clip(row[score_at])}” is not a score from 0 to {limit}.")
        else:
            answer = latest[student_id]
            before = None if answer.seen_up_to is None else answer.points
            said = comments.get(answer.submission_id, "")
            comment = _comment("" if comment_at is None else row[comment_at], said)
            if (score, comment) != (before, said):
                sheet.changes.append(Change(line, name, answer.submission_id, before, score, said, comment))
    if faults:
        raise InputError(*faults[:_MOST_FAULTS])
    return sheet


def _score(cell: str, problem: Problem) -> Decimal | None:
    if not _NUMBER.fullmatch(cell):
        return None
    score = round(Decimal(cell.replace(",", ".")), 2)
    return score if score <= (problem.marked_points or 0) else None


def _comment(cell: str, stored: str) -> str:
    """A blank keeps the stored one. So does that one after the apostrophe that an export may add."""
    same = cell.removeprefix("'").split() == stored.split()
    return stored if same or not cell else cell.replace("\0", "")[: marks.LONGEST_COMMENT]


@transaction.atomic
def apply(problem: Problem, sheet: Sheet, by: User) -> None:
    """A new score replaces the answer's rubric items. Read the sheet under the same lock."""
    lock_members(problem.assignment.course_id)
    writings = Submission.with_justifications.only("problem", "student").in_bulk(
        [change.writing_id for change in sheet.changes]
    )
    for change in sheet.changes:
        if change.score == change.before:
            Mark.objects.filter(writing=change.writing_id).update(comment=change.comment, marker=by)
        else:
            marks.store(writings[change.writing_id], (), change.score, change.comment, by)
    calculation.refresh(problem)
    audit.log(problem.course, by, "marks.imported", f"Imported {len(sheet.changes):,} marks for “{problem}”.")
