"""Grammars as people type, paste and save them. Every sample here is model-written."""

import pytest

import automata
from automata import InputError, load_grammar
from automata.core.limits import Limits
from tests.automata.notations import load_claimed


def rules(grammar):
    return "; ".join(f"{left}: {' '.join(right)}".strip() for left, right in grammar.rules)


def jflap(*rows):
    productions = "".join(
        f"<production><left>{left}</left><right>{right}</right></production>" for left, right in rows
    )
    return f'<?xml version="1.0"?><structure><type>grammar</type>{productions}</structure>'


SPELLINGS = {
    "plain": "S -> aSb | ε",
    "no spaces": "S->aSb|eps",
    "spaced": "S → a S b ∣ λ",
    "line each": "S --> aSb\nS --> epsilon",
    "continued": "S ::= aSb\n    | ''",
    "bar at the end": "S => aSb |\n     Λ",
    "bars at both ends": "S -> aSb |\n  | ε",
    "arrow again": "S -> aSb\n  -> ε",
    "bars below": "S ->\n  | a S b\n  | ε",
    "one line": "S -> aSb, S -> ε",
    "semicolons": "S -> aSb;\nS -> ε;",
    "equals": 'S = "a" S "b" | "" ;',
    "yacc": "S : 'a' S 'b'\n  | ε\n  ;",
    "numbered": "1. S → aSb\n(2) S → ε",
    "comments": "# matching\nS -> aSb  // one more pair\nS -> ε  # the middle",
    "latex": r"$S \to aSb \mid \epsilon$",
    "latex pieces": r"S $\rightarrow$ aSb $|$ $\varepsilon$",
    "latex fonts": r"\[ S \to \mathtt{a}\,S\,\texttt{b} \;\vert\; \lambda \]",
    "one command": r"S -> aSb | \epsilon",
    "align": "\\begin{align*}\nS &\\to aSb \\\\ % a pair\n &\\mid \\varepsilon\n\\end{align*}",
    "document": "\\documentclass{article}\n\\newcommand{\\nil}{\\varepsilon}\n\\begin{document}\n"
    "$S \\to aSb \\mid \\nil$\n\\end{document}",
    "markdown": "```text\nS -> aSb | ε\n```",
    "markdown list": "- `S -> aSb`\n- **S** -> ε",
    "html": "<p>S &rarr; aSb<br>S &rarr; &epsilon;</p>",
    "word": "S\u00a0–> aSb\u00a0|\u00a0\uf065",
    "definition": "G = (V, Σ, R, S)\nV = {S}, Σ = {a, b}\nR = {\n  S → aSb,\n  S → ε\n}",
    "tuple": "G = ({S}, {a, b}, {S → aSb | ε}, S)",
    "sections": "Variables: S\nTerminals: a, b\nStart symbol: S\nProductions:\nS -> aSb | ε",
    "equation editor": "𝑆 🡪 𝑎𝑆𝑏\n𝑆 → 𝜀",
    "part": "(a) S → aSb\n1b. S → ε",
    "bold": "**S** → a**S**b | ε",
    "tabular": "\\begin{tabular}{lcl}\n$S$ & $\\to$ & $aSb$ \\\\\n & $|$ & $\\epsilon$\n\\end{tabular}",
    "tags": "\\begin{align}\nS &\\to aSb && \\text{one pair} \\\\\nS &\\to \\lambda \\tag{2}\n\\end{align}",
    "tuple and rules": "G = ({S}, {a, b}, S, P) with P = {S → aSb and S → λ}",
    "jflap": jflap(("S", "aSb"), ("S", "")),
}


@pytest.mark.parametrize("alphabet", [None, "ab"])
@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_gives_the_same_grammar_without_a_notice(name, alphabet):
    grammar = load_claimed(SPELLINGS[name], alphabet=alphabet)
    assert (rules(grammar), grammar.alphabet, grammar.notices) == ("S: a S b; S:", ("a", "b"), ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp932"])
def test_encodings(encoding):
    assert rules(load_grammar("S -> aSb\r\nS -> ε\r\n".encode(encoding))) == "S: a S b; S:"


READINGS = [
    # Digits after a variable.
    ("S -> 0S1 | ε", None, "S: 0 S 1; S:", ""),
    ("S -> S1 | S2\nS1 -> 0\nS2 -> 1", "01", "S: S1; S: S2; S1: 0; S2: 1", ""),
    ("S -> S1\nS1 -> 0S11 | ε", "01", "S: S1; S1: 0 S1 1; S1:", "S1 was read as one variable"),
    ("S -> 0 S 1 | S1\nS1 -> 0", "01", "S: 0 S 1; S: S1; S1: 0", ""),
    (
        "S -> 0S1 | S_1\nS_1 -> 0S_11 | 1S₁",
        "01",
        "S: 0 S 1; S: S_1; S_1: 0 S_1 1; S_1: 1 S_1",
        "S followed by 1",
    ),
    ("S -> aS1\nS_1 -> b", "ab", "S: a S_1; S_1: b", ""),
    (r"S \to S_{10}0 \\ S_{10} \to 1", "01", "S: S_10 0; S_10: 1", ""),
    ("S -> aS<sub>1</sub>b\nS<sub>1</sub> -> a", "ab", "S: a S_1 b; S_1: a", ""),
    ("S -> aS'\nS' -> bS′S' | a", None, "S: a S'; S': b S' S'; S': a", ""),
    ("S -> AB\nA -> a\nB -> b\nAB -> b", "ab", "S: AB; A: a; B: b; AB: b", "For A followed by B"),
    ("S -> Xa Xb\nXa -> a\nXb -> b", "ab", "S: Xa Xb; Xa: a; Xb: b", ""),
    # Named terminals.
    ("E -> E+E | id", None, "E: E + E; E: id", "one terminal: id"),
    ("E -> E+E | id", ["+", "id"], "E: E + E; E: id", ""),
    ("E -> E+E | id", "+id", "E: E + E; E: i d", ""),
    ("S -> aa S bb | ab", None, "S: a a S b b; S: a b", ""),
    ("S -> eSf | ef", None, "S: e S f; S: e f", ""),
    ("s -> if b then s else s | a", None, "s: if b then s else s; s: a", "else, if, then"),
    ("s -> asb | ε", None, "s: a s b; s:", ""),
    ("list -> NUM | NUM , list", None, "list: NUM; list: NUM , list", "NUM"),
    ("S -> openSclose | ε", ["open", "close"], "S: open S close; S:", ""),
    (
        '<b> ::= "ab" <digit list> | <empty>\n<digit  list> ::= 0',
        None,
        "<b>: a b <digit list>; <b>:; <digit list>: 0",
        "empty word",
    ),
    (r"\langle s \rangle \to a \langle s \rangle \mid b", None, "<s>: a <s>; <s>: b", ""),
    ("S -> <S> | ε", None, "S: < S >; S:", ""),
    ("S -> a<S> | ε", "ab", "S: a S; S:", ""),
    # Signs as terminals.
    ('R -> R "|" R | a', None, "R: R | R; R: a", ""),
    ("R -> R \\| R | a", "a|", "R: R | R; R: a", ""),
    ("S -> $S$ | a", None, "S: $ S $; S: a", ""),
    ("S -> a$ | \\epsilon", None, "S: a $; S:", ""),
    (r"$S \to \$S \mid \{S\} \mid \#$", None, "S: $ S; S: { S }; S: #", ""),
    ("S -> {S}S | \\epsilon", None, "S: { S } S; S:", ""),
    ("S -> a # b | #", None, "S: a # b; S: #", ""),
    ("L -> L , a | a ;", "a,;", "L: L , a; L: a ;", ""),
    ("F -> F → F | p", "p→", "F: F → F; F: p", ""),
    ("D -> 0 | 1 | ... | 4", None, "D: 0; D: 1; D: 2; D: 3; D: 4", ""),
    ("S -> aSb / ab", None, "S: a S b; S: a b", "/ was read as |"),
    ("E -> E+E\nE -> E/E\nE -> a", None, "E: E + E; E: E / E; E: a", ""),
    ("S -> (a|b)*", None, "S: ( a; S: b ) *", "read as terminals"),
    # The empty word.
    ("S -> aS |", None, "S: a S; S:", "nothing in it"),
    ("S -> aS | e", "ab", "S: a S; S:", "e was read as the empty word"),
    ("S -> aS | $", "ab", "S: a S; S:", "$ was read as the empty word"),
    ("S -> aS | e", "ae", "S: a S; S: e", ""),
    ("S -> aS | E\nE -> b", "ab", "S: a S; S: E; E: b", ""),
    ("S -> aεb", "ab", "S: a b", ""),
    # Capitals with no rule.
    ("S -> aSB | ε", "ab", "S: a S B; S:", "Did you mean b?"),
    ("S -> aSB | ε", None, "S: a S B; S:", "B was read as a variable"),
    ("S -> aSB | ε", "aB", "S: a S B; S:", ""),
    ("S -> aS_2 | ε", "ab", "S: a S_2; S:", "S_2 was read as a variable"),
    ("<s> ::= A <t>", None, "<s>: A <t>", "<t> was read as a variable"),
    (
        "S -> [p, X, q] | [p,X,p]\n[p, X, q] -> a[p, X, q]",
        "a",
        "S: [p,X,q]; S: [p,X,p]; [p,X,q]: a [p,X,q]",
        "no rule",
    ),
    # Remarks, and what only looks like one.
    ("S -> aSb (one pair)\nS -> ε -- the end", "ab", "S: a S b; S:", '"(one pair)" was taken'),
    ("S -> (S)   (nest it)\nS -> ε   (2)", None, "S: ( S ); S:", '"(2)" was taken'),
    ("S -> a | ε, where S is the start", "ab", "S: a; S:", "where S"),
    ("expr -> expr  - term |  (term)\nterm -> a", None, "expr: expr - term; expr: ( term ); term: a", ""),
    ("S -> S  ; skip | skip", [";", "skip"], "S: S ; skip; S: skip", ""),
    ("S -> aSb or ab", "ab", "S: a S b; S: a b", ""),
    ("S -> S or S | a", ["a", "or"], "S: S or S; S: a", ""),
    ("S -> aS | _", "ab", "S: a S; S:", "_ was read as the empty word"),
    (r"E -> E\*E | \(E\)", None, "E: E * E; E: ( E )", ""),
    ("S -> OS1", "01", "S: O S 1", "Did you mean 0?"),
    # Other lines.
    ("L = {a^n | n > 0}\nS -> aS | a", "ab", "S: a S; S: a", "L = "),
    ("The grammar is: S -> a\nIt has just the one word.", "ab", "S: a", "It has just"),
    ("S → aS | a\nS ⇒ aS\n⇒ aa\nNote: S → a ends it", "ab", "S: a S; S: a", "⇒ aa"),
    ("Name: Sample\nS = aS | b", None, "S: a S; S: b", "title"),
    ("Problem 3\nS -> a", "ab", "S: a", "title"),
    ("S -> aA   A -> b", "ab", "S: a A; A: b", ""),
    (jflap(("S", "a S|λ")), None, "S: a S; S:", "To JFLAP"),
    (jflap(("S", "a|")), "a|", "S: a |", ""),
]


@pytest.mark.parametrize(("text", "alphabet", "expected", "notice"), READINGS)
def test_a_doubtful_reading_has_a_notice_and_no_other_does(text, alphabet, expected, notice):
    grammar = load_claimed(text, alphabet=alphabet)
    said = " ".join(note.message for note in grammar.notices)
    assert rules(grammar) == expected
    assert notice in said if notice else not said


@pytest.mark.parametrize(
    ("text", "start", "doubted"),
    [
        ("A -> aB\nB -> b", "A", False),
        ("A -> a\nS -> AA", "S", True),
        ("S0 -> S\nS -> a", "S0", False),
        ("S -> a\nS0 -> S", "S", False),
        (jflap(("A", "a"), ("S", "AA")), "A", True),
        (jflap(("A", "aS"), ("S", "b")), "A", False),
        ("A -> a\nB -> AA\nstart: B", "B", False),
        ("G = (V, T, P, B)\nA -> a\nB -> AA", "B", False),
        ("A -> a\nB -> AA\nThe start variable is B.", "B", False),
    ],
)
def test_the_start_variable(text, start, doubted):
    grammar = load_grammar(text)
    assert (grammar.start, bool(grammar.notices)) == (start, doubted)


REFUSALS = [
    ("S -> aSc", ['Line 1: "c"', "{a, b}"]),
    ("S -> a\n\nS -> Factr\nS -> b*", ['Line 3: "Factr"', 'Line 4: "*"', "another variable"]),
    ("S -> aSb\n     ab", ["Line 2", "a | to continue"]),
    ("S aSb | ε\nA -> a", ["Line 1", "not understood"]),
    ("S -> aB\naB -> ab\nB -> b", ["Line 2", '"aB"', "context-free"]),
    ("S -> A B\nA B -> a", ["Line 2", '"A B"']),
    ("S -> a\na -> b", ["a is a symbol of the alphabet"]),
    ("S -> S -> a", ["second arrow"]),
    (r"S \to a \oplus b", [r"\oplus"]),
    ("start: T\nS -> a", ["Line 1", "T has no rule"]),
    (jflap(("S", "aB"), ("aB", "ab")), ["Rule 2", '"aB"']),
    (jflap(), ["empty"]),
    ("  \n", ["empty"]),
    ("I ran out of time", ["not a grammar"]),
    ("δ(p, a, Z) = (q, AZ)", ["This is a pushdown automaton"]),
    ("<structure><type>fa</type></structure>", ["This is a finite automaton"]),
    (b"%PDF-1.4", ["PDF", "type rules"]),
]


@pytest.mark.parametrize(("text", "mentions"), REFUSALS)
def test_a_refusal_says_where_and_why(text, mentions):
    with pytest.raises(InputError) as refusal:
        load_grammar(text, alphabet="ab")
    assert all(words in str(refusal.value) for words in mentions), refusal.value


@pytest.mark.parametrize(
    ("limit", "named"),
    [
        ("variables", "variables"),
        ("rules", "rules"),
        ("rule_symbols", "symbols in one rule"),
        ("file_bytes", "size"),
    ],
)
def test_a_limit_is_named(limit, named):
    with pytest.raises(InputError, match=named):
        load_grammar("S -> aAB\nA -> a\nB -> b", limits=Limits(**{limit: 2}))


@pytest.mark.parametrize("name", SPELLINGS)
def test_the_reader_of_finite_automata_refuses_it_and_names_the_usual_spellings(name):
    unusual = (
        "equals",
        "yacc",
        "align",
        "html",
        "tuple",
        "equation editor",
        "part",
        "bold",
        "tabular",
        "tags",
        "tuple and rules",
    )
    with pytest.raises(InputError, match=None if name in unusual else "This is a grammar"):
        automata.load(SPELLINGS[name])
