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
