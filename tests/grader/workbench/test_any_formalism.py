"""The workbench and the command line serve a formalism that has no code of its own for them."""

import json

import pytest
from click.testing import CliRunner

from automata.formalisms import FORMALISMS
from grader.cli import main
from tests.grader.portal.pages import words_of

COUNTER = {
    "format": "nerode-counter",
    "alphabet": ["a", "b"],
    "states": ["p", "q"],
    "start": "p",
    "accepting": ["p", "q"],
    "moves": [["p", "a", "+1", "p"], ["p", "b", "-1", "q"], ["q", "b", "-1", "q"]],
}


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    monkeypatch.setitem(FORMALISMS, "counter", "tests.new_formalism.counter")


@pytest.fixture
def use(client, school):
    client.force_login(school.stranger)
    return lambda tool, **fields: words_of(client.post("/workbench/", {"tool": tool, **fields}))


def test_words_are_run_on_it(use):
    page = use("run", a_text=json.dumps(COUNTER), words="ab, aab")
    assert "ab ✓ Accepted" in page and "aab ✗ Rejected" in page and "b / -1 q ε" in page


@pytest.mark.parametrize(
    ("other", "outcome"),
    [
        ("ε + ab + aabb", "aaabbb is in the language of A and not in that of B. No shorter word"),
        ("S -> aSb | c | ε", "c is in the language of B"),
        ("{a^n b^n | n >= 0}", "That is a check, not a proof"),
    ],
)
def test_it_is_compared_with_anything(use, other, outcome):
    assert outcome in use("compare", a_text=json.dumps(COUNTER), b_text=other)


def test_a_pane_is_read_as_what_it_holds_whatever_the_tab(use):
    assert "ab ✓ Derived" in use("run", a_text="S -> aSb | ε", words="ab")
    assert "ba is in the language of B" in use(
        "compare", a_text="aa*b(a+b)*", b_text="contains(ab) or contains(ba)"
    )


def test_the_command_line_runs_and_writes_it():
    def nerode(*arguments):
        return CliRunner().invoke(main, arguments, input=json.dumps(COUNTER)).output

    assert nerode("run", "-", "ab") == "ab: accepted  p ⊢ p ⊢ q\n"
    assert json.loads(nerode("convert", "-", "--to", "json"))["moves"] == COUNTER["moves"]
    assert "cannot find a grammar" in nerode("convert", "-", "--to", "text", "--grammar")
