import pytest

from automata import load
from tests.automata.files.support import assert_language, codes, refusal

DEFINITIONS = {
    "five-tuple": (
        "M = (Q, Σ, δ, q0, F)\nQ = {q0, q1}\nΣ = {a, b}\nF = {q1}\nδ(q0, a) = q0\nδ(q0, ε) = q1\n"
        "δ(q1, b) = q1"
    ),
    "sets in the tuple": "M = ({p, q}, {a, b}, δ, p, {q}) where\nδ(p,a) = p, δ(p,λ) = {q}, δ(q,b) = q.",
    "δ last, and other letters": (
        "(K, V, i, A, δ)\nK = {p, q}\nV = {a, b}\ni = p\nA = {q}\nδ(p,a)=p; δ(p,eps)=q; δ(q,b)=q"
    ),
    "one line": "Q = {p, q}, Σ = {a, b}, q0 = p, F = {q}, δ(p,a) = p, δ(p,ε) = q, δ(q,b) = q",
    "sentences": (
        "p is the start state.\nThe accepting states are p and q.\nd(p, a) = p\nd(p, b) = q\n"
        "d(q, b) = q\nd(q, a) = ∅"
    ),
    "a numbered list": (
        "1. Q = {p, q}\n2. Σ = {a, b}\n3. δ: Q × Σ → Q\n4. Start state: p\n5. F = {p, q}\n"
        "- δ(p, a) = p\n- δ(p, b) = q\n- δ(q, b) = q"
    ),
    "capitals": (
        "STATES: p q\nALPHABET: ab\nSTART: p\nACCEPT: q\nDELTA(p, a) = p\nDELTA(p, EPS) = q\nDELTA(q, b) = q"
    ),
    "a relation": "s = p\nF = {q}\nΔ = {(p, a, p), (p, ε, q),\n  (q, b, q)}",
    "δ as a table": "Q = {p, q}\nq0 = p\nF = {q}\nδ is given by\n    a  b  ε\np   p  -  q\nq   -  q  -",
    "LaTeX": (
        "\\documentclass{article}\n\\begin{document}\n\\begin{align*}\n"
        "Q &= \\{q_0, q_1\\} \\\\\nq_0 &= q_0 \\\\\n"
        "F &= \\{q_1\\} \\\\\n\\delta(q_0, a) &= q_0 \\\\ \\delta(q_0, \\varepsilon) &= q_{1} \\\\\n"
        "\\delta(q_1, b) &= q_1\n\\end{align*}\n\\end{document}"
    ),
    "joined by and": "start: p\nF = {q}\nδ(p,a) = p and δ(p,ε) = q\nq =b=> q",
    "long arrows": "start: p\nfinal: q\np --a--> p\np --ε--> q\nq --b--> q",
    "tight arrows": "start: p\nfinal: q\np-a->p\np-eps->q\nq-b->q",
    "real arrows": "start: p\nfinal: q\np —a→ p\np –λ→ q\nq -b→ q",
    "spaced arrows": "start: p\nfinal: q\np - a -> p\np -- ε --> q\nq b -> q",
    "labels in brackets": "start: p\nfinal: q\np -(a)-> p\np --[ε]--> q\nq -[b]-> q",
    "labels after": "start: p\nfinal: q\np -> p : a\np -> q on ε\nq -> q [b]",
    "marks on arrows": "->p -a-> p\np -ε-> *q\nq -b-> q",
    "comments": "# mine\nstart: p // first\naccept: q # last\np -a-> p  # loop\np -ε-> q\n% more\nq -b-> q",
    "Mermaid": "stateDiagram-v2\n[*] --> p\np --> p : a\np --> q : ε\nq --> q : b\nq --> [*]",
    "simulator, sets over lines": (
        "states = {\n  p, // first\n  q,\n}\ninput_alphabet = {a,b}\nstart_state = p\naccept_states = {q}\n"
        "delta = p, a -> p; p, -> q;\n  q, b -> {q};"
    ),
    "simulator, nested": (
        "states: [s, F]\ninput_alphabet: [a, b]\nstart_state: s\naccept_states: [F]\ndelta:\n  s:\n    a: s\n"
        '    "": [F]\n  F:\n    b: F'
    ),
    "sections with keywords for names": (
        "#states\ns\nF\n#initial\ns\n#accepting\nF\n#alphabet\na\nb\n#transitions\ns: a > s\ns:$>F\nF:b>F"
    ),
    "sections in capitals": (
        "#STATES\np\nq\n#Initial\np\n#ACCEPTING\nq\n#Alphabet\na\nb\n#TRANSITIONS\np:a,$>p\np:$>p,q\nq:b>q"
    ),
    "subsets": "start: {p}\nF = {{p}, {q, p}}\nδ({p}, a) = {p}\nδ({p}, b) = {p, q}\nδ({q,p}, b) = {p,q}",
    "pairs": (
        "start: (0,0)\nF = {(0,0), (0,1)}\nδ((0,0), a) = (0,0)\nδ((0,0), b) = (0, 1)\nδ((0,1), b) = (0,1)"
    ),
}


@pytest.mark.parametrize("alphabet", [None, "ab"])
@pytest.mark.parametrize("name", DEFINITIONS)
def test_a_definition_is_read_however_it_is_phrased(name, alphabet):
    assert len(assert_language(DEFINITIONS[name], "a*b*", alphabet=alphabet).states) == 2


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        ("accept: q\np -a-> q", ["no start state"]),
        ("start: r\naccept: q\np -a-> q", ["Line 1", "r is not one of"]),
        ("start: p\naccept: Q1\np -a-> q1", ["Line 2", "Q1"]),
        ("start: p\nstart: q\naccept: q\np -a-> q", ["Line 2", "twice"]),
        ("Q = {p}\nstart = p\nF = {p}\nδ(p, a) = q", ["Line 4", "q, which is not one"]),
        ("Σ = {a}\nstart = p\nF = {p}\nδ(p, b) = p", ["Line 4", "reads b"]),
        ("start: p\naccept: q\np -a-> q\np b q!\nq -b-> q", ["Line 4", "not understood"]),
        ("start: p\naccept: q\np -b- q\np -a-> q", ["Line 3", "not understood"]),
        ("start: p\nacept: q\np -a-> q", ["Line 2", "not understood"]),
        ("start: p\naccept: q\np -> q", ["Line 3", "no label"]),
        ("start: p\naccept: q\np -a-> q I think", ["Line 3", "not a state"]),
        ("start: p\naccept: r\np -a-> q -b-> r", ["Line 3", "not understood"]),
        ("start: p\naccept: q\nδ(p, a = q\nδ(q, a) = q", ["Line 3"]),
        ("start: p\naccept: q\nδ(p, a) =\nδ(q, a) = q", ["Line 3"]),
        ("Q = {p, q\nstart: p\naccept: q\np -a-> q", ["Line 1"]),
        ("start: p\nF = {q}\nδ(p, a, Z) = {(q, AZ)}", ["pushdown"]),
        ("start: p\nF = {q}\nδ(p, a) = (q, b, R)", ["Turing"]),
        ("states = {p}\ntape_alphabet_extra = {x}\nstart_state = p", ["Turing"]),
        ("start: p\n\\delta a b \\\\ c", ["Line 2", "not understood"]),
        ("start: p\nF = {q}\nδ(p, a) = p = q", ["Line 3", "not understood"]),
        ("S -> aSb | ε", ["grammar"]),
        ("S → aA\nA → b", ["grammar"]),
    ],
)
def test_a_broken_definition_is_refused_with_the_place(text, mentions):
    message = refusal(text)
    assert all(words in message for words in mentions), message


@pytest.mark.parametrize("symbol", list("-,>#$;:()=*"))
def test_punctuation_can_be_a_symbol(symbol):
    machine = load(f"start: p\nF = {{q}}\nδ(p, {symbol}) = q", alphabet=["a", symbol])
    assert machine.transitions == (("p", symbol, "q"),)


def test_a_declared_alphabet_may_hold_ranges_and_names():
    assert load("Σ = {0, ..., 3, a-c}\nstart: p\nF = {}").alphabet == tuple("0123abc")
    assert load("Σ = {push, pop}\nstart: p\nF = {p}\np -push, pop-> p").accepts("pop push")


def test_names_that_differ_only_in_case_are_pointed_out():
    assert "letter_case" in codes(load("start: p\naccept: q\np -a-> Q\nQ -a-> q"))
