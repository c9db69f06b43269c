"""The course that `benchmarks.pages` times. Import it once Django is set up."""

from datetime import timedelta
from decimal import Decimal
from itertools import cycle, islice
from typing import NamedTuple

import click
from django.db import connection, transaction
from django.utils import timezone

import automata
from submissions import bank, classlist, mistakes, regrade_jobs, regrades
from submissions.authoring import draft_revision, save_problem
from submissions.models import Assignment, Course, Membership, Problem, Role, Submission, User
from submissions.overrides import set_override
from submissions.sample_class import MISREADINGS, add_sample_class

TITLE = "Large sample course"
ASSIGNMENTS = 10
PROBLEMS_EACH = 4
REVISED = "Ends in aa"


class LargeCourse(NamedTuple):
    summary: str
    people: dict[str, User]
    ids: dict[str, object]
    """Arguments for URLs: the revised problem, and its student with the most attempts."""


def find_or_build(size: int) -> LargeCourse:
    course = Course.objects.filter(title=TITLE).first() or _build(size)
    problems = Problem.objects.filter(assignment__course=course)
    problem = problems.filter(title=REVISED).earliest("pk")
    busiest = problem.grades.latest("attempts", "pk").student
    submissions = Submission.objects.filter(problem__in=problems).count()
    return LargeCourse(
        f"{classlist.enrolled_ids(course).count():,} students, {problems.count()} problems, "
        f"{submissions:,} submissions, {connection.vendor}",
        {"instructor": course.memberships.get(role=Role.INSTRUCTOR).user, "student": busiest},
        {
            "course_id": course.pk,
            "assignment_id": problem.assignment_id,
            "problem_id": problem.pk,
            "student_id": busiest.pk,
            "submission_id": problem.submissions.filter(student=busiest).earliest("pk").pk,
            "fingerprint": mistakes.mistakes(mistakes.class_answers(problem))[0].fingerprint,
        },
    )


def _build(size: int) -> Course:
    click.echo("Generating the course. This takes a minute or two.", err=True)
    with transaction.atomic():
        course = Course.objects.create(title=TITLE)
        instructor = User.objects.create_user("sample-instructor", can_teach=True)
        Membership.objects.create(course=course, user=instructor, role=Role.INSTRUCTOR)
        entries = cycle(entry for entry in bank.entries().values() if entry.problem.title in MISREADINGS)
        for week in range(1, ASSIGNMENTS + 1):
            assignment = Assignment.objects.create(
                course=course,
                title=f"Week {week}",
                published=True,
                due_at=timezone.now() - timedelta(days=1),
                late_penalty=10,
            )
            bank.add(assignment, islice(entries, PROBLEMS_EACH), instructor)
        add_sample_class(course, size, slips=60, persistence=0.97)

    problem = Problem.objects.filter(assignment__course=course, title=REVISED).earliest("pk")
    for grade in problem.grades.select_related("student")[: size // 10]:
        set_override(problem, grade.student, Decimal(5), "A sample comment.", instructor)
    save_problem(problem, draft_revision(automata.load("(a+b)*aaa", alphabet="ab")), instructor)
    regrade = regrades.start(problem, instructor)
    while regrade.status != regrade.Status.READY:
        regrade_jobs.take_turn(regrade.pk)
        regrade.refresh_from_db()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")  # As autovacuum does by itself, given a minute.
    return course
