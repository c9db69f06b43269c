"""A second account gives no feedback for free."""

import io
import zipfile

import pytest
from django.urls import reverse

from submissions import permissions
from submissions.grades import attention
from submissions.models import Membership
from submissions.people import claiming, memberships
from submissions.people.roster.reading import Person
from tests.grader.fairness.steps import browser_of, hours, read, sign_up_and_join
from tests.support.classwork import drop, revise
from tests.support.school import REFERENCE, RIGHT, UNREADABLE, WRONG

ZOE = {"first_name": "Zoë", "last_name": "Sample"}


@pytest.fixture
def place(school):
    """The course has a roster and a quiz."""
    school.set_policy(max_attempts=2)
    listed = Person(**ZOE, email="zoe@example.edu")
    return memberships.add_places(school.course, [listed], school.instructor)[0]


def verdict(user, submission):
    return permissions.report_for(user, submission)["verdict"]


def admit(school, *users, by=None):
    address = reverse("teach:admit", args=[school.course.pk])
    return browser_of(by or school.ta).post(address, {"student": [user.pk for user in users]})


@pytest.mark.usefixtures("place")
def test_an_account_that_is_not_on_the_roster_hands_in_and_waits_for_its_feedback(school):
    second, third = sign_up_and_join(school, **ZOE), sign_up_and_join(school, "third")
    assert verdict(second, school.hand_in(UNREADABLE, second)) == "invalid"
    wrong = school.hand_in(WRONG, second)
    client = browser_of(second)
    page = read(second, "portal:submission", wrong.pk)
    assert "admit" in page and "Incorrect" not in page
    assert "admit" in read(second, "portal:home")
    assert client.get(f"/api/v1/submissions/{wrong.pk}").json()["verdict"] is None
    assert client.get("/api/v1/grades").json()["count"] == 0
    progress = client.get(reverse("portal:progress", args=[wrong.pk]), headers={"Accept": "application/json"})
    assert (progress.json()["verdict"], progress.json()["words"]) == ("held", [])
    exported = browser_of(school.instructor).post(
        reverse("teach:export_member", args=[school.course.pk, second.pk])
    )
    archive = zipfile.ZipFile(io.BytesIO(b"".join(exported.streaming_content)))
    assert not any(b"incorrect" in archive.read(name) for name in archive.namelist())

    assert attention.count(school.course) == 1
    queue = read(school.ta, "teach:queue", school.course.pk)
    assert "Accounts to admit" in queue and "resembles Zoë Sample on the roster" in queue
    assert admit(school, second, by=school.student).status_code == 404
    admit(school, second)
    admit(school, second)
    assert verdict(second, wrong) == "incorrect"
    assert verdict(third, school.hand_in(WRONG, third)) == "held"
    assert school.course.audit.filter(action="member.admitted").count() == 1
    drop(third)
    assert "Accounts to admit" not in read(school.ta, "teach:queue", school.course.pk)


@pytest.mark.usefixtures("place")
def test_existing_members_and_unlimited_attempts_are_not_affected(school):
    second = sign_up_and_join(school)
    assert verdict(school.student, school.hand_in(WRONG)) == "incorrect"
    school.set_policy(max_attempts=None)
    assert verdict(second, school.hand_in(WRONG, second)) == "incorrect"
    assert attention.count(school.course) == 0


@pytest.mark.usefixtures("place")
def test_a_waiting_account_learns_nothing_from_the_workbench_or_the_solution(school):
    revise(school, REFERENCE, kind="dfa")
    second = sign_up_and_join(school)
    for user in (second, school.student):
        school.hand_in(RIGHT, user)
    assert "Week 1" in read(second, "workbench:home") and "Week 1" not in read(
        school.student, "workbench:home"
    )
    school.set_policy(solutions_at=hours(-1))
    assert not permissions.may_see_solution(second, school.problem)
    assert permissions.may_see_solution(school.student, school.problem)


@pytest.mark.parametrize("how", ["claiming", "listing"])
def test_getting_on_the_roster_admits(school, place, how):
    second = sign_up_and_join(school)
    wrong, member = school.hand_in(WRONG, second), second.memberships.get()
    memberships.record([(member, [memberships.Change("section", "", "A")])], school.instructor)
    assert verdict(second, wrong) == "held"
    if how == "claiming":
        claiming.hand_over(place, second, second)
    else:
        memberships.record([(member, [memberships.Change("student_number", "", "7")])], school.instructor)
    assert verdict(second, wrong) == "incorrect"


def test_with_no_roster_a_new_account_gets_feedback_and_staff_are_shown_namesakes(school):
    school.set_policy(max_attempts=1)
    first = sign_up_and_join(school, "first", **ZOE)
    sign_up_and_join(school, "unlike", first_name="Bo", last_name="Sample")
    assert attention.count(school.course) == 0
    second = sign_up_and_join(school, first_name="sample", last_name="ZOE")
    assert verdict(second, school.hand_in(WRONG, second)) == "incorrect"
    queue = read(school.ta, "teach:queue", school.course.pk)
    assert "Accounts with the same name" in queue and "(first)" in queue and "(second)" in queue
    assert "unlike" not in queue and attention.count(school.course) == 1

    admit(school, first, second)
    assert attention.count(school.course) == 0
    sign_up_and_join(school, "third", **ZOE)
    assert attention.count(school.course) == 1


def test_staff_admit_nobody_in_another_course(school):
    elsewhere = Membership.objects.create(
        course=school.other_course, user=school.stranger, admission="unlisted"
    )
    admit(school, school.stranger)
    elsewhere.refresh_from_db()
    assert elsewhere.admission == "unlisted"
