from automata import load
from tests.automata.files.support import CASES, assert_language, codes, jff, refusal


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


def test_xml_that_wrongly_declares_utf_8_is_still_read():
    text = '<?xml version="1.0" encoding="UTF-8"?>' + jff("a").replace('"q0"', '"état de départ"')
    for encoding in ("utf-8", "cp1252"):
        assert load(text.encode(encoding)).starts == ("état de départ",)
