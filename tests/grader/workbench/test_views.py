import json

import pytest

import automata
from grader import allowance
from tests.grader.portal.pages import editor_settings, hidden_fields, typed_text, words_of
from tests.support.school import RIGHT, WRONG, native


@pytest.fixture
def use(client, school):
    client.force_login(school.stranger)
    return lambda tool, **fields: client.post("/workbench/", {"tool": tool, **fields})


def test_the_example_can_be_compared(use, client):
    first, second = client.get("/workbench/?example").context["panes"]
    assert "ab is in the language of B and not in that of A" in words_of(
        use("compare", a_text=first.text, b_text=second.text)
    )


def test_a_drawing_is_compared_with_an_expression(use):
    fields = {"a_mode": "draw", "a_text": "left over", "b_text": "(0+1)*1"}
    assert "the same language" in words_of(use("compare", a_drawing=RIGHT.decode(), **fields))
    page = words_of(use("compare", a_drawing=WRONG.decode(), **fields))
    assert "10 is in the language of A" in page and "Accepted p —1→ q —0→ q" in page


def test_the_empty_word_can_be_the_witness(use):
    assert "ε is in the language of A" in words_of(use("compare", a_text="a*", b_text="aa*"))


@pytest.mark.parametrize(
    ("fields", "verdicts"),
    [
        ({"a_text": "a*b", "words": "ab, ε ba;z"}, {"ab": True, "": False, "ba": False, "z": False}),
        ({"b_text": "a*", "words": ""}, {"": True}),
        ({"a_text": "a+", "plus": "repeat", "words": "aa λ"}, {"aa": True, "": False}),
        (
            {"a_text": "(up down)*", "alphabet": "{up, down}", "words": "up down, up"},
            {"up down": True, "up": False},
        ),
    ],
)
def test_words_are_run(use, fields, verdicts):
    assert {word: run.accepted for word, (run,) in use("run", **fields).context["rows"]} == verdicts


def test_the_steps_are_written_out(use):
    nfa = native("p q r", "r", ["p 0 p", "p 1 q", "q  r"]).decode()
    assert "{p} start {p} {q} closes to {q, r} new" in words_of(use("determinize-a", a_text=nfa))
    assert "ε is accepted from q but not from p" in words_of(use("minimize-b", b_text=RIGHT.decode()))
    assert "Remove p. Each path through it" in words_of(use("expression-a", a_text=nfa))


def test_a_result_can_be_put_back(use):
    result = hidden_fields(use("minimize-a", a_text="(0+1)*1"))["result"]
    opened = editor_settings(use("use-a", result=result))["machine"]
    assert automata.compare(automata.load(json.dumps(opened)), automata.load(RIGHT)).equivalent
    result = hidden_fields(use("expression-a", a_text=RIGHT.decode()))["result"]
    assert automata.compare(
        automata.load(typed_text(use("use-a", result=result))), automata.load(RIGHT)
    ).equivalent


def test_faults_name_their_side_and_the_input_is_kept(use):
    response = use("compare", a_text="(a+b")
    assert response.status_code == 400 and typed_text(response) == "(a+b"
    assert "A: This ( is never closed" in words_of(response) and "B is empty" in words_of(response)


@pytest.mark.parametrize(
    ("tool", "fields", "said"),
    [
        ("minimize-a", {"a_text": "(a+b)*a(a+b){30}"}, "more work to find than this page allows"),
        ("minimize-a", {"a_text": "a" * 1_001}, "1,000"),
        ("run", {"a_text": "a*", "words": "a" * 1_001}, "The words are too long"),
        ("minimize", {"a_text": "a", "b_text": "b"}, "no such tool"),
    ],
)
def test_what_is_too_much_is_explained(use, tool, fields, said):
    assert said in words_of(use(tool, **fields))


def test_a_busy_server_says_so_and_keeps_the_text(use, monkeypatch):
    monkeypatch.setattr(allowance, "MOST_ADMITTED", 0)
    response = use("run", a_text="a")
    assert (response.status_code, typed_text(response)) == (503, "a")


def test_it_is_charged_to_the_users_allowance(use, settings):
    settings.NERODE_WORK_SECONDS_PER_MINUTE = 0
    assert use("run", a_text="a").status_code == 429
