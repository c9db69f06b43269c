"""Each context-free kind is held to the properties of fair credit, on alphabets of 2 to 16 symbols."""

import re
from functools import cache
from random import Random

import pytest

from automata.core.limits import DEFAULT_LIMITS
from automata.grammar.credit.samples import samples_of
from automata.grammar.grammar import Grammar
from automata.grammar.sides import Side
from benchmarks.contextfree import slipped
from tests.automata.grading import fairness
from tests.automata.grading.stock import assert_is_the_stock, some_words, stock_named
from tests.automata.grammar.grading.problems import KINDS, blind_answers, problem
from tests.automata.notations import load_claimed


@cache
def trials(kind, seed=0, slips=2):
    """The wrong blind answers, and the wrong answers with one slip and with two, each with its report."""
    blind, once, twice = {}, {}, {}
    for size in fairness.ALPHABET_SIZES:
        random, alphabet = Random(f"{kind} {size} {seed}"), fairness.alphabet_of(size)
        exercise, right = problem(random, kind, alphabet)
        answers = blind_answers(random, kind, alphabet)
        for name in random.sample(list(answers), 4):
            blind[size, name] = exercise, answers[name], exercise.grade(answers[name])
        for number in range(slips):
            answer = slipped(random, right)
            if (report := exercise.grade(answer)).verdict == "incorrect":
                once[size, number] = exercise, answer, report
                answer = slipped(random, answer)
                twice[size, number] = exercise, answer, exercise.grade(answer)
    return blind, once, twice


def is_taken_for_blind(report):
    """The test of reasons checks each such claim."""
    return report.score_basis in ("trivial", "stock") or "only lists some words" in report.score_reason


@pytest.mark.parametrize("kind", KINDS)
def test_a_blind_answer_earns_little(kind):
    """One that is the problem's own language but for the empty word is no longer blind."""
    reports = {
        key: report
        for key, (_, _, report) in trials(kind)[0].items()
        if report.verdict == "incorrect" and [example.word for example in report.examples] != [""]
    }
    fairness.assert_blind_answers_earn_little(reports)


@pytest.mark.parametrize("kind", KINDS)
def test_one_slip_earns_half(kind):
    reports = {key: report for key, (*_, report) in trials(kind)[1].items() if not is_taken_for_blind(report)}
    fairness.assert_one_slip_earns_half(reports)


@pytest.mark.parametrize("kind", KINDS)
def test_a_further_slip_does_not_pay(kind):
    _, once, twice = trials(kind)
    pairs = [(once[key][2], after) for key, (*_, after) in twice.items() if after.verdict == "incorrect"]
    fairness.assert_a_further_slip_does_not_pay(pairs)


def parts(answer):
    return {*answer.rules} if isinstance(answer, Grammar) else {*answer.moves, *answer.accepting}


def assert_reason_is_true(exercise, answer, report):
    reason, reference = report.score_reason, exercise.reference
    words = some_words(Random(0), "".join(reference.alphabet))
    assert reason.startswith("No credit") or reason.endswith(f"That earns {report.score:.0%}.")
    side = Side(reference, reference.alphabet, DEFAULT_LIMITS)
    members, near_misses = ([*map(side.spell, each)] for each in samples_of(side))
    if name := stock_named(reason):
        assert_is_the_stock(name, words, answer.accepts)
    elif claim := re.search("accepts (every|no) word", reason):
        assert {answer.accepts(word) for word in words} == {claim[1] == "every"}
    elif "only lists some words" in reason:
        assert not any(answer.accepts(word) for word in members if len(word) > 12)
    elif claim := re.search(r"misses (\w+) of (\d+) test words", reason):
        assert all(map(reference.accepts, members))
        assert not any(map(reference.accepts, near_misses))
        missed, accepted = sum(not answer.accepts(w) for w in members), sum(map(answer.accepts, near_misses))
        assert claim.groups() == (str(missed or "none"), str(len(members)))
        assert "just outside" not in reason or f"accepts {accepted or 'none'} of {len(near_misses)}" in reason
    elif "otherwise right" in reason:
        repaired = load_claimed(report.as_dict()["details"]["repair"]["text"], None, reference.alphabet)
        assert all(
            repaired.accepts(word) == reference.accepts(word) for word in members[:30] + near_misses[:30]
        )
        faults = sum({"one": 1, "two": 2}[number] for number in re.findall(r"\b(one|two)\b", reason.lower()))
        changed = max(len(parts(repaired) - parts(answer)), len(parts(answer) - parts(repaired)))
        assert changed <= faults or "bottom" in reason


@pytest.mark.parametrize("kind", KINDS)
def test_the_reason_is_true(kind):
    for group in trials(kind):
        for exercise, answer, report in group.values():
            if report.verdict == "incorrect":
                assert_reason_is_true(exercise, answer, report)
