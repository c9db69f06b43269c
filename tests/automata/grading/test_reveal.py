"""Nothing above a problem's level leaves the server."""

import json

import pytest

import automata
from automata.finite.grading.shape import renamed
from automata.grading.report import ReportDict
from automata.grading.reveal import LEVELS, redact
from tests.automata.grading.kinds.test_subset import NFA, by_hand
from tests.automata.grading.machines import ENDS_AB, machine

REPORTS = {
    "slip": automata.grade(machine("x a y; x b x; y a y; y b z; z a y; z b z", "z"), ENDS_AB, "dfa"),
    "missing state": automata.grade(machine("x a x; x b y; y a x; y b y", "y"), ENDS_AB, "dfa"),
    "expression": automata.grade("a(a+b)*a", "a+a(a+b)*a", "regex"),
    "twins": automata.grade(machine("one a two; two a one; one b q; two b q", "q"), "a*b", "minimal"),
    "unreachable": automata.grade(machine("p a p; p b q; lost a q", "q"), "a*b", "minimal"),
    "subset": automata.grade(renamed(by_hand(NFA), {"{q1,q2}": "{q2}"}), NFA, "subset"),
}
REPORTS = {name: report.as_dict() for name, report in REPORTS.items()}


def visible(report, level):
    """All that a student sees apart from their own answer."""
    return json.dumps({**redact(report, level), "machine": None, "expression": None}, ensure_ascii=False)


@pytest.mark.parametrize("report", REPORTS.values(), ids=REPORTS)
@pytest.mark.parametrize("level", LEVELS)
def test_each_level_shows_its_own_parts_and_no_more(report, level):
    shown = redact(report, level)
    assert shown.keys() == report.keys() == ReportDict.__annotations__.keys()
    assert (shown["verdict"], shown["score"], shown["fingerprint"]) == ("incorrect", report["score"], None)
    needs = {"hints": "location", "repair": "repair", "expression_repair": "repair"}
    needs |= dict.fromkeys(["descriptions", "written"], "counterexamples")
    needs |= dict.fromkeys(["witness", "reference_accepts", "counterexamples", "patterns"], "counterexamples")
    for key, needed in needs.items():
        allowed = LEVELS.index(level) >= LEVELS.index(needed)
        assert shown[key] == report[key] if allowed else shown[key] in (None, [])
    assert redact(shown, level) == shown


@pytest.mark.parametrize("report", REPORTS.values(), ids=REPORTS)
@pytest.mark.parametrize("level", LEVELS[:-1])
def test_no_sentence_about_the_repair_is_shown_below_its_level(report, level):
    secrets = [report["score_reason"], *(problem["message"] for problem in report["problems"])]
    repair = report["repair"] or report["expression_repair"] or {"edits": []}
    secrets += [edit["message"] for edit in repair["edits"]]
    assert not [secret for secret in secrets if secret in visible(report, level)]


def test_the_verdict_alone_does_not_tell_wrong_answers_apart():
    one, other = ({**REPORTS[name], "score": 0, "states": 0} for name in ("slip", "missing state"))
    assert visible(one, "verdict") == visible(other, "verdict")


@pytest.mark.parametrize(
    ("report", "basis", "phrase"),
    [
        (REPORTS["slip"], "mistakes", "missing edge"),
        (automata.grade("a*b(aa*b)*a*", "(a+ba)*(b+ε)").as_dict(), "mistakes", "your expression"),
        (REPORTS["expression"], "words", "share of words"),
        (
            automata.grade(
                machine("p a q; q a r; r a s; s a p", "p q r s"), "a*", "minimal", given="a*"
            ).as_dict(),
            "rules",
            "right words",
        ),
        (automata.grade("abb", "(a+b)*abb").as_dict(), "too_far", "No credit"),
    ],
)
def test_the_score_is_explained_by_its_measure_without_its_numbers(report, basis, phrase):
    shown = redact(report, "counterexamples")
    assert shown["score_basis"] == basis
    assert phrase in shown["score_reason"] and not any(map(str.isdigit, shown["score_reason"]))
    assert redact(report, "verdict")["score_basis"] == "partial"


def test_the_right_set_is_withheld_until_the_repair_is_shown():
    assert "q1, q2" not in visible(REPORTS["subset"], "location")
    assert "closure" not in visible(REPORTS["subset"], "location")
    assert "q1, q2" in visible(REPORTS["subset"], "repair")


def test_a_surplus_state_is_pointed_at_before_its_twin_is_named():
    assert "two" not in visible(REPORTS["twins"], "counterexamples")
    assert "lost" not in visible(REPORTS["unreachable"], "counterexamples")
    assert redact(REPORTS["twins"], "location")["minimal_states"] is None
    assert [hint["states"] for hint in redact(REPORTS["twins"], "location")["hints"]] == [["two"]]


@pytest.mark.parametrize("level", LEVELS)
def test_what_is_not_known_to_be_safe_is_withheld(level):
    report = {**REPORTS["slip"], "reference": "SECRET"}
    if level != "repair":
        report["problems"] = [{"code": "new_rule", "message": "SECRET"}]
    assert "SECRET" not in visible(report, level)


def test_what_is_wrong_with_a_file_or_a_drawing_is_shown_at_every_level():
    invalid = automata.grade("(a+", "a").as_dict()
    assert redact(invalid, "verdict") == invalid
    choice = automata.grade(machine("p a p; p a q", "p"), "aa", "dfa").as_dict()
    assert redact(choice, "verdict")["summary"] == "p has two edges on a (to p and q). A DFA has one."


def test_an_unknown_level_is_an_error_rather_than_a_leak():
    with pytest.raises(ValueError, match="everything"):
        redact(REPORTS["slip"], "everything")


def test_a_withheld_message_does_not_get_out_through_the_summary():
    problem = {"code": "undeclared", "message": "Take y = 0."}
    report = {"verdict": "incorrect", "witness": "01", "summary": "No. Take y = 0.", "problems": [problem]}
    assert "Take y" not in str(redact(report, "location"))
    assert redact(report, "repair")["summary"] == "No. Take y = 0."


def test_a_report_stored_without_the_later_keys_is_shown_with_them_empty():
    later = {"descriptions": [], "expression_repair": None, "checked_up_to": None, "written": None}
    stored = {key: value for key, value in REPORTS["expression"].items() if key not in later}
    assert redact(stored, "repair").items() >= later.items()
