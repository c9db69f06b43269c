"""The API and the workspace: handing in, grading and fetching the result, all in one process, on SQLite.

Import this after `django.setup()`.
"""

import secrets
from collections.abc import Callable
from typing import Any, NamedTuple

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from benchmarks.kinds.inputs import Case
from benchmarks.kinds.timing import REPEATS, Timing, check, milliseconds
from grader.api.models import Token
from submissions.coursework import references
from submissions.coursework.problems import save_problem
from submissions.models import Assignment, Course, Membership, Problem, Submission, User
from submissions.work import evaluation, jobs


class Student(NamedTuple):
    """Someone in a course with one problem."""

    problem: int
    token: str
    session: str


def set_problem(kind: str, case: Case) -> Student:
    course = Course.objects.create(title="Sample course")
    assignment = Assignment.objects.create(course=course, title="Sample homework", published=True)
    specification = references.Specification(
        case.reference,
        tuple(case.alphabet),
        show_reference=case.shows_reference,
        rules={"kind": kind, "settings": case.settings},
    )
    problem = Problem(assignment=assignment, title="Sample", reveal=Problem.Reveal.REPAIR)
    save_problem(problem, references.build(specification).revision, None)
    user, client = User.objects.create(username=f"sample-{problem.pk}"), Client()
    Membership.objects.create(course=course, user=user)
    client.force_login(user)
    return Student(problem.pk, Token.issue(user, "benchmark"), client.cookies["sessionid"].value)


def api(student: Student, case: Case) -> Timing:
    client = Client(headers={"Host": "localhost", "Authorization": f"Bearer {student.token}"})

    def upload() -> Any:
        file = SimpleUploadedFile("answer.txt", case.answer.encode())
        number = client.post(f"/api/v1/problems/{student.problem}/submissions", {"file": file}).json()["id"]
        jobs.process(number)
        return client.get(f"/api/v1/submissions/{number}")

    return _time(upload, student, case)


def workspace(student: Student, case: Case) -> Timing:
    """As the page's script does it. A written answer is a plain form, which leads to its own page."""
    client = Client(headers={"Host": "localhost", "Accept": "application/json"})
    client.cookies["sessionid"] = student.session

    def upload() -> Any:
        form = {"text": case.answer, "key": secrets.token_hex()}
        reply = client.post(f"/problems/{student.problem}/", form)
        if reply.status_code == 302:
            return client.get(reply["Location"])
        address = reply.json()["progress"]
        jobs.process(int(address.split("/")[2]))
        return client.get(address)

    return _time(upload, student, case)


def report(student: Student, case: Case) -> Timing:
    """Only the worker's making of the result. The first also prepares the reference."""
    problem = Problem.objects.select_related("revision").get(pk=student.problem)
    submission = Submission(problem=problem, content=case.answer.encode())

    def grade() -> None:
        result = evaluation.evaluate(submission, problem.authors_revision)
        check(case, result.verdict, result.report["summary"])

    return Timing.of([milliseconds(grade) for _ in range(1 + REPEATS)])


def _time(upload: Callable[[], Any], student: Student, case: Case) -> Timing:
    replies = []
    times = [milliseconds(lambda: replies.append(upload())) for _ in range(1 + REPEATS)]
    assert {reply.status_code for reply in replies} == {200}, replies
    for submission in Submission.objects.filter(problem=student.problem):
        assert submission.result, submission.failure
        check(case, submission.result.verdict, submission.result.report["summary"])
    return Timing.of(times)
