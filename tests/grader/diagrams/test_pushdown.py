"""Pushdown automata on pages, and what the editor asks of the server about them."""

import json
from itertools import product

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template import Context, Template

import automata
from automata import load_pushdown
from automata.core.document import Document
from automata.formalisms import to_document
from automata.grading.reveal import redact
from automata.pushdown.notation.native import to_native

RIGHT = """start: p
accept: r
stack: Z
p -> p: a, Z -> AZ
p -> p: a, A -> AA
p -> q: ε, ε -> ε
q -> q: b, A -> ε
q -> r: ε, Z -> Z
"""
WRONG = RIGHT.replace("a, A -> AA", "a, A -> A")


def render(source, **context):
    return Template("{% load formalisms %}" + source).render(Context(context))


def test_a_diagram_has_a_line_for_each_move_and_says_how_the_stack_starts():
    page = render("{% show m %}", m=to_document(load_pushdown(RIGHT)), empty_word="λ")
    assert ">a, Z → AZ</tspan><tspan" in page
    assert ">b, A → λ</tspan>" in page
    assert "The stack starts with Z." in page


def test_a_large_machine_is_a_table_in_which_names_stay_text():
    native = to_native(load_pushdown(RIGHT))
    native["moves"] += [["<b>", ["a"], [], ["A"] * n, "<b>"] for n in range(21)]
    page = render("{% show m marked=moves %}", m=Document("pushdown", 1, native), moves=[2])
    assert "<svg" not in page
    assert "<b>" not in page
    assert (page.count("<tr data-move"), page.count("look here")) == (26, 1)


def test_the_player_shows_what_the_level_allows():
    report = automata.grade(WRONG, "{a^n b^n | n >= 0}", "pda").as_dict()
    parts = ['<svg class="machine', "The runs as tables", "mark-hint", "mark-added"]
    for count, level in enumerate(("verdict", "counterexamples", "location", "repair"), 1):
        page = render("{% player report %}", report=redact(report, level))
        assert [part for part in parts if part in page] == parts[:count]


def test_a_repair_that_adds_states_is_drawn_with_them():
    answer = "start: p\naccept: q\np -> p: a, ε/A\np -> q: ε, ε/ε\nq -> q: b, A/ε"
    report = automata.grade(answer, "{a^n b^n | n >= 0}", "pda").as_dict()
    page = render("{% player report %}", report=redact(report, "repair"))
    assert "Add the move from begin to p on ε, ε → $." in page
    assert ">begin<" in page
    assert ">end<" in page


@pytest.fixture
def ask(client, school):
    client.force_login(school.student)
    return lambda job, **fields: client.post(f"/diagrams/{job}/", {"formalism": "pushdown", **fields})


def test_words_are_decided_despite_a_loop_of_empty_moves_that_pushes(ask):
    looping = RIGHT + "q -> q: ε, ε -> B\nq -> q: ε, B -> ε\n"
    words = [["a", "a", "b", "b", "b"], *(list(word) for n in range(5) for word in product("ab", repeat=n))]
    results = ask("run", content=looping, words=json.dumps(words), trace="true").json()["results"]
    in_language = ["".join(word) in ("", "ab", "aabb") for word in words]
    assert [result["accepted"] for result in results] == in_language
    assert (results[0]["run"][-1]["read"], results[0]["run"][0]["stack"]) == (4, ["Z"])


def test_acceptance_is_as_the_page_says(ask):
    for accept_by, accepted in (("final", True), ("empty", False)):
        answer = ask(
            "run", content=RIGHT, words='[["a", "b"]]', settings=json.dumps({"accept_by": accept_by})
        ).json()
        assert answer["results"] == [{"accepted": accepted}]


def test_too_much_work_is_refused_for_that_word_alone(ask, monkeypatch):
    monkeypatch.setattr("grader.diagrams.views._WORK", 3_000)
    words = json.dumps([["a"] * 500 + ["b"] * 500, ["a", "b"]])
    long, short = ask("run", content=RIGHT, words=words, trace="true").json()["results"]
    assert (list(long), short) == (["refusal"], {"accepted": True})


@pytest.mark.parametrize("words", ["", "{}", "[]", '["ab"]', "[[1]]", json.dumps([[]] * 81)])
def test_bad_words_are_refused(ask, words):
    assert ask("run", content=RIGHT, words=words).json()["error"].startswith("Give ")


@pytest.mark.parametrize("target", ["jff", "text"])
def test_a_download_opens_as_the_same_machine(ask, target):
    machine = to_native(load_pushdown(RIGHT))
    file = SimpleUploadedFile("m", ask("download", content=json.dumps(machine), format=target).content)
    opened = ask("open", file=file, alphabet='["a", "b"]').json()["machine"]
    assert {key: opened[key] for key in machine} == machine
    assert list(opened["layout"]) == machine["states"]


def test_a_stray_symbol_opens_but_a_grammar_does_not(ask):
    stray = ask("open", file=SimpleUploadedFile("m", RIGHT.encode()), alphabet='["a"]')
    assert len(stray.json()["machine"]["moves"]) == 5
    assert "grammar" in ask("open", file=SimpleUploadedFile("g", b"S -> aSb | ab")).json()["error"]


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        ("read a, pop Z, push AZ", [[["a"], ["Z"], ["A", "Z"]]]),
        ("a, b, A -> ε", [[["a"], ["A"], []], [["b"], ["A"], []]]),
        ("a", []),
    ],
)
def test_a_label_is_read_as_in_a_file_even_on_an_unfinished_drawing(ask, text, moves):
    unfinished = json.dumps(to_native(load_pushdown(RIGHT)) | {"start": []})
    assert ask("label", text=text, content=unfinished, alphabet='["a", "b"]').json()["labels"] == moves
