"""Grades on their way to the gradebook, under Canvas's rules and under Moodle's."""

from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService

from grader.lms.delivery import dispatch, log
from grader.lms.lti import keys
from grader.lms.models import Delivery, Link, Webhook
from submissions.coursework.problems import save_problem
from submissions.models import Extension
from submissions.work import jobs, withdrawal
from tests.grader.lms.steps import ADA, GRACE, answer, launch, let_pass, override, problem_link, sweep
from tests.support.lms import Cell, Person
from tests.support.pages import press
from tests.support.school import PASSWORD, REFERENCE, RIGHT, WRONG

MINUTE = timedelta(minutes=1)
both = pytest.mark.parametrize("rules", ["canvas", "moodle"])


@pytest.fixture
def ada(school, lms, connection):
    """Her browser, after she has opened the problem from the LMS."""
    return launch(lms, ADA, **problem_link(school)).client


@pytest.fixture
def rows():
    return Delivery.objects.filter(kind="score")


def what_she_sees(ada, school):
    return " ".join(ada.get(f"/problems/{school.problem.pk}/").text.split())


@both
def test_each_grade_arrives_and_the_student_sees_it(school, lms, ada):
    sweep()
    assert lms.gradebook == {}
    school.hand_in(RIGHT)
    assert "10 / 10, is on its way" in what_she_sees(ada, school)
    sweep()
    assert lms.score(ADA) == (10, 10)
    assert "10 / 10, has arrived in" in what_she_sees(ada, school)
    for points in (4.25, 0):  # Within one second, which Moodle would refuse.
        override(school.problem, school.student, points)
        assert "is on its way" in what_she_sees(ada, school)
        sweep()
        assert lms.score(ADA) == (points, 10)
    assert len(lms.requests_to("token")) == 1


def test_an_answer_handed_in_after_a_launch_reaches_the_gradebook(school, lms, ada):
    assert (
        ada.post(f"/problems/{school.problem.pk}/", {"file": ContentFile(RIGHT, "a.json")}).status_code == 302
    )
    jobs.process(school.student.submissions.get().pk)
    sweep()
    assert lms.score(ADA) == (10, 10)


def test_only_a_new_hand_in_is_a_new_attempt_and_it_carries_its_own_time(school, lms, ada, rows):
    school.hand_in(WRONG)
    sweep()
    submission = school.hand_in(RIGHT)
    sweep()
    override(school.problem, school.student, 9)
    sweep()
    log.resend(rows)
    sweep()
    posts = lms.requests_to("scores")
    assert (len(posts), lms.gradebook["1", ADA.subject].attempts) == (4, 2)
    assert posts[-1].json["submission"]["submittedAt"] == submission.received_at.isoformat(
        timespec="milliseconds"
    )


@both
def test_a_score_that_failed_is_never_sent_after_a_newer_one(school, lms, ada):
    lms.faults["scores"] = [500]
    for points in (3, 8):
        override(school.problem, school.student, points)
        sweep()
    let_pass(timedelta(days=1))
    sweep()
    assert [post.json["scoreGiven"] for post in lms.requests_to("scores")] == [3, 8]


def test_a_grade_that_changes_during_a_post_is_still_sent(school, lms, ada, rows, monkeypatch):
    put_grade = AssignmentsGradesService.put_grade

    def overtaken(*arguments):
        monkeypatch.undo()
        override(school.problem, school.student, 8)
        dispatch.dispatch()
        return put_grade(*arguments)

    monkeypatch.setattr(AssignmentsGradesService, "put_grade", overtaken)
    override(school.problem, school.student, 3)
    sweep()
    assert [post.json["scoreGiven"] for post in lms.requests_to("scores")] == [3, 8]
    assert (lms.score(ADA), rows.get().status) == ((8, 10), "delivered")


@both
def test_a_lost_reply_is_made_good(school, lms, ada, rows):
    lms.faults["scores"] = [lambda handler: lms.serve_scores(handler.received) and None]
    school.hand_in(RIGHT)
    sweep()
    assert rows.get().status == "pending"
    let_pass(MINUTE)
    sweep()
    assert (lms.score(ADA), rows.get().status) == ((10, 10), "delivered")


@both
def test_a_refusal_as_stale_is_not_taken_for_an_arrival(school, lms, ada, rows):
    lms.gradebook["1", ADA.subject] = Cell((1, 10), timezone.now() + MINUTE)
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, "later change" in rows.get().outcome) == ("pending", True)
    lms.gradebook["1", ADA.subject].stamp -= 2 * MINUTE
    let_pass(MINUTE)
    sweep()
    assert lms.score(ADA) == (10, 10)


@pytest.mark.parametrize(
    ("path", "fault"),
    [
        ("scores", (403, {}, b"403 Forbidden (Rate Limit Exceeded)")),
        ("scores", (200, {}, b"<html>Down for maintenance</html>")),
        ("token", 400),
        ("token", (200, {}, b"[]")),
    ],
)
def test_passing_trouble_is_retried(school, lms, ada, rows, path, fault):
    lms.faults[path] = [fault]
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, lms.score(ADA)) == ("pending", None)
    let_pass(MINUTE)
    sweep()
    assert lms.score(ADA) == (10, 10)


def test_a_withdrawn_token_is_replaced_at_once(school, lms, ada):
    for points in (3, 8):
        lms.tokens.clear()
        override(school.problem, school.student, points)
        sweep()
        assert lms.score(ADA) == (points, 10)


def test_a_refusal_is_shown_to_both_and_retried_only_by_a_person(school, lms, ada, client):
    lms.faults["scores"] = [(422, {}, b'{"errors": "This assignment is still unpublished"}')]
    school.hand_in(RIGHT)
    sweep()
    let_pass(timedelta(days=1))
    sweep()
    assert lms.score(ADA) is None
    assert "has not arrived" in what_she_sees(ada, school)
    client.force_login(school.ta)
    for tab in ("lms", "queue"):
        assert "1 delivery" in client.get(f"/teach/courses/{school.course.pk}/{tab}/").text
    assert (
        "still unpublished"
        in client.get(f"/teach/courses/{school.course.pk}/lms/deliveries/?status=attention").text
    )
    launch(lms, ADA, **problem_link(school))
    sweep()
    assert lms.score(ADA) == (10, 10)


@both
def test_the_lms_follows_a_grade_down_to_nothing_and_back(school, lms, ada):
    wrong = school.hand_in(WRONG)
    partly = float(school.student.grades.get().points)
    right = school.hand_in(RIGHT)
    sweep()
    assert lms.score(ADA) == (10, 10) and partly < 10
    for change, submission, score in (
        (withdrawal.withdraw, right, (partly, 10)),
        (withdrawal.withdraw, wrong, None),
        (withdrawal.restore, right, (10, 10)),
    ):
        change(submission, school.ta)
        sweep()
        assert (lms.score(ADA), log.counts()) == (score, (0, 0))


def test_a_cell_is_emptied_again_only_on_purpose(school, lms, ada, rows, client):
    for points in (7, None):
        override(school.problem, school.student, points)
        sweep()
    lms.gradebook["1", ADA.subject].score = (5, 10)
    client.force_login(school.instructor)
    base = f"/teach/courses/{school.course.pk}/lms"
    client.post(f"{base}/links/{rows.get().link_id}/", {"action": "resend"})
    sweep()
    assert lms.score(ADA) == (5, 10)
    client.post(f"{base}/deliveries/clear/", {"delivery": rows.get().pk})
    sweep()
    assert lms.score(ADA) is None


def test_canvass_limit_on_attempts_does_not_freeze_the_grade(school, lms, connection):
    lms.allowed_attempts = 2
    problems = [
        school.problem,
        school.add_problem("Second", REFERENCE),
        school.add_problem("Third", REFERENCE),
    ]
    launch(lms, ADA, target=f"assignment-{school.assignment.pk}")
    for problem in problems:
        school.hand_in(RIGHT, problem=problem)
        sweep()
    assert (lms.score(ADA), lms.gradebook["1", ADA.subject].attempts) == ((30, 30), 2)


def test_a_concluded_course_is_named_as_the_reason_and_not_tried_again(school, lms, ada, rows):
    lms.concluded = True
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, "Reopen it there" in rows.get().outcome) == ("failed", True)


@pytest.mark.parametrize("target", ["problem", "assignment"])
def test_nothing_leaves_until_scores_are_released_wherever_that_time_moves(school, lms, connection, target):
    ada = launch(lms, ADA, target=f"{target}-{getattr(school, target).pk}").client
    Webhook.objects.create(course=school.course, url=f"{lms.origin}/hook")
    lms.faults["hook"] = [200, 200]
    school.set_policy(scores_at=timezone.now() + MINUTE)
    school.hand_in(RIGHT)
    for minutes in (1, 60):
        school.set_policy(scores_at=timezone.now() + minutes * MINUTE)
        sweep()
        log.resend(Delivery.objects.all())
        let_pass(timedelta(days=4))
        sweep()
    assert not lms.requests_to("scores") and not lms.requests_to("hook")
    assert "10" not in ada.get(f"/lti/arrival/{school.problem.pk}/").text
    assert not log.needing_attention(school.course).exists()
    school.set_policy(scores_at=timezone.now() - MINUTE)
    sweep()
    assert lms.score(ADA) == (10, 10)
    assert [post.json["type"] for post in lms.requests_to("hook")] == ["submission.graded", "grade.changed"]


def test_a_student_with_more_time_is_held_while_the_class_is_released(school, lms, platform, ada):
    other = Person("other-sub")
    platform.identities.create(subject=other.subject, user=school.classmate)
    launch(lms, other)
    for student in (school.student, school.classmate):
        school.hand_in(RIGHT, student)
    now = timezone.now()
    school.set_policy(due_at=now, scores_at=now, grace_minutes=0)
    Extension.objects.create(assignment=school.assignment, student=school.student, due_at=now + 60 * MINUTE)
    for _ in range(2):
        sweep()
    assert (lms.score(ADA), lms.score(other)) == (None, (10, 10))
    Extension.objects.all().delete()
    sweep()
    assert lms.score(ADA) == (10, 10)


def test_a_grade_withdrawn_before_it_was_sent_leaves_nothing(school, lms, ada, rows):
    for points in (7, None):
        override(school.problem, school.student, points)
        dispatch.dispatch()
    sweep()
    assert not rows.exists() and not lms.requests_to("scores")


def test_an_assignment_sends_its_total_and_follows_its_problems(school, lms, connection):
    second = school.add_problem("Second", REFERENCE)
    launch(lms, ADA, target=f"assignment-{school.assignment.pk}")
    override(school.problem, school.student, 0.1)
    override(second, school.student, 0.2)
    sweep()
    assert lms.score(ADA) == (0.3, 20)
    third = school.add_problem("Third", REFERENCE)
    sweep()
    assert lms.score(ADA) == (0.3, 30)
    third.delete()
    sweep()
    assert lms.score(ADA) == (0.3, 20)


def test_a_grade_earned_before_the_column_was_known_arrives(school, lms, connection):
    school.hand_in(RIGHT)
    launch(lms, ADA, graded=False, **problem_link(school))
    sweep()
    assert lms.gradebook == {}
    launch(lms, GRACE, **problem_link(school))
    sweep()
    assert lms.score(ADA) == (10, 10)
    launch(lms, GRACE, graded=False, **problem_link(school))
    assert Link.objects.get().line_item


def test_a_grade_earned_before_the_students_first_launch_arrives(school, lms, ada, rows):
    school.hand_in(RIGHT, school.classmate)
    sweep()
    assert rows.get().status == "waiting"
    latecomer = Person("late-sub")
    answer(
        launch(lms, latecomer, **problem_link(school)),
        account="existing",
        username="classmate",
        password=PASSWORD,
    )
    sweep()
    assert lms.score(latecomer) == (10, 10)


def test_each_section_gets_its_own_students_only(school, lms, platform, ada, rows):
    platform.connections.create(context_id="c2", course=school.course)
    launch(lms, GRACE, course="c2", link="2", **problem_link(school))
    school.hand_in(RIGHT)
    sweep()
    assert (list(lms.gradebook), rows.count()) == ([("1", ADA.subject)], 1)


def test_a_dropped_students_grade_is_still_offered_but_a_refusal_alarms_nobody(school, lms, ada):
    school.student.memberships.update(dropped_at=timezone.now())
    override(school.problem, school.student, 5)
    sweep()
    del lms.people[ADA.subject]
    override(school.problem, school.student, 6)
    sweep()
    assert (lms.score(ADA), log.counts()) == ((5, 10), (0, 0))


def test_staff_practice_is_not_sent(school, lms, connection, rows):
    launch(lms, GRACE, **problem_link(school))
    school.hand_in(RIGHT, school.instructor)
    sweep()
    assert not rows.exists()


def test_a_problem_worth_nothing_fails_visibly(school, lms, ada, rows):
    school.problem.points = 0
    save_problem(school.problem, None, school.instructor)
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, lms.requests_to("scores")) == ("failed", [])


def test_scores_flow_on_while_the_lms_still_holds_our_old_key_set(school, lms, ada):
    keys.rotate()
    school.hand_in(RIGHT)
    sweep()
    assert lms.score(ADA) == (10, 10)


@pytest.mark.parametrize("rules", ["moodle"])
def test_a_locked_grade_fails_at_once_and_says_what_to_do(school, lms, ada, rows):
    lms.gradebook["1", ADA.subject] = Cell(locked=True)
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, "Unlock it there" in rows.get().outcome) == ("failed", True)
    assert rows.get().outcome.endswith("answered 500.")


@both
def test_a_refusal_of_someone_who_is_no_student_says_so(school, lms, ada, rows, rules):
    del lms.people[ADA.subject]
    school.hand_in(RIGHT)
    sweep()
    assert "Enrol them there as a student" in rows.get().outcome
    assert rows.get().outcome.endswith("400. Incorrect score received") == (rules == "moodle")


@pytest.mark.parametrize("rules", ["moodle"])
def test_a_moodle_that_will_not_call_us_is_recognised(school, lms, ada, rows):
    lms.blocks_the_tool = True
    school.hand_in(RIGHT)
    sweep()
    assert (rows.get().status, "no private address" in rows.get().outcome) == ("pending", True)


def test_staff_dismiss_a_failure_that_they_have_seen_and_a_new_grade_is_still_sent(
    school, lms, ada, rows, client
):
    client.force_login(school.ta)
    address = f"/teach/courses/{school.course.pk}/lms/deliveries/"
    lms.faults["scores"] = [422, 422]
    pages = []
    for points in (3, 4):
        override(school.problem, school.student, points)
        sweep()
        pages.append(client.get(address))
    for page, status in zip(pages, ("failed", "dismissed"), strict=True):
        press(client, page, "Dismiss")
        assert rows.get().status == status
    assert not log.needing_attention(school.course).exists()
    override(school.problem, school.student, 5)
    sweep()
    assert lms.score(ADA) == (5, 10)
