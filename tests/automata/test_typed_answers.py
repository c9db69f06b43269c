"""Grammars and pushdown automata in the markup and prose of homework. Every sample is model-written."""

import csv
import html
import io
import json
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

import automata
from automata import InputError, TwoReadings, load_grammar, load_pushdown
from automata.core.limits import Limits
from automata.files.typed.lines import plain_lines
from tests.automata.files.support import xlsx

FOLDER = Path(__file__).parent / "typed_answers"
CASES = json.loads((FOLDER / "expected.json").read_text())
WORDS = ["".join(word) for length in range(7) for word in product("ab", repeat=length)]
PAIRS = ["", "ab", "aabb", "aaabbb"]


def accepted(thing):
    return [word for word in WORDS if thing.accepts(word)]


def set_aside(thing):
    return " ".join(notice.message for notice in thing.notices if notice.code == "ignored")


@pytest.mark.parametrize("case", CASES, ids=[case["file"] for case in CASES])
def test_a_sample_file_has_its_language(case):
    load, data = getattr(automata, f"load_{case['as']}"), (FOLDER / case["file"]).read_bytes()
    if "refusal_mentions" in case:
        with pytest.raises(InputError, match=case["refusal_mentions"]):
            load(data, alphabet=case["alphabet"])
        return
    thing = load(data, alphabet=case["alphabet"])
    assert [word for word in case["accepts"] + case["rejects"] if thing.accepts(word)] == case["accepts"]


GRAMMARS = [
    "S -> aSb | e, where e is the empty string",
    "S -> aSb | e   (e = epsilon)",
    "Let E denote the empty word.\nS -> aSb | E",
    "S -> aSb | 0\nNote: 0 represents λ",
    "S -> aSb | nil\n(I use nil for epsilon)",
    "S -> aSb | E\nE = ε",
    "S = aTb | ε\nT -> S",
    "S → {aSb, λ}",
    "S -> aTb.\nS -> .\nT -> S.",
    r"- $(\{ S, A \}, \{ a, b \}, \{ S \to A | \epsilon, A \to aSb \}, S)$ generates the language.",
    "The grammar is G_1 = ⟨{S}, {a, b}, P, S⟩ with the rules\nS -> aSb | ε",
    "Let G' = (V, Σ, R, S) be the grammar with V = {S} and R = {S -> aSb, S -> ε}.",
    "G = ({S, T}, {a, b}, {\n  S -> aTb | ε,\n  T -> S\n}, S)",
    "G = (\n  {S},\n  {a, b},\n  {S -> aSb | ε},\n  S\n)",
    "G = ({S}, {a, b}, P, S), P = {S -> aSb | ε}",
    "P = {S -> aSb | ε}, where S is the start variable",
    "### 2(b)\n\n> **Answer:**\n>\n> 1. `S → aTb`\n> 2. `S → ε`\n> 3. `T → S`\n\n![tree](tree.png)",
    "| Variable | Rule |\n|---|---|\n| S | aTb \\| ε |\n| T | S |",
    "S -> aTb | ε\nT -> S\n\nExplanation\nT: the inner part\n_Note: each a has a **b**_",
    "~~~\nS -> aSb | ε\n~~~",
    "- the rules:\n  ```py\n  S -> aSb |\n  ```",
    "S<sub>0</sub> &rarr; aS<sub>0</sub>b | &epsilon;",
    "_S_ → a _S_ b | ε",
    "$$\nS \\rightarrow aSb \\mid \\epsilon\n$$",
    "$S$ → $aSb$ | $\\epsilon$",
    "S -> $aSb$ | ε",
    "\\begin{itemize}\n\\item $S \\to aTb$\n\\item $S \\to \\lambda$\n\\item $T \\to S$\n\\end{itemize}",
    "\\begin{eqnarray*}\nS & \\rightarrow & aTb \\\\\n & | & \\epsilon \\\\\nT & \\to & S\n\\end{eqnarray*}",
    "S -> aSb | ε\nThe rule S -> aSb adds one pair, and S -> ε is the end of it.",
]


@pytest.mark.parametrize("text", GRAMMARS)
def test_a_grammar_is_found_in_its_markup_and_prose(text):
    assert accepted(load_grammar(text, alphabet="ab")) == PAIRS


def test_a_declared_stand_in_needs_no_alphabet():
    assert accepted(load_grammar("S -> aSb | e\nwhere e = empty word")) == PAIRS


def test_a_sentence_that_adds_a_rule_is_not_set_aside():
    with pytest.raises(InputError, match=r"Line 2.*a line of its own"):
        load_grammar("S -> aSb\nWe also need the rule S -> ε to stop.")


@pytest.mark.parametrize(
    ("text", "alphabet"),
    [
        ("list = 'a' {',' 'a'}", None),
        ("<s> ::= 'a' <s>? 'b'", None),
        ("S -> a [S] b", "ab"),
        ("S -> (ab)*", "ab"),
        ("E -> T (+ T)*\nT -> x | T * x | (E)", "x+*()"),
        ("E -> x ('*' x)*", "x*()"),
    ],
)
def test_ebnf_is_refused_by_name(text, alphabet):
    with pytest.raises(InputError, match="EBNF"):
        load_grammar(text, alphabet=alphabet)


def test_the_signs_of_ebnf_may_be_terminals():
    assert load_grammar('R -> R "|" R | (R)* | a', alphabet="a|()*").accepts("(a|a)*")
    assert load_grammar("S -> {S,S} | a", alphabet="a{},").accepts("{a,a}")
    assert load_grammar("L -> item , L ; | item\nitem -> x", alphabet="x,;").accepts("x,x;")
    assert load_grammar("list -> item , list ; | x\nitem -> x", alphabet="x,;").accepts("x,x;")


def test_braces_that_may_be_terminals_are_asked_about():
    with pytest.raises(TwoReadings, match="set of alternatives"):
        load_grammar("S -> {S,S}\nS -> a")


def test_a_line_that_is_not_understood_is_quoted_as_typed():
    with pytest.raises(InputError) as refusal:
        load_grammar("S -> a\n\n- **T** $\\alpha$")
    assert 'Line 3: "- **T** $\\alpha$"' in str(refusal.value)


ROWS = [
    ["p", "a", "Z", "p", "AZ"],
    ["p", "a", "A", "p", "AA"],
    ["p", "b", "A", "q", "ε"],
    ["q", "b", "A", "q", "ε"],
    ["q", "ε", "Z", "r", "Z"],
]
MOVES = "\n".join("δ({}, {}, {}) = ({}, {})".format(*row) for row in ROWS)
MACHINES = [
    f"States:\n- p - the start state, pushes each a\n- q - pops for each b\n- r - accepting state\n{MOVES}",
    f"p (start): reads the a's\nq: reads the b's\nr (final): all done\n{MOVES}",
    f"{MOVES}\np is the start state.\nr is the final state.",
    f"start: p\naccept: r\n{MOVES.replace('ε', 'e')}\nwhere e is the empty string",
    f"The PDA is M' = ({{p, q, r}}, {{a, b}}, {{A, Z}}, δ, p, Z, {{r}}), where δ is given by:\n{MOVES}",
    f"p: start state, q: pops the stack, r: final state\nZ = initial stack symbol\n{MOVES}",
    f"p is the initial state and r is the final state.\n{MOVES} → accept\nStep 2: done",
    f"Find machines that accept this on Σ = {{a, b, c}}.\nstart: p\nfinal: r (when all is read)\n{MOVES}",
    f"M = {{{{p, q, r}}, Σ, Γ, δ, p, Z, {{r}}}}\n{MOVES}",
    f"M = ({{p, q, r}}, {{a, b}},\n  {{A, Z}}, δ, p, Z, {{r}})\n{MOVES}",
    "s = p, F = {r}\nδ = {" + ", ".join("({}, {}, {}) ↦ ({}, {})".format(*row) for row in ROWS) + "}",
    "**Start state:** `p`\n\n**Final states:** `{r}`\n\n"
    + "\n".join(f"> 1. ${m}$" for m in MOVES.split("\n")),
    "->p -> p: a, ε -> A\np -> s: b, A -> ε\ns -> q: ε\nq -> q: b, A -> ε\nq -> *r: ε, Z -> Z",
]


@pytest.mark.parametrize("text", MACHINES)
def test_a_machine_is_found_in_its_markup_and_prose(text):
    assert accepted(load_pushdown(text, alphabet="ab")) == PAIRS[1:]


def test_a_description_that_may_name_the_accepting_state_is_not_passed_over():
    with pytest.raises(InputError, match="accept:"):
        load_pushdown(f"start: p\nr: here we accept the word\n{MOVES}")


def as_csv(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(row + [""] * (6 - len(row)) for row in rows)
    return out.getvalue()


def as_html(rows):
    cells = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in rows)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


def as_latex(rows):
    body = "\n".join(" & ".join(row) + r" \\" for row in rows)
    return f"\\begin{{tabular}}{{llllll}}\n{body}\n\\end{{tabular}}"


CONTAINERS = {
    "csv": as_csv,
    "semicolons": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "tsv": lambda rows: as_csv(rows, "\t"),
    "xlsx": xlsx,
    "html": as_html,
    "markdown": lambda rows: "\n".join("| " + " | ".join(row + [""] * (6 - len(row))) + " |" for row in rows),
    "boxes": lambda rows: "\n".join("│ " + " │ ".join(row) + " │" for row in rows if row),
    "aligned": lambda rows: "\n".join("".join(cell.ljust(12) for cell in row) for row in rows),
    "latex": as_latex,
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_table_may_have_a_title_declarations_and_an_extra_column(container):
    headings = ["state", "read", "pop", "next", "push", "checked"]
    rows = [["Problem 4"], [], ["start", "p"], ["accept: r"], headings, *([*row, "yes"] for row in ROWS)]
    machine = load_pushdown(CONTAINERS[container](rows))
    assert accepted(machine) == PAIRS[1:]
    assert "Problem 4" in set_aside(machine)
    assert '"checked"' in set_aside(machine)


@pytest.mark.parametrize("container", ["csv", "tsv", "xlsx", "html", "markdown", "latex"])
def test_a_blank_state_repeats_the_one_above(container):
    rows = [["" if place in (1, 2, 4) else row[0], *row[1:]] for place, row in enumerate(ROWS)]
    rows = [["start: p"], ["accept: r"], ["state", "read", "pop", "next", "push"], *rows]
    assert accepted(load_pushdown(CONTAINERS[container](rows))) == PAIRS[1:]


def test_a_column_that_is_part_of_the_machine_is_not_left_out():
    with pytest.raises(InputError):
        load_pushdown("state,read,pop,next,push,final?\n->p,a,Z,q,Z,yes")


@pytest.mark.parametrize(
    "text",
    [
        "state,a,Checked,b\n->p,q,,\n*q,,,q",
        "Answer:\n\n> start: p\n> accept: `q`\n> 1. p -> q: a\n> 2. **q -> q: b**",
        "start: q<sub>0</sub>\naccept: q_1\n* δ(q<sub>0</sub>, a) = q_1\n* $δ(q_1, b) = q_1$",
        "δ a b\n* q - q\n> p q -",
    ],
)
def test_a_finite_automaton_takes_the_same_first_step(text):
    assert accepted(automata.load(text, alphabet="ab")) == ["a" + "b" * n for n in range(6)]


def from_library(last_move, **fields):
    transitions = {
        "p": {"a": {"Z": ["p", "AZ"], "A": ["p", ["A", "A"]]}, "b": {"A": ["q", ""]}},
        "q": {"b": {"A": ["q", ""]}, "": {"Z": last_move}},
    }
    usual = {"states": [*"pqr"], "initial_state": "p", "initial_stack_symbol": "Z", "final_states": ["r"]}
    return load_pushdown(json.dumps({**usual, "transitions": transitions, **fields}), accept_by=None)


def test_automata_lib_accepts_in_a_final_state_or_with_an_empty_stack():
    assert accepted(from_library(["r", "Z"])) == PAIRS[1:]
    assert accepted(from_library(["r", ""], acceptance_mode="both")) == PAIRS[1:]
    assert accepted(from_library(["q", ""], final_states=[])) == PAIRS[1:]
    assert accepted(from_library(["q", ""], acceptance_mode="empty_stack")) == PAIRS[1:]
    assert accepted(from_library(["q", ""], acceptance_mode="final_state")) == []
    with pytest.raises(TwoReadings, match="acceptance_mode"):
        from_library(["q", ""])
    with pytest.raises(InputError, match="moves from q"):
        from_library(["q"])


@pytest.mark.parametrize("edge", ["p -> q: a", "δ(p, a) = q"])
def test_edges_are_counted_before_any_is_read(edge, monkeypatch):
    monkeypatch.delattr("automata.finite.notation.definitions.statements.parse")
    with pytest.raises(InputError, match="too many edges"):
        automata.load("\n".join([edge] * 4), limits=Limits(edges=3))


@pytest.mark.parametrize("load", [automata.load, load_grammar, load_pushdown])
@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("S -> " + "(" * 900_000, "characters on one line"),
        ("S -> " + "(" * 90_000, "brackets left open"),
        ("- S -> a\n" * 6_000, "lines in lists"),
        ("S -> " + "**a" * 20_000, "signs of Markdown"),
    ],
    ids=["line", "brackets", "list", "emphasis"],
)
def test_markup_is_measured_before_it_is_parsed(load, text, limit):
    with pytest.raises(InputError, match=limit):
        load(text)


def test_text_without_markup_does_not_load_the_markdown_parser():
    script = (
        "import sys, automata; automata.load_grammar('<S> -> a<S>*b | ε'); automata.load('a*b*');"
        "automata.load('δ,a\\n->*p,p'); sys.exit('markdown_it' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("a*b*c* + a**b**", "a*b*c* + a**b**"),
        ("> 1. <b> ::= <i> <p>", "<b> ::= <i> <p>"),
        ("**Answer:** `(a+b)*a*`", "Answer: (a+b)*a*"),
        ("*w* = *a*<sup>*p*+1</sup>b", "w = a^(p+1)b"),
        (r"So $a^{2^{p}} \in L$, and {a, b}", "So a^(2^p) ∈ L, and {a, b}"),
        ("δ(q, $, a) = (p, $)", "δ(q, $, a) = (p, $)"),
    ],
)
def test_only_markup_is_removed_and_lines_keep_their_numbers(text, plain):
    assert plain_lines(f"`x\ny`\n\n{text}") == [(1, "x"), (2, "y"), (4, plain)]
