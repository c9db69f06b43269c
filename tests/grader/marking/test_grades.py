from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

import automata
from grader.workbench.restrictions import restrictions_on
from submissions.coursework.coursefiles import reading, writing
from submissions.coursework.problems import draft_revision, save_problem
from submissions.grades import second_looks
from submissions.grades.overrides import set_override
from submissions.marking import rubrics
from submissions.models import Problem
from submissions.work import evaluation, intake, regrades, withdrawal
from submissions.work.regrades import worker
from tests.support.marking import HOMEWORK
from tests.support.school import RIGHT, WRONG


def test_marks_count_and_show_only_once_released(homework, student):
    homework.hand_in(RIGHT, problem=homework.machine)
    why = homework.justify()
    homework.mark(why, 0, comment="Well said.")
    grade = homework.grade(homework.machine)
    assert (grade.points, grade.out_of, grade.awaits_marks, grade.marked_points) == (6, 10, True, None)
    pages = [
        reverse("portal:submission", args=[why.pk]),
        reverse("portal:problem", args=[homework.machine.pk]),
    ]
    for secret in ("Well said.", "Each state has a meaning."):
        assert not any(secret in student.get(page).text for page in pages)
    homework.release()
    grade = homework.grade(homework.machine)
    assert (grade.points, grade.automatic_points, grade.marked_points, grade.awaits_marks) == (
        10,
        6,
        4,
        False,
    )
    assert all("Well said." in student.get(page).text for page in pages)


def test_held_scores_hold_released_marks(homework, student):
    proof = homework.write()
    homework.mark(proof, 0, comment="Well said.")
    homework.release()
    homework.set_policy(scores_at=timezone.now() + timedelta(days=1))
    page = student.get(reverse("portal:submission", args=[proof.pk]))
    assert "awaiting marking" in page.text
    assert "Well said." not in page.text


def test_unmarked_work_has_no_grade_even_after_the_release(homework):
    homework.mark(homework.write(), comment="A comment alone is no mark.")
    homework.release()
    grade = homework.grade(homework.proof)
    assert (grade.points, grade.unmarked) == (None, True)


@pytest.mark.parametrize(
    ("items", "points", "earned"), [((0, 2), None, 3), ((2,), None, 0), ((0, 1), 5, 10), ((), 0, 0)]
)
def test_a_mark_stays_between_0_and_the_points(homework, items, points, earned):
    homework.mark(homework.write(), *items, points=None if points is None else Decimal(points))
    homework.release()
    assert homework.grade(homework.proof).points == earned


def test_changing_an_item_changes_everyone_who_has_it(homework):
    homework.mark(homework.write(), 0)
    homework.mark(homework.write(student=homework.classmate), 0, 1)
    homework.release()
    first, *rest = rubrics.of(homework.proof)
    rubrics.replace(homework.proof, [first._replace(points=Decimal(2)), *rest], homework.ta)
    assert [grade.points for grade in homework.proof.grades.order_by("student")] == [2, 8]
    rubrics.replace(homework.proof, rest, homework.ta)
    assert [grade.points for grade in homework.proof.grades.order_by("student")] == [None, 6]


def test_a_regrade_never_touches_marks(homework):
    homework.hand_in(RIGHT, problem=homework.machine)
    homework.mark(homework.justify(), 0)
    homework.release()
    other = draft_revision(automata.load("0*", alphabet="01"), kind="dfa", partial_credit=False)
    save_problem(homework.machine, other, homework.instructor)
    regrade = regrades.start(homework.machine, homework.instructor)
    worker.take_turn(regrade.pk)
    regrades.apply(regrade, homework.instructor)
    worker.take_turn(regrade.pk)
    grade = homework.grade(homework.machine)
    assert (grade.points, grade.automatic_points, grade.marked_points) == (4, 0, 4)


def test_a_regrade_under_lower_limits_still_finds_a_written_answer(homework, settings):
    proof = homework.write()
    settings.NERODE_LIMITS = settings.NERODE_LIMITS._replace(written_characters=3)
    assert evaluation.evaluate(proof, homework.proof.authors_revision, brief=True).verdict == "handed_in"


def test_releasing_closes_until_reopened_and_a_new_answer_returns_to_the_queue(homework):
    homework.mark(homework.write(), 0)
    homework.release()
    with pytest.raises(intake.Refused, match="marks were released"):
        homework.write(b"Better.")
    homework.release(Problem.Marks.REOPENED)
    assert homework.grade(homework.proof).points == 4
    better = homework.write(b"Better.")
    assert (homework.grade(homework.proof).points, homework.grade(homework.proof).unmarked) == (None, True)
    withdrawal.withdraw(better, homework.instructor)
    assert homework.grade(homework.proof).points == 4


def test_a_new_machine_returns_its_justification_to_the_queue(homework):
    homework.hand_in(WRONG, problem=homework.machine)
    homework.mark(homework.justify(), 0)
    assert not homework.grade(homework.machine).unmarked
    homework.hand_in(RIGHT, problem=homework.machine)
    assert homework.grade(homework.machine).unmarked


def test_a_late_justification_loses_only_its_own_points(homework):
    homework.set_policy(due_at=timezone.now() + timedelta(hours=1), late_penalty=50)
    homework.hand_in(RIGHT, problem=homework.machine)
    homework.mark(homework.justify(received_at=timezone.now() + timedelta(hours=2)), 0)
    homework.release()
    assert homework.grade(homework.machine).points == 8


def test_an_override_settles_unmarked_work(homework):
    homework.write()
    set_override(homework.proof, homework.student, Decimal(7), "", homework.ta)
    grade = homework.grade(homework.proof)
    assert (grade.points, grade.awaits_marks) == (7, False)


def test_a_second_look_waits_for_the_mark(homework):
    why = homework.justify()
    homework.mark(why, 0)
    with pytest.raises(second_looks.CannotAsk):
        second_looks.ask(why, homework.student, "Please.")
    homework.release()
    why.problem.refresh_from_db()
    second_looks.ask(why, homework.student, "Please.")
    assert second_looks.waiting(homework.course).count() == 1


def test_a_course_file_comes_back_as_it_was_and_an_update_keeps_marks(homework):
    homework.mark(homework.write(), 0, 2)
    homework.release()
    written = writing.write(homework.course)
    assert "format: 3" in written
    assert homework.load(written, update=True).changes == []
    edited = HOMEWORK.replace("points: 4, text: Two languages", "points: 3, text: Two language")
    outcome = homework.load(edited.replace("-1, text: A slip.", "-2, text: No base case."), update=True)
    assert homework.grade(homework.proof).points == 2
    assert any("A slip." in note for note in outcome.notes)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("format: 3", "format: 2", "needs the line “format: 3”"),
        ("points: 6, text", "points: six, text", "must be a decimal"),
        ("{points: -1, text: A slip.}", "{text: A slip.}", "has points and a text"),
        ("kind: written", "kind: written\n        justification: {points: 1}", "its own justification"),
        ("kind: dfa", "kind: dfa\n        rubric: []", "under “justification:”"),
        ("{points: 4, text: Each", "{points: -4, text: Each", "starts from 0"),
    ],
)
def test_a_faulty_rubric_is_named(old, new, fault):
    with pytest.raises(automata.InputError, match=fault):
        reading.read(HOMEWORK.replace(old, new))


def test_an_answer_that_is_moved_to_its_real_author_keeps_its_mark(
    homework, django_capture_on_commit_callbacks
):
    proof = homework.write()
    homework.mark(proof, 0, points=Decimal(1), comment="Well said.")
    homework.release()
    with django_capture_on_commit_callbacks(execute=True):
        copy = withdrawal.move(proof, homework.proof, homework.classmate, homework.instructor)
    assert (homework.grade(homework.proof, homework.classmate).points, copy.mark.comment) == (5, "Well said.")
    assert homework.grade(homework.proof).points is None


def test_an_exam_closes_the_workbench_while_its_justification_can_be_handed_in(homework):
    homework.set_policy(scores_at=timezone.now() + timedelta(days=1), max_attempts=1)
    homework.hand_in(RIGHT, problem=homework.machine)
    homework.write()
    assert restrictions_on(homework.student).exam == homework.assignment
    homework.release()
    assert restrictions_on(homework.student).exam is None
