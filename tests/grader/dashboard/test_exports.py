import csv
import json
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.models import Extension, Membership
from submissions.people import privacy
from submissions.work import intake
from tests.support.rosters import import_roster
from tests.support.school import RIGHT, UNREADABLE


@pytest.fixture
def export(school, client):
    client.force_login(school.ta)
    return lambda **query: client.get(reverse("teach:export_grades", args=[school.course.pk]), query)


def column(response, heading):
    rows = csv.DictReader(response.content.decode("utf-8-sig").splitlines())
    return {row["Name"]: next(row[key] for key in row if key.startswith(heading)) for row in rows}


def test_a_username_is_a_real_login_or_blank(school, export):
    import_roster(school, "Name,Login,Student number\nJo Li,jli,1\nAl Bo,,2")
    Membership.objects.filter(user=school.classmate).update(test_student=True)
    assert column(export(format="csv"), "Username") == {"Li, Jo": "jli", "Bo, Al": "", "student": "student"}


@pytest.mark.parametrize("by", ["assignment", "problem"])
def test_0_is_given_only_for_work_that_is_due_and_was_not_handed_in(school, export, by):
    waiting, extended = school.enrol("waiting"), school.enrol("extended")
    school.enrol("absent")
    school.hand_in(RIGHT)
    school.hand_in(UNREADABLE, school.classmate)
    intake.submit(school.problem, waiting, RIGHT)
    now = timezone.now()
    school.set_policy(due_at=now)
    Extension.objects.create(assignment=school.assignment, student=extended, due_at=now + timedelta(days=1))

    def cells(missing):
        found = column(export(format="csv", by=by, missing=missing), "Week 1")
        return {name: cell for name, cell in found.items() if cell}

    assert cells("blank") == {"student": "10"}
    assert cells("zero") == {"student": "10", "absent": "0"}
    assert cells("zero-unreadable") == {"student": "10", "absent": "0", "classmate": "0"}


def test_the_page_warns_of_unreadable_answers_until_there_are_none(school, export):
    school.hand_in(RIGHT)
    school.hand_in(b"(a|b)*b", school.classmate)
    page = export().text
    assert "1 student has only unreadable answers" in page and "{0, 1}" in page
    school.hand_in(RIGHT, school.classmate)
    assert 'class="note warning"' not in export().text


def test_a_students_own_data_keeps_held_scores_back(school):
    school.hand_in(RIGHT)
    school.set_policy(scores_at=timezone.now() + timedelta(days=1))
    files = dict(privacy.export(school.student.memberships.get()))
    assert json.loads(files["grades.json"]) == [] and b'"correct"' not in b"".join(files.values())
    school.set_policy(scores_at=None)
    assert json.loads(dict(privacy.export(school.student.memberships.get()))["grades.json"])


def test_two_rows_that_an_lms_would_take_for_one_person_are_warned_of(school, export):
    assert "More than one student" not in export().text
    import_roster(school, "Name,Email\nJo Li,STUDENT@example.edu")
    page = export()
    assert page.context["shared"] == ["student@example.edu"] and "More than one student" in page.text
