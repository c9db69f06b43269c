import json
import re

import pytest

from automata import InputError, load
from tests.automata.files.support import CASES, assert_language, refusal


def test_a_designer_drawing_keeps_names_and_places_and_needs_its_labels():
    text = (CASES / "designer.json").read_text(encoding="utf-8")
    assert dict(load(text).layout) == {"q0": (100, 90), "#1": (260, 90)}
    assert "#1 → #1 has no label" in refusal(text.replace('"text": "b"', '"text": ""'))
    assert "uses 7" in refusal(text.replace('"nodeB": 1', '"nodeB": 7'))


def test_tutor_xml_may_have_a_namespace_and_several_symbols_on_an_edge():
    text = (CASES / "tutor.xml").read_text(encoding="utf-8")
    text = text.replace("<automaton>", '<automaton xmlns="http://automatagrader.com/">')
    assert_language(text.replace("<read>a</read>", "<read>a b</read>"), "(a+b)*")


@pytest.mark.parametrize(
    ("read", "symbols"),
    [("ab", "a+b"), ("a,c", "a+c"), ("[a-b]d", "a+b+d"), ("!a", "b+c+d"), ("!(a&b)", "c+d"), ("λ", "ε")],
)
def test_in_automatarium_a_label_lists_choices(read, symbols):
    text = (CASES / "automatarium.json").read_text(encoding="utf-8")
    assert_language(text.replace('"read": ""', f'"read": "{read}"'), f"a*({symbols})b*", alphabet="abcd")


@pytest.mark.parametrize("name", ["automatarium.json", "flaci.json", "automaton-simulator.json"])
def test_a_save_file_keeps_its_names_and_places(name):
    machine = load((CASES / name).read_bytes())
    assert machine.states[1] == "done" and machine.layout["done"][0] > machine.layout[machine.states[0]][0]
    assert not machine.notices


@pytest.mark.parametrize("name", ["automatarium.json", "flaci.json", "automaton-simulator.json"])
def test_a_save_file_with_any_value_replaced_is_read_or_refused(name):
    text = (CASES / name).read_text(encoding="utf-8")
    refused = 0
    for key in re.finditer(r'"\w+": ', text):
        end = json.JSONDecoder().raw_decode(text, key.end())[1]
        for value in ("null", "[[]]", '{"a": {}}', "7"):
            try:
                load(text[: key.end()] + value + text[end:])
            except InputError:
                refused += 1
    assert refused


def test_a_part_given_under_two_keys_must_agree():
    text = '{"states": ["p", "q"], "start": "p", "initial_states": ["%s"], "final": "p", "delta": []}'
    assert load(text % "p").starts == ("p",)
    assert "differ" in refusal(text % "q")
