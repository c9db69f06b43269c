from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from grader.operations.sweep import sweep
from submissions import background
from submissions.grades import calculation
from submissions.grades.overrides import set_override
from submissions.models import AuditEntry, GradeEvent, Regrade, Result
from submissions.work import regrades
from submissions.work.regrades import worker
from submissions.work.regrades.preview import preview
from tests.support.classwork import CONTAINS_1, ENDS_IN_0, drop, points, revise, work_on
from tests.support.school import REFERENCE, RIGHT, WRONG

BEFORE = {"student": 10, "classmate": 0}
AFTER = {"student": 0, "classmate": 10}


class Killed(BaseException):
    """Like a signal, it passes every `except Exception`."""


@pytest.fixture
def revised(school):
    """The reference has changed, so that the wrong answer is now the right one."""
    revise(school, REFERENCE)
    school.hand_in(RIGHT)
    school.hand_in(WRONG, school.classmate)
    revise(school, CONTAINS_1)
    return school


def prepare(school):
    return work_on(regrades.start(school.problem, school.instructor))


def finish(school, regrade):
    assert regrades.apply(regrade, school.instructor)
    assert work_on(regrade).status == "applied"


def let_time_pass():
    past = timezone.now() - timedelta(seconds=1)
    Regrade.objects.update(overdue_at=past)
    Regrade.objects.exclude(leased_until=None).update(leased_until=past)


def test_the_preview_names_the_changes_and_makes_none(revised):
    events = GradeEvent.objects.count()
    changes = preview(prepare(revised)).changes
    assert [(c.student.username, c.before, c.after) for c in changes] == [
        ("student", 10, 0),
        ("classmate", 0, 10),
    ]
    assert points(revised) == BEFORE
    assert GradeEvent.objects.count() == events


def test_applying_changes_the_grades_and_keeps_the_old_results(revised):
    regrade = prepare(revised)
    finish(revised, regrade)
    assert points(revised) == AFTER
    assert regrade.grades_changed == 2
    answer = revised.student.submissions.get()
    assert [result.verdict for result in answer.results.order_by("pk")] == ["correct", "incorrect"]
    assert answer.result.revision == revised.problem.authors_revision
    assert not regrades.outdated(revised.problem).exists()
    entry = AuditEntry.objects.get(action="grade.regraded", student=revised.student)
    assert (entry.actor, entry.description[-13:]) == (revised.instructor, "from 10 to 0.")


def test_an_override_and_its_comment_survive(revised):
    set_override(revised.problem, revised.student, Decimal(7), "Seen in class.", revised.ta)
    regrade = prepare(revised)
    assert [change.student.username for change in preview(regrade).changes] == ["classmate"]
    finish(revised, regrade)
    assert points(revised) == {"student": 7, "classmate": 10}
    assert revised.student.overrides.get().comment == "Seen in class."


def test_the_preview_shows_answers_that_would_become_unreadable(revised):
    revise(revised, "(a+b)*a", alphabet="ab")
    seen = preview(prepare(revised))
    assert {(c.student.username, c.before, c.after) for c in seen.unscored} == {
        ("student", "correct", "invalid"),
        ("classmate", "incorrect", "invalid"),
    }
    assert [change.after for change in seen.changes] == [None, None]


def test_staff_and_dropped_students_are_regraded_but_not_previewed(revised):
    revise(revised, REFERENCE)
    revised.hand_in(RIGHT, revised.ta)
    revise(revised, CONTAINS_1)
    drop(revised.classmate)
    regrade = prepare(revised)
    assert [change.student.username for change in preview(regrade).changes] == ["student"]
    finish(revised, regrade)
    assert points(revised) == AFTER


def test_an_answer_that_arrives_after_the_preview_is_taken_into_account(revised):
    regrade = prepare(revised)
    revised.hand_in(CONTAINS_1)
    assert [change.student.username for change in preview(regrade).changes] == ["classmate"]
    finish(revised, regrade)
    assert points(revised) == {"student": 10, "classmate": 10}


@pytest.mark.parametrize("ready", [False, True])
def test_a_newer_revision_ends_a_regrade_that_was_not_applied(revised, ready):
    regrade = prepare(revised) if ready else regrades.start(revised.problem, revised.instructor)
    revise(revised, ENDS_IN_0)
    assert not regrades.apply(work_on(regrade), revised.instructor)
    assert work_on(regrade).status == "superseded"
    assert points(revised) == BEFORE
    finish(revised, prepare(revised))
    assert points(revised) == {"student": 0, "classmate": 0}


def test_a_regrade_being_applied_runs_to_its_end(revised):
    regrade = prepare(revised)
    regrades.apply(regrade, revised.instructor)
    revise(revised, ENDS_IN_0)
    assert not regrades.discard(regrade, revised.instructor)
    assert work_on(regrade).status == "applied"
    assert points(revised) == AFTER
    assert regrades.outdated(revised.problem).count() == 2


def test_a_discarded_regrade_cannot_be_applied(revised):
    regrade = prepare(revised)
    assert regrades.discard(regrade, revised.instructor)
    assert not regrades.apply(regrade, revised.instructor)
    worker.take_turn(regrade.pk)
    assert points(revised) == BEFORE


def test_starting_twice_and_repeating_messages_change_nothing(revised):
    regrade = regrades.start(revised.problem, revised.instructor)
    assert regrades.start(revised.problem, revised.instructor) == regrade
    assert not regrades.apply(regrade, revised.instructor)
    worker.take_turn(work_on(regrade).pk)
    finish(revised, regrade)
    worker.take_turn(regrade.pk)
    assert Result.objects.count() == 4
    assert AuditEntry.objects.filter(action="grade.regraded").count() == 2


def test_a_program_can_regrade_everything_without_a_preview(revised, django_capture_on_commit_callbacks):
    for _ in range(2):
        with django_capture_on_commit_callbacks(execute=True):
            regrade = regrades.start(revised.problem, None, everything=True, skip_preview=True)
        regrade.refresh_from_db()
        assert (regrade.status, regrades.progress(regrade)) == ("applied", (2, 2))
    assert points(revised) == AFTER
    assert Result.objects.count() == 6


def test_the_sweep_repeats_a_lost_message_on_the_batch_queue(
    revised, monkeypatch, django_capture_on_commit_callbacks
):
    regrade = regrades.start(revised.problem, revised.instructor)
    sent = []
    monkeypatch.setattr(background, "wake", lambda *message, queue: sent.append((*message, queue)))
    with django_capture_on_commit_callbacks(execute=True):
        sweep()
        let_time_pass()
        sweep()
        sweep()
    assert sent.count(("submissions.regrade", regrade.pk, background.Queue.BATCH)) == 1


@pytest.mark.parametrize("fault", [Killed, MemoryError])
def test_an_answer_that_always_kills_its_worker_keeps_its_result_and_stops_no_other(
    revised, monkeypatch, fault
):
    evaluate = worker.evaluate

    def deadly(submission, revision):
        if submission.student == revised.classmate:
            raise fault
        return evaluate(submission, revision)

    monkeypatch.setattr(worker, "evaluate", deadly)
    regrade = regrades.start(revised.problem, revised.instructor)
    for _ in range(3):
        try:
            worker.take_turn(regrade.pk)
        except Killed:
            worker.take_turn(regrade.pk)  # The dead worker's lease still holds, so this is no try.
            let_time_pass()
    assert [answer.student.username for answer in preview(work_on(regrade)).failed] == ["classmate"]
    finish(revised, regrade)
    assert points(revised) == {"student": 0, "classmate": 0}
    assert regrades.outdated(revised.problem).get().student == revised.classmate


def test_applying_locks_a_few_students_at_a_time_and_resumes_after_a_kill(revised, monkeypatch):
    regrade = prepare(revised)
    regrades.apply(regrade, revised.instructor)
    refresh, locked = calculation.refresh, []

    def dies_on_the_second_step(problem, student_ids):
        locked.append(student_ids)
        refresh(problem, student_ids)
        if len(locked) == 2:
            raise Killed

    monkeypatch.setattr(worker, "STUDENTS_A_STEP", 1)
    monkeypatch.setattr(calculation, "refresh", dies_on_the_second_step)
    with pytest.raises(Killed):
        work_on(regrade)
    assert points(revised) == {"student": 0, "classmate": 0}
    let_time_pass()
    assert work_on(regrade).grades_changed == 2
    assert points(revised) == AFTER
    assert [len(students) for students in locked] == [1, 1, 1]


def test_a_turn_that_runs_out_of_time_holds_nothing_against_the_answers_it_did_not_reach(
    revised, monkeypatch
):
    monkeypatch.setattr(worker, "_TURN_SECONDS", 0)
    regrade = regrades.start(revised.problem, revised.instructor)
    worker.take_turn(regrade.pk)
    assert regrades.progress(regrade) == (1, 2)
    assert regrade.items.get(status="waiting").tries == 0
    assert work_on(regrade).status == "ready"
