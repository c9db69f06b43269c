"""Problems with variants, set through a course file."""

import json

from submissions.coursework.coursefiles import importing, reading

REMAINDER = {
    "title": "A remainder",
    "statement": "The length is a multiple of [[k]].",
    "kind": "regex",
    "alphabet": ["a"],
    "reference": {"language": "length % [[k]] == 0"},
    "variants": {"k": [2, 3, 5]},
}


def set_problem(school, base=REMAINDER, **keys):
    """Adds it, or changes the one with its title."""
    problem = base | keys
    file = {"format": 3, "assignments": [{"title": "Varied", "published": True, "problems": [problem]}]}
    plan = reading.read(json.dumps(file))
    importing.import_plan(plan, school.course, school.instructor, importing.Options(update=True))
    return school.course.assignments.get(title="Varied").problems.order_by("pk").last()


def variant_of(problem, student):
    return problem.question_for(student.pk).revision.variant


def k_of(problem, student):
    return int(variant_of(problem, student).values["k"])


def multiples_of(k):
    return f"({'a' * k})*".encode()
