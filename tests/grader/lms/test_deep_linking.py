import jwt
import pytest

from grader.lms.lti.claims import DEEP_LINKING
from grader.lms.models import Link
from submissions.models import Assignment
from tests.grader.lms.steps import ADA, GRACE, answer, launch, problem_link
from tests.support.school import REFERENCE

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
