from playwright.sync_api import expect

import automata
from tests.browser.steps import assert_accessible
from tests.support.school import REFERENCE, WRONG, native

STILL = {"reduced_motion": "reduce"}


def report_on(answer):
    return automata.grade(automata.load(answer), automata.load(REFERENCE)).as_dict()


def test_each_wrong_word_steps_through_the_drawing_as_the_report_ran_it(stage):
    report = report_on(native("p q r", "r", ["p 0 p", "p 1 p", "p 0 q", "q  r"]))
    assert {example["reference_accepts"] for example in report["counterexamples"]} == {True, False}
    page = stage("{% player report %}", STILL, report=report)
    lit = page.locator(".player-stage .state.lit .name")
    for example in report["counterexamples"][:4]:
        page.get_by_role("button", name=example["word"], exact=True).click()
        for states in example["run"]:
            expect(lit).to_have_text(states)
            page.get_by_role("slider").press("ArrowRight")
        verdict = "Rejected, but it is in" if example["reference_accepts"] else "Accepted, but it is not in"
        expect(page.locator(".story")).to_contain_text(verdict)


def test_hints_and_the_repair_are_marked_and_fit_a_dark_phone(stage):
    phone = {**STILL, "viewport": {"width": 390, "height": 800}, "color_scheme": "dark"}
    page = stage("{% player report %}", phone, report=report_on(WRONG))
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect(page.locator(".player-stage .label.mark-hint")).to_have_text("0")
    expect(page.locator('[data-arrow="1-1"] .mark-removed')).to_have_text("0")
    expect(page.locator('[data-arrow="1-0"] .mark-added')).to_have_text("0")
    page.get_by_text("The runs as a table").click()
    assert_accessible(page)


def test_without_javascript_there_is_the_drawing_and_a_table_of_runs(stage):
    page = stage("{% player report %}", {"java_script_enabled": False}, report=report_on(WRONG))
    expect(page.get_by_role("img", name="Your machine")).to_be_visible()
    expect(page.get_by_role("row").nth(1)).to_contain_text("p —1→ q —0→ q")
    expect(page.get_by_role("button", name="Play")).to_have_count(0)


def test_the_browser_draws_an_uploaded_machine_and_a_large_one_on_request(stage):
    edges = [f"s{i} 0 s{i + 1}" for i in range(39)]
    large = report_on(native(" ".join(f"s{i}" for i in range(40)), "s1", edges))
    body = "{% player small brief=True %}{% player large %}"
    page = stage(body, STILL, small=report_on(WRONG), large=large | {"repair": None})
    first, second = page.locator(".player-stage").all()
    expect(first.locator(".label.mark-hint")).to_have_text("0")
    expect(first.locator(".state.lit")).to_have_text("p")
    expect(second.locator("svg")).to_have_count(0)
    second.get_by_role("button", name="Draw it anyway").click()
    expect(second.locator("svg .state")).to_have_count(40)
    expect(second.locator("svg .state.lit")).to_have_text("s0")
    assert_accessible(page)


def test_the_whole_of_a_wide_repair_is_in_sight(stage):
    chain = [f"s{i} 1 s{i + 1}" for i in range(7)]
    names = " ".join(f"s{i}" for i in range(8))
    answer, reference = (automata.load(native(names, accepting, chain)) for accepting in ("s6", "s7"))
    page = stage("{% player report %}", STILL, report=automata.grade(answer, reference).as_dict())
    for width in (1100, 390):
        page.set_viewport_size({"width": width, "height": 800})
        hidden = page.locator(".repair .picture").evaluate_all(
            "all => all.map(p => p.scrollWidth - p.clientWidth)"
        )
        assert hidden == [0, 0]
    page.locator(".repair").get_by_label("Enlarge").first.check()
    assert page.locator(".repair svg").first.bounding_box()["width"] > 600
