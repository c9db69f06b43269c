import json
import re
from html import unescape

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

import automata
from automata.languages import read_language
from submissions.coursework import bank
from submissions.models import Grade, Problem, Revision
from tests.automata.notations import dump
from tests.grader.dashboard.authoring.forms import send
from tests.support.pages import press
from tests.support.school import RIGHT, WRONG, native

pytestmark = pytest.mark.slow

NFA = native("p q", "q", ["p 0 p", "p 1 p", "p 1 q"])
JFLAP = dump(automata.load(RIGHT), "jff").encode()


@pytest.fixture
def blank(teacher, school):
    return teacher.get(reverse("teach:new_problem", args=[school.assignment.pk]))


def opened(teacher, problem):
    return teacher.get(reverse("teach:edit_problem", args=[problem.pk]))


def create(teacher, page, **fields):
    return send(teacher, page, **{"title": "New", "save": "checked", **fields})


def created():
    return Problem.objects.get(title="New")


@pytest.mark.parametrize(
    "fields",
    [
        {"reference_text": "(0+1)*1"},
        {"reference_text": "(0*1)+", "plus": "repeat"},
        {"reference_text": dump(automata.load(RIGHT), "table")},
        {"reference": "language", "reference_language": "ends_with(1)", "alphabet": "{0, 1}"},
        {"reference": "finite", "reference_finite": RIGHT.decode(), "reference_text": "left behind ("},
        {"reference": "file", "reference_file": JFLAP},
    ],
)
def test_a_reference_can_be_given_in_each_way(teacher, school, blank, fields):
    create(teacher, blank, **fields)
    assert school.hand_in(RIGHT, problem=created()).result.verdict == "correct"
    assert school.hand_in(WRONG, problem=created()).result.witness == "10"


def test_every_rule_and_setting_is_stored(teacher, blank):
    rules = {"kind": "dfa", "max_states": 3, "plus": "repeat", "labels": "jflap"}
    machines = {"given": "text", "given_text": "(0*1)+", "starter": "file", "starter_file": WRONG}
    words = {"must_accept": "1, 01\r\n11 001", "must_reject": "λ"}
    settings = {"statement": "One\r\nTwo", "points": "2.5", "reveal": "repair", "partial_credit": None}
    create(teacher, blank, reference_text="(0|1)*1", complete="on", **rules, **machines, **words, **settings)
    problem, revision = created(), created().authors_revision
    assert {"kind": revision.kind, "plus": revision.plus, **revision.settings} == rules | {"complete": True}
    assert (revision.settings["complete"], revision.partial_credit, revision.given_document.body["text"]) == (
        True,
        False,
        "(0*1)^+",
    )
    assert (revision.must_accept, revision.must_reject) == (["1", "01", "11", "001"], [""])
    assert (problem.statement, problem.points, problem.reveal) == ("One\nTwo", 2.5, "repair")
    assert problem.starter_document.body == json.loads(WRONG)


def test_a_preview_shows_the_language_and_saves_nothing(teacher, blank):
    page = send(teacher, blank, reference_text="0*11")
    shown = re.sub(r"\s+", " ", re.sub("<[^>]+>", " ", page.text))
    assert "4 states, counting the dead state" in shown
    assert "First words in 11 011 0011" in shown
    assert "First words out ε 0 1 00" in shown
    assert "required" not in shown
    assert Problem.objects.count() == 1


def test_the_live_preview_never_saves(teacher, blank):
    data = {"title": "New", "reference": "text", "reference_text": "0*1", "save": "checked", "points": 1}
    data |= {"kind": "any", "plus": "union", "labels": "lenient", "reveal": "verdict"}
    data |= {"given": "none", "starter": "none"}
    page = teacher.post(blank.request["PATH_INFO"], data, headers={"HX-Request": "true"})
    assert "3 states" in page.text and "<form" not in page.text
    assert Problem.objects.count() == 1


@pytest.mark.parametrize(
    ("fields", "field", "message"),
    [
        ({"reference_text": "a*b(aa*b)*a*", "must_accept": "b, aa"}, "must_accept", "rejects aa"),
        ({"reference_text": "0*", "must_reject": "ε"}, "must_reject", "accepts ε"),
        ({"reference_text": "0*", "must_accept": "02"}, "must_accept", "holds 2"),
        ({"reference_text": "(0+1"}, "reference", "character 1"),
        ({"reference_text": "a*", "alphabet": "01"}, "reference", "alphabet"),
        ({"reference_text": "0\0"}, "reference_text", "Null characters"),
        ({"reference_text": "ε"}, "alphabet", "Give the alphabet"),
        ({"reference_text": "0", "alphabet": "0, 1, ε"}, "alphabet", "not a symbol"),
        ({}, "reference", "Type a regular expression"),
        ({"reference": "file"}, "reference", "Choose a file"),
        ({"reference": "file", "reference_file": b"x" * 1_000_001}, "reference", "too large"),
        ({"reference": "file", "reference_held": "%é", "reference_held_name": "a"}, "reference", "empty"),
        ({"reference": "finite", "reference_finite": "[[["}, "reference", ""),
        ({"reference": "keep"}, "reference", "valid choice"),
        ({"reference": "language", "reference_language": "contains(1)"}, "reference", "needs the alphabet"),
        ({"reference_text": "0*1", "kind": "dfa", "max_states": 1}, "kind", "No answer can be correct"),
        ({"reference_text": "0*1", "kind": "subset"}, "kind", "needs an NFA"),
        ({"reference_text": "0*1", "given": "text", "given_text": "2"}, "given", "alphabet"),
        (
            {"reference_text": "0*1", "starter": "file", "starter_file": b"0*"},
            "starter",
            "a regular expression",
        ),
    ],
)
def test_a_fault_is_shown_at_its_field_and_nothing_is_saved(teacher, blank, fields, field, message):
    page = create(teacher, blank, **fields)
    shown = page.context["form"].errors[field][0]
    assert message in shown and shown in unescape(page.text)
    assert Problem.objects.count() == 1


def test_a_reference_that_fails_an_example_is_still_previewed(teacher, blank):
    page = send(teacher, blank, reference_text="0*1", must_accept="11")
    assert "rejects 11" in page.text and "3 states" in page.text


@pytest.mark.parametrize("declared", ["1", "012", "01"])
def test_the_problems_alphabet_overrules_the_one_that_a_drawing_declares(teacher, blank, declared):
    drawing = native("p q", "q", ["p 1 q"], declared).decode()
    create(teacher, blank, reference="finite", reference_finite=drawing, alphabet="01")
    assert created().authors_revision.alphabet == ["0", "1"]


def test_an_upload_survives_a_fault_and_a_preview(teacher, blank):
    page = create(teacher, blank, reference="file", reference_file=JFLAP, alphabet="ab")
    assert "reference" in page.context["form"].errors and "upload.txt" in page.text
    page = send(teacher, page, alphabet="01")
    create(teacher, page)
    assert created().authors_revision.reference_document.body["states"] == ["p", "q"]


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"reference_text": "(0+1)*"}, "accepts every word"),
        ({"reference_text": "∅", "alphabet": "01"}, "accepts no word"),
        ({"reference_text": RIGHT.decode(), "kind": "minimal", "given": "reference"}, "itself a correct"),
        ({"reference_text": NFA.decode(), "kind": "subset"}, "Students cannot see the NFA"),
        ({"reference_text": "(0+1)*1", "starter": "file", "starter_file": RIGHT}, "itself a correct"),
    ],
)
def test_a_grave_warning_must_be_overruled_once(teacher, blank, fields, warning):
    page = create(teacher, blank, **fields)
    assert warning in page.text and Problem.objects.count() == 1
    create(teacher, page, save="anyway")
    assert warning in teacher.get(reverse("teach:problem", args=[created().pk])).text
    create(teacher, opened(teacher, created()), points=3)
    assert created().points == 3


def test_a_reference_that_breaks_its_own_rules_is_saved_with_a_warning(teacher, blank):
    create(teacher, blank, reference_text=NFA.decode(), kind="dfa")
    assert "not deterministic" in teacher.get(reverse("teach:problem", args=[created().pk])).text


@pytest.mark.parametrize(
    "key",
    [
        "ends-in-aa",
        "using-a-file-safely",
        "subsets-with-empty-moves",
        "from-an-expression-to-a-dfa",
        "minimize-a-ring",
    ],
)
def test_editing_the_statement_and_points_makes_no_revision(teacher, school, key):
    (problem,) = bank.add(school.assignment, [bank.entries()[key]], None)
    answer = create(teacher, opened(teacher, problem), statement="Reworded.", points=4)
    assert answer.url == reverse("teach:problem", args=[problem.pk])
    assert (created().statement, created().points, created().revisions.count()) == ("Reworded.", 4, 1)


def test_new_points_reach_the_grades_and_the_audit_log(teacher, school):
    school.hand_in(RIGHT)
    send(teacher, opened(teacher, school.problem), points=4, save="checked")
    assert (Grade.objects.get().points, Grade.objects.get().out_of) == (4, 4)
    assert school.course.audit.first().description == "Edited “Ends in 1”: points from 10 to 4."


def test_a_changed_reference_makes_a_revision_and_leads_to_the_regrade(teacher, school):
    submission = school.hand_in(WRONG)
    answer = create(teacher, opened(teacher, school.problem), reference="text", reference_text="0*1(0+1)*")
    assert answer.url == f"/teach/problems/{school.problem.pk}/regrade/"
    submission.refresh_from_db()
    assert (submission.result.verdict, submission.result.revision.number) == ("incorrect", 1)
    assert school.hand_in(WRONG, problem=created()).result.verdict == "correct"


def test_a_kept_machine_follows_a_wider_alphabet(teacher, school):
    create(teacher, opened(teacher, school.problem), alphabet="012")
    assert (
        created().authors_revision.alphabet
        == created().authors_revision.reference_document.body["alphabet"]
        == ["0", "1", "2"]
    )


def test_a_form_opened_before_a_revision_does_not_silently_undo_it(teacher, school):
    stale = opened(teacher, school.problem)
    create(teacher, opened(teacher, school.problem), kind="dfa")
    page = create(teacher, stale)
    assert "has changed since you opened" in page.text and created().authors_revision.kind == "dfa"
    press(teacher, page, "Save these choices", kind="any")
    assert created().authors_revision.kind == "any"


def test_the_history_says_what_changed_and_restores_an_old_revision(teacher, school):
    create(teacher, opened(teacher, school.problem), reference="text", reference_text="0*1", kind="regex")
    page = teacher.get(reverse("teach:revisions", args=[school.problem.pk]), {"number": 1})
    assert "Changed the reference; kind from “any” to “regex”." in page.text and "secretA" in page.text
    press(teacher, page, "Restore")
    first, _, third = Revision.objects.order_by("number")
    assert (created().authors_revision, third.reference_document, third.kind) == (
        third,
        first.reference_document,
        "any",
    )
    assert (
        teacher.post(reverse("teach:restore_revision", args=[school.problem.pk, 10**30])).status_code == 404
    )


def test_every_example_in_the_help_is_a_language():
    examples = re.findall("<code>([^<]*)</code>", render_to_string("teach/authoring/_language_help.html"))
    for example in set(examples) - {"and", "or", "not", "-"}:
        assert read_language(unescape(example), "01").alphabet == ("0", "1")
    assert len(examples) > 15


@pytest.mark.parametrize(
    ("fields", "offered"),
    [
        ({"kind": "dfa", "reference_text": NFA.decode()}, True),
        ({"kind": "regex", "reference_text": RIGHT.decode()}, True),
        ({"kind": "nfa", "reference_text": "(0+1)*1", "statement": "Convert this expression."}, True),
        ({"kind": "dfa", "reference_text": "(0+1)*1", "statement": "The words that end in 1."}, False),
        ({"kind": "dfa", "reference_text": RIGHT.decode(), "statement": "Convert."}, False),
        ({"kind": "dfa", "reference_text": NFA.decode(), "given": "reference"}, False),
    ],
)
def test_the_preview_offers_to_show_a_reference_that_may_be_for_converting(teacher, blank, fields, offered):
    page = send(teacher, blank, **fields)
    assert page.context["revision"]
    assert ("Is this a conversion?" in page.text) == offered


def test_a_busy_server_refuses_a_live_preview_and_a_trial_but_still_saves(teacher, school, blank, settings):
    settings.NERODE_WORK_SECONDS_PER_MINUTE = 0
    live = teacher.post(blank.request["PATH_INFO"], headers={"HX-Request": "true"})
    assert "You can still save" in live.text
    trial = teacher.post(reverse("teach:try_problem", args=[school.problem.pk]), {"text": "(0+1)*11"})
    assert trial.status_code == 429 and "(0+1)*11" in trial.text
    create(teacher, blank, reference_text="(0+1)*1")
    assert created()
