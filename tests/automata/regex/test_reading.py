import random
import re

import pytest

from automata import InputError, compare
from automata.core.limits import Limits
from automata.regex import read_expression
from tests.automata.machines import words

# The text, its alphabet, and the same language as a pattern for Python's re.
NOTATIONS = [
    ("(0+1)*1", "01", "[01]*1"),
    ("(0 ∪ 1)∗ · 1\r\n", "01", "[01]*1"),
    ("(0 U 1)* ∘ 1", None, "[01]*1"),
    ("0U1", "01", "0|1"),
    ("a.b + b", "ab", "ab|b"),
    ("a+bb*", "ab", "a|bb*"),
    ("Σ*1Σ", "012", ".*1."),
    ("(ε+a)(ϵ+b)(λ+a)(!+b)(Λ+a)", "ab", "a?b?a?b?a?"),
    ("(eps+a)(epsilon|b)()", "ab", "a?b?"),
    ("a∅ + b + {}", "ab", "b"),
    ("∅*", "a", ""),
    ("a^+b⁺", "ab", "a+b+"),
    ("a^{+}b^*a^{*}b^{\\ast}", "ab", "a+b*a*b*"),
    ("a^{3} + b^2 + (ab)²", "ab", "aaa|bb|abab"),
    ("a{2,3}b{2,}", "ab", "a{2,3}b{2,}"),
    ("a{,2}b{0}(ab){1}", "ab", "a{0,2}ab"),
    ("(?:ab)?a", "ab", "(ab)?a"),
    ("[a-c]b", None, "[a-c]b"),
    ("[a-z][^a]", "abc", ".[bc]"),
    ("[0,1][+-]\\d", "01+-", "[01][+-][01]"),
    ("{0,1}*1{0,1}", "01", "[01]*1[01]"),
    ("1{0,1}{0,1}*", "01", "1[01]+"),
    ("{0,1}*{11}{0,1}*", "01", "[01]*11[01]*"),
    ("1{00,11}", "01", "1(00|11)"),
    ("1{0,1}", "01", "1?"),
    ("{a, bb, ε}a", "ab", "(a|bb|)a"),
    ("$(0 \\cup 1)^* 1 (0|1)^{2}$", "01", "[01]*1[01]{2}"),
    ("\\( \\left(a \\mid \\varepsilon\\right) \\cdot b^\\ast \\)", None, "a?b*"),
    ("$$\\{0,1\\}^*\\,\\mathtt{1} \\cup \\emptyset$$", None, "[01]*1"),
    ("\\Sigma^* \\texttt{01}^*\\texttt{0}", "01", ".*01*0"),
    ("R = (𝑎 + 𝜀)𝑏∗", "ab", "a?b*"),
    ("\ufeff（a＋b）\u00a0＊a\u200b", "ab", "[ab]*a"),
    ("(a \uf0c8 \uf065)b", "ab", "a?b"),
    ("^ab*$", "ab", "ab*"),
    ("`a*b`", "ab", "a*b"),
    ("a +\n  b", "ab", "a|b"),
    ("a(\\,a)*", ",a", "a(,a)*"),
    ("a(\\,a)*", None, "a(,a)*"),
    ("\\(\\+\\)\\*", "()+*", r"\(\+\)\*"),
    ("λ!.", "λ!.", r"λ!\."),
    ("ε + \\epsilon", "ε", "ε?"),
    ("eps", "eps", "eps"),
    ("$a$", "$a", r"\$a\$"),
    ("a\\ a a", "a ", "a aa"),
    ("e\u0301*", "é", "é*"),
    ("(a+$)(e+b)(lmb+a)(\\e+b)", "ab", "a?b?a?b?"),
    ("a + phi", "ab", "a"),
    ("(|a)b(a|)", "ab", "a?ba?"),
    ("ab|", "ab", "(ab)?"),
    ("L(a*) ∪ \\mathcal{L}(b)", None, "a*|b"),
    ("L(R+L)", None, "L[RL]"),
    ("L(a)", "La", "La"),
    ("D = 0|1; DD = D D; DD* 1;", "01", "([01]{2})*1"),
    ("X = a+b\nR = XXa", None, "[ab][ab]a"),
    ("Σ = {a, b}\nΣ*a", None, "[ab]*a"),
    ("(aa \\space \\cup \\space b)^*", None, "(aa|b)*"),
]


def assert_matches(machine, pattern, longest):
    wrong = [
        w for w in words(machine.alphabet, longest) if machine.accepts(w) != bool(re.fullmatch(pattern, w))
    ]
    assert wrong == [], machine.expression


def assert_tidy_text_reads_back(machine):
    for plus in ("union", "repeat"):
        again = read_expression(machine.expression, machine.alphabet, plus)
        assert compare(again, machine).equivalent, machine.expression
        assert again.expression == machine.expression


@pytest.mark.parametrize(("text", "alphabet", "pattern"), NOTATIONS)
def test_each_notation_is_read_as_it_is_meant(text, alphabet, pattern):
    machine = read_expression(text, alphabet)
    assert_matches(machine, pattern, 5)
    assert_tidy_text_reads_back(machine)


def test_the_tidy_text_shows_how_the_expression_was_read():
    assert read_expression("$((0 \\cup 1))^{*} \\cdot (1^+ + \\lambda)$").expression == "(0|1)*(1^+|ε)"


def test_plus_can_mean_one_or_more():
    assert_matches(read_expression("a+b+|.", "ab", "repeat"), "a+b+|.", 5)


def test_a_power_takes_all_its_digits_when_they_cannot_be_symbols():
    assert read_expression("a^12", "ab").accepts("a" * 12)


@pytest.mark.parametrize("text", ["open (close + open)* + ε", "⟨open⟩[open, close]*|eps"])
def test_named_symbols(text):
    machine = read_expression(text, ["open", "close"])
    assert [machine.accepts(word) for word in ("", "open close open", "close")] == [True, True, False]
    assert_tidy_text_reads_back(machine)


def test_a_name_may_hold_punctuation():
    assert read_expression("((0,1) (1,0))*", ["(0,1)", "(1,0)"]).accepts("(0,1) (1,0)")


def test_sigma_without_an_alphabet_takes_in_the_other_machines_symbols():
    assert compare(read_expression("Σ*1"), read_expression("(0+1)*1")).equivalent
    assert compare(read_expression("Σ*1", "1"), read_expression("(0+1)*1")).witness == "01"


@pytest.mark.parametrize(
    ("text", "alphabet", "plus", "code"),
    [
        ("a + b|b", "ab", "union", "plus_is_union"),
        ("a(a+b)+b", "ab", "union", "plus_is_union"),
        ("1{10}", "01", "union", "count_or_set"),
        ("a+\\+", "a+", "union", "operator_is_symbol"),
        ("!(a)", "ab", "union", "negation"),
        ("Σ*a", None, "union", "open_alphabet"),
        ("a.b", "ab", "union", "full_stop"),
        ("(c) b*", "ab", "union", "ignored"),
        ("a+$", "ab", "union", "stand_in"),
        ("a+$", None, "union", "stand_in"),
        ("(a|)", "ab", "union", "empty_choice"),
        ("L(a)", None, "union", "language_of"),
        ("[a-z]", "ab", "union", "range_in_alphabet"),
    ],
)
def test_a_doubtful_reading_comes_with_a_notice(text, alphabet, plus, code):
    assert [notice.code for notice in read_expression(text, alphabet, plus).notices] == [code]


@pytest.mark.parametrize(
    ("text", "alphabet", "mentions"),
    [
        ("a+b+", "ab", ["+ means union", "a^+", "character 4: a+b►+"]),
        ("(a+)b", "ab", ["+ means union", "character 3"]),
        ("a+*", "ab", ["+ means union"]),
        ("+a", "ab", ["nothing before"]),
        ("(a||b)", "ab", ["nothing after", "ε"]),
        ("X = a)(b; X", "ab", ["part X", "pair up"]),
        ("a = b; aa", "ab", ["a is a symbol"]),
        ("*a", "ab", ["nothing before it to repeat"]),
        (".*a", "ab", ["Σ"]),
        ("(0+1*1", "01", ["( is never closed", "character 1"]),
        ("0)1", "01", [") closes nothing", "character 2"]),
        ("(a}", "ab", ["does not match"]),
        ("\\mathtt{a", "ab", ["{ is never closed"]),
        ("$a{}b$", "ab", ["shows as nothing"]),
        ("[ab", "ab", ["[ is never closed"]),
        ("[^a+b]*", "ab", ["To group"]),
        ("[b-a]", "ab", ["not a range"]),
        ("0O1x", "01", ["O (the letter)", "uses x", "{0, 1}"]),
        ("see attached", "01", ["Read as a regular expression"]),
        ("ae", "ab", ["empty word is written"]),
        ("openclose", ["open", "close"], ["spaces between"]),
        ("0^21", "01", ["^{21}", "^{2}1"]),
        ("a^n b^n", "ab", ["variable powers"]),
        ("a{3,2}", "ab", ["at least 3"]),
        ("a* ∩ b*", "ab", ["∩ is not part"]),
        ("\\frac{a}{b}", "ab", ["\\frac"]),
        ("(a,b)*", None, ["a|b"]),
        ("ab\nba", "ab", ["second expression", "line 2, character 1"]),
        ("a\\", "ab", ["backslash"]),
        ("a\x1b", None, ["U+001B"]),
        ("  ", "ab", ["is empty"]),
        ("a" * 10_001, "a", ["limit is 10,000"]),
        ("(" * 201 + "a" + ")" * 201, "a", ["limit of 200"]),
        ("(a^{200})^{200}", "a", ["20,000 states"]),
        ("a{" + "9" * 5000 + "}", "a", ["20,000 states"]),
        ("[a-z]^{19000}", None, ["200,000 edges"]),
        ("[a-\uffff]", None, ["256 symbols"]),
    ],
    ids=lambda value: ascii(value[:12]) if isinstance(value, str) else "",
)
def test_a_fault_is_explained_and_pointed_at(text, alphabet, mentions):
    with pytest.raises(InputError) as refusal:
        read_expression(text, alphabet)
    assert [part for part in mentions if part not in str(refusal.value)] == []


def test_limits_are_settings():
    with pytest.raises(InputError, match="limit of 5 states"):
        read_expression("aaaaa", limits=Limits(regex_states=5))


@pytest.mark.parametrize(
    "text",
    ["a" + "*" * 5000, "(" * 200 + "a" + ")*" * 200, "a+" * 4000 + "a"],
    ids=["stars", "brackets", "choices"],
)
def test_long_and_deep_expressions_need_no_recursion(text):
    assert read_expression(text).accepts("a")


def random_expression(rng, depth):
    """Our text, Python's pattern, and how tightly they bind."""
    if depth == 0 or rng.random() < 0.15:
        leaves = [("a", "a"), ("b", "b")] * 3 + [
            ("ε", "(?:)"),
            ("∅", "[^ab]"),
            ("Σ", "."),
            ("[^a]", "b"),
            ("[a-b]", "."),
        ]
        return (*rng.choice(leaves), 2)

    def operand(needed):
        text, pattern, binding = random_expression(rng, depth - 1)
        return (text if binding >= needed else f"({text})"), f"(?:{pattern})"

    binding = rng.choice([0, 1, 1, 2])
    left, left_pattern = operand(binding)
    if binding == 2:
        ours, theirs = rng.choice(
            [
                ("*", "*"),
                ("^*", "*"),
                ("^+", "+"),
                ("?", "?"),
                ("^{2}", "{2}"),
                ("{1,2}", "{1,2}"),
                ("{2,}", "{2,}"),
                ("{0}", "{0}"),
            ]
        )
        return left + ours, left_pattern + theirs, 2
    right, right_pattern = operand(binding)
    sign = rng.choice(["", " ", "·"] if binding else ["+", "|", " ∪ ", " \\cup "])
    return left + sign + right, left_pattern + ("" if binding else "|") + right_pattern, binding


@pytest.mark.slow
def test_random_expressions_accept_what_pythons_re_accepts():
    rng = random.Random(11)
    for _ in range(600):
        text, pattern, _ = random_expression(rng, 4)
        machine = read_expression(text, "ab")
        assert_matches(machine, pattern, 4)
        assert_tidy_text_reads_back(machine)


@pytest.mark.slow
def test_garbled_text_gives_an_input_error_or_a_machine_that_reads_back():
    rng = random.Random(12)
    characters = "".join(text for text, _, _ in NOTATIONS) + "⟨⟩\0\u0301-–~\"'=;"
    read = 0
    for _ in range(4000):
        text, alphabet, _ = rng.choice(NOTATIONS)
        for _ in range(rng.randint(1, 3)):
            start = rng.randint(0, len(text))
            text = text[:start] + rng.choice(characters) + text[start + rng.randint(0, 2) :]
        alphabet = rng.choice([alphabet, None, rng.sample(characters, 30), ["ab", "a", "0", "(0", "|*"]])
        try:
            machine = read_expression(
                text, alphabet, rng.choice(["union", "repeat"]), limits=Limits(regex_states=100)
            )
        except InputError:
            continue
        assert_tidy_text_reads_back(machine)
        read += 1
    assert read > 300
