"""What the LMS really holds, read back and compared with what it was sent."""

import pytest

from grader.lms.delivery import log, sender
from grader.lms.lti import results
from grader.lms.models import Delivery, Link
from submissions.models import Problem
from tests.grader.lms.steps import ADA, GRACE, launch, let_pass, override, problem_link, sweep
from tests.support.lms import AGS_SCOPE, Cell, Person
from tests.support.pages import press

both = pytest.mark.parametrize("rules", ["canvas", "moodle"])
moodle = pytest.mark.parametrize("rules", ["moodle"])


@pytest.fixture(autouse=True)
def _launched(school, lms, connection, client, monkeypatch):
    monkeypatch.setattr(sender, "_TURN_SECONDS", 600)
    launch(lms, ADA, **problem_link(school))
    client.force_login(school.instructor)


@pytest.fixture
def tab(school):
    return f"/teach/courses/{school.course.pk}/lms/"


@pytest.fixture
def give(school):
    """Her score's row, a minute after she was given these points."""

    def give(points):
        override(school.problem, school.student, points)
        sweep()
        let_pass(results.AFTER_A_SCORE)
        sweep()
        return Delivery.objects.get(kind="score")

    return give


@pytest.fixture
def compare(school, client, tab):
    def compare():
        press(client, tab, "Compare")
        sweep()
        return [row.outcome for row in log.needing_attention(school.course)]

    return compare


@both
def test_a_score_that_the_lms_rescaled_and_rounded_agrees(lms, give, client, tab):
    Problem.objects.update(points=7)
    lms.maximum = 100
    assert (give(3).status, lms.shown(ADA), len(lms.requests_to("results"))) == ("delivered", 42.85714, 1)
    assert "Out of 100 there. Compared with the LMS on" in client.get(tab).text


@moodle
def test_a_score_that_was_cut_to_the_maximum_is_listed(give, client, tab):
    assert give(12).status == "mismatch"
    assert "The LMS holds 10 / 10. It cut" in client.get(f"{tab}deliveries/?status=attention").text
    assert give(9).status == "delivered"


@moodle
def test_an_overridden_cell_is_listed_until_it_is_released(lms, give, compare):
    lms.enter(ADA, None)
    assert "holds no grade" in give(8).outcome
    lms.enter(ADA, 3)
    assert "holds 3 / 10" in give(9).outcome and "Untick Overridden" in compare()[0]
    lms.gradebook["1", ADA.subject].overridden = False
    assert compare() == []


@both
def test_a_grade_that_only_the_lms_has_is_listed_and_never_erased(lms, compare, client, tab):
    lms.enter(ADA, 7.7)
    assert "holds 7.7 / 10, and nothing counts here" in compare()[0]
    press(client, tab, "Send all again")
    sweep()
    assert not lms.requests_to("scores")
    lms.enter(ADA, 0)
    assert compare() == [] and not Delivery.objects.filter(kind="score").exists()


def test_a_dismissed_difference_stays_dismissed(lms, compare, client, tab):
    lms.enter(ADA, 7)
    compare()
    press(client, f"{tab}deliveries/", "Dismiss")
    press(client, tab, "Send all again")
    assert (compare(), lms.shown(ADA)) == ([], 7)


def test_every_page_is_read(lms, give):
    for number in range(60):
        lms.enter(Person(f"s{number}"), 5)
    assert (give(8).status, len(lms.requests_to("results"))) == ("delivered", 2)


def test_a_score_that_is_sent_between_two_pages_is_compared_in_the_next_reading(school, lms, give, compare):
    give(3)
    lms.gradebook |= {("1", f"s{number}"): Cell((5, 10)) for number in range(60)}
    lms.faults["results"] = [None, 500]
    compare()
    assert give(8).status == "delivered"
    assert Delivery.objects.get(kind="results").status == "pending"


def test_an_lms_that_allows_no_reading_still_gets_its_scores_and_alarms_nobody(
    school, lms, give, client, tab
):
    lms.refused_scopes = {f"{AGS_SCOPE}result.readonly", f"{AGS_SCOPE}lineitem"}
    assert "may have cut it" in give(12).outcome
    asked = len(lms.requests_to("token"))
    assert (give(4).status, lms.shown(ADA), len(lms.requests_to("token"))) == ("delivered", 4, asked)
    assert (Link.objects.get().maximum, log.counts()) == (10, (0, 0))
    assert "does not let Nerode read grades" in client.get(tab).text


@pytest.mark.parametrize("body", [b"<html>", b"{}", b"[5]", b'[{"userId": "ada-sub", "resultScore": 1e999}]'])
def test_an_answer_that_is_no_list_of_results_marks_nothing(lms, give, body):
    lms.faults["results"] = [(200, {}, body)]
    assert give(8).status == "delivered"
    assert Delivery.objects.get(kind="results").status == "failed"


def test_an_instructors_launch_learns_the_columns_maximum(school, lms):
    lms.maximum = 12.5
    launch(lms, GRACE, **problem_link(school))
    sweep()
    assert Link.objects.get().maximum == 12.5


def test_partial_credit_is_incomplete_once_staff_say_how_canvas_grades(lms, give, client, tab):
    lms.pass_fail = True
    give(4)
    assert lms.shown(ADA) == 10
    press(client, tab, "Send full marks or 0")
    sweep()
    assert lms.shown(ADA) == 0
    assert (give(10).status, lms.shown(ADA)) == ("delivered", 10)
