import json
from dataclasses import replace

import pytest
from django.db.models import F

from grader.lms.delivery import log, sender
from grader.lms.lti import roster
from grader.lms.models import Delivery, Seat
from submissions.models import Membership, Role
from submissions.people import classlist, memberships
from tests.grader.lms.steps import ADA, GRACE, launch, override, problem_link, sweep
from tests.support.lms import INSTRUCTOR, LEARNER, TEST_USER, Person
from tests.support.pages import form_with, press
from tests.support.school import RIGHT


@pytest.fixture
def sync(school, lms, connection, client, monkeypatch):
    """Presses the button, and returns the delivery as it ended."""
    monkeypatch.setattr(sender, "_TURN_SECONDS", 600)
    launch(lms, GRACE, client, **problem_link(school))
    launch(lms, ADA)

    def sync():
        client.post(f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/", {"action": "sync"})
        sweep()
        return Delivery.objects.get(kind="roster")

    return sync


def add_students(lms, count):
    lms.people |= {f"s{n}": Person(f"s{n}", f"Sample Number{n}") for n in range(count)}


def students(school):
    return Membership.objects.filter(course=school.course, role="student", dropped_at=None)


@pytest.mark.parametrize(("rules", "pages"), [("canvas", 3), ("moodle", 2)])
def test_every_page_is_read(school, lms, sync, pages):
    add_students(lms, 101)
    assert sync().outcome == "102 students."
    assert (students(school).count(), len(lms.requests_to("members"))) == (103, pages)


def test_a_page_longer_than_asked_for_is_read_whole(school, lms, sync, monkeypatch):
    monkeypatch.setattr(roster, "MEMBERS_A_TRY", 2)
    members = [
        {"user_id": n, "roles": ["Learner"], "status": "Inactive" if n == 4 else "Active"} for n in range(6)
    ]
    lms.faults["members"] = [(200, {}, json.dumps({"members": members}).encode())] * 3
    assert sync().outcome.startswith("5 students.")


def test_those_who_left_are_dropped_and_come_back_with_their_grades(school, lms, sync):
    override(school.problem, school.student, 6)
    add_students(lms, 1)
    del lms.people[ADA.subject]
    assert sync().outcome == "1 student. 1 dropped."
    assert not students(school).filter(user=school.student).exists()
    assert students(school).filter(user=school.classmate).exists()  # The LMS never knew them.
    lms.people[ADA.subject] = ADA
    sync()
    sweep()
    assert (students(school).count(), lms.score(ADA)) == (3, (6, 10))


@pytest.mark.parametrize(
    ("headers", "body", "status"),
    [
        ({}, {"members": []}, "delivered"),
        ({}, {"members": [{"user_id": "s", "roles": ["Learner"]}, {"roles": 5}]}, "failed"),
        ({}, {"members": "none"}, "failed"),
        ({}, [], "failed"),
        ({"Link": '<https://other.example/members>; rel="next"'}, {"members": []}, "failed"),
    ],
)
def test_a_doubtful_roster_drops_nobody(school, lms, sync, headers, body, status, monkeypatch):
    monkeypatch.setattr("grader.lms.outbound.resolve", lambda host, port: ["127.0.0.1"])
    lms.faults["members"] = [(200, headers, json.dumps(body).encode())]
    assert sync().status == status
    assert not Membership.objects.exclude(dropped_at=None).exists()


def test_pages_without_end_are_given_up_on(lms, sync, monkeypatch):
    monkeypatch.setattr(roster, "MAX_TRIES", 3)
    lms.faults["members"] = [(200, {"Link": "<members>; rel=next"}, b'{"members": []}')] * 5
    assert "over 3 pages" in sync().outcome


def test_a_sync_resumes_at_the_page_that_failed(school, lms, sync):
    add_students(lms, 50)
    lms.faults["members"] = [None, 500]
    assert sync().status == "pending"
    Delivery.objects.update(due_at=F("updated_at"))
    sweep()
    assert (students(school).count(), len(lms.requests_to("members"))) == (52, 3)


def test_a_likeness_counts_only_once_an_instructor_confirms_it(school, lms, sync, client, connection):
    twin = lms.people["twin"] = Person("twin", "Sample Twin", email=school.classmate.email.upper())
    override(school.problem, school.classmate, 6)
    sync()
    sweep()
    assert (students(school).count(), lms.score(twin)) == (2, None)
    assert "Sample Twin" in client.get(f"/teach/courses/{school.course.pk}/lms/").text
    fields = {"action": "confirm", "seat": Seat.objects.get(confirmed=False).pk}
    client.post(f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/", fields)
    sweep()
    assert lms.score(twin) == (6, 10)
    assert launch(lms, twin).wsgi_request.user == school.classmate


def test_an_instructors_launch_fetches_the_roster_unless_accounts_await_connecting(school, lms, connection):
    launch(lms, GRACE)
    assert not Delivery.objects.exists()
    launch(lms, ADA)
    school.classmate.delete()
    for _ in range(2):
        launch(lms, GRACE)
        sweep()
    assert len(lms.requests_to("members")) == 1


def role_of(user):
    return user.memberships.get().role


@pytest.mark.parametrize("rules", ["moodle"])
def test_a_non_editing_teacher_does_not_flip(school, lms, sync, client, connection):
    teacher = Person(ADA.subject, roles=[INSTRUCTOR], edits=False)
    lms.people["other"] = Person("other")

    def roles_over_two_rounds():
        seen = set()
        for step in (lambda: launch(lms, teacher), sync) * 2:
            step()
            seen.add(role_of(school.student))
        return seen

    assert roles_over_two_rounds() == {Role.INSTRUCTOR}
    memberships.change_role(school.student.memberships.get(), Role.TA, school.instructor)
    assert roles_over_two_rounds() == {Role.TA}
    launch(lms, ADA)
    assert role_of(school.student) == Role.TA
    fields = {"follow": Seat.objects.get(subject=ADA.subject).pk}
    client.post(f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/people/", fields)
    launch(lms, ADA)
    sweep()
    assert role_of(school.student) == Role.STUDENT


def test_a_launch_takes_back_what_only_the_roster_gave(school, lms, sync):
    lms.people[ADA.subject] = Person(ADA.subject, roles=[INSTRUCTOR])
    sync()
    lms.people[ADA.subject] = ADA
    sync()
    assert role_of(school.student) == Role.INSTRUCTOR
    launch(lms, ADA)
    assert role_of(school.student) == Role.STUDENT


def test_a_dropped_ta_does_not_come_back_as_staff_by_enrolling(school, lms, sync):
    memberships.change_role(school.student.memberships.get(), Role.TA, school.instructor)
    memberships.drop(school.student.memberships.get(), school.instructor)
    sync()
    assert school.student.memberships.get().dropped_at
    launch(lms, ADA)
    assert students(school).filter(user=school.student).exists()


def test_canvass_test_student_can_hand_in_and_is_no_part_of_the_class(school, lms, sync):
    user = launch(
        lms, Person("t", "Test Student", [LEARNER, TEST_USER]), **problem_link(school)
    ).wsgi_request.user
    school.hand_in(RIGHT, user)
    assert sync().outcome == "1 student."
    assert user.memberships.get().dropped_at is None
    assert user.pk not in {*classlist.enrolled_ids(school.course), *classlist.students(school.course)}
    assert not log.needing_attention(school.course).exists()


def test_a_concluded_course_drops_nobody(school, lms, sync):
    lms.concluded = True
    assert "Nobody was dropped" in sync().outcome
    assert students(school).count() == 2


moodle = pytest.mark.parametrize("rules", ["moodle"])
TEACHER = Person(ADA.subject, roles=[INSTRUCTOR])


@moodle
def test_staff_are_dropped_only_if_the_roster_once_listed_them(school, lms, sync):
    add_students(lms, 1)
    administrator = replace(TEACHER, enrolled=False)
    for person, listed, dropped in (
        (administrator, administrator, False),
        (TEACHER, TEACHER, False),
        (TEACHER, administrator, True),
        (administrator, administrator, False),
    ):
        launch(lms, person)
        lms.people[ADA.subject] = listed
        sync()
        assert bool(school.student.memberships.get().dropped_at) == dropped


@moodle
@pytest.mark.parametrize("enrolled", [True, False])
def test_switching_role_shows_the_students_page_and_demotes_nobody(school, lms, sync, enrolled):
    teacher = replace(TEACHER, enrolled=enrolled)
    add_students(lms, 1)
    launch(lms, teacher)
    page = launch(lms, teacher, switched_role=True, **problem_link(school))
    assert page.wsgi_request.path == f"/problems/{school.problem.pk}/"
    school.hand_in(RIGHT)
    for step in (sweep, sync):
        step()
        assert (role_of(school.student), school.student.memberships.get().dropped_at) == (
            Role.INSTRUCTOR,
            None,
        )
    assert not lms.requests_to("scores")


@moodle
def test_a_real_demotion_is_followed_even_while_the_roster_is_paused(school, lms, sync):
    add_students(lms, 1)
    launch(lms, TEACHER)
    launch(lms, ADA)
    sweep()
    assert (role_of(school.student), students(school).count()) == (Role.STUDENT, 2)
    launch(lms, TEACHER)
    assert role_of(school.student) == Role.INSTRUCTOR


@moodle
@pytest.mark.parametrize("had_a_roster", [False, True])
def test_without_a_roster_switching_role_neither_demotes_nor_signs_in(
    school, lms, connection, client, had_a_roster
):
    lms.offers_a_roster = had_a_roster
    launch(lms, TEACHER)
    lms.offers_a_roster = False
    page = launch(lms, TEACHER, switched_role=True, **problem_link(school))
    assert "Are you a student now?" in page.text
    assert page.client.get(f"/teach/courses/{school.course.pk}/").url.startswith("/accounts/login/")
    assert role_of(school.student) == Role.INSTRUCTOR

    client.force_login(school.instructor)
    tab = f"/teach/courses/{school.course.pk}/lms/"
    assert "is still on the staff here" in client.get(tab).text
    assert launch(lms, TEACHER, **problem_link(school)).wsgi_request.path.startswith("/teach/")
    assert "is still on the staff here" not in client.get(tab).text


@moodle
def test_without_a_roster_whoever_was_demoted_enters_only_as_a_student(school, lms, connection):
    lms.offers_a_roster = False
    launch(lms, TEACHER)
    for _ in range(2):  # Being asked once settles nothing.
        page = launch(lms, ADA, **problem_link(school))
    page = press(page.client, page, "Become a student", follow=True)
    assert page.wsgi_request.path == f"/problems/{school.problem.pk}/"
    assert role_of(school.student) == Role.STUDENT
    school.hand_in(RIGHT)
    sweep()
    assert lms.score(ADA) == (10, 10)
    assert launch(lms, ADA, **problem_link(school)).wsgi_request.user == school.student
    launch(lms, TEACHER)
    assert role_of(school.student) == Role.INSTRUCTOR


@pytest.mark.parametrize(
    ("rules", "staff", "by_hand", "role"),
    [
        ("canvas", TEACHER, False, Role.STUDENT),
        ("moodle", TEACHER, True, Role.INSTRUCTOR),
        ("moodle", GRACE, False, Role.INSTRUCTOR),
    ],
)
def test_nobody_is_asked_whose_role_is_not_in_doubt(school, lms, connection, staff, by_hand, role):
    lms.offers_a_roster = False
    user = launch(lms, staff).wsgi_request.user
    user.memberships.update(role_set_by_hand=by_hand)
    assert launch(lms, staff, switched_role=True).wsgi_request.user == user
    assert role_of(user) == role


@moodle
def test_whoever_turns_out_to_be_staff_leaves_no_failed_score(school, lms, connection):
    launch(lms, TEACHER, switched_role=True, **problem_link(school))
    school.hand_in(RIGHT)
    sweep()
    assert Delivery.objects.get(kind="score").status == "failed"
    launch(lms, TEACHER)
    sweep()
    assert not Delivery.objects.filter(kind="score").exists()


@moodle
def test_moodles_escaped_names_are_read_as_they_were_typed(school, lms, sync):
    lms.people["x"] = Person("x", "Jo <R&D> Smith&Sons")
    sync()
    assert "Jo <R&D> Smith&Sons" in {student.name for student in classlist.students(school.course).values()}


@pytest.mark.parametrize("button", ["Fetch the roster", "Send all again"])
def test_a_side_button_keeps_the_ticks_and_matches_nobody(school, lms, sync, client, button):
    lms.people["twin"] = Person("twin", "Sample Twin", email=school.classmate.email)
    sync()
    page = f"/teach/courses/{school.course.pk}/lms/"
    for ticked in (False, True):
        seat = str(Seat.objects.get(confirmed=False).pk) if ticked else None
        assert press(client, page, button, seat=seat).url == page
        sweep()
        assert ("seat" in form_with(client.get(page), "Match").values) == ticked
    press(client, page, "Match")
    assert not Seat.objects.filter(confirmed=False).exists()


def test_a_row_s_button_keeps_what_is_chosen_in_the_lists(school, lms, sync, client, connection):
    memberships.change_role(school.student.memberships.get(), Role.TA, school.instructor)
    page = f"/teach/courses/{school.course.pk}/lms/connections/{connection.pk}/people/"
    chosen = {
        "member": school.classmate.memberships.get().pk,
        "person": Seat.objects.get(subject=GRACE.subject).pk,
    }
    assert press(client, page, "Follow", **chosen).url == page
    assert not school.student.memberships.get().role_set_by_hand
    shown = form_with(client.get(page), "Unlink").values
    assert {name: int(shown[name][0]) for name in chosen} == chosen
