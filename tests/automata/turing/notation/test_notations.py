"""One machine, for the words that end in a, as many people and tools write it."""

import json
from itertools import product
from random import Random

import pytest

import automata
from automata import InputError, TwoReadings, load_turing
from automata.core.limits import Limits
from automata.turing.formalism import FORMALISM
from automata.turing.machine import Move, TuringMachine
from automata.turing.notation.labels import read_label

WORDS = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
ENDS_IN_A = [word for word in WORDS if word.endswith("a")]
HEAD = "start: q0\naccept: qf\n"


def accepted(text, alphabet="ab"):
    machine = load_turing(text, alphabet=alphabet)
    return [word for word in WORDS if machine.run(word).outcome == "accept"]


def edges(*labels):
    arrows = ("q0 -> q0", "q0 -> q1", "q1 -> qf")
    return HEAD + "\n".join(f"{arrow}: {label}" for arrow, label in zip(arrows, labels, strict=True))


def jflap(*moves, states="q0 q1 qf", extra=""):
    names = states.split()
    marks = {0: "<initial/>", len(names) - 1: "<final/>"}
    body = "".join(
        f'<state id="{n}" name="{name}">{marks.get(n, "")}</state>' for n, name in enumerate(names)
    )
    body += "".join(
        f"<transition><from>{p}</from><to>{q}</to><read>{read}</read><write>{write}</write><move>{way}</move>"
        "</transition>"
        for p, read, write, way, q in moves
    )
    return f"<structure><type>turing</type>{extra}<automaton>{body}</automaton></structure>"


TEXTS = [
    edges("a,b → R", "⊔ → L", "a → R"),
    edges("a -> a, R; b -> b, R", "_ -> _, L", "a -> a, S"),
    edges("a/a →, b/b →", "B/B ←", "a/a→"),
    edges("a,a,R | b,b,R", "□,□,L", "a,a,R"),
    edges("a ; a , R\nb ; b , R", "□ ; □ , L", "a ; a , R"),
    edges("(a, a, R), (b, b, R)", "(#, #, L)", "(a, a, R)"),
    edges("{a, b} → R", "blank → left", "a → right"),
    edges("!□ → R", "□ → L", "a/aR"),
    edges("Σ → R", "Δ/Δ, L", "a/Δ, R"),
    edges("a → R | ~ → S\nb → R | ~ → S", "□ → L | □ → X, S", "a → S | X → S"),
    edges("a,□ → a,□,R,S\nb,□ → b,□,R,S", "(□,□) → (□,X),(L,S)", "a,X → a,X,S,S"),
    "q0 --a,a,R--> q0\nq0 -[b,b,R]-> q0\nq0 -> q1 [_,_,L]\nq1 -> q_accept: a,a,R",
    HEAD + "δ(q0, a) = (q0, a, R), δ(q0, b) = (q0, b, R),\nδ(q0,_)=(q1,_,L)\nδ(q1, a) = (qf, a, R).",
    HEAD + "δ(q0, x) = (q0, x, R) for x ∈ {a, b}\nδ(q0, B) = (q1, B, L)  — at the end\nδ(q1, a) = (qf, B, R)",
    HEAD + "δ(q0, a) = (a, R, q0)\nδ(q0, b) = (b, R, q0)\nδ(q0, B) = (B, L, q1)\nδ(q1, a) = (a, R, qf)",
    HEAD + "δ(q0, a) = {(q0, a, R), (q1, a, R)}\nδ(q0, b) = {(q0, b, R)}\nδ(q1, □) = {(qf, □, L)}",
    HEAD + "δ(q0, *) = (q0, *, R)\nδ(q0, □) = (q1, □, L)\nδ(q1, a) = (qf, a, R)",
    HEAD + "q0,a -> q0,a,R\nq0,b -> q0,b,R\nq0,_ -> q1,_,L\nq1,a -> qf,a,N",
    HEAD + "(q0, a, q0, a, R)\n(q0, b, q0, b, R)\n(q0, B, q1, B, L)\n(q1, a, qf, a, R)",
    HEAD + "q0 a a R q0\nq0 b b R q0\nq0 _ _ L q1\nq1 a a R qf",
    "M = ({p, q, f}, {a, b}, {a, b, Z}, δ, p, Z, {f})\nδ(p, {a, b}) = (p, R)\nδ(p, Z) = (q, Z, L)\n"
    "δ(q, a) = (f, a, R)\nThe machine goes to the end of the word, and then looks back.",
    r"""\begin{align*}
    \delta(q_0, a) &= (q_0, a, R) \\ \delta(q_0, b) &= (q_0, b, R) \\
    \delta(q_0, \sqcup) &= (q_1, \sqcup, L) \\ \delta(q_1, a) &= (q_{\text{accept}}, a, R)
    \end{align*}""",
    "1. `δ(q0, a) = (q0, a, R)`\n2. `δ(q0, b) = (q0, b, R)`\n3. δ(q0, $\\square$) = (q1, $\\square$, L)\n"
    "4. δ(q1, a) = (qf, a, R) // done",
    "| State | Input Symbol: a | Input Symbol: b | B |\n|---|---|---|---|\n"
    "| **q0** | (q0, a, R) | (q0, b, R) | (q1, B, L) |\n| **q1** | (q2, a, R) | — | |\n"
    "| **q2 (Final)** | | | |",
    "| | a | b | ⊔ |\n|-|-|-|-|\n| > q0 | (q0, R) | (q0, R) | (q1, ⊔, L) |\n"
    "| q1 | accept | reject | reject |",
    'δ,a,b,_\n->q0,"(q0,a,R)","(q0,b,R)","(q1,_,L)"\nq1,"(q2,a,R)",,\n*q2,,,',
    "\ta\tb\tB\nq0\tq0,a,R\tq0,b,R\tq1,B,L\nq1\tqf,a,R\t\t",
    "| State | Read | Write | Move | Next |\n|-|-|-|-|-|\n| 0 | a | a | R | 0 |\n| | b | b | R | 0 |\n"
    "| 0 | _ | _ | L | 1 |\n| 1 | a | a | R | accept |",
    r"""\begin{tabular}{c|ccc} & $a$ & $b$ & $B$ \\ \hline
    $\to q_0$ & $(q_0, a, R)$ & $(q_0, b, R)$ & $(q_1, B, L)$ \\
    $q_1$ & $(q_2, a, R)$ & -- & -- \\ $*q_2$ & -- & -- & -- \end{tabular}""",
    HEAD + "δ(q0, a) = (q0, a, R)\nδ(q0, b) = (q0, b, R)\nδ(q0, ⊔) = (q1, ⊔, L)\nδ(q1, a) = (qf, a, R)\n"
    "δ(q1, ▷) = (q1, ▷, R)",
    'digraph { s [shape=point]; f [shape=doublecircle]; s -> p; p -> p [label="a/a,R\\nb/b,R"];'
    ' p -> q [label="B/B,L"]; q -> f [label="a/a,R"] }',
    "stateDiagram-v2\n[*] --> p\np --> p: a,b → R\np --> q: _ → L\nq --> f: a → R\nf --> [*]",
    "s * * r s\ns _ _ l t\nt a * * accept\nt * * * reject\naccept * : r halt-accept\n"
    "reject * * * halt-reject",
    "0 a a l halt\n0 * * r 0\n0 a a r 0 ! ; the later rule wins\n0 _ _ l 1\n* a * * halt-accept",
    "blank: '0'\nstart state: go\ntable:\n  go:\n    [a,b]: R\n    0: {L: back}\n  back:\n"
    "    a: {R: done}\n  done:",
    "init: p\naccept: f\np,a,_\np,a,_,>,-\np,b,_\np,b,_,>,-\np,_,_\nq,_,~,<,-\nq,a,~\nf,a,_,-,-",
    jflap((0, "!", "~", "R", 0), (0, "", "", "L", 1), (1, "a", "a", "S", 2)),
    jflap((0, "a,b}w", "w", "R", 0), (0, "", "w", "S", 1), (1, "a", "", "S", 2)),
    json.dumps(
        {
            "format": "nerode-turing",
            "start": "p",
            "accepting": ["f"],
            "moves": [["p", "a,b → R", "p"], ["p", "B/B ←", "q"], ["q", ["a"], ["a"], ["R"], "f"]],
        }
    ),
]


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_each_way_of_writing_it_gives_its_language(text):
    assert accepted(text) == ENDS_IN_A


def test_brackets_may_be_symbols():
    machine = load_turing(
        HEAD + "δ(q0, () = (q1, (, R)\nδ(q1, )) = (q2, ), R)\nq2 -> qf: □ → (, R", alphabet="()"
    )
    assert (machine.run("()").outcome, machine.run("()").output) == ("accept", "()(")


def test_the_input_symbols_are_told_from_the_marks():
    machine = load_turing(edges("a → X, R; # → R; X → R", "□ → L", "b → y, R; y → R"))
    assert machine.alphabet == ("#", "a", "b")


def test_acceptance_by_name_is_said():
    notices = load_turing("0 a a r halt-accept\n0 b b r halt-reject", alphabet="ab").notices
    assert [note.code for note in notices] == ["accepting_state"]
    assert "morphett.info has no acceptance. Halting in halt-accept" in notices[0].message


def test_in_jflap_a_typed_blank_is_an_ordinary_symbol():
    machine = load_turing(jflap((0, "a", "a", "R", 1), (1, "_", "_", "L", 2)), alphabet="a")
    assert machine.run("a").outcome == "reject"
    assert "leave the field empty" in machine.notices[0].message


def test_an_accepting_state_that_is_left_is_asked_about():
    text = "start: p\naccept: p\np -> q: a → R\nq -> p: a → R\np -> p: b → R\nq -> q: b → R\n"
    with pytest.raises(TwoReadings):
        load_turing(text)
    assert accepted(text + "accept on: entry") == WORDS
    assert accepted(text + "accept on: halting") == [word for word in WORDS if word.count("a") % 2 == 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (edges("a → R", "□ → L", "a → b"), "Line 5"),
        (edges("ab → R", "□ → L", "a → R"), "one symbol"),
        (edges("ε → R", "□ → L", "a → R"), "always sees a symbol"),
        (HEAD + "δ(q0, a) = (qf, a, R)\nδ(q0, a, b) = (qf, a, b, R, R)", "2 tapes"),
        ("    a  b  B\np  (p, a, R)  (q, B, L)\nq  (f, a, R)  -  -", "Line 2"),
        ("init: p\naccept: f\np,a\nf,a,>\np,a\np,a,>", "both rules for p,a"),
        ("init: p\naccept: f\np,a\nf,a,>\np,b", "Line 5"),
        ("blank: ' '\nstart state: p\ntable:\n  p:\n    a: {R: q}", "q is not in the table"),
        ("blank: ' '\nstart state: p\ntable:\n  p: " + "[" * 5_000, "nest"),
        ("0 a a r 1\n1 _ _ l 0\n1 a a up 0", "Line 3"),
        (jflap((0, "a", "a", "R", 7)), "no state"),
        (jflap(extra="<tapes>9</tapes>"), "tapes: the limit is 8"),
        ("\n".join(f"{n} a a r {n + 1}" for n in range(1_001)), "states: the limit is 1,000"),
        (
            "<structure><type>turingbb</type><automaton><block id='0'><tag>M</tag><initial/></block>"
            "<M><block id='0'><tag>M</tag><initial/></block></M></automaton></structure>",
            "hold each other",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        load_turing(text, alphabet="ab")


def test_wildcards_count_towards_the_limit_before_they_are_spelt_out():
    label = " | ".join(["!a → R"] * 8)
    with pytest.raises(InputError, match="the limit is 500"):
        load_turing(HEAD + f"q0 -> qf: {label}", alphabet="abcdefgh", limits=Limits(turing_moves=500))


@pytest.mark.parametrize(
    "text",
    ["start: p\naccept: q\np -> q: a, S -> S\nq -> q: b, S -> ε", "start: p\naccept: p\nδ(p, a, Z) = (p, R)"],
)
def test_a_stack_symbol_may_be_a_direction(text):
    assert automata.load_pushdown(text).formalism == "pushdown"


def test_labels_typed_in_the_editor():
    assert read_label("0,1 -> R") == [(("0",), ("0",), ("R",)), (("1",), ("1",), ("R",))]
    assert read_label("_/X ←") == read_label(r"\sqcup \to X, L") == [(("□",), ("X",), ("L",))]
    assert read_label("a,a,R | ~ → S") == [(("a", "~"), ("a", "~"), ("R", "S"))]
    with pytest.raises(InputError, match="2 tapes"):
        read_label("a → R", 2)


def test_any_names_and_symbols_survive_as_text():
    random = Random(1)
    names = [
        "q0",
        "q_0",
        "accept",
        "reject",
        "a b",
        "-",
        "*p",
        "R",
        "",
        '"',
        "x,y",
        "halt-accept",
        "1",
        "(",
        "δ",
    ]
    signs = [
        "□",
        "~",
        "B",
        "_",
        "#",
        "$",
        "*",
        "R",
        ",",
        "(",
        ")",
        " ",
        "|",
        "⊢",
        "Γ",
        "Σ",
        "X1",
        "blank",
        "→",
        '"',
    ]
    for _ in range(300):
        states, symbols, tapes = (
            random.sample(names, 3),
            ["a", *random.sample(signs, 3)],
            random.choice((1, 1, 2)),
        )
        moves = [
            Move(
                random.choice(states),
                *(tuple(random.choices(pool, k=tapes)) for pool in (symbols, symbols, "LRS")),
                random.choice(states),
            )
            for _ in range(random.randint(0, 4))
        ]
        # To write ~ over a known symbol is to write that symbol.
        moves = [
            m._replace(write=tuple(r if w == "~" else w for r, w in zip(m.read, m.write, strict=True)))
            for m in moves
        ]
        machine = TuringMachine.build(
            states=states, start=states[0], accepting=states[2:], moves=moves, alphabet="a", tapes=tapes
        )
        text = FORMALISM.write(machine, "text")
        assert load_turing(text) == machine, text


@pytest.mark.parametrize(
    "text",
    [
        "S -> a S b\nS -> c",
        "S → S * R\nR → a R _\nS → 0",
        "S -> L a b R\nL -> a\nR -> b",
        "S -> L | R\nL -> a | a L b\nR -> b | b R a",
        "S -> ( L ) | a\nL -> L , S | S",
    ],
)
def test_a_variable_may_be_a_direction(text):
    assert automata.load_grammar(text).formalism == "grammar"


def test_a_table_of_trials_below_the_machine_is_no_part_of_it():
    table = (
        "| | a | B |\n|-|-|-|\n| p | (p, a, R) | (qf, B, L) |\n\n| Input | Result |\n|-|-|\n| aa | Accepted |"
    )
    assert load_turing(table).states == ("p", "qf")
