"""Pushdown automata as people type, draw and save them. Every sample here is model-written."""

import csv
import html
import io
import json
import os
from itertools import product
from pathlib import Path

import pytest

import automata
from automata import InputError, load_pushdown
from automata.core.limits import Limits
from automata.pushdown.machine import show_label
from tests.automata.files.support import xlsx
from tests.automata.notations import load_claimed

ENDS = "start: p\naccept: q\n"
NODES = r"\node[state, initial] (p) {$p$}; \node[state, accepting, right of=p] (q) {$q$};"


def moves(machine):
    return "; ".join(f"{move.source} {show_label(move)} {move.target}" for move in machine.moves)


def jflap(*rows):
    states = '<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>'
    tags = ("from", "read", "pop", "push", "to")
    edges = ("".join(f"<{tag}>{cell}</{tag}>" for tag, cell in zip(tags, row, strict=True)) for row in rows)
    body = "".join(f"<transition>{edge}</transition>" for edge in edges)
    return f"<structure><type>pda</type><automaton>{states}{body}</automaton></structure>"


def drawn(**fields):
    usual = {
        "format": "nerode-pushdown",
        "version": 1,
        "states": ["p", "q"],
        "start": "p",
        "accepting": ["q"],
    }
    return json.dumps(usual | fields)


SPELLINGS = {
    "delta": ENDS + "δ(p, a, Z) = (p, AZ)\nδ(p, b, A) = (q, ε)",
    "sets": ENDS + "delta(p,a,Z) = {(p,A Z)}; delta(p,b,A) = {(q,eps)}\nd(q, a, A) = ∅",
    "remarks": ENDS + "1. δ(p, a, Z) → (p, AZ)   — push one\n2. δ(p, b, A) = {(q, λ)} (then pop, and accept)",
    "comments": ENDS + "δ(p, a, Z) = (p, AZ) // push\n# and then\nδ(p, b, A) = (q, ε) # the pop",
    "relation": ENDS + "Δ = {((p, a, Z), (p, AZ)),\n((p, b, A), (q, ε))}",
    "bare": ENDS + "p, a, Z -> p, AZ\n(p, b, A) ⊢ (q, ε)",
    "tuple": "M = ({p, q}, {a, b}, {A, Z}, δ, p, Z, {q})\nδ(p, a, Z) = (p, AZ) \nδ(p, b, A) = (q, ε)",
    "definition": "Q = {p, q} (the states)\nΣ = {a, b}, Γ = {A, Z}\np is the start state\nF = {q}\n"
    "Initial stack symbol: Z\nTransitions:\nδ(p, a, Z) = {(p, AZ)}\nδ(p, b, A) = {\n(q, ε)}",
    "latex": "$q_0 = p$, $F = \\{q\\}$\n\\begin{align*}\n\\delta(p, a, Z) &= \\{(p, AZ)\\} \\\\\n"
    "\\delta(p, b, A) &= \\{(q, \\varepsilon)\\}\n\\end{align*}",
    "sipser": ENDS + "p -> p: a, Z -> AZ\np -> q: b, A -> ε",
    "jflap labels": ENDS + "p -> p : a, Z; AZ\np -> q [b, A; λ]",
    "hopcroft": ENDS + "p --a, Z / AZ--> p\np -b,A/ε-> q",
    "columns": ENDS + "p p a,Z/AZ\np q b,A→ε",
    "marks": "->p -> p on a, Z/AZ\np -> *q on b, A/ε",
    "table": ENDS + "| State | Read | Pop | Next | Push |\n|---|---|---|---|---|\n"
    "| p | a | Z | p | AZ |\n| p | b | A | q | ε |",
    "csv": ENDS + "from,read,pop,push,to\np,a,Z,AZ,p\np,b,A,eps,q",
    "table with quotes": ENDS + '"state",input,stack,moves\n,,,\n"p",a,Z,"(p, AZ)"\np,b,A,"{(q, ε)}"',
    "table with comments": ENDS + "| Move | State | Input | Stack symbol | Moves | Comment |\n"
    "| 1 | p | a | Z | (p, AZ) | push |\n| 2 | p | b | A | {(q, Λ)} | |",
    "table of labels": "States: p (start), q (accepting)\nFrom\tTo\tLabel\np\tp\ta, Z → AZ\np\tq\tb, A → ε",
    "table of states": "| δ | a, Z | b, A |\n|---|---|---|\n| ->p | (p, AZ) | (q, ε) |\n| *q | - | |",
    "table as in sipser": ENDS + "\\begin{tabular}{c|cc|cc}\n"
    "Input: & \\multicolumn{2}{c}{a} & \\multicolumn{2}{c}{b} \\\\\nStack: & A & Z & A & Z \\\\\n"
    "$p$ & & $\\{(p, AZ)\\}$ & $\\{(q, \\epsilon)\\}$ & \\\\\n\\end{tabular}",
    "sets side by side": "Q = {p, q}  F = {q}\nstart state p\n"
    "δ(p, a, Z) = {[p, AZ]}   push one\nδ(p, b, A) = ⟨q, λ⟩",
    "sentences": "The start state is p and the final state is q.\nThe stack starts with Z.\n"
    "from p to p on a, Z/AZ.\np -> q: read b, pop A",
    "label below": ENDS + "p -> p:\n  a, Z -> AZ\np -> q: b, A / ε",
    "aligned label": rf"\begin{{tikzpicture}} {NODES} \path (p) edge[loop above] "
    r"node {$\begin{aligned} a, Z &\to AZ \end{aligned}$} (p) "
    r"edge node {$b, A \to \lambda$} (q); \end{tikzpicture}",
    "mermaid": "stateDiagram-v2\n[*] --> p\np --> p: a, Z / AZ\np --> q: b, A / ε\nq --> [*]",
    "flowchart": 'graph LR\nstart[" "] --> p((p))\np -->|"a, Z → AZ<br>(push one)"| p\n'
    'p -->|"b, A → ε"| q(((q)))',
    "tikz": rf"\begin{{tikzpicture}} {NODES} \path[->] (p) edge[loop above] node {{$a, Z \to AZ$}} (p) "
    r"(p) edge node {$b, A \to \varepsilon$} (q); \end{tikzpicture}",
    "dot": "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; "
    'p -> p [label="a, Z → AZ"]; p -> q [label="b, A → ε"] }',
    "jflap": jflap((0, "a", "Z", "AZ", 0), (0, "b", "A", "", 1)),
    "editor": drawn(moves=[["p", "a, Z → AZ", "p"], ["p", ["b"], ["A"], [], "q"]]),
}


@pytest.mark.parametrize("alphabet", [None, "ab"])
@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_gives_the_same_machine(name, alphabet):
    machine = load_claimed(SPELLINGS[name], alphabet=alphabet)
    assert moves(machine) == "p a, Z → AZ p; p b, A → ε q"
    assert (machine.start, machine.accepting, machine.stack) == ("p", {"q"}, ("Z",))
    assert {notice.code for notice in machine.notices} <= {"initial_stack"}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("δ(p, a, Z0) = (q, AZ0)", "p a, Z0 → A Z0 q"),
        ("δ(p, 0, Z_0) = (q, 0Z₀)", "p 0, Z_0 → 0 Z_0 q"),
        ("stack: X\nδ(p, 1, X) = (p, X1)\nδ(p, 1, 1) = (q, 1X)", "p 1, X → X1 p; p 1, 1 → 1X q"),
        ("δ(p, a, X1) = (q, X1X1)", "p a, X1 → X1 X1 q"),
        ("δ(p, a, AB) = (q, BA)", "p a, AB → BA q"),
        ("Γ = {AB, Z}\nδ(p, a, Z) = (q, ABZ)", "p a, Z → AB Z q"),
        ("δ(p, a, bottom) = (q, A bottom)", "p a, bottom → A bottom q"),
        ("δ(p, a, Z) = (q, A, Z)", "p a, Z → AZ q"),
        ("δ(p, (, Z) = (p, (Z)\nδ(p, ), () = {(q, ε), (p, ()}", "p (, Z → (Z p; p ), ( → ε q; p ), ( → ( p"),
        ("p -> p: (, ε -> (\np -> q: ), ( -> ε", "p (, ε → ( p; p ), ( → ε q"),
        ("δ(p, a, Z) = δ(p, b, Z) = (q, Z)", "p a, Z → Z q; p b, Z → Z q"),
        ("δ(p, a, S) = {(q, aSb), (q, S)}", "p a, S → aSb q; p a, S → S q"),
        ("p -> q: a, Z -> Z; b, Z -> ε", "p a, Z → Z q; p b, Z → ε q"),
        ("p -> q: a,Z;Z | b,Z;ε", "p a, Z → Z q; p b, Z → ε q"),
        ("p -> q: a,Z/Z, b,Z/ε", "p a, Z → Z q; p b, Z → ε q"),
        ("- `p → q`  on  `a, ε → $`   (push the marker)", "p a, ε → $ q"),
        ("p -> q: a, Z -> Z\n   b, Z -> ε", "p a, Z → Z q; p b, Z → ε q"),
        ("δ(p, a, Z) = (q, ∅)\nq -> q: b/A/B", "p a, Z → ε q; q b, A → B q"),
        ("δ(p, a, Zo) = (q, aZo)", "p a, Zo → a Zo q"),
        (
            "δ(p, a, Z) = (AZ, p)\nδ(p, b, A) = (A, p)\nδ(p, ε, A) = (ε, q)",
            "p a, Z → AZ p; p b, A → A p; p ε, A → ε q",
        ),
        ("p -> q: a, b, Z -> Z", "p a, Z → Z q; p b, Z → Z q"),
        ("p -> q: a, e -> A\nq -> q: b, A -> e", "p a, ε → A q; q b, A → ε q"),
        ("p -> q: a, ε -> E\nq -> q: b, E -> ε", "p a, ε → E q; q b, E → ε q"),
        ("p -> q: \\epsilon, \\epsilon \\to $\nq -> q: a, $ \\to $", "p ε, ε → $ q; q a, $ → $ q"),
        ('p -> q: ",", ε -> "/" "ε"', "p ,, ε → /ε q"),
    ],
)
def test_symbols_are_cut_as_their_author_meant(lines, expected):
    machine = load_claimed(ENDS + lines)
    assert moves(machine) == expected


@pytest.mark.parametrize(
    "rows", ["p a Z p AZ\np b A q ε", "(p, a, Z, AZ, p)\n(p, b, A, ε, q)", "p a Z -> p AZ\np b A -> q ε"]
)
def test_without_headings_the_column_of_states_holds_the_targets(rows):
    assert moves(load_pushdown(ENDS + rows)) == "p a, Z → AZ p; p b, A → ε q"


def test_explanations_and_runs_are_left_out_with_a_notice():
    notes = [
        "Push phase:",
        "This is all of the machine.",
        "(p, a, Z) ⊢ (q, ε, Z) ⊢ (q, ε, ε)",
        "| p | a | Z | q |",
    ]
    machine = load_pushdown("\n".join([ENDS, "stack: Z", notes[0], "δ(p, a, Z) = (q, Z)", *notes[1:]]))
    assert moves(machine) == "p a, Z → Z q"
    assert [notice.message.split('"')[1] for notice in machine.notices] == notes


def test_a_state_named_as_final_accepts_unless_the_text_says_which_do():
    text = "start: p\nstack: Z\nδ(p, a, Z) = (qf, ZA)"
    machine = load_pushdown(text)
    assert (machine.accepting, [n.code for n in machine.notices]) == (
        {"qf"},
        ["accepting_state", "stack_order"],
    )
    assert load_pushdown(text + "\naccept: p").accepting == {"p"}


def test_a_dollar_that_the_fsm_designer_exported_is_a_stack_symbol():
    source = (
        "\\begin{tikzpicture}[scale=0.2]\n\\draw [black] (10,-20) circle (3);\n\\draw (10,-20) node {$p$};\n"
        "\\draw [black] (30,-20) circle (3);\n\\draw (30,-20) node {$q$};\n"
        "\\draw [black] (2,-20) -- (7,-20);\n\\fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);\n"
        "\\draw [black] (13,-20) -- (27,-20);\n\\fill [black] (27,-20) -- (26.2,-19.5) -- (26.2,-20.5);\n"
        "\\draw (20,-20.5) node [below] {$a,\\mbox{ }\\epsilon->$$};\n\\end{tikzpicture}"
    )
    assert moves(load_pushdown(source)) == "p a, ε → $ q"


def test_the_top_of_the_stack_comes_first_and_two_characters_are_two_symbols():
    machine = load_pushdown(ENDS + "δ(p, a, Z) = (p, ABZ)\nδ(p, a, A) = (p, ε)\nδ(p, b, B) = (q, ε)")
    assert machine.moves[0].push == ("A", "B", "Z")
    assert machine.accepts("aab") and not machine.accepts("ab")


def test_a_tikz_edge_may_have_several_labels():
    label = r"$\epsilon, \bot \to \$\bot$ \\ $a, Z_{0} ; AZ_0$"
    machine = load_pushdown(rf"{NODES} \draw[->] (p) to node[align=left] {{{label}}} (q);")
    assert moves(machine) == "p ε, ⊥ → $⊥ q; p a, Z_0 → A Z_0 q"
    assert machine.layout.keys() == {"p", "q"}


@pytest.mark.parametrize(
    ("lines", "stack", "codes"),
    [
        ("p -> r: ε, ε -> $\nr -> q: ε, $ -> ε", (), []),
        ("p -> r: ε, ε -> Z\nr -> q: ε, Z -> ε", (), []),
        ("p -> p: a, ε -> A\np -> q: ε, Z -> Z", ("Z",), ["initial_stack"]),
        ("p -> p: a, $ -> A$\np -> q: b, A -> ε", ("$",), ["initial_stack"]),
        ("p -> p: a, X -> A\np -> q: b, A -> ε", ("X",), ["initial_stack"]),
        ("p -> p: a, Z -> A\np -> q: b, A -> Z", ("Z",), ["initial_stack"]),
        # The $ was never pushed. Starting with it would turn a wrong answer into a right one.
        ("p -> p: a, ε -> A\np -> q: ε, $ -> ε", (), ["never_pushed"]),
        ("stack: $\np -> p: a, ε -> A\np -> q: ε, $ -> ε", ("$",), []),
        ("stack: ε\np -> q: a, Z -> Z", (), ["never_pushed"]),
        ("stack: {A, Z}\np -> q: a, Z -> AZ", ("Z",), ["initial_stack"]),
    ],
)
def test_what_the_stack_starts_with(lines, stack, codes):
    machine = load_pushdown(ENDS + lines)
    assert (machine.stack, [notice.code for notice in machine.notices]) == (stack, codes)


def test_the_caller_says_how_a_machine_accepts():
    text = "start: p\naccept by empty stack\nstack: Z\nδ(p, a, Z) = (p, ε)"
    assert load_pushdown(text, accept_by="empty").accepts("a") and load_pushdown(
        text, accept_by=None
    ).accepts("a")
    by_final = load_pushdown(text)
    assert not by_final.accepts("a")
    assert [notice.code for notice in by_final.notices] == ["acceptance", "no_accepting"]
    with pytest.raises(InputError, match="final"):
        load_pushdown(text, accept_by="neither")


def test_a_jflap_stack_starts_with_z_and_a_typed_lambda_is_empty():
    machine = load_pushdown(jflap((0, "λ", "λ", "$", 1), (1, "a", "$", "", 1)), accept_by="empty")
    assert (moves(machine), machine.stack) == ("p ε, ε → $ q; q a, $ → ε q", ("Z",))
    assert "which no move pops" in machine.notices[-1].message


REFUSALS = [
    ("accept: q\nδ(p, a, Z) = (q, Z)", ["no start state"]),
    (ENDS + "δ(p, c, Z) = (q, Z)\nδ(p, a) = q", ["Line 3", "reads c", "Line 4", "not understood"]),
    (ENDS + "δ(p, a, Z) = (q, Z)\n(p, ab, Z) ⊢ (q, b, Z)", ["Line 4"]),
    ("start: p\naccept: r\nδ(p, a, Z) = (q, Z)", ["Line 2", "r is in no move"]),
    ("start: p, q\nδ(p, a, Z) = (q, Z)", ["several start states"]),
    (ENDS + "start: q\nδ(p, a, Z) = (q, Z)", ["Line 3", "line 1"]),
    (ENDS + "δ(p, a, X) = (q, X)\nδ(p, a, Y) = (q, Y)", ["X or Y", "stack: X"]),
    (rf"{NODES} \path (p) edge node {{$a$}} (q);", ["Line 1", "p → q", '"a"', "pops"]),
    (drawn(moves=[["p", "", "q"], ["p", 1], ["p", [], [], [], "r"]]), ["no label", "Move 2", "uses r"]),
    (drawn(version=2), ["version 2"]),
    (drawn(transitions=[]), ['"transitions"']),
    ("S -> aSb | ε", ["This is a grammar"]),
    (ENDS + "p -> q: a, Z -> AZ push one", ['"push"', "//"]),
    ("δ(q0, a, Z) = (q1, Z)\nThe machine accepts when it is in q1.", ["not understood", "accept: "]),
    (ENDS + "δ(p, a, X) = (q, AX)   for all X", ["Line 3"]),
    (ENDS + "p a Z X Y", ["Line 3"]),
    ("no idea", ["not a pushdown automaton"]),
]


@pytest.mark.parametrize(("text", "mentions"), REFUSALS)
def test_a_refusal_says_where_and_why(text, mentions):
    with pytest.raises(InputError) as refusal:
        load_pushdown(text, alphabet="ab")
    assert all(words in str(refusal.value) for words in mentions), refusal.value


@pytest.mark.parametrize("name", ["delta", "tikz", "jflap", "editor"])
@pytest.mark.parametrize(
    ("limit", "named"),
    [("pushdown_states", "states"), ("pushdown_moves", "moves"), ("stack_symbols", "stack symbols")],
)
def test_a_limit_is_named(name, limit, named):
    with pytest.raises(InputError, match=f"too many {named}: the limit is 1"):
        load_pushdown(SPELLINGS[name], limits=Limits(**{limit: 1}))


@pytest.mark.parametrize("name", SPELLINGS)
def test_the_reader_of_finite_automata_refuses_it_and_names_the_usual_spellings(name):
    unusual = ("relation", "bare", "columns", "marks", "table", "jflap labels", "csv")
    rare = ("table with", "table of", "sets side", "sentences", "label below")
    named = None if name.startswith(rare) else "Line" if name in unusual else "pushdown automaton"
    with pytest.raises(InputError, match=named):
        automata.load(SPELLINGS[name])


def shared(name):
    if "NERODE_CORPUS" not in os.environ:
        pytest.skip("NERODE_CORPUS names no folder of cases")
    return Path(os.environ["NERODE_CORPUS"]).parent / name


def test_public_jflap_files_accept_what_jflap_does():
    folder = shared("pushdown")
    cases = [json.loads(line) for line in (folder / "expected.jsonl").read_text().splitlines()]
    for case in cases:
        machine = automata.load_pushdown((folder / case["file"]).read_bytes())
        words = (
            "".join(word) for n in range(case["max_len"] + 1) for word in product(case["alphabet"], repeat=n)
        )
        assert list(filter(machine.accepts, words)) == case["accepted"], case["file"]
    assert cases


def test_the_shared_cases_are_read_without_doubt_and_differ_on_their_witnesses():
    cases = json.loads(shared("context-free.json").read_text())
    for case in cases:
        answer, reference = load_claimed(case["answer"]), automata.load_grammar(case["reference"])
        assert answer.alphabet == reference.alphabet and not answer.notices, case
        words = ("".join(word) for n in range(5) for word in product(answer.alphabet, repeat=n))
        if case.get("witness") is None:
            assert all(answer.accepts(word) == reference.accepts(word) for word in words), case
        else:
            assert answer.accepts(case["witness"]) != reference.accepts(case["witness"]), case
    assert cases


TABLES = [
    [["state", "read", "pop", "next", "push"], ["->p", "a", "ε", "p", "X"], ["p", "b", "X", "*q", "ε"]],
    [["", "a, ε", "b, X"], ["->p", "(p, X)", "(q, ε)"], ["*q", "", ""]],
    [["Input:", "a", "b"], ["Stack:", "ε", "X"], ["->p", "{(p, X)}", "{(q, ε)}"], ["*q", "", ""]],
]


@pytest.mark.parametrize("rows", TABLES)
def test_a_table_is_the_same_in_every_container(rows):
    comma_separated = io.StringIO()
    csv.writer(comma_separated).writerows(rows)
    cells = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in rows)
    table = f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
    page = f"<!DOCTYPE html><html><head><title>Moves</title></head><body>{table}</body></html>"
    for data in (comma_separated.getvalue(), xlsx(rows), table, page):
        for machine in (load_pushdown(data), load_claimed(data)):
            assert moves(machine) == "p a, ε → X p; p b, X → ε q", data
            assert (machine.start, machine.accepting) == ("p", {"q"})


def test_a_workbook_with_a_finite_automaton_is_not_taken_for_one():
    workbook = xlsx([["", "a", "b"], ["->p", "p", "q"], ["*q", "q", "q"]])
    assert load_claimed(workbook).formalism == "finite"
    with pytest.raises(InputError):
        load_pushdown(workbook)
