"""Which account and which course a launch leads to, and how far it reaches."""

from copy import deepcopy
from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from grader.lms.lti.claims import course_role
from grader.lms.models import Connection, Delivery, Handshake, Identity, Seat
from submissions.coursework.problems import save_problem
from submissions.models import Course, Grade, Membership, Role, User
from tests.grader.lms.steps import ADA, GRACE, answer, launch, override, problem_link, sweep
from tests.support.lms import INSTRUCTOR, LEARNER, VOCABULARY, Person, SampleLms
from tests.support.pages import form_with
from tests.support.school import PASSWORD, RIGHT

NEWCOMER = Person("new-sub", "Zoë van Sample", email="zoe@example.edu", number="S42")


def with_password(page, username, password=PASSWORD):
    return answer(page, account="existing", username=username, password=password)


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        ([LEARNER], Role.STUDENT),
        (["Learner"], Role.STUDENT),
        (["Instructor"], Role.INSTRUCTOR),
        ([INSTRUCTOR, f"{VOCABULARY}membership/Instructor#TeachingAssistant"], Role.TA),
        ([f"{VOCABULARY}membership#ContentDeveloper", f"{VOCABULARY}institution/person#Student"], None),
        ([f"{VOCABULARY}membership/Learner#Instructor"], Role.STUDENT),
        ([LEARNER, f"{VOCABULARY}membership/Learner#Instructor"], Role.STUDENT),
        ([f"{VOCABULARY}membership/Instructor#Lecturer"], Role.INSTRUCTOR),
        ([f"{VOCABULARY}membership/Mentor#Learner", f"{VOCABULARY}membership/Manager#Grader"], None),
        (["https://other.example/membership#Instructor"], None),
    ],
)
def test_roles(roles, role):
    assert course_role(roles) == role


def test_an_instructors_first_launch_makes_a_course_and_then_students_walk_in(school, lms, platform):
    assert "not set up yet" in launch(lms, NEWCOMER).text
    page = answer(launch(lms, GRACE, graded=False), account="new")
    assert "become an instructor of a new course too" in page.text
    page = answer(page, connect="", time_zone="Europe/Paris")
    course = Connection.objects.get().course
    assert (course.title, course.time_zone) == ("Theory of Computation", "Europe/Paris")
    assert page.wsgi_request.path == f"/teach/courses/{course.pk}/"

    student = launch(lms, NEWCOMER, graded=False).wsgi_request.user
    assert (str(student), student.email, student.has_usable_password()) == (
        "Zoë van Sample",
        NEWCOMER.email,
        False,
    )
    member = student.memberships.get()
    assert (member.course, member.role, member.student_number, member.lms_id) == (
        course,
        "student",
        "S42",
        "",
    )
    assert launch(lms, NEWCOMER, graded=False).wsgi_request.user == student


def test_an_instructor_connects_an_existing_course_with_their_password(school, lms, platform):
    page = with_password(launch(lms, GRACE), "instructor", "wrong")
    assert "do not match" in page.text
    page = answer(with_password(page, "instructor"), connect="", course=school.course.pk, time_zone="UTC")
    assert (Connection.objects.get().course, page.wsgi_request.user) == (school.course, school.instructor)


def test_a_shared_email_address_never_merges_accounts(school, lms, connection):
    User.objects.update(email_verified=True)
    page = launch(lms, Person("new-sub", "Sample Twin", email=school.classmate.email), graded=False)
    assert "first visit" in page.text
    user = answer(page, account="new").wsgi_request.user
    assert (user != school.classmate, user.email) == (True, "")


def test_a_student_keeps_their_work_by_signing_in_once(school, lms, connection):
    assert "already connected" in with_password(launch(lms, NEWCOMER), "student").text
    assert with_password(launch(lms, NEWCOMER), "classmate").wsgi_request.user == school.classmate
    assert launch(lms, NEWCOMER).wsgi_request.user == school.classmate
    school.classmate.refresh_from_db()
    assert (school.classmate.email, school.classmate.first_name) == ("classmate@example.edu", "")


def test_a_student_number_identifies_only_where_trusted_and_unambiguous(school, lms, connection):
    school.classmate.memberships.update(student_number="S42")
    assert "first visit" in launch(lms, NEWCOMER).text
    Connection.objects.update(trusts_numbers=True)
    twin = school.enrol("twin")
    twin.memberships.update(student_number="S42")
    assert "first visit" in launch(lms, NEWCOMER).text
    twin.delete()
    assert launch(lms, NEWCOMER).wsgi_request.user == school.classmate


def test_the_same_subject_under_another_client_id_is_someone_else(school, lms, connection, settings):
    with SampleLms("canvas", settings.NERODE_URL, "other-client") as other:
        settings.NERODE_OUTBOUND_ALLOWED_HOSTS += [other.host]
        other.register(school.other_instructor).connections.create(
            context_id="c1", course=school.other_course
        )
        user = launch(other, ADA, graded=False).wsgi_request.user
    assert user != school.student
    assert user.memberships.get().course == school.other_course


def test_a_launch_changes_a_role_that_nobody_set_by_hand(school, lms, connection):
    launch(lms, ADA)
    for roles, role in (([INSTRUCTOR], Role.INSTRUCTOR), ([LEARNER], Role.STUDENT)):
        launch(lms, Person(ADA.subject, roles=roles))
        assert school.student.memberships.get().role == role


def test_grades_follow_a_role_that_the_lms_changes(school, lms, connection):
    override(school.problem, school.student, 7)
    launch(lms, Person(ADA.subject, roles=[INSTRUCTOR]), **problem_link(school))
    assert not Grade.objects.exists()
    school.problem.points = 20
    save_problem(school.problem, None, school.instructor)
    launch(lms, ADA, **problem_link(school))
    sweep()
    assert (Grade.objects.get().out_of, lms.score(ADA)) == (20, (7, 20))


def test_trying_the_student_view_does_not_cost_a_course_its_instructor(school, lms, connection):
    launch(lms, GRACE)
    launch(lms, Person(GRACE.subject, roles=[LEARNER]))
    assert school.instructor.memberships.get().role == Role.INSTRUCTOR


def test_a_launch_reaches_nothing_of_the_account_outside_the_lmss_courses(school, lms, connection):
    """The registration's owner can make it vouch for the student, who also teaches another course."""
    Membership.objects.create(course=school.other_course, user=school.student, role=Role.INSTRUCTOR)
    User.objects.filter(pk=school.student.pk).update(can_teach=True, is_superuser=True)
    browser = launch(lms, ADA).client
    assert school.other_course.title not in browser.get("/").text
    closed = {
        f"/teach/courses/{school.other_course.pk}/": 404,
        f"/join/{school.other_course.join_code}/": 403,
        **dict.fromkeys(("/accounts/tokens/", "/accounts/password/", "/teach/lms/", "/teach/"), 403),
    }
    assert {path: browser.get(path).status_code for path in closed} == closed
    assert [browser.get(path).status_code for path in ("/workbench/", "/accounts/")] == [200, 200]
    browser.post("/accounts/login/", {"username": "student", "password": PASSWORD})
    assert {browser.get(path).status_code for path in closed} <= {200, 302}


def test_a_launch_reaches_only_the_courses_in_which_the_lms_has_seated_the_person(school, lms):
    """One course's instructor can match an LMS user with their student, who teaches another course."""
    platform = lms.register(User.objects.create_superuser("operator"))
    for context, course in (("c1", school.course), ("c2", school.other_course)):
        platform.connections.create(context_id=context, course=course)
    platform.identities.create(subject=ADA.subject, user=school.student)
    Membership.objects.create(course=school.other_course, user=school.student, role=Role.TA)
    browser, other_course = launch(lms, ADA).client, f"/teach/courses/{school.other_course.pk}/"
    assert browser.get(other_course).status_code == 404
    launch(lms, ADA, browser, course="c2")
    assert browser.get(other_course).status_code == 200
    assert browser.get(f"/problems/{school.problem.pk}/").status_code == 200


def test_a_launch_in_a_tab_does_not_narrow_a_password_sign_in(school, lms, connection, client):
    client.force_login(school.instructor)
    launch(lms, GRACE, client)
    assert client.get("/teach/lms/").status_code == 200


def test_an_instructors_registration_cannot_be_connected_to_anothers_course(school, lms, platform):
    page = with_password(launch(lms, GRACE), "other-instructor")
    assert school.other_course.title not in page.text
    answer(page, connect="", course=school.other_course.pk, time_zone="UTC")
    assert not school.other_course.lms_connections.exists()


def test_the_operators_registration_serves_every_instructor_and_adds_nobody(school, lms):
    lms.register(User.objects.create_superuser("operator"))
    page = with_password(launch(lms, GRACE), "other-instructor")
    answer(page, connect="", course=school.other_course.pk, time_zone="UTC")
    answer(launch(lms, GRACE, course="c2"), connect="", course="", time_zone="UTC")
    connected = Course.objects.filter(lms_connections__isnull=False)
    assert [course.memberships.get().user for course in connected] == [school.other_instructor] * 2


def test_a_registration_stops_serving_a_course_that_its_owner_leaves(school, lms, connection):
    browser = launch(lms, ADA).client
    school.instructor.memberships.update(role=Role.TA)
    assert browser.get(f"/problems/{school.problem.pk}/").status_code == 404
    assert "no longer an instructor" in launch(lms, ADA).text


def test_a_switched_off_account_cannot_launch(school, lms, connection):
    User.objects.filter(pk=school.student.pk).update(is_active=False)
    assert launch(lms, ADA, Client()).status_code == 403


def test_erasing_a_student_erases_what_the_lms_app_holds_on_them(school, lms, connection):
    launch(lms, ADA, **problem_link(school))
    school.hand_in(RIGHT)
    sweep()
    assert Delivery.objects.exists()
    school.student.submissions.all().delete()
    school.student.memberships.all().delete()
    assert not Delivery.objects.filter(kind="score").exists() and not Seat.objects.exists()
    school.student.delete()
    assert not Identity.objects.filter(subject=ADA.subject).exists()


def test_both_clicks_of_a_double_click_on_connect_land_on_the_course(school, lms, platform):
    page = answer(launch(lms, GRACE, graded=False), account="new")
    form, browser, courses = form_with(page, "Connect"), page.client, Course.objects.count()
    cookies = deepcopy(browser.cookies)

    def click():
        browser.cookies = deepcopy(cookies)  # The browser drops the earlier reply.
        return form.send(browser, "Connect", follow=True)

    landed = [click().wsgi_request.path, click().wsgi_request.path]
    assert landed == [f"/teach/courses/{Connection.objects.get().course_id}/"] * 2
    assert Course.objects.count() == courses + 1
    assert form.send(Client(), "Connect").status_code == 403
    Handshake.objects.update(expires_at=F("expires_at") - timedelta(seconds=10))
    assert "already been used" in click().text


def test_signing_in_outdates_neither_a_second_click_on_connect_nor_another_tab(school, lms, platform):
    browser = Client(enforce_csrf_checks=True)
    first = form_with(launch(lms, GRACE, browser, graded=False), "Continue").send(browser, "Continue")
    other_tab = launch(lms, GRACE, browser, course="c2", graded=False)
    pages = (first, first, other_tab)
    landed = [form_with(page, "Connect").send(browser, "Connect").url for page in pages]
    one, two = (f"/teach/courses/{each.course_id}/" for each in Connection.objects.order_by("context_id"))
    assert landed == [one, one, two]


def test_a_second_tab_is_told_which_course_the_first_connected(school, lms, platform):
    first = with_password(launch(lms, GRACE, graded=False), "instructor")
    second = launch(lms, GRACE, first.client, graded=False)
    answer(first, connect="", course=school.course.pk, time_zone="UTC")
    assert f"is connected to “{school.course.title}”" in answer(second, connect="", time_zone="UTC").text


@pytest.mark.parametrize("origin", ["https://elsewhere.example", "null"])
def test_another_site_cannot_answer_a_launchs_questions(school, lms, platform, settings, origin):
    page = answer(launch(lms, GRACE, graded=False), account="new")
    for sent_from, status, connections in ((origin, 403, 0), (settings.NERODE_URL, 302, 1)):
        page.client.defaults["HTTP_ORIGIN"] = sent_from
        assert form_with(page, "Connect").send(page.client, "Connect").status_code == status
        assert Connection.objects.count() == connections
