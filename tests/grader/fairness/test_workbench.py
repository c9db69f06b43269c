"""With no setting changed, no tool does for a student what one of their open problems asks."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import get_resolver, reverse

import automata
from automata.formalisms import FORMALISMS
from grader.formalisms.tools import Tool, constructions
from submissions.coursework.coursefiles import reading
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.writing import write
from submissions.models import Course, Extension, Problem
from tests.grader.fairness.steps import browser_of, hours, read, said
from tests.grader.workbench.test_any_formalism import COUNTER
from tests.support.kinds import add_problem
from tests.support.pages import press
from tests.support.school import REFERENCE, RIGHT, UNREADABLE, WRONG

GRAMMAR, MACHINE = "S -> aSb | ε", "start: p\naccept: p\np, a, ε -> p, ε"
TO_AUTOMATON, COMPARING = {"determinize", "minimize", "open"}, {"compare", "compare grammars"}
OF_GRAMMARS = {"useless", "cnf", "machine", "grammar"}
ALWAYS_OFF = {
    "compare with a language",
    "run a language",
    "compare with a regular language",
    "compare word by word",
}


@pytest.fixture(autouse=True)
def _with_counters(monkeypatch):
    monkeypatch.setitem(FORMALISMS, "counter", "tests.new_formalism.counter")


def replies(user):
    """By tool, the reply to a request that the tool can answer."""
    client = browser_of(user)

    def finite(tool, first="a*b"):
        return client.post(reverse("workbench:home"), {"tool": tool, "a_text": first, "b_text": "b"})

    def grammars(tool, first=GRAMMAR, second=GRAMMAR):
        return client.post(reverse("workbench:grammars"), {"tool": tool, "a_text": first, "b_text": second})

    return {
        **{tool: finite(f"{tool}-a") for tool in ("determinize", "minimize", "expression")},
        **{tool: grammars(f"{tool}-a") for tool in ("useless", "cnf", "machine")},
        "grammar": grammars("grammar-a", MACHINE),
        "run": finite("run"),
        "run grammars": grammars("run"),
        "compare": finite("compare"),
        "compare grammars": grammars("compare"),
        "compare with a language": grammars("compare", second="{a^n b^n | n >= 0}"),
        "run a language": grammars("run", "contains(ab)"),
        "compare with a regular language": finite("compare", "contains(ab)"),
        "compare word by word": finite("compare", json.dumps(COUNTER)),
        "game": client.post(reverse("workbench:pumping"), {"language": "0", "move": "start"}),
        "open": client.post(reverse("diagrams:open"), {"file": SimpleUploadedFile("a.txt", b"a*b")}),
    }


def refused(user):
    found = replies(user)
    assert {reply.status_code for reply in found.values()} <= {200, 403}
    assert all("Week 1" in said(reply) for reply in found.values() if reply.status_code == 403)
    return {tool for tool, reply in found.items() if reply.status_code == 403}


@pytest.fixture
def homework(school):
    """Its only problem is to determinize a given machine."""
    Problem.objects.all().delete()
    school.problem = school.add_problem("Determinize", REFERENCE, kind="dfa", given=automata.load(RIGHT))


@pytest.mark.parametrize(
    ("rules", "off"),
    [
        ({"kind": "any"}, set()),
        ({"kind": "any", "max_states": 2}, TO_AUTOMATON | COMPARING),
        *(({"kind": kind}, TO_AUTOMATON | COMPARING) for kind in ("dfa", "nfa", "epsilon-free", "minimal")),
        ({"kind": "subset"}, TO_AUTOMATON | COMPARING),
        ({"kind": "regex"}, {"expression"} | COMPARING),
        ({"kind": "regex", "given": automata.load(RIGHT)}, {"expression"} | TO_AUTOMATON | COMPARING),
    ],
)
def test_a_problem_on_regular_languages_turns_off_what_makes_or_checks_its_answer(school, rules, off):
    school.add_problem("Another", REFERENCE, **rules)
    assert refused(school.student) == off | ALWAYS_OFF


@pytest.mark.parametrize(
    ("kind", "off"),
    [
        *((kind, OF_GRAMMARS | {"compare grammars"}) for kind in ("grammar", "pda")),
        *((kind, {"game"}) for kind in ("pumping", "fooling-set")),
        ("word", {"game"} | COMPARING),
    ],
)
def test_so_does_a_problem_of_any_other_kind(school, kind, off):
    add_problem(school, kind)
    assert refused(school.student) == off | ALWAYS_OFF


def test_the_workbench_derives_no_word_while_a_derivation_is_asked_for(school):
    add_problem(school, "derivation", GRAMMAR, word="ab")
    assert "run grammars" in (off := refused(school.student)) and "run" not in off


@pytest.mark.usefixtures("homework")
def test_a_refusal_keeps_the_text_and_its_buttons_are_gone(school):
    page = read(school.student, "workbench:home")
    assert "Week 1" in page and "Run words" in page
    assert not any(button in page for button in ("Minimize A", "A to an expression", "Compare A and B"))
    assert "a*b</textarea>" in replies(school.student)["minimize"].text


@pytest.mark.usefixtures("homework")
def test_only_a_student_who_can_hand_it_in_is_refused(school):
    assert refused(school.ta) == refused(school.stranger) == set()
    school.set_policy(opens_at=hours(1))
    assert refused(school.student) == set()
    school.set_policy(opens_at=None, closes_at=hours(-1))
    Extension.objects.create(assignment=school.assignment, student=school.classmate, closes_at=hours(1))
    assert refused(school.student) == set() != refused(school.classmate)


@pytest.mark.usefixtures("homework")
def test_the_tools_come_back_with_a_right_answer_or_the_last_attempt_unless_the_course_says_no(school):
    school.set_policy(max_attempts=2)
    school.hand_in(RIGHT)
    school.hand_in(WRONG, school.classmate)
    school.hand_in(UNREADABLE, school.classmate)
    assert refused(school.student) == set() != refused(school.classmate)
    school.hand_in(WRONG, school.classmate)
    assert refused(school.classmate) == set()
    Course.objects.update(conversions_off=True)
    assert refused(school.student) == refused(school.classmate) != set()


def test_an_exam_closes_every_page_whatever_the_verdict_and_leaves_the_editor_working(school):
    school.set_policy(scores_at=hours(1))
    school.hand_in(RIGHT)
    assert refused(school.student) == set(replies(school.student))
    client = browser_of(school.student)
    practice = school.add_problem("Practice", "0*1")
    Problem.objects.filter(pk=practice.pk).update(is_practice=True)
    arguments = {"drill": ["subset"], "practice": [practice.pk]}
    for route in get_resolver().namespace_dict["workbench"][1].url_patterns:
        page = client.get(reverse(f"workbench:{route.name}", args=arguments.get(route.name, ())))
        assert "is closed while you can hand in to “Week 1”" in said(page) and "<textarea" not in page.text
    opened = client.post(reverse("diagrams:open"), {"file": SimpleUploadedFile("a.json", RIGHT)})
    assert opened.json()["machine"]["states"] == ["p", "q"]


def test_a_page_that_was_open_before_the_exam_is_told_why(school):
    school.set_policy(scores_at=hours(1))
    fields, htmx = {"tool": "run", "a_text": "a"}, {"HX-Request": "true"}
    reply = browser_of(school.student).post(reverse("workbench:home"), fields, headers=htmx)
    assert reply.status_code == 200 and "Week 1" in said(reply) and "<html" not in reply.text


def test_it_opens_again_when_the_exam_closes_though_scores_are_still_held(school):
    school.set_policy(closes_at=hours(-1), scores_at=hours(1))
    assert refused(school.student) == set()


@pytest.mark.usefixtures("homework")
def test_an_instructor_lifts_it_for_one_assignment(school):
    school.set_policy(scores_at=hours(1))
    form = reverse("teach:edit_assignment", args=[school.assignment.pk])
    press(browser_of(school.instructor), form, "Save", allows_workbench="on")
    assert refused(school.student) == set()
    copy = import_plan(reading.read(write(school.course)), None, school.instructor, Options()).course
    assert copy.assignments.get().allows_workbench


@pytest.mark.parametrize(
    "top", ["format: 1\ncourse: {title: A}", "format: 2\ncourse: {title: A, conversions_off: no}"]
)
def test_an_older_course_file_lifts_nothing(school, top):
    plan = reading.read(f"{top}\nassignments: [{{title: B}}]")
    assert not import_plan(plan, None, school.instructor, Options()).course.assignments.get().allows_workbench


@pytest.mark.usefixtures("homework")
@pytest.mark.parametrize(
    ("route", "formalism"),
    [("download", "finite"), ("tidy", "finite"), ("download", "pushdown"), ("open", "pushdown")],
)
@pytest.mark.parametrize("content", ["(0|1)*1", "S -> 0S | 1S | 1"])
def test_no_other_endpoint_of_the_editor_makes_a_machine_of_something_else(school, route, formalism, content):
    fields = {
        "formalism": formalism,
        "content": content,
        "format": "jff",
        "file": SimpleUploadedFile("a.txt", content.encode()),
    }
    assert browser_of(school.student).post(reverse(f"diagrams:{route}"), fields).status_code in (400, 403)


@pytest.mark.parametrize("tab", ["home", "grammars"])
def test_every_construction_is_refused_on_every_tab_once_its_tool_is_off(school, monkeypatch, tab):
    monkeypatch.setattr("grader.workbench.restrictions._tools_that_help", lambda revision: set(Tool))
    for key in constructions():
        reply = browser_of(school.student).post(
            reverse(f"workbench:{tab}"), {"tool": f"{key}-a", "a_text": "a"}
        )
        assert reply.status_code == 403


def test_a_language_expression_is_never_made_a_machine(school):
    for key in constructions():
        fields = {"tool": f"{key}-a", "a_text": "contains(ab)"}
        assert browser_of(school.student).post(reverse("workbench:home"), fields).status_code == 403
