import pytest

from automata import load
from tests.automata.files.support import assert_language, refusal

NODES = r"\node[state, initial] (p) {$q_0$}; \node[state, accepting] (q) [right=2cm of p] {$q_1$};"
LOOPS = r"\path (p) edge[loop above] node {a} () (q) edge[loop above] node {b} (q);"


def picture(body, options=""):
    return f"\\begin{{tikzpicture}}[{options}]\n{body}\n\\end{{tikzpicture}}"


PICTURES = {
    "to": picture(rf"{NODES}{LOOPS} \draw[->] (p) to[bend left] node[above] {{$\epsilon$}} (q);"),
    "quotes": picture(rf'{NODES}{LOOPS} \draw (p) edge["$\lambda$"' "'" r"] (q);"),
    "a trailing label": picture(
        rf"{NODES}{LOOPS} \draw (p.east) -- (q.west) node[midway] {{$\varepsilon$}};"
    ),
    "a detour": picture(rf"{NODES}{LOOPS} \draw (p) -- ++(0,1) node[above] {{ε}} -| (q);"),
    "a curve": picture(rf"{NODES}{LOOPS} \draw (p) .. controls (1,1) and (2,1) .. node {{ε}} (q);"),
    "backwards": picture(rf"{NODES}{LOOPS} \draw (q) edge[<-] node {{ε}} (p);", "->, >=stealth'"),
    "a loop ignores its target": picture(
        rf"{NODES} \path (p) edge[loop] node {{a}} (q) edge node {{ε}} (q) (q) edge[loop right] "
        rf"node {{b}} (p);"
    ),
    "a label of two lines": picture(
        rf"{NODES}{LOOPS} \path (p) edge node[align=left] {{$b$ \\ $\epsilon$}} (q);"
    ),
    "own styles and macros": (
        r"\newcommand{\e}{\varepsilon} \tikzstyle{last}=[ring, double] \tikzset{ring/.style={circle, draw}}"
        + picture(
            r"\node[ring] (p) at (0,0) {p}; \node (q) [last] at (2,0) {q}; \draw[->] (-1,0) -- (p);"
            rf"{LOOPS} \path (p) edge node {{$\e$}} (q);"
        )
    ),
    "a start node and a caption": picture(
        r"\node (s) {start}; \node[state] (p) [right of=s] {}; \node[state, accepting by double] "
        r"(q) at (3,0) {};"
        rf"\node at (0,-2) {{My NFA}}; \draw (s) edge (p); {LOOPS} \path (p) edge node {{ε}} (q);",
        "initial text=, accepting text=yes",
    ),
    "a matrix": picture(
        r"\matrix[column sep=1cm] { \node[state, initial above] (p) {p}; & \node[state, accepting] "
        r"(q) {q}; \\ };"
        rf"\begin{{scope}}[->] {LOOPS} \path (p) edge node {{ε}} (q); \end{{scope}}"
    ),
    "in a document, beside one commented out": (
        "\\documentclass{article}\\begin{document} 50\\% of $(a|b]$\n"
        "% \\begin{tikzpicture}\\node[state] {};\n"
        + picture(rf"{NODES}{LOOPS} \path (p) edge node {{ε}} (q);")
        + "\\end{document}"
    ),
    "only the inside": rf"{NODES}{LOOPS} \path (p) edge node {{ε}} (q);",
}


@pytest.mark.parametrize("text", PICTURES.values(), ids=PICTURES)
def test_a_drawing_is_read_as_it_would_be_drawn(text):
    assert len(assert_language(text, "a*b*").states) == 2
    assert_language(text, "a*b*", alphabet="ab")


DESIGNER_EXPORT = picture(
    r"\tikzstyle{every node}+=[inner sep=0pt] \draw [black] (10,-9) circle (3); \draw (10,-9) node {$q_0$};"
    r"\draw [black] (3,-9) -- (7,-9); \fill [black] (7,-9) -- (6,-8) -- (6,-10);"
    r"\draw [black] (8,-6) arc (234:-54:2.25); \draw (10,-2) node [above] {$a$};"
)


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        (picture(NODES) + "\n" + picture(NODES), ["several pictures", "1, 4"]),
        (picture(rf"{NODES} \path (p) edge node {{a}} (r);"), ["Line 2", "uses r"]),
        (picture(rf"{NODES} \path (p) edge (q);"), ["no label"]),
        (picture(rf"{NODES} \path (p) edge node {{a}} (q); (q) edge node {{b}} (p);"), ["outside any"]),
        (picture(rf"{NODES} \path (p) edge node {{a}} (q)"), ["no ;"]),
        (
            picture(rf"{NODES} \foreach \x [evaluate=\x] in {{a,b}} \path (p) edge node {{\x}} (q);"),
            ["\\foreach"],
        ),
        (picture(rf"{NODES} \path (p) edge node {{$\unknown$}} (q);"), ["\\unknown"]),
        (picture(rf"{NODES} \path (p) edge node {{$a, \epsilon \to X$}} (q);"), ["pushdown"]),
        (picture(rf"{NODES} \path (p) edge node {{$0 \to 1, R$}} (q);"), ["Turing"]),
        (picture(rf"{NODES} \path (p) edge node {{0/1}} (q);"), ["output"]),
        (picture(NODES + NODES), ["(p) is given twice"]),
        (picture(r"\node[state] (p) {p};"), ["no start state"]),
        (picture(r"\node[state, initial] (p) {p;"), ["never closed"]),
        (DESIGNER_EXPORT, ["no arrowhead"]),
        (picture(r"\draw (0,0) circle (1); \draw (0,0) rectangle (2,2);"), ["Line 2", "FSM designer"]),
    ],
)
def test_a_broken_drawing_is_refused_with_the_cause(text, mentions):
    message = refusal(text)
    assert all(words in message for words in mentions), message


def test_names_and_places_come_from_the_picture():
    machine = load(PICTURES["to"])
    assert machine.states == ("q0", "q1")
    (x0, y0), (x1, y1) = machine.layout.values()
    assert x0 < x1 and y0 == y1
