"""The formats that programs write: JSON and XML."""

import json

import pytest

from automata import load
from tests.automata.formats.support import CASES, assert_language, codes, jff, refusal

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


def state_8(number, tag="state"):
    return f"<{tag}><name>q{number}</name><id>{number}</id></{tag}>"


VERSION_8 = f"""<structure type="editor_panel"><structure type="transition_graph">
<structure mode="Default mode" type="fsa">
<structure type="input_alph">
<symbol>,</symbol><symbol>a</symbol><symbol>b</symbol><symbol>c</symbol></structure>
<structure type="final_states">{state_8(1)}</structure><structure type="start_state">{state_8(0)}</structure>
<structure type="transition_set">
<fsa_trans><input>a,b</input>{state_8(0, "from")}{state_8(1, "to")}</fsa_trans>
<fsa_trans><input/>{state_8(1, "from")}{state_8(0, "to")}</fsa_trans></structure>
<structure type="state_set">{state_8(0)}{state_8(1)}</structure></structure>
<state_point_map><state_point><state>1</state><point><x>5.5</x><y>7</y></point></state_point></state_point_map>
</structure></structure>"""


def test_a_native_file_takes_the_given_alphabet_in_place_of_its_own():
    assert load(native(), alphabet="abc").alphabet == ("a", "b", "c")
    assert load(native(alphabet=["a", "b", "z"]), alphabet="ab").alphabet == ("a", "b")
    assert "q → q reads b" in refusal(native(), alphabet="a")


def test_a_native_label_is_a_word_first_and_read_leniently_otherwise():
    edges = [["p", "0-2", "q"], ["p", "1, ε", "p"]]
    machine = load(native(alphabet=list("012-"), transitions=edges))
    assert {label for _, label, _ in machine.transitions} == {"0-2", "1", ""}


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


@pytest.mark.parametrize(
    "document",
    [
        {
            "states": [0, 1],
            "initial_state": 0,
            "final_states": [1],
            "transitions": {"0": {"a": 0, "": [1]}, "1": {"b": 1}},
        },
        {
            "states": ["p", "q"],
            "input_symbols": ["a", "b"],
            "initial_state": ["p"],
            "final_states": ["q"],
            "epsilon_symbol": "e",
            "transitions": {"p": {"a": ["p"], "e": ["q"]}, "q": {"b": ["q"], "a": []}},
        },
        {
            "States": ["p", "q"],
            "startState": "p",
            "acceptStates": ["q"],
            "delta": {"p,a": "p", "p,ε": "q", "q,b": "q"},
        },
        NATIVE | {"transitions": [{"from": p, "symbol": a, "to": q} for p, a, q in NATIVE["transitions"]]},
    ],
)
def test_other_programs_json_is_read(document):
    assert_language(json.dumps(document), "a*b*")


def test_json_may_have_comment_lines_and_numbers_with_a_point():
    designer = (CASES / "designer.json").read_text(encoding="utf-8")
    assert_language("// my answer\n" + designer.replace('"nodeB": 1', '"nodeB": 1.0'), "a*b*")


def test_an_unknown_key_is_mentioned():
    assert "ignored" in codes(load(native(colour="red")))


def test_a_designer_drawing_keeps_names_and_places_and_needs_its_labels():
    text = (CASES / "designer.json").read_text(encoding="utf-8")
    assert dict(load(text).layout) == {"q0": (100, 90), "#1": (260, 90)}
    assert "#1 → #1 has no label" in refusal(text.replace('"text": "b"', '"text": ""'))
    assert "uses 7" in refusal(text.replace('"nodeB": 1', '"nodeB": 7'))


def test_tutor_xml_may_have_a_namespace_and_several_symbols_on_an_edge():
    text = (CASES / "tutor.xml").read_text(encoding="utf-8")
    text = text.replace("<automaton>", '<automaton xmlns="http://automatagrader.com/">')
    assert_language(text.replace("<read>a</read>", "<read>a b</read>"), "(a+b)*")


def test_jflap_8_declares_every_character_typed_so_its_comma_is_no_symbol():
    machine = assert_language(VERSION_8, "(a+b)(a+b)*")
    assert machine.alphabet == ("a", "b", "c") and dict(machine.layout) == {"q1": (5.5, 7)}
    assert load(VERSION_8, labels="jflap").accepts("a,b")


def test_in_a_jflap_expression_plus_is_always_union():
    version_7 = "<structure><type>re</type><expression>a+!</expression></structure>"
    for text in (version_7, '<structure type="regex"><exp>a+λ</exp></structure>'):
        assert_language(text, "a|ε", plus="repeat")


def test_states_that_share_a_name_stay_apart():
    machine = load((CASES / "same-name-twice.jff").read_bytes())
    assert machine.states == ("q1", "q1 (2)") and "same_name" in codes(machine)


def test_of_several_initial_states_jflap_keeps_the_last():
    text = jff("a").replace("<final/>", "<initial/><final/>")
    assert load(text, labels="jflap").starts == ("q1",)
    assert load(text).starts == ("q0", "q1") and "several_starts" in codes(load(text))


def test_a_jflap_id_given_twice_is_refused():
    assert "id 0 is given twice" in refusal(jff().replace('id="1"', 'id="0"'))


def test_xml_is_decoded_as_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-7"?>' + jff("λ").replace('"q0"', '"αρχή"')
    assert load(text.encode("iso-8859-7")).transitions == (("αρχή", "", "q1"),)
