from datetime import timedelta

import pytest
from django.template import Context, Template
from django.urls import reverse
from django.utils import timezone

import automata
from submissions.coursework.changes import CannotDelete
from submissions.coursework.problems import delete_problem, draft_revision, save_problem
from submissions.grades import attention, second_looks
from submissions.models import Grade, GradeEvent, Regrade, Result, Submission
from submissions.people import claiming, privacy
from submissions.people.memberships import CannotChange
from submissions.work import intake, jobs, regrades, withdrawal
from submissions.work.regrades import worker
from tests.support.rosters import import_roster
from tests.support.school import RIGHT, WRONG


def points(school):
    earned = Grade.objects.filter(points__isnull=False)
    return {(grade.student.username, grade.problem.title): grade.points for grade in earned}


def move(school, submission, problem=None, student=None):
    moved = withdrawal.move(
        submission, problem or submission.problem, student or submission.student, school.ta
    )
    jobs.process(moved.pk)
    return Submission.objects.get(pk=moved.pk)


def history_says(school):
    tag = Template("{% load withdrawals %}{% withdrawn_work problem user %}")
    return " ".join(tag.render(Context({"problem": school.problem, "user": school.student})).split())


def finish(regrade):
    for _ in range(5):
        worker.take_turn(regrade.pk)
    assert Regrade.objects.get(pk=regrade.pk).finished_at


def test_a_withdrawn_answer_gives_back_its_points_and_its_attempt_until_it_is_restored(school, client):
    school.set_policy(max_attempts=1)
    submission = school.hand_in(RIGHT)
    client.force_login(school.ta)
    page = client.post(reverse("teach:withdraw_submission", args=[submission.pk]), follow=True)
    assert b"Restore" in page.content and points(school) == {}
    assert GradeEvent.objects.latest("pk").points is None and "Staff withdrew it" in history_says(school)
    assert (
        client.get(reverse("teach:withdrawn_file", args=[school.problem.pk, submission.pk])).content == RIGHT
    )
    school.hand_in(WRONG)
    client.post(reverse("teach:restore_submission", args=[school.problem.pk, submission.pk]))
    assert points(school) == {("student", "Ends in 1"): 10} and history_says(school) == ""
    logged = school.course.audit.filter(student=school.student, actor=school.ta)
    assert {entry.action for entry in logged} == {"submission.withdrawn", "submission.restored"}


def test_a_withdrawn_answer_is_out_of_the_students_reach_and_needs_no_attention(school, client):
    submission = school.hand_in(RIGHT)
    Submission.objects.update(status="failed", result=None)
    assert attention.queue(school.course).count() == 1
    withdrawal.withdraw(submission, school.ta)
    assert not attention.queue(school.course)
    client.force_login(school.student)
    assert client.get(reverse("portal:download", args=[submission.pk])).status_code == 404
    with pytest.raises(CannotChange, match="already"):
        withdrawal.withdraw(submission, school.ta)


def test_one_withdrawn_before_it_was_graded_is_graded_only_once_restored(school):
    submission = intake.submit(school.problem, school.student, RIGHT)
    withdrawal.withdraw(submission, school.ta)
    jobs.process(submission.pk)
    assert not Result.objects.exists()
    withdrawal.restore(submission, school.ta)
    jobs.process(submission.pk)
    assert points(school) == {("student", "Ends in 1"): 10}


def test_a_moved_answer_is_graded_against_its_new_problem_as_of_when_it_came(school, client):
    zeros = school.add_problem("Only zeros", "0*")
    school.set_policy(due_at=timezone.now() - timedelta(days=2), late_penalty=50)
    submission = school.hand_in(b"0*")
    Submission.objects.update(received_at=timezone.now() - timedelta(days=3))
    client.force_login(school.ta)
    url = reverse("teach:move_submission", args=[submission.pk])
    refused = client.post(url, {"problem": school.problem.pk, "student": school.student.pk})
    assert b"there already" in refused.content
    assert client.post(url, {"problem": zeros.pk, "student": school.stranger.pk}).status_code == 400
    client.post(url, {"problem": zeros.pk, "student": school.student.pk})
    jobs.process(Submission.objects.get().pk)
    assert points(school) == {("student", "Only zeros"): 10} and "Only zeros" in history_says(school)
    assert Result.objects.get(submission=submission).verdict == "incorrect"


def test_however_often_it_is_moved_an_answer_counts_once(school):
    second, third = (school.add_problem(title, RIGHT) for title in ("Second", "Third"))
    first = school.hand_in(RIGHT, idempotency_key="k")
    on_second = move(school, first, second)
    on_third = move(school, on_second, third, school.classmate)
    assert points(school) == {("classmate", "Third"): 10} and "Third" not in history_says(school)
    withdrawal.restore(first, school.ta)
    assert points(school) == {("student", "Ends in 1"): 10}
    assert move(school, first, second) == on_second
    withdrawal.restore(on_third, school.ta)
    assert list(Submission.objects.all()) == [on_third] and Submission.including_withdrawn.count() == 3


def test_a_file_that_was_handed_in_again_is_not_restored_beside_itself(school):
    first = school.hand_in(RIGHT, idempotency_key="k")
    withdrawal.withdraw(first, school.ta)
    assert school.hand_in(RIGHT, idempotency_key="k") != first
    with pytest.raises(CannotChange, match="handed in again"):
        withdrawal.restore(first, school.ta)


@pytest.mark.parametrize("during", [False, True])
def test_a_restored_answer_has_the_revision_that_the_class_was_regraded_by(school, during):
    submission = school.hand_in(RIGHT)
    save_problem(school.problem, draft_revision(automata.load(WRONG)), school.instructor)
    regrade = during and regrades.start(school.problem, school.instructor, skip_preview=True)
    withdrawal.withdraw(submission, school.ta)
    finish(regrade or regrades.start(school.problem, school.instructor, skip_preview=True))
    assert points(school) == {}
    withdrawal.restore(submission, school.ta)
    jobs.process(submission.pk)
    assert Submission.objects.get().result.verdict == "incorrect"


def test_an_answer_restored_during_a_regrade_that_began_without_it_gets_the_new_revision(school):
    submission = school.hand_in(RIGHT)
    withdrawal.withdraw(submission, school.ta)
    save_problem(school.problem, draft_revision(automata.load(WRONG)), school.instructor)
    regrade = regrades.start(school.problem, school.instructor, skip_preview=True)
    withdrawal.restore(submission, school.ta)
    finish(regrade)
    jobs.process(submission.pk)
    assert Submission.objects.get().result.verdict == "incorrect"


def test_an_answer_restored_while_its_regrade_is_applied_is_left_to_the_regrade(school):
    submission = school.hand_in(RIGHT)
    save_problem(school.problem, draft_revision(automata.load(WRONG)), school.instructor)
    regrade = regrades.start(school.problem, school.instructor)
    while Regrade.objects.get().status == Regrade.Status.PREPARING:
        worker.take_turn(regrade.pk)
    withdrawal.withdraw(submission, school.ta)
    assert regrades.apply(regrade, school.instructor)
    withdrawal.restore(submission, school.ta)
    finish(regrade)
    jobs.process(submission.pk)
    assert Submission.objects.values_list("status", "result__verdict").get() == ("done", "incorrect")


def test_export_and_erasure_reach_withdrawn_work_and_follow_it_to_its_owner(school):
    withdrawal.withdraw(school.hand_in(RIGHT), school.ta)
    move(school, school.hand_in(WRONG), student=school.classmate)
    files = dict(privacy.export(school.student.memberships.get())).values()
    assert RIGHT in files and WRONG not in files
    privacy.erase(school.classmate.memberships.get(), school.instructor)
    assert [bytes(each.content) for each in Submission.including_withdrawn.all()] == [RIGHT]
    assert privacy.erase(school.student.memberships.get(), school.instructor)
    assert not Submission.including_withdrawn.exists()


def test_withdrawn_work_goes_with_a_claimed_place_and_keeps_its_problem_from_deletion(school, client):
    (place,) = import_roster(school, "Name,ID\nJo Li,7")
    withdrawal.withdraw(school.hand_in(RIGHT, place.user, by=school.ta), school.ta)
    claiming.hand_over(place, school.student, school.instructor)
    client.force_login(school.student)
    assert "Staff withdrew it" in client.get(reverse("portal:problem", args=[school.problem.pk])).text
    with pytest.raises(CannotDelete, match="1 submission"):
        delete_problem(school.problem, school.instructor)


def test_a_request_for_a_second_look_follows_the_answer_but_never_to_another_student(school):
    zeros = school.add_problem("Only zeros", "0*")
    first = school.hand_in(WRONG)
    second_looks.ask(first, school.student, "This was meant for the other problem.")
    moved = move(school, first, zeros)
    assert second_looks.waiting(school.course).get().submission == moved
    (place,) = import_roster(school, "Name\nJo Li")
    given_away = move(school, moved, student=place.user)
    assert not second_looks.on_problem(given_away)
    withdrawal.restore(first, school.ta)
    assert second_looks.waiting(school.course).get().submission == first
