import pytest

from automata import grade, load
from automata.core.errors import Reading, TwoReadings
from automata.grading.report import refused
from automata.grading.reveal import LEVELS, redact


def graph(label):
    edges = f'start -> p; p -> p [label=a]; p -> q [label="{label}"]; q -> q [label=b]'
    return f"digraph {{ q [shape=doublecircle]; {edges} }}"


def notices(report):
    return dict(report.notices)


@pytest.mark.parametrize("answer", [graph("$"), graph("e"), graph("lmb"), "(a*+$)(e+b*)"])
def test_a_symbol_that_the_reference_lacks_gets_its_likely_reading_and_a_notice(answer):
    report = grade(answer, "a*b*", "any")
    assert report.verdict == "correct"
    assert any("empty" in message for message in notices(report).values())


def test_the_reading_is_the_same_when_it_makes_the_answer_wrong():
    report = grade(graph("$"), "a*bb*", "any")
    assert (report.verdict, report.witness) == ("incorrect", "")


def test_a_symbol_of_the_reference_stays_a_symbol():
    assert grade(graph("$"), "a*$b*", "any").verdict == "correct"
    assert grade("L(a+b)", "La+Lb", "any").verdict == "correct"


def test_a_symbol_with_no_other_reading_is_graded_as_one_and_named():
    report = grade(graph("!a"), "a*b*", "any")
    assert report.verdict == "incorrect"
    assert "{!}" in notices(report)["foreign_symbols"] and "[^a]" in notices(report)["foreign_symbols"]


def test_the_references_symbols_never_narrow_a_range():
    assert grade("[a-b]*", "a*", "any").witness == "b"


@pytest.mark.parametrize("level", LEVELS)
def test_a_question_shows_both_readings_at_every_level(level):
    error = TwoReadings.of("x is doubtful.", Reading("this", "write y"), Reading("that", "write z"))
    shown = redact(refused(error).as_dict(), level)
    assert shown["verdict"] == "invalid"
    assert [(problem["code"], problem["message"]) for problem in shown["problems"]] == [
        ("two_readings", "x is doubtful."),
        ("two_readings", "If you mean this, write y"),
        ("two_readings", "If you mean that, write z"),
    ]


def test_every_format_warns_once_of_having_no_accepting_state():
    native = (
        '{"format": 1, "alphabet": ["a"], "states": ["p"], "start": "p", "accepting": [], "transitions": []}'
    )
    for text in (native, "state,a\n->p,p"):
        assert [code for code, _ in load(text).notices] == ["no_accepting"]
        assert [code for code, _ in grade(text, "a*").notices] == ["no_accepting_state"]
