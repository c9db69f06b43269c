"""A right answer whose encoding has to be guessed is graded as right, or refused for its encoding."""

from contextlib import suppress

import pytest

from automata import load, load_grammar, load_pushdown
from automata.grading.exercise import Exercise

ANSWERS = [
    ("regex", load, "(a+ε)b*"),
    ("regex", load, "(a∪b)*a"),
    ("nfa", load, "state,a,b,ε\n->p,p,,q\n*q,,q,\n"),
    ("nfa", load, "state,a,b\n*odd,,odd\n→even,odd,even\n"),
    ("grammar", load_grammar, "S -> aSb | ε\n"),
    ("grammar", load_grammar, "S→aSb\nS -> ab\n"),
    ("pda", load_pushdown, "start: p\naccept: q\np -> p: a, ε -> A\np -> q: b, A -> ε\n"),
]


def savings(text):
    for code_page in ("cp1253", "cp437", "cp932", "gbk", "cp949", "cp950"):
        with suppress(UnicodeEncodeError):
            yield text.encode(code_page)
    for stray in (b"\xa0", b"\x92", b"\xe9"):
        yield text.encode() + stray
        yield text.encode() + b"\n// caf" + stray + b"\n"


@pytest.mark.parametrize("alphabet", ["ab", None])
@pytest.mark.parametrize(("kind", "read", "text"), ANSWERS)
def test_a_misread_sign_is_never_graded(kind, read, text, alphabet):
    exercise = Exercise(read(text), kind)
    for data in savings(text):
        report = exercise.grade_file(data, alphabet=alphabet)
        if report.verdict != "correct":
            assert report.verdict == "invalid", data
            assert any("UTF-8" in problem.message for problem in report.problems), data


def test_a_guess_that_gives_the_symbols_of_the_alphabet_is_taken():
    machine = load("state,ü\n->*grün,grün".encode("cp1252"), alphabet="ü")
    assert machine.accepts("üü")


@pytest.mark.parametrize(
    ("title", "code_page"),
    [
        ("Übung 3", "cp1252"),
        ("Problem 1 – Sam’s grammar", "cp1252"),
        ("Solução da questão 2", "cp1252"),
        ("Задача 1 из главы 2", "cp1251"),
        ("第1题", "gbk"),
        ("1. 设计 CFG", "gbk"),
    ],
)
def test_a_title_in_a_code_page_raises_no_question(title, code_page):
    assert load_grammar(f"{title}\nS -> aSb | ab".encode(code_page)).accepts("aabb")


@pytest.mark.parametrize(("even", "odd", "code_page"), [("чет", "нечет", "cp1251"), ("偶数", "奇数", "gbk")])
def test_states_that_are_named_in_a_code_page_raise_no_question(even, odd, code_page):
    machine = load(f"state,a\n->*{even},{odd}\n{odd},{even}".encode(code_page))
    assert machine.accepts("aa") and not machine.accepts("a")
