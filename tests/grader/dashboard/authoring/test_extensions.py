from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.models import Extension, Grade
from submissions.work.intake import Refused
from tests.grader.dashboard.authoring.test_assignments import hours_from_now
from tests.support.pages import press
from tests.support.rosters import import_roster
from tests.support.school import RIGHT, WRONG


def grant(teacher, school, **fields):
    url = reverse("teach:grant_extension", args=[school.assignment.pk])
    return teacher.post(url, {"student": school.student.pk, **fields}, follow=True)


def test_an_extension_lifts_one_students_penalty_until_it_is_removed(teacher, school):
    school.set_policy(due_at=timezone.now() - timedelta(hours=2), late_penalty=10)
    school.hand_in(RIGHT)
    school.hand_in(RIGHT, school.classmate)
    grant(teacher, school, due_at=hours_from_now(24))
    assert dict(Grade.objects.values_list("student__username", "points")) == {"student": 10, "classmate": 9}
    press(teacher, reverse("teach:extensions", args=[school.assignment.pk]), "Remove")
    assert Grade.objects.get(student=school.student).points == 9
    assert [(entry.action, entry.student) for entry in school.course.audit.all()[:2]] == [
        ("extension.removed", school.student),
        ("extension.set", school.student),
    ]


def test_extra_attempts_replace_those_granted_before(teacher, school):
    school.set_policy(max_attempts=1)
    grant(teacher, school, extra_attempts=5)
    change = f"{reverse('teach:extensions', args=[school.assignment.pk])}?student={school.student.pk}"
    press(teacher, change, "Save extension", extra_attempts=1)
    school.hand_in(WRONG)
    school.hand_in(WRONG)
    with pytest.raises(Refused, match="allows 2"):
        school.hand_in(RIGHT)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "Give a later time or some extra attempts"),
        ({"due_at": "2001-01-01T00:00"}, "never takes time away"),
        ({"closes_at": "2100-01-01T00:00"}, "no closing time to extend"),
        ({"extra_attempts": 2}, "does not limit attempts"),
        ({"student": "9" * 30, "due_at": "2100-01-01T00:00"}, "Choose one of this course"),
    ],
)
def test_an_extension_that_would_do_nothing_is_refused(teacher, school, fields, message):
    school.set_policy(due_at=timezone.now())
    assert message in grant(teacher, school, **fields).text
    assert not Extension.objects.exists()


def test_only_a_student_of_the_course_gets_an_extension(teacher, school):
    school.set_policy(max_attempts=1)
    outsider = school.enrol("outsider", course=school.other_course)
    assert "Choose one of this course" in grant(teacher, school, student=outsider.pk, extra_attempts=1).text
    assert not Extension.objects.exists()


def test_changing_an_extension_starts_from_what_was_granted(teacher, school):
    Extension.objects.create(assignment=school.assignment, student=school.student, extra_attempts=37)
    page = teacher.get(
        reverse("teach:extensions", args=[school.assignment.pk]), {"student": school.student.pk}
    )
    assert 'value="37"' in page.text
    assert f'value="{school.student.pk}" selected' in page.text


def test_removing_an_extension_that_nobody_has_is_not_found(teacher, school):
    for student in (school.student.pk, 10**30):
        assert (
            teacher.post(reverse("teach:remove_extension", args=[school.assignment.pk, student])).status_code
            == 404
        )


def test_two_students_of_one_name_are_told_apart_by_their_numbers(teacher, school):
    school.set_policy(max_attempts=1)
    import_roster(school, "Name,Student number\nKim Lee,457\nKim Lee,458")
    second = school.course.memberships.get(student_number="458").user
    page = grant(teacher, school, student=second.pk, extra_attempts=1).text
    assert "Lee, Kim (457)</option>" in page and "Lee, Kim (458)</a>" in page
