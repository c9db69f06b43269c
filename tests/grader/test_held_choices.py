"""A choice has one attempt, and nothing tells its result until nobody can hand in or staff release it."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from grader.lms.delivery import holding
from grader.lms.models import Delivery, Platform
from submissions import permissions
from submissions.coursework.problems import copy_revision, save_problem
from submissions.grades import calculation
from submissions.marking import marks
from submissions.models import Submission
from submissions.work import policy, regrades
from submissions.work.evaluation import evaluate
from submissions.work.intake import Refused
from submissions.work.regrades import worker
from tests.grader.dashboard.bulk.test_pages import BulkPages
from tests.grader.test_held_scores import differences, everything_seen
from tests.support.pages import press
from tests.support.parts import InParts
from tests.support.rosters import unzipped
from tests.support.school import RIGHT

HOUR = timedelta(hours=1)


@pytest.fixture
def school(db):
    return InParts()


def held(school):
    return permissions.scores_held(school.student, school.choice)


def revise(school, problem, **settings):
    old = problem.authors_revision
    save_problem(problem, copy_revision(old, settings=old.settings | settings), school.instructor)


def test_there_is_one_attempt_and_what_cannot_be_read_is_free(school):
    for answer in (b"Maybe", b"True"):
        school.hand_in(answer, problem=school.choice)
    with pytest.raises(Refused, match="allows 1"):
        school.hand_in(b"False", problem=school.choice)


def test_a_further_blind_attempt_replaces_the_first(school):
    school.assignment.extensions.create(student=school.student, extra_attempts=1)
    for answer in (b"False", b"True"):
        school.hand_in(answer, problem=school.choice)
    assert school.choice.grades.get().points == 0


def test_instant_turns_off_both_the_limit_and_the_hold(school):
    revise(school, school.choice, instant=True)
    for answer in (b"True", b"False"):
        school.hand_in(answer, problem=school.choice)
    assert [grade.points for grade in permissions.grades(school.student)] == [2]


def test_the_result_waits_for_the_last_classmate_and_other_parts_do_not(school):
    school.hand_in(b"False", problem=school.choice)
    school.hand_in(RIGHT, problem=school.machine)
    assert [grade.problem for grade in permissions.grades(school.student)] == [school.machine]
    now = timezone.now()
    school.set_policy(closes_at=now - HOUR)
    extension = school.assignment.extensions.create(student=school.classmate, closes_at=now + HOUR)
    assert held(school)
    extension.delete()
    assert not held(school)


def test_releasing_closes_the_part_until_it_is_reopened(school, client):
    address = reverse("teach:release_results", args=[school.choice.pk])
    client.force_login(school.instructor)
    press(client, address, "Release")
    school.choice.refresh_from_db()
    assert not held(school)
    with pytest.raises(Refused, match="results were released"):
        school.hand_in(b"False", problem=school.choice)
    school.hand_in(RIGHT, problem=school.machine)
    press(client, address, "Reopen")
    school.choice.refresh_from_db()
    assert held(school) and school.hand_in(b"False", problem=school.choice)


@pytest.mark.slow
def test_no_student_route_depends_on_which_option_is_right(school, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)  # Pages carry the server's time.
    school.problem = problem = school.witnessed
    submission = school.hand_in(b"False\n001", problem=problem)
    as_right = everything_seen(school, submission)
    other_key = copy_revision(
        problem.authors_revision, settings=problem.authors_revision.settings | {"answer": ["True"]}
    )
    result = evaluate(submission, other_key)
    result.revision = problem.authors_revision
    result.save()
    Submission.objects.filter(pk=submission.pk).update(result=result)
    calculation.refresh(problem)
    assert (submission.result.verdict, result.verdict) == ("correct", "incorrect")
    assert differences(everything_seen(school, submission), as_right) == {}


def test_whether_a_witness_can_be_read_does_not_depend_on_which_option_is_right(school):
    verdicts = []
    for key in ("False", "True"):
        revise(school, school.witnessed, answer=[key])
        verdicts += [
            school.hand_in(text, problem=school.witnessed).result.verdict
            for text in (b"False", b"False\nxyz")
        ]
    assert verdicts == ["invalid"] * 4


def test_the_lms_gets_neither_the_result_nor_a_total_with_it(school):
    platform = Platform.objects.create(name="Sample", issuer="https://lms.example.edu", client_id="1")
    connection = platform.connections.create(context_id="1", title="Sample", course=school.course)
    school.hand_in(b"False", problem=school.choice)
    for student in (school.student, school.classmate):
        school.hand_in(RIGHT, student, school.machine)

    def delivery(student, **column):
        link = connection.links.create(resource_id=str(connection.links.count()), **column)
        member = student.memberships.get()
        return Delivery.objects.create(
            kind=Delivery.Kind.SCORE,
            receiver=platform.receiver,
            course=school.course,
            membership=member,
            link=link,
        )

    rows = [
        delivery(school.student, problem=school.choice),
        delivery(school.student, assignment=school.assignment),
        delivery(school.student, problem=school.machine),
        delivery(school.classmate, assignment=school.assignment),
    ]
    assert list(map(holding.hold_if_early, rows)) == [True, True, False, False]
    holding.release_due()
    assert Delivery.objects.filter(status=Delivery.Status.HELD).count() == 2
    school.set_policy(closes_at=timezone.now() - HOUR)
    holding.release_due()
    assert Delivery.objects.filter(status=Delivery.Status.HELD).count() == 0


def test_the_form_hands_in_without_a_script_and_insight_counts_the_options(school, client):
    client.force_login(school.student)
    press(
        client,
        reverse("portal:problem", args=[school.witnessed.pk]),
        "Submit",
        text=["False", "Witness:", "001"],
    )
    assert (
        school.hand_in(
            bytes(Submission.objects.get().content), school.classmate, school.witnessed
        ).result.score
        == 1
    )
    school.hand_in(b"True", school.enrol("third"), school.witnessed)
    client.force_login(school.ta)
    page = client.get(reverse("teach:insight", args=[school.witnessed.pk]))
    assert [row[:3] for row in page.context["options"]] == [("True", 1, False), ("False", 1, True)]


def test_an_extension_adds_an_attempt_though_the_assignment_has_no_limit(school, client):
    client.force_login(school.instructor)
    press(
        client,
        reverse("teach:extensions", args=[school.assignment.pk]),
        "Save",
        student=school.student.pk,
        extra_attempts=1,
    )
    assert policy.terms_on(school.choice, school.student.pk).max_attempts == 2


def test_releasing_the_marks_of_its_justification_releases_the_result(school):
    school.choice.asks_justification, school.choice.marked_points = True, 1
    save_problem(school.choice, None, school.instructor)
    marks.set_release([school.choice], school.choice.Marks.RELEASED, school.instructor)
    school.choice.refresh_from_db()
    assert not held(school)


def test_the_solution_names_the_right_option(school, client):
    client.force_login(school.student)
    address = reverse("portal:solution", args=[school.witnessed.pk])
    assert client.get(address).status_code == 404
    school.set_policy(solutions_at=timezone.now() - HOUR)
    assert '<li class="prose">False</li>' in client.get(address).text


def test_an_upload_finds_the_parts_and_its_letter_leaves_the_choice_out(school, client):
    pages = BulkPages(school, client)
    pages.upload({"student/1a.json": RIGHT, "student/hw1_1b.txt": b"False"})
    pages.grade()
    assert dict(school.student.grades.values_list("problem__title", "points")) == {"1(a)": 10, "1(b)": 2}
    (letter,) = (
        text.decode() for name, text in unzipped(pages.get("feedback")).items() if name.endswith(".txt")
    )
    assert "In parts: 10 of 20" in letter and "1(b): its result is not released yet" in letter
    assert "1b.txt" not in letter


@pytest.mark.parametrize(
    ("options", "right", "points"),
    [
        (["True!", "False!"], "False!", 2),
        (["True!", "False!"], "True!", 0),
        (["False!", "True!"], "True!", None),
        (["No", "Yes"], "Yes", None),
    ],
)
def test_a_regrade_follows_an_option_that_was_only_reworded(school, options, right, points):
    school.hand_in(b"False", problem=school.choice)
    revise(school, school.choice, options=options, answer=[right])
    regrade = regrades.start(school.choice, school.instructor, skip_preview=True)
    worker.take_turn(regrade.pk)
    assert school.choice.grades.get().points == points


def test_a_reworded_option_keeps_its_witness(school):
    answer = school.hand_in(b"False\nWitness: 001", problem=school.witnessed)
    revise(school, school.witnessed, options=["True", "False!"], answer=["False!"], witness_for=["False!"])
    assert evaluate(answer, school.witnessed.authors_revision).verdict == "correct"
