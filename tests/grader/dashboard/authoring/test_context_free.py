"""Setting problems about grammars and pushdown automata, and the staff's pages of their answers."""

import json

import pytest
from django.urls import reverse

import automata
from automata.pushdown.notation.native import to_native
from submissions.models import Problem
from tests.automata.notations import dump
from tests.grader.api.conftest import Caller
from tests.grader.dashboard.authoring.forms import send
from tests.grader.portal.pages import words_of
from tests.support.kinds import EQUAL, MACHINE, add_problem
from tests.support.school import UNREADABLE

pytestmark = pytest.mark.slow

GRAMMAR = "S -> aSb | ε"
DFA = "start: p\naccept: p\np a p\np b p"
BY_HAND = {"s": [71, 143], "p": [203, 96], "q": [318, 171], "r": [467, 60]}


def drawn(text, **changes):
    return json.dumps(to_native(automata.load_pushdown(text)) | {"layout": BY_HAND} | changes)


def create(teacher, school, **fields):
    blank = teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))
    return send(teacher, blank, **{"title": "New", "save": "checked", "kind": "pda", **fields})


@pytest.mark.parametrize(
    "fields",
    [
        {"reference_text": GRAMMAR},
        {"reference_text": MACHINE},
        {"reference": "language", "reference_language": EQUAL, "alphabet": "ab"},
        {"reference": "pushdown", "reference_pushdown": drawn(MACHINE)},
        {
            "reference": "pushdown",
            "reference_pushdown": drawn(MACHINE, accepting=[], stack=["Z"]).replace(
                '["q", [], ["$"], [], "r"]', '["q", [], ["$", "Z"], [], "r"]'
            ),
        },
        {"reference": "file", "reference_file": dump(automata.load_pushdown(MACHINE), "jff").encode()},
    ],
)
def test_a_reference_is_given_in_any_way_and_saving_it_again_revises_nothing(teacher, school, fields):
    assert create(teacher, school, **fields).status_code == 302
    problem = Problem.objects.get(title="New")
    assert school.hand_in(MACHINE.encode(), problem=problem).result.verdict == "correct"
    send(teacher, teacher.get(reverse("teach:edit_problem", args=[problem.pk])), save="checked")
    assert problem.revisions.count() == 1


def test_a_pushdown_starter_reaches_the_editor_and_outlasts_edits_and_course_files(teacher, school):
    starter = drawn(MACHINE, moves=[["s", [], [], ["$"], "p"]], accepting=[])
    create(
        teacher, school, reference_text=GRAMMAR, starter="pushdown", starter_pushdown=starter, save="anyway"
    )
    problem = Problem.objects.get(title="New")
    assert problem.starter_document.body == json.loads(starter)
    assert "ε, ε → $" in teacher.get(reverse("teach:problem", args=[problem.pk])).text
    assert (
        teacher.get(reverse("portal:problem", args=[problem.pk])).context["machine"]
        == problem.starter_document
    )

    page = teacher.get(reverse("teach:edit_problem", args=[problem.pk]))
    assert send(teacher, page, save="checked", points="3").status_code == 302
    assert (
        Caller(school.instructor).send("patch", f"problems/{problem.pk}", {"must_accept": ["ab"]}).status_code
        == 200
    )
    exported = teacher.get(reverse("teach:export_assignment", args=[school.assignment.pk])).content
    teacher.force_login(school.other_instructor)
    form = teacher.get(reverse("teach:import_assignments", args=[school.other_course.pk]))
    send(teacher, send(teacher, form, file=exported), save="")
    assert [each.starter_document.body for each in Problem.objects.filter(title="New")] == [
        json.loads(starter)
    ] * 2


def test_the_starter_must_be_what_the_editor_draws(teacher, school):
    page = create(teacher, school, reference_text=GRAMMAR, starter="file", starter_file=DFA.encode())
    assert "what the editor opens with, so it cannot be a" in page.text


@pytest.mark.parametrize(
    ("kind", "right", "wrong", "other_form"),
    [
        ("grammar", GRAMMAR, "S -> aSb | ab", MACHINE),
        ("cnf", "S -> ε | AB | AX\nT -> AB | AX\nX -> TB\nA -> a\nB -> b", GRAMMAR, MACHINE),
        ("unambiguous", GRAMMAR, "S -> aSb | ab | ε", "a*b*"),
        ("pda", MACHINE, MACHINE.replace("ε -> A", "ε -> AA"), GRAMMAR),
    ],
)
def test_every_page_shows_every_sort_of_answer(teacher, school, kind, right, wrong, other_form):
    problem = add_problem(school, kind, GRAMMAR)
    answers = [
        school.hand_in(content, problem=problem)
        for content in (*(text.encode() for text in (right, wrong, other_form, DFA)), UNREADABLE)
    ]
    assert [answer.result.verdict for answer in answers] == ["correct", *["incorrect"] * 3, "invalid"]
    of_problem = "problem edit_problem revisions problem_submissions insight similarity regrade"
    urls = [
        *(reverse(f"teach:{name}", args=[problem.pk]) for name in of_problem.split()),
        *(reverse(f"portal:{name}", args=[problem.pk]) for name in ("problem", "solution")),
        *(reverse(f"{part}:submission", args=[a.pk]) for part in ("teach", "portal") for a in answers),
        *(reverse("teach:mistake", args=[problem.pk, a.result.fingerprint]) for a in answers[1:4]),
    ]
    pages = {url: teacher.get(url) for url in urls}
    assert [url for url, page in pages.items() if page.status_code != 200] == []
    assert "S → aSb | ε" in words_of(pages[urls[0]])
    assert [url for url, page in pages.items() if "minimal DFA" in page.text] == []


def test_copied_pushdown_drawings_are_alike_and_grammars_are_compared_only_as_files(teacher, school):
    def similarity(problem):
        return teacher.get(reverse("teach:similarity", args=[problem.pk]))

    problem = add_problem(school, "pda")
    for student, ending in ((school.student, ""), (school.classmate, "\n")):  # Not the same file.
        school.hand_in((drawn(MACHINE) + ending).encode(), student, problem)
    school.hand_in(MACHINE.encode(), school.enrol("third"), problem)
    assert "2 of 3 students drew states at the same positions" in words_of(similarity(problem))
    assert "compared in no other way" in similarity(add_problem(school, "grammar")).text


def test_a_rare_wrong_pushdown_automaton_is_alike_under_other_names(teacher, school):
    odd = "start: 1\naccept: 3\n" + "\n".join(
        (
            "1 -> 2: b, ε -> XX",
            "2 -> 3: b, X -> Y",
            "3 -> 4: a, Y -> ε",
            "4 -> 1: a, X -> ε",
            "4 -> 2: b, ε -> X",
            "2 -> 2: a, X -> XX",
            "3 -> 1: b, Y -> X",
        )
    )
    problem = add_problem(school, "pda")
    school.hand_in(odd.encode(), school.student, problem)
    school.hand_in(odd.translate(str.maketrans("1234", "7856")).encode(), school.classmate, problem)
    page = teacher.get(reverse("teach:similarity", args=[problem.pk]))
    assert "2 of 2 students share this wrong machine" in words_of(page)
