import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from submissions.coursework import bank
from submissions.models import AuditEntry, Grade, GradeEvent, Result, Submission
from tests.grader.dashboard.authoring.forms import send
from tests.support.kinds import add_problem
from tests.support.school import RIGHT, UNREADABLE, WRONG


@pytest.fixture
def trial(client, school):
    client.force_login(school.ta)
    return client.get(reverse("teach:try_problem", args=[school.problem.pk]))


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        ({"text": "(0+1)*1"}, "correct"),
        ({"drawing": WRONG.decode()}, "incorrect"),
        ({"file": UNREADABLE}, "invalid"),
    ],
)
def test_a_tried_answer_is_graded_and_nothing_is_recorded(client, trial, answer, verdict):
    entries = AuditEntry.objects.count()
    page = send(client, trial, **answer)
    assert page.context["report"]["verdict"] == verdict
    assert not any(model.objects.exists() for model in (Submission, Result, Grade, GradeEvent))
    assert AuditEntry.objects.count() == entries
    assert "secretA" not in page.text


def test_a_tried_answer_is_seen_at_the_problems_level_and_then_at_others(client, trial):
    page = send(client, trial, file=WRONG)
    assert (page.context["report"]["witness"], page.context["report"]["repair"]) == ("10", None)
    assert send(client, page, level="verdict").context["report"]["witness"] is None
    assert len(send(client, page, level="repair").context["report"]["repair"]["edits"]) == 1


@pytest.mark.parametrize(
    ("kind", "says"),
    [
        ("pumping", "for the exponent"),
        ("fooling-set", "for the suffix"),
        ("word", "one word a line"),
        ("grammar", "one variable a line"),
        ("pda", "One move a line"),
    ],
)
def test_the_page_says_how_to_write_an_answer_of_its_kind(teacher, school, kind, says):
    assert says in teacher.get(reverse("teach:try_problem", args=[add_problem(school, kind).pk])).text


def test_ticked_problems_are_added_in_the_order_of_the_bank(teacher, school):
    url = reverse("teach:add_from_bank", args=[school.assignment.pk])
    teacher.post(url, {"problem": ["odd-length", "ends-in-aa", "odd-length", "no-such-problem"]})
    assert [problem.title for problem in school.assignment.problems.all()] == [
        "Ends in 1",
        "Ends in aa",
        "Odd length",
    ]
    assert teacher.get(url).text.count("Already in this course") == 2
    assert "Tick the problems" in teacher.post(url).text


def test_the_bank_lists_every_problem_and_previews_each_reference(teacher, school):
    page = teacher.get(reverse("teach:bank"))
    assert all(entry.plan.settings["title"] in page.text for entry in bank.entries().values())
    page = teacher.get(reverse("teach:bank_entry", args=["minimize-a-ring"]))
    assert "3 states" in page.text and "Students are given" in page.text and "Add to Week 1" in page.text
    assert teacher.get(reverse("teach:bank_entry", args=["no-such-problem"])).status_code == 404


def test_a_ta_can_look_at_everything_and_is_offered_no_change(client, school):
    school.hand_in(RIGHT)
    client.force_login(school.ta)
    for name, row in [
        ("course", school.course),
        ("assignment", school.assignment),
        ("extensions", school.assignment),
        ("problem", school.problem),
        ("revisions", school.problem),
    ]:
        page = client.get(reverse(f"teach:{name}", args=[row.pk]))
        content = page.text.partition("<main")[2]
        assert page.status_code == 200
        assert not any(sign in content for sign in ("<form", "/edit/", "/new/", "/delete/", "/import/")), name
    assert client.get(reverse("teach:bank")).status_code == 403


def test_the_pages_take_no_more_queries_for_more_work(teacher, school):
    pages = {"course": school.course, "export_course": school.course}
    pages |= {"assignment": school.assignment, "extensions": school.assignment}

    def queries_after_adding(numbers):
        for number in numbers:
            problem = school.add_problem(f"Problem {number}", "0*1")
            school.hand_in(RIGHT, school.enrol(f"student{number}"), problem)
        counts = {}
        for name, row in pages.items():
            with CaptureQueriesContext(connection) as queries:
                assert teacher.get(reverse(f"teach:{name}", args=[row.pk])).status_code == 200
            counts[name] = len(queries)
        return counts

    few, many = queries_after_adding(range(2)), queries_after_adding(range(2, 16))
    assert all(many[name] <= few[name] for name in pages), (few, many)
