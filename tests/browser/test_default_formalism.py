"""A formalism with no folder in grader/formalisms/ is edited and played through the defaults."""

import pytest
from playwright.sync_api import expect

from automata.core.limits import Budget
from automata.formalisms import FORMALISMS
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible
from tests.browser.test_pushdown import LAPTOP, type_moves
from tests.new_formalism.counter import FORMALISM

BODY = {
    "alphabet": ["a", "b"],
    "states": ["p", "q"],
    "start": "p",
    "accepting": ["q"],
    "moves": [["p", "a", "+1", "p"], ["p", "b", "-1", "q"]],
}


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(FORMALISMS, "counter", "tests.new_formalism.counter")


def test_labels_are_read_and_words_are_run_by_the_server(stage):
    page = stage('{% editor "m" formalism="counter" alphabet="ab" %}', LAPTOP)
    editor = Editor(page)
    editor.canvas.focus()
    editor.press("n a l")
    field = editor.root.get_by_label("Type a move")
    for text, refusal in (("a", "Write it as Read / Add."), ("c / 1", "c is not in the alphabet {a, b}.")):
        field.fill(text)
        editor.press("Enter")
        expect(editor.panel.get_by_role("alert")).to_have_text(refusal)
        expect(field).to_have_value(text)
    field.fill("")
    type_moves(editor, "a/+1", "b / -1")
    expect(editor.canvas.locator(".label")).to_have_count(2)
    assert sorted(editor.native["moves"]) == [["q0", "a", "+1", "q0"], ["q0", "b", "-1", "q0"]]
    expect(editor.checks).to_contain_text("A well-formed counter machine.")

    editor.root.get_by_label("Try a word").fill("ab aab")
    expect(editor.root.get_by_role("group", name="Accepted").get_by_role("button")).to_have_text(["ab"])
    editor.button("aab").click()
    expect(editor.root.locator(".story")).to_contain_text("Rejected.")

    editor.button("Table").click()
    editor.root.get_by_label("Move 1: Move").fill("a / +2")
    editor.press("Enter")
    expect(editor.canvas).to_contain_text("a / +2")
    with page.expect_download() as download:
        editor.choose_from_file_menu("Download as a picture")
    assert "a / +2" in download.value.path().read_text()
    assert_accessible(page)


def test_the_player_steps_through_a_reported_run(stage):
    trace = FORMALISM.run(FORMALISM.from_body(BODY), "aab", Budget(100)).trace
    example = {"word": "aab", "reference_accepts": True, "message": "It rejects aab.", **trace}
    repair = {"edits": [{"code": "x", "message": "Add 0."}], "checked_up_to": 8}
    repair["counter"] = BODY | {"moves": [["p", "a", "+1", "p"], ["p", "b", "-2", "q"]]}
    report = {"details": {"counter": BODY, "examples": [example], "marked": [2], "repair": repair}}
    page = stage("{% player report %}", LAPTOP, report=report)
    page.get_by_role("button", name="Step", exact=True).click()
    expect(page.locator(".story")).to_contain_text("Take a / +1 and stay in p.")
    expect(page.locator(".player-stage .arrow.lit .caption")).to_have_text("a / +1")
    expect(page.locator(".player-stage .label.mark-hint")).to_have_text("b / -1")
    expect(page.locator(".repair .label.mark-added")).to_have_text("b / -2")
    expect(page.locator("[data-part=runs] tbody tr")).to_have_count(4)
    assert_accessible(page)
