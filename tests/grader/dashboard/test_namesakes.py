"""Two students of one name can be told apart on every staff page."""

import re

import pytest
from django.utils.html import strip_tags

from submissions.models import Membership, User
from submissions.people import classlist
from submissions.work import withdrawal
from tests.support.classwork import hand_in_undecided
from tests.support.furnished import furnish, staff_addresses
from tests.support.school import UNREADABLE, WRONG


@pytest.fixture
def both(school):
    both = User.objects.filter(username__in=("student", "classmate"))
    both.update(first_name="Sam", last_name="Lee")
    return both


def test_the_mark_is_the_number_or_else_the_address_and_never_shared(school, both):
    both.filter(username="classmate").update(first_name="SÁM")
    Membership.objects.filter(user=school.student).update(student_number="7")
    assert classlist.namesakes(school.course) == {
        school.student.pk: "7",
        school.classmate.pk: "classmate@example.edu",
    }
    Membership.objects.update(student_number="")
    both.update(first_name="Sam", email="lee@example.edu")
    assert len(set(classlist.namesakes(school.course).values())) == 2
    assert len({student.label for student in classlist.students(school.course).values()}) == 2


@pytest.mark.slow
def test_no_staff_page_has_the_bare_name(school, client, both):
    values = furnish(school)
    for student in both:
        for content in (WRONG, WRONG, WRONG, UNREADABLE):
            school.hand_in(content, student)
        hand_in_undecided(school, student)
        withdrawal.withdraw(school.hand_in(WRONG, student), school.ta)
    client.force_login(school.instructor)
    bare, named = [], []
    for route, address in staff_addresses(values).items():
        page = client.get(address)
        if page.status_code == 200 and page["Content-Type"].startswith("text/html"):
            shown = strip_tags(page.text.partition("<main")[2])
            marks = re.findall(r"(?:Sam Lee|Lee, Sam)( \(\w+@)?", shown)
            named += [route] * bool(marks)
            bare += [route] * ("" in marks)
    assert bare == []
    assert set(named) >= {"gradebook", "queue", "problem_submissions", "mistake", "withdrawn", "audit"}
