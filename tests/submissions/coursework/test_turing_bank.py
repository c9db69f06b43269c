"""The bank's Turing machines against functions written from their statements, on both sorts of tape."""

import re
from dataclasses import replace
from itertools import product

import pytest

import automata
from automata.formalisms import text_of
from submissions.coursework import bank, review
from submissions.coursework.problems import copy_revision
from submissions.work.evaluation import grade_answer


def blocks(word, symbols):
    return word == "".join(symbol * (len(word) // len(symbols)) for symbol in symbols)


def plus_one(word):
    return f"{int(word[::-1] or '0', 2) + 1:0{len(word)}b}"[::-1]


EXPECTED = {
    "a-tape-for-0s-followed-by-as-many-1s": lambda w: blocks(w, "01"),
    "three-blocks-of-one-length": lambda w: w != "" and blocks(w, "abc"),
    "palindromes-on-one-tape": lambda w: w == w[::-1],
    "crossing-off-as-many-a-as-b": lambda w: w.count("a") == w.count("b"),
    "a-word-and-its-copy": lambda w: bool(re.fullmatch(r"([01]*)#\1", w)),
    "lengths-that-are-powers-of-two": lambda w: len(w).bit_count() == 1,
    "which-of-two-numbers-is-greater": lambda w: w.index("#") > w[::-1].index("#"),
    "adding-in-unary": lambda w: w.replace("#", ""),
    "adding-one-in-binary": plus_one,
    "doubling-in-unary": lambda w: w * 2,
}
"""Whether it accepts, or else its output."""


def test_each_problem_has_a_function():
    assert [key for key, entry in bank.entries().items() if entry.plan.revision.kind == "turing"] == [
        *EXPECTED
    ]


@pytest.mark.parametrize("tape", ["two-way", "one-way"])
@pytest.mark.parametrize("key", EXPECTED)
def test_the_model_answer_does_what_the_statement_says_and_passes(key, tape):
    revision = bank.entries()[key].plan.revision
    revision = copy_revision(revision, settings={**revision.settings, "tape": tape})
    text = revision.settings.get("model_answer") or text_of(revision.reference_document)
    machine = replace(automata.load_turing(text, alphabet=revision.alphabet), tape=tape)
    for length in range({1: 20, 2: 8, 3: 6}[len(revision.alphabet)]):
        for word in map("".join, product(revision.alphabet, repeat=length)):
            if re.fullmatch(revision.settings.get("within", ".*"), word):
                run, expected = machine.run(word), EXPECTED[key](word)
                assert run.outcome == ("reject" if expected is False else "accept"), word
                assert isinstance(expected, bool) or run.output == expected
    assert grade_answer(revision, text.encode()).verdict == "correct"
    assert tape == "one-way" or review.warnings(revision) == []


def test_the_word_on_which_the_machine_loops():
    revision = bank.entries()["a-word-on-which-a-machine-loops"].plan.revision
    verdicts = [grade_answer(revision, word).verdict for word in (b"abb", b"babb", b"ab")]
    assert verdicts == ["correct", "incorrect", "incorrect"]


def test_a_problem_takes_the_tape_of_its_course(school):
    school.add_problem("Some 0s", "00*", kind="turing", settings={"tape": "one-way"})
    (problem,) = bank.add(school.assignment, [bank.entries()["doubling-in-unary"]], school.instructor)
    assert problem.authors_revision.settings["tape"] == "one-way"
