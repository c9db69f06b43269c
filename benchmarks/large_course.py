"""The course that `benchmarks.pages` times. Import it once Django is set up."""

from datetime import timedelta
from decimal import Decimal
from itertools import cycle, islice
from typing import NamedTuple

import click
from django.db import connection, transaction
from django.utils import timezone

import automata
from grader.filenames import problem_for
from submissions.coursework import bank
from submissions.coursework.problems import draft_revision, save_problem
from submissions.grades.overrides import set_override
from submissions.insight import mistakes
from submissions.marking import marks, rubrics
from submissions.models import Assignment, BulkUpload, Course, Membership, Problem, Role, Submission, User
from submissions.people import classlist
from submissions.sample.students import MISREADINGS, add_sample_class
from submissions.work import intake, jobs, regrades
from submissions.work.bulk import handing_in, staging
from submissions.work.regrades import worker

TITLE = "Large sample course"
ASSIGNMENTS = 10
PROBLEMS_EACH = 4
REVISED = "Ends in aa"


class LargeCourse(NamedTuple):
    summary: str
    people: dict[str, User]
    ids: dict[str, object]
    """Arguments for URLs: the revised problem, its student with the most attempts, and the bulk uploads."""


def find_or_build(size: int) -> LargeCourse:
    course = Course.objects.filter(title=TITLE).first() or _build(size)
    problems = Problem.objects.filter(assignment__course=course)
    problem = problems.filter(title=REVISED).earliest("pk")
    busiest = problem.grades.latest("attempts", "pk").student
    uploads = BulkUpload.objects.filter(assignment__course=course)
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
            "writing_id": problem.grades.filter(unmarked=True).latest("pk").writing_id,
            "upload_id": uploads.get(status=BulkUpload.Status.PREVIEW).pk,
            "graded_upload_id": uploads.get(status=BulkUpload.Status.DONE).pk,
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
    _add_justifications(problem, instructor)
    save_problem(problem, draft_revision(automata.load("(a+b)*aaa", alphabet="ab")), instructor)
    regrade = regrades.start(problem, instructor)
    while regrade.status != regrade.Status.READY:
        worker.take_turn(regrade.pk)
        regrade.refresh_from_db()
    _add_uploads(course, instructor)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")  # As autovacuum does by itself, given a minute.
    return course


@transaction.atomic
def _add_justifications(problem: Problem, instructor: User) -> None:
    """Everyone hands one in, and half of them are marked."""
    problem.asks_justification, problem.marked_points = True, Decimal(4)
    save_problem(problem, None, instructor)
    rubrics.replace(problem, [rubrics.Item(Decimal(1), f"Sample item ${n}$.") for n in range(4)], instructor)
    ticked = [item.pk for item in problem.rubric.all()[:2]]
    for number, student in enumerate(User.objects.filter(pk__in=classlist.enrolled_ids(problem.course))):
        text = f"Sample justification {number}: after $w$, state $q_i$ says that $w$ ends in $a^i$."
        writing = intake.submit(problem, student, text.encode(), justification=True)
        if number % 2:
            marks.give(writing, ticked, None, "", instructor)


def _add_uploads(course: Course, instructor: User) -> None:
    """One in preview, with every student's file for every problem, and one graded, for one problem."""
    assignment = course.assignments.latest("pk")
    numbers = [student.student_number for student in classlist.students(course).values()]

    def stage(problems: int) -> BulkUpload:
        files = [(f"{number}/p{n}.txt", b"a*") for number in numbers for n in range(1, problems + 1)]
        return staging.stage(assignment, None, files, instructor, problem_for)

    stage(PROBLEMS_EACH)
    graded = stage(1)
    handing_in.start(graded, instructor)
    while graded.status != BulkUpload.Status.DONE:
        handing_in.take_turn(graded.pk)
        graded.refresh_from_db()
    for submission_id in graded.files.values_list("submission", flat=True):
        jobs.process(submission_id)
