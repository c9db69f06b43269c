import io

import pytest
from openpyxl import Workbook

from automata import InputError
from submissions.coursework import courses
from submissions.models import AuditEntry, Membership, User
from submissions.people import memberships
from submissions.people.roster import importing
from submissions.people.roster.reading import Person, read_roster
from tests.support.rosters import CANVAS, MOODLE, WORKSHEET, import_roster


def listed(data):
    return [person._replace(line=0) for person in read_roster(data).people]


def planned(school, text):
    return importing.plan(school.course, read_roster(text))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_canvas_gradebook_gives_its_students_and_accounts_for_every_other_row(encoding):
    data = CANVAS.encode(encoding)
    assert listed(data) == [
        Person("Zoë", "Núñez", "", "00123", "101", "znunez", "Section A"),
        Person("Sam", "O'Neil", "", "00456", "102", "soneil", "Section B"),
    ]
    assert [remark.line for remark in read_roster(data).not_students] == [2, 3, 6]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        (MOODLE, "00123"),
        (WORKSHEET, ""),
        ("Name,Email,ID\nTotal,,\n```\nZoë Núñez,zoe@example.edu,123.0", "123"),
        ("Vorname;Nachname;ID-Nummer;E-Mail-Adresse\nZoë;Núñez;00123;zoe@example.edu", "00123"),
        ("Prénom,Nom,Courriel\nZoë,Núñez,zoe@example.edu", ""),
        ('Class list\n\nName,ID,Contact\nZoë Núñez,="00123",zoe@example.edu', "00123"),
        ("Zoë Núñez <zoe@example.edu>, other@example.edu", ""),
        ('"Núñez, Zoë" <zoe@example.edu>; Other <other@example.edu>', ""),
        ("Núñez, Zoë <zoe@example.edu>", ""),
        ("Zoë\tNúñez\tzoe@example.edu\t00123", "00123"),
    ],
)
def test_other_shapes_of_list_give_the_same_person(text, number):
    assert listed(text)[0] == Person("Zoë", "Núñez", "zoe@example.edu", number)


def test_a_workbook_keeps_leading_zeros_as_text_or_as_a_format():
    book, content = Workbook(), io.BytesIO()
    for row in (["Name", "Student number"], ["A B", "007"], ["C D", 8], ["E F", 90.0]):
        book.active.append(row)
    book.active["B3"].number_format = "000"
    book.save(content)
    assert [person.student_number for person in listed(content.getvalue())] == ["007", "008", "90"]


def test_each_bad_row_is_reported_by_its_line(school):
    plan = planned(
        school,
        "Name,Email,Student number,Role\nA,a@example.edu,1,Student\nB,b at example,2,\nC,,1.2E+11,\n"
        "Doe,Jo,jo@example.edu,5,Student\nE,A@example.edu,6,\nF,f@example.edu,7,Teacher\nG,ta@example.edu,8,",
    )
    assert [str(person) for person in plan.new] == ["A"]
    assert [remark.line for remark in plan.not_understood] == [3, 4, 5, 6]
    assert [remark.line for remark in plan.not_students] == [7, 8]


@pytest.mark.parametrize(
    ("data", "cause"), [(b"", "empty"), (b"%PDF-1.4", "PDF. Save"), (b"a,b\n1,2", "No people")]
)
def test_what_is_no_list_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_roster(data)


@pytest.mark.parametrize("text", [CANVAS, MOODLE, WORKSHEET, "a@example.edu b@example.edu", "Name\nA B\nC D"])
def test_importing_twice_changes_nothing(school, text):
    assert len(import_roster(school, text)) == 2
    before = list(Membership.objects.values()), AuditEntry.objects.count()
    assert len(planned(school, text).unchanged) == 2
    import_roster(school, text)
    assert (list(Membership.objects.values()), AuditEntry.objects.count()) == before


@pytest.mark.parametrize("second", [MOODLE, WORKSHEET, MOODLE.replace("00", "")])
def test_a_second_list_fills_in_the_same_people_and_erases_nothing(school, second):
    zoe, _ = import_roster(school, CANVAS)
    assert import_roster(school, second) == []
    zoe.refresh_from_db()
    assert (zoe.email, zoe.student_number, zoe.section) == ("zoe@example.edu", "00123", "Section A")


def test_namesakes_and_numbers_that_differ_by_zeros_stay_apart(school):
    assert len(import_roster(school, "Name,Student number\nJo Li,7\nJo Li,007")) == 2
    assert len(import_roster(school, "Name,Student number\nJo Li,8")) == 1


def test_signing_up_with_an_address_or_login_gains_nothing(school):
    text = "Name,Email,Login,Student number\nReal One,student@example.edu,,1\nReal Two,,classmate,2"
    assert {match.member.user for match in planned(school, text).lookalikes} == {
        school.student,
        school.classmate,
    }
    places = import_roster(school, text)
    assert [place.user.placeholder for place in places] == [True, True]
    assert school.student.memberships.get().student_number == ""


def test_vouching_for_a_lookalike_fills_in_the_membership_and_never_the_account(school):
    import_roster(school, "Name,Email,ID\nNew Name,student@example.edu,1", trust_lookalikes=True)
    member = school.student.memberships.get()
    assert (member.student_number, member.roster_name) == ("1", "Name, New")
    assert User.objects.get(pk=school.student.pk).get_full_name() == ""


def test_an_account_outside_the_course_is_left_alone(school):
    (place,) = import_roster(school, "other-instructor@example.edu")
    assert place.user != school.other_instructor
    assert (place.user.email, place.user.has_usable_password()) == ("", False)


def test_the_missing_are_dropped_and_the_dropped_return_only_when_asked(school):
    zoe, _ = import_roster(school, MOODLE)
    memberships.drop(zoe, school.instructor)
    dropped = Membership.objects.filter(dropped_at__isnull=False)
    import_roster(school, MOODLE)
    assert list(dropped.all()) == [zoe]
    import_roster(school, MOODLE, drop_missing=True, readmit=True)
    assert {member.user for member in dropped.all()} == {school.student, school.classmate}


def test_a_preview_that_is_out_of_date_is_not_applied(school):
    seal = planned(school, MOODLE).seal
    school.enrol("latecomer")
    with pytest.raises(importing.Outdated):
        importing.apply(school.course, read_roster(MOODLE), school.instructor, seal, drop_missing=True)


def test_deleting_a_course_takes_its_placeholders_and_no_account(school):
    before = User.objects.count()
    import_roster(school, MOODLE)
    courses.delete_course(school.course)
    assert User.objects.count() == before
