"""What is a regular expression, what is something else, and what is nothing we read."""

import pytest

from automata import load
from tests.automata.files.support import assert_language, refusal, zipped


@pytest.mark.parametrize(
    "text",
    [
        *(
            "a",
            "0",
            "abba",
            "ab ba",
            "(a + b)* abb",
            "a b* c",
            "ε",
            "∅",
            "[a-c]{2,3}",
            "{0,1}*",
            "a U b",
            "0 1 0",
        ),
        *(
            "R = (0+1)*",
            "L = a*",
            "Answer: a*",
            "// mine\na*",
            "a*b +\nb*a",
            "(a\n| b)*",
            "$$\na^*\n$$",
            "eps + a",
        ),
        *("(if|else)*", r"a\:b", r"\Sigma^* a \cup \epsilon", "(?:a|b)*", "a\t+\tb\t+\tc"),
    ],
)
def test_an_expression_is_read_as_one(text):
    assert load(text).expression is not None


@pytest.mark.parametrize(
    "text",
    [
        "Name: Ada\nProblem 2\n\na*b*",
        "a* b*  # any number of each",
        "\\documentclass{article}\n\\begin{document}\n$a^*b^*$\n\\end{document}",
    ],
)
def test_what_surrounds_an_expression_is_not_part_of_it(text):
    assert_language(text, "a*b*")


def test_an_expression_may_be_made_of_named_symbols_or_of_punctuation():
    assert load("(insert coin)* push", alphabet=["insert", "coin", "push"]).accepts("insert coin push")
    assert load("<a>:a", alphabet="<>:a").accepts("<a>:a")


@pytest.mark.parametrize("alphabet", [None, "01", "abcdefghijklmnopqrstuvwxyz"])
@pytest.mark.parametrize(
    "text",
    [
        *(
            "I do not know",
            "see attached",
            "hello world",
            "Sorry, I ran out of time.",
            "I think that (a+b)* works",
        ),
        *(
            "All strings that end in 1",
            "no idea\nsorry",
            "q0 -> q1",
            "q0 a q1",
            "q0,a,q1",
            "state,0,1",
            "F = {q1}",
        ),
        *(
            "state\t0\t1",
            "| a | b |\n| c | d |",
            "0 1\nA A B",
            "a b\n*A B A",
            "δ(q0, a)",
            "start q0",
            "Q = {a, b}",
            "R1 = 0*\nR2 = 1*",
            "| 0 | 1 |",
        ),
        *(
            "https://example.org/answer",
            "C:\\Users\\me\\answer.jff",
            "{}",
            "[]",
            "{",
            "digraph {",
            "<structure>",
        ),
    ],
)
def test_prose_and_broken_files_are_never_taken_for_expressions(text, alphabet):
    assert refusal(text, alphabet=alphabet)


@pytest.mark.parametrize("text", ["TODO", "n/a", "null", "???", "我不知道怎么做这道题", "answer.jff"])
def test_a_lone_remark_is_not_an_expression(text):
    assert "reads as words" in refusal(text)


def test_a_string_is_content_and_never_a_path(tmp_path):
    path = tmp_path / "answer.txt"
    path.write_text("a*")
    assert refusal(str(path), alphabet="a")


@pytest.mark.parametrize(
    ("data", "mention"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "photo"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "photo"),
        (b"\0\0\0\x18ftypheic", "photo"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word"),
        (b"{\\rtf1\\ansi a*}", "RTF"),
        (zipped({"word/document.xml": "<w/>"}), "Word"),
        (zipped({"answer.jff": "a"}), "zip"),
        (b"PK\x03\x04 cut short", "damaged"),
        (bytes(range(256)), "binary"),
        (b"\xff\xfea\0b", "damaged"),
        (b'<?xml version="1.0"?><!DOCTYPE svg><svg><ellipse/></svg>', "SVG picture"),
        (b'<svg><g transform="scale(2)"><ellipse cx="1" cy="1" rx="9"/></g></svg>', "SVG picture"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]><svg/>', "entities"),
        (b'<?xml version="1.0"?>\n<mxfile host="x"><diagram/></mxfile>', "draw.io"),
        (b'<svg content="&lt;mxfile&gt;"></svg>', "draw.io"),
        (b'= Homework\n#import "@preview/finite:0.5.0": automaton\n#automaton((p: (p: 0)))', "Typst"),
        (b"#set page(width: 5cm)\n#table(columns: 2, [], [a], [p], [p])", "Typst"),
        (b"<html><body><table><tr><td>1</td><td>x y z</td></tr></table></body></html>", "web page"),
        ('{"projectType": "TM", "states": []}', "Turing"),
        ('{"type": "NKA", "automaton": {"States": []}}', "pushdown"),
        ('{"type": "PDA", "pda": {}, "states": {}}', "pushdown"),
        (b"<!DOCTYPE html><html></html>", "web page"),
        (b"<notes><note/></notes>", "<notes>"),
        *(
            (f"<structure><type>{kind}</type></structure>", name)
            for kind, name in [("turing", "Turing"), ("grammar", "grammar"), ("moore", "Moore")]
        ),
        ('<structure type="editor_panel"><structure type="pda"/></structure>', "pushdown"),
        ('{"states": [], "stack_symbols": []}', "pushdown"),
        ('{"cells": []}', "not an automaton"),
    ],
)
def test_what_holds_no_automaton_is_refused_by_name(data, mention):
    assert mention in refusal(data)


def test_a_wrong_option_is_named():
    assert "labels" in refusal("a", labels="strict")
    assert "plus" in refusal("a", plus="both")
