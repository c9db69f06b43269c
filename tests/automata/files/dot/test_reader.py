import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal

EDGES = 'p -> p [label=a]; p -> q [label="ε"]; q -> q [label=b]'
GRAPHS = {
    "a nameless start": f'digraph {{ "" [shape=none]; q [shape=doublecircle]; "" -> p; {EDGES} }}',
    "an unseen start": (
        f'strict digraph G {{ x [style=invis] q [peripheries=2] x -> p [label="start"] {EDGES} }}'
    ),
    "a start by name": (
        f"DiGraph {{ Node [shape=doublecircle] q; node [shape=circle]; __start0 -> p; {EDGES} }}"
    ),
    "comments": (
        f"/* a {{ */\n# line\ndigraph {{ // b\n i [shape=point] q [shape=doublecircle] i -> p {EDGES} }}"
    ),
    "subgraphs and defaults": (
        "digraph { i [shape=point]; subgraph f { node [shape=doublecircle]; p, q }; i -> p;"
        "{ edge [label=b]; {p q} -> q } p:n -> p:s [color=red][label=a]; q -> p [style=invis] }"
    ),
    "HTML and entities": (
        "digraph { i [shape=point] 1 [label=<q<sub>1</sub>>, shape=doublecircle] i -> 0;"
        '0 -> 0 [label=<<i>a</i>>] 0 -> 1 [label="&#949;"] 1 -> 1 [xlabel=" b "] }'
    ),
    "backwards, with LaTeX": (
        "digraph { i [shape=point] q [shape=doublecircle] i -> p; p -> p [label=a]"
        'q -> p [dir=back, label="\\lambda\\nb"] q -> q [label="$b$"] }'
    ),
}


@pytest.mark.parametrize("text", GRAPHS.values(), ids=GRAPHS)
def test_a_drawing_is_read_as_it_would_be_drawn(text):
    assert len(assert_language(text, "a*b*").states) == 2
    assert_language(text, "a*b*", alphabet="ab")


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        (f"digraph {{ q [shape=doublecircle]; {EDGES} }}", ["no start state", "shape=point"]),
        ("digraph { i [shape=point]; i -> p;\np -> q }", ["Line 2", "no label"]),
        ("digraph { i -> p;\np -> q [label=a }", ["Line 2", "not valid DOT"]),
        ('digraph { p -> q [label="a] }', ["never closed"]),
        ("digraph { p -> q [label=a]", ["end of the file"]),
        ("graph { p -- q }", ["undirected"]),
        ("digraph { } digraph { }", ["several graphs"]),
        ('digraph { start -> p; p -> q [label="a, Z / AZ"] }', ["pushdown"]),
    ],
)
def test_a_broken_drawing_is_refused_with_the_cause(text, mentions):
    message = refusal(text)
    assert all(words in message for words in mentions), message


def test_a_shape_set_too_late_has_no_effect_as_in_graphviz():
    machine = load("digraph { start -> p; p -> q [label=a]; node [shape=doublecircle]; q }", ask=False)
    assert not machine.accepting and "two_readings" in codes(machine)
