from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from submissions.grades import attention, second_looks
from submissions.models import Mark, Reservation
from tests.grader.test_every_url import browser_of
from tests.support.furnished import furnish, staff_addresses
from tests.support.pages import form_with, press
from tests.support.school import RIGHT, WRONG


@pytest.fixture
def ta(homework):
    return browser_of(homework.ta)


@pytest.fixture
def instructor(homework):
    return browser_of(homework.instructor)


def address(name, problem, *more):
    return reverse(f"teach:{name}", args=[problem.pk, *more])


def next_for(client, problem, query=""):
    return client.get(address("mark_next", problem) + query, follow=True)


def items(problem, *places):
    return [list(problem.rubric.all())[place].pk for place in places]


def test_two_markers_get_different_answers_until_one_is_let_go(homework, ta, instructor):
    first, second = homework.write(), homework.write(student=homework.classmate)
    assert next_for(ta, homework.proof).context["writing"] == first
    assert next_for(instructor, homework.proof).context["writing"] == second
    assert next_for(instructor, homework.proof, f"?skip={second.pk}").context["reserved"] == 1
    assert "has this answer open" in instructor.get(address("mark", homework.proof, first.pk)).text
    Reservation.objects.filter(writing=first).update(until=timezone.now() - timedelta(seconds=1))
    assert next_for(instructor, homework.proof).context["writing"] == first
    assert ta.post(address("reserve_answers", homework.proof), {"keep": first.pk}).json() == {
        "lost": [first.pk]
    }


def test_one_marker_never_overwrites_another_unseen(homework, ta, instructor):
    page = address("mark", homework.proof, homework.write().pk)
    stale = form_with(instructor.get(page), "Save")
    press(ta, page, "Save", adjustment="0")
    conflict = stale.send(instructor, items=items(homework.proof, 0, 1))
    assert (conflict.status_code, Mark.objects.get().marker) == (409, homework.ta)
    press(instructor, conflict, "Save these")
    assert list(Mark.objects.get().items.values_list("pk", flat=True)) == items(homework.proof, 0, 1)


def test_going_on_without_a_mark_skips_and_gives_no_zero(homework, ta):
    _, second = homework.write(), homework.write(student=homework.classmate)
    following = form_with(next_for(ta, homework.proof), "Save").send(ta, follow=True)
    assert following.context["writing"] == second
    end = form_with(following, "Save").send(ta, items=items(homework.proof, 0), follow=True)
    assert "1 of 2 marked" in end.text
    assert homework.grade(homework.proof).unmarked


def test_names_are_hidden_unless_asked_for(homework, ta):
    homework.hand_in(WRONG, homework.classmate, homework.machine)
    homework.justify(student=homework.classmate)
    for name in ("marking", "mark_next", "export_marks"):
        page = address(name, homework.machine)
        assert "classmate" not in ta.get(page, follow=True).text
        assert "classmate" in ta.get(f"{page}?names=1", follow=True).text


def test_like_answers_come_together_beside_their_verdict(homework, ta):
    students = [homework.enrol(f"s{number}") for number in range(4)]
    for student, answer in zip(students, (WRONG, RIGHT, b"0*", WRONG), strict=True):
        homework.hand_in(answer, student, homework.machine)
        homework.justify(student=student)
    rows = ta.get(address("marking", homework.machine)).context["rows"]
    order = "".join(str(students.index(grade.student)) for grade, _ in rows)
    assert order in ("1032", "1203")
    assert "Correct" in next_for(ta, homework.machine).text


def test_a_saved_comment_is_offered_on_the_next_answer(homework, ta):
    _, second = homework.write(), homework.write(student=homework.classmate)
    form = form_with(next_for(ta, homework.proof), "Save")
    following = form.send(ta, adjustment="1", comment="No base case.", save_comment="on", follow=True)
    assert "1. No base case." in following.text
    form_with(following, "Save").send(
        ta, adjustment="1", saved_comment=homework.proof.saved_comments.get().pk
    )
    assert Mark.objects.get(writing=second).comment == "No base case."


def test_an_answer_that_arrives_while_the_page_is_open_is_not_taken_as_seen(homework, ta):
    homework.justify()
    form = form_with(next_for(ta, homework.machine), "Save")
    homework.hand_in(RIGHT, problem=homework.machine)
    form.send(ta, items=items(homework.machine, 0))
    assert homework.grade(homework.machine).unmarked


def test_the_rubric_page_changes_adds_and_removes_items(homework, ta):
    homework.mark(homework.write(), 0, 2)
    homework.release()
    changes = {"form-0-points": "3", "form-2-DELETE": "on", "form-3-points": "1", "form-3-text": "Neat."}
    press(ta, address("rubric", homework.proof), "Save", **changes)
    assert [item.points for item in homework.proof.rubric.all()] == [3, 6, 1]
    assert homework.grade(homework.proof).points == 3


def test_progress_shows_until_everything_is_marked_and_released(homework, instructor):
    proof = homework.write()
    pages = [
        reverse("teach:assignment", args=[homework.assignment.pk]),
        reverse("teach:queue", args=[homework.course.pk]),
    ]
    assert all("0 of 1 marked" in instructor.get(page).text for page in pages)
    homework.mark(proof, 0)
    assert attention.count(homework.course) == 1
    press(instructor, address("release_marks", homework.proof), "Release and close")
    assert (attention.count(homework.course), homework.grade(homework.proof).points) == (0, 4)


def test_a_second_look_at_a_justification_leads_to_its_mark_and_back(homework, student, ta):
    why = homework.justify()
    homework.mark(why, points=1)
    homework.release()
    result = reverse("portal:submission", args=[why.pk])
    press(student, result, "Send to the course staff", reason="See line two.")
    request = reverse("teach:submission", args=[why.pk])
    assert request in ta.get(reverse("teach:queue", args=[homework.course.pk])).text
    assert "See line two." in ta.get(address("mark", homework.machine, why.pk)).text
    press(ta, address("mark", homework.machine, why.pk), "Save", adjustment="3")
    press(ta, request, "Reply", reply="Agreed.")
    assert not second_looks.waiting(homework.course).exists()
    assert all(text in student.get(result).text for text in ("Agreed.", "3 / 4"))


def test_scores_are_imported_after_a_preview_and_a_blank_is_no_zero(homework, ta):
    homework.write(), homework.write(student=homework.classmate)
    sheet = (
        b"Proofs;;\nEmail;Score (of 10);Comment\n"
        b"STUDENT@example.edu;7,5;Good\nclassmate@example.edu;;\nwho@example.edu;1;\n"
    )
    preview = press(ta, address("import_marks", homework.proof), "Preview", file=sheet)
    assert "who@example.edu is not exactly one student" in preview.text
    assert not Mark.objects.exists()
    press(ta, preview, "Import 1 mark")
    homework.release()
    assert [grade.points for grade in homework.proof.grades.order_by("student")] == [7.5, None]


def test_an_export_imports_as_no_change_and_a_stale_preview_imports_nothing(homework, ta):
    proof = homework.write()
    homework.mark(proof, 0, comment="- First.\n- Second.")
    exported = ta.get(address("export_marks", homework.proof) + "?names=1").content
    assert (
        "changes no mark" in press(ta, address("import_marks", homework.proof), "Preview", file=exported).text
    )
    preview = press(ta, address("import_marks", homework.proof), "Preview", file=b"Username,Score\nstudent,1")
    homework.mark(proof, 1)
    assert "Nothing was imported" in press(ta, preview, "Import 1 mark").text


@pytest.mark.parametrize(
    ("sheet", "fault"),
    [
        (b"Username,Score\nstudent,11", "not a score from 0 to 10"),
        (b"Username,Score\nstudent,1\nstudent,2", "on line 2 too"),
        (b"Username,Score (a),Score (b)\nstudent,1,2", "Several columns are called score"),
        (b"student,1", "must name the columns"),
    ],
)
def test_a_faulty_sheet_is_refused(homework, ta, sheet, fault):
    homework.write()
    assert fault in press(ta, address("import_marks", homework.proof), "Preview", file=sheet).text


def test_the_marking_page_asks_no_more_of_the_database_in_a_larger_class(homework, ta):
    counts = []
    for size in (1, 12):
        for number in range(size):
            homework.write(student=homework.enrol(f"s{size}-{number}"))
        Reservation.objects.all().delete()
        with CaptureQueriesContext(connection) as queries:
            next_for(ta, homework.proof)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_every_staff_page_opens_on_a_written_problem(homework, instructor):
    proof = homework.write()
    homework.mark(proof, 0)
    homework.release()
    own = {"problem_id": homework.proof.pk, "assignment_id": homework.assignment.pk}
    pages = staff_addresses(furnish(homework) | own | {"submission_id": proof.pk, "writing_id": proof.pk})
    statuses = {name: instructor.get(page).status_code for name, page in pages.items()}
    assert {statuses[name] for name in ("insight", "course_insight", "submission", "edit_problem")} == {200}
    assert "Handed in" in instructor.post(pages["try_problem"], {"text": "By induction."}).text
