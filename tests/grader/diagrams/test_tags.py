import html
import json
import re
from types import SimpleNamespace

import pytest
from django.template import Context, Template

import automata
from automata.core.document import Document
from automata.drawing import layout
from automata.grading.reveal import redact
from grader.diagrams import pictures
from tests.support.school import REFERENCE, RIGHT, WRONG, native


def render(source, **context):
    return Template("{% load formalisms %}" + source).render(Context(context))


def document(file):
    return Document("finite", 1, json.loads(file))


def settings_of(markup):
    return json.loads(html.unescape(re.search('data-settings="([^"]*)"', markup)[1]))


def report_on(answer, level):
    report = automata.grade(automata.load(answer), automata.load(REFERENCE)).as_dict()
    return redact(report, level)


def test_a_diagram_is_a_picture_and_a_table_in_the_courses_notation():
    markup = render("{% show machine %}", machine=document(native("p q", "q", ["p  q"])), empty_word="λ")
    assert "State diagram with 2 states. Start: p. Accepting: q." in markup
    assert markup.count(">λ<") == 2
    assert "ε" not in markup


def test_a_machine_too_big_to_draw_is_a_table():
    names = [f"s{i}" for i in range(layout.MOST_STATES + 1)]
    markup = render("{% show machine %}", machine=document(native(" ".join(names), "s0", ["s0 0 s1"])))
    assert "<svg" not in markup
    assert markup.count("<tr data-state") == len(names)


def test_a_large_alphabet_and_many_states_list_each_states_edges_in_one_column():
    names = " ".join(["p", "q", *(f"s{i}" for i in range(200))])
    machine = document(native(names, "q", ["p a q", "p z p"], alphabet="abcdefghijklmnopqrstuvwxyz"))
    assert "<td>a → q; z → p</td>" in render("{% show machine %}", machine=machine)


def test_a_page_of_many_machines_stops_waiting_for_graphviz(monkeypatch, settings, tmp_path):
    asked, settings.DATA_DIR = [], tmp_path
    monkeypatch.setattr(pictures, "_GRAPHVIZ_SECONDS_A_PAGE", 1e-12)
    monkeypatch.setattr(layout, "_graphviz", lambda *arguments: asked.append(arguments))
    forks = [document(native(f"p q r{i}", "q", ["p 0 q", f"p 1 r{i}"])) for i in range(5)]
    markup = render("{% for machine in machines %}{% show machine %}{% endfor %}", machines=forks)
    assert markup.count("<svg") == 5
    assert len(asked) == 1


@pytest.mark.parametrize("tag", ["show", "player"])
def test_nothing_to_show_shows_nothing(tag):
    assert render(f"{{% {tag} None %}}").strip() == ""


@pytest.mark.parametrize(
    ("level", "shown"),
    [
        ("verdict", set()),
        ("counterexamples", {"Wrongly accepted"}),
        ("location", {"Wrongly accepted", "mark-hint"}),
        ("repair", {"Wrongly accepted", "mark-hint", "mark-removed", "mark-added"}),
    ],
)
def test_the_player_shows_what_the_report_reveals(level, shown):
    markup = render("{% player report %}", report=report_on(WRONG, level))
    signs = {"Wrongly accepted", "Wrongly rejected", "mark-hint", "mark-removed", "mark-added", "secret"}
    assert {sign for sign in signs if sign in markup} == shown
    assert 'class="machine"' in markup


def test_an_expression_is_shown_as_parsed_with_the_words_it_gets_wrong():
    markup = render("{% player report %}", report=report_on("1*", "repair"))
    assert ">1*<" in markup
    assert re.search(r"<code>ε</code>\s*</dt>\s*<dd>\s*Not in the language, but matched", markup)
    assert re.search(r"<code>01</code>\s*</dt>\s*<dd>\s*In the language, but not matched", markup)


def test_drafts_are_kept_apart_by_user_and_by_problem():
    def key(user, problem):
        markup = render('{% editor "m" draft_key=problem %}', user=SimpleNamespace(pk=user), problem=problem)
        return settings_of(markup)["draft"]["key"]

    assert len({key(1, 1), key(1, 1), key(1, 2), key(2, 1), key(1, 11), key(11, 1)}) == 5
    assert key(None, 1) is None


def test_the_editor_is_handed_an_unfinished_drawing_as_it_is():
    unfinished = json.loads(RIGHT) | {"start": []}
    assert (
        settings_of(render('{% editor "m" machine=m %}', m=json.dumps(unfinished)))["machine"] == unfinished
    )


@pytest.mark.parametrize("junk", ["", "(0+1)*", "[]", "[" * 100_000], ids=["empty", "regex", "list", "deep"])
def test_the_editor_starts_empty_when_handed_something_else(junk):
    assert settings_of(render('{% editor "m" machine=m %}', m=junk))["machine"] is None
