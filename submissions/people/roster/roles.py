"""Which of a roster's roles are a student's. Only one that is known to be, or that the instructor names."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from submissions.people.roster.columns import squash

_STUDENTS = (
    "student, students, s, stu, student enrollment, enrolled student, registered student, learner, pupil, "
    "participant, undergraduate, undergraduate student, graduate student, student/in, studierende, "
    "studierende/r, teilnehmer, teilnehmer/in, étudiant, étudiante, étudiant(e), estudiante, alumno, alumna, "
    "estudante, aluno, aluna, studente, leerling, студент, 学生, 學生, 학생, φοιτητής"
)
_KNOWN = {squash(role) for role in _STUDENTS.split(",")}
_STAFF = re.compile(
    r"teach|instructor|\b[gu]?ta\b|\bgsi\b|assistant|manager|designer|observer|tutor|professor|lecturer"
    r"|reader|grader|marker|demonstrator|facilitator|builder|admin|faculty|staff",
    re.I,
)


def is_a_students(role: str) -> bool:
    """No role at all is a student's too. Of several, such as `Student, Grader`, each must be."""
    return all(squash(part) in _KNOWN for part in re.split("[,;]", role) if part.strip())


def are_roles(cells: Iterable[str]) -> bool:
    """Whether a column holds roles, whatever its heading: it says Student, and is mostly known roles."""
    counts = Counter(filter(None, cells))
    if {"student", "learner", "studentenrollment"}.isdisjoint(map(str.casefold, counts)):
        return False
    known = sum(count for cell, count in counts.items() if is_a_students(cell) or _STAFF.search(cell))
    return 2 * known >= counts.total()


def why_no_student(role: str, named: Collection[str]) -> str:
    """Nothing if it is a student's role, or among those that the instructor `named` as such."""
    if is_a_students(role) or role in named:
        return ""
    if _STAFF.search(role):
        return f"Its role is {role}. Invite staff from the People page."
    return f"Its role is {role}, which may not be a student's. If it is, tick it above."
