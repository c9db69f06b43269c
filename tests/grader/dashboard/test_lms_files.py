"""Files for an LMS, put through its importer."""

import io
import zipfile
from decimal import Decimal

import pytest
from django.urls import reverse

from grader.lms.models import Link, Platform
from submissions.grades.overrides import set_override
from submissions.models import Problem
from tests.support.importers import import_into_canvas, import_into_moodle
from tests.support.school import REFERENCE

STUDENT, CLASSMATE = "student@example.edu", "classmate@example.edu"


@pytest.fixture
def export(school, client):
    """The student has 10 of 12.5, and the classmate has no grade."""
    Problem.objects.update(points=12.5)
    school.problem.refresh_from_db()
    give(school, 10)
    client.force_login(school.ta)
    address = reverse("teach:export_grades", args=[school.course.pk])
    return lambda lms, **query: client.get(address, {"format": lms, "by": "problem", **query})


def give(school, points, problem=None, student=None):
    set_override(problem or school.problem, student or school.student, Decimal(points), "", school.ta)


def one(school, maximum=None):
    return {"column": school.problem.pk} | (
        {} if maximum is None else {f"maximum_{school.problem.pk}": maximum}
    )


def link(school, course="c1", **fields):
    platform, _ = Platform.objects.get_or_create(issuer="https://moodle.example.edu", owner=school.instructor)
    connection = platform.connections.create(context_id=course, course=school.course)
    return Link.objects.create(
        connection=connection, problem=school.problem, line_item="https://moodle.example.edu/1", **fields
    )


def test_an_import_erases_nothing_and_lands_on_the_lmss_scale(school, export):
    canvas, moodle = {CLASSMATE: 77}, {CLASSMATE: 77}
    import_into_canvas(export("canvas", **one(school, 100)).content, canvas)
    overridden = import_into_moodle(export("moodle", **one(school, 100)).content, moodle, 100)
    assert canvas == moodle == {STUDENT: 80, CLASSMATE: 77}
    assert overridden == {STUDENT}


def test_the_page_asks_for_the_maximum_and_offers_our_points(school, export):
    ((_, field),) = export("moodle").context["to_import"]
    assert field.value() == "12.5"
    assert export("moodle", **one(school)).text.splitlines()[1].endswith(",10")


@pytest.mark.parametrize("maximum", ["", "0", "-1", "NaN", "1e99", "ten"])
def test_a_maximum_that_is_no_positive_number_is_refused(school, export, maximum):
    assert export("canvas", **one(school, maximum)).status_code == 400


def test_the_zip_has_one_file_for_each_column_that_has_grades(school, export):
    second, _ = (school.add_problem(title, REFERENCE) for title in ("Ends in 1", "Untried"))
    give(school, 0, second, school.classmate)
    with zipfile.ZipFile(io.BytesIO(export("canvas", column="all").content)) as archive:
        columns = {name: {} for name in archive.namelist()}
        for name, column in columns.items():
            import_into_canvas(archive.read(name), column)
    assert list(columns.values()) == [{STUDENT: 10}, {CLASSMATE: 0}]


def test_extra_credit_does_not_fail_moodles_import(school, export):
    give(school, 15)
    assert "1 grade is above the maximum" in " ".join(export("moodle").text.split())
    cut, kept, canvas = {}, {}, {}
    import_into_moodle(export("moodle", **one(school, 100)).content, cut, 100)
    import_into_moodle(export("moodle", keep_extra="on", **one(school, 100)).content, kept, float("inf"))
    import_into_canvas(export("canvas", **one(school, 100)).content, canvas)
    assert (cut[STUDENT], kept[STUDENT], canvas[STUDENT]) == (100, 120, 120)


@pytest.mark.parametrize(("read", "points"), [(None, 80), (20, 16)])
def test_a_column_that_grade_return_fills_leads_to_resending_and_its_maximum_is_known(
    school, export, read, points
):
    link(school, maximum=read)
    page = export("moodle")
    assert not page.context["to_import"] and "Send all again" in page.text
    assert export("moodle", column="all").status_code == 400
    assert export("canvas").context["to_import"]
    column = {}
    import_into_moodle(export("moodle", **one(school)).content, column, 100)
    assert column == {STUDENT: points}


def test_no_maximum_is_guessed_where_sections_differ(school, export):
    link(school, maximum=20)
    link(school, "c2", maximum=50)
    assert export("moodle", **one(school)).status_code == 400


@pytest.mark.parametrize(
    ("kind", "name"), [("csv", '"Núñez, Zoë"'), ("canvas", '"Núñez, Zoë"'), ("moodle", "Zoë,Núñez")]
)
def test_every_file_has_the_rosters_name_and_not_the_one_that_the_student_typed(school, export, kind, name):
    school.student.first_name, school.student.last_name = "Kim", "Lee"
    school.student.save()
    school.student.memberships.update(roster_name="Núñez, Zoë")
    text = export(kind, **one(school)).text
    assert name in text and "Lee" not in text
