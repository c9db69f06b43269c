"""Reshaping a drawing, and the constructions that start from a given machine."""

import json
import random

import pytest
from playwright.sync_api import expect

import automata
from automata.core.document import Document
from automata.finite.grading.set_names import SetNames
from automata.finite.grading.shape import renamed
from automata.finite.notation.native import to_native
from automata.grading.kinds import kind_named
from tests.automata.grading.machines import machine
from tests.automata.machines import random_nfa
from tests.browser.drawing import Editor
from tests.browser.steps import assert_accessible
from tests.support.school import RIGHT, native

DFA = '{% editor "answer" machine=machine alphabet="01" kind="dfa" %}'
GIVEN = '{% editor "answer" alphabet="ab" kind=kind given=given %}'
STILL = {"reduced_motion": "reduce"}


def test_typing_after_a_click_renames_and_edges_are_bent_and_redirected(stage):
    editor = Editor(page := stage(DFA, STILL, machine=RIGHT.decode()))
    page.mouse.click(*editor.state(1))
    page.keyboard.type("saw11")
    expect(editor.canvas.locator(".name")).to_have_text(["p", "saw11"])
    page.mouse.click(*editor.state(0))
    editor.press("Backspace s Enter")
    assert [editor.native[key] for key in ("states", "start", "accepting")] == [
        ["s", "saw11"],
        "s",
        ["saw11"],
    ]

    x, y = editor.caption(0, 1)
    editor.drag((x, y), (x, y - 70))
    assert editor.caption(0, 1) == pytest.approx((x, y - 70), abs=5)
    [[source, target, bend]] = editor.native["bends"]
    assert (source, target) == ("s", "saw11")
    canvas, panel = editor.canvas.bounding_box(), editor.panel.bounding_box()
    for below in (panel, editor.root.locator(".coach").bounding_box()):
        assert below["y"] >= canvas["y"] + canvas["height"]
    editor.press("Shift+ArrowDown")
    assert editor.native["bends"] == [["s", "saw11", bend - 20]]
    with page.expect_download() as download:
        editor.choose_from_file_menu("for Nerode")
    assert automata.load(download.value.path().read_bytes()).bends == {("s", "saw11"): bend - 20}

    editor.drag(editor.centre(".at-head"), editor.state(0))
    assert editor.edges == {"s 0 s", "s 1 s", "saw11 0 s", "saw11 1 saw11"}
    assert "bends" not in editor.native
    editor.press("Escape e ArrowRight Enter")
    assert editor.edges == {"s 0 saw11", "s 1 saw11", "saw11 0 s", "saw11 1 saw11"}
    page.mouse.click(*editor.caption(1, 0))
    editor.drag(editor.centre(".at-tail"), editor.state(0))
    assert editor.edges == {"s 0 saw11", "s 1 saw11", "s 0 s", "saw11 1 saw11"}
    editor.press("Escape s ArrowRight Enter")
    assert editor.edges == {"s 0 saw11", "s 1 saw11", "saw11 0 s", "saw11 1 saw11"}
    assert_accessible(page)

    editor.button("Full screen").click()
    assert editor.root.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    editor.press("Escape")
    assert editor.root.bounding_box()["y"] > 0
    expect(page.locator("[inert]")).to_have_count(0)


def test_a_given_machine_is_minimized_by_merging_and_words_are_tried_together(stage):
    given = machine("p a r; r a p; p b q; r b s", "q s")
    places = {"p": (0, 0), "r": (0, 140), "q": (200, 0), "s": (200, 140)}
    editor = Editor(page := stage(GIVEN, STILL, kind="minimal", given=to_native(given) | {"layout": places}))
    editor.button("Start from the given machine").click()
    page.get_by_label("Try a word").fill("b, aab ε ba")
    accepted, rejected = (page.get_by_role("group", name=side) for side in ("Accepted", "Rejected"))
    expect(accepted.get_by_role("button")).to_have_text(["b", "aab"])
    rejected.get_by_role("button", name="ba").click()
    expect(editor.root.locator(".story")).to_contain_text("the run is stuck. Rejected.")

    number = given.states.index
    (x, top), (_, bottom) = editor.state(number("q")), editor.state(number("s"))
    page.keyboard.down("Shift")
    editor.drag((x - 70, top - 70), (x + 70, bottom + 70))
    page.keyboard.up("Shift")
    editor.drag((x, top), (x + 115, top))
    assert editor.native["layout"] == {"p": [0, 0], "r": [0, 140], "q": [300, 0], "s": [300, 140]}
    assert_accessible(page)
    editor.button("Merge these states").click()
    editor.press("Escape Escape PageDown x PageDown PageDown PageDown x Shift+ArrowLeft m")
    assert editor.edges == {"{p,r} a {p,r}", "{p,r} b {q,s}"}
    assert editor.native["layout"]["{p,r}"] == [-20, 0]
    assert automata.grade(editor.content, given, "minimal").verdict == "correct"

    editor.press("Control+a Delete")
    expect(rejected.get_by_role("button")).to_have_count(4)


def test_a_subset_construction_is_done_by_picking_members(stage):
    given = machine("p a p; p a q; p b p", "q")
    editor = Editor(page := stage(GIVEN, kind="subset", given=to_native(given)))
    page.mouse.click(*editor.spot(0.25, 0.5))
    expect(editor.checks.locator(".broken")).to_contain_text("? has no set yet")
    editor.button("p").click()
    editor.draw_edge(0, 0, "b")
    page.mouse.move(*editor.state(0))
    editor.drag(editor.centre(".knob"), editor.spot(0.6, 0.5))
    editor.press("a Enter Space ArrowRight Space")
    editor.button("Accepting").click()
    editor.draw_edge(1, 1, "a")
    page.mouse.move(*editor.state(1))
    editor.drag(editor.centre(".knob"), editor.spot(0.8, 0.8))
    editor.pick("b")
    page.keyboard.type("{q, p}\n")
    expect(editor.panel).to_contain_text("There is already a state called {p,q}.")
    editor.button("p").click()
    assert_accessible(page)
    editor.button("Use that state").click()
    assert automata.grade(editor.content, given, "subset").verdict == "correct"
    expect(editor.checks).to_contain_text("each state named by a set")

    editor.button("Table").click()
    page.get_by_label("From {p} on b").fill("{q,p}")
    editor.press("Enter")
    assert editor.native["states"] == ["{p}", "{p,q}"]
    assert "{p} b {p,q}" in editor.edges


def test_a_finger_draws_from_a_rim_double_taps_and_selects(stage):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    editor = Editor(page := stage(DFA, phone, machine=native("p q", "", []).decode()))
    p, q = editor.state(0), editor.state(1)
    places, rim = editor.native["layout"], (p[0], p[1] + 21)
    editor.touch(("Start", rim, 0), ("Move", (p[0], p[1] + 60), 0.1), ("Move", q, 0.2), ("End", q, 0.5))
    editor.pick("1")
    assert (editor.edges, editor.native["layout"]) == ({"p 1 q"}, places)

    def tap_twice(apart):
        editor.touch(("Start", q, 0), ("End", q, 0.02), ("Start", q, apart), ("End", q, apart + 0.02))

    tap_twice(0.2)
    assert editor.native["accepting"] == ["q"]
    tap_twice(1)
    assert editor.native["accepting"] == ["q"]
    editor.button("Select").tap()
    for state in (p, q):
        page.touchscreen.tap(*state)
    editor.button("Merge these states").tap()
    assert editor.edges == {"{p,q} 1 {p,q}"}


def test_the_pages_table_is_pasted_back_and_tidy_keeps_a_long_machine_legible(stage):
    edges = [f"s{i} {symbol} s{j}" for i in range(12) for symbol, j in (("0", min(i + 1, 11)), ("1", i))]
    long = native(" ".join(f"s{i}" for i in range(12)), "s11", edges)
    options = {**STILL, "viewport": {"width": 800, "height": 900}}
    page = stage(
        '{% show shown %}{% editor "answer" alphabet="01" %}',
        options,
        shown=Document("finite", 1, json.loads(long)),
    )
    editor = Editor(page)
    page.get_by_text("As a table", exact=True).click()
    page.locator(".transitions table").select_text()
    editor.press("Control+c")
    editor.canvas.focus()
    editor.press("Control+v")
    expect(editor.root).to_contain_text("Pasted.")
    assert automata.load(editor.content) == automata.load(long)

    def state_size():
        return editor.canvas.locator(".outline").first.bounding_box()["height"]

    assert state_size() < 26
    editor.button("Tidy").click()
    expect(editor.root).to_contain_text("Tidied the layout.")
    assert state_size() > 36
    canvas = editor.canvas.bounding_box()
    for x, y in map(editor.state, range(12)):
        assert 0 < x - canvas["x"] < canvas["width"] and 0 < y - canvas["y"] < canvas["height"]


NAMES = [
    *("{q0}", "{q0,q1}", "{q1, q0}", "q0q1", "Q_1", "q₂", "01", "q12", "[q0 q2]", "A = {q0,q2}", "B{q1}"),
    *(
        "∅",
        "{}",
        "q_dead",
        "Trap state",
        "A",
        "?",
        "?2",
        "{q0,q0}",
        "{q0,q7}",
        "q0+q1",
        "1,2",
        "12",
        "$q_{1}$",
    ),
]


def test_the_editor_finds_the_broken_rules_that_the_grader_does(stage):
    given = machine("q0 a q1; q1 b q2; q2 a q12", "q2")
    problems = [("dfa", True, 3), ("nfa", False, 4), ("epsilon-free", False, None), ("minimal", False, None)]
    problems.append(("subset", True, None))
    tag = '{% editor "m" alphabet="ab" kind=kind complete=complete max_states=most given=given %}'
    body = "{% for kind, complete, most in problems %}" + tag + "{% endfor %}"
    page = stage(body, problems=problems, given=to_native(given))
    rng, met = random.Random(1), set()
    for index, (kind, complete, most) in enumerate(problems):
        rules = kind_named(kind).rules_with({"complete": complete, "max_states": most})
        answers = [random_nfa(rng, rng.randint(1, 4)) for _ in range(25)]
        answers += [machine("p a p; p b p", "p"), machine("p aab q; p b p; q ba q", "p")]
        answers = [renamed(one, dict(zip(one.states, rng.sample(NAMES, 4), strict=False))) for one in answers]
        found = Editor(page, index).root.evaluate(
            """(editor, natives) => natives.map((native) => {
                const findings = editor.formalism.check(editor.parse(native));
                return [...new Set(findings.map((finding) => finding.code).filter(Boolean))];
            })""",
            [json.dumps(to_native(answer)) for answer in answers],
        )
        assert found == [[b.problem.code for b in rules.visible_breaches(one, given)] for one in answers]
        met.update(*found)
    assert met == {
        code
        for kind, complete, most in problems
        for code in kind_named(kind).rules_with({"complete": complete, "max_states": most}).visible
    }

    readings = Editor(page, 4).root.evaluate(
        "(editor, names) => names.map((name) => editor.formalism.setNames.readings(name).map(Number))", NAMES
    )
    assert readings == list(map(SetNames(given.states).readings, NAMES))


def test_a_second_merge_does_not_take_in_the_first(stage):
    given = machine("p a q; q a r; r a s; s a p", "q")
    editor = Editor(page := stage('{% editor "answer" machine=shown %}', STILL, shown=to_native(given)))
    for pair in ("pq", "rs"):
        page.keyboard.down("Shift")
        for name in pair:
            page.mouse.click(*editor.state(given.states.index(name)))
        page.keyboard.up("Shift")
        editor.button("Merge these states").click()
    assert sorted(editor.native["states"]) == ["{p,q}", "{r,s}"]


def test_labels_and_words_take_the_names_of_the_empty_word_unless_symbols_spell_them(stage):
    page = stage('{% editor "answer" %}')
    read = """([text, alphabet]) => document.querySelector("nerode-editor").formalism
        .readLabels({ alphabet, states: [], edges: [] }, text).labels"""
    Editor(page)
    for name in ("\\e", "eps", "epsilon", "\\epsilon", "\\varepsilon", "lambda", "\\lambda", "EPS", "λ"):
        for alphabet in ([], ["a", "b"], ["a", "open"]):
            assert page.evaluate(read, [f"a, {name}", alphabet]) == ["a", ""], (name, alphabet)
    assert page.evaluate(read, ["eps", list("eps")]) == ["eps"]
    assert page.evaluate(read, ["eps", ["eps", "a"]]) == ["eps"]
