"""Attempts follow the LMS's person from one account to the next."""

import pytest
from django.urls import reverse

from grader.lms.models import Delivery, Seat, Webhook
from submissions import permissions
from submissions.grades import attention
from submissions.work.intake import Refused
from tests.grader.fairness.steps import browser_of, read, sign_up_and_join
from tests.grader.lms.steps import answer, launch, problem_link, sweep
from tests.support.classwork import revise
from tests.support.lms import Person
from tests.support.pages import press
from tests.support.school import PASSWORD, REFERENCE, RIGHT, WRONG

BOB = Person("bob-sub", "Bob Sample", email="classmate@example.edu")


def link(school, lms, account=None):
    """Returns the account that the launch opens: this one, or a new one."""
    page = launch(lms, BOB, **problem_link(school))
    own = account and {"account": "existing", "username": account.username, "password": PASSWORD}
    return answer(page, **(own or {"account": "new"})).wsgi_request.user


def unlink(user):
    browser_of(user).post("/accounts/lms/", {"unlink": user.lms_identities.get().pk})
    assert not user.lms_identities.exists()


def admit(school, user):
    browser_of(school.ta).post(reverse("teach:admit", args=[school.course.pk]), {"student": user.pk})


@pytest.fixture
def quiz(school, connection):
    revise(school, REFERENCE)
    school.set_policy(max_attempts=1)


@pytest.fixture
def failed(school, lms, quiz):
    """Bob has used his attempt, and the LMS has his 0."""
    link(school, lms, school.classmate)
    school.hand_in(WRONG, school.classmate)
    sweep()
    assert lms.score(BOB) == (0, 10)


@pytest.mark.usefixtures("failed")
@pytest.mark.parametrize("way", ["unlinking", "a password reset"])
def test_saying_i_am_new_gives_no_fresh_attempt(school, lms, way):
    if way == "unlinking":
        unlink(school.classmate)
    else:
        school.classmate.lms_identities.update(suspended=True)
    new = link(school, lms)
    assert new != school.classmate
    with pytest.raises(Refused, match="no attempts left"):
        school.hand_in(RIGHT, new)
    assert "0 attempts left" in read(new, "portal:home")
    sweep()
    assert lms.score(BOB) == (0, 10)


@pytest.mark.usefixtures("quiz")
def test_the_account_left_behind_shares_them_too_until_staff_separate_the_two(school, lms):
    link(school, lms, school.classmate)
    unlink(school.classmate)
    new = link(school, lms)
    school.hand_in(WRONG, new)
    with pytest.raises(Refused, match="no attempts left"):
        school.hand_in(RIGHT, school.classmate)
    school.hand_in(RIGHT, school.student)

    ids = (school.course.pk, school.classmate.pk)
    assert f"shares its attempts with {new}" in read(school.instructor, "teach:member", *ids)
    press(
        browser_of(school.instructor), reverse("teach:member", args=ids), "They are different", section="Lab"
    )
    assert school.classmate.memberships.get(course=school.course).section == "Lab"
    school.hand_in(RIGHT, school.classmate)


@pytest.mark.usefixtures("failed")
def test_staff_who_unlink_the_wrong_person_leave_them_their_own_attempts(school, lms, connection):
    page = f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/people/"
    seat = Seat.objects.get(subject=BOB.subject)
    browser_of(school.instructor).post(page, {"action": "unlink", "person": seat.pk})
    school.hand_in(RIGHT, link(school, lms))


@pytest.mark.usefixtures("failed")
def test_an_answer_handed_in_under_another_account_reaches_the_lms_only_through_staff(school, lms):
    second = sign_up_and_join(school)
    right = school.hand_in(RIGHT, second)
    unlink(school.classmate)
    link(school, lms, second)
    launch(lms, BOB, **problem_link(school))
    sweep()
    assert lms.score(BOB) == (0, 10)
    assert permissions.report_for(second, right)["verdict"] == permissions.HELD
    assert "under two accounts" in read(school.ta, "teach:queue", school.course.pk)
    admit(school, second)
    sweep()
    sweep()
    assert lms.score(BOB) == (10, 10)


@pytest.mark.usefixtures("quiz")
@pytest.mark.parametrize(("allowed", "points"), [(1, 0), (2, 10)])
def test_nor_does_merging_ones_own_accounts_add_attempts(school, lms, allowed, points):
    school.set_policy(max_attempts=allowed)
    page = answer(launch(lms, BOB, **problem_link(school)), account="new")
    school.hand_in(WRONG, page.wsgi_request.user)
    sweep()
    school.hand_in(RIGHT, school.classmate)
    page.client.post("/accounts/lms/other/", {"username": "classmate", "password": PASSWORD})
    sweep()
    assert school.classmate.submissions.count() == 2
    assert lms.score(BOB) == (points, 10)


@pytest.mark.usefixtures("quiz")
def test_an_account_that_the_lms_does_not_know_waits_until_it_is_linked(school, lms):
    second = sign_up_and_join(school)
    Webhook.objects.create(course=school.course, url=f"{lms.origin}/hook")
    wrong = school.hand_in(WRONG, second)
    sweep()
    assert permissions.report_for(second, wrong)["verdict"] == permissions.HELD
    assert {each.status for each in Delivery.objects.filter(event__isnull=False)} == {"held"}
    link(school, lms, second)
    assert permissions.report_for(second, wrong)["verdict"] == "incorrect"


@pytest.mark.usefixtures("quiz")
def test_staff_are_shown_a_new_account_from_the_lms_beside_its_namesake(school, lms):
    school.classmate.first_name, school.classmate.last_name = "Bob", "Sample"
    school.classmate.save()
    link(school, lms)
    launch(lms, BOB, **problem_link(school))
    assert attention.count(school.course) == 1
    assert "Accounts with the same name" in read(school.ta, "teach:queue", school.course.pk)
