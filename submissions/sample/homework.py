"""The demo's whole homework, with made-up answers. Some of the written ones are marked, and most are left."""

import random
from importlib.resources import files

from submissions.coursework.coursefiles import importing, reading
from submissions.marking import marks
from submissions.models import Course, Problem, User
from submissions.sample.students import store_attempts
from submissions.work import intake

_ANSWERS = {
    "1(a)": {"b*a*": 6, "a*b*": 2, "(b+ba)*": 1, "b*a*b*": 1},
    "1(b)": {
        "$L$ is infinite\n$LL \\subseteq L$": 5,
        "$L$ is infinite": 2,
        "$L$ is infinite\n$LL \\subseteq L$\n$L^* = L$": 3,
    },
    "1(c)": {"False\nWitness:\nab": 6, "False\nWitness:\naba": 2, "True": 2},
}
"""By title, each with how common it is."""
_WRITINGS = {
    "1(a)": {
        "In $b^*a^*$ no $a$ comes before a $b$. With no $ab$, only $a$ can follow the first $a$.": (0, 1),
        "No word that it matches has $ab$ in it.": (0,),
        "I tried it on some words.": (),
    },
    "2": {
        "$A = \\{a^n b^n c^m\\}$ and $B = \\{a^m b^n c^n\\}$ are context-free, and $A \\cap B$ is not. But "
        "$A \\cap B = \\overline{\\overline{A} \\cup \\overline{B}}$, and the class is closed under union.": (
            0,
            1,
        ),
        "$\\{a^n b^n c^m\\} \\cap \\{a^m b^n c^n\\}$ is not context-free, so complement fails too.": (0,),
        "Swapping the accepting states of a PDA does not give the complement.": (),
    },
}
"""By title, each with the places in the rubric of the items that it earns."""
_WRITERS, _MARKED = 18, 5


def add_whole_homework(course: Course, instructor: User, students: list[User]) -> None:
    plan = reading.read((files(__package__) / "homework.yaml").read_bytes(), trusted=True)
    importing.import_plan(plan, course, None, importing.Options())
    chance = random.Random(0)
    for problem in Problem.objects.filter(assignment=course.assignments.last()).select_related("assignment"):
        if answers := _ANSWERS.get(problem.title):
            chosen = chance.choices(list(answers), list(answers.values()), k=len(students))
            store_attempts(
                problem, [(who, [text.encode()]) for who, text in zip(students, chosen, strict=True)]
            )
        if writings := _WRITINGS.get(problem.title):
            rubric = list(problem.rubric.values_list("pk", flat=True))
            for number, student in enumerate(students[:_WRITERS]):
                text = chance.choice(list(writings))
                writing = intake.submit(
                    problem, student, text.encode(), justification=problem.asks_justification
                )
                if number < _MARKED and writings[text]:
                    marks.give(writing, [rubric[place] for place in writings[text]], None, "", instructor)
