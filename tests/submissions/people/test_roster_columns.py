"""What a roster's columns and roles are taken for, and the instructor's say in both."""

import pytest
from django.urls import reverse

from submissions.people.roster.reading import Person, read_roster
from tests.support.pages import press


def listed(text):
    return [person._replace(line=0) for person in read_roster(text).people]


@pytest.mark.parametrize(
    "headings",
    [
        "Student Last Name,Student First Name,Student E-mail Address,Student ID #,Lab Section",
        "STUDENT_LAST_NAME,STUDENT_FIRST_NAME,CAMPUS_EMAIL,STUDENT_NUM,SECTION_NUMBER",
        "Student's Surname,Preferred First Name,Primary Email,University ID Number,Tutorial Group",
        "Legal Last Name,Given Name(s),Email,Student ID,Discussion Section",
        "LName,FName,Email,ID,Recitation Sec.",
    ],
)
def test_headings_are_known_with_their_qualifiers(headings):
    others = "Advisor Last Name,Course Name,Course ID,Instructor Email,Lab 1,Lab"
    text = f"{others},{headings}\nWu,Automata,9,wu@example.edu,7,8,Li,Jo,jo@example.edu,0042,L2"
    assert listed(text) == [Person("Jo", "Li", "jo@example.edu", "0042", section="L2")]


def test_the_plain_heading_outranks_a_qualified_one_and_a_lab_adds_to_the_section():
    text = "Preferred First Name,First Name,Last Name,Lab Section,Section,Section ID\nJo,Joanne,Li,2,1,8812"
    assert listed(text) == [Person("Joanne", "Li", section="1; Lab Section 2")]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("First,Last,Email,ID\nJo,Null,jo@example.edu,NULL", "Null, Jo"),
        ("First,Last,Email,ID\nJO,NULL,jo@example.edu,null", "NULL, JO"),
        ("First,Last,Email\nNULL,NULL,jo@example.edu", ""),
        ("First,Last,Email\nNULL,Li,jo@example.edu", "Li"),
        ("Name,Email\nNull,jo@example.edu", "Null"),
        ("Name,Email\nNULL,jo@example.edu", ""),
        ("Jo\tNull\tjo@example.edu", "Null, Jo"),
    ],
)
def test_null_is_a_family_name_but_no_number(text, name):
    assert [(person.roster_name, person.student_number) for person in listed(text)] == [(name, "")]


@pytest.mark.parametrize("heading", ["Role", "Course Role", "Enrollment Type", "Rolle", "Position", "Status"])
def test_only_a_role_that_is_known_to_be_a_students_makes_one(heading):
    students = ["Student", "StudentEnrollment", "learner", "Étudiant", "Teilnehmer/in", "S", ""]
    others = ["Reader", "Grader", "Marker", "GSI", "Student Grader", "Student/TA", "Guest", "Wizard"]
    rows = (f"Jo {number},{role}" for number, role in enumerate(students + others))
    roster = read_roster("\n".join([f"Name,{heading}", *rows]))
    assert len(roster.people) == len(students)
    assert all(role in remark.reason for role, remark in zip(others, roster.not_students, strict=True))


@pytest.fixture
def preview(school, client):
    client.force_login(school.instructor)
    return lambda text: press(
        client, reverse("teach:import_roster", args=[school.course.pk]), "Preview", file=text
    )


def imported(school):
    members = school.course.memberships.exclude(roster_name="").order_by("pk")
    return list(members.values_list("roster_name", "student_number", "section"))


def test_the_instructor_says_what_each_column_is(school, client, preview):
    page = preview(b"Name,ID,Kennung,Pod,Standing\nLi Jo,1,0042,Blue,\nBo Al,2,0043,Red,Withdrawn")
    meanings = ["family_name_first", "", "student_number", "section", "enrolment"]
    page = press(client, page, "Import", **{f"column-{n}": meaning for n, meaning in enumerate(meanings)})
    assert imported(school) == []
    press(client, page, "Import")
    assert imported(school) == [("Li, Jo", "0042", "Blue")]


@pytest.mark.parametrize("headings", [b"", b"Sukunimi,Etunimi,Numero\n"])
def test_a_list_with_no_known_heading_is_read_as_the_instructor_says(school, client, preview, headings):
    page = preview(headings + b"Li,Jo,0042\nBo,Al,0043")
    assert "No people were found" in page.text
    chosen = {"column-0": "last_name", "column-1": "first_name", "column-2": "student_number"}
    page = press(client, page, "Read it again", **chosen, first_row="headings" if headings else "person")
    press(client, page, "Import")
    assert imported(school) == [("Li, Jo", "0042", ""), ("Bo, Al", "0043", "")]


def test_a_person_who_was_taken_for_the_headings_is_given_back(school, client, preview):
    page = preview(b"Jo Li,Student\nAl Bo,Grader")
    chosen = {"column-0": "name", "column-1": "role", "first_row": "person"}
    press(client, press(client, page, "Read it again", **chosen), "Import")
    assert imported(school) == [("Li, Jo", "", "")]


def test_two_columns_cannot_be_one_thing(school, client, preview):
    page = press(client, preview(b"Name,ID,Seat\nJo Li,1,2"), "Import", **{"column-2": "student_number"})
    assert "“ID” and “Seat” cannot both be the student number" in page.text and imported(school) == []
    press(client, press(client, page, "Read it again", **{"column-1": ""}), "Import")
    assert imported(school) == [("Li, Jo", "2", "")]


def test_the_instructor_says_which_other_roles_are_students(school, client, preview):
    page = preview(b"Name,Role\nJo Li,Auditor\nAl Bo,Reader\nCy Do,Student")
    press(client, press(client, page, "Read it again", student_role="Auditor"), "Import")
    assert [name for name, *_ in imported(school)] == ["Li, Jo", "Do, Cy"]
