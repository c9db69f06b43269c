"""Putting right which account an LMS's person has: merging, unlinking, and after a password reset."""

import re

import pytest
from django.test import Client

from grader.lms.models import Connection, Delivery, Seat
from submissions.models import Draft, Membership, User
from submissions.people import memberships
from submissions.people.roster.reading import Person as Listed
from tests.grader.lms.steps import ADA, GRACE, answer, launch, override, problem_link, sweep
from tests.support.lms import Person
from tests.support.school import PASSWORD, REFERENCE, RIGHT, UNREADABLE

BOB = Person("bob-sub", "Bob Sample", email="classmate@example.edu", number="S7")
NEW_PASSWORD = "plum kettle orbit"


def with_password(page, username, password=PASSWORD):
    return answer(page, account="existing", username=username, password=password)


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def staff(school, connection):
    """Posts to the page on who is who."""
    page = f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/people/"
    return lambda **fields: browser_of(school.instructor).post(page, fields, follow=True)


@pytest.fixture
def mistake(school, lms, connection):
    """The classmate has solved one problem, says that he is new, and solves the other. This is his page."""
    second = school.add_problem("Second", REFERENCE)
    school.hand_in(RIGHT, school.classmate, idempotency_key="k")
    page = launch(lms, BOB, target=f"assignment-{school.assignment.pk}")
    assert "already an account here with your name" in page.text
    page = answer(page, account="new")
    school.hand_in(UNREADABLE, page.wsgi_request.user, idempotency_key="k")
    school.hand_in(RIGHT, page.wsgi_request.user, second)
    Draft.objects.create(problem=second, student=page.wsgi_request.user, content="a draft")
    sweep()
    assert lms.score(BOB) == (10, 20)
    return page


def the_pair(school):
    member = school.classmate.memberships.get(course=school.course)
    return {"member": member.pk, "seat": Seat.objects.get(subject=BOB.subject).pk}


def assert_merged_into(user, school, lms):
    sweep()
    assert lms.score(BOB) == (20, 20)
    assert launch(lms, BOB).wsgi_request.user == user
    assert (user.submissions.count(), user.drafts.count()) == (3, 1)
    assert school.course.memberships.filter(role="student").count() == 2
    assert not Delivery.objects.filter(status="waiting").exists()


def test_nobody_is_warned_of_an_account_unlike_them(lms, connection):
    assert "already an account" not in launch(lms, Person("new-sub", "Sample Newcomer")).text


def test_the_lms_tab_says_whose_account_pauses_the_roster_and_staff_merge_it(school, lms, mistake, staff):
    tab, duplicate = f"/teach/courses/{school.course.pk}/lms/", mistake.wsgi_request.user.pk
    said = " ".join(browser_of(school.ta).get(tab).text.split())
    assert "is paused, because 1 student is not linked to Canvas: classmate." in said
    (pair,) = staff().context["likely"]
    assert {name: pair[name].pk for name in ("member", "seat")} == the_pair(school)
    assert "<strong>classmate</strong>" in staff(action="preview", **the_pair(school)).text
    staff(action="merge", **the_pair(school))
    assert_merged_into(school.classmate, school, lms)
    assert not User.objects.filter(pk=duplicate).exists()
    assert "is paused" not in browser_of(school.ta).get(tab).text


def test_a_merge_by_staff_touches_no_other_course(school, lms, mistake, staff):
    duplicate = mistake.wsgi_request.user
    for user in (duplicate, school.classmate):
        Membership.objects.create(course=school.other_course, user=user)
    staff(action="merge", **the_pair(school))
    assert_merged_into(duplicate, school, lms)
    assert school.other_course.memberships.filter(role="student").count() == 2


def test_a_place_on_the_roster_is_merged_with_its_number_and_grade(school, lms, staff):
    (place,) = memberships.add_places(school.course, [Listed(email="zoe@example.edu")], school.instructor)
    override(school.problem, place.user, 4)
    zoe = Person("zoe-sub", "Zoë Sample", email="zoe@example.edu")
    page = launch(lms, zoe, **problem_link(school))
    assert "ask them to merge" in page.text
    user = answer(page, account="new").wsgi_request.user
    staff(action="merge", member=place.pk, seat=Seat.objects.get(subject=zoe.subject).pk)
    sweep()
    assert (lms.score(zoe), user.memberships.get().email) == ((4, 10), "zoe@example.edu")
    assert not User.objects.filter(placeholder=True).exists()


def test_a_student_merges_their_own_accounts_with_the_password(school, lms, mistake):
    assert "I already had a Nerode account" in mistake.client.get("/accounts/").text
    for name, password, said in (
        ("classmate", "a guess", "do not match"),
        ("student", PASSWORD, "connected to someone else"),
        ("classmate", PASSWORD, "accounts are merged"),
    ):
        fields = {"username": name, "password": password}
        assert said in mistake.client.post("/accounts/lms/other/", fields, follow=True).text
    assert mistake.client.get("/accounts/tokens/").status_code == 403
    assert_merged_into(school.classmate, school, lms)


def test_an_instructor_who_said_they_were_new_can_still_choose_their_course(school, lms, platform):
    page = answer(launch(lms, GRACE), account="new")
    assert school.course.title not in page.text
    page = answer(with_password(page, "instructor"), connect="", course=school.course.pk, time_zone="UTC")
    assert (Connection.objects.get().course, page.wsgi_request.user) == (school.course, school.instructor)
    assert not User.objects.filter(first_name="Grace").exists()


@pytest.mark.parametrize("by_staff", [False, True])
def test_unlinking_shuts_the_wrong_person_out_and_lets_the_right_one_in(school, lms, staff, by_staff):
    Connection.objects.update(trusts_numbers=True)
    impostor = Person("impostor-sub", "Sample Impostor", number="S666")
    wrong = with_password(launch(lms, impostor, **problem_link(school)), "classmate").client
    override(school.problem, school.classmate, 4)
    sweep()
    unlink = {"unlink": school.classmate.lms_identities.get().pk}
    for browser in (wrong, browser_of(school.student)):
        browser.post("/accounts/lms/", unlink)
    assert school.classmate.lms_identities.exists()
    if by_staff:
        staff(action="unlink", person=Seat.objects.get(subject=impostor.subject).pk)
    else:
        browser_of(school.classmate).post("/accounts/lms/", unlink)
    assert school.classmate.memberships.get().student_number == ""
    assert "not linked to a Nerode account" in launch(lms, impostor).text
    with_password(launch(lms, BOB), "classmate")
    sweep()
    assert lms.score(BOB) == (4, 10)
    assert wrong.get(f"/problems/{school.problem.pk}/").status_code == 404


def test_staff_cannot_unlink_the_only_way_into_an_account(school, mistake, staff):
    assert "no other way into" in staff(action="unlink", person=the_pair(school)["seat"]).text
    assert mistake.wsgi_request.user.lms_identities.exists()


@pytest.mark.parametrize("confirmed", ["on the page", "on a launch"])
def test_a_reset_asks_again_about_a_linked_identity(school, lms, connection, client, mailoutbox, confirmed):
    launched = launch(lms, ADA, **problem_link(school)).client
    client.post("/accounts/reset/", {"email": school.student.email})
    form = client.get(re.search(r"/accounts/reset/\S+", mailoutbox[0].body)[0]).url
    page = client.post(form, {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}, follow=True)
    assert "Is this you in Canvas?" in page.text and "Ada Sample" in page.text
    assert launched.get("/").status_code == 302

    override(school.problem, school.student, 4)
    school.classmate.delete()
    launch(lms, GRACE)
    lms.people["other"] = Person("other")
    sweep()
    assert (lms.score(ADA), len(lms.requests_to("members"))) == (None, 1)
    asked = with_password(launch(lms, ADA), "student")
    assert "was reset" in asked.text and not asked.wsgi_request.user.is_authenticated

    if confirmed == "on the page":
        client.post("/accounts/lms/", {"keep": school.student.lms_identities.get().pk})
    else:
        with_password(asked, "student", NEW_PASSWORD)
    sweep()
    assert (lms.score(ADA), school.student.memberships.get().dropped_at) == ((4, 10), None)
    assert launch(lms, ADA).wsgi_request.user == school.student


def test_the_owner_of_a_suspended_account_takes_it_from_the_earlier_identity(school, lms, connection):
    school.classmate.delete()
    launch(lms, ADA)
    school.student.lms_identities.update(suspended=True)
    assert with_password(launch(lms, BOB), "student").wsgi_request.user == school.student
    assert [seat.subject for seat in Seat.objects.all()] == [BOB.subject]
