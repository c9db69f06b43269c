import jwt
import pytest
import requests

from grader.lms.lti.claims import DEEP_LINKING
from grader.lms.models import Link
from submissions.models import Assignment, Course, Membership, Problem
from tests.grader.lms.steps import ADA, GRACE, answer, launch, override, problem_link, sweep
from tests.support.pages import press
from tests.support.school import REFERENCE
from tests.support.variants import k_of, set_problem

pytestmark = pytest.mark.usefixtures("connection")


def items(lms, page):
    return lms.configuration.validate_deeplinking_resp({"JWT": page.context["token"]})


@pytest.mark.parametrize(("rules", "data"), [("canvas", "opaque"), ("moodle", "left out")])
@pytest.mark.parametrize(("kind", "points"), [("problem", 10), ("assignment", 20)])
def test_the_choice_comes_back_signed_and_opens_for_students(school, lms, kind, points, data):
    school.add_problem("Second", REFERENCE)
    target = getattr(school, kind)
    page = answer(launch(lms, GRACE, deep_link=True), target=f"{kind}-{target.pk}")
    (item,) = items(lms, page)
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == (target.title, points)
    claims = jwt.decode(page.context["token"], options={"verify_signature": False})
    assert (claims["iss"], claims["aud"]) == (lms.client_id, lms.issuer)
    assert claims.get(f"{DEEP_LINKING}data", "left out") == data
    opened = launch(lms, ADA, target=item["custom"]["nerode_target"])
    assert opened.wsgi_request.path == f"/{kind}s/{target.pk}/"


def test_cancelling_returns_no_item(lms):
    assert items(lms, answer(launch(lms, GRACE, deep_link=True), cancel="")) == []


def test_a_student_cannot_choose(lms):
    assert "An instructor has to choose" in launch(lms, ADA, deep_link=True).text


def test_another_courses_work_cannot_be_chosen_or_opened(school, lms):
    foreign = f"assignment-{Assignment.objects.create(course=school.other_course, title='Foreign').pk}"
    assert "token" not in answer(launch(lms, GRACE, deep_link=True), target=foreign).context
    assert "An instructor has to choose" in launch(lms, ADA, target=foreign).text
    assert not Link.objects.exists()


def test_an_instructor_repoints_an_activity_that_was_copied_from_another_course(school, lms):
    answer(launch(lms, GRACE, target="problem-999999"), **problem_link(school))
    assert launch(lms, ADA, target="problem-999999").wsgi_request.path == f"/problems/{school.problem.pk}/"


def test_a_choice_from_an_earlier_tab_does_not_replace_a_later_one_unseen(school, lms):
    stale, fresh = (launch(lms, GRACE, target="problem-999999") for _ in range(2))
    answer(fresh, **problem_link(school))
    conflict = answer(stale, target=f"assignment-{school.assignment.pk}")
    assert conflict.status_code == 409 and Link.objects.get().target == school.problem
    assert conflict.context["sections"][0]["differences"][0].stored.shown == str(school.problem)
    press(conflict.client, conflict, "Make it open")
    assert Link.objects.get().target == school.assignment


@pytest.mark.parametrize(
    ("rules", "points", "maximum"),
    [("moodle", 7.5, 100), ("moodle", 150, 100), ("moodle", 100, 100), ("canvas", 7.5, 7.5)],
)
def test_the_maximum_is_one_that_the_lms_takes_and_scores_say_their_own(school, lms, points, maximum):
    Problem.objects.update(points=points)
    page = answer(launch(lms, GRACE, deep_link=True), **problem_link(school))
    assert "Added" in requests.post(f"{lms.origin}/chosen", {"JWT": page.context["token"]}, timeout=30).text
    assert lms.chosen[0]["lineItem"]["scoreMaximum"] == maximum
    launch(lms, ADA, **problem_link(school))
    override(school.problem, school.student, 3)
    sweep()
    assert lms.score(ADA) == (3, points)


def test_the_activities_of_a_copied_course_find_their_problems_by_title(school, lms):
    copy = Course.objects.create(title=school.course.title, term="Spring 2027")
    Membership.objects.create(course=copy, user=school.instructor, role="instructor")
    original, second = problem_link(school), school.add_problem("Twice", REFERENCE)
    school.assignment = Assignment.objects.create(course=copy, title="Week 1", published=True)
    copied, *_ = (school.add_problem(title, REFERENCE) for title in ("Ends in 1", "Twice", "Twice"))
    page = launch(lms, GRACE, course="c2", link="2", **original)
    assert "Sample course (Spring 2027)" in page.text and "For a new term" in page.text
    answer(page, connect="", course=copy.pk, time_zone="UTC")
    assert launch(lms, ADA, course="c2", link="2", **original).wsgi_request.path == f"/problems/{copied.pk}/"
    assert "has to choose" in launch(lms, ADA, course="c2", link="3", target=f"problem-{second.pk}").text


@pytest.mark.parametrize("kind", ["problem", "assignment"])
def test_nothing_of_an_exams_problem_is_in_the_link_or_the_launch_until_it_is_started(school, lms, kind):
    school.set_policy(time_limit_minutes=30)
    Problem.objects.update(statement="A secret statement.")
    target = f"{kind}-{getattr(school, kind).pk}"
    (item,) = items(lms, answer(launch(lms, GRACE, deep_link=True), target=target))
    assert item["title"].startswith("Week 1") and "Ends in 1" not in str(item)
    page = launch(lms, ADA, target=target)
    assert "Ends in 1" not in page.text and "A secret statement." not in page.text
    assert not school.assignment.sittings.exists()
    press(page.client, page, "Start")
    assert "Ends in 1" in launch(lms, ADA, target=target).text


def test_a_launch_shows_the_students_own_variant(school, lms):
    problem = set_problem(school)
    taken = {k_of(problem, each) for each in (school.classmate, school.enrol("third"))}
    page = launch(lms, ADA, target=f"problem-{problem.pk}").text
    shown = {k for k in (2, 3, 5) if f"a multiple of {k}." in page}
    assert shown == {k_of(problem, school.student)} == {2, 3, 5} - taken
