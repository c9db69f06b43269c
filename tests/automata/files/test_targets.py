"""A drawing whose labels have several fields is written in every graph format, and found again."""

import pytest

from automata.core.drawing import Drawing, LabelledEdge
from automata.core.options import Options
from automata.files import targets
from automata.files.opening import open_file

DRAWING = Drawing(
    ("p", "q"),
    ("p",),
    frozenset({"q"}),
    (LabelledEdge("p", ("a", "b"), "q"), LabelledEdge("p", ("", "c"), "q")),
    ("a",),
    fields=("Read", "Write"),
    pattern="{}/{}",
)


def found(target):
    content = open_file(target.write(DRAWING, "ε"), Options())
    names = content.drawing.names
    assert [names[key] for key in (*content.drawing.starts, *content.drawing.accepting)] == ["p", "q"]
    return content


@pytest.mark.parametrize("target", [targets.DOT, targets.TIKZ])
def test_a_graph_has_an_arrow_for_each_label(target):
    assert [edge.label for edge in found(target).drawing.edges] == ["a/b", "ε/c"]


def test_jflap_keeps_the_fields_and_their_tapes_apart():
    content = found(targets.jflap("turing", 'read tape="1"', 'read tape="2"'))
    assert content.sort == "turing"
    assert [(edge.fields["read1"], edge.fields["read2"]) for edge in content.drawing.edges] == [
        ("a", "b"),
        ("", "c"),
    ]
