"""Run in a service's shell: a student sits a timed exam with variants."""

from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace
from unittest.mock import patch

from django.db.models import F
from django.utils import timezone

from submissions.grades import calculation
from submissions.marking import marks
from submissions.models import Course, Deal, Mark, Membership, Problem, Role, Sitting, User, Variant
from submissions.work import drafts, intake, jobs, sittings
from tests.support.servers import wait_for
from tests.support.variants import k_of, multiples_of, set_problem


def start():
    course = Course.objects.create(title="Sample exam")
    instructor, student = (User.objects.create_user(name) for name in ("examiner", "candidate"))
    Membership.objects.create(course=course, user=instructor, role=Role.INSTRUCTOR)
    Membership.objects.create(course=course, user=student)
    problem = set_problem(
        SimpleNamespace(course=course, instructor=instructor),
        justification={"prompt": "Why?", "rubric": [{"points": 4, "text": "A sample item."}]},
    )
    course.assignments.update(time_limit_minutes=600)
    sittings.start(problem.assignment, student)
    return problem, student, instructor


def run_out_of_time():
    """With a draft saved. Waits for what the service's own sweep and workers make of it."""
    problem, student, _ = start()
    drafts.save(problem, student, "text", multiples_of(k_of(problem, student)).decode(), None)
    student.drafts.update(saved_at=F("saved_at") - timedelta(days=1))
    Sitting.objects.update(started_at=F("started_at") - timedelta(days=1), overdue_at=timezone.now())
    wait_for(lambda: student.submissions.exclude(result=None).exists(), "the last draft")
    print(*student.submissions.values_list("channel", "result__verdict").get())


@patch("submissions.background.wake", lambda *_, **__: True)
def sit():
    problem, student, instructor = start()
    jobs.process(intake.submit(problem, student, multiples_of(k_of(problem, student))).pk)
    writing = intake.submit(problem, student, b"It counts in rounds.", justification=True)
    jobs.process(writing.pk)
    marks.give(writing, [problem.rubric.get().pk], Decimal("-0.5"), "Nearly.", instructor)
    marks.set_release([problem], Problem.Marks.RELEASED, instructor)


def show():
    """Its rows, after checking that they still give the grade."""
    problem = Problem.objects.get(assignment__title="Varied")
    calculation.refresh(problem)
    grade = problem.grades.get()
    assert grade.points == Decimal("13.5")
    assert bytes(grade.counted.content) == multiples_of(k_of(problem, grade.student))
    for model, count in ((Variant, 3), (Deal, 1), (Sitting, 1), (Mark, 1)):
        rows = list(model.objects.order_by("pk").values_list())
        assert len(rows) == count
        print(rows)
