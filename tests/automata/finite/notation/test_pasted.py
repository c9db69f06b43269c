"""Answers copied from notes, slides and web pages. Every one here is for the words that end in 01."""

import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal

ARROWS = "[*] --> p\np --> p : 0, 1\np --> q : 0\nq --> r : 1"
CHART = "p -->|0,1| p\np -->|0| q\nq -->|1| r"


def table(first="->A", last="*C", head="State|0|1", more=("", "", "")):
    return f"{head}\n{first}|B|A{more[0]}\nB|B|C{more[1]}\n{last}|B|A{more[2]}"


def nfa(cell):
    return f"State\t0\t1\n->q0\t{cell}\tq0\nq1\t_\tq2\n*q2\t-\t-"


# Each with the code of the notice that it must have, if its reading is doubtful.
ANSWERS = {
    "a role before the name": (table("(start) A", "(final state) C"), None),
    "roles in Spanish": (table("A (inicial)", "C (estado de aceptación)"), None),
    "minus and plus": (table("-A", "+C"), "mark_reading"),
    "brackets for accepting": (table(last="(C)"), "mark_reading"),
    "a column of flags": (table(last="C", head="Estado|0|1|¿Final?", more=("|no", "|no", "|sí")), None),
    "a column headed F": (table(last="C", head="Q|0|1|F", more=("|0", "|0", "|1")), None),
    "F beside the name": (" |δ|0|1\n→|A|B|A\n |B|B|C\nF|C|B|A".replace("|", ","), None),
    "roles among remarks": (
        table("A", "C", "State|0|1|Meaning", ("|start, nothing seen", "|just read 0", "|accepting state")),
        "role_by_remark",
    ),
    "headings in another language": (table(head="Stan|wejście 0|wejście 1"), "heading_reading"),
    "headings that call δ": (table(head="q|δ'(·, 0)|δ'(·, 1)"), None),
    "a name and its set": (
        "State\t0\t1\n->A = {p}\t{p,q}\tA\nB = {p,q}\tB\t{p,r}\n*C = {p,r}\tB\t{p}",
        None,
    ),
    "a quotation": ("> " + table().replace("\n", "\n> "), None),
    "a remark below": (table() + "\nI checked this against all the examples.", "ignored"),
    **{f"the cell {cell}": (nfa(cell), None) for cell in ("q0 or q1", "q0/q1", "(q0, q1)", "q0q1")},
    "a row over several lines": (
        "\\begin{tabular}{c|cc}\n& 0 & 1 \\\\\n$\\to A$ & B\n & A \\\\\nB & B &\n C \\\\\n"
        "\\textcircled{C} & B & A\n\\end{tabular}",
        "accepting_by_style",
    ),
    "a start named beside its node": (
        'digraph { a [xlabel=start]; c [shape=doublecircle]; a->a [label="0,1"]; a->c [label=01] }',
        None,
    ),
    "a thick class": (
        f"graph LR\nstart --> p\n{CHART}\nclassDef heavy stroke-width:4px\nclass r heavy",
        "accepting_by_style",
    ),
    "one circle": (f"graph LR\nstart --> p\n{CHART}\nr((r))", "accepting_by_style"),
    "a chart and a remark": (
        f"graph LR\nstart --> p\n{CHART}\nr(((r)))\nIt guesses where the end is.",
        "ignored",
    ),
    "a class of states": (f"stateDiagram-v2\n{ARROWS}\nclass r accepting", "accepting_by_style"),
    "a note on a state": (
        f"stateDiagram\n{ARROWS}\nnote right of r\n  accepting state\nend note",
        "accepting_by_style",
    ),
    "descriptions of states": (
        f'stateDiagram-v2\nstate "seen 0" as q\np : final 0 not seen\n{ARROWS}\nr --> [*]',
        None,
    ),
    "directed arrows": (f"@startuml\n{ARROWS.replace('q -->', 'q -down->')}\nr --> [*]\n@enduml", None),
    **{
        text: (text, None)
        for text in (
            "The regular expression is (0+1)*01",
            "So the required RE is: (0+1)*01",
            "Part (b): R ≡ (0+1)*01",
            "**Answer:** `(0+1)*01`",
            "- (0+1)<sup>*</sup>01",
            "R = <code>(0&#124;1)*01</code>",
            "### Problem 2\nR = $(0 \\cup 1)^* 01$",
            "\\item \\verb!(0|1)*01!",
            "\\begin{align*} R &= (0+1)^*01 \\end{align*}",
            "Let B = 0|1\nB*01",
            'r"(0|1)*01"',
        )
    },
    "an anchor": ("^(0|1)*01", "anchor"),
}


@pytest.mark.parametrize("alphabet", [None, "01"])
@pytest.mark.parametrize(("text", "notice"), ANSWERS.values(), ids=ANSWERS)
def test_it_is_read_as_meant_and_a_doubt_is_mentioned(text, notice, alphabet):
    machine = assert_language(text, "(0+1)*01", alphabet=alphabet)
    assert machine.alphabet == ("0", "1") and (notice is None or notice in codes(machine))


def test_an_operator_escaped_for_markdown_is_one_unless_it_may_be_a_symbol():
    assert "escaped_operator" in codes(assert_language(r"(0\|1)\*01", "(0+1)*01", alphabet="01"))
    assert load(r"0\*", alphabet="0*").accepts("0*") and load(r"0\*").accepts("0*")


def test_a_rare_mark_is_part_of_the_name_when_a_usual_one_is_there():
    machine = load("State|a\n->A|+B\n+B|C\n*C|C")
    assert (machine.states, machine.accepting) == (("A", "+B", "C"), {"C"})


def test_a_remark_that_only_mentions_a_role_gives_none():
    remarks = ("|nothing seen", "|final 0 seen", "|not accepting")
    assert not load(table(last="C", head="State|0|1|Meaning", more=remarks)).accepting


def test_a_cross_is_a_dead_state_unless_letters_name_the_states():
    assert_language("State|0|1\n->q0|q1|X\n*q1|X|X", "0", alphabet="01")
    assert "X" in refusal("State|0|1\n->A|B|X\n*B|B|B")


@pytest.mark.parametrize(
    ("text", "mention"),
    [
        (table() + "\nEvery other input goes back to the beginning.", "Line 5"),
        ("State\t0\n->q0\tq0q1\nq1\tq1\n*q0q1\tq1q0q1", "q1q0q1"),
        (f"stateDiagram\n{ARROWS}\nstate r {{\na --> b : 0\n}}", "inside a state"),
        (f"stateDiagram\n{ARROWS}\nnote left of r\nr --> [*]", "never closed"),
    ],
)
def test_what_may_change_the_machine_is_never_passed_over(text, mention):
    assert mention in refusal(text)
