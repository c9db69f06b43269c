"""A time limit and an access code hold on every way in, and the last draft never costs anything."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from grader.portal.views.starting import GUESSES
from submissions import permissions
from submissions.coursework.assignments import change_assignment
from submissions.coursework.coursefiles import reading
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.writing import write
from submissions.coursework.extensions import set_extension, set_term_extension
from submissions.locks import members_locked
from submissions.models import Draft, Grade, Membership, Problem, Sitting, Submission
from submissions.people import merging
from submissions.work import drafts, intake, jobs, last_drafts, policy, sittings
from tests.grader.api.conftest import Caller
from tests.grader.fairness.steps import browser_of, hours
from tests.support.pages import press
from tests.support.school import RIGHT, WRONG


@pytest.fixture
def exam(school):
    school.set_policy(time_limit_minutes=30)
    return school


def page_of(school):
    return reverse("portal:assignment", args=[school.assignment.pk])


def pass_minutes(minutes):
    """As if all that students have done so far had happened that much earlier."""
    back = timedelta(minutes=minutes)
    Sitting.objects.update(started_at=F("started_at") - back, overdue_at=F("overdue_at") - back)
    Draft.objects.update(saved_at=F("saved_at") - back)
    Submission.objects.update(received_at=F("received_at") - back)


@pytest.fixture
def sweep(monkeypatch):
    def wake(task, pk, queue):
        if task == "submissions.last_drafts":
            last_drafts.hand_in(pk)

    def run():
        with monkeypatch.context() as patched:
            patched.setattr("submissions.background.wake", wake)
            last_drafts.sweep()
        for waiting in Submission.objects.filter(result=None):
            jobs.process(waiting.pk)

    return run


def draft(school, content, kind="drawing"):
    text = content.decode() if isinstance(content, bytes) else content
    return drafts.save(school.problem, school.student, kind, text, None)


def points(school):
    return Grade.objects.filter(student=school.student).values_list("points", flat=True).first()


@pytest.mark.parametrize("rule", [{"time_limit_minutes": 30}, {"access_code": "Kleene-42"}])
def test_nothing_of_a_problem_shows_until_the_student_starts(school, rule):
    Problem.objects.update(statement="![the machine](secret.png)")
    school.hand_in(WRONG, by=school.ta)
    school.set_policy(**rule)
    sittings.start(school.assignment, school.classmate, "kleene42")
    client, api = browser_of(school.student), Caller(school.student)

    def what_shows():
        return [
            "Ends in 1" in client.get(reverse("portal:home")).text,
            "Ends in 1" in client.get(page_of(school)).text,
            client.get(reverse("portal:problem", args=[school.problem.pk])).status_code == 200,
            *(api.get(rows).json()["count"] > 0 for rows in ("problems", "submissions", "grades")),
            permissions.may_see_image(school.student, school.course, "secret.png"),
        ]

    assert not any(what_shows())
    assert api.upload(school.problem, RIGHT).status_code == 404
    with pytest.raises(intake.Refused, match="Start this"):
        school.hand_in(RIGHT, channel="webhook")
    assert "Kleene" not in client.get(page_of(school)).text + api.get("assignments").text
    assert "Ends in 1" in browser_of(school.ta).get(page_of(school)).text
    press(client, page_of(school), "Start", **({"code": " kleene 42"} if "access_code" in rule else {}))
    assert all(what_shows())


def test_guessing_is_paused_even_for_the_right_code(school):
    school.set_policy(access_code="right")
    api, path = Caller(school.student), f"assignments/{school.assignment.pk}/start"
    for _ in range(GUESSES.most):
        assert api.send("post", path, {"access_code": "wrong"}).status_code == 403
    assert api.send("post", path, {"access_code": "right"}).status_code == 429
    assert Caller(school.classmate).send("post", path, {"access_code": "right"}).json()["started_at"]
    assert Sitting.objects.get().membership.user == school.classmate


def test_time_runs_from_the_first_start_with_no_grace(exam):
    exam.set_policy(grace_minutes=5)
    sittings.start(exam.assignment, exam.student)
    pass_minutes(29)
    sittings.start(exam.assignment, exam.student)
    assert 'role="timer"' in browser_of(exam.student).get(page_of(exam)).text
    exam.hand_in(WRONG)
    assert permissions.problems_barring_tools(exam.student)
    pass_minutes(2)
    with pytest.raises(intake.Refused, match="time is up"):
        exam.hand_in(RIGHT)
    assert not permissions.problems_barring_tools(exam.student)
    assert permissions.problems_barring_tools(exam.classmate)


def test_a_factor_moves_the_close_and_the_solutions_wait_only_for_the_students_own_end(exam):
    closed = timezone.now() - timedelta(minutes=1)
    exam.set_policy(due_at=closed, solutions_at=closed, scores_at=closed)
    member = Membership.objects.get(user=exam.student)
    set_term_extension(member, exam.instructor, time_factor=Decimal("1.5"))
    set_extension(exam.assignment, exam.student, exam.instructor, time_factor=Decimal("1.25"))
    terms = policy.terms_for(exam.assignment, exam.student)
    assert (terms.minutes_allowed, terms.due_at) == (45, closed + timedelta(minutes=15))
    with pytest.raises(sittings.NotStarted, match="closed before"):
        sittings.start(exam.assignment, exam.classmate)
    sittings.start(exam.assignment, exam.student)
    pass_minutes(44)
    exam.hand_in(RIGHT)
    assert permissions.scores_held(exam.student, exam.problem)
    assert policy.solutions_wait_for([exam.assignment])[exam.assignment.pk]
    pass_minutes(2)
    sittings.start(exam.assignment, exam.classmate)
    assert permissions.may_see_solution(exam.classmate, exam.problem)


@pytest.mark.parametrize(
    ("rules", "handed_in", "last", "is_handed_in"),
    [
        ({}, None, RIGHT, True),
        ({}, WRONG, RIGHT, True),
        ({}, WRONG, WRONG, False),
        ({}, None, '{"format": 1, "sta', False),
        ({"max_attempts": 1}, WRONG, RIGHT, False),
        ({"counted": "latest"}, RIGHT, WRONG, False),
        ({"counted": "latest"}, WRONG, RIGHT, True),
    ],
)
def test_the_last_draft_is_handed_in_only_where_it_can_help(
    exam, sweep, rules, handed_in, last, is_handed_in
):
    exam.set_policy(**rules)
    sittings.start(exam.assignment, exam.student)
    if handed_in:
        exam.hand_in(handed_in)
    draft(exam, "0*", "text")
    draft(exam, last)
    before = points(exam)
    sweep()
    assert not Submission.objects.filter(channel="draft").exists()
    pass_minutes(31)
    sweep()
    change_assignment(exam.assignment, exam.instructor, closes_at=hours(5))  # The sweep looks again.
    sweep()
    assert Submission.objects.filter(channel="draft").count() == is_handed_in
    assert points(exam) == (10 if is_handed_in else before)
    assert Sitting.objects.get().overdue_at is None


def test_work_after_the_end_neither_replaces_the_last_draft_nor_counts_without_an_extension(exam, sweep):
    sittings.start(exam.assignment, exam.student)
    draft(exam, WRONG)
    pass_minutes(31)
    assert draft(exam, RIGHT) is None
    sweep()
    assert draft(exam, RIGHT)
    sittings.ends_may_have_moved(exam.course)
    sweep()
    assert bytes(Submission.objects.get().content) == WRONG
    set_extension(exam.assignment, exam.student, exam.instructor, time_factor=Decimal(2))
    sweep()
    pass_minutes(30)
    sweep()
    assert points(exam) == 10


def test_a_second_account_gains_no_time(exam):
    Membership.objects.filter(user=exam.classmate).update(admission=Membership.Admission.UNLISTED)
    with pytest.raises(sittings.NotStarted, match="admit"):
        sittings.start(exam.assignment, exam.classmate)
    Membership.objects.update(admission=Membership.Admission.ADMITTED)
    sittings.start(exam.assignment, exam.classmate)
    pass_minutes(31)
    sittings.start(exam.assignment, exam.student)
    with members_locked(exam.course.pk):
        merging.merge(Membership.objects.get(user=exam.classmate), exam.student, exam.instructor)
    assert policy.terms_for(exam.assignment, exam.student).closed(timezone.now())


def test_staff_set_it_up_extend_it_and_let_a_student_start_again(school):
    staff, pk = browser_of(school.instructor), school.assignment.pk
    press(
        staff, reverse("teach:edit_assignment", args=[pk]), "Save", time_limit_minutes=50, access_code="007"
    )
    press(staff, reverse("teach:extensions", args=[pk]), "Save", student=school.student.pk, time_factor="1.5")
    client = browser_of(school.student)
    assert "75 minutes" in client.get(page_of(school)).text
    press(client, page_of(school), "Start", code="007")
    assert 4400 < client.get(reverse("portal:time_left", args=[pk])).json()["seconds"] <= 4500
    press(staff, reverse("teach:sittings", args=[pk]), "Let them start again")
    assert not Sitting.objects.exists()
    log = " ".join(school.course.audit.values_list("description", flat=True))
    assert "from none to 50; the access code." in log
    assert "Started “Week 1”" in log
    plan = reading.read(write(school.course))
    copy = import_plan(plan, None, school.instructor, Options()).course.assignments.get()
    assert (copy.time_limit_minutes, copy.access_code) == (50, "007")
