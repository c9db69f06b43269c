"""Staff's pages for submissions, overrides, the queue, regrades and the audit log."""

import pytest
from django.urls import reverse

from submissions.grades import attention
from submissions.models import Override, Regrade
from submissions.work import jobs, regrades
from tests.support.classwork import (
    CONTAINS_1,
    ENDS_IN_0,
    drop,
    hand_in_failed,
    hand_in_undecided,
    points,
    revise,
    work_on,
)
from tests.support.pages import press
from tests.support.school import REFERENCE, RIGHT, UNREADABLE, WRONG


@pytest.fixture(autouse=True)
def signed_in(school, client):
    revise(school, REFERENCE)
    client.force_login(school.ta)


def url(name, *objects):
    return reverse(f"teach:{name}", args=[one.pk for one in objects])


def override(client, school, **fields):
    page = url("grade", school.problem, school.student)
    return press(client, page, "Save", follow=True, **{"points": "", "comment": "", **fields})


def queued(client, school):
    return list(client.get(url("queue", school.course)).context["page"])


def test_the_list_of_submissions_is_the_classs_and_can_be_narrowed(school, client):
    wrong, right = school.hand_in(WRONG), school.hand_in(RIGHT)
    unreadable = school.hand_in(UNREADABLE, school.classmate)
    school.hand_in(RIGHT, school.ta)

    def listed(**query):
        return list(client.get(url("problem_submissions", school.problem), query).context["submissions"])

    assert listed() == [unreadable, right, wrong]
    assert listed(verdict="incorrect") == [wrong]
    assert listed(counted="on") == [right]
    assert listed(q="classm") == [unreadable]


def test_a_students_page_links_every_attempt_and_outlasts_dropping(school, client):
    attempts = [school.hand_in(content) for content in (UNREADABLE, WRONG, RIGHT)]
    drop(school.student)
    page = client.get(url("student", school.course, school.student))
    assert all(url("submission", attempt) in page.text for attempt in attempts)
    assert (page.context["total"], "Dropped" in page.text) == (10, True)


@pytest.mark.parametrize("person", ["stranger", "instructor", "other_instructor"])
def test_only_the_courses_students_have_a_page_or_can_be_given_points(school, client, person):
    other = getattr(school, person)
    assert client.get(url("student", school.course, other)).status_code == 404
    assert client.post(url("grade", school.problem, other), {"points": 1}).status_code == 404


def test_staff_see_the_full_report_and_the_file_as_text(school, client):
    school.problem.reveal = "verdict"
    school.problem.save()
    page = client.get(url("submission", school.hand_in(WRONG.replace(b'"p"', b'"<i>p"'))))
    assert page.context["report"]["witness"] == "10"
    assert "&lt;i&gt;p" in page.text
    assert "<i>p" not in page.text


def test_every_result_of_an_answer_can_be_seen_with_its_standing(school, client):
    answer = school.hand_in(WRONG)
    revise(school, CONTAINS_1)
    regrade = work_on(regrades.start(school.problem, school.instructor))
    page = client.get(url("submission", answer))
    assert (page.context["report"]["verdict"], "Preview only" in page.text) == ("incorrect", True)
    regrades.apply(regrade, school.instructor)
    work_on(regrade)
    page = client.get(url("submission", answer))
    assert (page.context["report"]["verdict"], "Replaced" in page.text) == ("correct", True)
    earlier = client.get(url("submission", answer), {"result": answer.result_id})
    assert earlier.context["report"]["verdict"] == "incorrect"
    foreign = school.hand_in(UNREADABLE, school.classmate).result_id
    assert (
        client.get(url("submission", answer), {"result": foreign}).context["report"]["verdict"] == "correct"
    )


def test_an_override_is_set_logged_and_removed(school, client):
    school.hand_in(RIGHT)
    override(client, school, points="0", comment="Copied from the board.")
    assert points(school) == {"student": 0}
    override(client, school, points="", comment="Copied from the board.")
    assert points(school) == {"student": 10}
    override(client, school)
    assert not Override.objects.exists()
    log = client.get(url("audit", school.course), {"q": "student ta"}).context["page"]
    assert [entry.description for entry in log][::-1] == [
        "Overrode “Ends in 1”: from 10 to 0.",
        "Commented on “Ends in 1”: Copied from the board.",
        "Removed the override on “Ends in 1”: from 0 to 10.",
        "Removed the comment on “Ends in 1”.",
    ]


@pytest.mark.parametrize("bad", ["-1", "1.234", "NaN", "1e9", "seven"])
def test_bad_points_are_refused_and_the_comment_is_not_lost(school, client, bad):
    page = override(client, school, points=bad, comment="A long comment")
    assert "points" in page.context["form"].errors
    assert "A long comment" in page.text
    assert not Override.objects.exists()


def test_extra_credit_is_allowed_with_a_warning(school, client):
    assert "more than the problem" in override(client, school, points="12").text
    assert points(school) == {"student": 12}


def test_saving_returns_only_to_a_page_of_ours(school, client):
    here = url("grade", school.problem, school.student)
    assert client.post(here, {"next": "/teach/"}).url == "/teach/"
    assert client.post(here, {"next": "//example.com/"}).url == here


def test_the_queue_holds_the_classs_undecided_and_failed_answers(school, client):
    waiting = [hand_in_undecided(school), hand_in_failed(school)]
    school.hand_in(WRONG)
    hand_in_undecided(school, school.ta)
    hand_in_undecided(school, school.classmate)
    drop(school.classmate)
    assert queued(client, school) == waiting
    assert not attention.queue(school.other_course).exists()
    assert all(client.get(url("submission", one)).status_code == 200 for one in waiting)


def test_points_settle_what_came_before_them_and_a_comment_settles_nothing(school, client):
    first = hand_in_undecided(school)
    override(client, school, comment="Looking at it.")
    assert queued(client, school) == [first]
    override(client, school, points="8")
    second = hand_in_undecided(school)
    assert queued(client, school) == [second]
    override(client, school)
    assert queued(client, school) == [first, second]


def test_dismissing_leaves_the_grade_alone(school, client):
    school.hand_in(RIGHT)
    client.post(url("dismiss", hand_in_undecided(school)))
    assert (queued(client, school), points(school)) == ([], {"student": 10})


def test_failed_answers_are_retried_one_by_one_or_all_at_once(school, client):
    failed = [hand_in_failed(school), hand_in_failed(school, school.classmate)]
    client.post(url("retry", failed[0]))
    assert queued(client, school) == failed[1:]
    client.post(url("retry_all", school.course))
    for submission in failed:
        jobs.process(submission.pk)
    assert (queued(client, school), points(school)) == ([], {"student": 10, "classmate": 10})


def test_an_instructor_regrades_through_progress_and_preview(school, client):
    school.hand_in(WRONG)
    revise(school, CONTAINS_1)
    page = url("regrade", school.problem)
    assert client.post(url("start_regrade", school.problem)).status_code == 404
    client.force_login(school.instructor)
    assert "1 answer has an older result" in client.get(page).text
    client.post(url("start_regrade", school.problem))
    assert "0 of 1 answers" in client.get(page, headers={"HX-Request": "true"}).text
    regrade = work_on(Regrade.objects.get())
    assert client.get(page, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "1 grade would change" in client.get(page).text
    client.post(url("apply_regrade", school.problem, regrade))
    work_on(regrade)
    assert "changed 1 grade" in client.get(page).text
    assert points(school) == {"student": 10}


def test_a_page_left_open_cannot_apply_a_newer_preview(school, client):
    school.hand_in(WRONG)
    client.force_login(school.instructor)
    previews = []
    for reference in (CONTAINS_1, ENDS_IN_0):
        revise(school, reference)
        previews.append(work_on(regrades.start(school.problem, school.instructor)))
    page = client.post(url("apply_regrade", school.problem, previews[0]), follow=True)
    assert "nothing was applied" in page.text
    assert work_on(previews[1]).status == "ready"
