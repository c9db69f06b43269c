import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal

EDGES = "p -->|0,1| p\np -->|1| q"

CHARTS = {
    "one line": "graph LR; start-->p((p))-- 0,1 -->p--1-->q(((q)));",
    "quotes": 'flowchart TD\n s[" "] --> p(("p"))\n p -- "0, 1" --> p\n p -->|"1"| q((("q")))',
    "other lines": "flowchart\n s(( )) ==> p\n p == 0 ==> p\n p -. 1 .-> p & q(((q)))\n p ~~~ q",
    "a hidden class": f"graph LR\nclassDef hidden display: none;\nS:::hidden\nS --> p\nq(((q)))\n{EDGES}",
    "named shapes": f"graph LR\ni@{{ shape: sm-circ }} --> p\nq@{{ shape: dbl-circ, label: 'q' }}\n{EDGES}",
    "a word on the start arrow": f"graph LR\nx[ ] -->|start| p\nq(((q)))\n{EDGES}",
    "a class for accepting": f"graph LR\nini([inicio]) --> p\n{EDGES}\nclass q accepting",
    "a thick border": f"graph LR\nstart --> p\n{EDGES}\nstyle q fill:#fff,stroke-width:4px",
    "an arrow out": f"graph LR\nstart --> p\n{EDGES}\nq --> done([accept])",
    "marks in the names": f"graph LR\np((→p))\nq((*q))\n{EDGES}",
    "markup in labels": "graph LR\nstart --> p\np -->|0<br/>1| p -->|#949;| r -->|$$1$$| q(((q)))",
    "comments, a title and a subgraph": (
        f"---\ntitle: Mine\n---\n%% a note\ngraph LR\nsubgraph A\nstart --> p %% here\nq(((q)))\nend\n{EDGES}"
    ),
}


@pytest.mark.parametrize("alphabet", [None, "01"])
@pytest.mark.parametrize("text", CHARTS.values(), ids=CHARTS)
def test_a_flowchart_is_read_however_it_is_written(text, alphabet):
    assert_language(text, "(0+1)*1", alphabet=alphabet)


def test_states_are_called_by_their_text():
    assert load("graph LR\ns(( )) --> A((even)) <-->|a| B(((odd)))").states == ("even", "odd")


@pytest.mark.parametrize(
    ("lines", "mention"),
    [
        (EDGES, "no start state"),
        ("start --> p\np --> p", "Line 3: the edge p → p has no label"),
        ("start --> p\np ---|0| q", "Line 3: this line has no arrowhead"),
        ("start --> p\np goes to q", 'Line 3: "goes to q" is not understood'),
        ("start --> p((p", "Line 2"),
        ("start --> p\ngraph TD", "several flowcharts"),
    ],
)
def test_a_broken_flowchart_is_refused_with_the_place(lines, mention):
    assert mention in refusal(f"graph LR\n{lines}")


def test_a_double_circle_that_a_later_line_replaces_is_mentioned():
    machine = load("graph LR\nstart --> p(((p)))\np -->|a| p((p))", ask=False)
    assert codes(machine) == {"two_readings", "no_accepting"}
