"""What format 2 adds, and what a file of format 1 means without it."""

import base64
from datetime import UTC, datetime

import pytest
import yaml

from automata import InputError
from submissions.coursework import images
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Course, Problem

SVG = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
ENCODED = base64.b64encode(SVG).decode()


def load(school, text, **options):
    return import_plan(read(text), school.course, school.instructor, Options(**options))


@pytest.mark.parametrize(
    ("version", "key", "minutes"), [(1, "", 0), (2, "", 5), (2, ", grace_minutes: 0", 0)]
)
def test_the_grace_period_of_an_imported_assignment(school, version, key, minutes):
    load(school, f"format: {version}\nassignments: [{{title: New{key}}}]")
    assert school.course.assignments.get(title="New").grace_minutes == minutes


def test_an_update_from_format_1_leaves_alone_what_that_format_cannot_say(school):
    old = write(school.course).replace("format: 2", "format: 1").replace("    grace_minutes: 0\n", "")
    release = datetime(2130, 1, 1, tzinfo=UTC)
    assert yaml.safe_load(old)["format"] == 1
    school.set_policy(scores_at=release, grace_minutes=9)
    Course.objects.update(term="Fall", macros=r"\def\a{b}", conversions_off=True)
    assert load(school, old, update=True).changes == []
    assert yaml.safe_load(write(school.course))["format"] == 2


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("format: 1\nassignments: [{title: A, scores: 2030-01-01}]", "needs the line “format: 2”"),
        (f"format: 1\nassignments: []\nimages: {{a.svg: {ENCODED}}}", "needs the line “format: 2”"),
        ("format: 2\nassignments: [{title: A, grace_minutes: 1441}]", "from 0 to 1,440"),
        ("format: 2\nassignments: [{title: A, opens: 2030-02-01, scores: 2030-01-01}]", "before it opens"),
        ("format: 2\ncourse: {title: A, macros: '\\def\\a{\\a}'}", "expands without end"),
        (f"format: 2\nassignments: []\nimages: {{../a.svg: {ENCODED}}}", "An image's name"),
        ("format: 2\nassignments: []\nimages: {a.png: é!}", "base64"),
        ("format: 2\nassignments: []\nimages: {a.png: PGh0bWw+}", "not a PNG"),
        ("format: 2\nassignments: []\nimages: [a.png]", "Keys with their values"),
    ],
)
def test_a_fault_is_named(text, fault):
    with pytest.raises(InputError, match=fault):
        read(text)


def test_an_assignments_file_has_only_the_images_that_it_shows(school):
    shown, _ = (images.upload(school.course, school.instructor, name, SVG) for name in ("shown", "exam"))
    Problem.objects.update(statement=f"![A machine]({shown})")
    assert list(read(write(school.course, school.assignment)).images) == [shown]
    assert len(read(write(school.course)).images) == 2


def test_another_image_of_the_same_name_replaces_it_only_in_an_update(school):
    file, other = "format: 2\nassignments: []\nimages: {a.svg: %s}", SVG.replace(b"/>", b" />")
    load(school, file % ENCODED)
    with pytest.raises(InputError, match="another image called a"):
        load(school, file % base64.b64encode(other).decode())
    load(school, file % base64.b64encode(other).decode(), update=True)
    assert bytes(school.course.images.get().content) == other


def test_adding_assignments_says_which_of_the_files_macros_the_course_lacks(school):
    outcome = load(school, "format: 2\ncourse: {title: A, macros: '\\def\\eps{e}'}")
    assert outcome.notes == [r"The file defines macros that the course lacks: \eps. Add them in Settings."]
