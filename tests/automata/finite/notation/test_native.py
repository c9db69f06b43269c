"""Nerode's own JSON file, whole and broken."""

import json

import pytest

from automata import load
from tests.automata.files.support import CASES, assert_language, codes, refusal

NATIVE = {
    "format": 1,
    "alphabet": ["a", "b"],
    "states": ["p", "q"],
    "start": "p",
    "accepting": ["q"],
    "transitions": [["p", "a", "p"], ["p", "", "q"], ["q", "b", "q"]],
    "layout": {"p": [80, 100], "q": [200, 100]},
}


def native(**changes):
    return json.dumps({key: value for key, value in (NATIVE | changes).items() if value != "absent"})


def test_a_native_file_takes_the_given_alphabet_in_place_of_its_own():
    assert load(native(), alphabet="abc").alphabet == ("a", "b", "c")
    assert load(native(alphabet=["a", "b", "z"]), alphabet="ab").alphabet == ("a", "b")
    assert "q → q reads b" in refusal(native(), alphabet="a")


def test_a_native_label_is_a_word_first_and_read_leniently_otherwise():
    edges = [["p", "0-2", "q"], ["p", "1, ε", "p"]]
    machine = load(native(alphabet=list("012-"), transitions=edges))
    assert {label for _, label, _ in machine.transitions} == {"0-2", "1", ""}


def test_the_steps_inside_a_native_label_count_towards_the_limit_on_states():
    assert "steps inside long labels" in refusal(native(transitions=[["p", "a" * 2_000, "q"]]))


@pytest.mark.parametrize("name", ["", " ", "<b>", "a\nb", "{q0, q1}", "→*", "😀"])
def test_a_native_state_may_have_any_name(name):
    text = native(states=[name], start=name, accepting=[name], transitions=[[name, "a", name]], layout={})
    assert load(text).states == (name,)


@pytest.mark.parametrize("layout", [None, [], {"p": [1]}, {"p": ["x", 2]}, {"p": [1e999, 0]}, {"z": [1, 2]}])
def test_a_senseless_position_is_left_out(layout):
    assert not load(native(layout=layout)).layout


@pytest.mark.parametrize(
    ("changes", "mention"),
    [
        *(({"start": start}, "no start state") for start in (None, [], "absent")),
        ({"start": ""}, "not one of the states"),
        ({"format": 2}, '"format"'),
        ({"states": ["p", "q", "p"]}, "p is listed twice"),
        ({"states": ["p", "q", None]}, '"states"'),
        ({"states": ["p", "q", "\0"]}, "null character"),
        ({"states": ["p", "q", "\ud800"]}, "surrogate"),
        ({"accepting": "absent"}, '"accepting"'),
        ({"accepting": {"q": False}}, "accepting states"),
        ({"transitions": ["paq"]}, "Transition 1"),
        ({"transitions": [["p", "a"]]}, "Transition 1"),
        ({"transitions": [["p", None, "q"]]}, "Transition 1"),
        ({"transitions": [["p", "a", "z"]]}, "uses z"),
        ({"initial_state": "q"}, "twice"),
    ],
)
def test_a_broken_native_file_is_refused_with_the_cause(changes, mention):
    assert mention in refusal(native(**changes))


def test_all_the_faults_of_a_file_are_listed():
    text = native(start=None, accepting=["x"], transitions=[["p", "z", "y"]])[:-1] + ', "format": 1}'
    assert len(refusal(text).splitlines()) == 5


def test_very_many_faults_are_counted_rather_than_listed():
    lines = refusal(native(transitions=[["p", "a", f"r{i}"] for i in range(150)])).splitlines()
    assert len(lines) == 101 and "50 more" in lines[-1]


def test_broken_json_is_refused_with_the_line():
    assert "Line 2, column" in refusal('{"states":\n ["p", "q",]}')


def test_json_may_have_comment_lines_and_numbers_with_a_point():
    designer = (CASES / "designer.json").read_text(encoding="utf-8")
    assert_language("// my answer\n" + designer.replace('"nodeB": 1', '"nodeB": 1.0'), "a*b*")


def test_an_unknown_key_is_mentioned():
    assert "ignored" in codes(load(native(colour="red")))
