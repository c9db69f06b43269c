import json
import random
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import automata
from automata.core.document import Document
from automata.drawing import layout, svg
from automata.finite.notation.native import to_native
from tests.automata.machines import accepts, random_nfa, words
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible
from tests.support.school import RIGHT, UNREADABLE, native

DFA = '{% editor "answer" machine=machine alphabet="01" kind="dfa" complete=True max_states=2 %}'


def test_states_are_moved_renamed_and_deleted_and_all_of_it_can_be_undone(stage):
    editor = Editor(page := stage(DFA, machine=RIGHT.decode()))
    original = editor.native
    editor.drag(editor.state(1), editor.spot(0.8, 0.2))
    assert editor.state(1) == pytest.approx(editor.spot(0.8, 0.2), abs=3)

    page.mouse.dblclick(*editor.state(0))
    assert editor.native["accepting"] == ["p", "q"]
    name = editor.panel.get_by_label("Name of the state")
    name.fill("q")
    name.press("Enter")
    expect(editor.panel).to_contain_text("There is already a state called q.")
    name.fill("even")
    name.press("Enter")
    assert editor.edges == {"even 0 even", "even 1 q", "q 0 even", "q 1 q"}

    page.mouse.click(*editor.state(1))
    editor.button("Start").click()
    assert editor.native["start"] == "q"
    editor.button("Delete").click()
    assert editor.edges == {"even 0 even"}
    expect(editor.checks).to_contain_text("There is no start state.")

    editor.press("Control+z " * 5)
    assert editor.native == original
    editor.button("Redo").click()
    assert editor.native["layout"]["q"] != original["layout"]["q"]
    page.emulate_media(reduced_motion="reduce")
    editor.button("Tidy").click()
    expect(editor.root).to_contain_text("Tidied the layout.")
    assert editor.native == original

    before = editor.state(0)
    page.mouse.move(*before)
    page.mouse.down()
    page.mouse.move(*editor.spot(0.1, 0.9))
    editor.press("Delete")
    page.mouse.up()
    editor.press("Control+z")
    editor.drag(editor.spot(0.1, 0.1), editor.spot(0.05, 0.1))
    assert editor.state(0)[0] < before[0] - 30
    editor.button("Zoom in").click()
    editor.button("Show the whole machine").click()
    assert editor.state(0) == pytest.approx(before, abs=1)
    assert editor.native == original


def test_hints_follow_the_drawing(stage):
    editor = Editor(page := stage(DFA, machine=RIGHT.decode()))
    expect(editor.checks).to_contain_text("A well-formed complete DFA.")
    page.mouse.click(*editor.caption(0, 1))
    editor.pick("0", "1", "ε")
    expect(editor.checks.get_by_role("listitem")).to_have_text(
        [
            "p has two edges on 0 (to p and q). A DFA has one.",
            "The edge p → q reads ε. A DFA has no empty moves.",
            "p has no edge on 1. This DFA needs one on every symbol.",
        ]
    )
    page.mouse.move(*editor.state(1))
    editor.drag(editor.centre(".knob"), editor.spot(0.85, 0.8))
    editor.pick()
    expect(editor.root).to_contain_text("That edge was given no symbol")
    expect(editor.checks).to_contain_text("There are 3 states. This problem allows 2.")
    editor.checks.get_by_role("button", name="q0 cannot be reached").click()
    expect(editor.checks).to_contain_text("q0 has no edge on 0 or 1.")
    expect(editor.panel).to_have_accessible_name("State q0")
    assert_accessible(page)


def test_the_table_alone_builds_a_machine_and_enter_does_not_submit(stage):
    page = stage('{% editor "answer" alphabet="ab" kind="subset" %}<button>Submit</button>')
    editor = Editor(page)
    editor.button("Table").click()
    editor.button("Add a row").click()
    for text, keys in [("{p}", "Tab Tab Tab"), ("{p,q}", "Tab"), ("∅", "Enter Tab Tab Tab Tab Space Tab")]:
        page.keyboard.type(text)
        editor.press(keys)
    expect(page.get_by_label("From {p,q} on a")).to_be_focused()
    page.keyboard.type("{p, q}\n")
    assert editor.edges == {"{p} a {p,q}", "{p} b ∅", "{p,q} a {p,q}"}
    assert editor.native["accepting"] == ["{p,q}"]
    expect(editor.canvas.locator(".arrow")).to_have_count(3)
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": 390, "height": 800})
    assert_accessible(page)


def test_two_editors_with_free_alphabets_named_symbols_strings_and_several_starts(stage):
    page = stage('{% editor "left" title="Left" %}{% editor "right" title="Right" %}', empty_word="λ")
    left, right = Editor(page, 0), Editor(page, 1)
    left.canvas.focus()
    left.press("n n s l x Enter Enter")
    left.panel.get_by_label("Type a symbol or a string").fill("xy, λ")
    left.press("Enter")
    assert (left.native["start"], left.native["alphabet"]) == (["q0", "q1"], ["x", "y"])
    assert left.edges == {"q1 x q1", "q1 xy q1", "q1  q1"}
    expect(left.canvas.locator(".caption")).to_have_text("λ, x, xy")
    assert right.content == ""

    right.root.get_by_label("Alphabet").fill("open, close")
    right.canvas.focus()
    right.press("n a l")
    page.keyboard.type("open close\n")
    assert automata.load(right.content).accepts("open close open close")
    right.root.get_by_label("Try a word").fill("open")
    expect(right.root.locator(".story")).to_have_text("Read open: part-way along an edge. Rejected.")
    right.root.get_by_label("Try a word").fill("open shut")
    expect(right.root).to_contain_text("shut is not in the alphabet {close, open}.")


def test_a_word_is_tried_step_by_step_and_follows_edits(stage):
    editor = Editor(page := stage(DFA, machine=RIGHT.decode()))
    lit, story = editor.canvas.locator(".state.lit"), editor.root.locator(".story")
    page.get_by_label("Try a word").fill("10")
    expect(story).to_contain_text("p is not accepting. Rejected.")
    editor.button("Step back").click()
    expect(lit).to_have_text("q")
    expect(story).to_have_text("Read 1: go from p to q.")
    page.mouse.click(*editor.caption(1, 0))
    editor.press("Delete")
    editor.button("Step").click()
    expect(story).to_contain_text("the run is stuck. Rejected.")
    expect(lit).to_have_count(0)


def test_files_are_opened_and_downloaded(stage, console_errors):
    editor = Editor(page := stage(DFA))

    def choose(name, content):
        with page.expect_file_chooser() as chooser:
            editor.choose_from_file_menu("Open a file")
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    choose("<b>mine.json", RIGHT)
    expect(editor.root).to_contain_text("Opened <b>mine.json.")
    for purpose, name in [("for JFLAP", "machine.jff"), ("for Nerode", "machine.json")]:
        with page.expect_download() as download:
            editor.choose_from_file_menu(purpose)
        assert download.value.suggested_filename == name
        assert automata.load(download.value.path().read_bytes()) == automata.load(RIGHT)

    choose("scan.pdf", UNREADABLE)
    expect(editor.root.locator(".notice")).to_contain_text("PDF")
    assert len(editor.edges) == 4
    assert "400" in console_errors.pop()

    names = [f"s{i}" for i in range(layout.MOST_STATES + 1)]
    choose("big.json", native(" ".join(names), "s0", []))
    expect(editor.canvas).to_be_hidden()
    editor.button("Later states").click()
    page.get_by_label("From s150 on 1").fill("s0")
    editor.press("Enter")
    assert editor.edges == {"s150 1 s0"}


def test_names_that_look_like_markup_stay_text(stage):
    names = ["<script>alert(1)</script>", "\"'><img/src=x>", "__proto__"]
    machine = json.loads(native(" ".join(names), names[1], [f"{names[0]} 0 {names[1]}"]))
    page = stage(DFA + "{% show machine %}", machine=Document("finite", 1, machine))
    editor = Editor(page)
    editor.button("Table").click()
    page.get_by_label("Try a word").fill("0")
    expect(editor.canvas.locator(".name")).to_have_text(names)
    expect(page.locator(".diagram .name")).to_have_text(names)
    expect(editor.root.locator(".story")).to_contain_text(f"go from {names[0]} to {names[1]}")
    expect(page.locator("main").locator("script, img")).to_have_count(0)
    assert list(editor.native["layout"]) == names


def test_the_browser_runs_and_draws_machines_as_the_server_does(stage):
    editor = Editor(page := stage('{% editor "answer" %}'))
    rng, tried = random.Random(1), words("ab", 3)
    for _ in range(12):
        machine = random_nfa(rng, rng.randint(1, 6))
        bent = rng.sample(machine.transitions, min(1, len(machine.transitions)))
        machine = replace(machine, bends={(p, q): rng.randint(-90, 90) for p, _, q in bent})
        places = {s: (i * 131 + rng.randrange(30), rng.randrange(300)) for i, s in enumerate(machine.states)}
        seen = editor.root.evaluate(
            """async (editor, [native, words, picture]) => {
                const { run } = await import("/static/finite/run.js");
                const shapes = (root) => [...root.querySelectorAll(".line, .caption")].map((shape) =>
                    ["d", "x", "y"].map((name) => shape.getAttribute(name)).join().match(/-?[\\d.]+/g));
                const parsed = new DOMParser().parseFromString(picture, "image/svg+xml");
                editor.load(native);
                const runs = words.map((word) => run(editor.store.machine, [...word]));
                return {
                    accepted: runs.map((each) => each.accepted),
                    states: runs.map((each) => each.steps.map((step) => [...step.states].sort())),
                    editor: shapes(editor).flat().map(Number),
                    server: shapes(parsed).flat().map(Number),
                };
            }""",
            [to_native(machine) | {"layout": places}, tried, svg.render(machine.drawing, places=places)],
        )
        assert seen["accepted"] == [accepts(machine, word) for word in tried]
        named = [[tuple(machine.states[i] for i in step) for step in run] for run in seen["states"]]
        assert named == [machine.trace(word) for word in tried]
        assert seen["editor"]
        assert sorted(seen["editor"]) == pytest.approx(sorted(seen["server"]), abs=0.2)
    expect(page.locator(".canvas .state")).to_have_count(len(machine.states))
