"""A confirmation deletes only what its page saw."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

import automata
from submissions.coursework.problems import draft_revision, move_problem, save_problem
from submissions.marking import rubrics
from submissions.models import Draft, Membership, Sitting
from submissions.work import sittings
from tests.support.pages import form_with, press
from tests.support.school import RIGHT

EVERYTHING = ["problem", "assignment", "course"]


def confirmation(teacher, school, what):
    return teacher.get(reverse(f"teach:delete_{what}", args=[getattr(school, what).pk]))


def exists(school, what):
    row = getattr(school, what)
    return type(row).objects.filter(pk=row.pk).exists()


def reword(school):
    school.problem.statement = "Reworded."
    save_problem(school.problem, None, school.instructor)


def revise(school):
    save_problem(school.problem, draft_revision(automata.load("(0+1)*0")), school.instructor)


def write_a_rubric(school):
    rubrics.replace(school.problem, [rubrics.Item(school.problem.points, "All of it.")], school.instructor)


def begin_a_draft(school):
    Draft.objects.create(problem=school.problem, student=school.student, content="1")


@pytest.mark.parametrize("what", EVERYTHING)
@pytest.mark.parametrize(
    "change, said",
    [
        (reword, "the statement"),
        (revise, "Made revision 2"),
        (write_a_rubric, "Edited the rubric"),
        (begin_a_draft, "People with a draft"),
    ],
)
def test_what_changed_since_the_page_is_shown_before_it_is_deleted(teacher, school, what, change, said):
    page = confirmation(teacher, school, what)
    change(school)
    conflict = press(teacher, page, "Delete")
    assert conflict.status_code == 409 and said in conflict.text and exists(school, what)
    assert press(teacher, conflict, "Delete it anyway").status_code == 302
    assert not exists(school, what)


@pytest.mark.parametrize("what", EVERYTHING)
def test_a_confirmation_without_a_version_deletes_nothing(teacher, school, what):
    assert press(teacher, confirmation(teacher, school, what), "Delete", saw=None).status_code == 409
    assert exists(school, what)


@pytest.mark.parametrize("what", EVERYTHING)
def test_an_answer_since_the_page_stops_it_with_no_way_on(teacher, school, what):
    page = confirmation(teacher, school, what)
    school.hand_in(RIGHT)
    refusal = press(teacher, page, "Delete").text
    assert "It holds 1 submission" in refusal and "anyway" not in refusal and exists(school, what)


def test_the_page_tells_of_drafts_and_a_change_to_another_problem_is_no_conflict(teacher, school):
    begin_a_draft(school)
    page = confirmation(teacher, school, "problem")
    assert "1 person has a draft" in page.text
    move_problem(school.add_problem("Another", "1"), school.instructor, -1)
    assert press(teacher, page, "Delete").status_code == 302


def test_erasing_a_student_stops_for_work_that_its_page_did_not_count(teacher, school):
    page = teacher.get(reverse("teach:erase_member", args=[school.course.pk, school.student.pk]))
    school.hand_in(RIGHT)
    conflict = press(teacher, page, "Erase", confirm="erase")
    assert conflict.status_code == 409 and school.problem.submissions.exists()
    press(teacher, conflict, "Erase it anyway")
    assert not Membership.objects.filter(user=school.student.pk).exists()


def test_an_old_page_does_not_cancel_the_sitting_that_a_student_has_begun_since(teacher, school):
    school.set_policy(time_limit_minutes=50)
    sittings.start(school.assignment, school.student)
    Sitting.objects.update(started_at=timezone.now() - timedelta(minutes=5))
    address = reverse("teach:sittings", args=[school.assignment.pk])
    old = form_with(teacher.get(address), "Let them start again")
    press(teacher, address, "Let them start again")
    sittings.start(school.assignment, school.student)
    assert old.send(teacher).status_code == 409 and Sitting.objects.exists()
