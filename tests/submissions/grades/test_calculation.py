from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from submissions import permissions
from submissions.grades import calculation
from submissions.models import Extension, Grade, GradeEvent, GroupFeedback, Override, Result, Submission
from tests.support.school import RIGHT, UNREADABLE, WRONG

DAY = timedelta(days=1)


def points(school):
    calculation.refresh(school.problem)
    return Grade.objects.get(student=school.student).points


def test_the_best_or_the_latest_attempt_counts(school):
    school.hand_in(RIGHT)
    wrong = school.hand_in(WRONG)
    school.hand_in(UNREADABLE)
    assert points(school) == 10
    school.set_policy(counted="latest")
    assert points(school) == round(10 * wrong.result.score, 2) < 10
    grade = Grade.objects.get()
    assert (grade.counted, grade.attempts, grade.solved_on) == (wrong, 2, 1)


def test_an_undecided_attempt_is_not_a_zero(school):
    school.set_policy(counted="latest")
    school.hand_in(RIGHT)
    hard = school.hand_in(WRONG)
    hard.result = Result.objects.create(
        submission=hard, revision=school.problem.revision, verdict="undecided", score=0, report={}
    )
    hard.save()
    assert points(school) == 10


@pytest.mark.parametrize(
    ("after_due", "expected"),
    [
        (timedelta(0), "10"),
        (timedelta(microseconds=1), "8.75"),
        (DAY, "8.75"),
        (1.5 * DAY, "7.5"),
        (9 * DAY, "0"),
    ],
)
def test_lateness_goes_by_the_time_of_receipt(school, after_due, expected):
    received_at = school.hand_in(RIGHT).received_at
    school.set_policy(due_at=received_at - after_due, late_penalty=Decimal("12.5"))
    assert points(school) == Decimal(expected)


def test_the_best_attempt_is_chosen_after_the_penalty(school):
    early = school.hand_in(WRONG)
    school.set_policy(due_at=early.received_at, late_penalty=Decimal(95))
    school.hand_in(RIGHT)
    assert Grade.objects.get().counted == early


def test_an_extension_or_a_waiver_lifts_the_penalty(school):
    school.set_policy(due_at=timezone.now() - DAY / 2, late_penalty=Decimal(50))
    school.hand_in(RIGHT)
    assert points(school) == 5
    extension = Extension.objects.create(
        assignment=school.assignment, student=school.student, due_at=timezone.now() + DAY
    )
    assert points(school) == 10
    extension.delete()
    Submission.objects.update(lateness_waived=True)
    assert points(school) == 10


def test_an_override_of_zero_wins_and_a_bare_comment_changes_nothing(school):
    school.hand_in(RIGHT)
    Override.objects.create(problem=school.problem, student=school.student, comment="Neat.")
    assert points(school) == 10
    Override.objects.update(points=0)
    assert points(school) == 0


def test_a_group_score_reaches_later_answers_with_that_language(school):
    fingerprint = school.hand_in(WRONG, school.classmate).result.fingerprint
    GroupFeedback.objects.create(problem=school.problem, fingerprint=fingerprint, score=Decimal("0.25"))
    school.hand_in(WRONG)
    assert Grade.objects.get(student=school.student).points == Decimal("2.5")


def test_every_first_result_is_announced_and_a_grade_only_when_it_moves(school):
    school.hand_in(UNREADABLE)
    school.hand_in(RIGHT)
    school.hand_in(WRONG)
    calculation.refresh(school.problem)
    assert list(GradeEvent.objects.order_by("id").values_list("type", "points")) == [
        ("submission.graded", None),
        ("submission.graded", 10),
        ("grade.changed", 10),
        ("submission.graded", 10),
    ]


def test_solutions_wait_for_the_end_of_a_students_extension(school):
    assert not permissions.may_see_solution(school.student, school.problem)
    school.set_policy(solutions_at=timezone.now() - DAY)
    Extension.objects.create(
        assignment=school.assignment, student=school.student, closes_at=timezone.now() + DAY
    )
    people = (school.student, school.classmate, school.ta, school.stranger)

    def who_sees_it():
        return [user.username for user in people if permissions.may_see_solution(user, school.problem)]

    assert who_sees_it() == ["ta"]
    Extension.objects.update(closes_at=timezone.now() - DAY / 2)
    assert who_sees_it() == ["student", "classmate", "ta"]


def test_a_student_made_staff_has_no_grade_until_they_are_a_student_again(school):
    school.hand_in(RIGHT)
    school.student.memberships.update(role="ta")
    calculation.refresh(school.problem, [school.student.pk])
    assert not permissions.grades(school.instructor).exists()
    GradeEvent.objects.all().delete()
    school.student.memberships.update(role="student")
    assert points(school) == GradeEvent.objects.get(type="grade.changed").points == 10
