"""Homework as it is really written. Every answer here is for the words that end in 01."""

import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal

NODES = r"\node[state,initial] (q0) {}; \node[state] (q1) {}; \node[state,accepting] (q2) {};"
LOOP = r"\path (q0) edge[loop above] node {0,1} ();"
CHAIN = r"\path (q0) edge node {0} (q1) (q1) edge node {1} (q2);"
STRAY = r"\path (q2) edge node {1} (q2);"
ENDS = "Start: q0\nFinal: q2\n"
ROWS = "->q0,q1,q0\nq1,q1,q2\n*q2,q1,q0"


def picture(body, preamble=""):
    return f"{preamble}\n\\begin{{tikzpicture}}[->]\n{body}\n\\end{{tikzpicture}}"


ANSWERS = {
    "a loop over edges": picture(
        NODES + LOOP + r"\foreach \a/\b/\l in {q0/q1/0, q1/q2/1} \draw (\a) -- node {\l} (\b);"
    ),
    "a counted loop": picture(
        NODES + LOOP + r"\foreach \i [count=\j] in {0,...,1} {\path (q\i) edge node {\i} (q\j);}"
    ),
    "nested loops": picture(
        NODES + CHAIN + r"\foreach \q in {q0} \foreach \x in {0,1} {\path (\q) edge node {\x} (\q);}"
    ),
    "macros with arguments": picture(
        NODES + r"\tr{q0}{0,1}{q0} \tr{q0}0{q1} \tr{q1}{1}{q2}",
        r"\def\sym#1{\mathtt#1}\newcommand{\tr}[3]{\path (#1) edge node {$\sym{#2}$} (#3);}",
    ),
    "a macro defined twice": picture(
        NODES + LOOP + r"\def\x{0} \path (q0) edge node {\x} (q1); \def\x{1} \path (q1) edge node {\x} (q2);"
    ),
    "a picture in a macro": r"\newcommand{\answer}{" + picture(NODES + LOOP + CHAIN) + "}",
    "a comment environment": picture(NODES + LOOP + CHAIN + rf"\begin{{comment}}{STRAY}\end{{comment}}"),
    "a false condition": picture(NODES + LOOP + CHAIN + rf"\iffalse {STRAY} \fi"),
    "a draft after the document": picture(NODES + LOOP + CHAIN) + r"\end{document}" + picture(NODES + STRAY),
    "a style from a lost preamble": picture(NODES.replace("accepting", "final") + LOOP + CHAIN),
    "a style in one scope": picture(
        NODES.replace(r"\node[state,accepting]", r"\begin{scope}[every node/.style={double}]\node[state]")
        + rf"\end{{scope}} {LOOP} {CHAIN}"
    ),
    "an accepting scope": picture(
        NODES.replace(r"\node[state,accepting]", r"\begin{scope}[accepting]\node[state]")
        + rf"\end{{scope}} {LOOP} {CHAIN}"
    ),
    "a marked circle": (
        'digraph { c [shape=Mcircle]; start->a; a->a [label="0,1"]; a->b [label=0] b->c [label=1] }'
    ),
    "a marked circle for the start": (
        "digraph { a [shape=Mcircle]; c [shape=doublecircle]; start->a; "
        'a->a [label="0,1"]; a->b [label=0] b->c [label=1] }'
    ),
    "a short command for ε": (
        r'digraph { c [shape=doublecircle]; start->s; s->a [label="\e"]; '
        'a->a [label="0,1"]; a->c [label=01] }'
    ),
    "a state diagram": "%%{init: {'a': 1, 'b': 2}}%%\nstateDiagram-v2\n  classDef x fill:#fff,color:red\n"
    "  [*] --> p\n  p --> p: 0, 1\n  p --> q : 0\n  q --> r : 1\n  r --> [*]",
    "a second circle": picture(NODES.replace(",accepting", "") + LOOP + CHAIN + r"\draw (q2) circle (3mm);"),
    "a second node": picture(NODES.replace(",accepting", "") + LOOP + CHAIN + r"\node[state] at (q2) {};"),
    "roles in brackets": "State\t0\t1\nq0 (start)\tq1\tq0\nq1\tq1\tq2 [final]\nq2 (F)\tq1\tq0",
    "a title and a key": f"My DFA, whose start state is called q0\nState,0,1\n{ROWS}\n* = accepting state",
    "remarks on the parts": "I = {p} (start state)\nF = {r} (final states)\nδ (transition function):\n"
    "δ(p,0) = {p,q}\nδ(p,1) = p\nδ(q,1) = r",
    "an arrow out of the accepting state": (
        'digraph { i, f [shape=point]; i->a; c->f; a->a [label="0,1"]; a->b [label=0] b->c [label=1] }'
    ),
    "wordy headings": f"Present state,Next state for input 0,Next state of Input 1\n{ROWS}",
    "headings with a variable": f"State,a=0,a=1\n{ROWS}",
    "a column of roles": "State,0,1,Type\nA,B,A,start\nB,B,C,\nC,B,A,accept",
    "capitals from a word processor": "\t0\t1\n→q0\tQ1\tQ0\nQ1\tQ1\tQ2\n*q2\tQ1\tQ0",
    "a double circle": "State|0|1\n->A|B|A\nB|B|C\n((C))|B|A",
    "a caption": "\\begin{tabular}{c|cc}\n&0&1\\\\\n"
    + ROWS.replace(",", "&").replace("\n", "\\\\\n")
    + "\n\\end{tabular}\\caption{My \\emph{DFA}}",
    "two equations on a line": ENDS + "δ(q0,0) = {q0,q1}   δ(q0,1) = q0\nδ(q1,1) = q2",
    "a chain of equations": ENDS + "δ(q0,0) = δ(q0,1) = q0\nδ(q0,0) = q1\nδ(q1,1) = q2",
    "a line for each state": ENDS + "q0: 0 -> q0, 1 -> q0, 0 -> q1\nq1: 1 -> q2",
    "labelled arrows": ENDS
    + r"$q_0 \xrightarrow{0,1} q_0$, $q_0 \xrightarrow{0} q_1$, $q_1 \overset{1}{\to} q_2$",
    "sentences": "The start state is q0.\nq2 is the only final state, and\n"
    "q0 -0,1-> q0\nq0 -0-> q1\nq1 -1-> q2",
    "angle brackets": "A = <Q, ∑, ∂, p, F>\nF = {r}\n∂(p,0) = {p,q}\n∂(p,1) = p\n∂(q,1) = r",
    "square brackets that group": "[[0+1]*0]1",
    "a full stop": "L = (0 ∪ 1)*01.",
    "slashes": "/^(?:0|1)*01$/",
    "the word or": "(0 or 1)^(*)01",
    "the exercise's letter": "(a) (0+1)*01",
    "the exercise's number": "2. (0+1)*01",
    **{
        f"the heading {heading}": f"{heading} (0+1)*01"
        for heading in ("a.)", "1)", "3b)", "(iv)", "2(a)", "b.", "Q2:", "e =", "r_1 =", "L(M) =", "a) RE:")
    },
    "the language of an expression": "L = L((0|1)^*01)",
    "named parts": "# any bit\nB = (0|1);\nEND = 01; // the suffix\nB* END",
}


@pytest.mark.parametrize("alphabet", [None, "01"])
@pytest.mark.parametrize("text", ANSWERS.values(), ids=ANSWERS)
def test_an_ordinary_answer_is_read_as_meant(text, alphabet):
    assert assert_language(text, "(0+1)*01", alphabet=alphabet).alphabet == ("0", "1")


@pytest.mark.parametrize(
    "line", ["δ(q0, 1) = q0 and so on for all the rest", "Note that q1 is an accepting one as well"]
)
def test_part_of_the_machine_is_never_taken_for_a_title(line):
    assert "Line 3" in refusal(f"{ENDS}{line}\nδ(q0,0) = q1\nδ(q1,1) = q2")


@pytest.mark.parametrize("line", ["q0 ☞ q0: 1", "q0 ¡ú q0: 1", "q0, 1 â†’ q0"])
def test_a_transition_with_an_unknown_or_misread_arrow_is_never_taken_for_a_title(line):
    assert "Line 3" in refusal(f"{ENDS}{line}\nq0 -> q1: 0\nq1 -> q2: 1")


@pytest.mark.parametrize("roles", ["(start, accept)", "(initial/final)", "[start and accepting state]"])
def test_one_state_may_have_both_roles(roles):
    assert_language(f"State\t0\t1\nq0 {roles}\tq1\t-\nq1\t-\tq0", "(01)*")


def test_a_fault_after_a_loop_keeps_its_line_number():
    loop = "\\foreach \\x in {0,1} {\n\\path (q0) edge node {\\x} (q0);\n}"
    assert refusal(picture(f"{NODES}\n{loop}\n\\path (q0) edge node {{0}} (q9);")).startswith("Line 7")


def test_a_number_that_could_be_a_symbol_is_not_guessed_at():
    assert "number or a symbol" in refusal("1. (0+1)*01", alphabet="01")
    assert_language("1. 0. 1", "101", alphabet="01")
    assert "number of the exercise" in refusal("(a) (a+b)*")


def test_the_end_of_the_line_does_not_count_towards_an_expressions_length():
    assert load("a" * 10_000 + "\n").accepts("a" * 10_000)
    assert "limit" in refusal("a" * 10_001)


def test_slashes_are_symbols_unless_the_alphabet_rules_that_out():
    assert load("/a*/").accepts("/aa/")
    assert load("/a*/", alphabet="a").accepts("aa")


def test_square_brackets_list_signs_that_are_symbols():
    assert "square_brackets" not in codes(assert_language("[a+b]", r"a|\+|b", alphabet="ab+"))
