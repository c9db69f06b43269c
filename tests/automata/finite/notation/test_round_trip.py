"""Every target but SVG reads back as the machine it was written from."""

import pygraphviz
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from automata import Automaton, InputError, compare, load
from automata.core.words import join_word, make_alphabet
from automata.finite.formalism import FORMALISM as FINITE
from tests.automata.notations import dump

AWKWARD_NAMES = [
    *(
        "",
        " ",
        "a b",
        " a",
        "a  b",
        "*",
        "*q",
        "q*",
        "->",
        "→q",
        "-",
        "∅",
        "{}",
        "{p, q}",
        "{q,p}",
        "p",
        "q",
        "p,q",
    ),
    *(
        "(p,q)",
        "[*]",
        "q_0",
        "q0",
        "Q0",
        "q₀",
        "1",
        "1.0",
        "01",
        "start",
        "states",
        "δ",
        "Q",
        "F",
        "node",
        "#1",
    ),
    *(
        '"',
        "'q'",
        "\\",
        "\\N",
        "a\nb",
        "%",
        "$x$",
        "<b>",
        "&amp;",
        "a|b",
        "//",
        "a:b",
        "x=1",
        "é",
        "–",
        "```",
        "none",
    ),
]
AWKWARD_SYMBOLS = [
    *"01ab,-.|;+ελΣeps \t\n\\\"'{}[]()<>&%$#_^~?*/:=→∅é–α",
    "open",
    "eps",
    "a,b",
    "0-9",
    "[0,1]",
]


@st.composite
def machines(draw, names, symbols):
    states = draw(st.lists(names, min_size=1, max_size=4, unique=True))
    chosen = draw(st.lists(symbols, max_size=4, unique=True))
    named = any(len(symbol) > 1 for symbol in chosen)
    alphabet = make_alphabet(symbol for symbol in chosen if not (named and symbol.isspace()))
    state = st.sampled_from(states)
    words = (
        st.lists(st.sampled_from(alphabet), max_size=draw(st.sampled_from([1, 1, 3])))
        if alphabet
        else st.just([])
    )
    label = words.map(lambda word: join_word(word, alphabet))
    coordinate = st.integers(-400, 4000).map(lambda n: n / 4)
    return Automaton.build(
        states=states,
        alphabet=alphabet,
        starts=draw(st.lists(state, min_size=1, max_size=2)),
        accepting=draw(st.sets(state)),
        transitions=draw(st.lists(st.tuples(state, label, state), max_size=7)),
        layout={name: draw(st.tuples(coordinate, coordinate)) for name in states},
    )


ANY_NAME = st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=4)
MACHINES = st.one_of(
    machines(st.sampled_from(["q0", "q1", "q2", "A", "0", "1"]), st.sampled_from("01ab")),
    machines(st.sampled_from(["∅", "{0}", "{0, 1}", "{1}", "{}"]), st.sampled_from("01ab")),
    machines(st.sampled_from(AWKWARD_NAMES) | ANY_NAME, st.sampled_from(AWKWARD_SYMBOLS)),
)


@pytest.mark.slow
@pytest.mark.parametrize("target", ["json", "jff", "table", "dot", "tikz"])
@settings(derandomize=True, deadline=None, max_examples=80)
@given(machine=MACHINES, bound=st.booleans())
def test_a_machine_reads_back_with_its_names_edges_and_places(target, machine, bound):
    again = load(dump(machine, target).encode(), alphabet=machine.alphabet if bound else None)
    assert again.alphabet == machine.alphabet
    if target == "jff" and len(machine.starts) > 1:
        assert len(again.starts) == 1 and compare(again, machine).equivalent
        return
    assert again.states == machine.states
    assert (set(again.starts), again.accepting) == (set(machine.starts), machine.accepting)
    assert set(again.transitions) == set(machine.transitions)
    if target != "table":
        assert again.layout == machine.layout


@settings(derandomize=True, deadline=None, max_examples=80)
@given(machine=MACHINES, bound=st.booleans())
def test_an_expression_reads_back_with_the_language(machine, bound):
    assert compare(
        load(dump(machine, "regex"), alphabet=machine.alphabet if bound else None), machine
    ).equivalent


@settings(derandomize=True, deadline=None, max_examples=40)
@given(machine=MACHINES)
def test_graphviz_finds_only_our_nodes_and_attributes_in_what_we_write(machine):
    graph = pygraphviz.AGraph(string=dump(machine, "dot"))
    assert len(graph.nodes()) == len(machine.states) + len(machine.starts)
    assert {key for node in graph.nodes() for key in node.attr} <= {"label", "shape", "pos"}


def test_an_ordinary_table_is_written_as_a_book_would():
    assert dump(load("state,a,eps\n->p,p q,q\n*q"), "table").splitlines() == [
        "| δ   | a      | ε   |",
        "| --- | ------ | --- |",
        "| → p | {p, q} | q   |",
        "| * q | -      | -   |",
    ]


@pytest.mark.parametrize("target", FINITE.targets)
def test_a_machine_with_no_places_is_written_to_every_target(target):
    machine = load("(a+b)*abb")
    text = dump(machine, target)
    assert text.startswith("<svg") if target == "svg" else compare(load(text), machine).equivalent


def test_a_name_that_xml_cannot_hold_is_refused():
    machine = Automaton.build(states=["\x01"], alphabet="", starts=["\x01"], accepting=[], transitions=[])
    with pytest.raises(InputError, match="control character"):
        dump(machine, "jff")
