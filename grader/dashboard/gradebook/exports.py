"""The gradebook laid out for a spreadsheet, and one of its columns for Canvas or for Moodle."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from grader.dashboard.spreadsheets import Cell, Identifier
from submissions.grades.gradebook import Column, Table
from submissions.grades.overrides import show_points
from submissions.people.classlist import Student

Row = Sequence[Cell]
Grades = Iterable[tuple[Student, Decimal]]

_IGNORED_BY_CANVAS = re.compile("(?:Current|Final|Override) (?:Score|Points|Grade|Status)")


def plain(table: Table, students: Iterable[Student]) -> Iterator[Row]:
    """No grade is a blank cell, and so is a total that awaits marks."""
    graded = map(_out_of, headings(table), (column.out_of for column in table.columns))
    yield ["Name", "Username", "Email", "Student number", "Section", *graded, _out_of("Total", table.out_of)]
    for student in students:
        who = (
            student.sortable_name,
            student.login,
            student.email,
            student.student_number,
            student.section,
        )
        total = None if student.id in table.awaiting else table.total(student.id)
        yield [*who, *table.row(student.id), total]


def canvas(heading: str, maximum: Decimal, grades: Grades) -> Iterator[Row]:
    """Canvas wants these five columns first, and finds an assignment by its exact title.

    A Nerode username is never offered as a login: in Canvas it could be someone else's.
    """
    heading = _IGNORED_BY_CANVAS.sub(lambda found: found[0].capitalize(), heading)
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading]
    yield ["Points Possible", None, None, None, None, maximum]
    for student, points in grades:
        keys = map(Identifier, (student.lms_id, student.student_number, student.lms_login or student.email))
        yield [student.sortable_name, *keys, student.section, points]


def moodle(heading: str, maximum: Decimal, grades: Grades) -> Iterator[Row]:
    """The teacher tells Moodle which column identifies people, so each that it can use is here."""
    yield ["First name", "Last name", "ID number", "Username", "Email address", _out_of(heading, maximum)]
    for student, points in grades:
        keys = map(Identifier, (student.student_number, student.lms_login, student.email))
        last_name = student.last_name if student.first_name else student.name
        yield [student.first_name, last_name, *keys, points]


def _out_of(heading: str, maximum: Decimal) -> str:
    return f"{heading} (out of {show_points(maximum)})"


def headings(table: Table) -> list[str]:
    """All different, because an importer reads the first of two equal headings twice."""
    seen = Counter[str]()
    found = []
    for title in map(_title, table.columns):
        seen[title] += 1
        found.append(title if seen[title] == 1 else f"{title} #{seen[title]}")
    return found


def _title(column: Column) -> str:
    return f"{column.assignment.title}: {column.title}" if column.problem else column.title
