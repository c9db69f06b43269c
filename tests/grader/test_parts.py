"""Problems in parts, from setting them to answering them."""

import pytest
import yaml
from django.urls import reverse

from automata import InputError
from grader.filenames import problem_for
from submissions.coursework import bank, images
from submissions.coursework.coursefiles import reading, writing
from submissions.models import Problem, Stem
from submissions.work.intake import Refused
from tests.grader.api.conftest import Caller
from tests.support.pages import form_with, press
from tests.support.parts import IN_PARTS, InParts
from tests.support.school import RIGHT, WRONG


@pytest.fixture
def school(db):
    return InParts()


@pytest.fixture
def staff(school, client):
    client.force_login(school.instructor)
    return client


def test_each_part_shows_the_stem_once_and_links_to_the_others(school, client):
    client.force_login(school.student)
    addresses = [reverse("portal:problem", args=[part.pk]) for part in school.stem.parts.all()]
    for address in addresses:
        page = client.get(address).text
        assert page.count("This expression gives the language.") == 1
        assert all(f'href="{other}"' in page for other in addresses)
    assert school.machine.question_for(school.student.pk).own_given is None


def test_a_part_has_its_own_attempts(school):
    for problem in (school.machine, school.machine, school.whole, school.whole, school.whole):
        school.hand_in(WRONG, problem=problem)
    with pytest.raises(Refused, match="allows 2"):
        school.hand_in(RIGHT, problem=school.machine)
    school.assignment.extensions.create(student=school.student, extra_attempts=1)
    assert school.hand_in(RIGHT, problem=school.machine).result.verdict == "correct"


def test_handing_back_the_stems_given_earns_nothing(school):
    assert school.hand_in(b"(0+1)*1", problem=school.machine).result.score == 0
    assert school.machine.authors_revision.given_document == school.stem.given_document
    assert school.choice.authors_revision.given_document is None


def test_parts_are_moved_deleted_and_lettered_again(school, staff):
    def move(problem, direction, query=""):
        staff.post(reverse("teach:move_problem", args=[problem.pk]) + query, {"direction": direction})

    move(school.machine, "down")
    assert school.titles() == ["1(a) It", "1(b) Give", "1(c) It", "2"]
    move(school.witnessed, "down")
    move(school.whole, "up")
    assert school.titles() == ["2", "1(a) It", "1(b) Give", "1(c) It"]
    move(school.choice, "up", "?with_stem")
    press(staff, reverse("teach:delete_problem", args=[school.choice.pk]), "Delete")
    assert school.titles() == ["1(a) Give", "1(b) It", "2"]


def test_a_problem_in_parts_is_written_in_the_dashboard(school, staff):
    address = reverse("teach:new_stem", args=[school.assignment.pk])
    saved = press(staff, address, "Save", title="Grammars", given="text", given_text="S -> aSb | ε")
    options = {"choice_options": "Yes\r\nNo\r\n", "choice_answer": "no"}
    press(staff, saved.url, "Save", kind="choice", statement="Regular?", **options)
    stem = Stem.objects.get(title="Grammars")
    press(
        staff,
        f"{reverse('teach:add_from_bank', args=[school.assignment.pk])}?stem={stem.pk}",
        "Add",
        problem="ends-in-aa",
    )
    assert [part.title for part in stem.parts.all()] == ["Grammars (a)", "Grammars (b) Ends in aa"]
    assert stem.given_document.type == "grammar" and stem.parts.first().holds_result
    press(staff, reverse("teach:edit_stem", args=[school.assignment.pk, stem.pk]), "Save", title="3")
    assert [part.title for part in stem.parts.all()] == ["3(a)", "3(b) Ends in aa"]
    assert "3(b) Ends in aa" in staff.get(reverse("teach:assignment", args=[school.assignment.pk])).text


def test_saving_a_part_or_its_stem_untouched_changes_nothing(school, staff):
    before = school.course.audit.count()
    for part in school.stem.parts.all():
        assert press(staff, reverse("teach:edit_problem", args=[part.pk]), "Save").status_code == 302
    press(staff, reverse("teach:edit_stem", args=[school.assignment.pk, school.stem.pk]), "Save")
    assert school.course.audit.count() == before


def test_a_problem_joins_and_leaves_a_stem_with_its_work(school, staff):
    school.hand_in(b"0*", problem=school.whole)
    press(staff, reverse("teach:edit_problem", args=[school.whole.pk]), "Save", stem=school.stem.pk, title="")
    press(staff, reverse("teach:edit_problem", args=[school.machine.pk]), "Save", stem="", title="Alone")
    assert school.titles() == ["Alone Give", "1(a) It", "1(b) It", "1(c)"]
    assert Problem.objects.get(title="Alone").authors_revision.given_document is None
    assert Problem.objects.get(title="1(c)").grades.get().points == 10
    page = press(staff, reverse("teach:delete_stem", args=[school.assignment.pk, school.stem.pk]), "Delete")
    assert "It holds 1 submission" in page.text


def test_a_new_given_revises_the_parts_that_are_graded_with_it(school, staff):
    press(
        staff,
        reverse("teach:edit_stem", args=[school.assignment.pk, school.stem.pk]),
        "Save",
        given_text="0*1(0*1)*",
    )
    assert [part.authors_revision.number for part in school.stem.parts.all()] == [2, 1, 1]


def test_a_stem_has_at_most_26_parts(school, staff):
    bank.add(school.assignment, [bank.entries()["ends-in-aa"]] * 23, None, school.stem)
    form = form_with(staff.get(reverse("teach:edit_problem", args=[school.whole.pk])), "Save")
    assert "already has 26 parts" in form.send(staff, "Save", stem=school.stem.pk).text
    assert school.titles()[-2].startswith("1(z) Ends in aa")


def test_the_api_sets_and_shows_parts(school):
    api = Caller(school.instructor)
    stem = api.send(
        "post", f"assignments/{school.assignment.pk}/stems", {"title": "3", "statement": "Shared."}
    ).json()
    body = {"kind": "choice", "max_attempts": 2, "settings": {"options": ["x", "y"], "answer": ["y"]}}
    address = f"assignments/{school.assignment.pk}/problems"
    for lacking in (body, {}, {"title": "No reference"}):
        assert api.send("post", address, lacking).status_code == 422
    assert api.send("post", address, body | {"stem": stem["id"] + 1}).status_code == 422
    part = api.send("post", address, body | {"stem": stem["id"]}).json()
    assert (
        api.send("patch", f"problems/{part['id']}", {"title": part["title"], "points": 3}).status_code == 200
    )
    shown = Caller(school.student).get(f"problems/{part['id']}").json()
    assert (shown["title"], shown["part"], shown["stem"], shown["max_attempts"]) == ("3(a)", "a", stem, 2)
    assert shown["settings"]["options"] == ["x", "y"] and "answer" not in shown["settings"]
    assert api.get(f"problems/{part['id']}/solution").json()["settings"]["answer"] == ["y"]


def test_a_course_file_comes_back_the_same_and_changes_nothing(school):
    written = writing.write(school.course, school.assignment)
    assert school.load(written, update=True).changes == []
    school.load(written)
    assert writing.write(school.course, school.course.assignments.last()) == written


def test_a_part_keeps_its_work_when_a_file_puts_another_in_front(school):
    file = yaml.safe_load(IN_PARTS)
    listed = file["assignments"][0]["problems"][0]["parts"]
    listed[:] = [{"statement": "New.", "kind": "dfa", "reference": {"regex": "1*"}}, *reversed(listed)]
    school.load(yaml.safe_dump(file), update=True)
    assert list(school.stem.parts.all())[1:] == [school.witnessed, school.choice, school.machine]
    assert school.titles() == ["1(a) New.", "1(b) It", "1(c) It", "1(d) Give", "2"]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("format: 3", "format: 2", "format: 3"),
        ("attempts: 2", "parts: []", r"“parts” is not a known key.*part \(a\)"),
        ("given: {regex: (0+1)*1}", "points: 3", "“points” is not a known key"),
        ('answer: ["False"]}', "answer: [Maybe]}", r"not one of the options.*part \(b\)"),
    ],
)
def test_a_fault_in_a_file_names_its_part(old, new, fault):
    with pytest.raises(InputError, match=fault):
        reading.read(IN_PARTS.replace(old, new))


def test_an_image_in_a_stem_is_shown_and_exported(school, client):
    name = images.upload(school.course, school.instructor, "a", b'<svg xmlns="http://www.w3.org/2000/svg"/>')
    Stem.objects.update(statement=f"![Sample]({name})")
    client.force_login(school.student)
    assert client.get(reverse("portal:image", args=[school.course.pk, name])).status_code == 200
    assert name in yaml.safe_load(writing.write(school.course, school.assignment))["images"]


@pytest.mark.parametrize(
    "titles",
    [
        ["1(a)", "1(b)", "2"],
        ["1(a) Ends in aa", "1(b)", "2"],
        ["Problem 1(a)", "Problem 1(b)", "Problem 2"],
        ["1. Even words (a)", "1. Even words (b)", "2. Odd words"],
        ["Even words (a)", "Even words (b)", "Odd words"],
        ["Ends in 01(a)", "Ends in 01(b)", "Odd words"],
    ],
)
def test_a_files_name_counts_problems_and_letters_their_parts(titles):
    names = ("1a.jff", "hw3_1b.jff", "q1/b.txt", "2.jff", "1.jff", "3.jff")
    assert [problem_for(name, titles) for name in names] == [0, 1, 1, 2, None, None]
