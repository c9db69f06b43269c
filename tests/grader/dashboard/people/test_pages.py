import json

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from grader.filenames import problem_for
from grader.lms.models import Connection
from submissions.grades.overrides import set_override
from submissions.models import Course, Draft, Membership, Role, User
from submissions.people import classlist, joining
from submissions.work.bulk import staging
from tests.support.furnished import furnish
from tests.support.pages import press
from tests.support.rosters import CANVAS, MOODLE, import_roster, unzipped
from tests.support.school import RIGHT, WRONG


@pytest.fixture
def post(school, client):
    client.force_login(school.instructor)

    def post(name, user=None, **fields):
        return client.post(
            reverse(f"teach:{name}", args=[school.course.pk, *[user.pk]] if user else [school.course.pk]),
            fields,
        )

    return post


@pytest.fixture
def edit(school, client, post):
    def edit(user, **fields):
        return press(client, reverse("teach:member", args=[school.course.pk, user.pk]), "Save", **fields)

    return edit


def test_a_roster_changes_nothing_until_confirmed_and_then_reaches_the_export(school, client, post):
    shown = post("import_roster", file=SimpleUploadedFile("grades.csv", CANVAS.encode("utf-16"))).context
    assert len(classlist.students(school.course)) == 2
    post("import_roster", held=shown["held"], seal=shown["plan"].seal)
    import_roster(school, MOODLE)
    query = {"format": "moodle", "missing": "zero", "column": school.assignment.pk}
    export = client.get(reverse("teach:export_grades", args=[school.course.pk]), query)
    assert "Zoë,Núñez,00123,znunez,zoe@example.edu" in export.content.decode()


def test_a_pasted_list_that_is_refused_stays_in_the_box(post):
    response = post("import_roster", pasted="just some words")
    assert response.status_code == 400 and b"just some words</textarea>" in response.content


def test_the_list_searches_and_its_queries_do_not_grow(school, client, post):
    counts = []
    for size in (2, 120):
        import_roster(school, "\n".join(f"s{n}@example.edu" for n in range(size)))
        with CaptureQueriesContext(connection) as queries:
            page = client.get(reverse("teach:people", args=[school.course.pk]), {"q": "s1"}).context["page"]
        counts.append(len(queries))
    assert counts[0] == counts[1] and page.paginator.count == 31


def test_the_code_can_be_reset_and_joining_closed(school, post):
    post("joining", action="reset")
    post("joining", action="close")
    assert joining.course_with_code(school.course.join_code) is None
    with pytest.raises(joining.CannotJoin):
        joining.join(Course.objects.get(pk=school.course.pk), school.stranger)
    assert school.course.audit.filter(action__startswith="joining").count() == 2


def test_the_last_instructor_stays(school, post, edit):
    assert "A course needs an instructor" in edit(school.instructor, role="ta").text
    post("drop_member", school.instructor)
    assert school.instructor.memberships.filter(role=Role.INSTRUCTOR, dropped_at=None).exists()
    edit(school.ta, role="instructor")
    assert post("drop_member", school.instructor).url == "/"


def test_dropping_and_readmitting_keep_the_work(school, post):
    school.hand_in(RIGHT)
    post("drop_member", school.student)
    assert school.student.pk not in classlist.students(school.course)
    post("readmit_member", school.student)
    assert school.student.pk in classlist.students(school.course) and school.student.grades.get().points == 10


def test_details_change_the_roster_only_and_no_two_share_a_number(school, edit):
    edit(school.student, roster_name="Doe, Jo", email="jo@example.edu", student_number="7")
    assert User.objects.filter(pk=school.student.pk, email="student@example.edu", last_name="").exists()
    assert school.student.memberships.get().roster_name == "Doe, Jo"
    assert edit(school.classmate, student_number="7").status_code == 400


def test_the_export_has_their_own_work_and_no_solution(school, post):
    school.hand_in(WRONG, filename="../../mine.json")
    school.hand_in(RIGHT, school.classmate)
    set_override(school.problem, school.student, None, "See me", school.ta)
    files = unzipped(post("export_member", school.student))
    everything = b"".join(files.values())
    assert [content for name, content in files.items() if "/upload/" in name] == [WRONG]
    assert b"See me" in files["comments.json"] and b'"incorrect"' in everything
    assert b"secretA" not in everything and not any("/../" in name for name in files)


def rows_naming(user_id):
    return {
        model.__name__
        for model in apps.get_models()
        for field in model._meta.fields
        if field.related_model is User and model._base_manager.filter(**{field.name: user_id}).exists()
    }


@pytest.mark.parametrize("elsewhere", [False, True])
def test_erasing_leaves_nothing_in_the_course_and_the_account_only_if_it_is_in_use(
    school, client, post, elsewhere
):
    furnish(school)
    student, lms = school.student, Connection.objects.get()
    school.hand_in(RIGHT, school.classmate)
    Draft.objects.create(problem=school.problem, student=student, content="1")
    set_override(school.problem, student, None, "See me", school.ta)
    staging.stage(school.assignment, None, [("student.json", RIGHT)], school.ta, problem_for)
    lms.seats.create(membership=student.memberships.get(), subject="1", role="student")
    if elsewhere:
        Membership.objects.create(course=school.other_course, user=student)
    assert post("erase_member", student).status_code == 400 and "BulkFile" in rows_naming(student.pk)
    press(client, post("erase_member", student), "Erase", confirm="erase")
    assert rows_naming(student.pk) == ({"Membership", "Token"} if elsewhere else set())
    assert User.objects.filter(pk=student.pk).exists() == elsewhere
    assert not lms.seats.exists() and school.classmate.grades.get().points == 8  # Its justification has 2.


def test_the_export_has_their_drafts_and_nobody_elses(school, post):
    Draft.objects.create(problem=school.problem, student=school.student, kind="text", content="(0+1)*")
    Draft.objects.create(problem=school.problem, student=school.classmate, kind="text", content="11")
    drafts = json.loads(unzipped(post("export_member", school.student))["drafts.json"])
    assert [(draft["problem"], draft["content"]) for draft in drafts] == [("Ends in 1", "(0+1)*")]


def test_erasing_names_the_uploads_whose_files_it_cannot_attribute(school, client, post):
    mixed = [("student.json", RIGHT), ("mystery.json", RIGHT), ("enigma.json", WRONG)]
    upload = staging.stage(school.assignment, None, mixed, school.ta, problem_for)
    staging.stage(school.assignment, None, [("classmate.json", RIGHT)], school.ta, problem_for)
    asked = post("erase_member", school.student)
    assert [(each, each.unmatched) for each in asked.context["uploads"]] == [(upload, 2)]
    assert "2 unmatched files" in asked.text
    assert "may be theirs: 3 files." in client.get(press(client, asked, "Erase", confirm="erase").url).text
