"""Drawing a Turing machine, trying it, and mending it by its result."""

from playwright.sync_api import expect

import automata
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session
from tests.browser.workspace import submit
from tests.support.kinds import add_problem

LAPTOP = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
MOVES = [
    ("q0", "a -> X, R", "q1"),
    ("q1", "a, Y -> R", "q1"),
    ("q1", "b,Y,L", "q2"),
    ("q2", "a, Y → L", "q2"),
    ("q2", "X / X, S", "q2"),
    ("q0", "Y -> R", "q3"),
    ("q3", "Y -> R", "q3"),
    ("q3", "_ -> R", "q4"),
]


def add_move(editor, *fields):
    rows = editor.root.locator("table.moves tbody tr")
    before = rows.count()
    for name, text in zip(("From", "Move", "To"), fields, strict=True):
        editor.root.get_by_label(f"New move: {name}").fill(text)
    editor.press("Enter")
    expect(rows).not_to_have_count(before)


def test_a_machine_is_drawn_tried_and_mended(live_server, open_page, school):
    problem = add_problem(school, "turing", "{a^n b^n | n >= 1}", tape="one-way")
    page = open_page(live_server.url, **LAPTOP)
    set_session(page, "student")
    page.goto(f"/problems/{problem.pk}/")
    expect(page.locator(".facts")).to_contain_text("One-way, as in Sipser")
    editor = Editor(page)
    editor.canvas.focus()
    editor.press("n")
    editor.button("Table").click()
    for move in MOVES:
        add_move(editor, *move)
    editor.root.get_by_label("q4 is accepting").check()
    editor.button("Table").click()
    expect(editor.checks).to_contain_text("A well-formed Turing machine")

    story, cells = editor.root.locator(".story"), editor.root.locator(".turing-tapes .tape > *")
    editor.root.get_by_label("Try a word").fill("ab, ba")
    expect(editor.root.get_by_role("group", name="Never halts")).to_contain_text("ab")
    editor.root.get_by_label("Try a word").fill("ab")
    expect(story).to_contain_text("is back in the same configuration each time. Never halts.")
    editor.root.get_by_label("Step of the run").fill("1")
    expect(story).to_contain_text("The head reads a, writes X and moves right. Now in q1.")
    expect(cells).to_have_text(["X", "b", "□"])
    expect(editor.canvas.locator(".arrow.lit .caption")).to_have_text("a → X, R")
    assert_accessible(page)

    submit(page, "drawing")
    expect(page.locator(".result .verdict")).to_contain_text("never halts on ab")
    page.get_by_role("link", name="Full result").click()
    page.get_by_label("Step of the run").fill("3")
    expect(page.locator("nerode-player .story")).to_contain_text("Round 1 of the loop.")
    page.locator(".tape-history canvas").click(position={"x": 12, "y": 25})
    expect(page.locator(".scrubber")).to_contain_text("Step 1 of 5")
    assert_accessible(page)

    page.goto(f"/problems/{problem.pk}/")
    editor = Editor(page)
    editor.button("Table").click()
    editor.root.get_by_label("Move 7: To").fill("q0")
    editor.root.get_by_label("Move 7: Move").fill("X -> R")
    editor.press("Enter")
    expect(editor.root.get_by_label("Move 7: Move")).to_have_value("X → X, R")
    table = editor.root.evaluate("editor => editor.formalism.tableText(editor.store.machine)")
    assert automata.load_turing(table, alphabet="ab") == automata.load_turing(editor.content, alphabet="ab")
    submit(page, "drawing")
    expect(page.locator(".result .verdict")).to_contain_text("Correct")


def test_a_trial_that_never_ends_is_cut_short(stage):
    editor = Editor(stage('{% editor "drawing" kind="turing" alphabet="a" %}'))
    editor.canvas.focus()
    editor.press("n")
    editor.button("Table").click()
    for move in [
        ("q0", "a -> R", "q0"),
        ("q0", "_ -> a, L", "q1"),
        ("q1", "a -> L", "q1"),
        ("q1", "_ -> a, R", "q0"),
    ]:
        add_move(editor, *move)
    editor.root.get_by_label("Try a word").fill("a")
    expect(editor.root.locator(".story")).to_contain_text("may or may not halt. Still running.")
    expect(editor.root.get_by_label("Step of the run")).to_have_value("1500")
