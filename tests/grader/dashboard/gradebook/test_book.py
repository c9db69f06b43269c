import csv
import io
from decimal import Decimal

import openpyxl
import pytest
from django.urls import reverse

from submissions.grades.overrides import set_override
from submissions.models import Assignment, Membership
from submissions.work import regrades
from tests.support.classwork import drop, hand_in_undecided, revise, work_on
from tests.support.rosters import import_roster
from tests.support.school import REFERENCE, RIGHT, WRONG


@pytest.fixture
def graded(school, client):
    """Zoë has 12.5, the classmate a real 0, and the absentee no grade. A TA is signed in."""
    revise(school, REFERENCE)
    school.student.first_name, school.student.last_name = "Zoë", "Ábel"
    school.student.save()
    Membership.objects.filter(user=school.student).update(
        student_number="007", lms_id="42", lms_login="-zoe", section="A"
    )
    school.absentee = school.enrol("absentee")
    school.second = school.add_problem("Second", REFERENCE)
    school.hand_in(RIGHT)
    set_override(school.second, school.student, Decimal("2.5"), "", school.ta)
    school.hand_in(WRONG, school.classmate)
    school.hand_in(RIGHT, school.ta)
    leaver = school.enrol("leaver")
    school.hand_in(RIGHT, leaver)
    drop(leaver)
    client.force_login(school.ta)
    return school


def book(client, school, **query):
    return client.get(reverse("teach:gradebook", args=[school.course.pk]), query)


def totals(response):
    return [(student.username, total) for student, _, total in response.context["rows"]]


def export(client, school, **query):
    return client.get(reverse("teach:export_grades", args=[school.course.pk]), query)


def rows(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_gradebook_lists_the_class_by_last_name_and_averages_those_with_a_grade(graded, client):
    response = book(client, graded)
    assert totals(response) == [("student", 12.5), ("absentee", None), ("classmate", 0)]
    assert response.context["mean_total"] == 6.25
    assert totals(book(client, graded, dropped="on")) == [("leaver", 10)]


def test_sorting_puts_no_grade_below_zero(graded, client):
    upwards = ["absentee", "classmate", "student"]
    assert [name for name, _ in totals(book(client, graded, sort="total"))] == upwards
    by_problem = book(client, graded, assignment=graded.assignment.pk, sort=f"-{graded.problem.pk}")
    assert [name for name, _ in totals(by_problem)] == upwards[::-1]
    assert [(c.points, c.overridden) for c in by_problem.context["rows"][0][1]] == [(10, False), (2.5, True)]


@pytest.mark.parametrize("query", [{"q": "ABEL, zoe"}, {"q": "007"}, {"section": "A"}])
def test_search_ignores_case_and_accents(graded, client, query):
    assert totals(book(client, graded, **query)) == [("student", 12.5)]


def test_paging_keeps_the_search_and_the_order(graded, client):
    for number in range(51):
        graded.enrol(f"extra{number:02}")
    assert "?q=extra&amp;sort=-name&amp;page=2" in book(client, graded, q="extra", sort="-name").text
    assert totals(book(client, graded, q="extra", sort="-name", page=2)) == [("extra00", None)]


def test_a_draft_adds_nothing_to_the_points_possible(graded, client):
    graded.assignment = Assignment.objects.create(course=graded.course, title="Draft")
    graded.add_problem("Unseen", REFERENCE)
    assert book(client, graded).context["table"].out_of == 20


def test_plain_csv_has_a_blank_for_no_grade_and_0_for_zero(graded, client):
    heading, *body = rows(export(client, graded, format="csv", by="problem"))
    assert heading[5:] == ["Week 1: Ends in 1 (out of 10)", "Week 1: Second (out of 10)", "Total (out of 20)"]
    assert body == [
        ["Ábel, Zoë", "student", "student@example.edu", "007", "A", "10", "2.5", "12.5"],
        ["absentee", "absentee", "absentee@example.edu", "", "", "", "", ""],
        ["classmate", "classmate", "classmate@example.edu", "", "", "0", "", "0"],
    ]


def test_canvas_csv_has_the_columns_that_canvas_demands(graded, client):
    assert rows(export(client, graded, format="canvas", column=graded.assignment.pk)) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 1"],
        ["Points Possible", "", "", "", "", "20"],
        ["Ábel, Zoë", "42", "007", "-zoe", "A", "12.5"],
        ["classmate", "", "", "classmate@example.edu", "", "0"],
    ]


def test_canvas_headings_differ_and_are_none_that_canvas_ignores(graded, client):
    graded.assignment.problems.update(title="Final Score")
    files = (
        export(client, graded, format="canvas", by="problem", column=p.pk)
        for p in (graded.problem, graded.second)
    )
    assert [rows(file)[0][5] for file in files] == ["Week 1: Final score", "Week 1: Final score #2"]


def test_moodle_csv_offers_each_way_to_identify_a_student(graded, client):
    assert rows(export(client, graded, format="moodle", column=graded.assignment.pk))[:2] == [
        ["First name", "Last name", "ID number", "Username", "Email address", "Week 1 (out of 20)"],
        ["Zoë", "Ábel", "007", "-zoe", "student@example.edu", "12.5"],
    ]


def test_xlsx_has_numbers_for_grades_and_text_for_the_rest(graded, client):
    graded.student.last_name = "=1+1"
    graded.student.save()
    sheet = openpyxl.load_workbook(io.BytesIO(export(client, graded, format="xlsx").content)).active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["D2"].value) == ("=1+1, Zoë", "s", "007")
    assert [cell.value for cell in sheet["F"][1:]] == [12.5, None, 0]


@pytest.mark.parametrize("kind", ["csv", "canvas", "moodle"])
def test_no_csv_cell_starts_a_formula(graded, client, kind):
    graded.student.first_name = graded.student.last_name = '=HYPERLINK("x")'
    graded.student.save()
    graded.set_policy(title="=SUM(A1)")
    cells = [
        cell
        for row in rows(export(client, graded, format=kind, column=graded.assignment.pk))
        for cell in row
        if "=" in cell
    ]
    assert len(cells) >= 2
    assert all(cell.startswith("'=") for cell in cells)


def test_one_assignment_can_be_exported_but_not_another_courses(graded, client):
    first = graded.assignment
    graded.assignment = Assignment.objects.create(course=graded.course, title="Week 2", published=True)
    graded.add_problem("Later", REFERENCE)
    assert rows(export(client, graded, format="csv", assignment=first.pk))[0][5:-1] == ["Week 1 (out of 20)"]
    foreign = Assignment.objects.create(course=graded.other_course, title="Theirs")
    assert export(client, graded, format="csv", assignment=foreign.pk).status_code == 400


def test_the_export_page_warns_of_answers_without_a_score(graded, client):
    assert "needs attention</a>" not in export(client, graded).text
    hand_in_undecided(graded, graded.absentee)
    assert "1 answer needs attention</a>" in export(client, graded).text


def test_the_export_page_warns_of_a_revised_problem_until_it_is_regraded(school, client):
    client.force_login(school.ta)
    school.hand_in(RIGHT, school.ta)
    revise(school, WRONG)
    school.hand_in(RIGHT)
    assert "before its" not in export(client, school).text
    revise(school, REFERENCE)
    assert "Ends in 1 are still from before its" in export(client, school).text
    work_on(regrades.start(school.problem, school.instructor, skip_preview=True))
    assert "before its" not in export(client, school).text


def test_the_export_page_warns_of_a_bulk_upload_that_was_never_started(graded, client):
    upload = graded.assignment.bulk_uploads.create(filename="week1.zip", status="preview")
    assert "week1.zip" in export(client, graded).text
    upload.status = "done"
    upload.save()
    assert "week1.zip" not in export(client, graded).text


def test_only_namesakes_are_shown_with_their_numbers(graded, client):
    import_roster(graded, "Name,Student number\nKim Lee,457\nKim Lee,458")
    page = client.get(reverse("teach:gradebook", args=[graded.course.pk])).text
    assert ">Lee, Kim (457)<" in page and ">Lee, Kim (458)<" in page and ">Ábel, Zoë<" in page
