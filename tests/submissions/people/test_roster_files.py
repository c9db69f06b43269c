"""Class lists as other systems write them. The samples are model-written."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import Workbook

from automata import InputError
from submissions.people.roster import importing
from submissions.people.roster.reading import Person, read_roster
from submissions.people.sections import Sections
from tests.support.rosters import import_roster

JO = Person("Jo", "Li", student_number="0042")


def workbook(**sheets):
    book, content = Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row.split("|"))
    book.save(content)
    return content.getvalue()


LAYOUTS = {
    "canvas": (
        "LastName,FirstName,ID,SIS User ID,Section\n  Points Possible,,,,\nLi,Jo,7,0042,A\nStudent,Test,9,,A",
        JO._replace(lms_id="7", section="A"),
        ["row of points", "test student"],
    ),
    "canvas in French": (
        f'Student,ID,SIS User ID,SIS Login ID\n"Li, Jo",7,0042,\n"test, Élève",9,,{"a1" * 20}',
        JO._replace(lms_id="7"),
        ["test student"],
    ),
    "blackboard": (
        "Last Name\tFirst Name\tUsername\tStudent ID\tAvailability\nLi\tJo\tjli\t0042\tYes\n"
        "Bo\tAl\tabo\t43\tNo\nWu_PreviewUser\tEd\tewu_previewuser\t\tYes".encode("utf-16"),
        JO._replace(lms_login="jli"),
        ["“Availability” says “No”", "preview user"],
    ),
    "brightspace": (
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#0042,#jli,Li,Jo,#",
        JO._replace(lms_login="jli"),
        [],
    ),
    "registrar": (
        "Name:,Dr Ed Wu\nStatus,Open\nStudent Name,ID,Registration Status\n"
        "Jo Li,0042,Registered from waitlist\nAl Bo,43,Course Withdrawal\nCy Do,44,WL\nWait List\nDi Fu,45,",
        JO,
        ["above", "above", "Course Withdrawal", "“WL”", "title", "under “Wait List”"],
    ),
    "second sheet": (workbook(Notes=["Ask help@example.edu"], List=["ID|Name", "0042|Li,Jo"]), JO, []),
    "html": (
        b"<!DOCTYPE html><table><tr><td>Class list<table><tr><th colspan=2>Photo<th>ID<th>Name"
        b"<tr><td><td><td>&nbsp;0042<td><a href=x>Li</a>,<br>Jo</table></table>",
        JO,
        [],
    ),
    "excel 2003": (
        b'<?xml version="1.0"?><Workbook><Table><Row><Cell><Data>Name</Data></Cell><Cell/><Cell>'
        b"<Data>ID</Data></Cell></Row><Row>"
        b'<Cell><Data>Jo Li</Data></Cell><Cell ss:Index="3"><Data>0042</Data></Cell></Row>',
        JO,
        [],
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_its_student_and_a_reason_for_every_other_row(layout):
    data, person, reasons = LAYOUTS[layout]
    roster = read_roster(data)
    assert ([found._replace(line=0) for found in roster.people], roster.not_understood) == ([person], [])
    assert all(words in remark.reason for words, remark in zip(reasons, roster.not_students, strict=True))


@pytest.mark.parametrize(
    ("code_page", "names"),
    [
        ("cp1251", "Иванова Мария"),
        ("koi8-r", "Петров Олег"),
        ("cp866", "Петров Олег"),
        ("cp1253", "Νίκος Παππάς"),
        ("gb18030", "王小明 张伟"),
        ("big5hkscs", "陳怡君"),
        ("cp949", "김민준 이서연"),
        ("cp932", "佐藤花子"),
        ("cp1252", "José Muñoz François"),
    ],
)
def test_a_few_names_in_a_legacy_code_page_are_read_rightly_and_flagged(code_page, names):
    roster = read_roster("\n".join(["Name", *names.split()]).encode(code_page))
    assert (roster.accented_names, roster.code_page) == (names.split(), code_page)


def test_headings_in_other_scripts_and_a_declared_encoding():
    assert read_roster("学号,姓名\n1,王小明".encode("gbk")).people == [Person("", "王小明", "", "1", line=2)]
    page = "<meta charset=koi8-r><table><tr><td>ФИО<tr><td>Ким Анна Львовна".encode("koi8_r")
    roster = read_roster(page)
    assert (roster.people[0].roster_name, roster.code_page) == ("Ким, Анна Львовна", "koi8-r")


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"<html>Sign in</html>", "no table"), (b"<table>" + b"<td colspan=999>" * 1100, "too many cells")],
    ids=["no table", "huge"],
)
def test_a_page_that_is_no_list_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read_roster(data)


@pytest.mark.parametrize(
    ("data", "warning", "choice", "name"),
    [
        ("Name\nשרה".encode("cp1255"), "check the names", {"code_page": "cp1255"}, "שרה"),
        (workbook(A=["Name", "Al", "Bo"], B=["Name", "Cy"]), "only “A” was read", {"sheet": "B"}, "Cy"),
    ],
    ids=["encoding", "sheet"],
)
def test_the_preview_shows_a_guess_and_imports_what_is_chosen_instead(
    school, client, data, warning, choice, name
):
    client.force_login(school.instructor)
    url = reverse("teach:import_roster", args=[school.course.pk])
    first = client.post(url, {"file": SimpleUploadedFile("list", data)})
    assert warning in first.text
    form = {"held": first.context["held"], **choice}
    client.post(url, {**form, "seal": client.post(url, form).context["plan"].seal})
    assert [member.roster_name for member in school.course.memberships.exclude(roster_name="")] == [name]


def test_a_student_listed_for_each_of_their_sections_is_in_both(school):
    text = "Name,ID,Section,Status\nJo Li,1,Lecture,\nJo Li,1,Lab 1,Dropped\nJo Li,1,Lab 2,\nAl Bo,1,Lab 3,"
    assert [remark.line for remark in importing.plan(school.course, read_roster(text)).not_understood] == [5]
    import_roster(school, text)
    assert Sections(school.course).names == ["Lab 2", "Lecture"]
    import_roster(school, "Name,ID,Section\nJo Li,1,Tutorial", keep_sections=True)
    assert Sections(school.course).names == ["Lab 2", "Lecture", "Tutorial"]
    import_roster(school, "Name,ID,Section\nJo Li,1,Tutorial")
    assert Sections(school.course).names == ["Tutorial"]
