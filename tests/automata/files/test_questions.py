"""Text with two likely readings gets a question, and text with one plain reading gets none."""

import random

import pytest

from automata import InputError, TwoReadings, compare, grade, load, load_grammar, load_pushdown
from automata.core.options import Options
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from tests.automata.notations import dump

DOUBTFUL_EXPRESSIONS = [
    ("1(0|1)+0", "01", "union", "1(0|1)^+0", "1(0|1)|0"),
    ("[01]+11", "01", "union", "[01]^+11", "[01]|11"),
    ("[01]+11", None, "union", "[01]^+11", "[01]|11"),
    ("(0 ∪ 1) + 0", "01", "union", "(0 ∪ 1) ^+ 0", "(0 ∪ 1) | 0"),
    ("^1+0?$", "01", "union", "^1^+0?$", "^1|0?$"),
    (r"\d+1", "01", "union", r"\d^+1", r"\d|1"),
    ("(0+1)*0+[01]+1", "01", "union", "(0|1)*0|[01]^+1", "(0|1)*0|[01]|1"),
    ("$(0 \\cup 1)+0$", "01", "union", "$(0 \\cup 1)^+0$", "$(0 \\cup 1)|0$"),
    ("(0+1)*11", "01", "repeat", "(0|1)*11", "(0^+1)*11"),
    ("a + b", "ab", "repeat", "a | b", "a ^+ b"),
    ("1{0,1}", "01", "union", "1(0|1)", "1^{0,1}"),
    ("0*{1}0*", "01", "union", "0*(1)0*", "0*^{1}0*"),
    ("(b) (a+b)*a", "ab", "union", "(a+b)*a", "b(a+b)*a"),
    ("[01]*1.", "01", "union", "[01]*1Σ", "[01]*1"),
    ("[01]*1.0", "01", "union", "[01]*1Σ0", "[01]*1·0"),
    ("!ab", "abc", "union", "[^a]b", "ab"),
    ("a+a", "a+", "union", r"a\+a", "a|a"),
    ("a*b", "ab*", "union", r"a\*b", "a^*b"),
]


@pytest.mark.parametrize(("text", "alphabet", "plus", "first", "second"), DOUBTFUL_EXPRESSIONS)
def test_a_doubtful_expression_is_written_out_both_ways_and_neither_is_doubtful(
    text, alphabet, plus, first, second
):
    with pytest.raises(TwoReadings) as question:
        load(text, alphabet=alphabet, plus=plus)
    assert [fault.partition(", write ")[2] for fault in question.value.faults[1:]] == [first, second]
    assert not compare(*(load(way, alphabet=alphabet, plus=plus) for way in (first, second))).equivalent


@pytest.mark.parametrize(
    ("text", "plus", "meaning"),
    [
        ("(0+1)*11", "union", "(0|1)*11"),
        ("(0+1)?1+0", "union", "1|01|11|0"),
        ("(0+1){2}", "union", "00|01|10|11"),
        ("(0|1)*00 + (0|1)*11", "union", "(0|1)*(00|11)"),
        ("(0|1)*1+ε", "union", "(0|1)*1|ε"),
        ("0*+(1|0)", "union", "0*|1"),
        ("((0+1)+11)", "union", "0|1|11"),
        ("{0,1}*1+0", "union", "(0|1)*1|0"),
        ("(0+1|0|1)*", "union", "(0|1)*"),  # Both readings have one language.
        ("[01]{0,1}1", "union", "1|01|11"),
        ("(0|1)*.1.0.", "union", "(0|1)*10"),
        ("(0) (1)*", "union", "01*"),
        ("1(0|1)+0", "repeat", "1(0|1)(0|1)*0"),
        ("0+1+", "repeat", "00*11*"),
        ("0+1", "repeat", "00*1"),
        ("<structure><type>re</type><expression>!0+1|00</expression></structure>", "union", "0|1|00"),
    ],
)
def test_a_plain_expression_is_read_without_a_question(text, plus, meaning):
    assert compare(load(text, alphabet="01", plus=plus), load(meaning)).equivalent


def test_no_textbook_expression_gets_a_question():
    chance = random.Random(1)
    parts = ["0", "1", "ε"]
    for _ in range(400):
        shape = chance.choice(["{}{}", "{}+{}", "({}+{})", "({})*", "({})+({})", "{} + {}", "({})^+"])
        text = shape.format(*chance.choices(parts, k=2))
        assert load(text, alphabet="01").expression
        parts += [text] * (len(text) < 25)


def test_a_long_expression_is_pointed_into_and_not_repeated():
    with pytest.raises(TwoReadings, match=r"write \^\+ for \+ wherever.*character 305"):
        load("0" * 300 + "[01]+1")


@pytest.mark.parametrize("reference", ["1(0|1)(0|1)*0", "1(0|1)|0", "0*", "(0|1)*"])
def test_the_question_is_the_same_whichever_reading_is_correct(reference):
    report = grade("1(0|1)+0", load(reference, alphabet="01"), "regex")
    assert report.verdict == "invalid"
    assert report.as_dict() == grade("1(0|1)+0", "01", "regex").as_dict()
    assert {problem.code for problem in report.problems} == {"two_readings"}


PARTS_FIRST = "S -> aSb | ε\nC -> cC | ε\nW -> SC"
UPSIDE_DOWN = "start: p\naccept: r\nδ(p, a, Z) = (p, ZA)\nδ(p, b, A) = (q, ε)\nδ(q, ε, Z) = (r, Z)"
NUMBERED = "S -> {} | S1\nS1 -> 2"
EDGES = "start: q0\naccept: q1\nq0 -a-> q1\n{} -b-> q1"
DOT = "digraph {{ start -> p; p -> q [label=a]; {} }}"

# The doubtful text and its alphabet; each way of settling it; and a word that only the first way has.
DOUBTFUL = [
    (load_grammar, PARTS_FIRST, "abc", f"{PARTS_FIRST}\nstart: W", f"{PARTS_FIRST}\nstart: S", "c"),
    (load_grammar, "A -> a\nB -> AA", "a", "A -> a\nB -> AA\nstart: B", "A -> a\nB -> AA\nstart: A", "aa"),
    (
        load_grammar,
        "A -> aS\nS -> A | b",
        "ab",
        "start: S\nA -> aS\nS -> A | b",
        "start: A\nA -> aS\nS -> A | b",
        "b",
    ),
    (load_grammar, "S -> a\nS0 -> a | ε | SS", "a", "start: S0\nS -> a\nS0 -> a | ε | SS", "S -> a", ""),
    (load_grammar, NUMBERED.format("0S1"), "012", NUMBERED.format("0 S1"), NUMBERED.format("0S 1"), "02"),
    (load_grammar, "S -> S1 | 0\nS_1 -> 1", "01", "S -> S_1 | 0\nS_1 -> 1", "S -> S 1 | 0\nS_1 -> 1", "1"),
    (load_grammar, "S -> aS | e", None, "S -> aS | ε", 'S -> aS | "e"', "a"),
    (load_grammar, "S -> eps", "eps", "S -> ε", 'S -> "eps"', ""),
    (load_grammar, "S -> aSb | ∅", "ab", "S -> aSb | ε", "S -> aSb", "ab"),
    (load_grammar, "S -> aA |\nA -> ε", "a", "S -> aA | ε\nA -> ε", "S -> aA\nA -> ε", ""),
    (load_grammar, "S -> a|a", "a|", 'S -> a"|"a', "S -> a\nS -> a", "a|a"),
    (load_grammar, "T -> aT | INT", None, 'T -> aT | "INT"', "T -> aT | I N T", "INT"),
    (
        load_pushdown,
        UPSIDE_DOWN,
        "ab",
        f"{UPSIDE_DOWN}\ntop of stack: right",
        f"{UPSIDE_DOWN}\ntop of stack: left",
        "ab",
    ),
    (load, EDGES.format("Q1"), "ab", EDGES.format("q1"), "states: q0, q1, Q1\n" + EDGES.format("Q1"), "ab"),
    (
        load,
        DOT.format("node [shape=doublecircle]; q"),
        "a",
        DOT.format("q [shape=doublecircle]"),
        DOT.format(""),
        "a",
    ),
    (
        load,
        "s = 0\nA = {1}\nδ(0, 1) = 1",
        "1",
        "s = 0\nF = {1}\nδ(0, 1) = 1",
        "s = 0\nΣ = {1}\nδ(0, 1) = 1",
        "1",
    ),
]


@pytest.mark.parametrize(("read", "text", "alphabet", "first", "second", "word"), DOUBTFUL)
def test_doubtful_text_gets_a_question_that_can_be_settled_either_way(
    read, text, alphabet, first, second, word
):
    with pytest.raises(TwoReadings) as question:
        read(text, alphabet=alphabet)
    assert [fault.startswith("If you mean") for fault in question.value.faults] == [False, True, True]
    assert [read(way, alphabet=alphabet).accepts(word) for way in (first, second)] == [True, False]


@pytest.mark.parametrize(
    ("text", "alphabet", "word"),
    [
        ("S -> S1 | S2\nS1 -> 0S11 | ε\nS2 -> 1S20 | ε", "01", "0011"),
        ("S -> 0S1\nS1 -> 1S | ε", "01", "010"),
        ("S -> 0S1 | S_1\nS_1 -> 1", "01", "011"),
        ("S -> aA\nA -> b\nB -> S", "ab", "ab"),
        ("S -> aA\nA -> b\nB -> b", "ab", "ab"),
        ("P -> S P | ε\nS -> a", "a", "aa"),
        ("S -> aSb |", "ab", "ab"),
        ("S -> aSb | e", "ab", "ab"),
        ("S -> iSeS | e", None, "ieee"),
        ("S -> AB | a\nA -> a", None, "a"),
        ("E -> E + T | T\nT -> ( E ) | NUM", None, "( NUM + NUM )"),
        ("E -> E+T | T\nT -> (E) | -NUM | ID", None, "- NUM + ID"),
        ("S -> IF E THEN S | a\nE -> b", None, "IF b THEN a"),
        ("E -> E + E | NUM", ["NUM", "+"], "NUM + NUM"),
    ],
)
def test_a_plain_grammar_is_read_without_a_question(text, alphabet, word):
    assert load_grammar(text, alphabet=alphabet).accepts(word)


@pytest.mark.parametrize(("word", "advice"), [("NUM", "give each a rule"), ("ID", "Did you mean id?")])
def test_a_word_of_capitals_that_the_alphabet_lacks_is_refused(word, advice):
    with pytest.raises(InputError, match=f'"{word}" is neither.*{advice}'):
        load_grammar(f"E -> E + E | {word}", alphabet=["id", "+"])


def test_a_fault_is_reported_before_a_question():
    with pytest.raises(InputError) as refusal:
        load_grammar(PARTS_FIRST, alphabet="ab")
    assert refusal.value.code == "unreadable"


@pytest.mark.parametrize(
    ("kind", "source"),
    [
        ("dfa", Source("regex", "[ab]+a")),
        ("dfa", Source("file", "[ab]+a")),
        ("pumping", Source("regex", "[ab]+a")),
        ("grammar", Source("file", PARTS_FIRST)),
        ("pda", Source("file", UPSIDE_DOWN)),
    ],
)
def test_an_instructor_is_asked_too(kind, source):
    with pytest.raises(TwoReadings):
        kind_named(kind).read_reference(source, Options(("a", "b", "c")))


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [(PARTS_FIRST, "ab", "c"), ("S -> a | NUM\nN -> ∅\nU -> ∅\nM -> ∅", "a", ""), (UPSIDE_DOWN, None, "ab")],
)
def test_doubtful_text_is_written_anew_without_the_doubt(text, inside, outside):
    kind, options = kind_named("grammar"), Options(("a", "b", "c"))
    restored = kind.parse_reference(Source("file", text), options)
    again = kind.read_reference(Source("file", dump(restored, "text")), options)
    for language in (restored, again):
        assert not language.accepts(outside) and (inside is None or language.accepts(inside))


MOVES = "δ(p, 0) = p\nδ(p, 1) = q\nδ(q, 0) = p\nδ(q, 1) = q"


@pytest.mark.parametrize(
    "text",
    [
        f"Q = {{p, q}}\nΣ = {{0, 1}}\ns = p\nA = {{q}}\n{MOVES}",
        f"{MOVES}\ns = p, A = {{q}}",
        f"s := p\nA := {{q}}\n{MOVES}",
        f"Q_0 = {{p}}\nQ_a = {{q}}\n{MOVES}",
        f"A = {{0, 1}}\nI = {{p}}\nT = {{q}}\n{MOVES}",
        "s = p\nA = {q}\nδ,0,1\np,p,q\nq,p,q",
        "s = B\nA = {A}\nδ,0,1\nA,B,A\nB,B,A",
        "s = 0\nA = {1}\n" + MOVES.replace("p", "0").replace("q", "1"),
        "s = p\nA = {q}\n" + MOVES.replace("(", "((").replace(")", "))"),
        "s = p\nA = {q}\n" + MOVES.replace("(", "(⟨").replace(")", "⟩)"),
        "s = (p,r)\nA = {(q,r)}\n" + MOVES.replace("p", "(p,r)").replace("q", "(q,r)"),
        "$s = p$\n$A = \\{q\\}$\n$"
        + MOVES.replace("δ(", "\\delta((").replace(")", "))").replace("\n", "$\n$")
        + "$",
    ],
)
def test_other_books_notations_for_a_finite_automaton(text):
    assert compare(load(text), load("(0|1)*1")).equivalent


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("s = p\nA = {q}\nδ(p, a, ε) = {(q, ε)}", "a"),
        ("A = {a}\ns = p\nF = {q}\nδ(p, a, ε) = {(q, ε)}", "a"),
        ("M = (Q, Σ, Γ, δ, p, A)\nA = {q}\nδ((p, a, ε)) = {(q, A)}", "a"),
        ("s = p\nA = {q}\nδ(⟨p, a, ε⟩) = {(q, X)}, δ((q, b, X)) = {(q, ε)}", "ab"),
        ("s = p\nA = {q}\nδ((p, (, ε)) = (p, ()\nδ((p, ), ()) = (q, ε)", "()"),
    ],
)
def test_other_books_notations_for_a_pushdown_automaton(text, word):
    machine = load_pushdown(text)
    assert machine.accepts(word) and machine.accepting == {"q"} and not machine.accepts("")
