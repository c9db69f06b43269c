"""More for the sample course: other answers, a change of reference, and the points that result."""

import json
from unittest.mock import patch

from django.urls import reverse
from django.utils import timezone

import automata
from automata.grading.report import Report
from submissions.coursework.problems import draft_revision, save_problem
from submissions.models import Grade, Membership
from submissions.work import jobs
from submissions.work.regrades import worker
from tests.support.school import native

CONTAINS_1 = native("x y z", "y z", ["x 0 x", "x 1 y", "y 0 z", "y 1 z", "z 0 y", "z 1 y"])
"""The same language as WRONG, from another machine."""
ENDS_IN_11 = native("a b c", "c", ["a 0 a", "a 1 b", "b 0 a", "b 1 c", "c 0 a", "c 1 c"])
ENDS_IN_0 = native("p q", "q", ["p 0 q", "p 1 p", "q 0 q", "q 1 p"])


def drawn(content, *points):
    """The native file with its states at these points."""
    machine = json.loads(content)
    return json.dumps(machine | {"layout": dict(zip(machine["states"], points, strict=True))}).encode()


def revise(school, reference, alphabet="01", **rules):
    """All or nothing, so that the points expected do not depend on the rules for partial credit."""
    revision = draft_revision(automata.load(reference, alphabet=alphabet), partial_credit=False, **rules)
    save_problem(school.problem, revision, school.instructor)


def work_on(regrade):
    """Do the batch worker's part, until there is nothing left for it."""
    for _ in range(100):
        regrade.refresh_from_db()
        if regrade.status not in ("preparing", "applying"):
            return regrade
        worker.take_turn(regrade.pk)
    raise AssertionError(f"The regrade is stuck in {regrade.status}.")


def points(school):
    return dict(Grade.objects.filter(problem=school.problem).values_list("student__username", "points"))


def drop(user):
    Membership.objects.filter(user=user).update(dropped_at=timezone.now())


def hand_in_undecided(school, student=None):
    """A right answer on which the engine gave up."""
    with patch(
        "submissions.work.evaluation.grade_answer", return_value=Report("undecided", 0.0, "Too much work.")
    ):
        return school.hand_in(b"(0+1)*1", student)


def hand_in_failed(school, student=None):
    """A right answer whose every try at grading raised."""
    with patch("submissions.work.jobs.evaluate", side_effect=RuntimeError):
        submission = school.hand_in(b"(0+1)*1", student)
        for _ in range(jobs.MAX_TRIES):
            jobs.sweep()
            jobs.process(submission.pk)
    submission.refresh_from_db()
    assert submission.status == "failed"
    return submission


def addresses(school, answer):
    """By name, each staff page about grades. `answer` is a wrong one."""
    course, problem, student = school.course.pk, school.problem.pk, school.student.pk
    arguments = {
        **dict.fromkeys(["gradebook", "export_grades", "course_insight", "queue", "audit"], (course,)),
        **dict.fromkeys(["problem_submissions", "insight", "similarity", "regrade"], (problem,)),
        "student": (course, student),
        "grade": (problem, student),
        "mistake": (problem, answer.result.fingerprint),
        "submission": (answer.pk,),
    }
    return {name: reverse(f"teach:{name}", args=ids) for name, ids in arguments.items()}
