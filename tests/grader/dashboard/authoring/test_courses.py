from datetime import UTC, datetime

import pytest
from django.urls import reverse

from submissions.models import Course, Role
from tests.support.pages import press
from tests.support.school import RIGHT

SETTINGS = {"title": "Theory of Computation", "time_zone": "Europe/Berlin", "empty_word": "λ"}


def test_whoever_creates_a_course_is_its_instructor(teacher, school):
    page = teacher.post(reverse("teach:new_course"), SETTINGS, follow=True)
    course = Course.objects.get(**SETTINGS)
    assert course.memberships.get(role=Role.INSTRUCTOR).user == school.instructor
    assert "No assignments yet" in page.text
    assert course.join_code in page.text


@pytest.mark.parametrize(
    ("field", "value"), [("time_zone", "../etc"), ("title", "a\0b"), ("empty_word", "e")]
)
def test_a_bad_setting_creates_nothing(teacher, field, value):
    page = teacher.post(reverse("teach:new_course"), {**SETTINGS, field: value})
    assert list(page.context["form"].errors) == [field]
    assert Course.objects.count() == 2


def test_home_lists_only_the_courses_one_teaches(client, school):
    client.force_login(school.ta)
    page = client.get(reverse("teach:home"))
    assert list(page.context["courses"]) == [school.course]
    assert "New course" not in page.text


def test_a_new_time_zone_shows_the_same_deadline_on_another_clock(teacher, school):
    school.set_policy(due_at=datetime(2030, 1, 15, 12, tzinfo=UTC))
    page = press(teacher, reverse("teach:settings", args=[school.course.pk]), "Save", follow=True, **SETTINGS)
    assert "15 Jan 2030, 13:00 CET" in page.text
    assert "Deadlines have not moved" in page.text
    assert "time zone from “UTC” to “Europe/Berlin”" in school.course.audit.first().description


def test_a_course_is_deleted_only_while_it_holds_no_work(teacher, school):
    submission = school.hand_in(RIGHT)
    url = reverse("teach:delete_course", args=[school.course.pk])
    assert "It holds 1 submission." in teacher.post(url).text
    submission.delete()
    press(teacher, url, "Delete")
    assert list(Course.objects.all()) == [school.other_course]
