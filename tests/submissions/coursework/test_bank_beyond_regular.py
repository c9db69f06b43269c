"""The bank's proofs, words, grammars and pushdown automata, against predicates and answers of their own."""

import re
from itertools import accumulate, product
from math import isqrt

import pytest

from submissions.coursework import bank, review
from submissions.work.evaluation import grade_answer

pytestmark = pytest.mark.slow


def blocks(symbols, holds):
    pattern = "".join(f"({symbol}*)" for symbol in symbols)
    return lambda word: bool(found := re.fullmatch(pattern, word)) and holds(*map(len, found.groups()))


def doubled(word):
    return word == word[: len(word) // 2] * 2


def mirrored(word):
    return word == word[::-1]


def balanced(word):
    depths = [0, *accumulate(1 if symbol == "a" else -1 for symbol in word)]
    return depths[-1] == min(depths) == 0


def arithmetic(word):
    shorter = re.sub(r"x[+*]x|\(x\)", "x", word)
    return word == "x" or (shorter != word and arithmetic(shorter))


def nested_list(word):
    shorter = re.sub(r"\((x(\+x)*)?\)", "x", word)
    return word == "x" or (shorter != word and nested_list(shorter))


def machine(accepting, *moves):
    return "\n".join(["start: p", "stack: Z", *[f"accept: {accepting}"] * bool(accepting), *moves])


# By key: the language as the statement words it, and an answer that is neither the reference nor the model.
PROBLEMS = {
    "three-words-of-an-expression": (lambda w: re.fullmatch("(ab|ba)*bb", w), "ababbb, babb, baabbb"),
    "a-shortest-word-in-one-language-and-not-the-other": (
        lambda w: "01" in w and not re.fullmatch("0*1*|1*0*", w),
        "101",
    ),
    "doubled-but-no-palindrome": (lambda w: doubled(w) and not mirrored(w), "abbabb\nbaabaa"),
    "pumping-0s-followed-by-as-many-1s": (blocks("01", lambda m, n: m == n), "w = 0^(2p) 1^(2p)\nk = 0"),
    "pumping-more-a-than-b": (blocks("ab", lambda i, j: i > j), "w = a^p b^(p-1)\nk = 0"),
    "pumping-palindromes": (mirrored, "w = b^p aa b^p\nk = 0"),
    "pumping-a-word-written-twice": (doubled, "w = 1^p 0^p 1^p 0^p\nk = 3"),
    "pumping-sums-in-unary": (blocks("abc", lambda i, j, m: i + j == m), "w = b^p c^p\nk = 0"),
    "pumping-square-lengths": (lambda w: isqrt(len(w)) ** 2 == len(w), "w = 1^((p+1)^2)\nk = 0"),
    "a-fooling-set-for-twice-as-many-b": (blocks("ab", lambda m, n: n == 2 * m), "x = a^i b\nz = b^(2j-1)"),
    "a-fooling-set-for-unequal-blocks": (blocks("01", lambda m, n: m != n), "x = 0^(2i)\nz = 1^(2j)"),
    "a-fooling-set-for-more-1s-than-0s": (lambda w: w.count("1") > w.count("0"), "x = 1^i\nz = 0^i"),
    "a-fooling-set-for-a-word-and-its-reverse": (
        lambda w: mirrored(w) and len(w) % 2 == 0,
        "x = b^i\nz = aa b^j",
    ),
    "a-grammar-for-at-least-as-many-b": (
        blocks("ab", lambda m, n: m <= n),
        "S -> AB\nA -> aAb | ε\nB -> bB | ε",
    ),
    "a-grammar-for-palindromes": (mirrored, "S -> P | ε\nP -> 0P0 | 1P1 | 00 | 11 | 0 | 1"),
    "a-grammar-for-as-many-a-as-b": (lambda w: w.count("a") == w.count("b"), "S -> aSb | bSa | SS | ε"),
    "a-grammar-for-a-sum-in-the-middle": (
        blocks("abc", lambda i, j, k: j == i + k),
        "S -> L | R | LR | ε\nL -> aLb | ab\nR -> bRc | bc",
    ),
    "a-grammar-for-one-of-two-equalities": (
        blocks("abc", lambda i, j, k: j in (i, k)),
        "S -> L | R\nL -> Lc | X\nR -> aR | Y\nX -> aXb | ε\nY -> bYc | ε",
    ),
    "normal-form-without-empty-rules": (
        blocks("acb", lambda i, j, k: i == k and j > 0),
        "S -> XB | TT | c\nX -> AS\nT -> TT | c\nA -> a\nB -> b",
    ),
    "normal-form-with-the-empty-word": (
        lambda w: re.fullmatch(r"(a*)b*\1", w),
        "Z -> AX | AA | BB | b | ε\nS -> AX | AA | BB | b\nX -> SA\nB -> BB | b\nA -> a",
    ),
    "sums-and-products-without-ambiguity": (arithmetic, "E -> F+E | F*E | F\nF -> (E) | x"),
    "balanced-brackets-without-ambiguity": (balanced, "S -> SaSb | ε"),
    "a-leftmost-derivation": (
        arithmetic,
        "E => T => T*F => F*F => (E)*F => (E+T)*F => (T+T)*F => (F+T)*F => (x+T)*F => (x+F)*F => (x+x)*F\n"
        "=> (x+x)*x",
    ),
    "show-that-a-grammar-is-ambiguous": (
        lambda w: w.count("a") == w.count("b"),
        "S => bSaS => baS => babSaS => babaS => baba\nS => bSaS => baSbSaS => babSaS => babaS => baba",
    ),
    "a-right-linear-grammar": (
        lambda w: "ab" in w and w.endswith("a"),
        "S -> aS | bS | abT\nT -> aT | bT | a",
    ),
    "remove-the-empty-and-the-unit-rules": (
        blocks("abc", lambda _, j, k: k == j + 1),
        "S -> aS | bBc | c\nB -> bBc | c",
    ),
    "a-grammar-for-a-predictive-parser": (nested_list, "S -> (T | x\nT -> ) | SR\nR -> +SR | )"),
    "precedence-and-associativity": (
        lambda w: arithmetic(w.replace("-", "+")),
        "D -> D-P | P*A | (D) | x\nP -> P*A | A\nA -> (D) | x",
    ),
    "a-stack-for-0s-followed-by-as-many-1s": (
        blocks("01", lambda m, n: m == n),
        machine(
            "p, f",
            *("p -> q: 0, Z -> XZ", "q -> q: 0, X -> XX", "q -> r: 1, X -> ε", "r -> r: 1, X -> ε"),
            "r -> f: ε, Z -> Z",
        ),
    ),
    "a-stack-for-a-mirror-with-a-marked-middle": (
        lambda w: mirrored(w) and w.count("c") == 1,
        machine(
            "f",
            *("p -> q: ε, Z -> SZ", "q -> q: a, S -> SA", "q -> q: b, S -> SB", "q -> q: c, S -> ε"),
            *("q -> q: a, A -> ε", "q -> q: b, B -> ε", "q -> f: ε, Z -> Z"),
        ),
    ),
    "a-stack-for-more-a-than-b": (
        lambda w: w.count("a") > w.count("b"),
        machine(
            "f",
            *("p -> p: a, ε -> A", "p -> p: b, ε -> B", "p -> p: a, B -> ε", "p -> p: b, A -> ε"),
            *("p -> q: ε, A -> ε", "q -> q: ε, A -> ε", "q -> f: ε, Z -> Z"),
        ),
    ),
    "balanced-brackets-by-empty-stack": (
        balanced,
        machine("", "p -> p: a, Z -> ZBZ", "p -> p: b, B -> ε", "p -> p: ε, Z -> ε"),
    ),
    "from-a-grammar-to-a-pushdown-automaton": (
        blocks("ab", lambda m, n: m > 0 and n == 2 * (m - 1)),
        machine("f", "p -> p: a, ε -> BB", "p -> q: a, ε -> ε", "q -> q: b, B -> ε", "q -> f: ε, Z -> Z"),
    ),
    "from-a-pushdown-automaton-to-a-grammar": (
        blocks("ab", lambda m, n: m <= n <= 2 * m),
        "S -> aSb | T\nT -> aTbb | ε",
    ),
    "pumping-three-equal-blocks": (blocks("abc", lambda i, j, k: i == j == k), "w = a^(2p) b^(2p) c^(2p)"),
    "pumping-three-growing-blocks": (blocks("abc", lambda i, j, k: i < j < k), "w = a^(p+1) b^(p+2) c^(p+3)"),
    "pumping-a-copy-in-five-parts": (doubled, "w = 1^p 0^p 1^p 0^p"),
    "pumping-crossed-counts": (blocks("abcd", lambda *n: n[:2] == n[2:]), "w = a^p b^(2p) c^p d^(2p)"),
}


def test_each_problem_of_a_later_kind_is_listed_here():
    """Constructions and Turing machines have tests of their own."""
    later = [
        key
        for key, entry in bank.entries().items()
        if entry.plan.revision.exercise_kind.formalism not in ("finite", "regex", "construction", "turing")
        and entry.plan.revision.reference_document.type != "turing"
    ]
    assert later == list(PROBLEMS)


@pytest.mark.parametrize("key", PROBLEMS)
def test_the_reference_is_the_statements_language_and_another_answer_passes(key):
    revision, (holds, answer) = bank.entries()[key].plan.revision, PROBLEMS[key]
    longest = {1: 30, 2: 7, 3: 5, 4: 4, 5: 4}[len(revision.alphabet)]
    words = ["".join(word) for size in range(longest + 1) for word in product(revision.alphabet, repeat=size)]
    assert list(filter(revision.question().reference.accepts, words)) == list(filter(holds, words))
    report = grade_answer(revision, answer.encode())
    assert report.verdict == "correct", report.summary
    assert review.warnings(revision) == []
