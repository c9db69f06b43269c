from automata import load
from tests.automata.formats.support import CASES, assert_language, refusal


def test_a_designer_drawing_keeps_names_and_places_and_needs_its_labels():
    text = (CASES / "designer.json").read_text(encoding="utf-8")
    assert dict(load(text).layout) == {"q0": (100, 90), "#1": (260, 90)}
    assert "#1 → #1 has no label" in refusal(text.replace('"text": "b"', '"text": ""'))
    assert "uses 7" in refusal(text.replace('"nodeB": 1', '"nodeB": 7'))


def test_tutor_xml_may_have_a_namespace_and_several_symbols_on_an_edge():
    text = (CASES / "tutor.xml").read_text(encoding="utf-8")
    text = text.replace("<automaton>", '<automaton xmlns="http://automatagrader.com/">')
    assert_language(text.replace("<read>a</read>", "<read>a b</read>"), "(a+b)*")
