"""Drawing a pushdown automaton for a^n b^n, trying it, and mending it by its result."""

import pytest
from playwright.sync_api import expect

import automata
from submissions.coursework.problems import draft_revision, save_problem
from submissions.models import Problem
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible, set_session
from tests.browser.workspace import submit

LAPTOP = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
TYPED = {
    "a, X -> YZ": [[["a"], ["X"], ["Y", "Z"]]],
    "a,X;YZ": [[["a"], ["X"], ["Y", "Z"]]],
    "a, Z0 / AZ0": [[["a"], ["Z0"], ["A", "Z0"]]],
    "eps, e -> $": [[[], [], ["$"]]],
    ",;": [[[], [], []]],
    "0, S -> 0S1": [[["0"], ["S"], ["0", "S", "1"]]],
    'a, X_1 → "top" X_1': [[["a"], ["X_1"], ["top", "X_1"]]],
    "a, λ -> A; 0, A -> λ": [[["a"], [], ["A"]], [["0"], ["A"], []]],
    "a,Z;A, 0,A;B": [[["a"], ["Z"], ["A"]], [["0"], ["A"], ["B"]]],
    "a": "Write what it reads, pops and pushes, as in a, X → YX.",
    "a, X -> Y | Z": "Write what it reads, pops and pushes, as in a, X → YX.",
    "c, X -> Y": "c is not in the alphabet {0, 1, a}.",
}


@pytest.fixture
def problem(school):
    revision = draft_revision(automata.load_grammar("S -> aSb | ε"), kind="pda")
    problem = Problem(assignment=school.assignment, title="Matching", reveal=Problem.Reveal.REPAIR)
    return save_problem(problem, revision, school.instructor)


def type_moves(editor, *moves):
    for move in moves:
        editor.page.keyboard.type(move)
        editor.press("Enter")
    editor.press("Enter")


def draw(editor):
    """By keyboard, with one slip: a second a is not counted."""
    editor.canvas.focus()
    editor.press("n l")
    type_moves(editor, "a, Z -> AZ", "a,A;A")
    editor.button("Table").click()
    for source, move, target in (("q0", ",/", "q1"), ("q1", "b, A / eps", "q1"), ("q1", "e, Z -> Z", "q2")):
        editor.root.get_by_label("New move: From").fill(source)
        editor.root.get_by_label("New move: Move").fill(move)
        editor.root.get_by_label("New move: To").fill(target)
        editor.press("Enter")
    editor.root.get_by_label("q2 is accepting").check()


def test_a_machine_is_drawn_tried_and_mended(live_server, open_page, problem):
    page = open_page(live_server.url, **LAPTOP)
    set_session(page, "student")
    page.goto(f"/problems/{problem.pk}/")
    editor = Editor(page)
    draw(editor)
    assert_accessible(page)
    editor.button("Table").click()
    assert editor.native["stack"] == ["Z"]
    expect(editor.checks).to_contain_text("A well-formed pushdown automaton")

    stack, story = editor.root.locator(".stack-view .cells > *"), editor.root.locator(".story")
    editor.root.get_by_label("Try a word").fill("ab")
    expect(story).to_contain_text("q2 is accepting. Accepted.")
    editor.button("Back to the start").click()
    editor.button("Step").click()
    expect(story).to_contain_text("Read a, pop Z, push AZ and stay in q0.")
    expect(stack).to_have_text(["A", "Z"])
    expect(editor.canvas.locator(".label.lit")).to_have_text("a, Z → AZ")

    submit(page, "drawing")
    expect(page.locator(".result .verdict")).to_contain_text("accepts aab,")
    expect(editor.root.locator(".tape > *")).to_have_text(["a", "a", "b"])
    expect(editor.canvas.locator(".label.mark-hint")).to_have_text("a, A → A")
    word = page.locator(".checklist button", has=page.get_by_text("aab", exact=True))
    expect(word).to_contain_text("Still wrong")

    page.mouse.click(*editor.caption(0, 0))
    editor.button("a, A → A").click()
    expect(editor.root.get_by_label("Type a move")).to_have_value("a, A → A")
    assert_accessible(page)
    type_moves(editor, "A")
    expect(word).to_contain_text("Right")
    expect(page.locator(".saved")).to_contain_text("Draft saved")
    mended = editor.native
    assert len(mended["moves"]) == 5

    table = editor.root.evaluate("editor => editor.formalism.tableText(editor.store.machine)")
    assert automata.load_pushdown(table) == automata.load_pushdown(editor.content)

    page.get_by_role("link", name="Full result").click()
    page.get_by_role("button", name="Step", exact=True).click()
    expect(page.locator(".stack-view .cells > *")).to_have_text(["A", "Z"])
    expect(page.locator("nerode-player .label.lit")).to_have_text("a, Z → AZ")
    expect(page.locator(".repair .label.mark-added")).to_have_text("a, A → AA")
    assert_accessible(page)

    page.goto(f"/problems/{problem.pk}/")
    assert Editor(page).native == mended
    submit(page, "drawing")
    expect(page.locator(".result .verdict")).to_contain_text("Correct")


def test_moves_are_read_in_every_spelling_and_as_they_are_shown(stage):
    editor = Editor(stage('{% editor "drawing" kind="pda" alphabet="01a" %}'))
    read = """({ formalism, store }, texts) => texts.map((text) => {
        const { labels, refusal } = formalism.readLabels(store.machine, text);
        if (refusal) return refusal;
        const machine = { ...store.machine, edges: labels.map((label) => ({ label })) };
        const again = labels.map((label) => formalism.readLabels(machine, formalism.showLabel(label)));
        return again.map(({ labels: [label] }, index) => label === labels[index] && JSON.parse(label));
    })"""
    assert dict(zip(TYPED, editor.root.evaluate(read, list(TYPED)), strict=True)) == TYPED


def test_a_move_that_only_the_server_can_read_is_taken(stage):
    editor = Editor(stage('{% editor "drawing" kind="pda" alphabet="ab" %}'))
    editor.canvas.focus()
    editor.press("n l")
    type_moves(editor, "pop Z, push AZ")
    expect(editor.canvas.locator(".caption")).to_have_text("ε, Z → AZ")


def test_a_student_chooses_how_the_machine_accepts(live_server, open_page, problem):
    page = open_page(live_server.url, **LAPTOP)
    set_session(page, "student")
    page.goto(f"/problems/{problem.pk}/")
    editor = Editor(page)
    editor.canvas.focus()
    editor.press("n l")
    type_moves(editor, "a, e -> A", "b, A -> e")
    menu, story = editor.root.get_by_label("Accepts by"), editor.root.locator(".story")
    expect(menu.locator("option:checked")).to_have_text("empty stack (automatic)")
    editor.button("Table").click()
    editor.root.get_by_label("q0 is accepting").check()
    editor.button("Table").click()
    editor.root.get_by_label("Try a word").fill("aab")
    expect(story).to_contain_text("q0 is accepting. Accepted.")
    menu.select_option("both")
    expect(story).to_contain_text("no run ends in an accepting state with an empty stack")
    submit(page, "drawing")
    expect(
        page.get_by_text("It can end in q0, which is accepting, with an empty stack.").first
    ).to_be_visible()
    assert problem.submissions.get().result.report["details"]["pushdown"]["accept_by"] == "both"
