"""Each finite kind is held to the properties of fair credit, on alphabets of 2 to 16 symbols."""

import re
from collections import Counter
from functools import cache
from random import Random

import pytest

import automata
from automata.core.wording import in_words
from tests.automata.finite.credit.problems import (
    KINDS,
    as_answer,
    blind_answers,
    first_words,
    problem,
    slipped,
    without_empty_word,
)
from tests.automata.grading import fairness
from tests.automata.grading.machines import same_language
from tests.automata.grading.stock import assert_is_the_stock, some_words, stock_named

NUMBERS = {in_words(number): number for number in range(200)}


@cache
def trials(kind, seed=0, slips=3):
    """The wrong blind answers, and the wrong answers with one slip and with two, each with its report."""
    blind, once, twice = {}, {}, {}
    for size in fairness.ALPHABET_SIZES:
        random, alphabet = Random(f"{kind} {size} {seed}"), fairness.alphabet_of(size)
        exercise, right = problem(random, kind, alphabet)

        def grade(answer, exercise=exercise, alphabet=alphabet):
            return exercise, exercise.grade(as_answer(answer, kind, alphabet))

        assert grade(right)[1].verdict == "correct"
        for text in blind_answers(random, exercise, alphabet):
            machines = automata.load(text, alphabet=alphabet), exercise.reference
            if not same_language(*map(without_empty_word, machines)):
                blind[size, text] = grade(text)
        for number in range(slips):
            answer = slipped(random, right, kind, alphabet)
            if (first := grade(answer))[1].verdict == "incorrect":
                once[size, number] = first
                twice[size, number] = grade(slipped(random, answer, kind, alphabet))
    return blind, once, twice


def is_taken_for_blind(report):
    """The test of reasons checks each claim of a stock answer. A list may earn less than the cap."""
    return report.score_basis in ("trivial", "given", "stock") or is_a_list(report.answer)


def is_a_list(machine):
    """A DFA that accepts a word as long as it has states accepts infinitely many."""
    dfa = automata.minimize(machine)
    live, states = dfa.productive(), set(dfa.starts)
    for _ in dfa.states:
        states = {target for source, _, target in dfa.transitions if source in states} & live
    return not states


@pytest.mark.parametrize("kind", KINDS)
def test_a_blind_answer_earns_little(kind):
    fairness.assert_blind_answers_earn_little({key: report for key, (_, report) in trials(kind)[0].items()})


@pytest.mark.parametrize("kind", KINDS)
def test_one_slip_earns_half(kind):
    reports = {key: report for key, (_, report) in trials(kind)[1].items() if not is_taken_for_blind(report)}
    fairness.assert_one_slip_earns_half(reports)


@pytest.mark.parametrize("kind", KINDS)
def test_a_further_slip_does_not_pay(kind):
    _, once, twice = trials(kind)
    pairs = [(once[key][1], after) for key, (_, after) in twice.items() if after.verdict == "incorrect"]
    fairness.assert_a_further_slip_does_not_pay(pairs)


def assert_reason_is_true(exercise, report):
    reason, answer, reference = report.score_reason, report.answer, exercise.reference
    words = some_words(Random(0), "".join(reference.alphabet))
    assert reason.startswith("No credit") or reason.endswith(f"That earns {report.score:.0%}.")
    if name := stock_named(reason):
        if "list" in name:
            assert is_a_list(answer)
        else:
            assert_is_the_stock(name, words, answer.accepts)
    elif claim := re.search("accepts (every|no) word", reason):
        assert {answer.accepts(word) for word in words} == {claim[1] == "every"}
    elif "the right words" in reason:
        assert same_language(*map(automata.minimize, (answer, reference)))
    elif claim := re.search(r"gets only (\w+) words? wrong", reason):
        wrong = automata.union(automata.difference(answer, reference), automata.difference(reference, answer))
        assert len(first_words(wrong, 20)) == NUMBERS[claim[1]]
    elif claim := re.match(r"(\w+) (small )?changes? would make the expression right", reason):
        assert len(report.as_dict()["expression_repair"]["edits"]) == NUMBERS[claim[1].lower()]
        repaired = automata.load(
            report.as_dict()["expression_repair"]["expression"], alphabet=reference.alphabet
        )
        assert same_language(*map(automata.minimize, (repaired, reference)))
    elif claim := re.search(r"(\w+) edges? (is|are) wrong", reason):
        edits = Counter(edit["code"] for edit in report.as_dict()["repair"]["edits"])
        assert edits["redirect_edge"] >= NUMBERS[claim[1].lower()] or answer.reachable() != {*answer.states}


@pytest.mark.parametrize("kind", KINDS)
def test_the_reason_is_true(kind):
    for group in trials(kind):
        for exercise, report in group.values():
            if report.verdict == "incorrect":
                assert_reason_is_true(exercise, report)
