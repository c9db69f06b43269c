"""A generated class, so that the dashboard has something to show. Nobody in it exists or can sign in.

Its answers are made up, and their verdicts are not: the engine grades each distinct file once, and everyone
who handed that file in gets its result. The same seed gives the same class.
"""

import random
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.hashers import make_password
from django.db.models import OuterRef, Subquery
from django.utils import timezone

import automata
from automata import Automaton
from automata.drawing.layout import arrange
from automata.formalisms import formalism_named
from submissions.grades import calculation
from submissions.models import Course, Membership, Problem, Result, Submission, User
from submissions.sample.typed import TYPED
from submissions.work.evaluation import evaluate

# For the sample problems, by title: what is often taken for the language, the commonest first.
MISREADINGS = {
    "Third symbol from the right is 1": ("(0+1)*1(0+1)(0+1)(0+1)*", "0*1(0+1)(0+1)", "(0+1)*1(0+1)"),
    "Third symbol from the left is 1": ("(0+1)(0+1)1", "(0+1)(0+1)1(0+1)(0+1)*", "(0+1)1(0+1)*"),
    "Ends in aa": ("(a+b)*aa(a+b)*", "(b+ab+aaa*b)*aa", "b*aaa*"),
    "Contains aa or bb": ("(a+b)*(aa+bb)", "(aa+bb)(a+b)*", "(a+b)*aa(a+b)*"),
    "No two adjacent b": ("(a+ba)*", "(a+ba)*(a+b)", "a*+a*ba*"),
    "Length a multiple of 2 or 3": ("(aa+aaa)*", "(aaaaaa)*", "aa(aa)*+aaa(aaa)*"),
    "Binary numbers greater than 5": (
        "0*(101+11(0+1)+1(0+1)(0+1)(0+1)(0+1)*)",
        "11(0+1)+1(0+1)(0+1)(0+1)(0+1)*",
        "0*11(0+1)(0+1)*",
    ),
}
_MOST_ATTEMPTS = 9


def add_sample_class(
    course: Course, size: int = 60, *, slips: int = 9, persistence: float = 0.8
) -> list[User]:
    """Enrol sample students and hand in their answers to every problem.

    `slips` is how many small, rare mistakes each problem gets, and `persistence` the chance of another
    attempt after a wrong one.
    """
    chance = random.Random(size)
    numbers = [f"{number:0{len(str(size))}}" for number in range(1, size + 1)]
    prefix = f"sample-{course.join_code[:4].lower()}"
    students = User.objects.bulk_create(
        User(
            username=f"{prefix}-{number}",
            first_name="Sample",
            last_name=f"Student {number}",
            password=make_password(None),
        )
        for number in numbers
    )
    Membership.objects.bulk_create(
        Membership(course=course, user=user, student_number=f"SAMPLE{number}", section=f"Sample section {s}")
        for user, number, s in zip(students, numbers, chance.choices("AB", k=size), strict=True)
    )
    skills = {student: chance.uniform(0.1, 0.7) for student in students}
    for problem in Problem.objects.filter(assignment__course=course).select_related("revision", "assignment"):
        files = _typed(problem) if problem.title in TYPED else _drawn(problem, slips, chance)
        store_attempts(problem, list(_attempts(files, skills, persistence, chance)))
    return students


class _Files(NamedTuple):
    right: dict[bytes, float]
    wrong: dict[bytes, float]
    """Each with how common it is."""
    copied: bytes = b""


def _typed(problem: Problem) -> _Files:
    right, wrong = (
        {text.encode(): 1 / rank for rank, text in enumerate(texts, 1)} for texts in TYPED[problem.title]
    )
    return _Files(right, wrong)


def _drawn(problem: Problem, slips: int, chance: random.Random) -> _Files:
    revision = problem.authors_revision
    right = automata.minimize(revision.question().reference)
    typed = MISREADINGS.get(problem.title, ())
    misread = [automata.minimize(automata.load(text, alphabet=revision.alphabet)) for text in typed]
    wrong = {_file(machine, chance): 12 / rank**1.5 for rank, machine in enumerate(misread, 1)}
    wrong |= {text.encode(): 3 for text in typed[:1]}
    wrong[_file(replace(right, accepting=frozenset(right.states) - right.accepting), chance)] = 1
    for number in range(slips):
        slipped = right
        for _ in range(1 + number % 3):
            slipped = _slip(slipped, chance)
        wrong.setdefault(_file(slipped, chance), 5 / slips)
    return _Files({_file(right, chance): 1}, wrong, _file(_slip(right, chance), chance, by_hand=True))


def _attempts(
    pool: _Files, skills: dict[User, float], persistence: float, chance: random.Random
) -> Iterator[tuple[User, list[bytes]]]:
    right, wrong, copied = pool
    ease, copiers = chance.uniform(0.4, 1.4), chance.sample(list(skills), 2 if copied else 0)
    for student, skill in skills.items():
        files = [copied] if student in copiers else []
        (correct,) = chance.choices(list(right), list(right.values()))
        trying = chance.random() < 0.93
        while trying and len(files) < _MOST_ATTEMPTS:
            (mistake,) = chance.choices(
                list(wrong), [0 if file in files[-1:] else wrong[file] for file in wrong]
            )
            files.append(correct if chance.random() < skill * ease else mistake)
            trying = files[-1] != correct and chance.random() < persistence
        yield student, files


def _slip(machine: Automaton, chance: random.Random) -> Automaton:
    """One state wrongly accepting or not, or one edge to the wrong place."""
    if chance.random() < 0.3:
        return replace(machine, accepting=machine.accepting ^ {chance.choice(machine.states)})
    edges = list(machine.transitions)
    source, label, target = edges.pop(chance.randrange(len(edges)))
    elsewhere = [state for state in machine.states if state != target] or [target]
    return replace(machine, transitions=(*edges, (source, label, chance.choice(elsewhere))))


def _file(machine: Automaton, chance: random.Random, *, by_hand: bool = False) -> bytes:
    layout = arrange(machine.drawing, graphviz=False)
    if by_hand:
        layout = {s: (x + chance.randint(1, 25), y + chance.randint(1, 45)) for s, (x, y) in layout.items()}
    return formalism_named("finite").write(replace(machine, layout=layout), "json").encode()


def store_attempts(problem: Problem, attempts: Sequence[tuple[User, list[bytes]]]) -> None:
    start = timezone.now() - timedelta(days=3)
    submissions = Submission.objects.bulk_create(
        Submission(
            problem=problem,
            student=student,
            submitted_by=student,
            filename="sample.json" if content.startswith(b"{") else "sample.txt",
            content=content,
            received_at=start + timedelta(minutes=(97 * student.pk + 31 * problem.pk) % 3600 + 7 * number),
            status=Submission.Status.DONE,
            tries=1,
        )
        for student, files in attempts
        for number, content in enumerate(files)
    )
    distinct = {bytes(submission.content): submission for submission in submissions}
    graded = {
        content: evaluate(submission, problem.authors_revision) for content, submission in distinct.items()
    }
    results = [copy(graded[bytes(submission.content)]) for submission in submissions]
    for result, submission in zip(results, submissions, strict=True):
        result.submission = submission
    Result.objects.bulk_create(results)
    own_result = Result.objects.filter(submission=OuterRef("pk")).values("pk")
    problem.submissions.filter(student__in=[student for student, _ in attempts]).update(
        result=Subquery(own_result)
    )
    calculation.refresh(problem)
